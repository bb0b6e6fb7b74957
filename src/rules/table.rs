//! The steps: one table gives each its name, its help and its handler. Flags and files of rules are
//! two spellings of it.

use crate::diagnostic::Diagnostic;
use crate::handler::{Content, Error, ErrorKind, Result, html};
use crate::plugin::{Export, Mode, Module};
use crate::steps::renames::{attribute_report, attribute_table, class_report, class_table};
use crate::{Pipeline, ReadOptions, files, read, steps};
use std::ops::Deref;
use std::path::Path;

/// What a step does to the selection, or needs of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// It starts a new one.
    Sets,
    Narrows,
    Needed,
    /// Its flag needs one. But it acts only where it finds something, so a rule may run it on the
    /// whole file.
    Searched,
    Optional,
}

pub struct Definition {
    pub name: &'static str,
    pub values: &'static [&'static str],
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub help: &'static str,
    pub scope: Scope,
    pub add: fn(Pipeline, &Given) -> Result<Pipeline>,
}

/// The values of one step, and where they were written.
pub struct Given<'a> {
    pub values: &'a [&'a str],
    /// The folder that a path among them starts from.
    pub folder: &'a Path,
    pub warn: &'a dyn Fn(Diagnostic),
}

impl<'a> Deref for Given<'a> {
    type Target = [&'a str];

    fn deref(&self) -> &Self::Target {
        self.values
    }
}

impl Definition {
    /// Whether a value that starts with `-` is a value, and not the next flag.
    #[cfg(feature = "cli")]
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
                "CLASS",
            ]
            .contains(value)
        })
    }

    /// Whether its uses in a row are the rows of one table, and so one step with all their values.
    pub fn makes_table(&self) -> bool {
        matches!(self.values, ["OLD", "NEW"] | ["CLASS"] | ["ATTRIBUTE"])
    }

    /// Whether a use of it right after one of `earlier` only adds rows to that one's table.
    pub fn continues(&self, earlier: &Self) -> bool {
        self.makes_table() && self.name == earlier.name
    }

    pub fn changes_selection(&self) -> bool {
        matches!(self.scope, Scope::Sets | Scope::Narrows)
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
        _ => Err(unexpected(v[0], "a number from 1, or from -1 for the last")),
    };
    "run" Optional ["MODULE", "EXPORT"] "Run a module's handler" => |p, v| export(p, &v.folder.join(v[0]), Some(v[1]));
    "set-attr" Needed ["NAME=VALUE"] "Set an attribute; NAME alone makes it bare" => |p, v| match v[0].split_once('=') {
        Some((name, value)) => edit(p, steps::set_attr(name, value)),
        None => edit(p, steps::set_bare_attr(v[0])),
    };
    "remove-attr" Searched ["NAME"] "Remove an attribute" => |p, v| edit(p, steps::remove_attr(v[0]));
    "add-class" Needed ["C"] "Add classes" => |p, v| edit(p, steps::add_class(v[0]));
    "remove-class" Searched ["C"] "Remove classes" => |p, v| edit(p, steps::remove_class(v[0]));
    "set-style" Needed ["PROP=VALUE"] "Set a property in the style attribute; an empty VALUE removes it" => |p, v| match v[0].split_once('=') {
        Some((property, "")) => edit(p, steps::remove_style(property.trim())),
        Some((property, value)) => edit(p, steps::set_style(property.trim(), value)),
        None => Err(unexpected(v[0], "PROP=VALUE, as in color=red")),
    };
    "rename" Needed ["TAG"] "Change the tag name" => |p, v| edit(p, steps::rename(v[0]));
    "rename-attr" Optional ["OLD", "NEW"] "Rename an attribute and its bindings; a * is carried over (whole page unless scoped)"
        => |p, v| Ok(p.rename_by(attribute_table(rows(v)?)?));
    "rename-class" Optional ["OLD", "NEW"] "Rename a class, in code too; a * is carried over (whole page unless scoped)"
        => |p, v| Ok(p.rename_by(class_table(rows(v)?)?));
    "report-attr" Optional ["ATTRIBUTE"] "Warn of each use of an attribute or its bindings; it may have a * (whole page unless scoped)"
        => |p, v| Ok(p.report_by(attribute_report(owned(v))?));
    "report-class" Optional ["CLASS"] "Warn of each use of a class, in code too; it may have a * (whole page unless scoped)"
        => |p, v| Ok(p.report_by(class_report(owned(v))?));
    "set-text" Needed ["TEXT"] "Replace the content by text" => |p, v| edit(p, steps::set_text(v[0]));
    "set-html" Needed ["HTML|@FILE"] "Replace the content by markup" => |p, v| edit(p, steps::set_content(markup(v)?));
    "append" Needed ["HTML|@FILE"] "Add markup after the last child" => |p, v| edit(p, steps::append(markup(v)?));
    "prepend" Needed ["HTML|@FILE"] "Add markup before the first child" => |p, v| edit(p, steps::prepend(markup(v)?));
    "before" Needed ["HTML|@FILE"] "Add markup before the element" => |p, v| edit(p, steps::before(markup(v)?));
    "after" Needed ["HTML|@FILE"] "Add markup after the element" => |p, v| edit(p, steps::after(markup(v)?));
    "replace-with" Needed ["HTML|@FILE"] "Put markup in the element's place" => |p, v| edit(p, steps::replace_with(markup(v)?));
    "wrap" Needed ["HTML|@FILE"] "Put the element inside markup" => |p, v| edit(p, steps::wrap(markup(v)?));
    "remove" Needed [] "Remove the element and its content" => |p, _| edit(p, steps::remove());
    "unwrap" Needed [] "Remove the element, and keep its content" => |p, _| edit(p, steps::unwrap());
    "sub-attr" Searched ["NAME", "PATTERN", "REPLACEMENT"] "Replace a regular expression in an attribute; $1 is a group" => |p, v| edit(p, steps::sub_attr(v[0], v[1], v[2])?);
    "sub-text" Searched ["PATTERN", "REPLACEMENT"] "Replace a regular expression in the text inside" => |p, v| edit_once(p, steps::sub_text(v[0], v[1])?);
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

