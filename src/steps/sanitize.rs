//! Cleaning untrusted markup with ammonia's default policy.

use super::{Step, once_per_subtree};
use crate::handler::Element;

/// Replaces the content by what ammonia's default policy keeps of it, spelled as the standard
/// serializes. The element's own tag stays. A whole page becomes a fragment.
pub fn sanitize() -> impl Step {
    once_per_subtree(|el: &mut Element| {
        let page = el.host.arena().filter(|_| *el == el.root());
        let front_matter = page.map(|page| page.take_front_matter_with_markup()).unwrap_or_default();
        el.set_inner_html(clean_content(el.name(), &(front_matter + &el.inner_html())))
    })
}

/// What is safe of `markup` as the content of the element `name`.
pub(crate) fn clean_content(name: &str, markup: &str) -> String {
    // Ammonia reads its input as a div's content, in which table parts would lose their tags.
    let (open, close) = match name {
        "script" | "style" => return String::new(),
        "table" => ("<table>", "</table>"),
        "tbody" | "thead" | "tfoot" => ("<table><tbody>", "</tbody></table>"),
        "tr" => ("<table><tbody><tr>", "</tr></tbody></table>"),
        "colgroup" => ("<table><colgroup>", "</colgroup></table>"),
        _ => ("", ""),
    };
    let clean = ammonia::clean(&[open, markup, close].concat());
    clean.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).unwrap_or(&clean).to_owned()
}
