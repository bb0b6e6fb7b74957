//! Changing an element's name.

use super::validity::{Strictness, refusal};
use crate::dom::html::content_model::Holds;
use crate::dom::template::edit_check;
use crate::dom::template::structure::{Change, Hazard};
use crate::dom::{Dom, Flags, Name, NodeId, Span, Traits};
use crate::handler::{ErrorKind, Namespace, Result};
use crate::syntax::html::tag::Attributes;
use crate::syntax::html::tag_edit;

impl Dom {
    pub(crate) fn rename(&mut self, id: NodeId, name: &str) -> Result {
        let old = self.nodes[id];
        if !old.is_element() {
            return Err(ErrorKind::Edit.error(format!(
                "{} cannot be renamed: select an element",
                self.name(id)
            )));
        }
        if self.page.syntax.is_same_element(self.name(id), name) {
            return Ok(());
        }
        self.check_name(name, Strictness::Strict)?;
        let namespace = old
            .parent
            .map_or(old.namespace, |parent| self.namespace_within(parent, name));
        let interned = self.intern(namespace, name);
        let holds = if namespace == Namespace::Html {
            self.holds_by_name(interned)
        } else {
            Holds::Markup
        };
        let children: Vec<_> = self.nodes.children(id).collect();
        children.iter().try_for_each(|&child| {
            self.check_child(id, self.nodes.names.text(interned), holds, child)
        })?;

        self.flush_wide_tags()?;
        if self.page.syntax.is_template_or_xml() {
            self.rename_template_tags(id, name, namespace, holds)?;
        } else {
            self.respell_tags(id, name, namespace, holds)?;
        }
        self.note_renewal(id);
        let node = &mut self.nodes[id];
        (node.name, node.namespace) = (interned, namespace);
        if let Some(last) = node.last {
            self.nodes[last].flags |= Flags::SEAM;
        }
        self.note_seam_before(id);
        children
            .into_iter()
            .try_for_each(|child| self.respell_for_parent(child, holds))
    }

    fn rename_template_tags(
        &mut self,
        id: NodeId,
        name: &str,
        namespace: Namespace,
        holds: Holds,
    ) -> Result {
        let (old, syntax, written) = (self.nodes[id], self.page.syntax, self.name_in_source(id));
        if holds != Holds::Markup && old.has(Flags::FRAGILE) && holds != self.holds(id) {
            return Err(refusal(&format!(
                "its content is not all in one place, as that of <{name}> must be"
            )));
        }
        let rest = self.spelled(id).get(1 + written.len()..).unwrap_or(">");
        // A server's template goes on to a browser, in which `<span/>` stays open.
        let is_html = namespace == Namespace::Html
            && (old.is(Traits::VOID) || Name::known(name.as_bytes()).is_some());
        let stays_closed = old.has(Flags::SELF_CLOSED)
            && (syntax.is_xml
                || syntax.language.has_components
                || holds == Holds::Nothing
                || !is_html);
        let tag = match rest
            .strip_suffix("/>")
            .filter(|_| old.has(Flags::SELF_CLOSED) && !stays_closed)
        {
            Some(open) => format!("<{name}{}>", open.trim_ascii_end()),
            None => format!("<{name}{rest}"),
        };
        let old_end = self.text.get(old.end_tag);
        let end_tag = match old_end {
            _ if holds == Holds::Nothing
                || stays_closed
                || self.structure.hazard(&old) == Some(Hazard::EndsLater) =>
            {
                String::new()
            }
            _ => format!(
                "</{name}{}>",
                old_end
                    .strip_suffix('>')
                    .map_or("", |open| &open[open.trim_ascii_end().len()..])
            ),
        };
        edit_check::check_edit(self, id, |_| Change::Rename(name.to_owned()))?;
        let (span, end_tag) = (self.text.add(&tag)?, self.text.add(&end_tag)?);
        let node = &mut self.nodes[id];
        (node.span, node.end_tag) = (span, end_tag);
        node.flags &= !(Flags::IMPLIED
            | if stays_closed {
                Flags::empty()
            } else {
                Flags::SELF_CLOSED
            });
        Ok(())
    }

    fn respell_tags(
        &mut self,
        id: NodeId,
        name: &str,
        namespace: Namespace,
        holds: Holds,
    ) -> Result {
        let old = self.nodes[id];
        let mut tag = if old.span.is_empty() {
            format!("<{name}>")
        } else {
            tag_edit::rename(self.spelled(id), name)
        };
        let has_slash = Attributes::of(&tag)
            .finish()
            .is_some_and(|(_, closes_itself)| closes_itself);
        let stays_closed = old.has(Flags::SELF_CLOSED) && namespace != Namespace::Html;
        if has_slash && holds != Holds::Nothing && !stays_closed {
            tag = tag_edit::without_closing_slash(&tag);
        }
        let end_tag = if holds == Holds::Nothing || stays_closed {
            Span::default()
        } else if old.end_tag.is_empty() {
            self.spell_end_tag(name)?
        } else {
            self.text
                .add(&tag_edit::rename(self.text.get(old.end_tag), name))?
        };
        let span = self.text.add(&tag)?;
        let node = &mut self.nodes[id];
        (node.span, node.end_tag) = (span, end_tag);
        node.flags &=
            !(Flags::IMPLIED | Flags::MERGED | Flags::NEEDS_RESPELLING | Flags::SELF_CLOSED);
        node.flags |= if stays_closed {
            Flags::SELF_CLOSED
        } else {
            Flags::empty()
        };
        Ok(())
    }
}
