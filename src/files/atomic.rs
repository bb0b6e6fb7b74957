//! Writing a file so that a kill or a full disk leaves it old or new, and never in between.

use super::access;
use std::fs::{self, File, Permissions};
use std::io;
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Puts `bytes` at `path`, and makes its folder if that is missing.
#[cfg(feature = "cli")]
pub fn write(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    in_made_folder(path, || {
        write_with(path, permissions.clone(), |file| {
            io::Write::write_all(file, bytes).map(|()| true)
        })
    })
}

/// Whether nothing at all is at `path`, not even a link that leads nowhere.
#[cfg(feature = "cli")]
pub fn is_absent(path: &Path) -> bool {
    let is_not_found = |error: io::Error| error.kind() == io::ErrorKind::NotFound;
    fs::symlink_metadata(path).is_err_and(is_not_found) && !names_stream(path)
}

/// [`write`], for a path that was just seen to be absent. Unlike [`create`], it leaves the
/// permissions to the umask, which older kernels may not apply to a file that has no name.
#[cfg(feature = "cli")]
pub fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let is_public = true;
    let mut temporary = in_made_folder(path, || temporary_beside(path, is_public))?;
    io::Write::write_all(temporary.as_file_mut(), bytes)?;
    temporary.persist(path)?;
    Ok(())
}

/// Runs `write`, and again if the folder of `path` had first to be made. Most often the folder is
/// there, and asking would cost a system call for each file.
#[cfg(feature = "cli")]
fn in_made_folder<T>(path: &Path, write: impl Fn() -> io::Result<T>) -> io::Result<T> {
    match write() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            make_folder_for(path)?;
            write()
        }
        done => done,
    }
}

/// [`write`], for a file that most likely is not there yet.
#[cfg(feature = "cli")]
pub fn create(path: &Path, bytes: &[u8], permissions: Permissions) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    if link_unnamed(path, bytes, permissions.clone()).is_ok() {
        return Ok(());
    }
    write(path, bytes, Some(permissions))
}

/// Writes a file that has no name, and then links it at `path`. That locks the folder only once, so
/// parallel jobs wait less for each other.
#[cfg(all(feature = "cli", target_os = "linux"))]
fn link_unnamed(path: &Path, bytes: &[u8], permissions: Permissions) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};
    use std::os::fd::AsRawFd;
    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let mut file = File::from(open(folder_of(path), flags, Mode::RUSR | Mode::WUSR)?);
    io::Write::write_all(&mut file, bytes)?;
    file.set_permissions(permissions)?;
    Ok(linkat(
        CWD,
        format!("/proc/self/fd/{}", file.as_raw_fd()),
        CWD,
        path,
        AtFlags::SYMLINK_FOLLOW,
    )?)
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Lets `fill` write a new file, and puts that at `path` if `fill` says to. Without `permissions`,
/// an old file's stay. Symbolic links stay, and lead to the new file.
pub fn write_with<E: From<io::Error>>(
    path: &Path,
    permissions: Option<Permissions>,
    fill: impl FnOnce(&mut File) -> Result<bool, E>,
) -> Result<(), E> {
    write_checked(path, permissions, fill, || Ok(()))
}

/// [`write_with`], for a file that awb has read. It fails if the file no longer has the content
/// that was `read`, since the new one would undo someone's save.
#[cfg(feature = "cli")]
pub fn replace_with<E: From<io::Error>>(
    path: &Path,
    read: &super::fingerprint::Fingerprint,
    fill: impl FnOnce(&mut File) -> Result<bool, E>,
) -> Result<(), E> {
    write_checked(path, None, fill, || read.check(path))
}

/// `last_check` comes after the slow sync, so that the rename follows it at once.
fn write_checked<E: From<io::Error>>(
    path: &Path,
    permissions: Option<Permissions>,
    fill: impl FnOnce(&mut File) -> Result<bool, E>,
    last_check: impl FnOnce() -> io::Result<()>,
) -> Result<(), E> {
    let own = fs::symlink_metadata(path).ok();
    let is_link = own.as_ref().is_some_and(fs::Metadata::is_symlink);
    let old = if is_link {
        fs::metadata(path).ok()
    } else {
        own
    };
    if old.as_ref().is_some_and(|old| !old.is_file()) || names_stream(path) {
        // A device, a pipe or an open descriptor cannot be replaced.
        return fill(&mut File::options().append(true).open(path)?).map(drop);
    }
    let path = if is_link {
        link_target(path)?
    } else {
        path.to_owned()
    };
    let mut temporary = temporary_beside(&path, old.is_none() && permissions.is_none())?;
    if !fill(temporary.as_file_mut())? {
        return Ok(());
    }
    match (&old, permissions) {
        (Some(old), wanted) => access::carry_over(
            &path,
            old,
            temporary.as_file(),
            wanted.unwrap_or(old.permissions()),
        )?,
        (None, Some(wanted)) => temporary.as_file().set_permissions(wanted)?,
        (None, None) => {}
    }
    // A new file that a power cut leaves empty can be made again; a replaced one cannot.
    if old.is_some() {
        temporary.as_file().sync_all()?;
    }
    last_check()?;
    Ok(temporary.persist(path).map(drop).map_err(io::Error::from)?)
}

/// Whether `path` is a stream by its very name, whatever the system tells of it.
fn names_stream(path: &Path) -> bool {
    path.starts_with("/dev/fd")
        || path == "/dev/stderr"
        || cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("NUL")
}

/// Where `path` leads, even if nothing is there yet.
pub fn link_target(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            return Ok(path);
        };
        path.set_file_name(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// The path with all links followed, of a file or folder that need not exist yet.
#[cfg(feature = "cli")]
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(link_target(path)?)?;
    let (mut real, rest) = path
        .ancestors()
        .find_map(|known| Some((known.canonicalize().ok()?, path.strip_prefix(known).ok()?)))
        .ok_or(io::ErrorKind::NotFound)?;
    for part in rest {
        if part == ".." {
            real.pop();
        } else {
            real.push(part);
        }
    }
    Ok(real)
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn temporary_beside(path: &Path, is_public: bool) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".awb-").suffix(".tmp");
    // The user's umask narrows this, as for any new file.
    #[cfg(unix)]
    if is_public {
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    builder.tempfile_in(folder_of(path))
}

/// Whether `path` is a file of exactly these `len` bytes.
#[cfg(feature = "cli")]
pub fn holds(path: &Path, len: u64, mut content: impl io::Read) -> io::Result<bool> {
    if !fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() == len) {
        return Ok(false);
    }
    let mut file = File::open(path)?;
    let mut expected = [0; 1 << 15];
    let mut found = [0; 1 << 15];
    loop {
        let read = content.read(&mut expected)?;
        if read == 0 {
            return Ok(true);
        }
        let has_enough = io::Read::read_exact(&mut file, &mut found[..read]).is_ok();
        if !has_enough || expected[..read] != found[..read] {
            return Ok(false);
        }
    }
}

#[cfg(feature = "cli")]
pub fn make_folder_for(path: &Path) -> io::Result<()> {
    path.parent()
        .filter(|folder| !folder.is_dir())
        .map_or(Ok(()), fs::create_dir_all)
}
