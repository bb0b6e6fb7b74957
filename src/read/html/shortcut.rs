//! Keeps well-nested content away from the tree builder.
//!
//! Once the scanner is fast, most of the time goes to the builder's dispatch of each token. But
//! in a page's body, most elements that are opened and closed in order leave the builder exactly
//! as they found it. So those are linked here, and *held* back from it.
//!
//! Invariant: the builder, once told of the held elements, is in the state that it would have if
//! it had seen every token. That holds because an element is only taken if the builder would do
//! nothing for it but open it (`nesting.rs`), and its end tag only if that closes just that element.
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
//! A node that is taken from its start to its end is flagged `NEUTRAL`.

use super::assembly::{Assembly, Standing};
use super::nesting::Surroundings;
use super::scanner::{Scanner, Token};
use crate::dom::{ArenaNode, Flags, Kind, Name, NodeId, Span, Spelling, Traits};
use crate::handler::Namespace;
use crate::syntax::html::reference::{Within, leading_newline};
use std::ops::Range;

/// An open element.
#[derive(Clone, Copy)]
pub struct Held {
    pub id: NodeId,
    name: Name,
    pub standing: Standing,
}

/// What is known of the builder's state.
#[derive(Default)]
pub struct Shortcut {
    /// The open elements that the builder has not been told of, outermost first.
    pub held: Vec<Held>,
    /// Whether the builder is in its body rules, with no formatting element waiting to be reopened.
    is_settled: bool,
    /// From `</body>` until words bring the builder back, it may put comments elsewhere.
    is_after_body: bool,
    /// Until the builder has seen a formatting element, none can be waiting.
    has_formatting: bool,
}

impl Shortcut {
    /// Notes that the builder put text into the open element. It reopens formatting before it does.
    pub fn note_text(&mut self, assembly: &Assembly, is_space: bool) {
        self.is_settled = holds_body_content(assembly);
        self.is_after_body &= is_space || !self.is_settled;
    }

    /// Notes a start tag that the builder was given while `before` was open.
    pub fn note_start_tag(&mut self, assembly: &Assembly, name: Name, before: NodeId) {
        let (open, node) = (assembly.open, &assembly.target.nodes[assembly.open]);
        let closed_no_formatting =
            open == before || node.parent == Some(before) || is_unformatted(assembly, before);
        // A cell hides the formatting outside it.
        let is_new_cell =
            matches!(name, Name::TD | Name::TH) && node.html_name() == name && open != before;
        self.has_formatting |= name.has(Traits::FORMATTING);
        self.is_settled = holds_body_content(assembly)
            && (self.is_settled && closed_no_formatting || is_new_cell);
    }

    /// Notes that the builder has been told of the held elements, of which there were some.
    pub fn note_replay(&mut self, assembly: &Assembly) {
        self.is_settled = holds_body_content(assembly);
        self.has_formatting |= !is_unformatted(assembly, assembly.open);
    }

    /// Notes an end tag that the builder was given while `before` was open.
    pub fn note_end_tag(&mut self, assembly: &Assembly, name: Name, before: NodeId) {
        self.is_after_body |= matches!(name, Name::BODY | Name::HTML);
        let closed = &assembly.target.nodes[before];
        let closed_just_that = closed.name == name && closed.parent == Some(assembly.open);
        // These can uncover formatting that was waiting outside a cell, an object or the like.
        let may_uncover = name.has(Traits::TABLE_PART | Traits::OWN_RULES)
            || matches!(name, Name::TABLE | Name::TEMPLATE);
        self.is_settled &= (closed_just_that || is_unformatted(assembly, before))
            && !may_uncover
            && assembly.adoptions == 0
            && holds_body_content(assembly);
    }

