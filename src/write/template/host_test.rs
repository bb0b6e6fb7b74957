//! A made-up host that parses its whole file first, as one over a real parser would. It shows that
//! such a host needs nothing but the trait.

use crate::diagnostic::Diagnostic;
use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::Result;
use crate::read;
use crate::syntax::Syntax;
use crate::syntax::host::{Fault, HostLanguage, Lexer};
use crate::syntax::template::blocks::Turn;
use crate::syntax::template::language::Language;
use crate::syntax::template::places::Places;
use crate::syntax::template::references::with_references;
use std::borrow::Cow;
use std::ops::Range;

/// A program with markup between `[` and `]`, which holds programs between `(` and `)`.
struct Brackets;

static BRACKETS: Language = Language {
    name: "brackets",
    host: Some(&Brackets),
    ..Language::PLAIN
}
.finished();

/// The range of each stretch of markup that has no program in it.
fn parse(source: &str) -> Result<Vec<Range<usize>>, Fault> {
    let mut stretches = Vec::new();
    let mut open = Vec::new();
    let mut start = 0;
    for (at, bracket) in source.match_indices(['[', ']', '(', ')']) {
        match (open.last().copied(), bracket) {
            (None | Some("("), "[") | (Some("["), "(") => open.push(bracket),
            (Some("["), "]") | (Some("("), ")") => drop(open.pop()),
            _ => {
                let message = format!("`{bracket}` is out of place");
                return Err(Fault::new(at..at + 1, message));
            }
        }
        match bracket {
            "[" | ")" => start = at + 1,
            _ => stretches.push(start..at),
        }
    }
    Ok(stretches)
}

impl HostLanguage for Brackets {
    fn read(&self, lexer: &mut dyn Lexer) -> Result<(), Fault> {
        let source = lexer.source();
        let mut turn = Turn::Open("");
        for markup in parse(source)? {
            lexer.take_code(markup.start, Some(turn));
            lexer.take_markup(markup.end);
            turn = Turn::Divide { is_else: false };
        }
        lexer.take_code(source.len(), Some(Turn::Close("")));
        Ok(())
    }

    fn code_end(&self, _: &str, _: usize, _: Places) -> Option<usize> {
        None
    }

    /// It forgets `]`, which leaves that to the check of the output.
    fn spell_literal<'a>(&self, source: &'a str, _: Places) -> Cow<'a, str> {
        with_references(source, |at| b"[()".contains(&source.as_bytes()[at]))
    }
}

fn read(source: &str) -> Result<Dom> {
    let syntax = Syntax {
        language: &BRACKETS,
        is_xml: false,
    };
    read::html::page(source.to_owned(), &ReadOptions::new().exactly(syntax))
}

fn with_last_text(source: &str, text: &str) -> Result<String> {
    let mut dom = read(source)?;
    let last = dom.nodes().elements(NodeId::ROOT).last().unwrap();
    dom.set_text(last, text)?;
    dom.flush_edits()?;
    super::page(&dom, crate::write::Form::Source)
}

#[test]
fn markup_is_only_where_the_host_says() {
    let dom = read("a <b> [<p>c</p>(d <e> [<i>f</i>])] <g>").unwrap();
    let names: Vec<_> = dom
        .nodes()
        .elements(NodeId::ROOT)
        .map(|id| dom.name(id))
        .collect();
    assert_eq!(names, ["p", "i"]);
}

#[test]
fn text_is_spelled_by_the_host() {
    assert_eq!(
        with_last_text("a [<p>b</p>] c", "(<)").unwrap(),
        "a [<p>&#40;&lt;&#41;</p>] c"
    );
}

#[test]
fn a_fault_in_the_input_has_its_place() {
    let fault = Diagnostic::from(read("a [<p>\nb)</p>]").unwrap_err());
    assert_eq!(fault.to_string(), "line 2, column 2: `)` is out of place");
}

#[test]
fn output_that_the_host_cannot_read_is_refused() {
    let refusal = Diagnostic::from(with_last_text("a\n[<p>b</p>] c", "]").unwrap_err());
    assert_eq!(refusal.code(), "refused-misread");
    assert_eq!(
        refusal.message(),
        "the edit is refused, since `]` is out of place"
    );
    assert_eq!(refusal.range().unwrap().start.line, 2);
}
