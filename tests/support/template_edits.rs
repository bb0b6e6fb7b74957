//! The properties that reading, editing and indenting keep in every template language and in XML.
//! The property tests and the fuzz targets share this.

use awb::handler::{Element, NodeKind};
use awb::{ErrorKind, Layout, ReadOptions, Tree};

pub const SYNTAXES: [&str; 16] = [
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
];

pub fn without_space(text: &str) -> String {
    text.split_ascii_whitespace().collect()
}

/// The page's pieces of code outside tags, in order.
pub fn code_of(root: &Element) -> Vec<String> {
    let (mut code, mut pending) = (Vec::new(), root.child_nodes());
    while let Some(node) = pending.pop() {
        pending.extend(
            node.as_element()
                .map_or(Vec::new(), |element| element.child_nodes()),
        );
        code.extend((node.kind() == NodeKind::Code).then(|| node.text()));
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

/// Tells whether the edits were carried out, and not refused.
pub fn assert_awb_keeps_what_it_sees_as_code(syntax: &str, source: &str, edits: &[u8]) -> bool {
    let Ok(dom) = Tree::sow_with(source, &ReadOptions::new().syntax(syntax)).join() else {
        return false;
    };
    if dom.syntax() == "html" {
        return false;
    }
    let context = format!("{syntax} {source:?} with {edits:?}");
    let mut code = Vec::new();
    let untouched = Tree::of(dom.clone()).map_once(|root| {
        code = code_of(root);
        let body = source.trim_start_matches('\u{feff}');
        assert!(
            body.starts_with("---") || root.inner_html() == body,
            "{context}: {:?}",
            root.inner_html()
        );
        Ok(())
    });
    assert_eq!(untouched.serialize(Layout::SOURCE).unwrap(), source);

    if let Ok(indented) = dom.serialize(2) {
        assert_eq!(without_space(&indented), without_space(source), "{context}");
        assert_holds_in_order(&indented, &code, &context);
        let again = Tree::sow_with(&indented, &ReadOptions::new().syntax(syntax)).serialize(2);
        assert!(
            syntax == "auto" || again.as_ref() == Ok(&indented),
            "{context}: {indented:?}, then {again:?}"
        );
    }

    let edited = Tree::of(dom).map_once(|root| {
        crate::edits::apply(root, edits)?;
        code = code_of(root);
        Ok(())
    });
    match edited.serialize(Layout::SOURCE) {
        Ok(written) => assert_holds_in_order(&written, &code, &context),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Edit, "{context}");
            return false;
        }
    }
    true
}