    /// The builder's open element, if the builder is sure to follow the rules of `nesting.rs` in it.
    #[inline]
    pub fn start(&self, assembly: &Assembly) -> Option<Held> {
        let (id, node) = (assembly.open, &assembly.target.nodes[assembly.open]);
        let Standing { depth, around } = assembly.standing(id);
        let mut around = around.of(node);
        let is_sure = if around.intersects(Surroundings::BODY_CONTENT) {
            self.is_settled || !self.has_formatting
        } else {
            around.intersects(Surroundings::HEAD | Surroundings::TABLE_PARTS)
                && assembly.queue.is_empty()
        };
        if assembly.outcome.is_reordered {
            around |= Surroundings::TABLE_RULES;
        }
        if assembly.adoptions > 0 {
            around |= Surroundings::THREE_FORMATTING;
        }
        (is_sure && !self.is_after_body).then_some(Held {
            id,
            name: Name::NONE,
            standing: Standing { depth, around },
        })
    }

    /// Takes tokens inside `base` for as long as it can, and gives the first that it cannot.
    pub fn run(
        &mut self,
        base: Held,
        assembly: &mut Assembly,
        scanner: &mut Scanner,
    ) -> Option<(Token, Range<usize>)> {
        let mut run = Run {
            open: base,
            outer: &mut self.held,
            assembly,
            scanner: *scanner,
        };
        let refused = run.take_all();
        let open = run.open;
        (assembly.open, *scanner) = (open.id, run.scanner);
        if !self.held.is_empty() {
            self.held.remove(0);
            self.held.push(open);
        }
        refused
    }
}

/// One stretch of tokens that the builder does not see.
struct Run<'r, 'a, 's> {
    open: Held,
    /// The elements around the open one, from the builder's.
    outer: &'r mut Vec<Held>,
    assembly: &'r mut Assembly<'a>,
    scanner: Scanner<'s>,
}

