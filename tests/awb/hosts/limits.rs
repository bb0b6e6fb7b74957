//! Nesting that would overflow the stack of a parser that recurses.

use awb::{ErrorKind, ReadOptions, Tree};

const DEPTH: usize = 50_000;

/// Reads on a small stack, as a thread of a server may have.
fn error_of(syntax: &'static str, source: String) -> Option<ErrorKind> {
    let read = move || {
        let page = Tree::sow_with(&source, &ReadOptions::new().syntax(syntax)).join();
        page.err().map(|error| error.kind())
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(read).unwrap().join().unwrap()
}

fn nested(opener: &str, closer: &str) -> String {
    [opener.repeat(DEPTH), "a".into(), closer.repeat(DEPTH)].concat()
}

#[test]
fn deep_markup_and_deep_brackets_are_refused() {
    for (syntax, opener, closer) in [
        ("jsx", "<a>", "</a>"),
        ("jsx", "<>", "</>"),
        ("jsx", "<a>{", "}</a>"),
        ("jsx", "<a b={", "} />"),
        ("jsx", "[<a />, ", "]"),
        ("typescript", "html`<a>${", "}</a>`"),
        ("markdown", "> ", ""),
        ("markdown", "<a>", "</a>"),
        ("mdx", "<A>", "</A>"),
        ("mdx", "- ", ""),
        ("razor", "@code { a => @<a>", ""),
    ] {
        let error = error_of(syntax, nested(opener, closer));
        assert_eq!(error, Some(ErrorKind::Limit), "{syntax}: {opener}");
    }
}

/// No scan can tell how deep these are, so the parser must be given room for them.
#[test]
fn deep_code_of_any_other_kind_is_read() {
    for (opener, closer) in [
        ("!", ""),
        ("a => ", ""),
        ("a ? b : ", ""),
        ("é = ", ""),
        ("new ", ""),
        ("if (a) ", ""),
        ("", ".b"),
        ("", "``"),
        ("(')', ", ")"),
        ("['])', ", "]"),
        ("a = { b: '}', c: ", "}"),
    ] {
        let source = format!("<a />; {}", nested(opener, closer));
        assert_eq!(error_of("tsx", source), None, "{opener}{closer}");
    }
    let source = format!("<a />; type A = {}", nested("B<", ">"));
    assert_eq!(error_of("tsx", source), None);
}
