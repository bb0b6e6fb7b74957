//! Reading the folders that `--allow-read` names, for `node:fs`.
//!
//! Invariant: only a path whose links have all been followed is opened, and only if it is inside one
//! of those folders. Of any other, a script does not even learn whether it is there.

use crate::files::journal;
use crate::script::limits::{MEMORY, readable_folders};
use crate::script::text::Text;
use rquickjs::{Ctx, Exception, Function, Object, Result, TypedArray};
use std::fs::Metadata;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

enum Fault {
    Forbidden,
    System(io::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::System(error)
    }
}

impl Fault {
    /// Throws it with the `code` that Node.js would give.
    fn throw(self, ctx: &Ctx, path: &str) -> rquickjs::Error {
        let code = match &self {
            Self::Forbidden => "ERR_ACCESS_DENIED",
            Self::System(error) => match error.kind() {
                ErrorKind::NotFound => "ENOENT",
                ErrorKind::PermissionDenied => "EACCES",
                ErrorKind::IsADirectory => "EISDIR",
                ErrorKind::NotADirectory => "ENOTDIR",
                _ => "EIO",
            },
        };
        let cause = match self {
            Self::Forbidden => "it is outside the folders that --allow-read names".to_owned(),
            Self::System(error) => error.to_string(),
        };
        let message = format!("{code}: cannot read {path}: {cause}");
        let thrown = Exception::from_message(ctx.clone(), &message).and_then(|exception| {
            exception.set("code", code)?;
            exception.set("path", path)?;
            Ok(exception.throw())
        });
        thrown.unwrap_or_else(|error| error)
    }
}

fn is_readable(real: &Path) -> bool {
    let mut folders = readable_folders().iter();
    folders.any(|folder| real.starts_with(folder))
}

fn permitted(path: &Path) -> std::result::Result<PathBuf, Fault> {
    journal::note(path);
    let absolute = std::path::absolute(path)?;
    let missing = match absolute.canonicalize() {
        Ok(real) if is_readable(&real) => return Ok(real),
        Ok(_) => return Err(Fault::Forbidden),
        Err(error) => error,
    };
    // The nearest part of the path that is there must be readable. A link that leads nowhere is not.
    let nearest = absolute
        .ancestors()
        .find(|part| part.symlink_metadata().is_ok());
    match nearest.map(Path::canonicalize) {
        Some(Ok(real)) if is_readable(&real) => Err(missing.into()),
        _ => Err(Fault::Forbidden),
    }
}

/// Runs `work` on the real path, and throws its fault.
fn reading<T>(ctx: &Ctx, path: &str, work: impl FnOnce(&Path) -> io::Result<T>) -> Result<T> {
    let result = permitted(Path::new(path)).and_then(|real| Ok(work(&real)?));
    result.map_err(|fault| fault.throw(ctx, path))
}

fn read_file<'js>(ctx: Ctx<'js>, path: Text) -> Result<TypedArray<'js, u8>> {
    let bytes = reading(&ctx, &path, |real| {
        let facts = real.metadata()?;
        if facts.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        }
        // To read a pipe or a device could go on for ever.
        if !facts.is_file() {
            return Err(io::Error::other("it is no regular file"));
        }
        if facts.len() > MEMORY as u64 {
            return Err(ErrorKind::FileTooLarge.into());
        }
        std::fs::read(real)
    })?;
    TypedArray::new_copy(ctx, bytes)
}

fn read_folder(ctx: Ctx, path: Text) -> Result<Vec<String>> {
    reading(&ctx, &path, |real| {
        let mut names = Vec::new();
        for entry in real.read_dir()? {
            names.push(entry?.file_name().to_string_lossy().into_owned());
        }
        names.sort();
        Ok(names)
    })
}

fn real_path(ctx: Ctx, path: Text) -> Result<String> {
    reading(&ctx, &path, |real| {
        Ok(dunce::simplified(real).to_string_lossy().into())
    })
}

/// The facts of a link itself, if it is in a readable folder.
fn facts_of_link(path: &Path) -> Option<Metadata> {
    let absolute = std::path::absolute(path).ok()?;
    let folder = permitted(absolute.parent()?).ok()?;
    let facts = folder.join(absolute.file_name()?).symlink_metadata().ok()?;
    facts.is_symlink().then_some(facts)
}

fn file_facts<'js>(ctx: Ctx<'js>, path: Text, follows_link: bool) -> Result<Object<'js>> {
    let of_link = if follows_link {
        None
    } else {
        facts_of_link(Path::new(&*path))
    };
    let facts = match of_link {
        Some(facts) => facts,
        None => reading(&ctx, &path, Path::metadata)?,
    };
    let kind = if facts.is_file() {
        "file"
    } else if facts.is_dir() {
        "folder"
    } else if facts.is_symlink() {
        "link"
    } else {
        "other"
    };
    let age = facts
        .modified()
        .ok()
        .and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    let described = Object::new(ctx)?;
    described.set("kind", kind)?;
    described.set("size", facts.len() as f64)?;
    described.set("modified", age.unwrap_or_default().as_secs_f64() * 1000.0)?;
    Ok(described)
}

pub fn install(host: &Object) -> Result<()> {
    let ctx = || host.ctx().clone();
    host.set("readFile", Function::new(ctx(), read_file)?)?;
    host.set("readFolder", Function::new(ctx(), read_folder)?)?;
    host.set("realPath", Function::new(ctx(), real_path)?)?;
    host.set("fileFacts", Function::new(ctx(), file_facts)?)
}
