//! Writes nodes with their own white space, and as many of their omitted tags as a plan asks for.

use super::serializer::Serializer;
use crate::dom::Traits;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Span, Spelling};
use crate::syntax::{is_blank, starts_with_ignoring_case};
use rustc_hash::FxHashSet;

bitflags::bitflags! {
    /// How a node's writing departs from its source.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub struct Marks: u8 {
        /// Write an implied start tag.
        const OPEN = 1;
        /// Write an omitted end tag, mend what the end of input cut off, and drop a stray that could act.
        const CLOSE = 1 << 1;
        /// Drop any stray, and write a displaced node where the tree has it.
        const PLAIN = 1 << 2;
        /// Write no end tag, whatever else is asked.
        const KEEP_OPEN = 1 << 3;
        /// All in the node has the first three.
        const DEEP = 1 << 4;
        const TAGS = Self::OPEN.bits() | Self::CLOSE.bits();
    }
}

/// Where to depart from the source.
pub struct Plan<'a> {
    pub everywhere: Marks,
    /// By node. May be empty.
    pub marks: &'a [Marks],
    /// The displaced nodes that are written at their stand-ins.
    pub displaced: Option<&'a FxHashSet<NodeId>>,
    /// Whether this is for the indented or the compact layout.
    pub is_layout: bool,
    /// Whether a neutral element that no edit has touched is copied in one piece.
    pub copies_untouched: bool,
}

impl Plan<'static> {
    pub const EXPLICIT: Self = Self {
        everywhere: Marks::TAGS.union(Marks::PLAIN),
        marks: &[],
        displaced: None,
        is_layout: false,
        copies_untouched: false,
    };
}

impl<'a> Plan<'a> {
    /// Keeps to the source, but for the marks.
    pub fn source(marks: &'a [Marks], displaced: &'a FxHashSet<NodeId>) -> Self {
        Self {
            everywhere: Marks::empty(),
            marks,
            displaced: Some(displaced),
            ..Plan::EXPLICIT
        }
    }

    #[inline]
    pub fn asks(&self, id: NodeId, mark: Marks) -> bool {
        (self.everywhere | self.marks.get(id.index()).copied().unwrap_or_default()).intersects(mark)
    }

    /// Whether a second `<html>` or `<body>` is sure to be written, with the attributes that it adds.
    pub fn keeps_merging_tags(&self) -> bool {
        self.is_layout && !self.everywhere.contains(Marks::PLAIN)
    }

    /// Whether the node is written at a stand-in, and so not here.
    #[inline]
    pub fn is_elsewhere(&self, dom: &Dom, id: NodeId) -> bool {
        dom[id].has(Flags::DISPLACED)
            && self
                .displaced
                .is_some_and(|displaced| displaced.contains(&id))
    }
}

/// The displaced nodes that still have a stand-in, less those that `marks` puts back.
pub fn displaced_nodes(dom: &Dom, marks: &[Marks]) -> FxHashSet<NodeId> {
    let nodes = dom.nodes();
    let is_put_back = |id: NodeId| {
        marks
            .get(id.index())
            .is_some_and(|mark| mark.contains(Marks::PLAIN))
    };
    let are_together = |stand_in: NodeId, owner: NodeId| {
        let moved = nodes
            .lineage(stand_in)
            .find(|&id| nodes[id].has(Flags::MOVED))
            .unwrap_or(NodeId::ROOT);
        let is_beside = nodes[owner].is_text() && nodes[owner].parent == nodes[moved].parent;
        nodes.is_attached(stand_in)
            && (is_beside
                || nodes
                    .lineage(owner)
                    .skip(1)
                    .any(|ancestor| ancestor == moved))
    };
    let owner_of = |&stand_in: &NodeId| {
        let owner = nodes[stand_in]
            .owner()
            .filter(|&owner| nodes[owner].has(Flags::DISPLACED))?;
        (!is_put_back(stand_in) && !is_put_back(owner) && are_together(stand_in, owner))
            .then_some(owner)
    };
    nodes.stand_ins.iter().filter_map(owner_of).collect()
}