/// A step outlives the values that it is made from.
fn owned(values: &[&str]) -> Vec<String> {
    values.iter().map(|&value| value.to_owned()).collect()
}

fn unexpected(found: &str, expected: &str) -> Error {
    ErrorKind::Argument.error(format!("expected {expected}, but found `{found}`"))
}

/// The old and the new names, which come in turns.
fn rows<'v>(values: &[&'v str]) -> Result<Vec<(&'v str, &'v str)>> {
    // A class such as `-ml-2` starts with a hyphen, so a flag is taken for a NEW that was left out.
    let is_flag =
        |value: &&&str| value.starts_with("--") || value.starts_with('-') && value.len() == 2;
    if let Some(flag) = values.iter().find(is_flag) {
        let message =
            format!("expected OLD and NEW, but found `{flag}`: for no new class, write ''");
        return Err(ErrorKind::Argument.error(message));
    }
    Ok(values.chunks_exact(2).map(|row| (row[0], row[1])).collect())
}

fn markup(given: &Given) -> Result<Content> {
    let value = given[0];
    let path = match value.strip_prefix('@') {
        None => return Ok(html(value)),
        Some(text) if text.starts_with('@') => return Ok(html(text)),
        Some(file) => given.folder.join(file),
    };
    let name = path.display();
    let bytes = files::read_limited(&path, &ReadOptions::new()).map_err(|error| {
        error.within(format_args!(
            "cannot read {name} (write @@ for a leading @)"
        ))
    })?;
    let warn = |warning: Diagnostic| (given.warn)(warning.in_file(&path));
    let text =
        read::encoding::decode::plain_text(&bytes, warn).map_err(|error| error.within(name))?;
    Ok(html(text))
}

/// Adds the export `name` of the module at `path`. With no name, the error lists those that it has.
pub fn export(pipeline: Pipeline, path: &Path, name: Option<&str>) -> Result<Pipeline> {
    let module = Module::load(path)?;
    let fault = |message: String| ErrorKind::Argument.error(message).within(path.display());
    let Some(name) = name else {
        let names: Vec<_> = module.exports().iter().map(Export::name).collect();
        let names = names.join(", ");
        return Err(fault(format!(
            "name an export after the module; it has: {names}"
        )));
    };
    let export = module.export(name)?;
    if export.mode() == Mode::Task {
        return Err(fault(format!(
            "`{name}` is a task, which only a model's generator can run"
        )));
    }
    Ok(pipeline.run_export(export))
}
