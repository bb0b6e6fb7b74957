//! What [`export!`](crate::export) expands to. None of this is for direct use.

#![allow(unsafe_code)]

pub use super::abi::{Export, HostTable, Mode, Module};

use super::abi::{self, Slice, Status};
use super::guest::Guest;
use super::host::Id;
use super::{Element, Error, Result};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// Makes a dynamic library of handlers, for the `awb` command to load.
///
/// A plain name runs on every element. `once` marks a handler that runs once, on the root, and
/// `task` one that a model runs once after all its files are written. Use it once in a library.
///
/// ```
/// use awb::handler::{Element, Result};
///
/// fn lazy(el: &mut Element) -> Result {
///     if el.name() == "img" { el.set_attr("loading", "lazy") } else { Ok(()) }
/// }
///
/// fn count(root: &mut Element) -> Result {
///     let images = root.find_all("img")?.len();
///     root.append(format!("{images} images"))
/// }
///
/// awb::export!(lazy, once count);
/// ```
#[macro_export]
macro_rules! export {
    ($($first:ident $($second:ident)?),+ $(,)?) => {
        const _: () = {
            static AWB_EXPORTS: &[$crate::handler::export::Export] =
                &[$($crate::export!(@entry $first $($second)?)),+];
            static AWB_MODULE: $crate::handler::export::Module = $crate::handler::export::module(AWB_EXPORTS);

            #[unsafe(no_mangle)]
            extern "C" fn awb_module() -> *const $crate::handler::export::Module {
                &AWB_MODULE
            }
        };
    };
    (@entry once $handler:ident) => { $crate::export!(@make Once $handler) };
    (@entry task $handler:ident) => { $crate::export!(@make Task $handler) };
    (@entry $handler:ident) => { $crate::export!(@make Each $handler) };
    (@make $mode:ident $handler:ident) => {{
        unsafe extern "C" fn awb_entry(host: *const $crate::handler::export::HostTable, node: u64) -> i32 {
            // SAFETY: only the host calls this, with its table and a node of the running pass.
            unsafe { $crate::handler::export::run(host, node, $handler) }
        }
        $crate::handler::export::entry(stringify!($handler), $crate::handler::export::Mode::$mode, awb_entry)
    }};
}

pub const fn entry(name: &'static str, mode: Mode, run: abi::Run) -> Export {
    // `stringify!` keeps the `r#` of a raw identifier.
    let name = match name.as_bytes() {
        [b'r', b'#', name @ ..] | name => name,
    };
    Export {
        name: Slice::new(name),
        mode: mode as u32,
        run: Some(run),
    }
}

pub const fn module(exports: &'static [Export]) -> Module {
    Module {
        abi_version: abi::VERSION,
        host_size: size_of::<HostTable>(),
        exports: Slice::new(exports),
    }
}

thread_local! {
    /// The file and line of the panic that `run` is about to report.
    static PANIC_PLACE: Cell<Option<String>> = const { Cell::new(None) };
    /// Whether the next panic on this thread is one that `run` will report.
    static MAY_CATCH: Cell<bool> = const { Cell::new(false) };
    /// The host's table, for just as long as a handler runs on this thread.
    static RUNNING: Cell<*const HostTable> = const { Cell::new(std::ptr::null()) };
}

/// Runs `handler`, and reports its error or panic to the host.
///
/// # Safety
/// `table` must be the host's table, and this the thread on which the host called the export.
#[inline]
pub unsafe fn run(
    table: *const HostTable,
    node: Id,
    handler: fn(&mut Element) -> Result,
) -> Status {
    static QUIET: Once = Once::new();
    QUIET.call_once(quiet_first_panics);
    MAY_CATCH.set(true);
    // SAFETY: the caller vouches for the table, and the guest does not outlive this call.
    let guest = unsafe { Guest::new(table) };
    let outer = RUNNING.replace(table);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        handler(&mut Element::new(&guest, node))
    }));
    RUNNING.set(outer);
    match outcome {
        Ok(Ok(())) => abi::OK,
        Ok(Err(error)) => guest.fail(&error),
        Err(payload) => {
            let status = guest.fail(&panic_error(&*payload));
            // Even dropping the payload can panic.
            std::mem::forget(panic::catch_unwind(AssertUnwindSafe(|| drop(payload))));
            status
        }
    }
}

/// Keeps the panic that `run` will report from being printed too. A dynamic library has its own
/// std, so the hook is only this library's. Panics on a handler's other threads, and a second one
/// that will abort, are still printed.
fn quiet_first_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if MAY_CATCH.replace(false) {
            PANIC_PLACE.set(info.location().map(ToString::to_string))
        } else {
            print(info)
        }
    }));
}

#[cold]
fn panic_error(payload: &dyn std::any::Any) -> Error {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text
        .or(payload.downcast_ref::<&str>().copied())
        .unwrap_or("no message");
    let place = PANIC_PLACE
        .take()
        .map_or(String::new(), |place| format!(" ({place})"));
    Error::new(format!("panic: {text}{place}"))
}

/// A plugin has no writer of its own, so it borrows that of the page whose handler is running.
#[cfg(not(feature = "tree"))]
pub(crate) fn markup_of(content: super::Content) -> Result<String> {
    use super::host::Host;
    let table = RUNNING.get();
    if table.is_null() {
        return Err(Error::new(
            "outside a handler, writing a builder needs the feature `tree`",
        ));
    }
    // SAFETY: the pointer is only set during `run`, whose caller keeps the table valid.
    let guest = unsafe { Guest::new(table) };
    let mut holder = Element::new(&guest, guest.create(super::NodeKind::Fragment, "")?);
    holder.append(content)?;
    Ok(holder.inner_html())
}
