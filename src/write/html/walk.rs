//! Writes nodes with their own white space, and as many omitted tags as a [`Plan`] asks for.
//!
//! Besides the standard's nodes, the tree has two hidden kinds that keep the source whole. A
//! *stray* is source that the parser ignored. A *stand-in* marks where the source has a node that
//! the parser put elsewhere, and that node is said to be *displaced*. Output is *explicit* if it
//! leaves nothing to the parser: it omits no tag, and has nothing to ignore or to move.
//!
//! ```text
//! <table>a<tr></b></table>                     by `Plan::source`: a is displaced, </b> is a stray
//! a<table><tbody><tr></tr></tbody></table>     the same tree by `Plan::EXPLICIT`
//! ```

use super::serializer::Serializer;
use super::strays;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Span, Spelling, Traits};
use crate::write::{Form, Portion};
use rustc_hash::FxHashSet;

bitflags::bitflags! {
    /// How a node's writing departs from its source.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub struct Marks: u8 {
        /// Write an implied start tag.
        const OPEN = 1;
        /// Write an omitted end tag, mend what the end of input cut off, and drop a stray that the
        /// parser might no longer ignore.
        const CLOSE = 1 << 1;
        /// Drop any stray, and write a displaced node where the tree has it.
        const PLAIN = 1 << 2;
        /// Write no end tag, whatever else is asked.
        const KEEP_OPEN = 1 << 3;
        /// The node and all in it have `OPEN`, `CLOSE` and `PLAIN`, so need no more marking.
        const DEEP = 1 << 4;
        const TAGS = Self::OPEN.bits() | Self::CLOSE.bits();
    }
}

/// Where to depart from the source.
pub struct Plan<'a> {
    /// The marks that every node has.
    pub everywhere: Marks,
    /// Each node's own marks, by its index. This may be empty.
    pub marks: &'a [Marks],
    /// The displaced nodes that are written at their stand-ins.
    pub displaced: Option<&'a FxHashSet<NodeId>>,
    /// Whether this is for the indented or the compact layout.
    pub is_layout: bool,
    /// Whether a neutral element that no edit has touched is copied in one piece. That is only safe
    /// in a page that `proof.rs` has proved.
    pub copies_untouched: bool,
}

impl Plan<'static> {
    /// Writes every tag and no stray, with each node where the tree has it.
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

    /// Whether the node has any of the `wanted` marks.
    #[inline]
    pub fn asks(&self, id: NodeId, wanted: Marks) -> bool {
        let own = self.marks.get(id.index()).copied().unwrap_or_default();
        (self.everywhere | own).intersects(wanted)
    }

    /// Whether a second `<html>` or `<body>` tag is sure to be written. The attributes that it adds
    /// to the element are then left out of the first tag.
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

/// The displaced nodes that can still be written at their stand-ins, less those that `marks` puts
/// back where the tree has them.
pub fn displaced_nodes(dom: &Dom, marks: &[Marks]) -> FxHashSet<NodeId> {
    let nodes = dom.nodes();
    let is_put_back = |id: NodeId| {
        marks
            .get(id.index())
            .is_some_and(|mark| mark.contains(Marks::PLAIN))
    };
    let mut displaced = FxHashSet::default();
    for &stand_in in &nodes.stand_ins {
        if let Some(owner) = nodes[stand_in].owner()
            && nodes[owner].has(Flags::DISPLACED)
            && !is_put_back(stand_in)
            && !is_put_back(owner)
            && are_still_together(dom, stand_in, owner)
        {
            displaced.insert(owner);
        }
    }
    displaced
}

