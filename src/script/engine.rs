//! A thread's engine, which is made when the thread first runs a script.

use super::primitives::{self, Page};
use super::{failure, imports, utilities};
use crate::data::{Values, number};
use crate::handler::host::Id;
use crate::handler::{Element, Error, ErrorKind, Result};
use crate::syntax::template::language::Language;
use crate::syntax::template::literal;
use rquickjs::function::IntoArgs;
use rquickjs::{Context, Ctx, FromJs, Function, Object, Persistent, Runtime, Value};
use std::cell::RefCell;
use std::hash::BuildHasher;
use std::rc::Rc;
use std::sync::Arc;

const MEMORY: usize = 512 << 20;
/// Half of what Rust gives a new thread.
const STACK: usize = 1 << 20;

/// A function that loads `js/main.js`, and runs each of awb's own files once, when it is first
/// needed.
const LOADER: &str = "(host, compile) => { const done = {}, load = name => done[name] ??= compile(name)(host, load); return load('main'); }";

/// Promises that were rejected and have no handler yet, each under a hash of its identity.
type Rejections = Rc<RefCell<Vec<(u64, Error)>>>;

pub struct Engine {
    /// For each handler's number, the function that runs it on an element. This field comes before
    /// `context`, since the functions must be dropped first.
    pub visitors: Vec<(u64, Persistent<Function<'static>>)>,
    pub context: Context,
    rejections: Rejections,
    seen: Seen,
}

/// What the scripts were last told of.
#[derive(Default)]
struct Seen {
    pass: Option<Id>,
    page: Option<u32>,
    values: Option<Arc<serde_json::Value>>,
    /// For each language's name, whether `values` hold a delimiter of that language's code.
    has_delimiter: Vec<(&'static str, bool)>,
}

thread_local! {
    static ENGINE: RefCell<Option<Engine>> = const { RefCell::new(None) };
}

/// Runs `work` with the page of `element` lent to this thread's scripts.
#[inline]
pub fn with<T>(
    element: &Element,
    is_loading: bool,
    work: impl FnOnce(&mut Engine, Page) -> Result<T>,
) -> Result<T> {
    let page = Page::of(element, is_loading);
    ENGINE.with_borrow_mut(|slot| {
        let engine = match slot {
            Some(engine) => engine,
            None => slot.insert(Engine::new().map_err(|error| {
                ErrorKind::Plugin.error(format!("cannot start the JavaScript engine: {error}"))
            })?),
        };
        let result = page.lend(|| {
            engine
                .begin_pass(page, element.id >> 32)
                .and_then(|()| work(engine, page))
        });
        // A failed script may leave jobs that would run on the next page, or no memory.
        if result.as_ref().is_err_and(|error| {
            engine.context.runtime().is_job_pending() || error.message().contains("memory")
        }) {
            *slot = None;
        }
        result
    })
}

impl Engine {
    fn new() -> rquickjs::Result<Self> {
        let runtime = Runtime::new()?;
        let rejections = Rejections::default();
        runtime.set_memory_limit(MEMORY);
        runtime.set_max_stack_size(STACK);
        runtime.set_loader(imports::Imports, imports::Imports);
        let unhandled = rejections.clone();
        runtime.set_host_promise_rejection_tracker(Some(Box::new(
            move |ctx, promise, reason, is_handled| {
                let key = rustc_hash::FxBuildHasher.hash_one(&promise);
                if is_handled {
                    unhandled.borrow_mut().retain(|&(other, _)| other != key);
                } else {
                    let error = failure::of_thrown(&ctx, reason, "");
                    unhandled.borrow_mut().push((key, error));
                }
            },
        )));
        let context = Context::full(&runtime)?;
        context.with(|ctx| {
            let host = Object::new(ctx.clone())?;
            primitives::install(&host)?;
            utilities::install(&host)?;
            imports::install(&host)?;
            let entries: Object = ctx
                .eval::<Function, _>(LOADER)?
                .call((host, Function::new(ctx.clone(), imports::compile_own)?))?;
            ctx.globals().prop(imports::ENTRIES, entries)
        })?;
        Ok(Self {
            visitors: Vec::new(),
            context,
            rejections,
            seen: Seen::default(),
        })
    }

