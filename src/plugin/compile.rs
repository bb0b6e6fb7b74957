//! Compiling one `.rs` file against the `handler/` source that is embedded here.

use super::cache::{Cache, key};
use crate::handler::{ErrorKind, Result};
use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

macro_rules! sources {
    ($($file:literal)*) => {
        [
            ("lib.rs", "pub mod handler;\npub use handler::{Error, ErrorKind, Position, Result};\n"),
            $((concat!("handler/", $file, ".rs"), include_str!(concat!("../handler/", $file, ".rs")))),*
        ]
    };
}

const SOURCES: &[(&str, &str)] = &sources!(
    "abi" "attributes" "content" "css" "data" "element" "error" "export" "guest" "host" "mask" "mod" "model" "node" "place" "url"
    "build/attr_value" "build/elements" "build/mod" "build/parts" "build/slots" "build/style" "build/tag"
);

/// How rustc's list of dependencies marks a variable that `env!` read.
const VARIABLE: &str = "# env-dep:";

/// Compiles a handler's source file to a dynamic library at `library`.
///
/// It needs `rustc`, from the `RUSTC` variable or the path, unless the result is in the user's cache.
pub fn compile(source: impl AsRef<Path>, library: impl AsRef<Path>) -> Result {
    let (source, library) = (source.as_ref(), library.as_ref());
    // A running process may have the old file mapped, so it is replaced and never rewritten.
    let install = |built: &Path| {
        let folder = library.parent().filter(|folder| !folder.as_os_str().is_empty());
        let temporary = tempfile::NamedTempFile::new_in(folder.unwrap_or(Path::new(".")))?;
        fs::copy(built, temporary.path())?;
        temporary.persist(library).map(drop).map_err(std::io::Error::from)
    };
    let installed =
        with_library(source, |built| Ok(install(built))).map_err(|error| error.within(source.display()))?;
    installed.map_err(|error| ErrorKind::Io.error(format!("cannot write {}: {error}", library.display())))
}

/// Gives `take` the compiled library, from the cache if it is there.
pub fn with_library<T>(source: &Path, take: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
    let text = fs::read(source)
        .map_err(|error| ErrorKind::Plugin.error(format!("cannot read the module: {error}")))?;
    let own_key =
        key(SOURCES.iter().map(|(_, text)| text.as_bytes()).chain([ARCH.as_bytes(), OS.as_bytes(), &text]));
    let mut cache = Cache::open()?;
    if let Some(library) = cached(&cache, &own_key, source).filter(|library| library.exists()) {
        return take(&library);
    }
    let workshop = match cache.workshop() {
        Ok(workshop) => workshop,
        Err(_) => {
            cache = Cache::temporary()?;
            cache.workshop()?
        }
    };
    let built = build(&cache, workshop.path(), source)?;
    // A file that was saved during the build must not be cached under its old content.
    if fs::read(source)? != text {
        return take(&built);
    }
    fs::rename(workshop.path().join("reads"), cache.path(format!("{own_key}.reads")))?;
    match cached(&cache, &own_key, source) {
        Some(library) if fs::rename(&built, &library).is_ok() => take(&library),
        _ => take(&built),
    }
}

/// Where the library belongs, given the other files and the variables that the source read when it was last built.
fn cached(cache: &Cache, own_key: &str, source: &Path) -> Option<PathBuf> {
    let reads = fs::read_to_string(cache.path(format!("{own_key}.reads"))).ok()?;
    let contents = reads.lines().map(|read| match read.strip_prefix(VARIABLE) {
        Some(name) => Some(format!("{:?}", std::env::var_os(name)).into_bytes()),
        None => fs::read(source.with_file_name(read)).ok(),
    });
    let contents: Vec<_> = contents.chain([Some(own_key.into())]).collect::<Option<_>>()?;
    Some(cache.path(key(contents) + DLL_SUFFIX))
}

fn build(cache: &Cache, workshop: &Path, source: &Path) -> Result<PathBuf> {
    let (library, dep_info) =
        (workshop.join(format!("{DLL_PREFIX}handler{DLL_SUFFIX}")), workshop.join("handler.d"));
    let mut interface = std::ffi::OsString::from("awb=");
    interface.push(interface_crate(cache, workshop)?);
    // An absolute path cannot be taken for an option.
    let source = std::path::absolute(source)?;
    let folder = source.parent().unwrap_or(&source);
    let mut remap = folder.as_os_str().to_owned();
    remap.push("=");
    let mut command = rustc();
    command.args([
        "--crate-type=cdylib",
        "--crate-name=handler",
        "-Copt-level=2",
        "-Cstrip=symbols",
        "--emit=link,dep-info",
    ]);
    run(command
        .arg("--extern")
        .arg(interface)
        .arg("--remap-path-prefix")
        .arg(remap)
        .arg("--out-dir")
        .arg(workshop)
        .arg(&source))?;

    let dep_info = fs::read_to_string(dep_info)?;
    let files = dep_info
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.strip_suffix(':'))
        .map(|file| PathBuf::from(file.replace("\\ ", " ")));
    let others = files
        .filter(|file| *file != source)
        .map(|file| format!("{}\n", file.strip_prefix(folder).unwrap_or(&file).display()));
    let variables =
        dep_info.lines().filter(|line| line.starts_with(VARIABLE)).filter_map(|line| line.split('=').next());
    fs::write(
        workshop.join("reads"),
        others.chain(variables.map(|line| format!("{line}\n"))).collect::<String>(),
    )?;
    Ok(library)
}

/// The `awb` crate that handlers link, built once for each compiler.
fn interface_crate(cache: &Cache, workshop: &Path) -> Result<PathBuf> {
    let compiler = run(rustc().arg("-vV"))?;
    let rlib =
        cache.path(format!("libawb-{}.rlib", key(SOURCES.iter().map(|(_, text)| *text).chain([&*compiler]))));
    if !rlib.exists() {
        fs::create_dir_all(workshop.join("handler/build"))?;
        SOURCES.iter().try_for_each(|(file, text)| fs::write(workshop.join(file), text))?;
        let built = workshop.join("libawb.rlib");
        let mut remap = workshop.as_os_str().to_owned();
        remap.push("=awb");
        let mut command = rustc();
        command.args(["--crate-type=rlib", "--crate-name=awb", "-Copt-level=1", "--cap-lints=allow"]);
        run(command
            .arg("--remap-path-prefix")
            .arg(remap)
            .arg("-o")
            .arg(&built)
            .arg(workshop.join("lib.rs")))?;
        // A parallel run may have got there first, and may be linking against its own.
        if fs::hard_link(&built, &rlib).is_err() && !rlib.exists() {
            fs::rename(&built, &rlib)?;
        }
    }
    Ok(rlib)
}

fn rustc() -> Command {
    let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    command.args(["--edition=2024", "-Cembed-bitcode=no"]).stdin(Stdio::null());
    command
}

fn run(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| {
        ErrorKind::Plugin
            .error(format!("cannot run rustc ({error}): install Rust, or use a library made with --compile"))
    })?;
    if !output.status.success() {
        return Err(ErrorKind::Plugin
            .error(format!("it does not compile:\n{}", String::from_utf8_lossy(&output.stderr).trim_end())));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
