//! Telling whether a class that is one expression gives text, so that more text can follow it.
//!
//! In Svelte, `class={["a", b]}` gives the classes of the array, but `class="{["a", b]} z"` prints
//! it with its comma.

use crate::dom::Dom;
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::expression::{self, Token};
use crate::syntax::template::script::{is_word_byte, word_end};
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::is_lone_code;
use rustc_hash::FxHashMap;

/// What is known of a value of an expression.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ValueKind {
    Text,
    Unknown,
    /// An array, an object, or a value such as `false`.
    Other,
}

pub struct ClassExpression<'a> {
    pub attribute: Attribute,
    /// With its braces.
    pub code: &'a str,
    /// Without them.
    pub inside: &'a str,
    /// That of the outcome which is furthest from being text.
    pub kind: ValueKind,
}

impl<'a> ClassExpression<'a> {
    /// `None` unless `name` is the class, its value is one expression, and the language has lists.
    pub fn of(dom: &Dom, layout: &TagLayout<'a>, name: &str) -> Option<Self> {
        let language = layout.syntax.language;
        if !language.meaning.has_class_lists || !name.eq_ignore_ascii_case("class") {
            return None;
        }
        let attribute = layout.named(name).next()?.clone();
        if !is_lone_code(&layout.value(&attribute)) {
            return None;
        }
        let code = &layout.tag[attribute.value.clone()];
        let inside = code.strip_prefix('{')?.strip_suffix('}')?;
        let outcomes = expression::outcomes(language.script, inside);
        let kinds = outcomes.iter().map(|outcome| kind_of(outcome, dom));
        Some(Self {
            attribute,
            code,
            inside,
            kind: kinds.max()?,
        })
    }
}

/// JavaScript's own functions that give an array.
const ARRAY_METHODS: [&str; 10] = [
    "map", "flatMap", "flat", "filter", "split", "keys", "values", "from", "sort", "toSorted",
];

fn kind_of(outcome: &[Token], dom: &Dom) -> ValueKind {
    let Some(last) = outcome.last() else {
        return ValueKind::Other;
    };
    let first = outcome[0];
    // A function that is given classes, such as `clsx` or an array's `join`, makes text of them.
    let is_call = outcome.len() > 1 && last.text.starts_with('(');
    let is_joined = outcome
        .iter()
        .any(|token| ["+", "join"].contains(&token.text));
    let gives_array = is_call && ARRAY_METHODS.contains(&outcome[outcome.len() - 2].text);
    if gives_array || first.text.starts_with(['[', '{']) && !is_joined {
        ValueKind::Other
    } else if first.is_string() || is_call || is_joined {
        ValueKind::Text
    } else if outcome.len() == 1 {
        kind_of_variable(first.text, dom)
    } else {
        ValueKind::Unknown
    }
}

/// What the first assignment to a variable shows.
fn kind_of_variable(name: &str, dom: &Dom) -> ValueKind {
    let source = dom.text.source();
    let assignments = dom
        .structure
        .assignments
        .get_or_init(|| assignments_in(source));
    let Some(&start) = assignments.get(name) else {
        return ValueKind::Unknown;
    };
    let mut value = source[start..].trim_ascii_start();
    // A rune, such as `$derived(…)`, stands for its argument.
    if let Some(rune) = value.strip_prefix('$')
        && let Some(argument) = rune[word_end(rune.as_bytes(), 0)..].strip_prefix('(')
    {
        value = argument.trim_ascii_start();
    }
    if value.starts_with(['[', '{']) {
        ValueKind::Other
    } else if value.starts_with(['"', '\'', '`']) {
        ValueKind::Text
    } else {
        ValueKind::Unknown
    }
}

/// For each word that stands before a `= `, where its first value starts. An attribute's `=` has no
/// space after it.
fn assignments_in(source: &str) -> FxHashMap<String, usize> {
    let mut assignments = FxHashMap::default();
    for equals in memchr::memmem::find_iter(source.as_bytes(), "= ") {
        let before = source[..equals].trim_ascii_end();
        let name_len = before
            .bytes()
            .rev()
            .take_while(|&byte| is_word_byte(byte))
            .count();
        let name = &before[before.len() - name_len..];
        assignments
            .entry(name.to_owned())
            .or_insert(equals + "=".len());
    }
    assignments
}
