//! Names for addresses and ids.

use std::fmt::Write;

fn is_in_word(c: char) -> bool {
    // Combining accents, and the vowel signs of Indic scripts and Thai, are parts of their words.
    c.is_alphanumeric()
        || matches!(c, '\u{300}'..='\u{36f}' | '\u{900}'..='\u{963}' | '\u{966}'..='\u{e4e}')
}

/// Letters and digits in lower case, with a hyphen for each run of anything else.
pub fn of(text: &str) -> String {
    let lower = text.to_lowercase().replace(['\'', '’'], "");
    let words = lower
        .split(|c: char| !is_in_word(c))
        .filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-")
}

/// Like [`of`], but a symbol becomes a word, so that `C`, `C++` and `C#` stay apart. One with no
/// name is given by its code, and so is punctuation that would leave nothing.
pub fn with_symbols(text: &str) -> String {
    if text.chars().all(is_in_word) {
        return text.to_lowercase();
    }
    let has_words = text.contains(is_in_word);
    let mut spelled = String::new();
    for (at, c) in text.trim().char_indices() {
        let is_punctuation = c.is_ascii() || matches!(c, '\u{2010}'..='\u{205e}');
        match c {
            '+' => spelled.push_str(" plus "),
            '#' => spelled.push_str(" sharp "),
            '&' => spelled.push_str(" and "),
            '@' => spelled.push_str(" at "),
            '*' => spelled.push_str(" star "),
            '.' if at == 0 => spelled.push_str(" dot "),
            _ if is_in_word(c) || c.is_whitespace() || (is_punctuation && has_words) => {
                spelled.push(c)
            }
            _ => _ = write!(spelled, " {:x} ", u32::from(c)),
        }
    }
    of(&spelled)
}
