//! Paths into the data, and text with `{path}` holes.

use crate::handler::{ErrorKind, Result};
use std::fmt;

/// Keys and indexes, written `a.b.0` or `a.b[0]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataPath {
    written: String,
    /// Never empty.
    pub keys: Vec<String>,
}

impl DataPath {
    pub fn parse(written: &str) -> Result<Self> {
        let written = written.trim_ascii();
        if written.is_empty()
            || written.contains(['{', '}'])
            || ["==", "!=", "&&", "||"].iter().any(|sign| written.contains(sign))
        {
            return Err(ErrorKind::Template.error(format!(
                "expected a path such as `tree.name`, with no braces or operators, but found `{written}`"
            )));
        }
        Ok(Self { written: written.to_owned(), keys: written.split('.').flat_map(split_indexes).collect() })
    }
}

/// `a[0][1]` as three keys. Other brackets are part of the key, as in `Height [m]`.
fn split_indexes(mut segment: &str) -> Vec<String> {
    let mut keys = Vec::new();
    while let Some((rest, index)) = segment.strip_suffix(']').and_then(|open| open.rsplit_once('['))
        && index.parse::<usize>().is_ok()
    {
        keys.push(index.to_owned());
        segment = rest;
    }
    keys.push(segment.to_owned());
    keys.reverse();
    keys
}

impl fmt::Display for DataPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.written)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Segment {
    Text(String),
    Hole(DataPath),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Holes(pub Vec<Segment>);

impl Holes {
    pub fn parse(written: &str) -> Result<Self> {
        let (mut parts, mut text, mut rest) = (Vec::new(), String::new(), written);
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            text.push_str(&rest[..at]);
            if let Some(after) = after.strip_prefix(brace) {
                text.push_str(brace);
                rest = after;
                continue;
            }
            let (path, after) = after.split_once('}').filter(|_| brace == "{").ok_or_else(|| {
                ErrorKind::Template.error(format!(
                    "`{written}` has a `{brace}` with no partner: write `{brace}{brace}` for a brace"
                ))
            })?;
            parts.extend([Segment::Text(std::mem::take(&mut text)), Segment::Hole(DataPath::parse(path)?)]);
            rest = after;
        }
        parts.push(Segment::Text(text + rest));
        parts.retain(|part| !matches!(part, Segment::Text(text) if text.is_empty()));
        Ok(Self(parts))
    }

    /// The path, if one hole is all that there is.
    pub fn lone(&self) -> Option<&DataPath> {
        match &self.0[..] {
            [Segment::Hole(path)] => Some(path),
            _ => None,
        }
    }

    pub fn has_hole(&self) -> bool {
        self.0.iter().any(|part| matches!(part, Segment::Hole(_)))
    }

    /// The text before the first hole.
    pub fn prefix(&self) -> &str {
        if let Some(Segment::Text(text)) = self.0.first() { text } else { "" }
    }

    /// Appends the text, with what `fill` appends for each hole.
    #[inline]
    pub fn write(&self, out: &mut String, mut fill: impl FnMut(&DataPath, &mut String) -> Result) -> Result {
        for part in &self.0 {
            match part {
                Segment::Text(text) => out.push_str(text),
                Segment::Hole(path) => fill(path, out)?,
            }
        }
        Ok(())
    }
}
