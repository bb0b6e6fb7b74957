//! Adds the elements that HTML implies, so that `body p` and `tbody > tr` match in a template too.
//!
//! An implied element has no tags, and only wraps siblings where they stand. So the tree still
//! spells the source, byte for byte.

use super::placement::{belongs_in_head, is_filler};
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Span};
use crate::handler::Result;
use crate::syntax::template::blocks::Part;

/// The siblings from `first` to `last`, with both included.
#[derive(Clone, Copy)]
struct Run {
    first: NodeId,
    last: NodeId,
}

/// Gives cells their `tr`, rows their `tbody` and columns their `colgroup`, in the node `first` and
/// in all that were made after it.
pub fn table_parts(dom: &mut Dom, first: NodeId) -> Result {
    for id in (first.index()..dom.nodes().len()).map(NodeId::from_index) {
        let name = dom[id].html_name();
        let holds_rows = matches!(name, Name::TABLE | Name::TBODY | Name::THEAD | Name::TFOOT);
        if !holds_rows || dom.syntax_of(id).language.nests_strictly {
            continue;
        }
        dom.focus_on(id);
        wrap_runs(dom, id, &[Name::TD, Name::TH], Name::TR)?;
        if name == Name::TABLE {
            wrap_runs(dom, id, &[Name::TR], Name::TBODY)?;
            wrap_runs(dom, id, &[Name::COL], Name::COLGROUP)?;
        }
    }
    Ok(())
}

/// Wraps each run of children that have one of the names `members` in an implied `wrapper`. Filler
/// between two members does not end a run.
fn wrap_runs(dom: &mut Dom, parent: NodeId, members: &[Name], wrapper: Name) -> Result {
    let is_member = |name: Name| members.contains(&name);
    let mut next = dom[parent].first;
    while let Some(first) = next {
        if is_member(dom[first].html_name())
            && let Some(last) = last_member(dom, Some(first), is_member)
        {
            let run = widen_to_blocks(dom, Run { first, last });
            let element = wrap(dom, parent, wrapper, run)?;
            next = dom[element].next;
        } else {
            next = dom[first].next;
        }
    }
    Ok(())
}

/// The last member among the members and filler that follow each other from `first` on.
fn last_member(
    dom: &Dom,
    first: Option<NodeId>,
    is_member: impl Fn(Name) -> bool,
) -> Option<NodeId> {
    let mut last = None;
    for id in dom.nodes().siblings_from(first) {
        if is_member(dom[id].html_name()) {
            last = Some(id);
        } else if !is_filler(dom, id) {
            break;
        }
    }
    last
}

/// The stretch of the source from the first opener to the last closer of some blocks.
struct BlockRange {
    first: u32,
    last: u32,
}

impl BlockRange {
    const EMPTY: Self = Self {
        first: u32::MAX,
        last: 0,
    };

    /// Grows to cover the whole block that `part` belongs to.
    fn cover(&mut self, part: &Part) {
        self.first = self.first.min(part.opener_holder);
        self.last = self.last.max(part.closer_holder);
    }

    fn contains(&self, origin: u32) -> bool {
        (self.first..=self.last).contains(&origin)
    }
}

/// Widens a run over the filler around it, as far as its own blocks reach. In
///
/// ```text
/// <table>{% for a in b %}<tr></tr>{% endfor %}</table>
/// ```
///
/// the run of the one row grows to take in the `for` and the `endfor`. The loop is then inside the
/// implied `tbody`, as its rows are in the output.
fn widen_to_blocks(dom: &Dom, mut run: Run) -> Run {
    let blocks = own_blocks(dom, run);
    let is_in_blocks = |id: NodeId| is_filler(dom, id) && blocks.contains(dom[id].origin);
    while let Some(previous) = dom[run.first].previous
        && is_in_blocks(previous)
    {
        run.first = previous;
    }
    while let Some(next) = dom[run.last].next
        && is_in_blocks(next)
    {
        run.last = next;
    }
    run
}

/// The range of the blocks that belong to a run: those with a part among its nodes, and those that
/// open in the filler just before it and go on in the filler just after it.
fn own_blocks(dom: &Dom, run: Run) -> BlockRange {
    let parts_of = |id: NodeId| dom.structure().parts_of(&dom[id]);
    let after_run = dom[run.last].next;
    let mut blocks = BlockRange::EMPTY;

    let inside = dom
        .nodes()
        .siblings_from(Some(run.first))
        .take_while(|&id| Some(id) != after_run);
    for part in inside.flat_map(parts_of) {
        blocks.cover(part);
    }

    let mut first_filler = run.first;
    while let Some(previous) = dom[first_filler].previous
        && is_filler(dom, previous)
    {
        first_filler = previous;
    }
    let filler_before = dom[first_filler].origin..dom[run.first].origin;
    let filler_after = dom
        .nodes()
        .siblings_from(after_run)
        .take_while(|&id| is_filler(dom, id));
    for part in filler_after.flat_map(parts_of) {
        if filler_before.contains(&part.opener_holder) {
            blocks.cover(part);
        }
    }
    blocks
}

/// Puts a run of `parent`'s children in a new implied element, which takes their place.
fn wrap(dom: &mut Dom, parent: NodeId, name: Name, run: Run) -> Result<NodeId> {
    let element = insert_implied(dom, parent, name, Some(run.first))?;
    while let Some(id) = dom[element].next {
        dom.nodes_mut().unlink(id);
        dom.nodes_mut().link_last(element, id);
        if id == run.last {
            break;
        }
    }
    Ok(element)
}

