//! Files on disk: reading them under a limit, and replacing them safely.

#[cfg(feature = "plugin")]
mod access;
#[cfg(feature = "plugin")]
pub mod atomic;
#[cfg(feature = "cli")]
pub mod fingerprint;
pub mod formats;
pub mod gzip;
pub mod journal;

use crate::dom::ReadOptions;
use crate::handler::Result;
use std::io::Read;
use std::path::Path;

/// All of a stream, unless it is past the limit.
pub fn read_all(stream: impl Read, options: &ReadOptions) -> Result<Vec<u8>> {
    read_expecting(0, stream, options)
}

pub fn read_limited(path: &Path, options: &ReadOptions) -> Result<Vec<u8>> {
    journal::note(path);
    let file = std::fs::File::open(path)?;
    let facts = file.metadata()?;
    let len = if facts.is_file() { facts.len() } else { 0 };
    read_expecting(usize::try_from(len).unwrap_or(usize::MAX), file, options)
}

/// Reads a stream that most likely has `len` bytes.
fn read_expecting(len: usize, stream: impl Read, options: &ReadOptions) -> Result<Vec<u8>> {
    options.check_size(len)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(len).map_err(std::io::Error::from)?;
    stream
        .take((options.max_size as u64).saturating_add(1))
        .read_to_end(&mut bytes)?;
    options.check_size(bytes.len()).map(|()| bytes)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| {
        extensions
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    })
}
