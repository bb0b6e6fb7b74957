//! Keeps well-nested content away from the tree builder.
//!
//! Once the scanner is fast, most of the time goes to the builder's dispatch of each token. But
//! in a page's body, most elements that are opened and closed in order leave the builder exactly
//! as they found it. So those are linked here, and *held* back from it.
//!
//! Invariant: the builder, once told of the held elements, is in the state that it would have if
//! it had seen every token. That holds because an element is only taken if the body rules do nothing
//! for it but push it (`only_pushes`), and its end tag only if that pops just that element. At any
//! other token the driver replays the held start tags, and the builder decides.
//!
//! ```text
//! <div><b>a</b><p>b<table>
//!   <div> <b> a </b> <p> b    are linked here; div and p are still held
//!   <table>                   may close the p, so the builder gets <div>, <p> and then <table>
//! ```
//!
//! Every rule of recovery thus stays html5ever's, and the property tests compare the two paths.

use super::assembly::{Assembly, PendingSource, Surroundings};
use super::scanner::Token;
use crate::dom::Traits;
use crate::dom::{Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Namespace;
use std::ops::Range;

/// What is known of the builder's state.
#[derive(Default)]
pub struct Shortcut {
    /// The open elements that the builder has not been told of, outermost first.
    pub held: Vec<NodeId>,
    /// Whether the builder is in its body rules, with no formatting element waiting to be reopened.
    is_settled: bool,
    /// Until then, text has the side effect of ruling out a frameset.
    has_body_content: bool,
    /// From `</body>` until words bring the builder back, it may put comments elsewhere.
    is_after_body: bool,
    /// White space after a frameset can reopen formatting elements, in which the body rules do not hold.
    has_frameset: bool,
}

impl Shortcut {
    /// Notes that the builder put text into the open element. It reopens formatting before it does.
    pub fn note_text(&mut self, assembly: &Assembly, is_space: bool) {
        self.has_body_content |= !is_space;
        self.is_settled = holds_body_content(assembly);
        self.is_after_body &= is_space || !self.is_settled;
    }

    /// Notes a start tag that the builder was given while `before` was open.
    pub fn note_start_tag(&mut self, assembly: &Assembly, name: Name, before: NodeId) {
        let (open, node) = (assembly.open, &assembly.target.nodes[assembly.open]);
        let closed_nothing = open == before || node.parent == Some(before);
        // A cell hides the formatting outside it.
        let is_new_cell = matches!(name, Name::TD | Name::TH) && node.name == name && open != before;
        self.has_frameset |= node.html_name() == Name::FRAMESET;
        self.has_body_content |= name == Name::BODY && node.name == name && open != before;
        self.is_settled = holds_body_content(assembly) && (self.is_settled && closed_nothing || is_new_cell);
    }

    /// Notes an end tag that the builder was given while `before` was open.
    pub fn note_end_tag(&mut self, assembly: &Assembly, name: Name, before: NodeId) {
        self.is_after_body |= matches!(name, Name::BODY | Name::HTML);
        let closed = &assembly.target.nodes[before];
        let closed_just_that = closed.name == name && closed.parent == Some(assembly.open);
        self.is_settled &= closed_just_that
            && !name.has(Traits::TABLE_PART | Traits::OWN_RULES)
            && assembly.adoptions == 0
            && holds_body_content(assembly);
    }

    /// Tells whether it took the token, which is `assembly.token`.
    #[inline]
    pub fn take(&mut self, assembly: &mut Assembly, token: Token, range: Range<usize>) -> bool {
        if !self.is_settled || !self.has_body_content || self.is_after_body || self.has_frameset {
            return false;
        }
        let kind = match token {
            Token::Text { is_cut: false } => Kind::Text(Spelling::Data),
            Token::Comment { is_cut: false } => Kind::Comment,
            Token::StartTag { name_end, .. } => return self.open(assembly, range.start + 1..name_end),
            Token::EndTag { name_end } => return self.close(assembly, range.start + 2..name_end),
            _ => return false,
        };
        let leaf = assembly.create(PendingSource { kind, range, flags: Flags::empty() });
        assembly.target.nodes.link_last(assembly.open, leaf);
        true
    }

    #[inline]
    fn open(&mut self, assembly: &mut Assembly, written: Range<usize>) -> bool {
        let (name, parent) = (assembly.intern(written), assembly.open);
        if !only_pushes(
            name,
            assembly.target.nodes[parent].name,
            assembly.surroundings(parent),
            assembly.adoptions > 0,
        ) {
            return false;
        }
        let element = assembly.create_element(name, Namespace::Html, None);
        assembly.claim(element);
        assembly.target.nodes.link_last(parent, element);
        assembly.enter(parent, element);
        if name.has(Traits::VOID) {
            assembly.open = parent;
        } else {
            self.held.push(element);
        }
        true
    }

    #[inline]
    fn close(&mut self, assembly: &mut Assembly, written: Range<usize>) -> bool {
        let Some(&element) = self.held.last() else { return false };
        let name = assembly.intern(written);
        let node = &assembly.target.nodes[element];
        let (true, Some(parent)) = (node.name == name, node.parent) else { return false };
        assembly.close(name, parent);
        self.held.pop();
        true
    }
}

/// Whether the open element is one in which the builder follows its body rules.
fn holds_body_content(assembly: &Assembly) -> bool {
    let name = assembly.target.nodes[assembly.open].html_name();
    let has_own_mode = matches!(
        name,
        Name::NONE | Name::HTML | Name::HEAD | Name::TEMPLATE | Name::FRAMESET | Name::COLGROUP
    );
    !has_own_mode
        && !name.has(Traits::RAW | Traits::RCDATA)
        && !assembly.target.nodes[assembly.open].fosters()
}

/// Whether the body rules do nothing for this start tag but insert its element.
#[inline]
fn only_pushes(name: Name, parent: Name, around: Surroundings, has_mended_formatting: bool) -> bool {
    let special = Traits::VOID
        | Traits::RAW
        | Traits::RCDATA
        | Traits::EATS_NEWLINE
        | Traits::TABLE_PART
        | Traits::BLOCK
        | Traits::UNRENDERED
        | Traits::OPTIONAL_END
        | Traits::OWN_RULES;
    match name {
        _ if !name.has(special | Traits::FORMATTING | Traits::CLOSES_P) => true,
        Name::BR | Name::IMG | Name::WBR | Name::META | Name::LINK | Name::SOURCE => true,
        Name::P => !around.has_paragraph,
        Name::LI => !around.has_paragraph && matches!(parent, Name::UL | Name::OL),
        Name::DT | Name::DD => !around.has_paragraph && parent == Name::DL,
        _ if name.has(special) => false,
        // A link closes an open link, and a fourth equal formatting element makes the builder forget the first.
        _ if name.has(Traits::FORMATTING) => {
            !has_mended_formatting && around.formatting < 3 && !(name == Name::A && around.has_link)
        }
        _ => !(around.has_paragraph || name.has(Traits::HEADING) && parent.has(Traits::HEADING)),
    }
}
