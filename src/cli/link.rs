//! `--link`: a script that runs this binary.

use crate::files::{atomic, has_extension};
use anyhow::{Context, Result, ensure};
use std::io::Read;
use std::path::{Path, PathBuf};

/// The program that reads a link file.
#[derive(Clone, Copy)]
enum Shell {
    Sh,
    Cmd,
}

impl Shell {
    /// Windows runs a script by its ending. One with another ending serves a shell such as Git's.
    fn of(path: &Path) -> Self {
        if cfg!(windows) && has_extension(path, &["bat", "cmd"]) {
            Self::Cmd
        } else {
            Self::Sh
        }
    }

    /// How every link file starts, and so how an earlier one is known.
    fn head(self) -> &'static [u8] {
        match self {
            Self::Sh => b"#!/bin/sh\n# A link to awb, written by awb --link.\n",
            Self::Cmd => b"@rem A link to awb, written by awb --link.\r\n",
        }
    }

    fn script(self, binary: &Path) -> Result<Vec<u8>> {
        let name = binary.as_os_str().as_encoded_bytes();
        let command = match self {
            Self::Sh => {
                let pieces: Vec<_> = name.split(|&byte| byte == b'\'').collect();
                [b"exec '", &*pieces.join(&b"'\\''"[..]), b"' \"$@\"\n"].concat()
            }
            Self::Cmd => {
                // cmd reads a script in the console's code page, which differs from user to user.
                ensure!(
                    name.is_ascii(),
                    "{}: a script for cmd can name only a path in ASCII: put this folder on PATH instead",
                    binary.display()
                );
                let escaped = binary.to_string_lossy().replace('%', "%%");
                format!("@\"{escaped}\" %*\r\n").into_bytes()
            }
        };
        Ok([self.head(), &command].concat())
    }
}

pub fn write(place: &Path) -> Result<PathBuf> {
    let path = if place.is_dir() {
        place.join(if cfg!(windows) { "awb.cmd" } else { "awb" })
    } else {
        place.to_owned()
    };
    let shell = Shell::of(&path);
    if let Ok(existing) = path.symlink_metadata() {
        let mut head = vec![0; shell.head().len()];
        let is_link = existing.is_file()
            && std::fs::File::open(&path)
                .and_then(|mut file| file.read_exact(&mut head))
                .is_ok();
        ensure!(
            is_link && head == shell.head(),
            "{}: this is not a link file of awb's, so it is kept: choose another path",
            path.display()
        );
    }
    let binary = std::env::current_exe().context("cannot find this binary")?;
    let script = shell.script(dunce::simplified(&binary))?;
    #[cfg(unix)]
    let permissions = Some(std::os::unix::fs::PermissionsExt::from_mode(0o775));
    #[cfg(not(unix))]
    let permissions = None;
    atomic::write(&path, &script, permissions)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::Shell;
    use std::path::Path;

    #[test]
    fn a_script_for_cmd_quotes_the_path_and_doubles_its_percent_signs() {
        let script = Shell::Cmd.script(Path::new(r"C:\a & b\100%\awb.exe"));
        let script = String::from_utf8(script.unwrap()).unwrap();
        assert!(script.ends_with("\r\n@\"C:\\a & b\\100%%\\awb.exe\" %*\r\n"));
    }

    #[test]
    fn a_script_for_cmd_names_no_path_that_a_code_page_could_change() {
        let error = Shell::Cmd.script(Path::new(r"C:\José\awb.exe"));
        assert!(error.unwrap_err().to_string().contains("ASCII"));
    }
}
