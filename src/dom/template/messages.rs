//! Warning of an edit in a translated message.
//!
//! The id of a message is made from its source. Once the `<a>` in
//! `{% blocktrans %}Read <a>this</a>{% endblocktrans %}` has a new class, no catalogue has a
//! translation for it.

use super::structure::Message;
use crate::diagnostic::codes;
use crate::dom::{Dom, NodeId};
use crate::syntax::Syntax;
use crate::syntax::template::blocks::{Duty, Part, first_word};
use crate::syntax::template::meaning::Meaning;
use crate::syntax::template::meaning::directive::Effect;
use crate::syntax::template::meaning::effects::directives_in;
use crate::syntax::template::tag_layout::TagLayout;

/// Which part of a node an edit changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Touch {
    /// The node itself, or what stands beside it.
    Whole,
    Content,
    Attributes,
}

/// Call this before a node is edited. It warns once for each message.
#[inline]
pub(in crate::dom) fn note_edit(dom: &mut Dom, id: NodeId, touch: Touch) {
    if dom.page.syntax.is_template_or_xml() {
        note_edit_of_template(dom, id, touch);
    }
}

fn note_edit_of_template(dom: &mut Dom, id: NodeId, touch: Touch) {
    if dom.structure.messages.is_none() {
        dom.structure.messages = Some(messages_of(dom));
    }
    let origin = dom.nodes[id].origin;
    let at = origin.saturating_add(u32::from(touch == Touch::Content));
    let messages = dom.structure.messages.get_or_insert_default();
    let index = messages.partition_point(|message| message.content.end <= at);
    let Some(message) = messages.get_mut(index) else {
        return;
    };
    let counts = touch != Touch::Attributes || message.has_attributes;
    if counts && message.content.contains(&at) && !message.is_told {
        message.is_told = true;
        warn(dom, id);
    }
}

/// Call this before the attribute `name` is edited by giving an element `new_tag` for `old`.
pub(in crate::dom) fn note_new_tag(
    dom: &mut Dom,
    id: NodeId,
    old: &TagLayout,
    name: &str,
    new_tag: &str,
) {
    note_edit(dom, id, Touch::Attributes);
    if changes_block_in_tag(old, new_tag) || changes_marked_value(old, name) {
        warn(dom, id);
    }
}

fn warn(dom: &mut Dom, id: NodeId) {
    let message = "the edit changes a translated message, whose id is made from its source: \
                   update its translations";
    dom.warn_at(id, codes::CHANGED_MESSAGE, message);
}

/// Whether a message in a value, as in `title="{% trans %}a{% endtrans %}"`, stays but is changed.
fn changes_block_in_tag(old: &TagLayout, new_tag: &str) -> bool {
    let meaning = old.syntax.language.meaning;
    if old.codes.len() < 2 || meaning.message_blocks.is_empty() {
        return false;
    }
    old.parts().iter().any(|part| {
        let Some(block) = old
            .tag
            .get(part.holder as usize..part.closer_holder as usize)
        else {
            return false;
        };
        let (word, _) = first_word(block);
        opens_message(meaning, part, old.tag) && !new_tag.contains(block) && new_tag.contains(word)
    })
}

/// Whether the value of `name` is a message, as that of `title` is beside Angular's `i18n-title`.
fn changes_marked_value(old: &TagLayout, name: &str) -> bool {
    let meaning = old.syntax.language.meaning;
    let has_mark = meaning.may_have_effect(Effect::MarksValueAsMessage, old.tag);
    if !has_mark || old.named(name).next().is_none() {
        return false;
    }
    directives_in(old).iter().any(|found| {
        let marked = old.name_of(&found.attribute).split_once('-');
        found.effect == Effect::MarksValueAsMessage && marked.is_some_and(|(_, rest)| rest == name)
    })
}

/// `source` is the text that the holder of `part` is a place in.
fn opens_message(meaning: &Meaning, part: &Part, source: &str) -> bool {
    let code = source.get(part.holder as usize..).unwrap_or_default();
    let (word, _) = first_word(code);
    part.duty == Duty::Open && meaning.message_blocks.contains(&word)
}

/// The messages of a page that has had no edit yet, in order. One inside another is left out.
fn messages_of(dom: &Dom) -> Vec<Message> {
    let meaning = dom.meaning(NodeId::ROOT);
    let mut messages = Vec::new();
    if !meaning.message_blocks.is_empty() {
        for part in &dom.structure.parts {
            if opens_message(meaning, part, dom.text.source()) {
                messages.push(Message {
                    content: part.holder + 1..part.closer_holder,
                    has_attributes: true,
                    is_told: false,
                });
            }
        }
    }
    let marks_messages = |syntax: Syntax| {
        let directive = syntax.language.meaning.name_with(Effect::MarksMessage);
        directive.is_some()
    };
    if dom.syntaxes().any(marks_messages) {
        let elements = dom.nodes.elements(NodeId::ROOT);
        messages.extend(elements.filter_map(|id| message_in_element(dom, id)));
    }
    messages.sort_by_key(|message| message.content.start);
    messages.dedup_by(|later, earlier| later.content.start < earlier.content.end);
    messages
}

fn message_in_element(dom: &Dom, id: NodeId) -> Option<Message> {
    let node = &dom.nodes[id];
    let meaning = dom.meaning(id);
    let tag = dom.tag(id);
    if node.end_tag.is_empty() || !meaning.may_have_effect(Effect::MarksMessage, tag) {
        return None;
    }
    let directives = directives_in(&dom.tag_layout(id));
    let is_message = directives
        .iter()
        .any(|found| found.effect == Effect::MarksMessage);
    is_message.then(|| Message {
        content: node.origin.saturating_add(1)..node.end_tag.start,
        has_attributes: false,
        is_told: false,
    })
}
