//! Where HTML lets a node stand. The reader and the writer of templates both go by these rules, so
//! that they agree on where an omitted tag would be.

use crate::dom::{Dom, Kind, Name, NodeId, Traits};
use crate::syntax::is_blank;

/// Whether a start tag ends the `open` element, if that element's own end tag is omitted. In
/// `<li>a<li>b`, the second `<li>` ends the first.
pub fn ends(start_tag: Name, open: Name) -> bool {
    let is_row_group = matches!(start_tag, Name::TBODY | Name::THEAD | Name::TFOOT);
    match open {
        Name::P => {
            start_tag.has(Traits::CLOSES_P | Traits::TABLE_PART)
                || matches!(start_tag, Name::TABLE | Name::FORM)
        }
        Name::LI | Name::OPTGROUP => start_tag == open,
        Name::DT | Name::DD => matches!(start_tag, Name::DT | Name::DD),
        Name::RB | Name::RP | Name::RT | Name::RTC => {
            matches!(start_tag, Name::RB | Name::RP | Name::RT | Name::RTC)
        }
        Name::OPTION => matches!(start_tag, Name::OPTION | Name::OPTGROUP),
        Name::TD | Name::TH | Name::CAPTION => start_tag.has(Traits::TABLE_PART),
        Name::COLGROUP => start_tag.has(Traits::TABLE_PART) && start_tag != Name::COL,
        Name::TR => is_row_group || start_tag == Name::TR,
        Name::TBODY | Name::THEAD | Name::TFOOT => is_row_group,
        Name::HEAD => start_tag != Name::NONE && !belongs_in_head(start_tag),
        _ => false,
    }
}

/// Whether an element of this name stays in the `head`, where any other would start the `body`.
pub fn belongs_in_head(name: Name) -> bool {
    matches!(
        name,
        Name::BASE
            | Name::LINK
            | Name::META
            | Name::NOSCRIPT
            | Name::SCRIPT
            | Name::STYLE
            | Name::TEMPLATE
            | Name::TITLE
    )
}

/// Whether a node is *filler*: code, a comment or white space. Filler can stand anywhere, even
/// between the rows of a table.
pub fn is_filler(dom: &Dom, id: NodeId) -> bool {
    match dom[id].kind {
        Kind::Code | Kind::Comment => true,
        Kind::Text(_) => is_blank(dom.spelled(id)),
        _ => false,
    }
}