/// Gives `parent` an empty implied element, before the child `next` or else as its last child.
fn insert_implied(
    dom: &mut Dom,
    parent: NodeId,
    name: Name,
    next: Option<NodeId>,
) -> Result<NodeId> {
    let element = dom.push(ArenaNode {
        name,
        flags: Flags::IMPLIED,
        ..ArenaNode::new(Kind::Element, Span::default())
    })?;
    dom.nodes_mut().link(parent, next, element);
    Ok(element)
}

/// The siblings from `first` to before `end`, less the white space around them. `None` if they are
/// all white space.
fn trimmed(dom: &Dom, first: Option<NodeId>, end: Option<NodeId>) -> Option<Run> {
    let is_white_space = |id: NodeId| dom.is_blank_text(id);
    let mut content = dom
        .nodes()
        .siblings_from(first)
        .take_while(|&id| Some(id) != end)
        .filter(|&id| !is_white_space(id));
    let first = content.next()?;
    let last = content.last().unwrap_or(first);
    Some(Run { first, last })
}

/// The nodes that only a whole document has, as far as the source has them.
#[derive(Default)]
struct Outline {
    doctype: Option<NodeId>,
    html: Option<NodeId>,
    head: Option<NodeId>,
    body: Option<NodeId>,
}

impl Outline {
    /// Branches can each have their own. The first `body` counts, and the last of the others.
    fn of(dom: &Dom) -> Self {
        let mut outline = Self::default();
        for id in dom.nodes().ids() {
            match dom[id].html_name() {
                _ if dom[id].kind == Kind::Doctype => outline.doctype = Some(id),
                Name::HTML => outline.html = Some(id),
                Name::HEAD => outline.head = Some(id),
                Name::BODY | Name::FRAMESET if outline.body.is_none() => outline.body = Some(id),
                _ => {}
            }
        }
        outline
    }

    fn is_empty(&self) -> bool {
        self.doctype.is_none() && self.html.is_none() && self.head.is_none() && self.body.is_none()
    }
}

/// If the page is a document, marks it as one, and adds the `html`, `head` and `body` that it
/// lacks. It is a document if the caller says so, or if it has any node of an [`Outline`].
///
/// Nothing may move. So where the source has these nodes in other places than a browser would, as
/// in `<x-layout><body>`, no more is added.
pub fn sections(dom: &mut Dom, must_be_document: bool) -> Result {
    let outline = Outline::of(dom);
    if !must_be_document && outline.is_empty() {
        return Ok(());
    }
    dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;

    let Outline {
        doctype,
        html,
        head,
        body,
    } = outline;
    let html = match html {
        Some(html) => html,
        None if are_children(dom, NodeId::ROOT, &[doctype, head, body]) => {
            imply_html(dom, doctype)?
        }
        None => return Ok(()),
    };
    if !are_children(dom, html, &[head, body]) || dom[html].has(Flags::SELF_CLOSED) {
        return Ok(());
    }

    let has_head_tag = head.is_some();
    let head = match head {
        Some(head) => head,
        None => imply_head(dom, html, body.is_some())?,
    };
    if body.is_some() {
        return Ok(());
    }
    if let Some(run) = trimmed(dom, dom[head].next, None) {
        wrap(dom, html, Name::BODY, run)?;
    } else {
        // A partial such as `<html><head>…</head>` leaves its body to another file.
        dom.structure_mut().is_body_elsewhere = has_head_tag && dom[html].end_tag.is_empty();
        insert_implied(dom, html, Name::BODY, None)?;
    }
    Ok(())
}

/// Whether those of `nodes` that exist are all children of `parent`.
fn are_children(dom: &Dom, parent: NodeId, nodes: &[Option<NodeId>]) -> bool {
    let mut existing = nodes.iter().flatten();
    existing.all(|&id| dom[id].parent == Some(parent))
}

/// Wraps all that follows the doctype in an implied `html`.
fn imply_html(dom: &mut Dom, doctype: Option<NodeId>) -> Result<NodeId> {
    let first = match doctype {
        Some(doctype) => dom[doctype].next,
        None => dom[NodeId::ROOT].first,
    };
    match trimmed(dom, first, None) {
        Some(run) => wrap(dom, NodeId::ROOT, Name::HTML, run),
        None => insert_implied(dom, NodeId::ROOT, Name::HTML, None),
    }
}

/// Wraps the metadata at the start of `html` in an implied `head`.
///
/// Filler after the last metadata goes into the head only if the source has a `<body>`. So the code
/// of `<title></title>{{ a }}<body>` is in the head, and without the `<body>` it is in the body.
fn imply_head(dom: &mut Dom, html: NodeId, has_body_tag: bool) -> Result<NodeId> {
    let first = dom[html].first;
    let last = if has_body_tag {
        let fits_head = |&id: &NodeId| belongs_in_head(dom[id].html_name()) || is_filler(dom, id);
        dom.nodes()
            .siblings_from(first)
            .take_while(fits_head)
            .last()
    } else {
        last_member(dom, first, belongs_in_head)
    };
    if let Some(last) = last
        && let Some(run) = trimmed(dom, first, dom[last].next)
    {
        let run = widen_to_blocks(dom, run);
        return wrap(dom, html, Name::HEAD, run);
    }
    insert_implied(dom, html, Name::HEAD, first)
}