/// Whether the parser would still ignore a stray if all tags around it were written out.
pub fn is_inert(dom: &Dom, id: NodeId) -> bool {
    let (stray, source) = (&dom[id], dom.spelled(id));
    let ancestors = || {
        dom.nodes()
            .lineage(id)
            .skip(1)
            .map(|ancestor| &dom[ancestor])
    };
    let has_its_name = |node: &ArenaNode| {
        dom.nodes()
            .names
            .closes(stray.name, node.name, node.html_name() != Name::NONE)
    };
    let is_in_text = ancestors()
        .next()
        .is_some_and(|parent| parent.is(Traits::RAW | Traits::RCDATA | Traits::VOID));
    let is_in_table = || ancestors().any(|node| node.is(Traits::TABLE_PART));
    match stray.kind {
        _ if is_in_text || stray.has(Flags::NEEDS_RESPELLING) => false,
        Kind::StrayEndTag if matches!(stray.name, Name::P | Name::BR) => false,
        Kind::StrayEndTag if is_late_end_tag(dom, id) => false,
        Kind::StrayEndTag if stray.name == Name::TABLE || stray.name.has(Traits::TABLE_PART) => {
            !is_in_table() && !ancestors().any(has_its_name)
        }
        Kind::StrayEndTag => !ancestors().any(has_its_name),
        Kind::StrayStartTag if stray.name == Name::FORM => ancestors().any(has_its_name),
        // A second `<select>` closes the first.
        Kind::StrayStartTag => stray.name != Name::SELECT,
        // Above `<html>`, a doctype could come to be the first thing, and so take effect.
        _ => {
            source == "</>"
                || starts_with_ignoring_case(source.as_bytes(), "<!doctype")
                    && ancestors().any(ArenaNode::is_element)
        }
    }
}

/// Whether a stray end tag comes right after an element of its name that the parser had closed
/// already. Writing that element's end tag then takes its place.
pub fn is_late_end_tag(dom: &Dom, id: NodeId) -> bool {
    let earlier = std::iter::successors(dom[id].previous, |&id| dom[id].previous);
    let previous = earlier
        .take(2)
        .find(|&id| !dom[id].is_text() || !is_blank(dom.spelled(id)));
    previous
        .map(|previous| &dom[previous])
        .is_some_and(|previous| {
            previous.html_name() == dom[id].name
                && previous.end_tag.is_empty()
                && !previous.is(Traits::VOID)
        })
}

pub struct Serialized {
    pub text: String,
    /// Whether it relies on the parser for nothing, and so parses as the normalized form does.
    pub is_explicit: bool,
}

pub fn page(dom: &Dom, plan: &Plan, normalizes: bool) -> Serialized {
    let mut serializer = Serializer::for_page(dom, normalizes);
    let is_explicit =
        write(&mut serializer, plan, NodeId::ROOT, true) && dom.page().tail.is_empty();
    Serialized {
        text: serializer.finish_page(),
        is_explicit,
    }
}

/// Writes `top`, or only its content, and tells whether that is explicit.
pub fn write(serializer: &mut Serializer, plan: &Plan, top: NodeId, content_only: bool) -> bool {
    write_in_parts(serializer, plan, top, content_only, |_| {})
}

