//! Nests tokens as they are written. Nothing moves, so the nodes spell the source in order.
//!
//! The tree has one shape, but a template has one for each way through its branches. So the list of
//! open elements is put back at each `else`, and the branches' lists are merged at the block's end
//! (`branches.rs`). An element that is open on some way, though the tree has left it, is a *ghost*.
//! Tags that pair up on any way are *tied*, and an edit must then do the same to all of them. In
//!
//! ```text
//! {% if a %}<div id=x>{% else %}<div id=y>{% endif %}text</div>
//! ```
//!
//! `#x` ends at the `else` in the tree, `#y` holds the text and the end tag, and the two are tied.

use super::branches::Block;
use super::lexer::{Class, Lexed, Lexeme};
use crate::dom::Traits;
use crate::dom::options::Extent;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::template::structure::{Hazard, Structure};
use crate::dom::xml_rules;
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Span, Spelling};
use crate::handler::{Namespace, Result};
use crate::syntax::html::reference::{Within, leading_newline};
use crate::syntax::is_blank;
use crate::syntax::template::blocks::{Duty, Part};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Open,
    Ghost,
    /// Its end tag stood inside a control tag, which must end before the tree can leave it.
    Ended,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: NodeId,
    /// The name that its end tag has.
    pub key: Name,
    pub state: State,
    /// Whether an end tag seems to follow, going by names alone.
    pub has_end_tag: bool,
    /// Such as `c:if`.
    pub is_control: bool,
    /// The first node after the block that it was opened in, once it has outlived that.
    pub outlived: Option<NodeId>,
    /// Whether some way through that block opens nothing in its place.
    pub is_optional: bool,
}

pub(super) struct Nester<'a> {
    pub dom: &'a mut Dom,
    pub markup: &'a str,
    /// Where `markup` is in the DOM's text, unless it is the source.
    pub added_at: Option<u32>,
    pub root: NodeId,
    /// The node whose content the markup is.
    pub context: NodeId,
    pub parent: NodeId,
    /// In the order of their nodes.
    pub open: Vec<Entry>,
    pub blocks: Vec<Block>,
    pub structure: Structure,
    pub ties: Vec<(NodeId, NodeId)>,
    /// Where the token at hand starts.
    pub at: u32,
}

/// Builds the nodes under `root`. `context` is the node that they are meant for.
pub fn nest(
    dom: &mut Dom,
    (root, context): (NodeId, NodeId),
    markup: &str,
    added_at: Option<u32>,
    lexed: Lexed,
) -> Result<Structure> {
    let Lexed { tokens, parts, .. } = lexed;
    let keys = keys_of(dom, markup, &tokens);
    let (open, blocks, ties) = Default::default();
    let structure = Structure::of_parts(parts);
    let mut nester = Nester {
        dom,
        markup,
        added_at,
        root,
        context,
        parent: root,
        open,
        blocks,
        structure,
        ties,
        at: 0,
    };
    nester.dom.nodes_mut().reserve(tokens.len() + 4);
    nester.open.reserve(32);
    let mut next_part = 0;
    for (token, (key, has_end_tag)) in tokens.iter().zip(keys) {
        nester.at = token.range.start as u32;
        let first_part = next_part;
        while let Some(&part) = nester
            .structure
            .parts
            .get(next_part)
            .filter(|part| part.holder == nester.at)
        {
            nester.turn(part, token);
            next_part += 1;
        }
        nester.token(token, key, has_end_tag, next_part > first_part)?;
    }
    nester.at = markup.len() as u32;
    nester.close_from(0, |_| false);
    Ok(nester.finish())
}

