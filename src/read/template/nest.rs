//! Nests tokens as they are written. Nothing moves, so the nodes spell the source in order.
//!
//! This file walks the tokens. It hands tags to `tags.rs`, and the statements that open, divide or
//! close a block to `branches.rs`. Read `open.rs` first: it has their state, and explains ways,
//! ghosts and ties.

use super::lexer::{Borders, Class, Lexed, Lexeme};
use super::name_match::{NameMatch, match_names};
use super::open::{Destination, Nester};
use super::tags::StartTag;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::template::structure::{Hazard, Structure};
use crate::dom::{Dom, Flags, Kind, NodeId, Spelling, Traits};
use crate::handler::Result;
use crate::syntax::html::reference::{Within, leading_newline};
use crate::syntax::template::blocks::{Duty, Part};
use std::ops::Range;

/// Builds the nodes of `markup`, and gives what the tree cannot show of its blocks and ties.
pub(super) fn nest(
    dom: &mut Dom,
    destination: Destination,
    markup: &str,
    lexed: Lexed,
) -> Result<Structure> {
    let Lexed {
        tokens,
        parts,
        borders,
        ..
    } = lexed;
    let name_matches = match_names(dom, markup, &tokens, &borders);
    let mut borders = Borders::new(&borders);
    // Each token makes about one node, and a few elements may be implied afterwards.
    dom.nodes_mut().reserve(tokens.len() + 4);
    let mut nester = Nester::new(dom, destination, markup, parts);

    // The parts of blocks are in the order of the tokens that hold them, and one token can hold
    // several, as `<% end; if a %>` does. They take effect before the token's own node is made.
    let mut next_part = 0;
    for (index, (token, name_match)) in tokens.iter().zip(name_matches).enumerate() {
        nester.token_start = token.range.start as u32;
        while let Some(crossing) = borders.cross_before(index) {
            nester.cross(crossing)?;
        }
        let mut holds_part = false;
        while let Some(&part) = nester.structure.parts.get(next_part)
            && part.holder == nester.token_start
        {
            nester.apply_part(part, token);
            holds_part = true;
            next_part += 1;
        }
        nester.add_token(token, name_match, holds_part)?;
    }

    nester.token_start = markup.len() as u32;
    while let Some(crossing) = borders.cross_before(tokens.len()) {
        nester.cross(crossing)?;
    }
    nester.close_from(0);
    nester.finish()
}

impl Nester<'_> {
    fn apply_part(&mut self, part: Part, holder: &Lexeme) {
        match part.duty {
            Duty::Open => self.open_block(&self.markup[holder.range.clone()]),
            Duty::Divide { is_else } => self.divide_block(is_else),
            Duty::Close => self.close_block(),
        }
    }

    /// Adds a token to the tree. `holds_part` says that it is, or has in it, a piece of a block
    /// whose other pieces are in other tokens. The lexer never says so of text or of an end tag.
    fn add_token(&mut self, token: &Lexeme, name_match: NameMatch, holds_part: bool) -> Result {
        let range = &token.range;
        match token.class {
            Class::StartTag {
                name_end,
                closes_itself,
            } => {
                let element = self.add_start_tag(&StartTag {
                    range,
                    name: &self.markup[range.start + "<".len()..name_end],
                    key: name_match.key,
                    has_end_tag: name_match.has_end_tag,
                    closes_itself,
                })?;
                // As in `<a {% if b %}>…{% endif %}`, the block crosses the edge of the tag.
                if holds_part {
                    self.dom.nodes_mut()[element].flags |= Flags::HOLDS_PART;
                    self.note_hazard(element, Hazard::Torn);
                }
                Ok(())
            }
            Class::EndTag { name_end } => self.add_end_tag(range, name_match.key, name_end),
            Class::Text(spelling) => self.add_text(range.clone(), spelling),
            Class::Code => self.add_leaf(Kind::Code, range, holds_part),
            Class::Comment => self.add_leaf(Kind::Comment, range, holds_part),
            Class::Doctype => self.add_leaf(Kind::Doctype, range, holds_part),
        }
    }

    fn add_leaf(&mut self, kind: Kind, range: &Range<usize>, holds_part: bool) -> Result {
        let mut flags = Flags::empty();
        flags.set(Flags::HOLDS_PART, holds_part);
        self.append(kind, range, flags)?;
        self.check_depth()
    }

    /// A browser drops a line end right after `<pre>` or `<textarea>`. That line end becomes a
    /// stray, so that it is no part of the text and is still written back.
    fn add_text(&mut self, mut range: Range<usize>, spelling: Spelling) -> Result {
        let parent = &self.dom[self.parent];
        let drops_newline = parent.first.is_none()
            && parent.is(Traits::EATS_NEWLINE)
            && !self.is_xml()
            && !self.syntax.language.nests_strictly;
        if drops_newline
            && let Some(len) = leading_newline(&self.markup[range.clone()], Within::Raw)
        {
            let newline = range.start..range.start + len;
            self.append(Kind::StrayNewline, &newline, Flags::empty())?;
            range.start = newline.end;
        }
        if !range.is_empty() {
            self.append(Kind::Text(spelling), &range, Flags::empty())?;
        }
        Ok(())
    }

    /// Makes groups of the ties, and takes lifted code out of its tags, once all tokens are in the
    /// tree.
    fn finish(mut self) -> Result<Structure> {
        for &element in &self.with_lifted_code {
            let tag = self.dom[element].span;
            self.structure.note_whole_tag(element, tag);
            self.dom.put_placeholders_in(element)?;
        }
        self.structure.tie(self.dom.nodes_mut(), &self.ties);
        if self.destination.added_at.is_some() {
            self.forget_origins();
        }
        Ok(self.structure)
    }

    /// Inserted markup is taken as it is given, and has no place in the source. So its nodes lose
    /// their origins, and the flags that send an edit to look an origin up in the page's structure.
    /// Only an element that outlives its branch stays fragile.
    fn forget_origins(&mut self) {
        for id in self.dom.nodes().ids_after(self.destination.root) {
            // This looks only at the node and at later ones, which still have their origins.
            let is_fragile = self.outlives_its_branch(id);
            let node = &mut self.dom.nodes_mut()[id];
            node.origin = NO_ORIGIN;
            node.flags.remove(Flags::HOLDS_PART);
            node.flags.set(Flags::FRAGILE, is_fragile);
        }
    }

    /// Whether an element is still open at the end of the branch that it starts in. In
    /// `{% if a %}<b>{% else %}<i>{% endif %}`, both are: the `else` cuts `b` off, and `i` holds
    /// the `endif` of a block that started before it.
    fn outlives_its_branch(&self, id: NodeId) -> bool {
        let nodes = self.dom.nodes();
        let node = &nodes[id];
        let parts_of = |holder: NodeId| self.structure.parts_of(&nodes[holder]);

        let is_divider = |part: &Part| matches!(part.duty, Duty::Divide { .. });
        let is_cut_off = node.is_element()
            && node.end_tag.is_empty()
            && node
                .next
                .is_some_and(|next| parts_of(next).iter().any(is_divider));
        if is_cut_off {
            return true;
        }
        let mut parts_inside = nodes.children(id).flat_map(parts_of);
        parts_inside.any(|part| part.opener_holder < node.origin)
    }
}
