//! The page that scripts on this thread may touch just now.

use crate::dom::{Collected, Dom};
use crate::handler::host::{Host, Id};
use crate::handler::{Element, ErrorKind, Result};
use crate::pass;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Page<'a> {
    pub host: &'a dyn Host,
    /// The high half of every id in this pass. The low half is the node's number.
    pub stamp: Id,
    /// The handler that runs on it, which a generator has none of.
    pub handler: Option<&'a Arc<str>>,
}

scoped_tls_hkt::scoped_thread_local!(static PAGE: for<'a> Page<'a>);

impl<'a> Page<'a> {
    #[inline]
    pub fn of(element: &Element<'a>, handler: Option<&'a Arc<str>>) -> Self {
        Self {
            host: element.host,
            stamp: element.id & !Id::from(u32::MAX),
            handler,
        }
    }

    #[inline]
    pub fn lend<T>(self, work: impl FnOnce() -> T) -> T {
        PAGE.set(self, work)
    }

    #[inline]
    pub fn with_dom<T>(self, work: impl FnOnce(&mut Dom) -> T) -> Result<T> {
        pass::with_dom(self.host, work)
            .ok_or_else(|| ErrorKind::Plugin.error("a plugin cannot run a script"))
    }
}

#[inline]
pub fn with_lent<T>(work: impl FnOnce(Page) -> Result<T>) -> Result<T> {
    if PAGE.is_set() {
        PAGE.with(work)
    } else {
        Err(ErrorKind::Handler.error("there is no page now"))
    }
}

/// Keeps a value for the running handler's `after`.
pub fn collect(json: String) -> Result {
    let handler = with_lent(|page| Ok(page.handler.cloned()));
    let Ok(Some(handler)) = handler else {
        return Err(
            ErrorKind::Handler.error("only a handler can `collect`, while it runs on a page")
        );
    };
    with_lent(|page| {
        page.with_dom(|dom| dom.script_log.collected.push(Collected { handler, json }))
    })
}
