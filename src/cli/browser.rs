//! `--open`.

use super::report;
use crate::diagnostic::codes;
use std::ffi::OsStr;

/// Opens a file or an address with `$BROWSER`, or else with the system's choice.
pub fn open(place: impl AsRef<OsStr>) {
    let opened = match std::env::var("BROWSER")
        .ok()
        .filter(|browser| !browser.is_empty())
    {
        Some(browser) => open::with_detached(&place, browser),
        None => open::that_detached(&place),
    };
    if let Err(error) = opened {
        report::warning(
            codes::NO_BROWSER,
            format_args!(
                "cannot open {} in a browser: {error}",
                place.as_ref().display()
            ),
        );
    }
}

/// Opens a page, or a folder's `index.html`.
pub fn open_path(path: &std::path::Path) -> std::io::Result<()> {
    // Windows opens no path that starts with `\\?\`, as a real one does there.
    let path = dunce::simplified(path);
    let index = path.join("index.html");
    std::path::absolute(if index.is_file() { &index } else { path }).map(open)
}

/// Opens a page through a temporary file. That is never removed, since the browser reads it after
/// this process has ended.
pub fn open_bytes(page: &[u8]) -> std::io::Result<()> {
    let mut file = tempfile::Builder::new()
        .prefix("awb-")
        .suffix(".html")
        .tempfile()?;
    std::io::Write::write_all(&mut file, page)?;
    let (_file, path) = file.keep()?;
    open_path(&path)
}
