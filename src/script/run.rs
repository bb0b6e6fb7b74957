//! Running a script's handlers, and its generator.

use super::engine::{self, Engine};
use super::imports::EXTENSIONS;
use super::primitives::Page;
use crate::data::Values;
use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::host::{Id, Place, Relation, Removal};
use crate::handler::{Element, Result};
use crate::pass;
use rquickjs::{Function, Persistent};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

pub fn is_script(path: &Path) -> bool {
    crate::files::has_extension(path, &EXTENSIONS)
}

/// An exported function. Each thread's engine finds its own copy by the path and the name.
#[derive(Debug)]
pub struct Handler {
    number: u64,
    path: String,
    pub name: String,
    pub runs_once: bool,
}

/// Modules load, and generators run, with an empty page.
fn on_empty_page<T>(
    values: Values,
    is_loading: bool,
    work: impl FnOnce(&mut Engine) -> Result<T>,
) -> Result<T> {
    let mut page = Dom::empty(ReadOptions::new()).with_values(values);
    // A pass takes a handler that it could call many times, and `work` can be called only once.
    let mut work = Some(work);
    let mut result = None;
    pass::run(&mut page, &[NodeId::ROOT], |root| {
        result = work
            .take()
            .map(|work| engine::with(root, is_loading, |engine, _| work(engine)));
        Ok(())
    })?;
    result.unwrap_or_else(|| Err("the script did not run".into()))
}

fn real_name(path: &Path) -> Result<String> {
    Ok(path.canonicalize()?.to_string_lossy().into())
}

pub fn handlers_of(path: &Path) -> Result<Vec<Handler>> {
    static HANDLERS: AtomicU64 = AtomicU64::new(0);
    let path = real_name(path)?;
    let handler = |found: Vec<String>| Handler {
        number: HANDLERS.fetch_add(1, Ordering::Relaxed),
        path: path.clone(),
        runs_once: found.last().is_some_and(|mode| mode == "once"),
        name: found.into_iter().next().unwrap_or_default(),
    };
    Ok(load(&path)?.into_iter().map(handler).collect())
}

/// Loads a module into this thread's engine. For each exported function it gives two strings: the
/// name, and then `once` or an empty one.
fn load(path: &str) -> Result<Vec<Vec<String>>> {
    on_empty_page(Values::default(), true, |engine| {
        engine
            .context
            .with(|ctx| engine.call(&ctx, "handlersOf", (path,), ""))
    })
}

impl Handler {
    #[inline]
    pub fn call(&self, element: &mut Element) -> Result {
        let has_run = engine::with(element, false, |engine, page| {
            self.visit(engine, page, element.id)
        })?;
        if has_run {
            return Ok(());
        }
        // This thread's engine has yet to load the module. The module must not see the page while
        // it loads, since each thread's copy would then have seen a different one.
        load(&self.path)?;
        engine::with(element, false, |engine, page| {
            let visitor = engine.context.with(|ctx| {
                engine
                    .call::<Function>(&ctx, "visitorFor", (&*self.path, &*self.name), "")
                    .map(|visitor| Persistent::save(&ctx, visitor))
            })?;
            engine.visitors.push((self.number, visitor));
            self.visit(engine, page, element.id).map(drop)
        })
    }

    /// Runs the handler on `element`. It gives `false`, and does nothing, if this engine has not
    /// loaded the handler yet.
    #[inline]
    fn visit(&self, engine: &Engine, page: Page, element: Id) -> Result<bool> {
        let Some((_, visitor)) = engine
            .visitors
            .iter()
            .find(|(number, _)| *number == self.number)
        else {
            return Ok(false);
        };
        let around = Neighbours {
            parent: page.host.related(element, Relation::Parent),
            previous: page.host.related(element, Relation::Previous),
            next: page.host.related(element, Relation::Next),
        };
        // This is the number of the node that the handler returns, or 0 for none.
        let replacement: u32 = engine.context.with(|ctx| {
            let visitor = visitor.clone().restore(&ctx).map_err(crate::Error::new)?;
            engine.finish(&ctx, visitor.call((element as u32,)), || {
                visitor.get("place").unwrap_or_default()
            })
        })?;
        if replacement != 0 {
            replace(page, element, around, page.id(replacement)?)?;
        }
        Ok(true)
    }
}

/// The nodes around an element, from before its handler ran.
struct Neighbours {
    parent: Option<Id>,
    previous: Option<Id>,
    next: Option<Id>,
}

/// Puts `new` where `element` was, even if the handler has moved that into `new`.
fn replace(page: Page, element: Id, around: Neighbours, new: Id) -> Result {
    let host = page.host;
    let Some(parent) = around.parent else {
        return Ok(());
    };
    let is_still_there = |node: &Id| host.related(*node, Relation::Parent) == Some(parent);
    if is_still_there(&element) {
        host.insert(element, Place::Before, new)?;
        host.remove(element, Removal::Node);
        Ok(())
    } else if let Some(next) = around.next.filter(is_still_there) {
        host.insert(next, Place::Before, new)
    } else if let Some(previous) = around.previous.filter(is_still_there) {
        host.insert(previous, Place::After, new)
    } else if around.previous.is_none() {
        host.insert(parent, Place::Prepend, new)
    } else {
        host.insert(parent, Place::Append, new)
    }
}

/// The content that a `.thru.js` file makes, or else the reason that it makes none.
#[cfg(feature = "cli")]
pub fn generate(path: &Path, values: Values, target: &Path) -> Result<Result<String, String>> {
    let path = real_name(path)?;
    let target = target.to_string_lossy();
    let made: Vec<String> = on_empty_page(values, false, |engine| {
        engine
            .context
            .with(|ctx| engine.call(&ctx, "generate", (&*path, &*target), ""))
    })?;
    let [content, reason] = made.try_into().unwrap_or_default();
    Ok(if content.is_empty() {
        Err(reason)
    } else {
        Ok(content)
    })
}

/// Runs the tasks that this thread's generators have stored.
#[cfg(feature = "cli")]
pub fn run_tasks(values: Values) -> Result {
    on_empty_page(values, false, |engine| {
        engine
            .context
            .with(|ctx| engine.call(&ctx, "runTasks", (), ""))
    })
}
