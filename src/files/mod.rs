//! Files on disk: reading them under a limit, and replacing them safely.

#[cfg(feature = "plugin")]
mod access;
#[cfg(feature = "plugin")]
pub mod atomic;
pub mod formats;
pub mod journal;

use crate::dom::ReadOptions;
use crate::handler::Result;
use std::io::Read;
use std::path::Path;

/// All of a stream, unless it is past the limit. `size` is a guess at its length.
pub fn read_all(mut stream: impl Read, size: u64, options: &ReadOptions) -> Result<Vec<u8>> {
    let size = usize::try_from(size).unwrap_or(usize::MAX);
    options.check_size(size)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size.saturating_add(1)).map_err(std::io::Error::from)?;
    // `read_to_end` would take a file in several growing pieces.
    bytes.resize(size.min(1 << 20), 0);
    let first = if size == 0 { 0 } else { stream.read(&mut bytes)? };
    bytes.truncate(first);
    stream.take(((options.max_size - first) as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    options.check_size(bytes.len()).map(|()| bytes)
}

pub fn read_limited(path: &Path, options: &ReadOptions) -> Result<Vec<u8>> {
    journal::note(path);
    let file = std::fs::File::open(path)?;
    read_all(&file, file.metadata()?.len(), options)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|extension| extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}
