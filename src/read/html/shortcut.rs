//! Keeps well-nested content away from the tree builder.
//!
//! Once the scanner is fast, most of the time goes to the builder's dispatch of each token. But
//! in a page's body, most elements that are opened and closed in order leave the builder exactly
//! as they found it. So those are linked here, and *held* back from it.
//!
//! Invariant: the builder, once told of the held elements, is in the state that it would have if
//! it had seen every token. That holds because an element is only taken if the builder would do
//! nothing for it but open it (`nesting.rs`), and its end tag only if it closes just that element.
//! At any other token the driver replays the held start tags, and the builder decides.
//!
//! ```text
//! <div><b>a</b><p>b<table>
//!   <div> <b> a </b> <p> b    are linked here; div and p are still held
//!   <table>                   may close the p, so the builder gets <div>, <p> and then <table>
//! ```
//!
//! Every rule of recovery thus stays html5ever's, and the property tests compare the two paths.
//! The builder also notes whether a frameset could still replace the body, so a page with a
//! `<frameset>` tag is read again with no shortcut.
//!
//! A node that the shortcut takes from its start to its end is flagged `NEUTRAL`.

use super::assembly::{Assembly, Nesting};
use super::nesting::Surroundings;
use super::scanner::{Scanner, Token};
use crate::dom::{ArenaNode, Flags, Kind, Name, NodeId, Spelling, Traits};
use crate::handler::Namespace;
use crate::syntax::html::reference::{Within, leading_newline};
use std::ops::Range;

/// An element that is open while the shortcut runs.
#[derive(Clone, Copy)]
pub struct OpenElement {
    pub id: NodeId,
    /// The name of the end tag that the shortcut may close it with.
    name: Name,
    pub nesting: Nesting,
}

/// What is known of the builder's state, which html5ever keeps private. The driver calls a `note_`
/// method after the builder has seen a token. In doubt, those assume what stops the shortcut.
///
/// The main doubt is formatting that waits to be reopened. After `<p><b>a</p>`, the next text makes
/// the builder open a new `b`, so the shortcut must not take that text.
#[derive(Default)]
pub struct Shortcut {
    /// The open elements that the builder has not been told of, outermost first.
    pub held: Vec<OpenElement>,
    /// Whether the builder is sure to follow its body rules, with no formatting element waiting to
    /// be reopened.
    in_body_with_nothing_to_reopen: bool,
    /// Whether `</body>` or `</html>` was seen, with no word since. Until a word brings the builder
    /// back into the body, it may put comments elsewhere.
    is_after_body: bool,
    /// Whether the builder has seen a formatting element. Until it has, none can be waiting.
    has_seen_formatting: bool,
}

impl Shortcut {
    /// Notes that the builder put text into the open element. It reopens all waiting formatting
    /// before it does that, so none is left.
    pub fn note_text(&mut self, assembly: &Assembly, is_space: bool) {
        let is_in_body = is_in_body_content(assembly);
        self.in_body_with_nothing_to_reopen = is_in_body;
        if is_in_body && !is_space {
            self.is_after_body = false;
        }
    }

    /// Notes a start tag that the builder was given while `open_before` was open. Formatting starts
    /// to wait if the tag closes it, as the second `<p>` does in `<p><b>a<p>`.
    pub fn note_start_tag(&mut self, assembly: &Assembly, name: Name, open_before: NodeId) {
        let open = &assembly.target.nodes[assembly.open];
        let is_same_open = assembly.open == open_before;
        let closed_nothing = is_same_open || open.parent == Some(open_before);
        let closed_no_formatting = closed_nothing || is_outside_formatting(assembly, open_before);
        let still_nothing_to_reopen = self.in_body_with_nothing_to_reopen && closed_no_formatting;
        // Formatting that waits outside a cell is not reopened inside it.
        let is_new_cell =
            matches!(name, Name::TD | Name::TH) && open.html_name() == name && !is_same_open;

        self.has_seen_formatting |= name.has(Traits::FORMATTING);
        self.in_body_with_nothing_to_reopen =
            is_in_body_content(assembly) && (still_nothing_to_reopen || is_new_cell);
    }