/// Now and then, `take` may empty what has been written.
#[inline]
pub fn write_in_parts(
    serializer: &mut Serializer,
    plan: &Plan,
    top: NodeId,
    content_only: bool,
    mut take: impl FnMut(&mut String),
) -> bool {
    let dom = serializer.dom;
    let mut walker = Walker {
        serializer,
        dom,
        plan,
        open: Vec::new(),
        is_explicit: true,
        is_before_head: dom[top].kind == Kind::Document,
        has_dropped_space: false,
    };
    if content_only || !dom[top].is_element() && dom[top].can_have_children() {
        walker.open.push(Open {
            element: None,
            next: dom[top].first,
            is_at_seam: false,
            is_at_end: true,
            is_implied: false,
        });
    } else {
        walker.enter(top);
    }
    while let Some(open) = walker.open.last_mut() {
        match open.next {
            Some(id) => {
                open.next = dom[id].next;
                if !plan.is_elsewhere(dom, id) {
                    walker.enter(id);
                }
            }
            None => walker.leave(),
        }
        // What follows a `>` never depends on what is before it.
        if walker.serializer.out.ends_with('>') {
            take(&mut walker.serializer.out);
        }
    }
    walker.is_explicit && !walker.has_dropped_space
}

struct Open {
    element: Option<NodeId>,
    next: Option<NodeId>,
    /// Whether what closed it in the source may be gone.
    is_at_seam: bool,
    /// Whether nothing follows it that needs it closed.
    is_at_end: bool,
    is_implied: bool,
}

struct Walker<'a, 'p> {
    serializer: &'p mut Serializer<'a>,
    dom: &'a Dom,
    plan: &'p Plan<'p>,
    open: Vec<Open>,
    is_explicit: bool,
    is_before_head: bool,
    /// Whether white space was written that the parser only drops if `<html>` or `<head>` comes next.
    has_dropped_space: bool,
}

impl Walker<'_, '_> {
    #[inline]
    fn enter(&mut self, id: NodeId) {
        let (dom, node) = (self.dom, &self.dom[id]);
        match node.kind {
            Kind::Element
                if self.plan.copies_untouched
                    && node.flags & (Flags::NEUTRAL | Flags::TOUCHED) == Flags::NEUTRAL =>
            {
                self.serializer.markup(dom.source_map().get(Span {
                    end: node.end_tag.end.max(node.span.end),
                    ..node.span
                }))
            }
            Kind::Element => self.enter_element(id),
            Kind::StandIn => {
                if let Some(owner) = node
                    .owner()
                    .filter(|&owner| self.plan.is_elsewhere(dom, owner))
                {
                    self.is_explicit &= is_plain_trailing_space(dom, id, owner);
                    self.enter(owner);
                }
            }
            Kind::StrayNewline => self.serializer.dropped_newline(dom.spelled(id)),
            stray if stray.is_stray() => {
                if self.plan.asks(id, Marks::PLAIN)
                    || self.plan.asks(id, Marks::CLOSE) && !is_inert(dom, id)
                {
                    return;
                }
                self.is_explicit &= stray == Kind::StraySpace && self.is_before_head;
                self.has_dropped_space = true;
                self.serializer.stray(dom.spelled(id));
            }
            _ if (node.has(Flags::NEEDS_RESPELLING)
                || node.kind == Kind::Text(Spelling::CdataPart))
                && !self.plan.asks(id, Marks::CLOSE) =>
            {
                self.is_explicit = false;
                self.serializer.markup(dom.spelled(id));
            }
            // A layout ends the file with a line end of its own, which would otherwise pile up.
            _ if self.plan.is_layout && is_trailing_space(dom, id) => {}
            _ => {
                self.is_before_head &= !node.is_text();
                self.serializer.leaf(id);
            }
        }
    }

    #[inline]
    fn enter_element(&mut self, id: NodeId) {
        let (dom, node) = (self.dom, &self.dom[id]);
        let writes_in_full = self.plan.asks(id, Marks::OPEN) || node.has(Flags::MOVED);
        let is_implied = node.has(Flags::IMPLIED) && !writes_in_full;
        let is_unmerged =
            node.has(Flags::MERGED) && (!writes_in_full || self.plan.keeps_merging_tags());
        if !is_implied {
            self.serializer.start_tag(id, is_unmerged);
        }
        self.is_explicit &= !is_implied && !is_unmerged;
        self.has_dropped_space &=
            !(self.is_before_head && matches!(node.name, Name::HTML | Name::HEAD));
        self.is_before_head &= node.name == Name::HTML;

        let parent = self.open.last().filter(|parent| parent.next.is_none());
        let has_no_end = |parent: &Open| {
            parent
                .element
                .is_none_or(|element| dom[element].end_tag.is_empty())
        };
        let is_at_seam = node.has(Flags::SEAM)
            || parent.is_some_and(|parent| parent.is_at_seam && has_no_end(parent));
        let is_at_end = node.name == Name::BODY
            || parent.is_some_and(|parent| parent.is_at_end && has_no_end(parent));
        self.open.push(Open {
            element: Some(id),
            next: node.first,
            is_at_seam,
            is_at_end,
            is_implied,
        });
    }

