//! Text with `{…}` holes.

use super::lookup::Lookup;
use crate::handler::{ErrorKind, Result};

pub enum Segment {
    Text(String),
    Hole(Box<Lookup>),
}

pub struct Holes(pub Vec<Segment>);

/// Parses a hole, and returns it with the text that follows it. `None` if there is no `}`.
///
/// The first `}` ends the hole, unless it is inside the expression, as in `{a ~ '}'}`. So if the
/// text before it is no sound lookup, the later ones are tried. If none does better, the first
/// reading stands, with its error.
fn take_hole(after_brace: &str) -> Option<Result<(Lookup, &str)>> {
    const MOST_BRACES: usize = 16;
    let ends = after_brace.match_indices('}').take(MOST_BRACES);
    let mut readings =
        ends.map(|(at, _)| Ok((Lookup::parse(&after_brace[..at])?, &after_brace[at + 1..])));
    let first: Result<(Lookup, &str)> = readings.next()?;
    if first.as_ref().is_ok_and(|(lookup, _)| !lookup.is_broken()) {
        return Some(first);
    }
    Some(readings.find(Result::is_ok).unwrap_or(first))
}

impl Holes {
    /// Cuts a value into text and holes. A doubled brace stands for the brace itself.
    pub fn parse(written: &str) -> Result<Self> {
        let mut parts = Vec::new();
        let mut text = String::new();
        let mut rest = written;
        while let Some(at) = rest.find(['{', '}']) {
            let (brace, after) = rest[at..].split_at(1);
            text.push_str(&rest[..at]);
            if let Some(after) = after.strip_prefix(brace) {
                text.push_str(brace);
                rest = after;
                continue;
            }
            let hole = if brace == "{" { take_hole(after) } else { None };
            let Some(hole) = hole else {
                return Err(ErrorKind::Template.error(format!(
                    "`{written}` has a `{brace}` with no partner: write `{brace}{brace}` for a brace"
                )));
            };
            let (lookup, after) = hole?;
            parts.extend([
                Segment::Text(std::mem::take(&mut text)),
                Segment::Hole(lookup.into()),
            ]);
            rest = after;
        }
        parts.push(Segment::Text(text + rest));
        parts.retain(|part| !matches!(part, Segment::Text(text) if text.is_empty()));
        Ok(Self(parts))
    }

    /// The hole, if the whole value is one hole with no text around it.
    pub fn lone(&self) -> Option<&Lookup> {
        match &self.0[..] {
            [Segment::Hole(lookup)] => Some(lookup),
            _ => None,
        }
    }

    pub fn lookups(&self) -> impl Iterator<Item = &Lookup> {
        self.0.iter().filter_map(|part| {
            if let Segment::Hole(lookup) = part {
                Some(&**lookup)
            } else {
                None
            }
        })
    }

    pub fn has_hole(&self) -> bool {
        self.lookups().next().is_some()
    }

    /// The text before the first hole.
    pub fn prefix(&self) -> &str {
        if let Some(Segment::Text(text)) = self.0.first() {
            text
        } else {
            ""
        }
    }

    /// Appends the text, with what `fill` appends for each hole.
    #[inline]
    pub fn write(
        &self,
        out: &mut String,
        mut fill: impl FnMut(&Lookup, &mut String) -> Result,
    ) -> Result {
        for part in &self.0 {
            match part {
                Segment::Text(text) => out.push_str(text),
                Segment::Hole(lookup) => fill(lookup, out)?,
            }
        }
        Ok(())
    }
}
