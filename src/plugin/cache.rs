//! The folder of compiled handlers. Entries are named by content and appear whole, by renaming,
//! so parallel runs need no lock.

use crate::handler::Result;
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub struct Cache {
    folder: PathBuf,
    /// Stands in for a cache folder that cannot be made, until this is dropped.
    _temporary: Option<TempDir>,
}

impl Cache {
    pub fn open() -> Result<Self> {
        let own = dirs::cache_dir().map(|folder| folder.join("awb"));
        own.filter(|folder| std::fs::create_dir_all(folder).is_ok())
            .map_or_else(Self::temporary, |folder| Ok(Self { folder, _temporary: None }))
    }

    pub fn temporary() -> Result<Self> {
        let temporary = tempfile::tempdir()?;
        Ok(Self { folder: temporary.path().to_owned(), _temporary: Some(temporary) })
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.join(name)
    }

    /// A folder to build in, from which files can be renamed into the cache.
    pub fn workshop(&self) -> std::io::Result<TempDir> {
        tempfile::Builder::new().prefix("build-").tempdir_in(&self.folder)
    }
}

pub fn key(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hash = Sha256::new();
    for part in parts {
        hash.update(part.as_ref().len().to_le_bytes());
        hash.update(part);
    }
    hash.finalize()[..16].iter().map(|byte| format!("{byte:02x}")).collect()
}
