//! The files that this thread's scripts have imported, and the code that runs for each.

use crate::files::{has_extension, read_limited};
use crate::handler::{ErrorKind, Position, Result};
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

pub fn is_script(path: &Path) -> bool {
    has_extension(path, &["js", "mjs", "cjs"]) || is_typescript(path)
}

pub fn is_typescript(path: &Path) -> bool {
    has_extension(path, &["ts", "mts", "cts"])
}

pub struct Source {
    /// The file's own text.
    pub written: String,
    /// It is made once the file is listed, so that a fault in it can be shown with its line.
    pub translation: OnceCell<Translation>,
    /// How many characters stand before the first line of the code when it runs.
    pub lead: Cell<usize>,
}

/// TypeScript as JavaScript.
pub struct Translation {
    pub code: String,
    /// In the order of the code.
    pub origins: Vec<Origin>,
}

pub struct Origin {
    pub in_code: Position,
    pub in_file: Position,
}

thread_local! {
    static IMPORTED: RefCell<HashMap<String, Rc<Source>>> = RefCell::default();
}

/// A file that has been imported. An error shows no line of any other, since a script can forge the
/// stack that names it.
pub fn imported(path: &str) -> Option<Rc<Source>> {
    IMPORTED.with_borrow(|all| all.get(path).cloned())
}

pub fn forget_all() {
    IMPORTED.take();
}

pub fn import(path: &str) -> Result<Rc<Source>> {
    if let Some(known) = imported(path) {
        return Ok(known);
    }
    let source = Rc::new(read(path)?);
    IMPORTED.with_borrow_mut(|all| all.insert(path.to_owned(), source.clone()));
    Ok(source)
}

fn read(path: &str) -> Result<Source> {
    let cannot_read = |error: crate::Error| error.within(format_args!("cannot read {path}"));
    // The ending that counts is that of the file itself, and not that of a link to it.
    let real = Path::new(path).canonicalize();
    let real = real.map_err(|error| cannot_read(error.into()))?;
    if !is_script(&real) && !has_extension(&real, &["json"]) {
        return Err(ErrorKind::Plugin.error(format!(
            "cannot import {path}: a module is JavaScript, TypeScript or JSON"
        )));
    }
    let bytes = read_limited(&real, &crate::ReadOptions::new()).map_err(cannot_read)?;
    let text = crate::read::encoding::decode::plain_text(&bytes, drop).map_err(cannot_read)?;
    let written = match text.strip_prefix("#!") {
        Some(rest) => format!("//{rest}"),
        None => text.into_owned(),
    };
    Ok(Source {
        written,
        translation: OnceCell::new(),
        lead: Cell::new(0),
    })
}

impl Source {
    pub fn code(&self) -> &str {
        match self.translation.get() {
            Some(translation) => &translation.code,
            None => &self.written,
        }
    }

    /// Where in the file the code is from that the engine has placed at `running`.
    pub fn position_in_file(&self, mut running: Position) -> Position {
        if running.line == 1 {
            running.column = running.column.saturating_sub(self.lead.get()).max(1);
        }
        let Some(Translation { origins, .. }) = self.translation.get() else {
            return running;
        };
        // The first origin on a line stands for that line's indentation too.
        let line_start = origins.partition_point(|origin| origin.in_code.line < running.line);
        let after = origins.partition_point(|origin| origin.in_code <= running);
        let nearest = origins.get(after.saturating_sub(1).max(line_start));
        nearest.map_or(running, |origin| origin.in_file)
    }
}