    /// Notes that the builder has been told of the held elements, of which there were some. The
    /// shortcut only opens body content where no formatting waits, so none waits now.
    pub fn note_replay(&mut self, assembly: &Assembly) {
        self.in_body_with_nothing_to_reopen = is_in_body_content(assembly);
        self.has_seen_formatting |= !is_outside_formatting(assembly, assembly.open);
    }

    /// Notes an end tag that the builder was given while `open_before` was open. Formatting starts
    /// to wait if the tag closes it along with something else, as `</p>` does in `<p><b>a</p>`.
    pub fn note_end_tag(&mut self, assembly: &Assembly, name: Name, open_before: NodeId) {
        self.is_after_body |= matches!(name, Name::BODY | Name::HTML);

        let closed = &assembly.target.nodes[open_before];
        let closed_just_that = closed.name == name && closed.parent == Some(assembly.open);
        let left_no_formatting = closed_just_that || is_outside_formatting(assembly, open_before);
        // These tags can uncover formatting that was waiting outside a cell, an object or the like.
        let may_uncover_formatting = name.has(Traits::TABLE_PART | Traits::OWN_RULES)
            || matches!(name, Name::TABLE | Name::TEMPLATE);
        self.in_body_with_nothing_to_reopen &= left_no_formatting
            && !may_uncover_formatting
            && assembly.adoptions == 0
            && is_in_body_content(assembly);
    }

    /// The builder's open element, if the shortcut may run in it. It may if the builder is sure to
    /// follow the rules of `nesting.rs` there.
    #[inline]
    pub fn base_element(&self, assembly: &Assembly) -> Option<OpenElement> {
        let id = assembly.open;
        let node = &assembly.target.nodes[id];
        let nesting = assembly.nesting(id);
        let mut surroundings = nesting.surroundings.of(node);
        let follows_rules = if surroundings.intersects(Surroundings::BODY_CONTENT) {
            self.in_body_with_nothing_to_reopen || !self.has_seen_formatting
        } else {
            // Text that the builder holds back in a table must be placed before anything else is.
            surroundings.intersects(Surroundings::HEAD | Surroundings::TABLE_PARTS)
                && assembly.pending.is_empty()
        };
        if !follows_rules || self.is_after_body {
            return None;
        }

        // Once the builder has moved elements, the tree no longer mirrors its state. So assume the
        // worst: that a table's rules apply, and that no more formatting can be opened.
        if assembly.outcome.is_reordered {
            surroundings |= Surroundings::TABLE_RULES;
        }
        if assembly.adoptions > 0 {
            surroundings |= Surroundings::THREE_FORMATTING;
        }
        Some(OpenElement {
            id,
            // Only the builder may close its own element, so no end tag must match this one.
            name: Name::NONE,
            nesting: Nesting {
                depth: nesting.depth,
                surroundings,
            },
        })
    }

    /// Takes tokens inside `base` for as long as it can, and gives the first that it cannot take,
    /// or `None` at the end of the input. The elements that it leaves open are then in `held`.
    pub fn run(
        &mut self,
        base: OpenElement,
        assembly: &mut Assembly,
        scanner: &mut Scanner,
    ) -> Option<(Token, Range<usize>)> {
        // The driver has emptied `held`, so the run can use it as its stack.
        let mut run = Run {
            open: base,
            ancestors: &mut self.held,
            assembly,
            scanner: *scanner,
        };
        let refused = run.take_all();
        let innermost = run.open;
        *scanner = run.scanner;
        assembly.open = innermost.id;

        // The stack starts with `base`, which the builder knows, and lacks the innermost element.
        if !self.held.is_empty() {
            self.held.remove(0);
            self.held.push(innermost);
        }
        refused
    }
}

