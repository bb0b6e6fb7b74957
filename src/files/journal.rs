//! The record of what a build has read, which tells `--watch` when to build again.
//!
//! Each path is noted before it is read, with the state that it has then. So a file that is saved
//! during the build, or that was missing, is seen to differ afterwards.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::Path;
use std::sync::OnceLock;

/// Only the command sets it. It is a file, so that it outlives a handler's crash.
pub static JOURNAL: OnceLock<File> = OnceLock::new();

/// Each entry is the state in hexadecimal, a space, the path and a NUL.
pub fn note(path: &Path) {
    if let Some(mut journal) = JOURNAL.get() {
        let state = format!("{:x} ", state_of(path));
        let _ = journal
            .write_all(&[state.as_bytes(), path.as_os_str().as_encoded_bytes(), b"\0"].concat());
    }
}

/// A number that changes when the file or folder does, or when a link on the way to it does.
pub fn state_of(path: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    if let Ok(found) = path.metadata() {
        (found.len(), found.modified().ok()).hash(&mut hasher);
        #[cfg(unix)]
        {
            use std::os::unix::fs::MetadataExt;
            (found.dev(), found.ino(), found.ctime(), found.ctime_nsec()).hash(&mut hasher);
        }
    }
    hasher.finish()
}
