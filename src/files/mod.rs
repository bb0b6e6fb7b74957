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
    let mut bytes = Vec::new();
    stream
        .take((options.max_size as u64).saturating_add(1))
        .read_to_end(&mut bytes)?;
    options.check_size(bytes.len()).map(|()| bytes)
}

pub fn read_limited(path: &Path, options: &ReadOptions) -> Result<Vec<u8>> {
    journal::note(path);
    let mut file = std::fs::File::open(path)?;
    let facts = file.metadata()?;
    if !facts.is_file() || facts.len() == 0 {
        return read_all(file, options);
    }
    options.check_size(usize::try_from(facts.len()).unwrap_or(usize::MAX))?;
    // `read_all` wraps its stream in a limit. Only an unwrapped `File` is read in one piece, into
    // memory that need not be cleared first.
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    options.check_size(bytes.len()).map(|()| bytes)
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|extension| {
        extensions
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
    })
}
