//! The hosts that have a parser are held to what the generator of a file says is its code.

use crate::refusals::Refusals;
use crate::sound_templates::Edit;
use crate::soup::{check_seeded, some_edits};
use crate::template_edits::{assert_awb_keeps_what_it_sees_as_code, without_space};
use crate::template_generator::{ISLAND, Language, Marked, NAMES, PLAIN, template};
use awb::{ErrorKind, Layout, ReadOptions, Tree, steps};
use oxc_allocator::Allocator;
use oxc_parser::Parser;
use oxc_span::SourceType;
use proptest::prelude::*;
use proptest::sample::select;

struct Host {
    markup: Language,
    /// The file, with `…` for its markup.
    frame: &'static str,
    is_jsx: bool,
}

const JSX: Language = Language {
    name: "tsx",
    output: "«{Q<Q>(`<div>}`, /[}']<div>/)}»",
    leaves: &["«{/* Q's } <div> */}»", "«{Q <div}»", " // Q "],
    blocks: &[
        "«{Q > 1 ?» … «:» …«}»",
        "«{Q.map(<Q,>(b: Q) => b <div && (»…«))}»",
        "«{f(() => { const Q = '}<div>'; return» …«; })}»",
        "«<Card Q={»…«} />»",
        "«<>»…«</>»",
    ],
    has_markup_in_code: true,
    has_code_in_values: false,
};

static HOSTS: [Host; 4] = [
    Host {
        markup: JSX,
        frame: "«const Q = '<div>', a = (»<main>…</main>«); // <div>Q»",
        is_jsx: true,
    },
    Host {
        markup: Language {
            name: "mdx",
            output: "«{Q('<div>}')}»",
            leaves: &["*Q* "],
            blocks: &["«{Q > 1 ?» … «:» …«}»", "«<Card Q={»…«} />»"],
            ..JSX
        },
        frame: "«export const Q = '<div>'»\n\n# Q\n\nQ <main>…</main> «`<div>Q`»\n",
        is_jsx: true,
    },
    Host {
        markup: Language {
            name: "typescript",
            output: "«${Q(`<div>}`, '`')}»",
            leaves: &["«${/* Q's } <div> */ a}»", "\\` {Q} \\${Q} \\\\"],
            blocks: &[
                "«${Q > 1 ? html`»…«` : html`»…«`}»",
                "«${Q.map(b => f(`${svg`»…«`}<div>Q`))}»",
                "«<x-card .Q=${html`»…«`}></x-card>»",
            ],
            ..PLAIN
        },
        frame: "«const Q = <Q>`<div>`, a = html`»…«`; // <div>Q»",
        is_jsx: false,
    },
    Host {
        markup: Language {
            name: "typescript",
            output: "«{{ Q < b }}»",
            leaves: &["«@let Q = ';<div>';»", "\\` Q "],
            blocks: &[" «@if (Q > 1) {»…«} @else {»…«}»"],
            ..PLAIN
        },
        frame: "«@Component({ Q: `<div>`, template: `»…«` }) class Q {}»",
        is_jsx: false,
    },
];

impl Host {
    /// The file around some generated `markup`, whose tags are spelled for this host.
    fn file(&self, markup: &Marked) -> Marked {
        let mut markup = markup.0.clone();
        if self.is_jsx {
            markup = markup.replace(" id=a", " id=\"a\"");
            markup = markup.replace("<br>", "<br />").replace("<hr>", "<hr />");
        }
        // An element that starts within a paragraph must end there.
        if self.markup.name == "mdx" {
            markup = markup.replace('\n', " ");
        }
        Marked(self.frame.replace('…', &markup))
    }

    fn read(&self, source: &str) -> Tree {
        Tree::sow_with(source, &ReadOptions::new().syntax(self.markup.name))
    }

    fn parses(&self, program: &str) -> bool {
        let source_type = match self.markup.name {
            "tsx" => SourceType::tsx(),
            "typescript" => SourceType::ts(),
            _ => return true,
        };
        let allocator = Allocator::default();
        let parsed = Parser::new(&allocator, program, source_type).parse();
        parsed.diagnostics.errors().next().is_none()
    }
}

#[test]
fn a_substitution_changes_all_text_and_no_code() {
    for host in &HOSTS {
        check_seeded(200, template(&host.markup), |parts| {
            let file = host.file(&Marked::of(&parts));
            prop_assert!(host.parses(&file.source()));
            let replaced = host
                .read(&file.source())
                .map_once(steps::sub_text("Q", "R").unwrap())
                .map(steps::sub_attr("title", "Q", "R").unwrap());
            let expected = file.replace_outside_code('Q', 'R').source();
            prop_assert_eq!(replaced.serialize(Layout::SOURCE), Ok(expected));
            Ok(())
        });
    }
}

/// Makes each kind of edit on the elements that have one of `names`, and counts the refusals.
fn check_edits(host: &'static Host, names: &'static [&'static str]) -> Refusals {
    let refusals = Refusals::default();
    let cases = (
        template(&host.markup),
        select(names),
        select(&Edit::SINGLE[..]),
        any::<bool>(),
    );
    check_seeded(500, cases, |(parts, name, edit, tidies)| {
        let source = host.file(&Marked::of(&parts)).source();
        let expected = host.file(&edit.predict_all(&parts, name)).source();
        if expected == source {
            return Ok(());
        }
        let edited = edit.apply(host.read(&source), name);
        let edited = if tidies { edited.tidy() } else { edited };
        let output = edited.serialize(Layout::SOURCE);
        refusals.count(output.is_err());
        match output {
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Edit),
            Ok(output) => {
                // A line break that would come to show as a space in JSX is taken out.
                prop_assert_eq!(without_space(&output), without_space(&expected));
                prop_assert!(host.is_jsx || tidies || output == expected, "{}", output);
                prop_assert!(host.parses(&output), "{}", output);
            }
        }
        Ok(())
    });
    refusals
}

#[test]
fn an_element_among_markup_is_edited_as_predicted_and_never_refused() {
    for host in &HOSTS {
        check_edits(host, &NAMES).assert_at_most(0, host.frame);
    }
}

/// Each bound from here on is a little over the measured share of refusals.
#[test]
fn an_element_directly_in_code_is_edited_as_predicted_or_refused() {
    for host in HOSTS.iter().filter(|host| host.markup.has_markup_in_code) {
        check_edits(host, &[ISLAND]).assert_at_most(45, host.frame);
    }
}

#[test]
fn any_edits_keep_the_code_or_are_refused() {
    for host in &HOSTS {
        let writes = Refusals::default();
        check_seeded(
            300,
            (template(&host.markup), some_edits()),
            |(parts, edits)| {
                let source = host.file(&Marked::of(&parts)).source();
                let outcome =
                    assert_awb_keeps_what_it_sees_as_code(host.markup.name, &source, &edits);
                prop_assert!(!outcome.is_reading_refused);
                writes.count(outcome.is_writing_refused);
                Ok(())
            },
        );
        writes.assert_at_most(48, host.frame);
    }
}