impl Run<'_, '_, '_> {
    #[inline(always)]
    fn take_all(&mut self) -> Option<(Token, Range<usize>)> {
        let markup = self.assembly.target.markup.as_bytes();
        loop {
            let (
                nodes,
                Held {
                    id,
                    standing: Standing { around, .. },
                    ..
                },
            ) = (&self.assembly.target.nodes, self.open);
            let (token, range) = self
                .scanner
                .next(|| nodes[id].namespace != Namespace::Html && nodes[id].is_element())?;
            match token {
                Token::Text { is_cut: false }
                    if around.admit_text(&markup[range.clone()]) && !self.text_may_go_on() =>
                {
                    self.leaf(id, Kind::Text(Spelling::Data), range)
                }
                Token::StartTag {
                    name_end,
                    closes_itself,
                } if self.start_tag(range.clone(), name_end, closes_itself) => {}
                Token::EndTag { name_end } if self.end_tag(range.clone(), name_end) => {}
                Token::Comment { is_cut: false } if around.admit_comment() => {
                    self.leaf(id, Kind::Comment, range)
                }
                _ => return Some((token, range)),
            }
        }
    }

    #[inline(always)]
    fn node(&self, kind: Kind, range: Range<usize>) -> ArenaNode {
        let origin = self.assembly.origin(range.start);
        ArenaNode {
            origin,
            flags: Flags::NEUTRAL,
            ..ArenaNode::new(kind, self.assembly.span(range))
        }
    }

    #[inline(always)]
    fn leaf(&mut self, parent: NodeId, kind: Kind, range: Range<usize>) {
        let node = self.node(kind, range);
        self.assembly.target.nodes.append(parent, node);
    }

    #[inline(always)]
    fn start_tag(&mut self, range: Range<usize>, name_end: usize, closes_itself: bool) -> bool {
        let (name, Standing { depth, around }) = (
            self.assembly.intern(range.start + 1..name_end),
            self.open.standing,
        );
        let Some(namespace) = around.admit(name) else {
            return false;
        };
        // The builder's path reports the limits.
        self.assembly.check_growth(range.end);
        if depth as usize >= self.assembly.target.options.max_depth || self.assembly.error.is_some()
        {
            return false;
        }
        let mut node = ArenaNode {
            name,
            namespace,
            ..self.node(Kind::Element, range)
        };
        if node.is(Traits::RAW | Traits::RCDATA) {
            return self.raw_element(node);
        }
        if name == Name::PRE && self.rest().starts_with("</>") {
            return false;
        }
        if closes_itself && namespace != Namespace::Html {
            node.flags |= Flags::SELF_CLOSED;
        }
        let id = self.assembly.target.nodes.append(self.open.id, node);
        if !node.is(Traits::VOID) && !node.has(Flags::SELF_CLOSED) {
            let standing = Standing {
                depth: depth + 1,
                around: around.inside(name, namespace),
            };
            self.outer.push(std::mem::replace(
                &mut self.open,
                Held { id, name, standing },
            ));
        }
        if name == Name::PRE {
            let len = self.dropped_newline(id, self.scanner.position());
            self.scanner.skip(len);
        }
        true
    }

    /// In a table, white space goes with any word that comes before the next tag or comment.
    #[inline(always)]
    fn text_may_go_on(&self) -> bool {
        let is_tag = |rest: &[u8]| matches!(rest, [b'<', b'/', letter, ..] | [b'<', letter, ..] if letter.is_ascii_alphabetic());
        self.open
            .standing
            .around
            .intersects(Surroundings::TABLE_PARTS)
            && !is_tag(self.rest().as_bytes())
            && !self.rest().starts_with("<!--")
    }

    fn rest(&self) -> &str {
        &self.assembly.target.markup[self.scanner.position()..]
    }

    /// Keeps a line end at `start` as a stray, and tells its length.
    fn dropped_newline(&mut self, element: NodeId, start: usize) -> usize {
        let newline = leading_newline(&self.assembly.target.markup[start..], Within::Text);
        newline
            .inspect(|len| self.leaf(element, Kind::StrayNewline, start..start + len))
            .unwrap_or(0)
    }

    /// Takes the element whole, if it has an end tag.
    fn raw_element(&mut self, node: ArenaNode) -> bool {
        let mut ahead = self.scanner;
        let mut text = ahead.raw_text(node.name.known_text().unwrap_or_default());
        let Some((Token::EndTag { .. }, end_tag)) = ahead.next(|| false) else {
            return false;
        };
        self.scanner = ahead;
        let end_tag: Span = self.assembly.span(end_tag);
        let id = self
            .assembly
            .target
            .nodes
            .append(self.open.id, ArenaNode { end_tag, ..node });
        if node.is(Traits::EATS_NEWLINE) {
            text.start += self.dropped_newline(id, text.start);
        }
        if !text.is_empty() {
            self.leaf(
                id,
                Kind::Text(if node.is(Traits::RCDATA) {
                    Spelling::Rcdata
                } else {
                    Spelling::Raw
                }),
                text,
            );
        }
        true
    }

    #[inline(always)]
    fn end_tag(&mut self, range: Range<usize>, name_end: usize) -> bool {
        // The builder's own element has no name here, so it is never closed.
        if self.assembly.intern(range.start + 2..name_end) != self.open.name {
            return false;
        }
        let Some(outer) = self.outer.pop() else {
            return false;
        };
        let end_tag = self.assembly.span(range);
        self.assembly.target.nodes[self.open.id].end_tag = end_tag;
        self.open = outer;
        true
    }
}

/// Whether the open element is one in which the builder follows its body rules.
fn holds_body_content(assembly: &Assembly) -> bool {
    Surroundings::empty()
        .of(&assembly.target.nodes[assembly.open])
        .intersects(Surroundings::BODY_CONTENT)
}

/// Whether neither this element nor any around it is a formatting element.
fn is_unformatted(assembly: &Assembly, id: NodeId) -> bool {
    assembly.adoptions == 0
        && !assembly
            .standing(id)
            .around
            .contains(Surroundings::ONE_FORMATTING)
}
