//! Bringing the target folder up to date with a model's outputs.

use super::maker::{Output, Payload};
use crate::cli::report::{self, Exit, counted};
use crate::cli::settings::Settings;
use crate::cli::{diff, parallel};
use crate::diagnostic::{Diagnostic, codes};
use crate::files::atomic;
use anyhow::{Context, Result, bail, ensure};
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    New,
    Same,
    Differs,
    /// It differs, and the user said to keep it.
    Kept,
}

struct Planned<'a> {
    output: &'a Output<'a>,
    path: PathBuf,
    state: State,
}

/// `real` has the real paths of the model and the target.
pub fn update<'a>(
    outputs: &'a [Output],
    target: &Path,
    real: (&Path, &Path),
    settings: &Settings,
) -> Result<Exit> {
    let folders: HashSet<&Path> = outputs
        .iter()
        .filter_map(|output| output.name.parent())
        .collect();
    for folder in folders.iter().map(|folder| target.join(folder)) {
        check_inside(&folder, real)?;
        if let Some(file) = folder
            .ancestors()
            .find(|path| path.exists())
            .filter(|path| !path.is_dir())
        {
            bail!(
                "{}: the model needs a folder here, and this is a file",
                file.display()
            );
        }
    }
    let plan = |output: &'a Output| {
        let path = target.join(&output.name);
        let state = state_of(output, &path, real).with_context(|| path.display().to_string())?;
        let needs_run_bit =
            state == State::Same && settings.replace && lacks_run_bit(output, &path);
        let state = if needs_run_bit { State::Differs } else { state };
        Ok(Planned {
            output,
            path,
            state,
        })
    };
    let mut plan = parallel::map(settings.jobs(), outputs.iter(), plan)?
        .into_iter()
        .collect::<Result<Vec<_>>>()?;
    if settings.is_dry() {
        return preview(&plan, settings);
    }
    if !settings.replace {
        ask_before_replacing(&mut plan)?;
    }
    fs::create_dir_all(target).with_context(|| format!("cannot make {}", target.display()))?;
    save_all(&plan, settings)?;
    if io::stderr().is_terminal() || settings.verbose {
        report::note(codes::SUMMARY, summary(&plan));
    }
    Ok(Exit::Success)
}

/// Writes the files in parallel. With `--verbose` it tells of each, in order.
fn save_all(plan: &[Planned], settings: &Settings) -> Result<()> {
    let save_and_describe = |file: &Planned| -> Result<Option<Diagnostic>> {
        save(file).with_context(|| format!("cannot write {}", file.path.display()))?;
        Ok(settings.verbose.then(|| describe(file)))
    };
    let work = |file| (save_and_describe(file), 0);
    parallel::in_order(settings.jobs(), plan.iter(), work, |saved| {
        if let Some(note) = saved? {
            report::tell(note);
        }
        Ok(())
    })
}

fn summary(plan: &[Planned]) -> String {
    let count = |state| plan.iter().filter(|file| file.state == state).count();
    let files = counted(plan.len(), "file");
    let new = count(State::New);
    let replaced = count(State::Differs);
    let same = count(State::Same);
    let kept = match count(State::Kept) {
        0 => String::new(),
        kept => format!(", {kept} kept"),
    };
    format!("{files}: {new} created, {replaced} replaced, {same} unchanged{kept}")
}

/// A symbolic link in the target must not lead a write out of it, nor may a write reach the model.
fn check_inside(path: &Path, (model, target): (&Path, &Path)) -> Result<()> {
    let real = atomic::real_path(path)?;
    ensure!(
        real.starts_with(target),
        "{} leads out of the target, to {}",
        path.display(),
        real.display()
    );
    ensure!(
        target.starts_with(model) || !real.starts_with(model),
        "{} is inside the model, which a build never writes to",
        path.display()
    );
    Ok(())
}

fn state_of(output: &Output, path: &Path, real: (&Path, &Path)) -> Result<State> {
    let Ok(existing) = path.symlink_metadata() else {
        return Ok(State::New);
    };
    if existing.is_symlink() {
        check_inside(path, real)?;
    }
    let is_same = match &output.content {
        _ if !path.exists() => return Ok(State::New),
        Payload::Folder if path.is_dir() => true,
        Payload::Folder => bail!("the model needs a folder here, and this is a file"),
        _ if path.is_dir() => bail!("the model has a file here, and this is a folder"),
        Payload::Bytes(bytes) => atomic::holds(path, bytes.len() as u64, bytes.as_slice())?,
        Payload::Copy => atomic::holds(
            path,
            output.source.metadata()?.len(),
            File::open(&output.source)?,
        )?,
    };
    Ok(if is_same { State::Same } else { State::Differs })
}

