//! The steps: one table gives each its flag, its help and its handler.

use crate::handler::{Content, html};
use crate::plugin::{Mode, Module};
use crate::steps::renames::{attribute_table, class_table};
use crate::{Pipeline, read, steps};
use anyhow::{Context, Result, bail};
use std::path::Path;

/// What a step does to the selection, or needs of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// It starts a new one.
    Sets,
    Narrows,
    Needed,
    Optional,
}

pub struct Definition {
    pub name: &'static str,
    pub values: &'static [&'static str],
    pub help: &'static str,
    pub scope: Scope,
    pub add: fn(Pipeline, &[&str]) -> Result<Pipeline>,
}

impl Definition {
    /// Whether a value that starts with `-` is a value, and not the next flag.
    pub fn takes_any_text(&self) -> bool {
        self.values.iter().any(|value| {
            [
                "TEXT",
                "HTML|@FILE",
                "PATTERN",
                "PROP=VALUE",
                "N",
                "EXPR",
                "OLD",
            ]
            .contains(value)
        })
    }

    /// Whether its uses in a row are the rows of one table, and so one step with all their values.
    pub fn makes_table(&self) -> bool {
        self.values == ["OLD", "NEW"]
    }
}

macro_rules! definitions {
    ($($name:literal $scope:ident [$($value:literal),*] $help:literal => $make:expr;)*) => {
        pub static STEPS: &[Definition] = &[$(Definition { name: $name, values: &[$($value),*], help: $help, scope: Scope::$scope, add: $make }),*];
    };
}

definitions! {
    "select" Sets ["SELECTOR"] "Set the scope of the steps after it; with none after it, print the matches" => |p, v| Ok(p.select(v[0].parse()?));
    "xpath" Sets ["EXPR"] "The same for any expression of XPath 1.0" => |p, v| Ok(p.select(crate::Selector::xpath(v[0])?));
    "find" Narrows ["SELECTOR"] "Narrow the selection to the matches inside it" => |p, v| Ok(p.find(v[0].parse()?));
    "nth" Narrows ["N"] "Keep one match, from 1, or from the end if negative" => |p, v| match v[0].parse() {
        Ok(nth) if nth != 0 => Ok(p.nth(nth)),
        _ => bail!("expected a number from 1, or from -1 for the last, but found `{}`", v[0]),
    };
    "run" Optional ["MODULE", "EXPORT"] "Run a module's handler" => |p, v| export(p, Path::new(v[0]), Some(v[1]));
    "set-attr" Needed ["NAME=VALUE"] "Set an attribute; NAME alone makes it bare" => |p, v| match v[0].split_once('=') {
        Some((name, value)) => edit(p, steps::set_attr(name, value)),
        None => edit(p, steps::set_bare_attr(v[0])),
    };
    "remove-attr" Needed ["NAME"] "Remove an attribute" => |p, v| edit(p, steps::remove_attr(v[0]));
    "add-class" Needed ["C"] "Add classes" => |p, v| edit(p, steps::add_class(v[0]));
    "remove-class" Needed ["C"] "Remove classes" => |p, v| edit(p, steps::remove_class(v[0]));
    "set-style" Needed ["PROP=VALUE"] "Set a property in the style attribute; an empty VALUE removes it" => |p, v| match v[0].split_once('=') {
        Some((property, "")) => edit(p, steps::remove_style(property.trim())),
        Some((property, value)) => edit(p, steps::set_style(property.trim(), value)),
        None => bail!("expected PROP=VALUE, as in color=red, but found `{}`", v[0]),
    };
    "rename" Needed ["TAG"] "Change the tag name" => |p, v| edit(p, steps::rename(v[0]));
    "rename-attr" Optional ["OLD", "NEW"] "Rename an attribute and its bindings; a * is carried over (whole page unless scoped)"
        => |p, v| Ok(p.rename_by(attribute_table(rows(v)?)?));
    "rename-class" Optional ["OLD", "NEW"] "Rename a class, in code too; a * is carried over (whole page unless scoped)"
        => |p, v| Ok(p.rename_by(class_table(rows(v)?)?));
    "set-text" Needed ["TEXT"] "Replace the content by text" => |p, v| edit(p, steps::set_text(v[0]));
    "set-html" Needed ["HTML|@FILE"] "Replace the content by markup" => |p, v| edit(p, steps::set_content(markup(v[0])?));
    "append" Needed ["HTML|@FILE"] "Add markup after the last child" => |p, v| edit(p, steps::append(markup(v[0])?));
    "prepend" Needed ["HTML|@FILE"] "Add markup before the first child" => |p, v| edit(p, steps::prepend(markup(v[0])?));
    "before" Needed ["HTML|@FILE"] "Add markup before the element" => |p, v| edit(p, steps::before(markup(v[0])?));
    "after" Needed ["HTML|@FILE"] "Add markup after the element" => |p, v| edit(p, steps::after(markup(v[0])?));
    "replace-with" Needed ["HTML|@FILE"] "Put markup in the element's place" => |p, v| edit(p, steps::replace_with(markup(v[0])?));
    "wrap" Needed ["HTML|@FILE"] "Put the element inside markup" => |p, v| edit(p, steps::wrap(markup(v[0])?));
    "remove" Needed [] "Remove the element and its content" => |p, _| edit(p, steps::remove());
    "unwrap" Needed [] "Remove the element, and keep its content" => |p, _| edit(p, steps::unwrap());
    "sub-attr" Needed ["NAME", "PATTERN", "REPLACEMENT"] "Replace a regular expression in an attribute; $1 is a group" => |p, v| edit(p, steps::sub_attr(v[0], v[1], v[2])?);
    "sub-text" Needed ["PATTERN", "REPLACEMENT"] "Replace a regular expression in the text inside" => |p, v| edit(p, steps::sub_text(v[0], v[1])?);
    "strip-comments" Optional [] "Remove comments (whole page unless scoped)" => |p, _| edit_once(p, steps::strip_comments());
    "absolute-urls" Optional ["BASE"] "Resolve relative URLs (whole page unless scoped)" => |p, v| edit_once(p, steps::absolute_urls(v[0])?);
    "absolute-css-urls" Optional ["BASE"] "Resolve relative URLs in style attributes and <style> (whole page unless scoped)"
        => |p, v| edit_once(p, steps::absolute_css_urls(v[0])?);
    "sanitize" Optional [] "Keep only safe markup, by ammonia's policy (whole page unless scoped)" => |p, _| Ok(p.sanitize());
    "fill" Optional [] "Fill the page's awb-* directives from --data (whole page)" => |p, _| Ok(p.fill());
}

