//! The properties that reading, editing and indenting keep in every template language and in XML.
//! The property tests and the fuzz targets share this.
//!
//! The input here is any text at all, so only awb can say which of it is code, and a wrong lexing
//! passes. `tests/awb/sound_templates.rs` has the stronger check, against a generator's word.

use awb::handler::{Element, NodeKind};
use awb::{Dom, ErrorKind, Layout, ReadOptions, Tree};

pub const SYNTAXES: [&str; 22] = [
    "auto",
    "xml",
    "php",
    "blade",
    "jinja",
    "liquid",
    "handlebars",
    "go",
    "erb",
    "asp",
    "jsp",
    "razor",
    "vue",
    "svelte",
    "astro",
    "angular",
    "thymeleaf",
    "mjml",
    "smarty",
    "freemarker",
    "velocity",
    "heex",
];

/// The languages whose files have a grammar of their own, and so may not parse.
pub const HOST_SYNTAXES: [&str; 5] = ["jsx", "tsx", "typescript", "markdown", "mdx"];

/// What awb refused to do with one input.
#[derive(Default)]
pub struct Outcome {
    pub is_reading_refused: bool,
    pub is_indenting_refused: bool,
    /// For each edit, whether the call that makes it failed.
    pub are_calls_refused: Vec<bool>,
    /// Whether the edited template was refused as a whole, when it was checked or written.
    pub is_writing_refused: bool,
}

pub fn without_space(text: &str) -> String {
    text.split_ascii_whitespace().collect()
}

/// The pieces of code that awb sees outside tags, in order.
pub fn code_of(root: &Element) -> Vec<String> {
    let mut code = Vec::new();
    // The walk goes from the last node to the first.
    let mut pending = root.child_nodes();
    while let Some(node) = pending.pop() {
        if let Some(element) = node.as_element() {
            pending.extend(element.child_nodes());
        } else if node.kind() == NodeKind::Code {
            code.push(node.text());
        }
    }
    code.reverse();
    code
}

pub fn assert_holds_in_order(text: &str, code: &[String], context: &str) {
    let mut rest = text;
    for piece in code {
        let Some((_, after)) = rest.split_once(piece) else {
            panic!("{context}: {piece:?} is not in {text:?}")
        };
        rest = after;
    }
}

/// Whatever awb itself takes for code is still there after indenting, and after the edits.
pub fn assert_awb_keeps_what_it_sees_as_code(syntax: &str, source: &str, edits: &[u8]) -> Outcome {
    let mut outcome = Outcome::default();
    let options = ReadOptions::new().syntax(syntax);
    let Ok(dom) = Tree::sow_with(source, &options).join() else {
        outcome.is_reading_refused = true;
        return outcome;
    };
    if dom.syntax() == "html" {
        return outcome;
    }
    let context = format!("{syntax} {source:?} with {edits:?}");
    let mut code = assert_reading_loses_nothing(&dom, source, &context);

    match dom.serialize(2) {
        Ok(indented) => {
            assert_eq!(without_space(&indented), without_space(source), "{context}");
            assert_holds_in_order(&indented, &code, &context);
            let again = Tree::sow_with(&indented, &options).serialize(2);
            assert!(
                syntax == "auto" || again.as_ref() == Ok(&indented),
                "{context}: {indented:?}, then {again:?}"
            );
        }
        Err(_) => outcome.is_indenting_refused = true,
    }

    let edited = Tree::of(dom).map_once(|root| {
        let results = crate::edits::apply_each(root, edits)?;
        outcome.are_calls_refused = results.iter().map(Result::is_err).collect();
        code = code_of(root);
        Ok(())
    });
    match edited.serialize(Layout::SOURCE) {
        Ok(written) => assert_holds_in_order(&written, &code, &context),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Edit, "{context}");
            outcome.is_writing_refused = true;
        }
    }
    outcome
}

/// Returns the code that awb sees in the template.
fn assert_reading_loses_nothing(dom: &Dom, source: &str, context: &str) -> Vec<String> {
    let mut code = Vec::new();
    let untouched = Tree::of(dom.clone()).map_once(|root| {
        code = code_of(root);
        let body = source.trim_start_matches('\u{feff}');
        // Front matter is not part of the root's content.
        if !body.starts_with("---") {
            assert_eq!(root.inner_html(), body, "{context}");
        }
        Ok(())
    });
    assert_eq!(untouched.serialize(Layout::SOURCE).unwrap(), source);
    code
}