/// Each tag's name, and whether a start tag has an end tag. That tells `<p><div></div></p>`, which
/// nests as written, from `<p><div></div>`, whose paragraph has ended.
fn keys_of(dom: &mut Dom, markup: &str, tokens: &[Lexeme]) -> Vec<(Name, bool)> {
    let (syntax, mut keys) = (
        dom.page().syntax,
        Vec::<(Name, bool)>::with_capacity(tokens.len()),
    );
    let (mut open, mut counts) = (
        Vec::with_capacity(32),
        vec![0u32; crate::dom::parts::known_names::KNOWN.len()],
    );
    for (index, token) in tokens.iter().enumerate() {
        let mut name = match token.class {
            Class::StartTag { name_end, .. } => token.range.start + 1..name_end,
            Class::EndTag { name_end } => token.range.start + 2..name_end,
            _ => {
                keys.push((Name::NONE, false));
                continue;
            }
        };
        let written = &markup[name.clone()];
        let is_short = |short: &&&str| {
            written
                .strip_prefix(**short)
                .is_some_and(|rest| rest.starts_with(':'))
        };
        if let Some(short) = syntax.language.short_end_tags.iter().find(is_short) {
            name.end = name.start + short.len();
        }
        let names = &mut dom.nodes_mut().names;
        let key = if token.known != Name::NONE {
            token.known
        } else if syntax.keeps_case(written) {
            names.intern(&markup[name])
        } else {
            names.intern_from_source(markup, name)
        };
        keys.push((key, false));
        counts.resize(counts.len().max(key.0 as usize + 1), 0);
        match token.class {
            Class::StartTag {
                closes_itself: false,
                ..
            } if syntax.is_xml || !key.has(Traits::VOID) => {
                open.push(index);
                counts[key.0 as usize] += 1;
            }
            Class::EndTag { .. } if counts[key.0 as usize] > 0 => {
                while let Some(start) = open.pop() {
                    counts[keys[start].0.0 as usize] -= 1;
                    if keys[start].0 == key {
                        keys[start].1 = true;
                        break;
                    }
                }
            }
            _ => {}
        }
    }
    keys
}

/// Whether a start tag ends an element whose own end tag is omitted.
pub fn ends(start_tag: Name, open: Name) -> bool {
    let is_section = matches!(start_tag, Name::TBODY | Name::THEAD | Name::TFOOT);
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
        Name::TR => is_section || start_tag == Name::TR,
        Name::TBODY | Name::THEAD | Name::TFOOT => is_section,
        Name::HEAD => start_tag != Name::NONE && !super::imply::belongs_in_head(start_tag),
        _ => false,
    }
}

