//! What runs once a script's function has returned: its promises' jobs, and its timers.

use super::own_modules::entry;
use rquickjs::{Ctx, Function, Object, Result};
use std::cell::Cell;

thread_local! {
    /// It spares each call of a handler a second call, to ask `js/web/timers.js`.
    static MAY_HAVE_TIMERS: Cell<bool> = const { Cell::new(false) };
}

#[inline]
pub fn run_to_rest(ctx: &Ctx) -> Result<()> {
    loop {
        if let Err(failed) = ctx.drain_jobs() {
            return Err(ctx.throw(failed.into_value(ctx)?));
        }
        if !MAY_HAVE_TIMERS.get() {
            return Ok(());
        }
        let has_run_one = entry(ctx, "runNextTimer")?.call(())?;
        MAY_HAVE_TIMERS.set(has_run_one);
    }
}

/// Ends what a failed call has left, which would otherwise run on the next page. It tells whether
/// that has worked.
pub fn wind_up(ctx: &Ctx) -> bool {
    // A job cannot be dropped, so it runs on the page that has failed.
    let has_drained = ctx.drain_jobs().is_ok();
    if !MAY_HAVE_TIMERS.take() {
        return has_drained;
    }
    let dropped = entry(ctx, "dropTimers").and_then(|drop| drop.call::<_, ()>(()));
    has_drained && dropped.is_ok()
}

pub fn install(host: &Object) -> Result<()> {
    let note_timer = || MAY_HAVE_TIMERS.set(true);
    host.set("noteTimer", Function::new(host.ctx().clone(), note_timer)?)
}
