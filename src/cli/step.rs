//! The steps: one table gives each its flag, its help and its handler.

use crate::dom::{Dom, NodeId};
use crate::handler::{Content, html};
use crate::plugin::{Mode, Module};
use crate::select::Selector;
use crate::{pass, read, steps};
use anyhow::{Context, Result, bail};
use clap::ArgMatches;
use std::path::Path;
use std::sync::atomic::AtomicBool;

pub type Run = Box<dyn Fn(&mut Dom, &[NodeId]) -> crate::Result + Send + Sync>;

/// What a step runs on when no `--select` comes before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unscoped {
    Refused,
    EachElement,
    Root,
}

pub struct Selection {
    pub text: String,
    pub selector: Selector,
    /// How many matches count.
    pub most: usize,
    pub has_matched: AtomicBool,
}

pub enum Step {
    Select(Selection),
    Fill,
    Sanitize,
    Edit(Unscoped, Run),
}

pub struct Definition {
    pub name: &'static str,
    pub values: &'static [&'static str],
    pub help: &'static str,
    make: fn(&[&str]) -> Result<Step>,
}

impl Definition {
    /// Whether a value that starts with `-` is a value, and not the next flag.
    pub fn takes_any_text(&self) -> bool {
        self.values.iter().any(|value| ["TEXT", "HTML|@FILE", "PATTERN", "PROP=VALUE"].contains(value))
    }
}

macro_rules! definitions {
    ($($name:literal [$($value:literal),*] $help:literal => $make:expr;)*) => {
        pub static STEPS: &[Definition] = &[$(Definition { name: $name, values: &[$($value),*], help: $help, make: $make }),*];
    };
}

definitions! {
    "select" ["SELECTOR"] "Set the scope of the steps after it; with none after it, print the matches" => |v| select(v[0]);
    "run" ["MODULE", "EXPORT"] "Run a module's handler" => |v| export(Path::new(v[0]), Some(v[1]));
    "set-attr" ["NAME=VALUE"] "Set an attribute; NAME alone makes it bare" => |v| match v[0].split_once('=') {
        Some((name, value)) => edit(steps::set_attr(name, value)),
        None => edit(steps::set_bare_attr(v[0])),
    };
    "remove-attr" ["NAME"] "Remove an attribute" => |v| edit(steps::remove_attr(v[0]));
    "add-class" ["C"] "Add classes" => |v| edit(steps::add_class(v[0]));
    "remove-class" ["C"] "Remove classes" => |v| edit(steps::remove_class(v[0]));
    "set-style" ["PROP=VALUE"] "Set a property in the style attribute; an empty VALUE removes it" => |v| match v[0].split_once('=') {
        Some((property, "")) => edit(steps::remove_style(property.trim())),
        Some((property, value)) => edit(steps::set_style(property.trim(), value)),
        None => bail!("expected PROP=VALUE, as in color=red, but found `{}`", v[0]),
    };
    "rename" ["TAG"] "Change the tag name" => |v| edit(steps::rename(v[0]));
    "set-text" ["TEXT"] "Replace the content by text" => |v| edit(steps::set_text(v[0]));
    "set-html" ["HTML|@FILE"] "Replace the content by markup" => |v| edit(steps::set_content(markup(v[0])?));
    "append" ["HTML|@FILE"] "Add markup after the last child" => |v| edit(steps::append(markup(v[0])?));
    "prepend" ["HTML|@FILE"] "Add markup before the first child" => |v| edit(steps::prepend(markup(v[0])?));
    "before" ["HTML|@FILE"] "Add markup before the element" => |v| edit(steps::before(markup(v[0])?));
    "after" ["HTML|@FILE"] "Add markup after the element" => |v| edit(steps::after(markup(v[0])?));
    "replace-with" ["HTML|@FILE"] "Put markup in the element's place" => |v| edit(steps::replace_with(markup(v[0])?));
    "wrap" ["HTML|@FILE"] "Put the element inside markup" => |v| edit(steps::wrap(markup(v[0])?));
    "remove" [] "Remove the element and its content" => |_| edit(steps::remove());
    "unwrap" [] "Remove the element, and keep its content" => |_| edit(steps::unwrap());
    "sub-attr" ["NAME", "PATTERN", "REPLACEMENT"] "Replace a regular expression in an attribute; $1 is a group" => |v| edit(steps::sub_attr(v[0], v[1], v[2])?);
    "sub-text" ["PATTERN", "REPLACEMENT"] "Replace a regular expression in the text inside" => |v| edit(steps::sub_text(v[0], v[1])?);
    "strip-comments" [] "Remove comments (whole page unless scoped)" => |_| on(Unscoped::Root, steps::strip_comments());
    "absolute-urls" ["BASE"] "Resolve relative URLs (whole page unless scoped)" => |v| on(Unscoped::Root, steps::absolute_urls(v[0])?);
    "absolute-css-urls" ["BASE"] "Resolve relative URLs in style attributes and <style> (whole page unless scoped)"
        => |v| on(Unscoped::Root, steps::absolute_css_urls(v[0])?);
    "sanitize" [] "Keep only safe markup, by ammonia's policy (whole page unless scoped)" => |_| Ok(Step::Sanitize);
    "fill" [] "Fill the page's awb-* directives from --data (whole page)" => |_| Ok(Step::Fill);
}