impl Nester<'_> {
    fn span(&self, token: &Lexeme) -> Span {
        Span::new(token.range.clone()).shifted(self.added_at.unwrap_or(0))
    }

    pub fn next_node(&self) -> NodeId {
        NodeId::from_index(self.dom.nodes().len())
    }

    #[inline]
    fn append(&mut self, kind: Kind, token: &Lexeme, flags: Flags) -> Result<NodeId> {
        let keeps_space = self.blocks.last().is_some_and(|block| block.keeps_space);
        let flags = flags
            | if keeps_space {
                Flags::KEEPS_SPACE
            } else {
                Flags::empty()
            };
        let id = self.dom.push(ArenaNode {
            origin: self.at,
            flags,
            ..ArenaNode::new(kind, self.span(token))
        })?;
        self.dom.nodes_mut().link_last(self.parent, id);
        Ok(id)
    }

    fn token(&mut self, token: &Lexeme, key: Name, has_end_tag: bool, holds_part: bool) -> Result {
        let kind = match token.class {
            Class::StartTag {
                name_end,
                closes_itself,
            } => {
                let id = self.start_tag(
                    token,
                    &self.markup[token.range.start + 1..name_end],
                    key,
                    closes_itself,
                    has_end_tag,
                )?;
                if holds_part {
                    self.dom.nodes_mut()[id].flags |= Flags::HOLDS_PART;
                    self.warn_of(id, Hazard::Torn);
                }
                return Ok(());
            }
            Class::EndTag { name_end } => return self.end_tag(token, key, name_end),
            Class::Text(spelling) => return self.text(token, spelling),
            Class::Code => Kind::Code,
            Class::Comment => Kind::Comment,
            Class::Doctype => Kind::Doctype,
        };
        self.append(
            kind,
            token,
            if holds_part {
                Flags::HOLDS_PART
            } else {
                Flags::empty()
            },
        )?;
        self.check_depth()
    }

    fn text(&mut self, token: &Lexeme, spelling: Spelling) -> Result {
        let (parent, mut rest) = (&self.dom[self.parent], token.clone());
        if parent.first.is_none()
            && parent.is(Traits::EATS_NEWLINE)
            && !self.dom.page().syntax.is_xml
            && let Some(len) = leading_newline(&self.markup[token.range.clone()], Within::Raw)
        {
            rest.range.start += len;
            self.append(
                Kind::StrayNewline,
                &Lexeme {
                    range: token.range.start..rest.range.start,
                    ..*token
                },
                Flags::empty(),
            )?;
        }
        if rest.range.is_empty() {
            Ok(())
        } else {
            self.append(Kind::Text(spelling), &rest, Flags::empty())
                .map(drop)
        }
    }

    fn check_depth(&self) -> Result {
        let options = &self.dom.page().options;
        if self.open.len().max(self.blocks.len()) <= options.max_depth {
            return Ok(());
        }
        Err(options.too_deep().at(self
            .dom
            .source_map()
            .position(self.at as usize)
            .filter(|_| self.added_at.is_none())))
    }

    fn start_tag(
        &mut self,
        token: &Lexeme,
        written: &str,
        key: Name,
        closes_itself: bool,
        has_end_tag: bool,
    ) -> Result<NodeId> {
        let syntax = self.dom.page().syntax;
        if !syntax.is_xml {
            self.end_omitted(key);
        }
        let outer = if self.parent == self.root {
            self.context
        } else {
            self.parent
        };
        let is_top =
            outer == NodeId::ROOT && !matches!(self.dom.page().options.extent, Extent::Inside(_));
        let is_plain = (is_top || self.dom[outer].html_name() != Name::NONE)
            && !matches!(key, Name::SVG | Name::MATH);
        let namespace = if is_plain {
            Namespace::Html
        } else {
            self.dom.namespace_within(outer, written)
        };
        let is_key =
            namespace == Namespace::Html && self.dom.nodes().names.text(key).len() == written.len();
        let name = if is_key || key.known_text().is_some() {
            key
        } else {
            self.dom.intern(namespace, written)
        };
        let is_generic = syntax.is_xml
            && xml_rules::is_generic_within(
                self.dom,
                outer,
                written,
                &self.markup[token.range.clone()],
            );
        let own_flags = if closes_itself {
            Flags::SELF_CLOSED
        } else {
            Flags::empty()
        } | if is_generic {
            Flags::GENERIC
        } else {
            Flags::empty()
        };
        let node = self.append(Kind::Element, token, own_flags)?;
        let element = &mut self.dom.nodes_mut()[node];
        (element.name, element.namespace) = (name, namespace);
        // As in `<{{ address }}>`.
        let is_no_tag = !has_end_tag
            && !syntax.is_xml
            && !written.starts_with(|c: char| c.is_ascii_alphabetic());
        if is_no_tag {
            self.warn_of(node, Hazard::Unended);
        } else if !closes_itself && (syntax.is_xml || !key.has(Traits::VOID)) {
            let is_control = syntax.language.has_control_tags && written.contains(':');
            self.open.push(Entry {
                node,
                key,
                state: State::Open,
                has_end_tag,
                is_control,
                outlived: None,
                is_optional: false,
            });
            self.parent = node;
        }
        self.check_depth().map(|()| node)
    }

    fn end_omitted(&mut self, start_tag: Name) {
        let is_passed = |entry: &&Entry| {
            let is_boundary = matches!(
                entry.key,
                Name::TABLE | Name::UL | Name::OL | Name::DL | Name::SELECT | Name::TEMPLATE
            );
            !entry.has_end_tag && entry.key.known_text().is_some() && !is_boundary
        };
        let passed = self.open.iter().rev().take_while(is_passed).enumerate();
        if let Some((above, _)) = passed
            .filter(|(_, entry)| ends(start_tag, entry.key))
            .last()
        {
            self.close_from(self.open.len() - 1 - above, |_| false);
        }
    }

    fn end_tag(&mut self, token: &Lexeme, key: Name, name_end: usize) -> Result {
        let Some(index) = self
            .open
            .iter()
            .rposition(|entry| entry.key == key && entry.state != State::Ended)
        else {
            let last = self.dom[self.parent].last.filter(|&last| {
                let node = &self.dom[last];
                node.html_name() == key
                    && node.is(Traits::VOID)
                    && node.end_tag.is_empty()
                    && !self.dom.page().syntax.is_xml
            });
            match last {
                Some(void) => self.dom.nodes_mut()[void].end_tag = self.span(token),
                None => drop(self.append(Kind::StrayEndTag, token, Flags::empty())?),
            }
            return Ok(());
        };
        let entry = self.open[index];
        let is_in_control = self.open[index + 1..].iter().any(|above| above.is_control);
        let last_block = self.blocks.last().map(|block| block.first_node);
        let is_in_later_block = |entry: &Entry| last_block.is_some_and(|first| first > entry.node);
        if name_end + 1 < token.range.end
            && self.markup[name_end..token.range.end]
                .bytes()
                .any(|byte| !byte.is_ascii_whitespace() && byte != b'>')
        {
            self.warn_of(entry.node, Hazard::CodedName);
        }
        if entry.state == State::Ghost {
            self.open.remove(index);
            let far = self.append(Kind::StrayEndTag, token, Flags::empty())?;
            self.ties.push((entry.node, far));
        } else if is_in_control && !entry.is_control {
            self.open[index].state = State::Ended;
            self.warn_of(entry.node, Hazard::Unended);
            return self
                .append(Kind::StrayEndTag, token, Flags::empty())
                .map(drop);
        } else {
            self.close_from(index + 1, |above| {
                entry.is_control || above.outlived.is_some() && is_in_later_block(above)
            });
            self.open.remove(index);
            self.dom.nodes_mut()[entry.node].end_tag = self.span(token);
            self.leave(entry.node);
            if entry.is_control {
                self.leave_control(index);
            }
        }
        if !is_in_control && !is_in_later_block(&entry) {
            self.share_end_tag(entry, index);
        }
        Ok(())
    }

    pub fn leave(&mut self, node: NodeId) {
        self.parent = self.dom[node].parent.unwrap_or(self.root);
    }

    pub fn warn_of(&mut self, node: NodeId, hazard: Hazard) {
        self.structure.note(&mut self.dom.nodes_mut()[node], hazard);
    }

    /// Leaves the open elements from `index` on, which have met no end tag. Those that `stays`
    /// accepts remain as ghosts.
    pub fn close_from(&mut self, index: usize, stays: impl Fn(&Entry) -> bool) {
        for at in (index..self.open.len()).rev() {
            let entry = self.open[at];
            let node = self.dom[entry.node];
            let may_omit = node.is(Traits::OPTIONAL_END) && !self.dom.page().syntax.is_xml;
            if entry.state != State::Ghost {
                self.leave(entry.node);
                if may_omit {
                    self.give_up_foreign_code(entry.node);
                }
            }
            if entry.state != State::Ended && stays(&entry) {
                self.open[at].state = State::Ghost;
                self.warn_of(entry.node, Hazard::EndsLater);
                continue;
            }
            self.open.remove(at);
            let spills = entry
                .outlived
                .zip(self.dom[entry.node].last)
                .is_some_and(|(after, last)| last >= after);
            if node.end_tag.is_empty() && (!may_omit || spills) {
                self.warn_of(entry.node, Hazard::Unended);
            }
        }
    }

    /// In `{% for %}<li>a{% endfor %}`, the item ends before the `endfor`, which is not its own.
    fn give_up_foreign_code(&mut self, element: NodeId) {
        let (nodes, start) = (self.dom.nodes(), self.dom[element].origin);
        let is_foreign = |part: &Part| part.first < start || part.last >= self.at;
        let trailing = std::iter::successors(nodes[element].last, |&id| nodes[id].previous);
        let foreign = trailing
            .take_while(|&id| is_filler(self.dom, id))
            .filter(|&id| self.structure.parts_of(&nodes[id]).iter().any(is_foreign));
        let mut next = foreign.last();
        while let Some(id) = next {
            next = self.dom[id].next;
            self.dom.nodes_mut().unlink(id);
            self.dom.nodes_mut().link_last(self.parent, id);
        }
    }

    fn turn(&mut self, part: Part, token: &Lexeme) {
        match part.duty {
            Duty::Open => self.open_block(&self.markup[token.range.clone()]),
            Duty::Divide(is_last) => self.divide_block(is_last),
            Duty::Close => self.close_block(),
        }
    }

    fn outlives_its_branch(&self, id: NodeId) -> bool {
        let nodes = self.dom.nodes();
        let mut parts = nodes
            .children(id)
            .flat_map(|child| self.structure.parts_of(&nodes[child]));
        let is_cut_off = nodes[id].is_element()
            && nodes[id].end_tag.is_empty()
            && nodes[id].next.is_some_and(|next| {
                self.structure
                    .parts_of(&nodes[next])
                    .iter()
                    .any(|part| matches!(part.duty, Duty::Divide(_)))
            });
        is_cut_off || parts.any(|part| part.first < nodes[id].origin)
    }

    fn finish(mut self) -> Structure {
        self.structure.tie(self.dom.nodes_mut(), &self.ties);
        if self.added_at.is_some() {
            // Inserted markup is taken as it is given, and has no place in the source.
            for id in (self.root.index() + 1..self.dom.nodes().len()).map(NodeId::from_index) {
                let fragile = if self.outlives_its_branch(id) {
                    Flags::FRAGILE
                } else {
                    Flags::empty()
                };
                let node = &mut self.dom.nodes_mut()[id];
                node.origin = NO_ORIGIN;
                node.flags = node.flags & !(Flags::HOLDS_PART | Flags::FRAGILE) | fragile;
            }
        }
        self.structure
    }
}

/// Whether a node can stand anywhere, even between the rows of a table.
pub fn is_filler(dom: &Dom, id: NodeId) -> bool {
    matches!(dom[id].kind, Kind::Code | Kind::Comment)
        || dom[id].is_text() && is_blank(dom.spelled(id))
}