fn preview(plan: &[Planned], settings: &Settings) -> Result<Exit> {
    let mut exit = Exit::Success;
    for file in plan.iter().filter(|file| file.state != State::Same) {
        let name = file.path.display().to_string();
        let old = || fs::read(&file.path).ok();
        report::print(match &file.output.content {
            _ if !settings.diff => (name + "\n").into_bytes(),
            Payload::Bytes(bytes) => diff::unified(Some(&file.path), old().as_deref(), bytes),
            Payload::Copy => match fs::read(&file.output.source)? {
                bytes if bytes.contains(&0) => format!("Binary file {name} differs\n").into_bytes(),
                bytes => diff::unified(Some(&file.path), old().as_deref(), &bytes),
            },
            Payload::Folder => Vec::new(),
        })?;
        if settings.check {
            exit = Exit::No;
        }
    }
    Ok(exit)
}

fn ask_before_replacing(plan: &mut [Planned]) -> Result<()> {
    const MOST_NAMED: usize = 10;
    let differing: Vec<_> = plan
        .iter_mut()
        .filter(|file| file.state == State::Differs)
        .collect();
    let can_ask = io::stdin().is_terminal() && io::stderr().is_terminal();
    if !differing.is_empty() && !can_ask {
        let names: String = differing
            .iter()
            .take(MOST_NAMED)
            .map(|file| format!("\n  {}", file.path.display()))
            .collect();
        bail!(
            "nothing was written, since it would change {}: see --diff, and add --replace to allow it{names}",
            counted(differing.len(), "existing file")
        );
    }
    for file in differing {
        write!(
            io::stderr(),
            "{} differs. Replace it? [y/N/all] ",
            file.path.display()
        )?;
        let mut answer = String::new();
        ensure!(
            io::stdin().read_line(&mut answer)? > 0,
            "no answer, so nothing was written"
        );
        match &*answer.trim().to_ascii_lowercase() {
            "a" | "all" => break,
            "y" | "yes" => {}
            _ => file.state = State::Kept,
        }
    }
    Ok(())
}

fn describe(file: &Planned) -> Diagnostic {
    let what = match file.state {
        State::New => "created",
        State::Same => "unchanged",
        State::Differs => "replaced",
        State::Kept => "kept",
    };
    Diagnostic::note(codes::FILE_DONE, what).in_file(&file.path)
}

/// The permissions to write an output with. A new file gets its source's. A file that is replaced
/// gets those too, but gains no right except that whoever could read it may now run it.
fn permissions_for(output: &Output, path: &Path) -> fs::Permissions {
    #[cfg(unix)]
    if let Ok(old) = path.metadata() {
        use std::os::unix::fs::PermissionsExt;
        let old_mode = old.permissions().mode();
        let run_bits_of_readers = (old_mode & 0o444) >> 2;
        let allowed = old_mode | run_bits_of_readers;
        return fs::Permissions::from_mode(output.permissions.mode() & allowed);
    }
    path.metadata()
        .map_or(output.permissions.clone(), |old| old.permissions())
}

/// Whether replacing the file would newly let its owner run it.
#[cfg_attr(not(unix), allow(unused_variables))]
fn lacks_run_bit(output: &Output, path: &Path) -> bool {
    #[cfg(unix)]
    if let Some(old) = path.metadata().ok().filter(fs::Metadata::is_file) {
        use std::os::unix::fs::PermissionsExt;
        let gained = permissions_for(output, path).mode() & !old.permissions().mode();
        return gained & 0o100 != 0;
    }
    false
}

fn save(file: &Planned) -> io::Result<()> {
    let Planned {
        output,
        path,
        state,
    } = file;
    if matches!(state, State::Same | State::Kept) {
        return Ok(());
    }
    let permissions = || Some(permissions_for(output, path));
    match &output.content {
        Payload::Folder => fs::create_dir_all(path),
        Payload::Bytes(bytes) if *state == State::New => {
            atomic::create(path, bytes, output.permissions.clone())
        }
        Payload::Bytes(bytes) => atomic::write(path, bytes, permissions()),
        Payload::Copy => {
            atomic::make_folder_for(path)?;
            atomic::write_with(path, permissions(), |file| {
                io::copy(&mut File::open(&output.source)?, file).map(|_| true)
            })
        }
    }
}
