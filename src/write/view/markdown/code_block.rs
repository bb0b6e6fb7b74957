//! A `<pre>` as a fenced code block.

use super::escape::fence_for;
use crate::dom::{Dom, Edge, Name, NodeId};
use crate::write::view::readable::walk_shown;

/// The code with its fences and its language. Gives `None` if the code is only white space.
pub fn write(dom: &Dom, pre: NodeId) -> Option<String> {
    let code = code_in(dom, pre);
    if code.trim_ascii().is_empty() {
        return None;
    }
    let fence = fence_for(&code, 3);
    let language = language_of(dom, pre).unwrap_or_default();
    Some(format!("{fence}{language}\n{code}{fence}"))
}

/// The text in `pre`. Since `pre` is a block itself, the last line has its line end.
fn code_in(dom: &Dom, pre: NodeId) -> String {
    let mut code = String::new();
    for edge in walk_shown(dom, pre) {
        match edge {
            Edge::Enter(id) if dom[id].is_text_or_code() => {
                code.push_str(&dom.text_of(id).replace('\r', "\n"));
            }
            Edge::Enter(id) if dom[id].html_name() == Name::BR => code.push('\n'),
            Edge::Enter(id) | Edge::Leave(id) => {
                // Some highlighters make each line a block.
                let is_block = dom[id].is_block();
                if is_block && !code.is_empty() && !code.ends_with('\n') {
                    code.push('\n');
                }
            }
        }
    }
    code
}

/// The language that the first class such as `language-rust` names. Highlighters put that class on
/// the `<code>` in `pre`, on `pre` itself, or on one of the two elements around it.
fn language_of(dom: &Dom, pre: NodeId) -> Option<String> {
    let code = dom.nodes().child_named(pre, Name::CODE);
    for element in code.into_iter().chain(dom.nodes().lineage(pre).take(3)) {
        let classes = dom.attr(element, "class").unwrap_or_default();
        if let Some(language) = classes.split_ascii_whitespace().find_map(language_in_class) {
            let has_markup = language.contains(['`', '\\', '&']);
            return if has_markup {
                None
            } else {
                Some(language.to_owned())
            };
        }
    }
    None
}

fn language_in_class(class: &str) -> Option<&str> {
    ["language-", "lang-", "highlight-source-"]
        .iter()
        .find_map(|prefix| class.strip_prefix(prefix))
}