fn select(text: &str) -> Result<Step> {
    Ok(Step::Select(Selection {
        text: text.to_owned(),
        selector: Selector::parse(text)?,
        most: usize::MAX,
        has_matched: AtomicBool::new(false),
    }))
}

fn on(unscoped: Unscoped, handler: impl steps::Step) -> Result<Step> {
    Ok(Step::Edit(unscoped, Box::new(move |dom, targets| pass::run(dom, targets, handler.clone()))))
}

fn edit(handler: impl steps::Step) -> Result<Step> {
    on(Unscoped::Refused, handler)
}

fn markup(value: &str) -> Result<Content> {
    Ok(html(match value.strip_prefix('@') {
        Some(text) if text.starts_with('@') => text.to_owned(),
        Some(file) => {
            let bytes = crate::files::read_limited(Path::new(file), &crate::ReadOptions::new())
                .with_context(|| format!("cannot read {file} (write @@ for a leading @)"))?;
            read::decode::plain_text(&bytes, |warning| {
                super::report::warning(format_args!("{file}: {warning}"))
            })
            .with_context(|| file.to_owned())?
        }
        None => value.to_owned(),
    }))
}

pub fn export(path: &Path, name: Option<&str>) -> Result<Step> {
    if crate::generate::model::is_page(path) || path.is_dir() {
        bail!("{0} stands where MODULE goes: to read it, write -f {0}", path.display());
    }
    let module = Module::load(path)?;
    let Some(name) = name else {
        let names: Vec<_> = module.exports().iter().map(|export| export.name()).collect();
        bail!("{}: name an export after the module; it has: {}", path.display(), names.join(", "));
    };
    let export = module.export(name)?;
    let unscoped = match export.mode() {
        Mode::Each => Unscoped::EachElement,
        Mode::Once => Unscoped::Root,
        Mode::Task => bail!("{}: `{name}` is a task, which only a model's generator can run", path.display()),
    };
    Ok(Step::Edit(unscoped, Box::new(move |dom, targets| pass::run(dom, targets, |el| export.call(el)))))
}

/// The steps, in the order of their flags.
pub fn in_order(matches: &ArgMatches) -> Result<Vec<Step>> {
    let mut given = Vec::new();
    for definition in STEPS {
        let places =
            matches.indices_of(definition.name).into_iter().flatten().step_by(definition.values.len().max(1));
        let uses = matches.get_occurrences::<String>(definition.name).into_iter().flatten();
        given.extend(
            places
                .zip(uses)
                .map(|(place, values)| (place, definition, values.map(String::as_str).collect::<Vec<_>>())),
        );
    }
    given.sort_by_key(|&(place, ..)| place);
    let selects: Vec<usize> = given
        .iter()
        .filter(|(_, definition, _)| definition.name == "select")
        .map(|&(place, ..)| place)
        .collect();
    let select_of = |first| {
        selects.iter().rfind(|&&place| place < first).or(selects.first()).context("--first needs a --select")
    };
    let limited =
        matches.indices_of("first").into_iter().flatten().map(select_of).collect::<Result<Vec<_>>>()?;
    let (mut steps, mut is_scoped) = (Vec::new(), false);
    for (place, definition, values) in given {
        let mut step = (definition.make)(&values).with_context(|| format!("--{}", definition.name))?;
        if let Step::Select(selection) = &mut step
            && limited.contains(&&place)
        {
            selection.most = 1;
        }
        is_scoped |= matches!(step, Step::Select(_));
        if !is_scoped && matches!(step, Step::Edit(Unscoped::Refused, _)) {
            bail!("--{} needs a --select before it, which says what to edit", definition.name);
        }
        steps.push(step);
    }
    Ok(steps)
}
