//! Names that elements declare for the rest of their template, as Angular's `<input #name>` does.

use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, Kind, NodeId};
use crate::handler::Result;
use crate::syntax::template::script::{Script, is_word_byte, word_end};
use std::collections::HashMap;

/// Refuses a page whose code still uses a name that only a removed element declared.
pub fn check(dom: &Dom) -> Result {
    let mut languages = dom.syntaxes().map(|syntax| syntax.language);
    let language = languages.find(|language| !language.meaning.placement.references.is_empty());
    let Some(language) = language else {
        return Ok(());
    };
    if !dom.edits.has_removals() {
        return Ok(());
    }
    let mut lost = HashMap::new();
    for id in dom.nodes.ids() {
        lost.extend(declared_by(dom, id).into_iter().map(|name| (name, id)));
    }
    for id in dom.nodes.elements(NodeId::ROOT) {
        for name in declared_by(dom, id) {
            lost.remove(name);
        }
    }
    if lost.is_empty() {
        return Ok(());
    }
    for code in dom
        .nodes
        .subtree(NodeId::ROOT)
        .flat_map(|id| code_of(dom, id))
    {
        for name in variables(language.script, code) {
            if let Some(&declarer) = lost.get(name) {
                let fault = format!("other code in the file refers to this element as `{name}`");
                return Err(
                    refusal(codes::REFUSED_DIRECTIVE, fault).located(dom.location(declarer))
                );
            }
        }
    }
    Ok(())
}

fn declared_by(dom: &Dom, id: NodeId) -> Vec<&str> {
    let patterns = dom.meaning(id).placement.references;
    let tag = dom.tag(id);
    let mut names = Vec::new();
    if !patterns.iter().any(|pattern| tag.contains(pattern.start())) {
        return names;
    }
    let layout = dom.tag_layout(id);
    for attribute in &layout.attributes {
        let name = layout.name_of(attribute);
        names.extend(patterns.iter().find_map(|pattern| pattern.open_part(name)));
    }
    names
}

/// The code that a node is, or that it has in its tag.
fn code_of(dom: &Dom, id: NodeId) -> Vec<&str> {
    if dom.nodes[id].kind == Kind::Code {
        return vec![dom.spelled(id)];
    }
    let layout = dom.tag_layout(id);
    let mut pieces: Vec<_> = layout
        .codes
        .iter()
        .map(|code| layout.source_of(code))
        .collect();
    for attribute in &layout.attributes {
        if layout
            .syntax
            .language
            .is_expression(layout.name_of(attribute))
        {
            pieces.push(&layout.tag[attribute.value.clone()]);
        }
    }
    pieces
}

/// The words of `code` that are in no string, and are not the names of members.
fn variables<'c>(script: &Script, code: &'c str) -> Vec<&'c str> {
    let bytes = code.as_bytes();
    let mut words = Vec::new();
    let mut at = 0;
    while let Some(&byte) = bytes.get(at) {
        if !is_word_byte(byte) {
            at = script.skip(bytes, at, "").unwrap_or(at + 1);
            continue;
        }
        let end = word_end(bytes, at);
        if !matches!(bytes[..at].last(), Some(b'.' | b'$')) {
            words.extend(code.get(at..end));
        }
        at = end;
    }
    words
}
