//! The books for an edit of attributes, which is most often a mere swap of one start tag for another.

use crate::dom::{Dom, Flags, Name, NodeId, Span, Traits};

impl Dom {
    pub(in crate::dom) fn note_tag_swap(&mut self, id: NodeId, old: Span, attribute: &str) {
        let late_tag = self.page.merge_into(id).and_then(|merge| merge.late_tag);
        let late_tag = late_tag
            .filter(|_| self.nodes[id].flags & (Flags::MERGED | Flags::WIDE) == Flags::MERGED);
        if self.edits.is_spliced() && late_tag.is_none() && self.can_affect_parsing(id, attribute) {
            self.edits.note_restructuring();
        }
        self.touch(id);
        let node = &mut self.nodes[id];
        if !node.has(Flags::TAG_SWAPPED) && !self.text.is_added(old) && node.origin == old.start {
            self.edits.note_tag_swap(old, id);
        }
        node.flags |= Flags::TAG_SWAPPED;
        if let Some(tag) = late_tag {
            self.nodes[tag].span = node.span;
            self.touch(tag);
            return;
        }
        node.flags &= !Flags::MERGED;
        // A reopened formatting element may get the same edit through its original.
        if !node.is(Traits::FORMATTING) {
            node.flags &= !Flags::IMPLIED;
        }
    }

    /// Whether swapping the start tag in the source may not be all that this edit needs.
    fn can_affect_parsing(&self, id: NodeId, attribute: &str) -> bool {
        let node = &self.nodes[id];
        let is_any = |names: &[&str]| {
            names
                .iter()
                .any(|name| name.eq_ignore_ascii_case(attribute))
        };
        node.has(Flags::IMPLIED | Flags::MERGED)
            || match node.name {
                // These make one block of several elements, or make content opaque.
                _ if self.page.syntax.is_template_or_xml() => {
                    let language = self.page.syntax.language;
                    is_any(language.chains.leading)
                        || is_any(language.chains.following)
                        || language
                            .opaque_with
                            .iter()
                            .any(|rule| is_any(&[rule.attribute]))
                }
                Name::A => {
                    node.is(Traits::FORMATTING) && node.end_tag.is_empty() && self.page.is_misnested
                }
                Name::INPUT => is_any(&["type"]),
                Name::ANNOTATION_XML => is_any(&["encoding"]),
                Name::FONT if is_any(&["color", "face", "size"]) => true,
                _ => node.is(Traits::FORMATTING) && self.page.is_misnested,
            }
    }
}
