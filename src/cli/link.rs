//! `--link`: a script that runs this binary.

use crate::files::atomic;
use anyhow::{Context, Result, ensure};
use std::io::Read;
use std::path::{Path, PathBuf};

/// How every link file starts, and so how an earlier one is known.
const HEAD: &[u8] = b"#!/bin/sh\n# A link to awb, written by awb --link.\n";

pub fn write(place: &Path) -> Result<PathBuf> {
    let path = if place.is_dir() {
        place.join("awb")
    } else {
        place.to_owned()
    };
    if let Ok(existing) = path.symlink_metadata() {
        let mut head = [0; HEAD.len()];
        let is_link = existing.is_file()
            && std::fs::File::open(&path)
                .and_then(|mut file| file.read_exact(&mut head))
                .is_ok();
        ensure!(
            is_link && head == HEAD,
            "{}: this is not a link file of awb's, so it is kept: choose another path",
            path.display()
        );
    }
    let binary = std::env::current_exe().context("cannot find this binary")?;
    let pieces: Vec<_> = binary
        .as_os_str()
        .as_encoded_bytes()
        .split(|&byte| byte == b'\'')
        .collect();
    let script = [HEAD, b"exec '", &pieces.join(&b"'\\''"[..]), b"' \"$@\"\n"].concat();
    #[cfg(unix)]
    let permissions = Some(std::os::unix::fs::PermissionsExt::from_mode(0o775));
    #[cfg(not(unix))]
    let permissions = None;
    atomic::write(&path, &script, permissions)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}
