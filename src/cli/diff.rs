//! Unified diffs.

use encoding_rs::{Encoding, UTF_8};
use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag};
use std::borrow::Cow;
use std::io::IsTerminal;
use std::time::{Duration, Instant};

const CONTEXT_LINES: usize = 3;

/// After this the diff is still right, but no longer the shortest.
const PATIENCE: Duration = Duration::from_secs(5);

/// Bytes stay as they are, so that `patch` can apply the diff. Only UTF-16 is decoded, to be read.
fn readable(bytes: &[u8]) -> Cow<'_, [u8]> {
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) if encoding != UTF_8 => encoding.decode(bytes).0.into_owned().into_bytes().into(),
        _ => bytes.into(),
    }
}

pub fn unified(name: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    let is_coloured =
        std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let mut out = Vec::new();
    let mut push = |colour: &str, mark: &str, line: &[u8]| {
        let text = line.strip_suffix(b"\n").unwrap_or(line);
        let (on, off) = if is_coloured && !colour.is_empty() { (colour, "\x1b[0m") } else { ("", "") };
        out.extend([on.as_bytes(), mark.as_bytes(), text, off.as_bytes(), b"\n"].into_iter().flatten());
        if text.len() == line.len() {
            out.extend(b"\\ No newline at end of file\n");
        }
    };
    let (old, new) = (readable(old), readable(new));
    let [old, new] =
        [&old, &new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    // `patch` reads a name up to a tab, or else up to a space.
    let header = format!("{name}{}\n", if name.contains(' ') { "\t" } else { "" });
    push("\x1b[1m", "--- ", header.as_bytes());
    push("\x1b[1m", "+++ ", header.as_bytes());
    let changes =
        similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(Instant::now() + PATIENCE));
    for hunk in similar::group_diff_ops(changes, CONTEXT_LINES) {
        push("\x1b[36m", "", format!("{}\n", UnifiedHunkHeader::new(&hunk)).as_bytes());
        for change in hunk.iter().flat_map(|changes| changes.iter_changes(&old, &new)) {
            match change.tag() {
                ChangeTag::Equal => push("", " ", change.value()),
                ChangeTag::Delete => push("\x1b[31m", "-", change.value()),
                ChangeTag::Insert => push("\x1b[32m", "+", change.value()),
            }
        }
    }
    out
}
