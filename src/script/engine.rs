//! A thread's engine, which is made when the thread first runs a script.

use super::failure::Failure;
use super::page::Page;
use super::passes::Passes;
use super::{event_loop, imports, limits, own_modules, primitives, services, sources};
use crate::handler::{ErrorKind, Result};
use rquickjs::function::IntoArgs;
use rquickjs::{Context, Ctx, FromJs, Function, Object, Persistent, Runtime, Value};
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;
use std::rc::Rc;

/// Promises that were rejected and have no handler yet, each under a hash of its identity.
type Rejections = Rc<RefCell<Vec<(u64, Failure)>>>;

/// The memory at which the engine first looks for garbage. Its own limit is reached while it starts.
const FIRST_COLLECTION: usize = 4 << 20;

pub struct Engine {
    /// For each handler's number, the function that runs it on an element. This field comes before
    /// `context`, since the functions must be dropped first.
    pub visitors: Vec<(u64, Persistent<Function<'static>>)>,
    pub context: Context,
    rejections: Rejections,
    passes: Passes,
    /// Whether a failure has left it unfit for the next page.
    is_spoiled: Cell<bool>,
}

thread_local! {
    static ENGINE: RefCell<Option<Engine>> = const { RefCell::new(None) };
}

/// Runs `work` with this thread's engine, and with no page.
#[inline]
pub fn with<T>(work: impl FnOnce(&mut Engine) -> Result<T>) -> Result<T> {
    ENGINE.with_borrow_mut(|slot| {
        let engine = match slot {
            Some(engine) => engine,
            None => slot.insert(Engine::new().map_err(|error| {
                ErrorKind::Plugin.error(format!("cannot start the JavaScript engine: {error}"))
            })?),
        };
        let result = work(engine);
        if engine.is_spoiled.get() {
            *slot = None;
            sources::forget_all();
        }
        result
    })
}

/// Call this when the process is about to end. To free this thread's engine, object by object, would
/// take a seventh of a short run.
#[cfg(feature = "cli")]
pub fn abandon() {
    std::mem::forget(ENGINE.take());
}

impl Engine {
    fn new() -> Result<Self, Box<dyn std::error::Error>> {
        let runtime = Runtime::new()?;
        let rejections = Rejections::default();
        runtime.set_memory_limit(limits::MEMORY);
        runtime.set_gc_threshold(FIRST_COLLECTION);
        runtime.set_max_stack_size(limits::engine_stack());
        runtime.set_loader(imports::Imports, imports::Imports);
        let unhandled = rejections.clone();
        runtime.set_host_promise_rejection_tracker(Some(Box::new(
            move |ctx, promise, reason, is_handled| {
                let key = rustc_hash::FxBuildHasher.hash_one(&promise);
                if is_handled {
                    unhandled.borrow_mut().retain(|&(other, _)| other != key);
                } else {
                    let failure = Failure::of_thrown(&ctx, reason);
                    unhandled.borrow_mut().push((key, failure));
                }
            },
        )));
        let context = Context::full(&runtime)?;
        context.with(|ctx| start(&ctx).map_err(|error| Failure::of_error(&ctx, error).message))?;
        runtime.set_interrupt_handler(Some(Box::new(limits::check_clock)));
        Ok(Self {
            visitors: Vec::new(),
            context,
            rejections,
            passes: Passes::default(),
            is_spoiled: Cell::new(false),
        })
    }

    /// Runs `work` with `page` lent to the scripts.
    #[inline]
    pub fn on_page<T>(&mut self, page: Page, work: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        page.lend(|| {
            if let Some(news) = self.passes.begin(page)? {
                let arguments = (news.is_new_page, news.markup, news.shared, news.own);
                self.context
                    .with(|ctx| self.call::<()>(&ctx, "beginPass", arguments, ""))?;
            }
            work(self)
        })
    }

    /// Calls one of the exports of `js/main.js`.
    pub fn call<'js, T: FromJs<'js>>(
        &self,
        ctx: &Ctx<'js>,
        entry: &str,
        arguments: impl IntoArgs<'js>,
        place: &str,
    ) -> Result<T> {
        let result = own_modules::entry(ctx, entry).and_then(|function| function.call(arguments));
        self.finish(ctx, result, || place.to_owned())
    }

    /// Runs all the jobs and timers that a call has left, and gives its result or that of its promise.
    #[inline]
    pub fn finish<'js, T: FromJs<'js>>(
        &self,
        ctx: &Ctx<'js>,
        result: rquickjs::Result<Value<'js>>,
        place: impl Fn() -> String,
    ) -> Result<T> {
        let settled = result.and_then(|value| {
            event_loop::run_to_rest(ctx)?;
            match value.as_promise() {
                Some(promise) => promise.finish(),
                None => T::from_js(ctx, value),
            }
        });
        let failure = match settled {
            Err(error) => Failure::of_error(ctx, error),
            Ok(value) => match self.fault_beside_result() {
                Some(failure) => failure,
                None => return Ok(value),
            },
        };
        Err(self.recover_from(ctx, failure).into_error(&place()))
    }

    /// What is wrong with a call that has returned.
    #[inline]
    fn fault_beside_result(&self) -> Option<Failure> {
        if let Some(message) = limits::lateness() {
            return Some(Failure::saying(message));
        }
        let (_, mut failure) = self.rejections.borrow_mut().drain(..).next()?;
        let message = &failure.message;
        failure.message = format!("a promise is rejected, and nothing awaits it: {message}");
        Some(failure)
    }

    #[cold]
    fn recover_from(&self, ctx: &Ctx, mut failure: Failure) -> Failure {
        let lateness = limits::lateness();
        let was_cut_short = failure.is_out_of_memory || lateness.is_some();
        if let Some(message) = lateness {
            failure.message = message;
        }
        if was_cut_short || !event_loop::wind_up(ctx) {
            self.is_spoiled.set(true);
        }
        self.rejections.borrow_mut().clear();
        failure
    }
}

/// Runs `js/main.js`, which takes the host's functions from a global that it then removes.
fn start(ctx: &Ctx) -> rquickjs::Result<()> {
    let host = Object::new(ctx.clone())?;
    primitives::install(&host)?;
    imports::install(&host)?;
    event_loop::install(&host)?;
    services::install(&host)?;
    ctx.globals().set("__awbHost", host)?;
    let (main, promise) = own_modules::declare(ctx, "main.js")?.eval()?;
    promise.finish::<()>()?;
    ctx.globals().prop(own_modules::ENTRIES, main.namespace()?)
}
