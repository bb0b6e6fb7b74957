//! Patterns for the names of attributes and elements.

use std::ops::Range;

/// One name, or all names that start and end in a certain way. Case does not count.
#[derive(Clone, Copy)]
pub enum NamePattern {
    /// Modifiers may follow it, as in `v-model.lazy`.
    Exactly(&'static str),
    Starting(&'static str),
    Between(&'static str, &'static str),
}

impl NamePattern {
    /// If `name` fits, the part of it that the pattern leaves open, without any modifiers. For
    /// `:href.prop` and `Starting(":")`, that is `href`.
    #[inline]
    pub fn open_part(self, name: &str) -> Option<&str> {
        // Each attribute is held against many patterns, and its first byte rules most of them out.
        if let Some(wanted) = self.start().bytes().next()
            && let Some(own) = name.bytes().next()
            && !wanted.eq_ignore_ascii_case(&own)
        {
            return None;
        }
        self.compared_open_part(name)
    }

    fn compared_open_part(self, name: &str) -> Option<&str> {
        let open = match self {
            Self::Exactly(whole) => {
                let rest = without_start(name, whole)?;
                return (rest.is_empty() || rest.starts_with('.')).then_some("");
            }
            Self::Starting(start) => without_start(name, start)?,
            Self::Between(start, end) => without_start(name, start)?.strip_suffix(end)?,
        };
        open.split('.').next()
    }

    /// Where the part of `name` is that the pattern leaves open, with any modifiers. `None` if the
    /// name does not fit, or if that part is empty.
    pub fn open_range(self, name: &str) -> Option<Range<usize>> {
        self.open_part(name)?;
        let end = match self {
            Self::Exactly(_) => return None,
            Self::Starting(_) => name.len(),
            Self::Between(_, end) => name.len() - end.len(),
        };
        Some(self.start().len()..end).filter(|range| !range.is_empty())
    }

    pub fn start(self) -> &'static str {
        let (Self::Exactly(start) | Self::Starting(start) | Self::Between(start, _)) = self;
        start
    }

    #[inline]
    pub fn fits(self, name: &str) -> bool {
        self.open_part(name).is_some()
    }
}

pub fn any_fits(patterns: &[NamePattern], name: &str) -> bool {
    patterns.iter().any(|pattern| pattern.fits(name))
}

/// Whether a rule for these `holders` applies to an element. With none, it applies to all.
pub fn is_holder(holders: &[NamePattern], element: &str) -> bool {
    holders.is_empty() || any_fits(holders, element)
}

fn without_start<'n>(name: &'n str, start: &str) -> Option<&'n str> {
    let (own_start, rest) = name.split_at_checked(start.len())?;
    own_start.eq_ignore_ascii_case(start).then_some(rest)
}

/// Whether two spellings name one attribute. Engines take `ariaLabel` for `aria-label`.
pub fn is_same_attribute(one: &str, other: &str) -> bool {
    if one.eq_ignore_ascii_case(other) {
        return true;
    }
    let differ_in_hyphens = one.contains('-') != other.contains('-');
    differ_in_hyphens && hyphenated(one) == hyphenated(other)
}

/// `aria-label` for `ariaLabel`.
pub fn hyphenated(name: &str) -> String {
    let mut spelled = String::new();
    for character in name.chars() {
        if character.is_ascii_uppercase() && !spelled.is_empty() {
            spelled.push('-');
        }
        spelled.push(character.to_ascii_lowercase());
    }
    spelled
}

/// `ariaLabel` for `aria-label`.
pub fn in_camel_case(name: &str) -> String {
    let mut spelled = String::new();
    let mut follows_hyphen = false;
    for character in name.chars() {
        if follows_hyphen {
            spelled.push(character.to_ascii_uppercase());
        } else if character != '-' {
            spelled.push(character);
        }
        follows_hyphen = character == '-';
    }
    spelled
}
