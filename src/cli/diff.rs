//! Unified diffs.

use crate::files::atomic::real_path;
use encoding_rs::{Encoding, UTF_8};
use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag};
use std::borrow::Cow;
use std::path::{Component, Path};
use std::time::{Duration, Instant};

const CONTEXT_LINES: usize = 3;

/// The search for the shortest diff ends after this time. The diff is then longer, but still right.
const PATIENCE: Duration = Duration::from_secs(5);

/// Decodes UTF-16, so that a person can read its diff. All other bytes stay as they are, so that
/// `patch` can apply the diff.
fn readable(bytes: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) if encoding != UTF_8 => {
            encoding.decode(bytes).0.into_owned().into_bytes().into()
        }
        _ => bytes.into(),
    }
}

fn lines_of(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

/// A name that `patch -p0` and `git apply -p0` take. They refuse `.`, `..`, links and a leading
/// slash, so it is the real path from the current folder, or else from the root.
fn name_of(path: &Path) -> Vec<u8> {
    let real = real_path(path).unwrap_or_else(|_| path.to_owned());
    let inside = real_path(Path::new("."))
        .ok()
        .and_then(|folder| real.strip_prefix(folder).ok());
    let parts = inside
        .unwrap_or(&real)
        .components()
        .filter(|part| matches!(part, Component::Normal(_)));
    let name = parts
        .map(|part| part.as_os_str().as_encoded_bytes())
        .collect::<Vec<_>>()
        .join(&b'/');
    let is_special = |byte: &u8| byte.is_ascii_control() || b"\"\\".contains(byte);
    if name.iter().any(is_special) || name.trim_ascii() != name {
        let escape = |byte: &u8| {
            if is_special(byte) {
                format!("\\{byte:03o}").into_bytes()
            } else {
                vec![*byte]
            }
        };
        return [
            b"\"".to_vec(),
            name.iter().flat_map(escape).collect(),
            b"\"".to_vec(),
        ]
        .concat();
    }
    // `patch` reads a name up to a tab, or else up to a space.
    if name.contains(&b' ') {
        [&name[..], b"\t"].concat()
    } else {
        name
    }
}

/// The diff from `old` to `new`. No `path` means standard input, and no `old` means a new file.
pub fn unified(path: Option<&Path>, old: Option<&[u8]>, new: &[u8]) -> Vec<u8> {
    let name = path.map_or(b"standard input\t".to_vec(), name_of);
    let old_name: &[u8] = if old.is_some() { &name } else { b"/dev/null" };
    let old = old.unwrap_or_default();
    if old == new {
        return [b"No line differs in ", name.trim_ascii_end(), b"\n"].concat();
    }
    let is_coloured = super::report::is_coloured();
    let mut out = Vec::new();
    let mut push = |colour: &str, mark: &str, line: &[u8]| {
        let text = line.strip_suffix(b"\n").unwrap_or(line);
        let (on, off) = if is_coloured && !colour.is_empty() {
            (colour, "\x1b[0m")
        } else {
            ("", "")
        };
        out.extend(
            [on.as_bytes(), mark.as_bytes(), text, off.as_bytes(), b"\n"]
                .into_iter()
                .flatten(),
        );
        if text.len() == line.len() {
            out.extend(b"\\ No newline at end of file\n");
        }
    };
    let old = readable(old);
    let new = readable(new);
    let old = lines_of(&old);
    let new = lines_of(&new);
    push("\x1b[1m", "--- ", &[old_name, b"\n"].concat());
    push("\x1b[1m", "+++ ", &[&name[..], b"\n"].concat());
    let changes = similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &old,
        &new,
        Some(Instant::now() + PATIENCE),
    );
    for hunk in similar::group_diff_ops(changes, CONTEXT_LINES) {
        push(
            "\x1b[36m",
            "",
            format!("{}\n", UnifiedHunkHeader::new(&hunk)).as_bytes(),
        );
        for change in hunk
            .iter()
            .flat_map(|changes| changes.iter_changes(&old, &new))
        {
            match change.tag() {
                ChangeTag::Equal => push("", " ", change.value()),
                ChangeTag::Delete => push("\x1b[31m", "-", change.value()),
                ChangeTag::Insert => push("\x1b[32m", "+", change.value()),
            }
        }
    }
    out
}
