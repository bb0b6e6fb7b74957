//! Rewriting a tag so that only the edited part changes.
//!
//! Invariant: every other attribute reads as it did. That takes care where two parts of the tag
//! newly meet. Removing `c` from `<a b=1 c="2"/>` must give `<a b=1 />`, since in `<a b=1/>` the
//! slash is a part of the value. [`push_rest`] joins what is kept to what comes before.

use super::escape::{self, Target};
use super::reference::{Within, decode};
use super::tag::{Attribute, Attributes, Quoting, name_end};

/// What to tell [`push_rest`] when only the tag's name comes before. Like a quoted value, the name
/// takes in neither a `/` nor a later `=`.
pub const AFTER_TAG_NAME: Quoting = Quoting::Quoted(b'"');

/// Writes to `out` the tag with an attribute set to `value`, or bare for `None`. If that would
/// change nothing, it writes nothing and returns `false`.
pub fn set_attribute(tag: &str, name: &str, value: Option<&str>, out: &mut String) -> bool {
    let mut attributes = Attributes::of(tag);
    let mut last_lacks_value = false;
    for attribute in attributes.by_ref() {
        if attribute.is_named(tag, name) {
            return change_value(tag, &attribute, value, out);
        }
        last_lacks_value = attribute.lacks_value();
    }

    // The attribute is new, and goes after the last one.
    let (head, tail) = tag.split_at(attributes.position());
    out.push_str(head);
    if last_lacks_value {
        // In `<a href=>`, the new attribute would otherwise become the value of `href`.
        out.push_str("\"\"");
    }
    out.push(' ');
    out.push_str(name);
    let quoting = push_value(out, value);
    push_rest(out, quoting, tail);
    true
}

/// As [`set_attribute`], for an attribute that the tag has. It keeps its quotes, or its lack of
/// them if the new value allows that.
fn change_value(tag: &str, attribute: &Attribute, value: Option<&str>, out: &mut String) -> bool {
    let old_source = &tag[attribute.value.clone()];
    // A bare attribute and one with an empty value read the same.
    if decode(old_source, Within::Attribute) == value.unwrap_or("") {
        return false;
    }
    let Some(value) = value else {
        out.push_str(&tag[..attribute.name.end]);
        push_rest(out, Quoting::Bare, &tag[attribute.end..]);
        return true;
    };

    let quote = match attribute.quoting {
        Quoting::Quoted(quote) => quote,
        Quoting::Bare | Quoting::Unquoted => b'"',
    };
    // What the two values share keeps its spelling, such as a `&copy;`.
    let new_source = escape::respell(old_source, value, Target::Attribute(quote));
    let gains_quotes = match attribute.quoting {
        Quoting::Bare => true,
        // An `a=` with nothing after it is given quotes too.
        Quoting::Unquoted => attribute.lacks_value() || needs_quotes(value),
        Quoting::Quoted(_) => false,
    };

    // The range of a value is inside its quotes. That of a bare attribute is empty, after the name.
    out.push_str(&tag[..attribute.value.start]);
    if attribute.quoting == Quoting::Bare {
        out.push('=');
    }
    if gains_quotes {
        out.extend(["\"", &new_source, "\""]);
    } else {
        out.push_str(&new_source);
    }
    out.push_str(&tag[attribute.value.end..]);
    true
}

/// Whether the HTML standard forbids writing this value without quotes.
fn needs_quotes(value: &str) -> bool {
    value.is_empty() || value.contains(needs_quoting)
}

/// Whether a value with this character must be in quotes.
pub fn needs_quoting(character: char) -> bool {
    character.is_ascii_whitespace() || "\"'=<>`".contains(character)
}

/// Writes the value of a new attribute after its name, and tells how the attribute then ends.
#[inline]
pub fn push_value(out: &mut String, value: Option<&str>) -> Quoting {
    let Some(value) = value else {
        return Quoting::Bare;
    };
    out.push_str("=\"");
    escape::push(out, value, Target::Attribute(b'"'));
    out.push('"');
    Quoting::Quoted(b'"')
}

/// Writes to `out` the tag without any attribute of this name, which it may have more than once.
/// If it has none, this writes nothing and returns `false`.
pub fn remove_attribute(tag: &str, name: &str, out: &mut String) -> bool {
    /// The place of an attribute that has been left out.
    #[derive(Clone, Copy)]
    struct Cut {
        /// Where the tag goes on. All that is kept before this place is in `out`.
        end: usize,
        /// The quoting of the last attribute that is kept before the cut.
        quoting_before: Quoting,
    }

    let mut last_cut: Option<Cut> = None;
    let mut last_kept_quoting = AFTER_TAG_NAME;
    for attribute in Attributes::of(tag) {
        if !attribute.is_named(tag, name) {
            last_kept_quoting = attribute.quoting;
            continue;
        }
        // Copy up to this attribute. The white space before it goes with it.
        match last_cut {
            None => out.push_str(&tag[..attribute.lead]),
            Some(cut) => push_rest(out, cut.quoting_before, &tag[cut.end..attribute.lead]),
        }
        last_cut = Some(Cut {
            end: attribute.end,
            quoting_before: last_kept_quoting,
        });
    }
    let Some(cut) = last_cut else {
        return false;
    };
    push_rest(out, cut.quoting_before, &tag[cut.end..]);
    true
}

/// Continues the tag in `out` with `rest`, and puts a separator between them if they would run
/// together. `before` is the quoting of the attribute that `out` ends with.
pub fn push_rest(out: &mut String, before: Quoting, rest: &str) {
    out.push_str(separator(before, rest));
    out.push_str(rest);
}

/// What must stand between an attribute that is quoted as `before` and the `rest` of its tag.
fn separator(before: Quoting, rest: &str) -> &'static str {
    // A name can start with `=`. After a bare `a`, even `a =b` would be read as `a="b"`, and only
    // a slash keeps the two apart.
    if before == Quoting::Bare && rest.trim_ascii_start().starts_with('=') {
        return " /";
    }
    match rest.as_bytes().first() {
        // In `a=b/>`, the slash would be a part of the value.
        Some(b'/') if before == Quoting::Unquoted => " ",
        None | Some(b'/' | b'>') => "",
        Some(byte) if byte.is_ascii_whitespace() => "",
        // A name follows directly, as `c` did in `a="b"c`.
        Some(_) => " ",
    }
}

/// A start or end tag under another name.
pub fn rename(tag: &str, name: &str) -> String {
    let name_start = if tag.starts_with("</") { 2 } else { 1 };
    let opening = &tag[..name_start];
    let rest = &tag[name_end(tag.as_bytes(), name_start)..];
    [opening, name, rest].concat()
}

/// A start tag without the slash that closes it, or any white space after its last attribute.
pub fn without_closing_slash(tag: &str) -> String {
    // The attributes must be read, since the slash of `<a href=b/>` is a part of the value.
    let mut attributes = Attributes::of(tag);
    while attributes.next().is_some() {}
    [&tag[..attributes.position()], ">"].concat()
}
