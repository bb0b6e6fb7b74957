//! Opening a dynamic library, and checking what it says it exports.

#![allow(unsafe_code)]

use super::export::{Code, Export};
use crate::handler::abi::{self, HostTable, Mode};
use crate::handler::{Error, ErrorKind, Result};
use libloading::Library;
use std::error::Error as _;
use std::io::Read;
use std::path::Path;

fn refuse(cause: impl std::fmt::Display) -> Error {
    ErrorKind::Plugin.error(cause)
}

pub fn exports(path: &Path) -> Result<Vec<Export>> {
    check_whole(path)?;
    // Given a bare name, the system would search its library folders.
    let library = open(&std::path::absolute(path)?).map_err(|error| {
        let cause = error
            .source()
            .map_or_else(|| error.to_string(), ToString::to_string);
        refuse(format!(
            "not a library that this system can load, nor a .rs, .js or .ts file ({cause})"
        ))
        .caused_by(error)
    })?;
    // Never unloaded: its functions are kept, and its thread-local values may have destructors.
    let library = std::mem::ManuallyDrop::new(library);
    // SAFETY: `awb_module` is awb's own name, and `handlers/awb.h` gives it this type in every version.
    let describe =
        unsafe { library.get::<unsafe extern "C" fn() -> *const abi::Module>(b"awb_module\0") };
    let describe = describe.map_err(|_| {
        refuse("not an awb module: it needs `awb::export!(…)` in Rust, or `AWB_MODULE(…)` in C")
    })?;
    // SAFETY: as above.
    let module = unsafe { describe() };
    if module.is_null() || !module.is_aligned() {
        return Err(refuse("its `awb_module` returned no description"));
    }
    // SAFETY: a description of any version starts with its version, and only that is read.
    let version = unsafe { module.cast::<u32>().read() };
    if version != abi::VERSION {
        return Err(refuse(format!(
            "it is built for plugin ABI version {version}, and this awb has version {}: compile it again",
            abi::VERSION
        )));
    }
    // SAFETY: the version says that this is the layout, and the description is static.
    let module = unsafe { &*module };
    if module.host_size > size_of::<HostTable>() {
        return Err(refuse(
            "it is built for a newer awb, whose plugin ABI has more functions: upgrade awb, or compile it again",
        ));
    }
    // SAFETY: the list is static too.
    let exports = unsafe { module.exports.get() }
        .ok_or_else(|| refuse("its list of exports is a null pointer"))?;
    exports.iter().map(checked).collect()
}

fn checked(export: &abi::Export) -> Result<Export> {
    // SAFETY: an export's name is static.
    let name = unsafe { export.name.get() }.and_then(|name| str::from_utf8(name).ok());
    match (name, Mode::from_code(export.mode), export.run) {
        (Some(name), Some(mode), Some(run)) => Ok(Export {
            name: name.to_owned(),
            mode,
            code: Code::Native(run),
        }),
        _ => Err(refuse(format!(
            "its export `{}` lacks a UTF-8 name, a known mode or a function",
            name.unwrap_or("?")
        ))),
    }
}

#[cfg(unix)]
fn open(path: &Path) -> Result<Library, libloading::Error> {
    use libloading::os::unix;
    // SAFETY: this runs the library's initializers, which is what the user asked for by naming it.
    // Binding at once turns a missing symbol into an error here, and not a crash later.
    unsafe { unix::Library::open(Some(path), unix::RTLD_NOW | unix::RTLD_LOCAL) }.map(Library::from)
}

#[cfg(not(unix))]
fn open(path: &Path) -> Result<Library, libloading::Error> {
    // SAFETY: this runs the library's initializers, which is what the user asked for by naming it.
    unsafe { Library::new(path) }
}

/// Refuses a library that was cut short, since the system's loader would crash on it. In ELF the
/// section table comes last, so such a file ends before that table.
fn check_whole(path: &Path) -> Result {
    let mut file = std::fs::File::open(path)?;
    // The last 8 of these bytes are the offset of the section table, in 64-bit little-endian ELF.
    let mut header = [0; 48];
    let is_elf = file.read_exact(&mut header).is_ok() && header.starts_with(b"\x7fELF\x02\x01");
    let sections_at = header
        .last_chunk()
        .map_or(0, |&offset| u64::from_le_bytes(offset));
    if is_elf && sections_at >= file.metadata()?.len() {
        return Err(refuse("the library is cut short: copy or compile it again"));
    }
    Ok(())
}