/// One stretch of tokens that the builder does not see.
///
/// Each `take_` method tells whether it took its token. If it did not, it has added no node, and
/// the token goes to the builder.
struct Run<'r, 'a, 's> {
    /// The innermost open element.
    open: OpenElement,
    /// The elements around `open`, outermost first. They start with the builder's open element.
    ancestors: &'r mut Vec<OpenElement>,
    assembly: &'r mut Assembly<'a>,
    scanner: Scanner<'s>,
}

impl Run<'_, '_, '_> {
    /// Gives the first token that cannot be taken, or `None` at the end of the input.
    #[inline(always)]
    fn take_all(&mut self) -> Option<(Token, Range<usize>)> {
        let markup = self.assembly.target.markup.as_bytes();
        loop {
            let nodes = &self.assembly.target.nodes;
            let open = self.open.id;
            let in_foreign_content =
                || nodes[open].namespace != Namespace::Html && nodes[open].is_element();
            let (token, range) = self.scanner.next(in_foreign_content)?;
            let is_taken = match token {
                Token::Text { is_cut: false } => self.take_text(markup, range.clone()),
                Token::StartTag {
                    name_end,
                    closes_itself,
                } => self.take_start_tag(range.clone(), name_end, closes_itself),
                Token::EndTag { name_end } => self.take_end_tag(range.clone(), name_end),
                Token::Comment { is_cut: false } => self.take_comment(range.clone()),
                _ => false,
            };
            if !is_taken {
                return Some((token, range));
            }
        }
    }

    /// Takes a text if the builder would only append it to the open element.
    #[inline(always)]
    fn take_text(&mut self, markup: &[u8], range: Range<usize>) -> bool {
        let surroundings = self.open.nesting.surroundings;
        if !surroundings.admit_text(&markup[range.clone()]) {
            return false;
        }
        // In a table, the builder collects all text up to the next tag or comment, and moves the
        // white space out along with any word in it. So more text must not be able to follow.
        if surroundings.intersects(Surroundings::TABLE_PARTS) && !self.is_before_tag_or_comment() {
            return false;
        }
        self.append_leaf(self.open.id, Kind::Text(Spelling::Data), range);
        true
    }

    #[inline(always)]
    fn take_comment(&mut self, range: Range<usize>) -> bool {
        if !self.open.nesting.surroundings.admit_comment() {
            return false;
        }
        self.append_leaf(self.open.id, Kind::Comment, range);
        true
    }

    /// Takes a start tag if `nesting.rs` admits its element here. The element becomes the open one,
    /// unless it is void or self-closed, or holds raw text and so is taken whole.
    #[inline(always)]
    fn take_start_tag(
        &mut self,
        range: Range<usize>,
        name_end: usize,
        closes_itself: bool,
    ) -> bool {
        let name = self.assembly.intern(range.start + "<".len()..name_end);
        let outer = self.open.nesting;
        let Some(namespace) = outer.surroundings.admit(name) else {
            return false;
        };
        // A tag that passes a limit is left to the driver, which reports that.
        self.assembly.check_growth(range.end);
        let is_too_deep = outer.depth as usize >= self.assembly.target.options.max_depth;
        if is_too_deep || self.assembly.error.is_some() {
            return false;
        }
        let mut node = ArenaNode {
            name,
            namespace,
            ..self.neutral_node(Kind::Element, range)
        };
        if closes_itself && namespace == Namespace::Html && !node.is(Traits::VOID) {
            self.assembly.outcome.has_ignored_ending = true;
        }
        if node.is(Traits::RAW | Traits::RCDATA) {
            return self.take_raw_text_element(node);
        }
        // The parser drops a line end after `<pre>` even across a `</>`. The driver sees to that.
        if name == Name::PRE && self.unread().starts_with("</>") {
            return false;
        }
        if closes_itself && namespace != Namespace::Html {
            node.flags |= Flags::SELF_CLOSED;
        }

        let id = self.assembly.target.nodes.append(self.open.id, node);
        let stays_open = !node.is(Traits::VOID) && !node.has(Flags::SELF_CLOSED);
        if stays_open {
            let nesting = Nesting {
                depth: outer.depth + 1,
                surroundings: outer.surroundings.inside(name, namespace),
            };
            let parent = std::mem::replace(&mut self.open, OpenElement { id, name, nesting });
            self.ancestors.push(parent);
        }
        if name == Name::PRE {
            let newline_len = self.drop_newline_at(id, self.scanner.position());
            self.scanner.skip(newline_len);
        }
        true
    }

    /// Takes a `script`, a `title` or the like with its text and its end tag, if it has an end tag.
    fn take_raw_text_element(&mut self, node: ArenaNode) -> bool {
        let mut ahead = self.scanner;
        let mut text = ahead.raw_text(node.name.known_text().unwrap_or_default());
        let in_foreign_content = || false;
        let Some((Token::EndTag { .. }, end_tag)) = ahead.next(in_foreign_content) else {
            return false;
        };
        self.scanner = ahead;
        let element = ArenaNode {
            end_tag: self.assembly.span(end_tag),
            ..node
        };
        let id = self.assembly.target.nodes.append(self.open.id, element);
        if node.is(Traits::EATS_NEWLINE) {
            text.start += self.drop_newline_at(id, text.start);
        }
        if !text.is_empty() {
            let spelling = if node.is(Traits::RCDATA) {
                Spelling::Rcdata
            } else {
                Spelling::Raw
            };
            self.append_leaf(id, Kind::Text(spelling), text);
        }
        true
    }

    /// Takes an end tag if it closes just the open element, and this run opened that element.
    #[inline(always)]
    fn take_end_tag(&mut self, range: Range<usize>, name_end: usize) -> bool {
        let name = self.assembly.intern(range.start + "</".len()..name_end);
        if name != self.open.name {
            return false;
        }
        let Some(parent) = self.ancestors.pop() else {
            return false;
        };
        let end_tag = self.assembly.span(range);
        self.assembly.target.nodes[self.open.id].end_tag = end_tag;
        self.open = parent;
        true
    }

    /// An element loses the flag `NEUTRAL` again if it is still open when the run ends.
    #[inline(always)]
    fn neutral_node(&self, kind: Kind, range: Range<usize>) -> ArenaNode {
        let origin = self.assembly.origin(range.start);
        ArenaNode {
            origin,
            flags: Flags::NEUTRAL,
            ..ArenaNode::new(kind, self.assembly.span(range))
        }
    }

    #[inline(always)]
    fn append_leaf(&mut self, parent: NodeId, kind: Kind, range: Range<usize>) {
        let node = self.neutral_node(kind, range);
        self.assembly.target.nodes.append(parent, node);
    }

    /// Keeps a line end at `start` as a stray in `element`. Tells its length, which may be 0.
    fn drop_newline_at(&mut self, element: NodeId, start: usize) -> usize {
        let Some(len) = leading_newline(&self.assembly.target.markup[start..], Within::Text) else {
            return 0;
        };
        self.append_leaf(element, Kind::StrayNewline, start..start + len);
        len
    }

    /// The markup that the scanner has not reached.
    fn unread(&self) -> &str {
        &self.assembly.target.markup[self.scanner.position()..]
    }

    #[inline(always)]
    fn is_before_tag_or_comment(&self) -> bool {
        match self.unread().as_bytes() {
            [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic() => true,
            unread => unread.starts_with(b"<!--"),
        }
    }
}

/// Whether the open element is one in which the builder follows its body rules.
fn is_in_body_content(assembly: &Assembly) -> bool {
    let open = &assembly.target.nodes[assembly.open];
    Surroundings::empty()
        .of(open)
        .intersects(Surroundings::BODY_CONTENT)
}

/// Whether it is sure that neither this element nor any around it is a formatting element. That is
/// never sure once the adoption agency has moved elements.
fn is_outside_formatting(assembly: &Assembly, id: NodeId) -> bool {
    if assembly.adoptions > 0 {
        return false;
    }
    let surroundings = assembly.nesting(id).surroundings;
    !surroundings.contains(Surroundings::ONE_FORMATTING)
}
