//! awb is held to what the generator of a template says is its code.

use crate::refusals::Refusals;
use crate::soup::check_seeded;
use crate::template_edits::{assert_holds_in_order, code_of, without_space};
use crate::template_generator::{
    Element, ISLAND, LANGUAGES, Language, Marked, NAMES, Part, block_depth, template,
};
use awb::handler::html;
use awb::{ErrorKind, Layout, ReadOptions, Tree, steps};
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;

const CASES_PER_LANGUAGE: u32 = 250;

fn read(language: &Language, source: &str) -> Tree {
    Tree::sow_with(source, &ReadOptions::new().syntax(language.name))
}

fn code_that_awb_sees(language: &Language, source: &str) -> Vec<String> {
    let mut code = Vec::new();
    let tree = read(language, source).map_once(|root| {
        assert_eq!(root.inner_html(), source);
        code = code_of(root);
        Ok(())
    });
    tree.join().unwrap();
    code
}

#[test]
fn awb_sees_exactly_the_code_that_was_generated() {
    for language in &LANGUAGES {
        let deep_cases = Cell::new(0);
        check_seeded(CASES_PER_LANGUAGE, template(language), |parts| {
            if block_depth(&parts) >= 3 {
                deep_cases.update(|count| count + 1);
            }
            let marked = Marked::of(&parts);
            let source = marked.source();
            prop_assert_eq!(code_that_awb_sees(language, &source), marked.code());

            // Code in an attribute is no node, but it shows in what a substitution leaves alone.
            let replaced = read(language, &source)
                .map_once(steps::sub_text("Q", "R").unwrap())
                .map(steps::sub_attr("title", "Q", "R").unwrap());
            let expected = marked.replace_outside_code('Q', 'R').source();
            prop_assert_eq!(replaced.serialize(Layout::SOURCE), Ok(expected));
            Ok(())
        });
        let name = language.name;
        assert!(deep_cases.get() >= 25, "{name}: few blocks are nested");
    }
}

#[test]
fn indenting_keeps_the_code_that_was_generated() {
    for language in &LANGUAGES {
        check_seeded(CASES_PER_LANGUAGE, template(language), |parts| {
            let marked = Marked::of(&parts);
            let source = marked.source();
            let indented = read(language, &source).serialize(2).unwrap();
            prop_assert_eq!(without_space(&indented), without_space(&source));
            assert_holds_in_order(&indented, &marked.code(), language.name);
            let again = read(language, &indented).serialize(2);
            prop_assert_eq!(again, Ok(indented));
            Ok(())
        });
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Edit {
    SetAttribute,
    Rename,
    Wrap,
    Unwrap,
    Remove,
    SetText,
    Append,
    TextBefore,
    MarkupAfter,
    /// Two edits of one element.
    RenameAndWrap,
}

impl Edit {
    pub const SINGLE: [Self; 9] = [
        Self::SetAttribute,
        Self::Rename,
        Self::Wrap,
        Self::Unwrap,
        Self::Remove,
        Self::SetText,
        Self::Append,
        Self::TextBefore,
        Self::MarkupAfter,
    ];

    /// Has awb make the edit on each element of this name.
    pub fn apply(self, tree: Tree, name: &str) -> Tree {
        match self {
            Self::SetAttribute => tree.map_selected(name, steps::set_attr("lang", "en")),
            Self::Rename => tree.map_selected(name, steps::rename("main")),
            Self::Wrap => tree.map_selected(name, steps::wrap(html("<u>"))),
            Self::Unwrap => tree.map_selected(name, steps::unwrap()),
            Self::Remove => tree.map_selected(name, steps::remove()),
            Self::SetText => tree.map_selected(name, steps::set_text(" new ")),
            Self::Append => tree.map_selected(name, steps::append(html("<hr>"))),
            Self::TextBefore => tree.map_selected(name, steps::before(" new ")),
            Self::MarkupAfter => tree.map_selected(name, steps::after(html("<u></u>"))),
            Self::RenameAndWrap => Self::Wrap.apply(Self::Rename.apply(tree, name), "main"),
        }
    }

    /// What the edit of each element of this name must make of a template.
    pub fn predict_all(self, parts: &[Part], name: &str) -> Marked {
        Marked::with_elements(parts, &|element, content| {
            if element.name == name {
                self.predict(element, content)
            } else {
                element.around(content)
            }
        })
    }

    /// What the edit must leave in the place of an element that has this content.
    fn predict(self, element: &Element, content: &str) -> String {
        let unchanged = element.around(content);
        let name = element.name;
        let attributes = &element.attributes;
        match self {
            Self::SetAttribute => format!("<{name}{attributes} lang=\"en\">{content}</{name}>"),
            Self::Rename => format!("<main{attributes}>{content}</main>"),
            Self::Wrap => format!("<u>{unchanged}</u>"),
            Self::Unwrap => content.to_owned(),
            Self::Remove => String::new(),
            Self::SetText => element.around(" new "),
            Self::Append => element.around(&format!("{content}<hr>")),
            Self::TextBefore => format!(" new {unchanged}"),
            Self::MarkupAfter => format!("{unchanged}<u></u>"),
            Self::RenameAndWrap => format!("<u>{}</u>", Self::Rename.predict(element, content)),
        }
    }
}

/// Makes each of the `edits` on the elements that have one of `names`, and counts the refusals.
fn check_edits(
    language: &'static Language,
    names: &'static [&'static str],
    edits: &'static [Edit],
) -> Refusals {
    let refusals = Refusals::default();
    let cases = (template(language), select(names), select(edits));
    check_seeded(CASES_PER_LANGUAGE * 2, cases, |(parts, name, edit)| {
        let source = Marked::of(&parts).source();
        let expected = edit.predict_all(&parts, name);
        if expected.source() == source {
            return Ok(());
        }
        let edited = edit.apply(read(language, &source), name);
        let output = edited.serialize(Layout::SOURCE);
        refusals.count(output.is_err());
        match output {
            Err(error) => prop_assert_eq!(error.kind(), ErrorKind::Edit),
            Ok(output) => {
                prop_assert_eq!(&output, &expected.source());
                // Pieces of a program join when the markup between them goes, with its white space.
                prop_assert_eq!(
                    without_space(&code_that_awb_sees(language, &output).concat()),
                    without_space(&expected.code().concat())
                );
            }
        }
        Ok(())
    });
    refusals
}

#[test]
fn an_element_among_markup_is_edited_as_predicted_and_never_refused() {
    for language in &LANGUAGES {
        check_edits(language, &NAMES, &Edit::SINGLE).assert_at_most(0, language.name);
    }
}

#[test]
fn an_element_can_be_renamed_and_then_wrapped() {
    for language in &LANGUAGES {
        check_edits(language, &NAMES, &[Edit::RenameAndWrap]).assert_at_most(0, language.name);
    }
    for language in LANGUAGES
        .iter()
        .filter(|language| language.has_markup_in_code)
    {
        check_edits(language, &[ISLAND], &[Edit::RenameAndWrap]).assert_at_most(0, language.name);
    }
}

/// Text beside such an element would become code, and an Astro expression must keep one element.
/// Each bound is a little over the measured share of refusals, which `--nocapture` shows.
#[test]
fn an_element_directly_in_code_is_edited_as_predicted_or_refused() {
    for (name, percent) in [("razor", 23), ("astro", 44)] {
        let language = LANGUAGES.iter().find(|language| language.name == name);
        check_edits(language.unwrap(), &[ISLAND], &Edit::SINGLE).assert_at_most(percent, name);
    }
}