/// Whether a stand-in is in the page, and any edit that moved it also moved the node it stands for.
fn are_still_together(dom: &Dom, stand_in: NodeId, owner: NodeId) -> bool {
    let nodes = dom.nodes();
    if !nodes.is_attached(stand_in) {
        return false;
    }
    let moved_subtree = nodes
        .lineage(stand_in)
        .find(|&id| nodes[id].has(Flags::MOVED))
        .unwrap_or(NodeId::ROOT);
    // Text that was moved out of a table is the table's sibling, and can move along with it.
    let is_text_beside =
        nodes[owner].is_text() && nodes[owner].parent == nodes[moved_subtree].parent;
    let mut ancestors = nodes.lineage(owner).skip(1);
    is_text_beside || ancestors.any(|ancestor| ancestor == moved_subtree)
}

pub struct Serialized {
    pub text: String,
    /// Whether it relies on the parser for nothing, and so parses as the normalized form does.
    pub is_explicit: bool,
}

pub fn page(dom: &Dom, plan: &Plan, form: Form) -> Serialized {
    let mut serializer = Serializer::for_page(dom, form);
    let are_nodes_explicit = write(&mut serializer, plan, NodeId::ROOT, Portion::Inner);
    let ends_in_cut_tag = !dom.page().tail.is_empty();
    Serialized {
        text: serializer.finish_page(),
        is_explicit: are_nodes_explicit && !ends_in_cut_tag,
    }
}

/// Writes `top`, or only its content, and tells whether that is explicit.
pub fn write(serializer: &mut Serializer, plan: &Plan, top: NodeId, portion: Portion) -> bool {
    write_in_parts(serializer, plan, top, portion, |_| {})
}

/// As [`write()`], but hands the output so far to `take` wherever it is safe to empty it.
#[inline]
pub fn write_in_parts(
    serializer: &mut Serializer,
    plan: &Plan,
    top: NodeId,
    portion: Portion,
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
    let is_document_or_fragment = !dom[top].is_element() && dom[top].can_have_children();
    if portion == Portion::Inner || is_document_or_fragment {
        walker.open.push(Open {
            element: None,
            next_child: dom[top].first,
            is_at_seam: false,
            is_at_end: true,
            is_implied: false,
        });
    } else {
        walker.enter(top);
    }
    while let Some(open) = walker.open.last_mut() {
        match open.next_child {
            Some(id) => {
                open.next_child = dom[id].next;
                if !plan.is_elsewhere(dom, id) {
                    walker.enter(id);
                }
            }
            None => walker.leave(),
        }
        // The serializer looks back at its output to join two texts, but never past a `>`.
        if walker.serializer.out.ends_with('>') {
            take(&mut walker.serializer.out);
        }
    }
    walker.is_explicit && !walker.has_dropped_space
}

/// A node whose children are being written.
struct Open {
    /// This is `None` for a top node of which only the content is written.
    element: Option<NodeId>,
    next_child: Option<NodeId>,
    /// Whether an edit changed what follows it, so that what closed it in the source may be gone.
    is_at_seam: bool,
    /// Whether nothing follows it that needs it closed.
    is_at_end: bool,
    /// Whether its start tag was left out.
    is_implied: bool,
}

impl Open {
    /// Whether the child that is being written is the last, and no end tag comes after it. Whatever
    /// follows this node then follows that child too.
    #[inline]
    fn ends_with_current_child(&self, dom: &Dom) -> bool {
        self.next_child.is_none()
            && self
                .element
                .is_none_or(|element| dom[element].end_tag.is_empty())
    }
}

struct Walker<'a, 'p> {
    serializer: &'p mut Serializer<'a>,
    dom: &'a Dom,
    plan: &'p Plan<'p>,
    open: Vec<Open>,
    /// Whether all that has been written so far is explicit.
    is_explicit: bool,
    /// Whether this is a document, in which no text and no element but `html` has been written yet.
    is_before_head: bool,
    /// Whether white space was written that the parser only drops if `<html>` or `<head>` is next.
    has_dropped_space: bool,
}