    #[inline]
    fn leave(&mut self) {
        let Some(Open {
            element: Some(id),
            is_at_seam,
            is_at_end,
            is_implied,
            ..
        }) = self.open.pop()
        else {
            return;
        };
        let node = &self.dom[id];
        let is_asked = self.plan.asks(id, Marks::CLOSE) && !self.plan.asks(id, Marks::KEEP_OPEN);
        if !node.end_tag.is_empty()
            && (is_implied && node.is(Traits::VOID)
                || node.has(Flags::NEEDS_RESPELLING) && !is_asked)
        {
            self.is_explicit = false;
            self.serializer
                .markup(self.dom.source_map().get(node.end_tag));
        } else if is_asked
            || !node.end_tag.is_empty()
            || node.is(Traits::VOID)
            || node.has(Flags::SELF_CLOSED)
            || is_at_seam && !is_at_end && !self.is_closed_by_what_follows(node)
        {
            self.serializer.end_tag(id);
        } else {
            self.is_explicit = false;
        }
    }

    /// The standard's rules for omitting an end tag. Reading the output back catches the exceptions.
    fn is_closed_by_what_follows(&self, node: &ArenaNode) -> bool {
        let Some(parent) = self.open.last().filter(|_| node.is(Traits::OPTIONAL_END)) else {
            return false;
        };
        let Some(next) = parent.next.map(|next| &self.dom[next]) else {
            let is_block = |element: NodeId| {
                self.dom[element].is(Traits::CLOSES_P | Traits::TABLE_PART | Traits::OPTIONAL_END)
            };
            return node.name != Name::P || parent.element.is_some_and(is_block);
        };
        let closers: &[Name] = match node.name {
            Name::HTML | Name::HEAD => return true,
            Name::P => return next.is(Traits::CLOSES_P),
            Name::LI => &[Name::LI],
            Name::DT | Name::DD => &[Name::DT, Name::DD],
            Name::RT | Name::RP => &[Name::RT, Name::RP],
            Name::OPTION => &[Name::OPTION, Name::OPTGROUP],
            Name::OPTGROUP => &[Name::OPTGROUP],
            Name::TD | Name::TH => &[Name::TD, Name::TH],
            Name::TR => &[Name::TR],
            _ if node.is(Traits::TABLE_PART) => &[Name::THEAD, Name::TBODY, Name::TFOOT],
            _ => &[],
        };
        closers.contains(&next.html_name())
    }
}

/// Whether this is white space after `</body>` that the parser put directly in the body.
pub fn is_trailing_space(dom: &Dom, id: NodeId) -> bool {
    dom[id].has(Flags::TRAILING)
        && dom[id]
            .parent
            .is_some_and(|parent| dom[parent].html_name() == Name::BODY)
}

/// Whether this is white space after `</body>` that the parser is sure to put back where it is.
fn is_plain_trailing_space(dom: &Dom, stand_in: NodeId, text: NodeId) -> bool {
    let is_unmoved = |id: NodeId| {
        dom.nodes()
            .lineage(id)
            .all(|id| !dom[id].has(Flags::MOVED | Flags::SEAM))
    };
    is_trailing_space(dom, text)
        && dom[text].parent.is_some_and(is_unmoved)
        && !dom[stand_in].has(Flags::MOVED)
}
