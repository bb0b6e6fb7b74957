//! Signs that an element shows its white space as it is, by a style or an engine that awb cannot
//! see. A false sign only leaves some lines as they were, so each test errs on the side of yes.

use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::template::meaning::names::hyphenated;
use crate::syntax::template::tag_layout::TagLayout;
use crate::write::whitespace::keeping::is_generic_xml;

pub fn may_show_space_as_it_is(dom: &Dom, id: NodeId) -> bool {
    let is_component = !dom[id].is_known_html() && !is_generic_xml(dom, id);
    let tag = dom.spelled(id).to_ascii_lowercase();
    is_component && is_named_for_it(dom.name(id))
        || has_style_for_it(&tag)
        || has_attribute_for_it(dom, id, &tag)
        || holds_shortcode(dom, id)
}

/// As `<CodeBlock>`, `<x-textarea>` and `<ui.Pre>` are.
fn is_named_for_it(name: &str) -> bool {
    const PARTS: [&str; 5] = ["code", "highlight", "markdown", "mermaid", "textarea"];
    let words = hyphenated(name);
    let letters = name.to_ascii_lowercase().replace('-', "");
    words.split(['-', ':', '.']).any(|word| word == "pre")
        || PARTS.iter().any(|part| letters.contains(part))
}

/// As in `class="whitespace-pre"` and `:style="{ whiteSpace: mode }"`.
fn has_style_for_it(tag: &str) -> bool {
    let may_keep = |after_property: &str| {
        let value = after_property.trim_start_matches(|c: char| !c.is_alphanumeric());
        !value.starts_with("nowrap") && !value.starts_with("normal")
    };
    let has_property = |spelling: &&str| tag.split(spelling).skip(1).any(may_keep);
    ["whitespace", "white-space", "whiteSpace"]
        .iter()
        .any(has_property)
        || tag.contains("pre-wrap")
        || tag.contains("pre-line")
}

/// As in `<component is="pre">`, and in `<div markdown="1">`, where indented lines become code.
fn has_attribute_for_it(dom: &Dom, id: NodeId, tag: &str) -> bool {
    const CHOOSE_ELEMENT: [&str; 5] = ["as", "component", "is", "tag", "this"];
    if !["pre", "textarea", "markdown"]
        .iter()
        .any(|word| tag.contains(word))
    {
        return false;
    }
    let layout = TagLayout::of_any(dom.syntax_of(id), tag);
    layout.attributes.iter().any(|attribute| {
        let name = layout.name_of(attribute).trim_start_matches(':');
        let mut words = tag[attribute.value.clone()].split(|c: char| !c.is_alphanumeric());
        name.ends_with("markdown")
            || CHOOSE_ELEMENT.contains(&name)
                && words.any(|word| word == "pre" || word == "textarea")
    })
}

/// Hugo gives what is between `{{< a >}}` and `{{< /a >}}` to a program, often as Markdown or code.
fn holds_shortcode(dom: &Dom, id: NodeId) -> bool {
    let is_closer = |child: NodeId| {
        let source = dom.spelled(child);
        let inside = source.strip_prefix("{{<").or(source.strip_prefix("{{%"));
        dom[child].kind == Kind::Code
            && inside.is_some_and(|inside| inside.trim_ascii_start().starts_with('/'))
    };
    dom.nodes().children(id).any(is_closer)
}