fn edit(pipeline: Pipeline, step: impl steps::Step) -> Result<Pipeline> {
    Ok(pipeline.edit(step))
}

fn edit_once(pipeline: Pipeline, step: impl steps::Step) -> Result<Pipeline> {
    Ok(pipeline.edit_once(step))
}

/// The old and the new names, which come in turns.
fn rows<'v>(values: &[&'v str]) -> Result<Vec<(&'v str, &'v str)>> {
    // A class such as `-ml-2` starts with a hyphen, so a flag is taken for a NEW that was left out.
    let is_flag =
        |value: &&&str| value.starts_with("--") || value.starts_with('-') && value.len() == 2;
    if let Some(flag) = values.iter().find(is_flag) {
        bail!("expected OLD and NEW, but found `{flag}`: for no new class, write ''");
    }
    Ok(values.chunks_exact(2).map(|row| (row[0], row[1])).collect())
}

fn markup(value: &str) -> Result<Content> {
    Ok(html(match value.strip_prefix('@') {
        Some(text) if text.starts_with('@') => text.to_owned(),
        Some(file) => {
            let bytes = crate::files::read_limited(Path::new(file), &crate::ReadOptions::new())
                .with_context(|| format!("cannot read {file} (write @@ for a leading @)"))?;
            read::encoding::decode::plain_text(&bytes, |warning| {
                super::report::tell(warning.in_file(Path::new(file)))
            })
            .with_context(|| file.to_owned())?
            .into_owned()
        }
        None => value.to_owned(),
    }))
}

pub fn export(pipeline: Pipeline, path: &Path, name: Option<&str>) -> Result<Pipeline> {
    if crate::generate::model::is_page(path) || path.is_dir() {
        bail!(
            "{0} stands where MODULE goes: to read it, write -f {0}",
            path.display()
        );
    }
    let module = Module::load(path)?;
    let Some(name) = name else {
        let names: Vec<_> = module
            .exports()
            .iter()
            .map(|export| export.name())
            .collect();
        bail!(
            "{}: name an export after the module; it has: {}",
            path.display(),
            names.join(", ")
        );
    };
    let export = module.export(name)?;
    if export.mode() == Mode::Task {
        bail!(
            "{}: `{name}` is a task, which only a model's generator can run",
            path.display()
        );
    }
    Ok(pipeline.run_export(export))
}
