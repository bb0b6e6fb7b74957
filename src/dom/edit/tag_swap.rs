//! Logging an edit of attributes.
//!
//! Such an edit is most often a mere *swap* of one start tag for another, and a page that has had
//! only swaps is written by copying its source around them. An edit that could change how anything
//! else is parsed is logged as a change of the page's shape, so that the output gets checked.

use crate::dom::{Dom, Flags, Name, NodeId, Span, Traits};
use crate::handler::Result;

impl Dom {
    /// Gives a start tag, a piece of code or a raw text the source `new`, which is read as the same
    /// kind of node. `attributes` are those whose names have changed.
    pub(crate) fn swap_source(&mut self, id: NodeId, new: &str, attributes: &[String]) -> Result {
        let old = self.nodes[id].span;
        self.nodes[id].span = self.text.add(new)?;
        self.note_tag_swap(id, old, "");
        if attributes
            .iter()
            .any(|name| self.can_affect_parsing(id, name))
        {
            self.edits.note_restructuring();
        }
        Ok(())
    }

    /// Logs that the start tag of `id` was `old` until `attribute` was edited.
    pub(in crate::dom) fn note_tag_swap(&mut self, id: NodeId, old: Span, attribute: &str) {
        if self.page.syntax.language.file_kind.has_own_grammar() {
            self.edits.note_restructuring();
            self.drop_unplaced_code(id);
        }
        let late_tag = self.late_tag_of(id);
        if self.edits.is_spliced() && late_tag.is_none() && self.can_affect_parsing(id, attribute) {
            self.edits.note_restructuring();
        }
        self.touch(id);
        let node = &mut self.nodes[id];
        // The log needs the source's own tag, so only an element's first swap is listed.
        let was_in_source = !self.text.is_added(old) && node.origin == old.start;
        if was_in_source && !node.has(Flags::TAG_SWAPPED) {
            self.edits.note_tag_swap(old, id);
        }
        node.flags |= Flags::TAG_SWAPPED;
        if let Some(tag) = late_tag {
            self.nodes[tag].span = node.span;
            self.touch(tag);
            return;
        }
        // The element now has a tag of its own, which is written in its place.
        node.flags &= !Flags::MERGED;
        // The parser makes a copy of a `<b>` that it reopens. That stays implied for now, since it
        // may get the same edit through the tag of its original.
        if !node.is(Traits::FORMATTING) {
            node.flags &= !Flags::IMPLIED;
        }
    }

    /// In `<p>a<body class=b>`, the body starts at the `<p>`, and its attributes come from a *late*
    /// tag. This gives the node for that tag, which is where an edit of them is written.
    #[inline]
    fn late_tag_of(&self, id: NodeId) -> Option<NodeId> {
        let node = &self.nodes[id];
        if node.has(Flags::MERGED) && !node.has(Flags::WIDE) {
            self.page.merge_into(id)?.late_tag
        } else {
            None
        }
    }

    /// Whether swapping the start tag in the source may not be all that this edit needs.
    fn can_affect_parsing(&self, id: NodeId, attribute: &str) -> bool {
        let node = &self.nodes[id];
        if !node.is_element() {
            return false;
        }
        let is_any = |names: &[&str]| {
            names
                .iter()
                .any(|name| name.eq_ignore_ascii_case(attribute))
        };
        // The source has no one tag to swap.
        if node.has(Flags::IMPLIED | Flags::MERGED) {
            return true;
        }
        if self.page.syntax.is_template_or_xml() {
            // A directive has rules for the nodes around it, and others make content opaque.
            let language = self.page.syntax.language;
            let mut opaque_with = language.opaque_with.iter();
            return language
                .meaning
                .directive(self.name(id), attribute, "")
                .is_some()
                || opaque_with.any(|rule| is_any(&[rule.attribute]));
        }
        // In a misnested page, the parser may have copied a formatting element with its attributes.
        let may_have_copies = node.is(Traits::FORMATTING) && self.page.is_misnested;
        match node.name {
            Name::A => may_have_copies && node.end_tag.is_empty(),
            // Only a hidden input stays inside a table.
            Name::INPUT => is_any(&["type"]),
            // It says whether the content is HTML.
            Name::ANNOTATION_XML => is_any(&["encoding"]),
            // With one of these, a `<font>` ends the SVG or MathML around it.
            Name::FONT if is_any(&["color", "face", "size"]) => true,
            _ => may_have_copies,
        }
    }
}
