//! Text in a template or in XML. Code that the user writes in it becomes nodes of its own.

use super::create::check_text;
use super::edit::Holds;
use super::structure::refusal;
use super::{ArenaNode, Dom, Flags, Kind, NodeId, Spelling};
use crate::handler::Result;
use crate::handler::host::Place;
use crate::syntax::escape::Target;
use crate::syntax::language::places;
use crate::syntax::literal::{self, Author, Stretch, stretches};
use crate::syntax::xml;

impl Dom {
    /// Who writes the next text or value: `user`, unless it comes from data.
    pub(super) fn author<'a>(&'a self, user: Author<'a>) -> Author<'a> {
        self.edits.words_around_data.as_deref().map_or(user, Author::Data)
    }

    fn stretches_of<'t>(
        &self,
        text: &'t str,
        holder: NodeId,
        old: &[Stretch],
        user: Author,
    ) -> Result<Vec<Stretch<'t>>> {
        check_text(text)?;
        self.check_xml(xml::fault_in_characters, text)?;
        let place = if self.holds(holder) == Holds::Raw { places::RAW } else { places::TEXT };
        Ok(stretches(self.page.syntax.language, text, place, |code| self.author(user).means(code, old)))
    }

    fn create_stretches(&mut self, stretches: &[Stretch]) -> Result<NodeId> {
        let fragment = self.create_fragment()?;
        for stretch in stretches {
            let node = match *stretch {
                Stretch::Literal("") => continue,
                Stretch::Literal(text) => self.create_text(text, Spelling::Data)?,
                Stretch::Code(code) => {
                    let span = self.text.add(&self.with_line_ends(code))?;
                    self.push(ArenaNode::new(Kind::Code, span))?
                }
            };
            self.nodes.link_last(fragment, node);
        }
        Ok(fragment)
    }

    /// A detached text, or a fragment if the text holds code.
    pub(crate) fn create_text_with_code(&mut self, text: &str) -> Result<NodeId> {
        if !self.page.syntax.is_written() {
            return self.create_text(text, Spelling::Data);
        }
        match self.stretches_of(text, NodeId::ROOT, &[], Author::UserAsText)?.as_slice() {
            [_] => self.create_text(text, Spelling::Data),
            stretches => self.create_stretches(stretches),
        }
    }

    pub(super) fn set_written_text(&mut self, id: NodeId, text: &str) -> Result {
        let node = self.nodes[id];
        let leaves: Vec<_> =
            self.nodes.subtree(id).filter(|&inner| self.nodes[inner].is_text_or_code()).collect();
        let stretch = |&leaf: &NodeId| match self.nodes[leaf].kind {
            Kind::Code => Stretch::Code(self.spelled(leaf)),
            _ => Stretch::Literal(self.spelled(leaf)),
        };
        let holder = if node.is_text() { node.parent.unwrap_or(id) } else { id };
        let new =
            self.stretches_of(text, holder, &leaves.iter().map(stretch).collect::<Vec<_>>(), Author::User)?;
        match (node.kind, &new[..]) {
            (Kind::Code, _) => Err(refusal("it would change code").at(self.position(id))),
            (Kind::Text(spelling), [Stretch::Literal(first), rest @ ..]) => {
                if rest.is_empty() || node.parent.is_none() {
                    return self.respell_text(id, spelling, text);
                }
                self.respell_text(id, spelling, first)?;
                let rest = self.create_stretches(rest)?;
                self.insert(id, Place::After, rest)
            }
            _ => {
                let content = self.create_stretches(&new)?;
                self.insert(id, Place::Content, content)
            }
        }
    }

    fn respell_text(&mut self, id: NodeId, old: Spelling, text: &str) -> Result {
        let syntax = self.page.syntax;
        let can_stay_cdata =
            || !text.contains("]]>") && literal::defuse(syntax.language, text, places::RAW) == text;
        let (spelling, source) = match old {
            Spelling::Raw => (old, self.checked_raw_text(id, text)?.into_owned()),
            Spelling::Cdata if can_stay_cdata() => (old, format!("<![CDATA[{text}]]>")),
            Spelling::Data => (old, literal::spell(syntax, self.spelled(id), text, Target::Text)),
            Spelling::Rcdata if !self.spelled(id).contains('<') => {
                (Spelling::Data, literal::spell(syntax, self.spelled(id), text, Target::Text))
            }
            _ => (Spelling::Data, literal::spell(syntax, "", text, Target::Text)),
        };
        let span = self.text.add(&self.with_line_ends(&source))?;
        (self.nodes[id].kind, self.nodes[id].span) = (Kind::Text(spelling), span);
        self.edits.is_restructured = true;
        Ok(())
    }

    /// The text inside a node, with a character that no selector names in the place of each code.
    pub(crate) fn literal_text_of(&self, id: NodeId) -> std::borrow::Cow<'_, str> {
        if !self.page.syntax.is_written() {
            return self.text_of(id);
        }
        let leaves = self.nodes.subtree(id).filter(|&inner| self.nodes[inner].is_text_or_code());
        leaves
            .map(|leaf| if self.nodes[leaf].is_text() { self.text_of(leaf) } else { "\0".into() })
            .collect::<String>()
            .into()
    }

    /// Gives an element the end tag that its start tag asks for.
    pub(crate) fn give_end_tag(&mut self, id: NodeId) -> Result {
        let name = self.written_name(id).to_owned();
        self.nodes[id].end_tag = self.spell_end_tag(&name)?;
        Ok(())
    }

    /// Inserted markup gains no end tag, until something is put inside it, as in a wrapper.
    pub(super) fn close_wrappers(&mut self, innermost: NodeId) -> Result {
        let is_open = |&id: &NodeId| {
            let node = &self.nodes[id];
            node.is_element()
                && node.origin == super::node::NO_ORIGIN
                && node.end_tag.is_empty()
                && !node.has(Flags::IMPLIED | Flags::SELF_CLOSED | Flags::RETAGGED)
        };
        let is_new = |&id: &NodeId| self.nodes[id].origin == super::node::NO_ORIGIN;
        if self.nodes.lineage(innermost).take_while(is_new).any(|id| self.nodes[id].has(Flags::FRAGILE)) {
            return Err(refusal(
                "the new element opens in a branch and ends outside it: use --before and --after",
            ));
        }
        let open: Vec<_> = self.nodes.lineage(innermost).take_while(is_new).filter(is_open).collect();
        open.into_iter().try_for_each(|id| self.give_end_tag(id))
    }
}
