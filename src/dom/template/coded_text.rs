//! Text in a template or in XML. Code that the user writes in it becomes nodes of its own.

use crate::dom::edit::validity::check_text;
use crate::dom::edit::validity::refusal;
use crate::dom::html::content_model::Holds;
use crate::dom::html::raw_guard;
use crate::dom::xml_rules;
use crate::dom::{ArenaNode, Dom, Kind, NodeId, Spelling};
use crate::handler::Result;
use crate::handler::host::Place;
use crate::syntax::html::escape::Target;
use crate::syntax::template::language::Places;
use crate::syntax::template::literal;
use crate::syntax::template::literal::{Author, Stretch, stretches};
use crate::syntax::xml;

/// Who writes the next text or value: `user`, unless it comes from data.
pub(in crate::dom) fn author<'a>(dom: &'a Dom, user: Author<'a>) -> Author<'a> {
    dom.pending
        .words_around_data
        .as_deref()
        .map_or(user, Author::Data)
}

fn stretches_of<'t>(
    dom: &Dom,
    text: &'t str,
    holder: NodeId,
    old: &[Stretch],
    user: Author,
) -> Result<Vec<Stretch<'t>>> {
    check_text(text)?;
    xml_rules::check_xml(dom, xml::fault_in_characters, text)?;
    let place = if dom.holds(holder) == Holds::Raw {
        Places::RAW
    } else {
        Places::TEXT
    };
    Ok(stretches(dom.page.syntax.language, text, place, |code| {
        author(dom, user).means(code, old)
    }))
}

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
    match stretches_of(dom, text, NodeId::ROOT, &[], Author::UserAsText)?.as_slice() {
        [_] => dom.create_text(text, Spelling::Data),
        stretches => create_stretches(dom, stretches),
    }
}

pub(in crate::dom) fn set_text(dom: &mut Dom, id: NodeId, text: &str) -> Result {
    let node = dom.nodes[id];
    let leaves: Vec<_> = dom
        .nodes
        .subtree(id)
        .filter(|&inner| dom.nodes[inner].is_text_or_code())
        .collect();
    let stretch = |&leaf: &NodeId| match dom.nodes[leaf].kind {
        Kind::Code => Stretch::Code(dom.spelled(leaf)),
        _ => Stretch::Literal(dom.spelled(leaf)),
    };
    let holder = if node.is_text() {
        node.parent.unwrap_or(id)
    } else {
        id
    };
    let new = stretches_of(
        dom,
        text,
        holder,
        &leaves.iter().map(stretch).collect::<Vec<_>>(),
        Author::User,
    )?;
    match (node.kind, &new[..]) {
        (Kind::Code, _) => Err(refusal("it would change code").at(dom.position(id))),
        (Kind::Text(spelling), [Stretch::Literal(first), rest @ ..]) => {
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

fn respell_text(dom: &mut Dom, id: NodeId, old: Spelling, text: &str) -> Result {
    let syntax = dom.page.syntax;
    let can_stay_cdata =
        || !text.contains("]]>") && literal::defuse(syntax.language, text, Places::RAW) == text;
    let (spelling, source) = match old {
        Spelling::Raw => (
            old,
            raw_guard::checked_raw_text(dom, id, text)?.into_owned(),
        ),
        Spelling::Cdata if can_stay_cdata() => (old, format!("<![CDATA[{text}]]>")),
        Spelling::Data => (
            old,
            literal::spell(syntax, dom.spelled(id), text, Target::Text),
        ),
        Spelling::Rcdata if !dom.spelled(id).contains('<') => (
            Spelling::Data,
            literal::spell(syntax, dom.spelled(id), text, Target::Text),
        ),
        _ => (
            Spelling::Data,
            literal::spell(syntax, "", text, Target::Text),
        ),
    };
    let span = dom.text.add(&dom.with_line_ends(&source))?;
    let node = &mut dom.nodes_mut()[id];
    (node.kind, node.span) = (Kind::Text(spelling), span);
    Ok(())
}

/// The text inside a node, with a character that no selector names in the place of each code.
pub fn literal_text_of(dom: &Dom, id: NodeId) -> std::borrow::Cow<'_, str> {
    if !dom.page.syntax.is_template_or_xml() {
        return dom.text_of(id);
    }
    let leaves = dom
        .nodes
        .subtree(id)
        .filter(|&inner| dom.nodes[inner].is_text_or_code());
    leaves
        .map(|leaf| {
            if dom.nodes[leaf].is_text() {
                dom.text_of(leaf)
            } else {
                "\0".into()
            }
        })
        .collect::<String>()
        .into()
}
