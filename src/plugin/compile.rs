//! Compiling one `.rs` file against the `handler/` source that is embedded here.

use super::cache::{Cache, key};
use crate::files::{atomic, journal};
use crate::handler::{ErrorKind, Result};
use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::fs;
use std::io::Write;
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
    "abi" "attributes" "content" "css" "data" "element" "error" "export" "guest" "host" "inline_style" "mask" "mod" "model" "node" "place" "renames" "url"
    "build/attr_value" "build/elements" "build/mod" "build/parts" "build/slots" "build/style" "build/svg"
    "build/tag"
);

/// How rustc's list of dependencies marks a variable that `env!` read.
const VARIABLE: &str = "# env-dep:";

/// Compiles a handler's source file to a dynamic library at `library`.
///
/// It needs `rustc`, from the `RUSTC` variable or the path, unless the result is in the user's
/// cache.
pub fn compile(source: impl AsRef<Path>, library: impl AsRef<Path>) -> Result {
    let source = source.as_ref();
    let library = library.as_ref();
    // A running process may have the old file mapped, so it is replaced and never rewritten.
    let install = |built: &Path| {
        let permissions = built.metadata()?.permissions();
        atomic::write_with(library, Some(permissions), |file| {
            std::io::copy(&mut fs::File::open(built)?, file).map(|_| true)
        })
    };
    let installed = with_library(source, |built| Ok(install(built)))
        .map_err(|error| error.within(source.display()))?;
    installed.map_err(|error| {
        ErrorKind::Io
            .error(format!("cannot write {}: {error}", library.display()))
            .caused_by(error)
    })
}

/// Gives `take` the compiled library, from the cache if it is there.
///
/// The cache has two entries for a source. One is named by the source's text, and lists the other
/// files and the variables that compiling it reads. The other is the library, which is named by the
/// contents of all those too.
pub fn with_library<T>(source: &Path, take: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
    let text = fs::read(source).map_err(|error| {
        ErrorKind::Plugin
            .error(format!("cannot read the module: {error}"))
            .caused_by(error)
    })?;
    let own_key = key(SOURCES.iter().map(|(_, text)| text.as_bytes()).chain([
        ARCH.as_bytes(),
        OS.as_bytes(),
        &text,
    ]));
    let mut cache = Cache::open()?;
    let source = &std::path::absolute(source)?;
    let list = format!("{own_key}.reads");
    let known = fs::read_to_string(cache.path(&list))
        .ok()
        .and_then(|reads| Inputs::of(source, &own_key, &reads));
    if let Some(library) = known
        .map(|inputs| cache.path(inputs.library))
        .filter(|library| library.exists())
    {
        return take(&library);
    }
    let workshop = match cache.workshop() {
        Ok(workshop) => workshop,
        Err(_) => {
            cache = Cache::temporary()?;
            cache.workshop()?
        }
    };
    let interface = interface_crate(&cache, workshop.path())?;
    let build = |emit| build(workshop.path(), &interface, source, emit);
    let inputs = |reads: &str| {
        let inputs = Inputs::of(source, &own_key, reads)?;
        let is_source_unchanged = fs::read(source).is_ok_and(|now| now == text);
        is_source_unchanged.then_some(inputs)
    };
    // A file may be saved during the build, so the library is cached only if its inputs were the
    // same before and after.
    let before = inputs(&build("--emit=dep-info")?);
    let reads = build("--emit=link,dep-info")?;
    let built = workshop
        .path()
        .join(format!("{DLL_PREFIX}handler{DLL_SUFFIX}"));
    let Some(inputs) = inputs(&reads).filter(|after| before.as_ref() == Some(after)) else {
        return take(&built);
    };
    atomic::write_with(&cache.path(list), None, |file| {
        file.write_all(reads.as_bytes()).map(|()| true)
    })?;
    let library = cache.path(inputs.library);
    take(if fs::rename(&built, &library).is_ok() {
        &library
    } else {
        &built
    })
}

/// The other files and the variables that a source reads, as they are now.
#[derive(PartialEq, Eq)]
struct Inputs {
    /// The name in the cache of the library that they give.
    library: String,
    states: Vec<u64>,
}