impl Walker<'_, '_> {
    /// Writes a node. Of an element, it may write just the start and leave the rest in `open`.
    #[inline]
    fn enter(&mut self, id: NodeId) {
        let node = &self.dom[id];
        match node.kind {
            Kind::Element if self.plan.copies_untouched && is_neutral_and_untouched(node) => {
                self.copy_element(node)
            }
            Kind::Element => self.enter_element(id),
            Kind::StandIn => self.enter_stand_in(id),
            Kind::StrayNewline => self.serializer.dropped_newline(self.dom.spelled(id)),
            kind if kind.is_stray() => self.write_stray(id),
            _ => self.write_leaf(id),
        }
    }

    /// Copies an element's source in one piece, from its start tag through its end tag.
    #[inline]
    fn copy_element(&mut self, node: &ArenaNode) {
        let whole = Span {
            start: node.span.start,
            // A void element has no end tag, and ends with its start tag.
            end: node.end_tag.end.max(node.span.end),
        };
        self.serializer.markup(self.dom.source_map().get(whole));
    }

    /// Writes the node that `stand_in` stands for, if the plan has it written here.
    fn enter_stand_in(&mut self, stand_in: NodeId) {
        let dom = self.dom;
        if let Some(owner) = dom[stand_in].owner()
            && self.plan.is_elsewhere(dom, owner)
        {
            self.is_explicit &= is_undisturbed_trailing_space(dom, stand_in, owner);
            self.enter(owner);
        }
    }

    /// Copies a stray, unless the plan drops it.
    fn write_stray(&mut self, id: NodeId) {
        let dom = self.dom;
        let is_dropped = self.plan.asks(id, Marks::PLAIN)
            || self.plan.asks(id, Marks::CLOSE) && !strays::is_inert(dom, id);
        if is_dropped {
            return;
        }
        // The only stray that explicit output can have is white space before `<html>` or `<head>`.
        self.is_explicit &= dom[id].kind == Kind::StraySpace && self.is_before_head;
        self.has_dropped_space = true;
        self.serializer.stray(dom.spelled(id));
    }

    /// Writes a text, a comment or a doctype.
    #[inline]
    fn write_leaf(&mut self, id: NodeId) {
        let dom = self.dom;
        let node = &dom[id];
        let only_parses_in_place =
            node.has(Flags::NEEDS_RESPELLING) || node.kind == Kind::Text(Spelling::CdataPart);
        if only_parses_in_place && !self.plan.asks(id, Marks::CLOSE) {
            self.is_explicit = false;
            self.serializer.markup(dom.spelled(id));
            return;
        }
        // A layout ends the file with a line end of its own, which would otherwise pile up.
        if self.plan.is_layout && is_trailing_space(dom, id) {
            return;
        }
        self.is_before_head &= !node.is_text();
        self.serializer.leaf(id);
    }

    /// Writes an element's start tag, unless it stays implied, and opens the element. A last child
    /// whose parent has no end tag takes over that parent's `is_at_seam` and `is_at_end`, since the
    /// same source follows both.
    #[inline]
    fn enter_element(&mut self, id: NodeId) {
        let dom = self.dom;
        let node = &dom[id];
        let writes_in_full = self.plan.asks(id, Marks::OPEN) || node.has(Flags::MOVED);
        let is_implied = node.has(Flags::IMPLIED) && !writes_in_full;
        // In `<body a><body b>`, the element has both attributes. It is *unmerged* if it is written
        // with only `a`, and the second tag is left to add `b`.
        let is_unmerged =
            node.has(Flags::MERGED) && (!writes_in_full || self.plan.keeps_merging_tags());
        if !is_implied {
            self.serializer.start_tag(id, is_unmerged);
        }
        self.is_explicit &= !is_implied && !is_unmerged;
        if self.is_before_head {
            self.has_dropped_space &= !matches!(node.name, Name::HTML | Name::HEAD);
            self.is_before_head = node.name == Name::HTML;
        }

        let parent = self.open.last();
        let is_at_seam = node.has(Flags::SEAM)
            || parent
                .is_some_and(|parent| parent.is_at_seam && parent.ends_with_current_child(dom));
        let is_at_end = node.name == Name::BODY
            || parent.is_some_and(|parent| parent.is_at_end && parent.ends_with_current_child(dom));
        self.open.push(Open {
            element: Some(id),
            next_child: node.first,
            is_at_seam,
            is_at_end,
            is_implied,
        });
    }

