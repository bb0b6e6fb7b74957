//! Finds which of a crate's files import which, for the tests in `layers.rs`.
//!
//! A module is named by its path from the crate's root: `read/html/sink.rs` is `read::html::sink`,
//! `read/mod.rs` is `read`, and `lib.rs` is the empty path. An import is any path that starts with
//! `crate`, `super`, `self` or a child module, in a `use` or in other code. It leads to the file
//! that defines the item, through any `use` that only passes the item on by name.

use regex::Regex;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::LazyLock;

/// For each file, the other files that it imports. Files are named from `src/`.
pub type Imports = BTreeMap<String, BTreeSet<String>>;

/// A path as it is spelled, such as `super::a::B`, split at each `::`.
type Segments = Vec<String>;

/// One path in a file. A group such as `a::{b, c}` gives one for each of its members.
struct Mention {
    /// The inline modules around the path, such as `tests`.
    inline_modules: Segments,
    path: Segments,
    /// The name that a `use` at the top of the file gives to the item.
    binds: Option<String>,
}

struct Module {
    file: String,
    mentions: Vec<Mention>,
}

/// `sources` has the text of each file, by its name from `src/`.
pub fn imports_of(sources: &BTreeMap<String, String>) -> Imports {
    let mut modules = BTreeMap::new();
    for (file, text) in sources {
        let module = Module {
            file: file.clone(),
            mentions: mentions_in(&tokens_of(text)),
        };
        modules.insert(module_path(file), module);
    }
    let mut imports = Imports::new();
    for (own_path, module) in &modules {
        let mut imported = BTreeSet::new();
        for mention in &module.mentions {
            if let Some(path) = absolute_path(&modules, own_path, mention) {
                let file = defining_file(&modules, &path);
                imported.insert(file.to_owned());
                // To take an item through another top-level module is to depend on that one too.
                if let Some(named) = path.get(..1).and_then(|top| modules.get(top))
                    && top_module(&named.file) != top_module(file)
                {
                    imported.insert(named.file.clone());
                }
            }
        }
        imported.remove(&module.file);
        imports.insert(module.file.clone(), imported);
    }
    imports
}

/// The top-level module that a file is part of.
pub fn top_module(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

/// The shortest circle through each file that is in one. Each starts at its first file by name.
pub fn circles_in(imports: &Imports) -> BTreeSet<Vec<&str>> {
    let mut circles = BTreeSet::new();
    for file in imports.keys() {
        if let Some(mut circle) = shortest_circle(imports, file) {
            let first = (0..circle.len()).min_by_key(|&at| circle[at]).unwrap();
            circle.rotate_left(first);
            circles.insert(circle);
        }
    }
    circles
}

/// Searches breadth first for a way from `start` back to it.
fn shortest_circle<'a>(imports: &'a Imports, start: &'a str) -> Option<Vec<&'a str>> {
    let mut reached = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        let last = route[route.len() - 1];
        for next in imports.get(last).into_iter().flatten() {
            if next == start {
                return Some(route);
            }
            if reached.insert(next) {
                let mut longer = route.clone();
                longer.push(next);
                routes.push_back(longer);
            }
        }
    }
    None
}

fn module_path(file: &str) -> Segments {
    if file == "lib.rs" {
        return Vec::new();
    }
    let path = file.trim_end_matches(".rs").trim_end_matches("/mod");
    path.split('/').map(String::from).collect()
}

/// The path from the crate's root, or `None` if the mention starts with some other name.
fn absolute_path(
    modules: &BTreeMap<Segments, Module>,
    own_path: &[String],
    mention: &Mention,
) -> Option<Segments> {
    let mut path = [own_path, &mention.inline_modules].concat();
    let first = &mention.path[0];
    let is_child = modules.contains_key(&[&path, &mention.path[..1]].concat());
    if !is_child && !["crate", "super", "self"].contains(&first.as_str()) {
        return None;
    }
    for segment in &mention.path {
        match segment.as_str() {
            "crate" => path.clear(),
            "super" => path.truncate(path.len() - 1),
            "self" => {}
            _ => path.push(segment.clone()),
        }
    }
    Some(path)
}