    #[inline]
    fn begin_pass(&mut self, page: Page, pass: Id) -> Result {
        if self.seen.pass.replace(pass) == Some(pass) {
            Ok(())
        } else {
            self.tell_of(page)
        }
    }

    /// Tells the scripts that a pass begins, and of the page and the values if those are new.
    fn tell_of(&mut self, page: Page) -> Result {
        let (identity, syntax, values) =
            page.with_dom(|dom| (dom.identity(), dom.page().syntax, dom.values().clone()))?;
        let is_new_page = self.seen.page.replace(identity) != Some(identity);
        let has_new_values =
            self.seen.values.as_ref().map(Arc::as_ptr) != values.shared.as_ref().map(Arc::as_ptr);
        if has_new_values {
            self.seen.values = values.shared.clone();
            self.seen.has_delimiter.clear();
        }
        if syntax.is_template_or_xml() && self.has_delimiter(&values, syntax.language) {
            page.with_dom(|dom| _ = dom.expect_data())?;
        }
        let shared = has_new_values.then(|| number::to_json(values.shared()));
        let own = values
            .own
            .as_ref()
            .map(|own| number::to_json(&serde_json::Value::Object((**own).clone())));
        self.context.with(|ctx| {
            self.call(
                &ctx,
                "beginPass",
                (is_new_page, syntax.is_template_or_xml(), shared, own),
                "",
            )
        })
    }

    /// Whether any value holds a delimiter of the language's code. A script gets all the values at
    /// once, so it may write any of them into the page as text.
    fn has_delimiter(&mut self, values: &Values, language: &'static Language) -> bool {
        let known = self
            .seen
            .has_delimiter
            .iter()
            .find(|(name, _)| *name == language.name)
            .map(|&(_, found)| found);
        let in_shared = match known {
            Some(found) => found,
            None => {
                let found = holds_delimiter(vec![values.shared()], language);
                self.seen.has_delimiter.push((language.name, found));
                found
            }
        };
        in_shared
            || values
                .own
                .as_ref()
                .is_some_and(|own| holds_delimiter(own.values().collect(), language))
    }

    /// Calls one of the entries of `js/main.js`.
    pub fn call<'js, T: FromJs<'js>>(
        &self,
        ctx: &Ctx<'js>,
        entry: &str,
        arguments: impl IntoArgs<'js>,
        place: &str,
    ) -> Result<T> {
        let function = ctx
            .globals()
            .get::<_, Object>(imports::ENTRIES)
            .and_then(|entries| entries.get::<_, Function>(entry));
        self.finish(
            ctx,
            function.and_then(|function| function.call(arguments)),
            || place.to_owned(),
        )
    }

    /// Runs all the jobs that a call has left, and gives its result or that of its promise.
    #[inline]
    pub fn finish<'js, T: FromJs<'js>>(
        &self,
        ctx: &Ctx<'js>,
        result: rquickjs::Result<Value<'js>>,
        place: impl Fn() -> String,
    ) -> Result<T> {
        let settled = result.and_then(|value| {
            let promise = value.as_promise().cloned();
            ctx.drain_jobs().map_err(|_| rquickjs::Error::Allocation)?;
            promise.map_or_else(|| T::from_js(ctx, value), |promise| promise.finish())
        });
        let settled = settled.map_err(|error| failure::of_error(ctx, error, &place()));
        let unhandled = self.rejections.borrow_mut().drain(..).next();
        match unhandled {
            Some((_, error)) if settled.is_ok() => {
                Err(error.within("a promise is rejected, and nothing awaits it"))
            }
            _ => settled,
        }
    }
}

fn holds_delimiter(mut pending: Vec<&serde_json::Value>, language: &'static Language) -> bool {
    while let Some(value) = pending.pop() {
        match value {
            serde_json::Value::String(text) if literal::has_delimiter(language, text) => {
                return true;
            }
            serde_json::Value::Array(items) => pending.extend(items),
            serde_json::Value::Object(members)
                if members
                    .keys()
                    .any(|key| literal::has_delimiter(language, key)) =>
            {
                return true;
            }
            serde_json::Value::Object(members) => pending.extend(members.values()),
            _ => {}
        }
    }
    false
}
