//! Running a script's handlers, and its generator.

use super::engine::{self, Engine};
use super::limits;
use super::node::{class_key, parent_number};
use super::page::Page;
use super::text::Text;
use crate::data::Values;
use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::{Element, Result};
use crate::pass;
use crate::steps::after::After;
use crate::steps::pipeline::Pipeline;
use rquickjs::function::IntoArgs;
use rquickjs::{FromJs, Function, Object, Persistent};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// An exported function. Each thread's engine finds its own copy by the path and the name.
#[derive(Debug)]
pub struct Handler {
    number: u64,
    path: String,
    pub name: String,
    /// The path and the name together.
    full_name: Arc<str>,
    pub runs_once: bool,
    has_after: bool,
}

/// On Windows `std` would start the name with `\\?\`, which the resolver of imports leaves out. The
/// file would then have two names, and run twice.
fn real_name(path: &Path) -> Result<String> {
    Ok(dunce::canonicalize(path)?.to_string_lossy().into())
}

pub fn handlers_of(path: &Path) -> Result<Vec<Handler>> {
    static HANDLERS: AtomicU64 = AtomicU64::new(0);
    let path = real_name(path)?;
    let describe = |found: &Object| -> rquickjs::Result<Handler> {
        let Text(name) = found.get("name")?;
        Ok(Handler {
            number: HANDLERS.fetch_add(1, Ordering::Relaxed),
            path: path.clone(),
            full_name: format!("{path}\0{name}").into(),
            name,
            runs_once: found.get("runsOnce")?,
            has_after: found.get("hasAfter")?,
        })
    };
    engine::with(|engine| {
        load(engine, &path)?;
        engine.context.with(|ctx| {
            let all: Vec<Object> = engine.call(&ctx, "handlersOf", (&*path,), "")?;
            let handlers: rquickjs::Result<_> = all.iter().map(describe).collect();
            handlers.map_err(crate::Error::new)
        })
    })
}

/// Loads a module into an engine, unless it is loaded. The module must not see a page meanwhile, since
/// each thread's copy would then have seen a different one.
fn load(engine: &Engine, path: &str) -> Result {
    limits::restart_clock();
    engine.context.with(|ctx| {
        let loaded = engine.call::<()>(&ctx, "beginLoading", (path,), "");
        let ended = engine.call::<()>(&ctx, "endLoading", (), "");
        loaded.and(ended)
    })?;
    limits::restart_clock();
    Ok(())
}

/// Calls one of the exports of `js/main.js` with an empty page that has these `values`.
fn call_on_empty_page<T: for<'js> FromJs<'js>>(
    engine: &mut Engine,
    values: Values,
    entry: &str,
    arguments: impl for<'js> IntoArgs<'js> + Copy,
) -> Result<T> {
    let mut dom = Dom::empty(ReadOptions::new()).with_values(values);
    let mut result = None;
    pass::run(&mut dom, &[NodeId::ROOT], |root| {
        let call = |engine: &Engine| {
            engine
                .context
                .with(|ctx| engine.call(&ctx, entry, arguments, ""))
        };
        result = Some(engine.on_page(Page::of(root, None), call)?);
        Ok(())
    })?;
    result.ok_or_else(|| "the script did not run".into())
}

impl Handler {
    #[inline]
    pub fn call(&self, element: &mut Element) -> Result {
        let page = Page::of(element, Some(&self.full_name));
        let target = page.with_dom(|dom| Target::of(dom, pass::node_of(element.id)))?;
        engine::with(|engine| {
            let known = engine
                .visitors
                .iter()
                .position(|(number, _)| *number == self.number);
            let index = match known {
                Some(index) => index,
                None => self.add_visitor(engine)?,
            };
            engine.on_page(page, |engine| {
                visit(engine, &engine.visitors[index].1, &target)
            })
        })
    }

    /// Gives an engine the function that runs this handler, and tells its index.
    fn add_visitor(&self, engine: &mut Engine) -> Result<usize> {
        load(engine, &self.path)?;
        let visitor = engine.context.with(|ctx| {
            engine
                .call::<Function>(&ctx, "visitorFor", (&*self.path, &*self.name), "")
                .map(|visitor| Persistent::save(&ctx, visitor))
        })?;
        engine.visitors.push((self.number, visitor));
        Ok(engine.visitors.len() - 1)
    }

    /// Has `pipeline` remember this handler's `after`, if it has one.
    pub fn add_after_to(self: &Arc<Self>, mut pipeline: Pipeline) -> Pipeline {
        if self.has_after {
            let handler = Arc::clone(self);
            pipeline.afters.push(After {
                handler: self.full_name.clone(),
                run: Arc::new(move |collected, values| handler.run_after(collected, values)),
            });
        }
        pipeline
    }

    fn run_after(&self, collected: &str, values: Values) -> Result<Option<String>> {
        let returned: Result<Option<Text>> = engine::with(|engine| {
            load(engine, &self.path)?;
            let arguments = (&*self.path, &*self.name, collected);
            call_on_empty_page(engine, values, "runAfter", arguments)
        });
        let text = returned.map_err(|error| error.within(format_args!("`{}.after`", self.name)))?;
        Ok(text.map(|text| text.0))
    }
}

/// An element that a handler is about to get, by the numbers that scripts know nodes by.
struct Target {
    number: u32,
    class_key: u32,
    /// The handler may move the element into what it returns, so its place is noted first.
    parent: u32,
    previous: u32,
    next: u32,
}

impl Target {
    #[inline]
    fn of(dom: &Dom, id: NodeId) -> Self {
        let nodes = dom.nodes();
        Self {
            number: id.number(),
            class_key: class_key(dom, id),
            parent: parent_number(dom, id),
            previous: nodes.previous_sibling(id).map_or(0, NodeId::number),
            next: nodes.next_sibling(id).map_or(0, NodeId::number),
        }
    }
}

/// Runs a handler on an element, and puts what it returns in the element's place.
#[inline]
fn visit(engine: &Engine, visitor: &Persistent<Function<'static>>, target: &Target) -> Result {
    engine.context.with(|ctx| {
        let visitor = visitor.clone().restore(&ctx).map_err(crate::Error::new)?;
        let place = || visitor.get("place").unwrap_or_default();
        let returned = visitor.call((target.number, target.class_key));
        let Some(new) = engine.finish::<Option<Object>>(&ctx, returned, place)? else {
            return Ok(());
        };
        let arguments = (
            new,
            target.number,
            target.parent,
            target.previous,
            target.next,
        );
        engine.call(&ctx, "putInPlace", arguments, &place())
    })
}

/// The content that a `.thru.js` file makes, or else the reason that it makes none.
#[cfg(feature = "cli")]
pub fn generate(path: &Path, values: Values, target: &Path) -> Result<Result<String, String>> {
    let path = real_name(path)?;
    let target = dunce::simplified(target).to_string_lossy();
    let made: Vec<Text> = engine::with(|engine| {
        load(engine, &path)?;
        call_on_empty_page(engine, values, "generate", (&*path, &*target))
    })?;
    let mut texts = made.into_iter().map(|text| text.0);
    let content = texts.next().unwrap_or_default();
    Ok(if content.is_empty() {
        Err(texts.next().unwrap_or_default())
    } else {
        Ok(content)
    })
}

/// Runs the tasks that this thread's generators have stored.
#[cfg(feature = "cli")]
pub fn run_tasks(values: Values) -> Result {
    engine::with(|engine| call_on_empty_page(engine, values, "runTasks", ()))
}