/// The file of the deepest module on `path`, or the file from which that one takes the item.
fn defining_file<'a>(modules: &'a BTreeMap<Segments, Module>, path: &[String]) -> &'a str {
    let depth = (0..=path.len())
        .rfind(|&depth| modules.contains_key(&path[..depth]))
        .expect("the sources have a lib.rs");
    let (own_path, rest) = path.split_at(depth);
    let module = &modules[own_path];
    if let Some((item, members)) = rest.split_first() {
        for mention in &module.mentions {
            if mention.binds.as_ref() == Some(item)
                && let Some(origin) = absolute_path(modules, own_path, mention)
            {
                return defining_file(modules, &[&origin, members].concat());
            }
        }
    }
    &module.file
}

/// Cuts Rust into words, `::` and single marks. Comments, strings and characters are left out.
fn tokens_of(text: &str) -> Vec<&str> {
    const PATTERN: &str = r#"(?sx)
          //[^\n]* | /\*.*?\*/
        | b?r\#\#".*?"\#\# | b?r\#".*?"\# | b?r"[^"]*" | "(?:[^"\\]|\\.)*"
        | '(?:[^'\\]|\\.[^']*)'
        | (?<token> \w+ | :: | \S )
    "#;
    static LEXER: LazyLock<Regex> = LazyLock::new(|| Regex::new(PATTERN).unwrap());
    LEXER
        .captures_iter(text)
        .filter_map(|found| found.name("token"))
        .map(|token| token.as_str())
        .collect()
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

fn mentions_in(mut tokens: &[&str]) -> Vec<Mention> {
    let mut mentions = Vec::new();
    // Each open brace has an entry here, with a name if it is an inline module's.
    let mut braces: Vec<Option<String>> = Vec::new();
    while !tokens.is_empty() {
        let mut leaves = Vec::new();
        let is_top_level_use = tokens[0] == "use" && braces.is_empty();
        match tokens {
            ["mod", name, "{", rest @ ..] => {
                braces.push(Some(name.to_string()));
                tokens = rest;
            }
            ["{", rest @ ..] => {
                braces.push(None);
                tokens = rest;
            }
            ["}", rest @ ..] => {
                braces.pop();
                tokens = rest;
            }
            // The path in `pub(in crate::a)` imports nothing.
            ["pub", "(", "in", rest @ ..] => tokens = read_path(rest, &[], &mut Vec::new()),
            ["use", rest @ ..] => tokens = read_path(rest, &[], &mut leaves),
            [first, "::", ..] if is_word(first) => tokens = read_path(tokens, &[], &mut leaves),
            _ => tokens = &tokens[1..],
        }
        for Leaf { path, name } in leaves {
            mentions.push(Mention {
                inline_modules: braces.iter().flatten().cloned().collect(),
                path,
                binds: is_top_level_use.then_some(name),
            });
        }
    }
    mentions
}

/// A whole path, and the name that a `use` would give it.
struct Leaf {
    path: Segments,
    name: String,
}

/// Reads the path or the group that starts `tokens` into `leaves`, and returns the tokens after it.
fn read_path<'a, 'text>(
    tokens: &'a [&'text str],
    prefix: &[String],
    leaves: &mut Vec<Leaf>,
) -> &'a [&'text str] {
    let mut path = prefix.to_vec();
    match tokens {
        ["{", members @ ..] => {
            let mut rest = members;
            while rest[0] != "}" {
                rest = read_path(rest, prefix, leaves);
                if rest[0] != "}" {
                    rest = &rest[1..];
                }
            }
            &rest[1..]
        }
        [segment, "::", rest @ ..] if is_word(segment) => {
            path.push(segment.to_string());
            read_path(rest, &path, leaves)
        }
        [segment, "as", name, rest @ ..] if is_word(segment) => {
            path.push(segment.to_string());
            let name = name.to_string();
            leaves.push(Leaf { path, name });
            rest
        }
        [segment, rest @ ..] if is_word(segment) => {
            if *segment != "self" {
                path.push(segment.to_string());
            }
            add_leaf(path, leaves);
            rest
        }
        // The path ends in a glob, or in the `<` of type arguments.
        _ => {
            path.push("*".to_owned());
            add_leaf(path, leaves);
            tokens
        }
    }
}