    /// Ends the innermost open node, with an end tag if it has one or needs one.
    #[inline]
    fn leave(&mut self) {
        let Some(open) = self.open.pop() else {
            return;
        };
        let Some(id) = open.element else {
            return;
        };
        let node = &self.dom[id];
        let has_end_tag = !node.end_tag.is_empty();
        let is_asked = self.plan.asks(id, Marks::CLOSE) && !self.plan.asks(id, Marks::KEEP_OPEN);

        // An irregular end tag is copied as it is: the `</br>` that the parser makes a `br` of, or
        // one that only closes this element where it stands.
        let keeps_irregular_end_tag = has_end_tag
            && (open.is_implied && node.is(Traits::VOID)
                || node.has(Flags::NEEDS_RESPELLING) && !is_asked);
        if keeps_irregular_end_tag {
            self.is_explicit = false;
            let source = self.dom.source_map().get(node.end_tag);
            self.serializer.markup(source);
        } else if is_asked || !node.is_left_open() || self.lost_what_closed_it(&open, node) {
            self.serializer.end_tag(id);
        } else {
            self.is_explicit = false;
        }
    }

    /// Whether an element whose end tag is omitted needs one, since an edit changed what follows.
    #[inline]
    fn lost_what_closed_it(&self, open: &Open, node: &ArenaNode) -> bool {
        open.is_at_seam && !open.is_at_end && !self.is_closed_by_what_follows(node)
    }

    /// Whether the standard's rules let `node`, which was just left, omit its end tag. They have
    /// exceptions, which `repair.rs` catches when it parses the output again.
    fn is_closed_by_what_follows(&self, node: &ArenaNode) -> bool {
        if !node.is(Traits::OPTIONAL_END) {
            return false;
        }
        let Some(parent) = self.open.last() else {
            return false;
        };
        let Some(next) = parent.next_child else {
            // A last child ends with its parent, but a `p` only does so in a block.
            let is_block = |element: NodeId| {
                self.dom[element].is(Traits::CLOSES_P | Traits::TABLE_PART | Traits::OPTIONAL_END)
            };
            return node.name != Name::P || parent.element.is_some_and(is_block);
        };
        let next = &self.dom[next];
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

/// Whether the element's source parses the same whatever edits were made around it, and no edit
/// was made in it.
#[inline]
fn is_neutral_and_untouched(node: &ArenaNode) -> bool {
    node.flags & (Flags::NEUTRAL | Flags::TOUCHED) == Flags::NEUTRAL
}

/// Whether this is white space after `</body>` that the parser put directly in the body.
pub fn is_trailing_space(dom: &Dom, id: NodeId) -> bool {
    dom[id].has(Flags::TRAILING)
        && dom[id]
            .parent
            .is_some_and(|parent| dom[parent].html_name() == Name::BODY)
}

/// Whether `text` is white space after `</body>` that the parser is sure to put back where it is,
/// because no edit has moved the body or changed what follows it.
fn is_undisturbed_trailing_space(dom: &Dom, stand_in: NodeId, text: NodeId) -> bool {
    let is_unmoved = |id: NodeId| {
        dom.nodes()
            .lineage(id)
            .all(|id| !dom[id].has(Flags::MOVED | Flags::SEAM))
    };
    is_trailing_space(dom, text)
        && dom[text].parent.is_some_and(is_unmoved)
        && !dom[stand_in].has(Flags::MOVED)
}
