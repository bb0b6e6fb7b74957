//! Text in a template or in XML. Code that the user writes in it becomes nodes of its own.
//!
//! To set the text `Hi, {{ name }}!` makes three nodes: a text, the code and another text. Only the
//! texts are escaped. What merely looks like code, because it comes from data or was text before,
//! stays text; [`Author::means`] decides that.

use crate::diagnostic::{codes, refusal};
use crate::dom::edit::validity::check_text;
use crate::dom::html::content_model::Holds;
use crate::dom::html::raw_guard;
use crate::dom::xml_rules;
use crate::dom::{ArenaNode, Dom, Kind, NodeId, Spelling};
use crate::handler::Result;
use crate::handler::host::Place;
use crate::syntax::html::escape::Target;
use crate::syntax::template::literal;
use crate::syntax::template::literal::{Author, Stretch, stretches};
use crate::syntax::template::places::Places;
use crate::syntax::xml;
use std::borrow::Cow;

/// Who writes the next text or value: `user`, unless it comes from data.
pub(in crate::dom) fn author<'a>(dom: &'a Dom, user: Author<'a>) -> Author<'a> {
    match &dom.pending.words_around_data {
        Some(words) => Author::Data(words),
        None => user,
    }
}

/// Checks a new text for the element `parent`, and cuts it into literals and code. `old` is what
/// the text replaces.
fn checked_stretches<'t>(
    dom: &Dom,
    text: &'t str,
    parent: NodeId,
    old: &[Stretch],
    user: Author,
) -> Result<Vec<Stretch<'t>>> {
    check_text(text)?;
    xml_rules::check_xml(dom, xml::fault_in_characters, text)?;
    let place = if dom.holds(parent) == Holds::Raw {
        Places::RAW
    } else {
        Places::TEXT
    };
    let language = dom.syntax_of_new().language;
    // A brace is code in Angular, but those of `use {a} here` belong to no block.
    let needs_block = |code: &str| code == "{" || code.starts_with('}');
    let opens_block = |code: &str| !needs_block(code) && code.ends_with('{');
    let has_block = text.contains('{') && stretches(language, text, place, opens_block).len() > 1;
    let is_code = |code: &str| {
        (has_block || !needs_block(code)) && author(dom, user).means(language, code, old)
    };
    Ok(stretches(language, text, place, is_code))
}

/// A detached fragment with a node for each stretch that is not empty.
fn create_stretches(dom: &mut Dom, stretches: &[Stretch]) -> Result<NodeId> {
    let fragment = dom.create_fragment()?;
    for stretch in stretches {
        let node = match *stretch {
            Stretch::Literal("") => continue,
            Stretch::Literal(text) => dom.create_text(text, Spelling::Data)?,
            Stretch::Code(code) => {
                let span = dom.text.add(&dom.with_line_ends(code))?;
                dom.push(ArenaNode::new(Kind::Code, span))?
            }
        };
        dom.nodes.link_last(fragment, node);
    }
    Ok(fragment)
}

/// A detached text, or a fragment if the text holds code.
pub fn create_text_with_code(dom: &mut Dom, text: &str) -> Result<NodeId> {
    if !dom.page.syntax.is_template_or_xml() {
        return dom.create_text(text, Spelling::Data);
    }
    let stretches = checked_stretches(dom, text, NodeId::ROOT, &[], Author::UserAsText)?;
    match stretches.as_slice() {
        [_only_literal] => dom.create_text(text, Spelling::Data),
        _ => create_stretches(dom, &stretches),
    }
}

/// Sets the text of a text node, or replaces all the content of an element by a text.
///
/// A text node stays where it is and takes the text up to the first code. The rest goes into new
/// nodes after it.
pub(in crate::dom) fn set_text(dom: &mut Dom, id: NodeId, text: &str) -> Result {
    let node = dom.nodes[id];
    let parent = match node.parent {
        Some(parent) if node.is_text() => parent,
        _ => id,
    };
    let old = stretches_in(dom, id);
    let new = checked_stretches(dom, text, parent, &old, Author::User)?;
    match (node.kind, new.as_slice()) {
        (Kind::Code, _) => {
            Err(refusal(codes::REFUSED_CHANGED_CODE, "it would change code")
                .located(dom.location(id)))
        }
        (Kind::Text(spelling), [Stretch::Literal(first), rest @ ..]) => {
            // A detached node can have no siblings, so it takes all of the text as a literal.
            if rest.is_empty() || node.parent.is_none() {
                return respell_text(dom, id, spelling, text);
            }
            respell_text(dom, id, spelling, first)?;
            let rest = create_stretches(dom, rest)?;
            dom.insert(id, Place::After, rest)
        }
        _ => {
            let content = create_stretches(dom, &new)?;
            dom.insert(id, Place::Content, content)
        }
    }
}

/// The source of each text and code in a node, in order.
fn stretches_in(dom: &Dom, id: NodeId) -> Vec<Stretch<'_>> {
    let mut stretches = Vec::new();
    for inner in dom.nodes.content(id) {
        match dom.nodes[inner].kind {
            Kind::Code => stretches.push(Stretch::Code(dom.spelled(inner))),
            Kind::Text(_) => stretches.push(Stretch::Literal(dom.spelled(inner))),
            _ => {}
        }
    }
    stretches
}

/// Gives a text node the literal `text`. The node keeps its `old` kind of spelling, and the
/// references in its source, where those can still say the text.
fn respell_text(dom: &mut Dom, id: NodeId, old: Spelling, text: &str) -> Result {
    let syntax = dom.syntax_of(id);
    let spell_like = |model: &str| literal::spell(syntax, model, text, Target::Text);
    let (spelling, source) = match old {
        Spelling::Raw => {
            let raw = raw_guard::checked_raw_text(dom, id, text)?;
            (Spelling::Raw, literal::spell_raw(syntax, &raw).into_owned())
        }
        Spelling::Cdata if fits_cdata(dom, text) => {
            (Spelling::Cdata, format!("<![CDATA[{text}]]>"))
        }
        Spelling::Data => (Spelling::Data, spell_like(dom.spelled(id))),
        // A bare `<` is safe only in its own `title` or `textarea`, so source with one is no model.
        Spelling::Rcdata if !dom.spelled(id).contains('<') => {
            (Spelling::Data, spell_like(dom.spelled(id)))
        }
        _ => (Spelling::Data, spell_like("")),
    };
    let span = dom.text.add(&dom.with_line_ends(&source))?;
    let node = &mut dom.nodes_mut()[id];
    node.kind = Kind::Text(spelling);
    node.span = span;
    Ok(())
}

/// A CDATA section has no references, so it can hold neither its own end, nor a delimiter of code,
/// nor a character that needs one.
fn fits_cdata(dom: &Dom, text: &str) -> bool {
    let needs_reference = |c: char| c == '\r' || dom.page.charset.lacks(c);
    !text.contains("]]>")
        && !text.contains(needs_reference)
        && literal::defuse(dom.syntax_of_new().language, text, Places::RAW) == text
}

/// The text inside a node, with a NUL in the place of each piece of code. No selector names that
/// character, so none can match in code or across it.
pub fn literal_text_of(dom: &Dom, id: NodeId) -> Cow<'_, str> {
    if !dom.page.syntax.is_template_or_xml() {
        return dom.text_of(id);
    }
    let mut text = String::new();
    for inner in dom.nodes.content(id) {
        match dom.nodes[inner].kind {
            Kind::Text(_) => text.push_str(&dom.text_of(inner)),
            Kind::Code => text.push('\0'),
            _ => {}
        }
    }
    text.into()
}
