//! What a script needs of the host that has nothing to do with a document.

mod collation;
mod encodings;
mod files;
mod urls;

use super::text::Text;
use rquickjs::{Function, Object, Result};
use std::io::Write;

fn log(line: Text) {
    _ = std::io::stderr().write_all((line.0 + "\n").as_bytes());
}

fn current_folder() -> String {
    let folder = std::env::current_dir().unwrap_or_default();
    folder.display().to_string()
}

pub fn install(host: &Object) -> Result<()> {
    let ctx = || host.ctx().clone();
    host.set("log", Function::new(ctx(), log)?)?;
    host.set("isWindows", cfg!(windows))?;
    host.set("currentFolder", Function::new(ctx(), current_folder)?)?;
    collation::install(host)?;
    encodings::install(host)?;
    files::install(host)?;
    urls::install(host)
}
