//! Blocks whose text another template prints as classes, as in
//! `{% block body_class %}{{ super() }} dim{% endblock %}`.

use super::variables::has_other_use;
use crate::dom::template::structure::ClassBlock;
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::classes::{TextAmongCode, name_of_class_block};
use crate::syntax::template::blocks::Duty;

/// The block of classes that a text is in, if it is in one.
pub(super) fn block_around(dom: &Dom, text: NodeId) -> Option<&ClassBlock> {
    if dom.page.syntax.language.naming_blocks.is_empty() {
        return None;
    }
    let blocks = dom.structure.class_blocks.get_or_init(|| blocks_of(dom));
    let origin = dom[text].origin;
    let index = blocks.partition_point(|block| block.origins.end <= origin);
    blocks
        .get(index)
        .filter(|block| block.origins.contains(&origin))
}

/// A text with the code on its two sides. `None` unless it is in a block of whole classes.
pub fn text_of_classes(dom: &Dom, text: NodeId) -> Option<TextAmongCode<'_>> {
    let block = block_around(dom, text).filter(|block| !block.has_other_use)?;
    let code_unless_at = |neighbour: NodeId, edge: u32| {
        if dom[neighbour].origin == edge {
            ""
        } else {
            dom.spelled(neighbour)
        }
    };
    Some(TextAmongCode {
        code_before: code_unless_at(dom[text].previous?, block.origins.start),
        text: dom.spelled(text),
        code_after: code_unless_at(dom[text].next?, block.origins.end),
    })
}

/// The blocks of classes, in order. Of two that nest, only the inner counts.
fn blocks_of(dom: &Dom) -> Vec<ClassBlock> {
    let mut blocks = Vec::new();
    // The latest such block, while nothing but text and code has followed its opener.
    let mut open: Option<ClassBlock> = None;
    for id in dom.nodes.subtree(NodeId::ROOT) {
        match dom[id].kind {
            Kind::Text(_) => {}
            Kind::Code => {
                blocks.extend(open.take_if(|block| block.origins.end == dom[id].origin));
                open = block_opened_by(dom, id).or(open);
            }
            _ => open = None,
        }
    }
    // An edit may have moved some.
    blocks.sort_by_key(|block| block.origins.start);
    blocks
}

fn block_opened_by(dom: &Dom, code: NodeId) -> Option<ClassBlock> {
    let parts = dom.structure.parts_of(&dom[code]);
    let opener = parts.iter().find(|part| part.duty == Duty::Open)?;
    let name = name_of_class_block(dom.page.syntax.language, dom.spelled(code))?;
    Some(ClassBlock {
        origins: opener.holder..opener.closer_holder,
        has_other_use: has_other_use(dom, &name),
    })
}
