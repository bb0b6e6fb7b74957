//! Copying nodes from one document to another.
//!
//! The two may differ in their language, so a node crosses as what it means, and is spelled afresh.

use super::node::Node;
use crate::dom::{Dom, Kind, NodeId, Strictness};
use crate::handler::host::{Id, Place};
use crate::handler::{ErrorKind, Namespace, NodeKind, Result, mask};
use crate::syntax::html::doctype;
use crate::syntax::template::literal;

/// One node of a subtree. The pieces are in document order.
pub struct Piece {
    /// Its number in the document that it is from.
    number: u32,
    /// The index of its parent's piece.
    parent: Option<usize>,
    meaning: Meaning,
}

enum Meaning {
    Element {
        namespace: Namespace,
        name: String,
        attributes: Vec<(String, String)>,
    },
    Text(String),
    Comment(String),
    Doctype([String; 3]),
    Fragment,
}

pub fn pieces_of(top: Node, is_deep: bool) -> Result<Vec<Piece>> {
    top.read(|dom, top_id| {
        let mut pieces = Vec::new();
        let mut pending = vec![(top_id, None)];
        while let Some((id, parent)) = pending.pop() {
            let meaning = if id == top_id && top.is_content() {
                Meaning::Fragment
            } else {
                meaning_of(dom, id)?
            };
            if is_deep {
                let first_child = pending.len();
                let children = dom.nodes().children(id);
                pending.extend(children.map(|child| (child, Some(pieces.len()))));
                pending[first_child..].reverse();
            }
            pieces.push(Piece {
                number: id.number(),
                parent,
                meaning,
            });
        }
        Ok(pieces)
    })?
}

fn meaning_of(dom: &Dom, id: NodeId) -> Result<Meaning> {
    if has_code(dom, id) {
        return Err(ErrorKind::Edit.error(
            "the node has a template's code, which another document cannot hold: parse its outerHTML instead",
        ));
    }
    Ok(match dom[id].kind {
        Kind::Element => Meaning::Element {
            namespace: dom[id].namespace,
            name: dom.name(id).to_owned(),
            attributes: dom
                .attrs(id)
                .map(|(name, value)| (name.into_owned(), value.into_owned()))
                .collect(),
        },
        Kind::Text(_) => Meaning::Text(dom.text_of(id).into_owned()),
        Kind::Comment => Meaning::Comment(dom.text_of(id).into_owned()),
        Kind::Doctype => Meaning::Doctype(doctype::parts(dom.spelled(id))),
        _ => Meaning::Fragment,
    })
}

fn has_code(dom: &Dom, id: NodeId) -> bool {
    if !dom[id].is_element() || !dom.page().syntax.is_template_or_xml() {
        return dom[id].kind == Kind::Code;
    }
    let mut values = dom.attrs(id).map(|(name, _)| dom.masked_attr(id, &name));
    values.any(|masked| masked.contains(mask::is_mark))
        || dom.attrs_and_code(id).count() > dom.attrs(id).count()
}

/// Builds the pieces in the document of `root`. It gives the old and the new number of each in turns.
pub fn build(root: Node, pieces: &[Piece]) -> Result<Vec<u32>> {
    root.page
        .with_dom(|dom| keep_text_from_becoming_code(dom, pieces))?;
    let mut made: Vec<Id> = Vec::new();
    let mut olds_and_news = Vec::new();
    for piece in pieces {
        let id = create(root, &piece.meaning)?;
        if let Some(parent) = piece.parent {
            root.page.host.insert(made[parent], Place::Append, id)?;
        }
        made.push(id);
        olds_and_news.extend([piece.number, id as u32]);
    }
    root.check_size()?;
    Ok(olds_and_news)
}

fn keep_text_from_becoming_code(dom: &mut Dom, pieces: &[Piece]) {
    if !dom.page().syntax.is_template_or_xml() {
        return;
    }
    let language = dom.syntax_of_new().language;
    let looks_like_code = |text: &str| literal::has_delimiter(language, text);
    let needs_care = pieces.iter().any(|piece| match &piece.meaning {
        Meaning::Text(text) => looks_like_code(text),
        Meaning::Element { attributes, .. } => {
            attributes.iter().any(|(_, value)| looks_like_code(value))
        }
        _ => false,
    });
    if needs_care {
        dom.expect_data();
    }
}

fn create(root: Node, meaning: &Meaning) -> Result<Id> {
    let page = root.page;
    match meaning {
        Meaning::Element {
            namespace,
            name,
            attributes,
        } => {
            let bare =
                |dom: &mut Dom| dom.create_element(*namespace, name, [], Strictness::Parsable);
            let element = root.other(page.with_dom(bare)??.number())?;
            for (name, value) in attributes {
                element.set_copied_attr(name, value)?;
            }
            Ok(element.id)
        }
        Meaning::Text(text) => page.host.create(NodeKind::Text, text),
        Meaning::Comment(text) => page.host.create(NodeKind::Comment, text),
        Meaning::Doctype(parts) => {
            let parts = parts.each_ref().map(String::as_str);
            let made = page.with_dom(|dom| dom.create_doctype(parts))??;
            Ok(root.other(made.number())?.id)
        }
        Meaning::Fragment => page.host.create(NodeKind::Fragment, ""),
    }
}