/// Adds a path that has no `as`, and so is known by its last segment.
fn add_leaf(path: Segments, leaves: &mut Vec<Leaf>) {
    let name = path[path.len() - 1].clone();
    leaves.push(Leaf { path, name });
}

fn made_up(files: &[(&str, &str)]) -> Imports {
    let mut sources = BTreeMap::from([("lib.rs".to_owned(), String::new())]);
    for (file, text) in files {
        sources.insert(file.to_string(), text.to_string());
    }
    imports_of(&sources)
}

#[test]
fn each_spelling_of_a_path_leads_to_its_file() {
    for (code, expected) in [
        ("use super::near::A;", "a/b/near.rs"),
        ("use super::super::up::*;", "a/up.rs"),
        ("use self::child::A;", "a/b/own/child.rs"),
        ("fn f() { child::g::<u8>() }", "a/b/own/child.rs"),
        ("fn f() { crate::c::far::g() }", "c/far.rs"),
        (
            "use crate::{a::{b::near::{self, *}, up as u}, c::far::{A, B},};",
            "a/b/near.rs a/up.rs c/far.rs",
        ),
        ("use crate::c::Defined;", "c/mod.rs"),
        ("use crate::c::Passed;", "c/far.rs"),
        ("use crate::Renamed;", "c/far.rs"),
        ("use crate::d::Passed;", "c/far.rs d/mod.rs"),
        ("mod tests { use super::*; }", ""),
        ("mod tests { use super::super::near; }", "a/b/near.rs"),
        (
            "mod m { const C: char = '{'; } use super::near;",
            "a/b/near.rs",
        ),
        ("// super::near\n/* super::near */", ""),
        (r##"f("\" super::near", r#"" super::near"#, '"');"##, ""),
        ("pub(in crate::c) fn f<'a>(a: &'a std::fmt::Error) {}", ""),
    ] {
        let imports = made_up(&[
            ("lib.rs", "pub use c::Passed as Renamed;"),
            ("a/up.rs", ""),
            ("a/b/near.rs", ""),
            ("a/b/own.rs", code),
            ("a/b/own/child.rs", ""),
            ("c/mod.rs", "pub use far::Passed; pub struct Defined;"),
            ("c/far.rs", ""),
            ("d/mod.rs", "pub use crate::c::far::Passed;"),
        ]);
        let found = Vec::from_iter(imports["a/b/own.rs"].iter().cloned());
        assert_eq!(found.join(" "), expected, "{code}");
    }
}

#[test]
fn a_circle_of_any_length_is_found_and_a_diamond_is_none() {
    let imports = made_up(&[
        ("pair/a.rs", "use super::b;"),
        ("pair/b.rs", "use super::a;"),
        ("ring/a.rs", "use super::deep::b::B;"),
        ("ring/deep/b.rs", "use super::{c::C};"),
        ("ring/deep/c.rs", "fn f() { crate::ring::a::g() }"),
        ("ring/outside.rs", "use super::a;"),
        ("diamond/top.rs", "use super::{left, right};"),
        ("diamond/left.rs", "use super::bottom;"),
        ("diamond/right.rs", "use super::bottom;"),
        ("diamond/bottom.rs", ""),
    ]);
    let expected = [
        vec!["pair/a.rs", "pair/b.rs"],
        vec!["ring/a.rs", "ring/deep/b.rs", "ring/deep/c.rs"],
    ];
    assert_eq!(circles_in(&imports), BTreeSet::from(expected));
}
