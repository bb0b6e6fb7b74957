//! A `<pre>` as a fenced code block, or as HTML where a fence would change what it says.

use super::escape::fence_for;
use crate::dom::{Dom, Edge, Name, NodeId};
use crate::syntax::html::escape::{self, Target};
use crate::write::view::readable::walk_shown;

/// How the content of a `<pre>` is spelled.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Text,
    /// Escaped text, with the tags for which [`changes_meaning`] holds.
    Html,
}

/// The code with its fences and its language. Gives `None` if the code is only white space.
pub fn write(dom: &Dom, pre: NodeId) -> Option<String> {
    let code = text_in(dom, pre);
    if code.trim_ascii().is_empty() {
        return None;
    }
    if needs_tags(dom, pre) {
        // Markdown reads nothing up to the end tag, and HTML drops the first line end.
        return Some(format!("<pre>\n{}</pre>", content_of(dom, pre, Form::Html)));
    }
    let fence = fence_for(&code, 3);
    let language = language_of(dom, pre).unwrap_or_default();
    Some(format!("{fence}{language}\n{code}{fence}"))
}

/// Whether the text of `pre` alone would say something else, as `106` does for `10<sup>6</sup>`.
pub fn needs_tags(dom: &Dom, pre: NodeId) -> bool {
    let mut nodes = dom.nodes().subtree(pre);
    nodes.any(|id| changes_meaning(dom[id].html_name()))
}

fn changes_meaning(name: Name) -> bool {
    matches!(
        name,
        Name::SUB | Name::SUP | Name::DEL | Name::S | Name::STRIKE | Name::INS
    )
}

/// The text in `pre`. Since `pre` is a block itself, the last line has its line end.
pub fn text_in(dom: &Dom, pre: NodeId) -> String {
    content_of(dom, pre, Form::Text)
}

fn content_of(dom: &Dom, pre: NodeId, form: Form) -> String {
    let keeps_tag = |id: NodeId| form == Form::Html && changes_meaning(dom[id].html_name());
    let mut code = String::new();
    for edge in walk_shown(dom, pre) {
        match edge {
            Edge::Enter(id) if dom[id].is_text_or_code() => {
                let text = dom.text_of(id).replace('\r', "\n");
                match form {
                    Form::Text => code.push_str(&text),
                    Form::Html => escape::push(&mut code, &text, Target::Text),
                }
            }
            Edge::Enter(id) if keeps_tag(id) => code.extend(["<", dom.name(id), ">"]),
            Edge::Leave(id) if keeps_tag(id) => code.extend(["</", dom.name(id), ">"]),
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
