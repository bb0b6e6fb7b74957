//! Generated tags with bindings, spreads and directives, in every language that has them.

use crate::refusals::Refusals;
use crate::soup::check_seeded;
use awb::handler::{Element, Result};
use awb::{ErrorKind, Layout, ReadOptions, Tree};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

/// A language, and attributes of its own with `|` between them. Each condition names `admin`.
const LANGUAGES: [(&str, &str); 8] = [
    (
        "vue",
        ":title='a(\"b\")'|v-bind:title.prop=\"é\"|:title.sync=c|:class=\"[a]\"|v-bind=\"rest\"|\
         v-if=\"admin\"|v-show=admin|:key",
    ),
    (
        "angular",
        "[title]=\"a\"|[attr.title]='b'|attr.title=\"{{ c }}\"|[class.a]=\"b\"|[attr.class]=a|\
         *ngIf=\"admin\"|[hidden]=\"admin\"|#é",
    ),
    (
        "svelte",
        "{title}|bind:title|class={[a, 'é',]}|class:a|{...rest}|{ ...more }",
    ),
    (
        "astro",
        "title={a}|class:list={[a]}|{...rest}|x-show=\"admin\"",
    ),
    (
        "thymeleaf",
        "th:title=\"${a}\"|data-th-title=b|th:attr=\"id=a,title=é\"|th:classappend=\"a\"|\
         th:class=a|th:if=\"${admin}\"",
    ),
    (
        "blade",
        ":title=\"$a\"|@class(['é' => $a])|@if ($a) title=\"b\" @endif|{{ $attributes }}|\
         {{ $attributes->merge(['title' => 1]) }}|@if ($a) :title=b @endif|v-if=\"admin\"",
    ),
    (
        "razor",
        "@bind-title=\"a\"|@attributes=\"rest\"|title=\"@a\"|ng-if=\"admin\"",
    ),
    (
        "jinja",
        "{% if a %}x-bind:title=\"b\"{% else %}title=c{% endif %}|:title=\"{{ a }}\"|\
         {{ attributes.addClass('a') }}|x-if=\"admin\"",
    ),
];
const PLAIN: [&str; 3] = ["id=a", "title=\"Oak\"", "hidden"];

#[derive(Debug)]
struct Page {
    syntax: &'static str,
    source: String,
}

fn pages() -> impl Strategy<Value = Page> {
    select(&LANGUAGES[..]).prop_flat_map(|(syntax, own)| {
        let choices: Vec<_> = own.split('|').chain(PLAIN).collect();
        let attributes = subsequence(choices, 0..4).prop_shuffle();
        (attributes, select(&[" ", "\n  "][..])).prop_map(move |(attributes, space)| Page {
            syntax,
            source: format!("<p><b {}>x</b></p>", attributes.join(space)),
        })
    })
}

impl Page {
    fn tree(&self) -> Tree {
        Tree::sow_with(&*self.source, &ReadOptions::new().syntax(self.syntax))
    }

    /// `None` if the edit is refused.
    fn edited(&self, edit: impl Fn(&mut Element) -> Result) -> Option<Page> {
        let syntax = self.syntax;
        match self
            .tree()
            .map_selected("b", edit)
            .serialize(Layout::SOURCE)
        {
            Ok(source) => Some(Page { syntax, source }),
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Edit, "{error}");
                None
            }
        }
    }

    fn has(&self, selector: &str) -> bool {
        let dom = self.tree().join().unwrap();
        dom.select(&selector.parse().unwrap()).next().is_some()
    }
}

#[test]
fn a_value_that_is_set_has_no_rival_and_a_removed_one_no_binding() {
    let refusals = Refusals::default();
    check_seeded(1500, pages(), |page| {
        let set = page.edited(|b| b.set_attr("title", "Elm"));
        refusals.count(set.is_none());
        if let Some(set) = set {
            prop_assert!(set.has("[title=Elm]"), "{set:?}");
            // A browser ignores what a call prints after the attribute.
            let without_value = Page {
                source: set
                    .source
                    .replace("title=\"Elm\"", "")
                    .replace("title='Elm'", "")
                    .replace("title=Elm", ""),
                ..set
            };
            prop_assert!(
                without_value.source.contains("->merge") || !without_value.has("[title]"),
                "{without_value:?}"
            );
        }
        if let Some(removed) = page.edited(|b| b.remove_attr("title")) {
            prop_assert!(!removed.has("[title]"), "{removed:?}");
        }
        Ok(())
    });
    refusals.assert_at_most(13, "setting");
}

#[test]
fn a_class_is_added_once() {
    let refusals = Refusals::default();
    check_seeded(1500, pages(), |page| {
        let once = page.edited(|b| b.add_class("zz"));
        refusals.count(once.is_none());
        if let Some(once) = once {
            prop_assert_eq!(once.source.matches("zz").count(), 1, "{:?}", once);
            let twice = once.edited(|b| b.add_class("zz")).unwrap();
            prop_assert_eq!(twice.source, once.source);
        }
        Ok(())
    });
    refusals.assert_at_most(9, "adding a class");
}

#[test]
fn unwrapping_never_loses_a_condition() {
    let refusals = Refusals::default();
    check_seeded(1500, pages(), |page| {
        let unwrapped = page.edited(|b| {
            b.unwrap();
            Ok(())
        });
        refusals.count(unwrapped.is_none());
        if let Some(unwrapped) = unwrapped {
            let conditions = |page: &Page| page.source.matches("admin").count();
            prop_assert_eq!(conditions(&unwrapped), conditions(&page), "{:?}", unwrapped);
            prop_assert!(!unwrapped.has("b"));
        }
        Ok(())
    });
    refusals.assert_at_most(15, "unwrapping");
}
