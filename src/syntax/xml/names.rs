//! Names, by the productions of XML 1.0 (fifth edition) and of Namespaces in XML.

/// Whether a name can start with this character. The colon is left to [`is_name`].
pub fn starts_name(character: char) -> bool {
    matches!(character,
        'a'..='z'
        | 'A'..='Z'
        | '_'
        | '\u{c0}'..='\u{d6}'
        | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}'
        | '\u{37f}'..='\u{1fff}'
        | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}'
        | '\u{2c00}'..='\u{2fef}'
        | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}'
        | '\u{fdf0}'..='\u{fffd}'
        | '\u{10000}'..='\u{effff}')
}

fn continues_name(character: char) -> bool {
    starts_name(character)
        || matches!(character,
            '0'..='9' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}

/// The length of the name that `text` starts with, up to any colon. It is 0 if there is none.
pub fn name_len(text: &str) -> usize {
    if !text.starts_with(starts_name) {
        return 0;
    }
    text.find(|c| !continues_name(c)).unwrap_or(text.len())
}

/// Whether `name` is valid and has no prefix, as that of an entity or an instruction must be.
pub fn is_simple_name(name: &str) -> bool {
    !name.is_empty() && name_len(name) == name.len()
}

/// Whether `name` is valid for an element or an attribute, with or without one prefix.
pub fn is_name(name: &str) -> bool {
    name.splitn(2, ':').all(is_simple_name)
}

/// Whether `name` is `local` after some prefix. `xmlns:a` only declares a prefix, and so is not.
pub fn is_prefixed(name: &str, local: &str) -> bool {
    name.split_once(':')
        .is_some_and(|(prefix, own)| own == local && prefix != "xmlns")
}
