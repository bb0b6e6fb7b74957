//! Changing an element's name.

use super::validity::Strictness;
use crate::diagnostic::{codes, refusal};
use crate::dom::html::content_model::Holds;
use crate::dom::template::messages::{self, Touch};
use crate::dom::template::structure::{Change, Hazard};
use crate::dom::template::{directives, edit_check};
use crate::dom::{Dom, Flags, Name, NodeId, Span, Traits};
use crate::handler::{ErrorKind, Namespace, Result};
use crate::syntax::html::tag::Attributes;
use crate::syntax::html::tag_edit;

impl Dom {
    /// Renames an element, and keeps its attributes and content. It fails if an element of the new
    /// name cannot hold that content.
    pub(crate) fn rename(&mut self, id: NodeId, name: &str) -> Result {
        let old = self.nodes[id];
        if !old.is_element() {
            return Err(ErrorKind::Edit.error(format!(
                "{} cannot be renamed: select an element",
                self.name(id)
            )));
        }
        if self.syntax_of(id).is_same_element(self.name(id), name) {
            return Ok(());
        }
        self.focus_on(id);
        self.check_name(name, Strictness::Strict)?;
        let namespace = match old.parent {
            Some(parent) => self.namespace_within(parent, name),
            None => old.namespace,
        };
        let interned = self.intern(namespace, name);
        let holds = if namespace == Namespace::Html {
            self.holds_by_name(id, interned)
        } else {
            Holds::Markup
        };
        let children: Vec<_> = self.nodes.children(id).collect();
        for &child in &children {
            self.check_child(id, self.nodes.names.text(interned), holds, child)?;
        }

        self.flush_wide_tags()?;
        if self.page.syntax.is_template_or_xml() {
            self.rename_template_tags(id, name, namespace, holds)?;
        } else {
            self.warn_if_extent_is_doubted(id);
            self.rename_html_tags(id, name, namespace, holds)?;
        }
        self.note_renewal(id);
        let node = &mut self.nodes[id];
        node.name = interned;
        node.namespace = namespace;
        // The last child and the previous sibling may have relied on the old tags to close them.
        if let Some(last) = node.last {
            self.nodes[last].flags |= Flags::SEAM;
        }
        self.note_seam_before(id);
        for child in children {
            self.respell_for_parent(child, holds)?;
        }
        Ok(())
    }

    /// Spells the tags of an element of a template or XML with a new `name`. `namespace` and
    /// `holds` are those that go with the new name.
    fn rename_template_tags(
        &mut self,
        id: NodeId,
        name: &str,
        namespace: Namespace,
        holds: Holds,
    ) -> Result {
        let old = self.nodes[id];
        directives::check_renaming(self, id, name)?;
        messages::note_edit(self, id, Touch::Whole);
        self.note_old_name(id);
        if holds != Holds::Markup && old.has(Flags::FRAGILE) && holds != self.holds(id) {
            let fault = format!("its content is not all in one place, as that of <{name}> must be");
            return Err(refusal(codes::REFUSED_EDIT, fault));
        }
        let was_self_closed = old.has(Flags::SELF_CLOSED);
        let stays_self_closed =
            was_self_closed && self.can_stay_self_closed(id, name, namespace, holds);

        let old_name_end = 1 + self.name_in_source(id).len();
        let after_name = self.spelled(id).get(old_name_end..).unwrap_or(">");
        let start_tag = match after_name.strip_suffix("/>") {
            Some(attributes) if was_self_closed && !stays_self_closed => {
                format!("<{name}{}>", attributes.trim_ascii_end())
            }
            _ => format!("<{name}{after_name}"),
        };
        let has_no_end_tag = holds == Holds::Nothing
            || stays_self_closed
            || self.structure.hazard(&old) == Some(Hazard::EndsLater);
        let end_tag = if has_no_end_tag {
            String::new()
        } else {
            let space = space_before_close(self.text.get(old.end_tag));
            format!("</{name}{space}>")
        };

        edit_check::check_edit(self, id, |_| Change::Rename(name.to_owned()))?;
        let start_span = self.text.add(&start_tag)?;
        let end_span = self.text.add(&end_tag)?;
        let node = &mut self.nodes[id];
        node.span = start_span;
        node.end_tag = end_span;
        node.flags.remove(Flags::IMPLIED);
        node.flags.set(Flags::SELF_CLOSED, stays_self_closed);
        Ok(())
    }

    /// Whether `/>` will still close an element of a template or XML once it has the new `name`.
    fn can_stay_self_closed(
        &self,
        id: NodeId,
        name: &str,
        namespace: Namespace,
        holds: Holds,
    ) -> bool {
        let syntax = self.syntax_of(id);
        if syntax.is_xml || syntax.language.has_components || holds == Holds::Nothing {
            return true;
        }
        // A server's template goes on to a browser, in which `<span/>` stays open.
        let is_html = namespace == Namespace::Html
            && (self.nodes[id].is(Traits::VOID) || Name::known(name.as_bytes()).is_some());
        !is_html
    }

    /// Spells the tags of an element of plain HTML with a new `name`, and writes out those that
    /// were omitted. `namespace` and `holds` are those that go with the new name.
    fn rename_html_tags(
        &mut self,
        id: NodeId,
        name: &str,
        namespace: Namespace,
        holds: Holds,
    ) -> Result {
        let old = self.nodes[id];
        // Only in SVG and MathML does `/>` close an element.
        let stays_self_closed = old.has(Flags::SELF_CLOSED) && namespace != Namespace::Html;
        let needs_end_tag = holds != Holds::Nothing && !stays_self_closed;

        let mut start_tag = if old.span.is_empty() {
            format!("<{name}>")
        } else {
            tag_edit::rename(self.spelled(id), name)
        };
        let has_slash = Attributes::of(&start_tag)
            .finish()
            .is_some_and(|tag| tag.closes_itself);
        if has_slash && needs_end_tag {
            start_tag = tag_edit::without_closing_slash(&start_tag);
        }
        let end_span = if !needs_end_tag {
            Span::default()
        } else if old.end_tag.is_empty() {
            self.spell_end_tag(name)?
        } else {
            let end_tag = tag_edit::rename(self.text.get(old.end_tag), name);
            self.text.add(&end_tag)?
        };
        let start_span = self.text.add(&start_tag)?;

        let node = &mut self.nodes[id];
        node.span = start_span;
        node.end_tag = end_span;
        node.flags
            .remove(Flags::IMPLIED | Flags::MERGED | Flags::NEEDS_RESPELLING);
        node.flags.set(Flags::SELF_CLOSED, stays_self_closed);
        Ok(())
    }
}

/// The white space before an end tag's `>`, as in `</p >`.
fn space_before_close(end_tag: &str) -> &str {
    match end_tag.strip_suffix('>') {
        Some(unclosed) => &unclosed[unclosed.trim_ascii_end().len()..],
        None => "",
    }
}
