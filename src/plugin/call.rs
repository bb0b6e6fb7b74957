//! One call of an export: what the table's functions act on while it lasts.

#![allow(unsafe_code)]

use crate::handler::abi::{self, Run, Slice, Status, Str};
use crate::handler::host::{Host, Id, PageAccess};
use crate::handler::{Element, Error, ErrorKind, Result};
use std::cell::{Cell, OnceCell, RefCell, RefMut};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub struct Call<'a> {
    pub host: &'a dyn Host,
    page: &'a dyn PageAccess,
    /// The element that the export was given, which most calls are about.
    subject: Id,
    /// This is made on first use, since most calls keep nothing.
    kept: OnceCell<Box<RefCell<Kept>>>,
}

/// The last answer and the last error, alive until the next takes their place.
#[derive(Default)]
pub struct Kept {
    texts: Vec<String>,
    views: Vec<Str>,
    ids: Vec<Id>,
    pub error: Option<Error>,
}

thread_local! {
    static CURRENT: Cell<*const Call<'static>> = const { Cell::new(std::ptr::null()) };
}

#[inline]
pub fn run(export: Run, table: &'static abi::HostTable, el: &mut Element) -> Result {
    let page = el
        .host
        .page_access()
        .ok_or_else(|| misuse("a plugin cannot run another module's export"))?;
    let call = Call {
        host: el.host,
        page,
        subject: el.id,
        kept: OnceCell::new(),
    };
    let outer = CURRENT.replace(std::ptr::from_ref(&call).cast());
    // SAFETY: the module declared this function under our ABI version, and is never unloaded.
    // It cannot unwind into us, so `CURRENT` is always restored before `call` goes.
    let status = unsafe { export(table, el.id) };
    CURRENT.set(outer);
    if status == abi::OK {
        return Ok(());
    }
    let error = call.kept().error.take();
    Err(error.unwrap_or_else(|| {
        Error::new(format!(
            "it returned the status {status} without calling `fail`"
        ))
    }))
}

/// Serves one function of the table. `work` tells whether there is an answer.
#[inline]
pub fn serve(work: impl FnOnce(&Call) -> Result<bool>) -> Status {
    // SAFETY: `run` points this at a `Call` only while that lives, on this thread. The lifetime
    // is not truly static, but `work` takes any, so no borrow escapes.
    let Some(call) = (unsafe { CURRENT.get().as_ref() }) else {
        return abi::FAILED;
    };
    let error = match catch_unwind(AssertUnwindSafe(|| work(call))) {
        Ok(Ok(true)) => return abi::OK,
        Ok(Ok(false)) => return abi::ABSENT,
        Ok(Err(error)) => error,
        Err(_) => misuse("awb panicked while serving the plugin"),
    };
    call.kept().error = Some(error);
    abi::FAILED
}

#[cold]
pub fn misuse(what: &str) -> Error {
    ErrorKind::Plugin.error(what)
}

impl Call<'_> {
    pub fn kept(&self) -> RefMut<'_, Kept> {
        self.kept.get_or_init(Box::default).borrow_mut()
    }

    #[inline]
    pub fn node(&self, id: Id) -> Result<Id> {
        if id == self.subject || self.page.has_node(id) {
            Ok(id)
        } else {
            Err(misuse(
                "the node id is stale or made up: ids last for one pass",
            ))
        }
    }

    pub fn value(&self, id: Id) -> Result<Id> {
        if self.page.has_value(id) {
            Ok(id)
        } else {
            Err(misuse(
                "the value id is stale or made up: ids last for one pass",
            ))
        }
    }

    pub fn keep_text(&self, text: String) -> Str {
        let mut kept = self.kept();
        kept.texts.clear();
        kept.texts.push(text);
        Slice::new(kept.texts[0].as_bytes())
    }

    pub fn keep_texts(&self, texts: Vec<String>) -> Slice<Str> {
        let kept = &mut *self.kept();
        kept.texts = texts;
        kept.views = kept
            .texts
            .iter()
            .map(|text| Slice::new(text.as_bytes()))
            .collect();
        Slice::new(&kept.views)
    }

    pub fn keep_ids(&self, ids: Vec<Id>) -> Slice<Id> {
        let mut kept = self.kept();
        kept.ids = ids;
        Slice::new(&kept.ids)
    }
}
