//! A folder of its own for each test, and the binary run in it.

use assert_cmd::Command;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub const REPO: &str = env!("CARGO_MANIFEST_DIR");
pub const BINARY: &str = env!("CARGO_BIN_EXE_awb");
pub const CACHE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/cache");

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.err);
        self.out
    }

    /// Exit 2, no output, and a message with each of `words`.
    #[track_caller]
    pub fn fails(self, words: &[&str]) {
        assert_eq!((self.code, &*self.out), (Some(2), ""), "{}", self.err);
        self.says(words);
    }

    #[track_caller]
    pub fn says(self, words: &[&str]) -> Self {
        assert!(
            words.iter().all(|word| self.err.contains(word)),
            "{:?} lacks some of {words:?}",
            self.err
        );
        self
    }
}

impl Sandbox {
    pub fn new(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            sandbox.write(name, text);
        }
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files under a folder, sorted, with spaces between.
    pub fn list(&self, folder: &str) -> String {
        let entries = walkdir::WalkDir::new(self.path(folder))
            .sort_by_file_name()
            .into_iter()
            .flatten();
        let files = entries.filter(|entry| !entry.file_type().is_dir());
        files
            .map(|file| {
                file.path()
                    .strip_prefix(self.path(folder))
                    .unwrap()
                    .display()
                    .to_string()
            })
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// `AWB_TEST_WRAPPER` names a program to run the binary under, such as valgrind.
    pub fn awb(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        let wrapper = std::env::var("AWB_TEST_WRAPPER").unwrap_or_default();
        let mut words = wrapper.split_whitespace().chain([BINARY]);
        self.run(
            Command::new(words.next().unwrap())
                .args(words)
                .args(arguments)
                .write_stdin(input.as_ref()),
        )
    }

    #[cfg(unix)]
    pub fn sh(&self, script: &str) -> Run {
        let path = format!(
            "{}:{}",
            Path::new(BINARY).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        self.run(
            Command::new("sh")
                .args(["-c", script])
                .env("PATH", path)
                .env("REPO", REPO)
                .write_stdin(""),
        )
    }

    fn run(&self, command: &mut Command) -> Run {
        let output = command
            .current_dir(self.0.path())
            .env("XDG_CACHE_HOME", CACHE)
            .timeout(Duration::from_secs(300))
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Run {
            code: output.status.code(),
            out: text(&output.stdout),
            err: text(&output.stderr),
            bytes: output.stdout.clone(),
        }
    }
}

pub fn awb(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    Sandbox::new(&[]).awb(arguments, input)
}

/// The source of a handler module with these functions and exports.
#[cfg(unix)]
pub fn module(functions: &str, exports: &str) -> String {
    format!("#![allow(unused)]\nuse awb::handler::*;\n{functions}\nawb::export!({exports});\n")
}

/// The DOM of a page once Chromium has run its scripts.
#[cfg(unix)]
pub fn in_chromium(sandbox: &Sandbox, url: &str) -> String {
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                 --disable-component-update --disable-sync --user-data-dir=profile --dump-dom";
    sandbox
        .sh(&format!(
            "chromium {flags} $([ $(id -u) = 0 ] && echo --no-sandbox) {url}"
        ))
        .ok()
}
