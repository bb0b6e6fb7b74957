//! Telling whether a file still holds what awb read from it.
//!
//! Only the content can tell. A save of the same size within one tick of the clock leaves a file's
//! size and times as they were, and to replace one of its other hard links changes a time though
//! nothing was saved.

use super::journal::state_of;
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

#[derive(PartialEq, Eq)]
pub struct Fingerprint([u8; 32]);

impl Fingerprint {
    pub fn of(bytes: &[u8]) -> Self {
        Self(Sha256::digest(bytes).into())
    }

    pub fn of_file(path: &Path) -> io::Result<Self> {
        let mut file = BufReader::with_capacity(1 << 16, File::open(path)?);
        let mut hasher = Sha256::new();
        loop {
            let bytes = file.fill_buf()?;
            if bytes.is_empty() {
                return Ok(Self(hasher.finalize().into()));
            }
            hasher.update(bytes);
            let len = bytes.len();
            file.consume(len);
        }
    }

    /// Fails unless `path` leads to a file with this content.
    pub fn check(&self, path: &Path) -> io::Result<()> {
        const MOST_TRIES: usize = 8;
        if !path.exists() {
            return Err(io::Error::other(
                "it was removed after awb read it, so it is not made again",
            ));
        }
        // A save during the comparison could change a part that has been passed. So a comparison
        // only counts if the file stood still for it.
        for _ in 0..MOST_TRIES {
            let state = state_of(path);
            if Self::of_file(path)? != *self {
                break;
            }
            if state_of(path) == state {
                return Ok(());
            }
        }
        Err(io::Error::other(
            "it changed after awb read it, so it is left as it is: run awb on it again",
        ))
    }
}
