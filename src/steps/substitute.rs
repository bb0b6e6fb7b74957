//! Regular expressions on decoded values.

use super::subtree::{Step, once_per_subtree, subtree};
use crate::dom::{Name, Traits};
use crate::handler::{Element, ErrorKind, Node, NodeKind, Result, mask};
use regex::Regex;
use std::borrow::Cow;
use std::sync::Arc;

/// A step holds this in an `Arc`, since the step is cloned for each page.
struct Substitution {
    regex: Regex,
    replacement: String,
}

impl Substitution {
    fn new(pattern: &str, replacement: &str) -> Result<Self> {
        let regex = Regex::new(pattern).map_err(|error| {
            ErrorKind::Argument
                .error(format!("bad pattern `{pattern}`: {error}"))
                .caused_by(error)
        })?;
        check_groups(&regex, replacement)?;
        Ok(Self {
            regex,
            replacement: replacement.to_owned(),
        })
    }

    fn apply(&self, text: &str) -> Option<String> {
        match self.regex.replace_all(text, &self.replacement) {
            Cow::Owned(changed) => Some(changed),
            Cow::Borrowed(_) => None,
        }
    }

    /// Applies the pattern to a value in which a mark stands for each piece of template code.
    ///
    /// The whole value is tried first, so that `^` and `$` are its ends. If that would drop or move
    /// a mark, the pattern is applied to each literal part instead.
    fn apply_masked(&self, value: &str) -> Option<String> {
        if value == mask::ABSENT {
            return None;
        }
        let changed = self.apply(value)?;
        if changed
            .matches(mask::is_mark)
            .eq(value.matches(mask::is_mark))
        {
            return Some(changed);
        }
        let apply = |piece: &str| {
            let (literal, mark) = piece.split_at(piece.trim_end_matches(mask::is_mark).len());
            if literal.is_empty() {
                return mark.to_owned();
            }
            self.apply(literal).unwrap_or_else(|| literal.to_owned()) + mark
        };
        Some(value.split_inclusive(mask::is_mark).map(apply).collect())
    }
}

/// The regex crate puts nothing for a group that does not exist, which would silently eat `$5`.
fn check_groups(regex: &Regex, replacement: &str) -> Result {
    for after in replacement
        .split("$$")
        .flat_map(|part| part.split('$').skip(1))
    {
        let braced = after
            .strip_prefix('{')
            .and_then(|rest| rest.split_once('}'))
            .map(|(name, _)| name);
        let name = braced
            .or(after
                .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .next())
            .unwrap_or_default();
        let is_known = name
            .parse()
            .is_ok_and(|number: usize| number < regex.captures_len())
            || regex.capture_names().flatten().any(|known| known == name);
        if !name.is_empty() && !is_known {
            return Err(ErrorKind::Argument.error(format!(
                "the replacement `{replacement}` names a group `{name}` that the pattern lacks: \
                 write `$$` for a dollar sign, and `${{1}}` before a letter"
            )));
        }
    }
    Ok(())
}

/// Replaces each match of `pattern` in an attribute's decoded value. `$1` and `${name}` are groups.
pub fn sub_attr(name: &str, pattern: &str, replacement: &str) -> Result<impl Step + use<>> {
    let name = name.to_owned();
    let substitution = Arc::new(Substitution::new(pattern, replacement)?);
    Ok(move |el: &mut Element| el.edit_attr(&name, |value| Ok(substitution.apply_masked(value))))
}

/// Replaces each match of `pattern` in the decoded text inside. A match never crosses a tag.
///
/// Scripts, styles and other raw text are left alone, unless the step is given that very element.
pub fn sub_text(pattern: &str, replacement: &str) -> Result<impl Step + use<>> {
    let substitution = Arc::new(Substitution::new(pattern, replacement)?);
    Ok(once_per_subtree(move |el: &mut Element| {
        let is_raw = |element: &Element| match Name::known(element.name().as_bytes()) {
            Some(name) if name.has(Traits::FALLBACK) => element.text().contains('<'),
            _ => Name::holds_code(element.name()),
        };
        let mut texts = subtree(el, |element| !is_raw(element));
        texts.retain(|node| node.kind() == NodeKind::Text);
        // Earlier edits and stray tags leave one text in several nodes.
        for run in texts.chunk_by_mut(|one, other| one.next_node().as_ref() == Some(other)) {
            replace_in_run(run, &substitution)?;
        }
        Ok(())
    }))
}

/// Substitutes in adjacent text nodes as in one text. If the change can be made node by node, it
/// is, so that the other nodes keep their spelling and place. Otherwise the first node gets it all.
fn replace_in_run(run: &mut [Node], substitution: &Substitution) -> Result {
    let texts: Vec<String> = run.iter().map(Node::text).collect();
    let Some(changed) = substitution.apply(&texts.concat()) else {
        return Ok(());
    };
    let apart: Vec<String> = texts
        .iter()
        .map(|text| substitution.apply(text).unwrap_or_else(|| text.clone()))
        .collect();
    if apart.concat() == changed {
        return run
            .iter_mut()
            .zip(apart)
            .try_for_each(|(node, text)| node.set_text(text));
    }
    run.iter_mut().skip(1).for_each(Node::remove);
    run.first_mut()
        .map_or(Ok(()), |first| first.set_text(changed))
}