impl Inputs {
    fn of(source: &Path, own_key: &str, reads: &str) -> Option<Self> {
        let mut contents = vec![own_key.into(), reads.into()];
        let mut states = vec![journal::state_of(source)];
        for read in reads.lines() {
            contents.push(match read.strip_prefix(VARIABLE) {
                Some(name) => format!("{:?}", std::env::var_os(name)).into_bytes(),
                None => {
                    let file = source.with_file_name(read);
                    journal::note(&file);
                    states.push(journal::state_of(&file));
                    fs::read(file).ok()?
                }
            });
        }
        Some(Self {
            library: key(contents) + DLL_SUFFIX,
            states,
        })
    }
}

/// Runs the compiler on `source`, which is absolute, and gives a line for each thing that it read.
fn build(workshop: &Path, interface: &Path, source: &Path, emit: &str) -> Result<String> {
    let folder = source.parent().unwrap_or(source);
    let mut external = std::ffi::OsString::from("awb=");
    external.push(interface);
    let mut remap = folder.as_os_str().to_owned();
    remap.push("=");
    let mut command = rustc(workshop);
    command.args([
        "--crate-type=cdylib",
        "--crate-name=handler",
        "-Copt-level=2",
        "-Cstrip=symbols",
        emit,
    ]);
    command
        .arg("--extern")
        .arg(external)
        .arg("--remap-path-prefix")
        .arg(remap);
    run(command.arg("--out-dir").arg(workshop).arg(source))
        .inspect_err(|error| note_blamed(error.message(), folder))?;
    let dep_info = fs::read_to_string(workshop.join("handler.d"))?;
    Ok(reads_in(&dep_info, source, folder))
}

/// Turns rustc's list of dependencies into a line for each file other than `source`, relative to
/// its `folder`, and then a line for each variable, without its value.
fn reads_in(dep_info: &str, source: &Path, folder: &Path) -> String {
    let files = dep_info
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.strip_suffix(':'))
        .map(|file| PathBuf::from(file.replace("\\ ", " ")));
    let others = files
        .filter(|file| file != source)
        .map(|file| format!("{}\n", file.strip_prefix(folder).unwrap_or(&file).display()));
    let variables = dep_info
        .lines()
        .filter(|line| line.starts_with(VARIABLE))
        .filter_map(|line| line.split('=').next());
    others
        .chain(variables.map(|line| format!("{line}\n")))
        .collect()
}

/// Notes for `--watch` each file that the compiler's errors name, and its folder. A failed build
/// does not list what it read, but the fix will be in such a file, or in a new one beside it.
fn note_blamed(message: &str, folder: &Path) {
    let files = message.lines().filter_map(|line| {
        line.trim_start()
            .strip_prefix("--> ")?
            .rsplitn(3, ':')
            .last()
    });
    for file in files {
        for file_or_folder in folder.join(file).ancestors().take(2) {
            journal::note(file_or_folder);
        }
    }
}

/// The `awb` crate that handlers link, built once for each compiler.
fn interface_crate(cache: &Cache, workshop: &Path) -> Result<PathBuf> {
    let compiler = run(rustc(workshop).arg("-vV"))?;
    let rlib = cache.path(format!(
        "libawb-{}.rlib",
        key(SOURCES.iter().map(|(_, text)| *text).chain([&*compiler]))
    ));
    if !rlib.exists() {
        fs::create_dir_all(workshop.join("handler/build"))?;
        SOURCES
            .iter()
            .try_for_each(|(file, text)| fs::write(workshop.join(file), text))?;
        let built = workshop.join("libawb.rlib");
        let mut remap = workshop.as_os_str().to_owned();
        remap.push("=awb");
        let mut command = rustc(workshop);
        command.args([
            "--crate-type=rlib",
            "--crate-name=awb",
            "-Copt-level=1",
            "--cap-lints=allow",
        ]);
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

/// The compiler, set to run in `workshop`, since rustup lets the current folder choose the
/// toolchain.
fn rustc(workshop: &Path) -> Command {
    let mut program = PathBuf::from(std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    // A relative path would lead elsewhere from `workshop`. A bare name is sought on `PATH`.
    if program.components().count() > 1 {
        program = std::path::absolute(&program).unwrap_or(program);
    }
    let mut command = Command::new(program);
    command.current_dir(workshop);
    command
        .args(["--edition=2024", "-Cembed-bitcode=no"])
        .stdin(Stdio::null());
    command
}

fn run(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| {
        ErrorKind::Plugin
            .error(format!(
                "cannot run rustc ({error}): install Rust, or use a library made with `plugin::compile`"
            ))
            .caused_by(error)
    })?;
    if !output.status.success() {
        return Err(ErrorKind::Plugin.error(format!(
            "it does not compile:\n{}",
            String::from_utf8_lossy(&output.stderr).trim_end()
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
