//! Blocks whose text another template prints as classes, as in
//! `{% block body_class %}{{ super() }} dim{% endblock %}`.

use super::variables::has_other_use;
use crate::dom::{Dom, Kind, NodeId};
use crate::syntax::classes::{TextAmongCode, name_of_class_block};
use crate::syntax::template::blocks::Duty;
use std::ops::Range;

/// A text node with the code on its two sides. `None` unless it is in a block of classes.
pub fn text_of_classes(dom: &Dom, id: NodeId) -> Option<TextAmongCode<'_>> {
    if dom.page.syntax.language.naming_blocks.is_empty() {
        return None;
    }
    let blocks = dom.structure.class_blocks.get_or_init(|| blocks_of(dom));
    let origin = dom[id].origin;
    let block = blocks.get(blocks.partition_point(|block| block.end <= origin))?;
    if !block.contains(&origin) {
        return None;
    }
    let code_unless_at = |neighbour: NodeId, edge: u32| {
        if dom[neighbour].origin == edge {
            ""
        } else {
            dom.spelled(neighbour)
        }
    };
    Some(TextAmongCode {
        code_before: code_unless_at(dom[id].previous?, block.start),
        text: dom.spelled(id),
        code_after: code_unless_at(dom[id].next?, block.end),
    })
}

/// For each block of classes, in order: from the origin of its opener to that of its closer.
fn blocks_of(dom: &Dom) -> Vec<Range<u32>> {
    let mut blocks = Vec::new();
    // The latest such block, while nothing but text and code has followed its opener.
    let mut open: Option<Range<u32>> = None;
    for id in dom.nodes.subtree(NodeId::ROOT) {
        match dom[id].kind {
            Kind::Text(_) => {}
            Kind::Code => {
                blocks.extend(open.take_if(|block| block.end == dom[id].origin));
                open = block_opened_by(dom, id).or(open);
            }
            _ => open = None,
        }
    }
    blocks.sort_by_key(|block| block.start);
    blocks
}

fn block_opened_by(dom: &Dom, code: NodeId) -> Option<Range<u32>> {
    let parts = dom.structure.parts_of(&dom[code]);
    let opener = parts.iter().find(|part| part.duty == Duty::Open)?;
    let name = name_of_class_block(dom.page.syntax.language, dom.spelled(code))?;
    if has_other_use(dom, &name) {
        return None;
    }
    Some(opener.holder..opener.closer_holder)
}
