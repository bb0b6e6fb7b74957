//! What a script may take of files, time, memory and stack.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// For a thread's engine, and as much again for the documents that its scripts have parsed.
pub const MEMORY: usize = 512 << 20;

/// The most that QuickJS can be told to keep to.
const ENGINE_STACK: usize = 16 << 20;

/// What is left for Rust, when a script calls a primitive with its own stack nearly used up.
const SPARE_STACK: usize = 1 << 20;

/// A stack on which the engine gets all that it can use.
#[cfg(feature = "cli")]
pub const THREAD_STACK: usize = ENGINE_STACK + 2 * SPARE_STACK;

/// How much stack an engine that is made here may use. QuickJS turns that into an address, so it
/// holds however deep the later calls start.
pub fn engine_stack() -> usize {
    let left = stacker::remaining_stack().unwrap_or(SPARE_STACK);
    let spare = SPARE_STACK.min(left / 4);
    (left - spare).clamp(1, ENGINE_STACK)
}

/// They hold for the whole process, since the scripts on a thread share one engine. Only the command
/// sets them.
pub struct Limits {
    /// With all their links followed.
    pub readable_folders: Vec<PathBuf>,
    pub max_time: Option<Duration>,
}

static LIMITS: OnceLock<Limits> = OnceLock::new();

#[cfg(feature = "cli")]
pub fn set_limits(limits: Limits) {
    _ = LIMITS.set(limits);
}

pub fn readable_folders() -> &'static [PathBuf] {
    LIMITS.get().map_or(&[], |limits| &limits.readable_folders)
}

fn max_time() -> Option<Duration> {
    LIMITS.get()?.max_time
}

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    static IS_OUT_OF_TIME: Cell<bool> = const { Cell::new(false) };
    static PRIMITIVES_CALLED: Cell<u32> = const { Cell::new(0) };
}

pub fn restart_clock() {
    DEADLINE.set(max_time().and_then(|time| Instant::now().checked_add(time)));
    IS_OUT_OF_TIME.set(false);
}

/// Looks at the clock, and tells whether the script must stop.
pub fn check_clock() -> bool {
    let is_late = DEADLINE.get().is_some_and(|end| Instant::now() >= end);
    IS_OUT_OF_TIME.set(is_late);
    is_late
}

/// The engine looks at the clock only after thousands of steps, and one primitive can take as long as
/// all of those. So every few primitives look at it too.
#[inline]
pub fn note_primitive() {
    let count = PRIMITIVES_CALLED.get().wrapping_add(1);
    PRIMITIVES_CALLED.set(count);
    if count.is_multiple_of(32) {
        check_clock();
    }
}

/// The message for a script whose time was up at the last look.
#[inline]
pub fn lateness() -> Option<String> {
    if !IS_OUT_OF_TIME.get() {
        return None;
    }
    let seconds = max_time()?.as_secs_f64();
    Some(format!(
        "the script has run for over {seconds} s: raise --max-time to let it go on"
    ))
}
