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
        own.filter(|folder| make_private(folder).is_ok())
            .map_or_else(Self::temporary, |folder| {
                Ok(Self {
                    folder,
                    _temporary: None,
                })
            })
    }

    pub fn temporary() -> Result<Self> {
        let temporary = tempfile::tempdir()?;
        make_private(temporary.path())?;
        Ok(Self {
            folder: temporary.path().to_owned(),
            _temporary: Some(temporary),
        })
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.join(name)
    }

    /// A folder to build in, from which files can be renamed into the cache.
    pub fn workshop(&self) -> std::io::Result<TempDir> {
        let workshop = tempfile::Builder::new()
            .prefix("build-")
            .tempdir_in(&self.folder)?;
        // rustup obeys the nearest toolchain file. This one names no toolchain, so the user's
        // default is taken, whatever the folders above it say.
        std::fs::write(
            workshop.path().join("rust-toolchain.toml"),
            "[toolchain]\ncomponents = []\n",
        )?;
        Ok(workshop)
    }
}

/// What is in the cache gets run, so nobody else may reach it. This fails in another user's folder.
fn make_private(folder: &Path) -> std::io::Result<()> {
    folder.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        if folder.metadata()?.permissions().mode() & 0o077 != 0 {
            std::fs::set_permissions(folder, std::fs::Permissions::from_mode(0o700))?;
        }
    }
    Ok(())
}

pub fn key(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hash = Sha256::new();
    for part in parts {
        hash.update(part.as_ref().len().to_le_bytes());
        hash.update(part);
    }
    hash.finalize()[..16]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
