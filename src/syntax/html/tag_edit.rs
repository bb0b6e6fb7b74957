//! Rewriting a tag so that only the edited part changes.

use super::escape;
use super::escape::Target;
use super::reference::{Within, decode};
use super::tag::{Attribute, Attributes, Quoting, name_end};

/// Writes to `out` the tag with an attribute set (bare for `None`), unless that changes nothing.
pub fn set_attribute(tag: &str, name: &str, value: Option<&str>, out: &mut String) -> bool {
    let mut attributes = Attributes::of(tag);
    let (mut after, mut lacks_value) = (attributes.position(), false);
    for attribute in attributes.by_ref() {
        if attribute.is_named(tag, name) {
            return change_value(tag, &attribute, value, out);
        }
        (after, lacks_value) = (attribute.end, attribute.lacks_value());
    }
    out.push_str(&tag[..after]);
    out.push_str(if lacks_value { "\"\" " } else { " " });
    out.push_str(name);
    if let Some(value) = value {
        out.push_str("=\"");
        escape::push(out, value, Target::Attribute(b'"'));
        out.push('"');
    }
    push_rest(
        out,
        if value.is_some() {
            Quoting::Quoted(b'"')
        } else {
            Quoting::Bare
        },
        &tag[after..],
    );
    true
}

fn change_value(tag: &str, attribute: &Attribute, value: Option<&str>, out: &mut String) -> bool {
    let old = &tag[attribute.value.clone()];
    if decode(old, Within::Attribute) == value.unwrap_or("") {
        return false;
    }
    let Some(value) = value else {
        out.push_str(&tag[..attribute.name.end]);
        push_rest(out, Quoting::Bare, &tag[attribute.end..]);
        return true;
    };
    let quote = if let Quoting::Quoted(quote) = attribute.quoting {
        quote
    } else {
        b'"'
    };
    let spelled = escape::respell(old, value, Target::Attribute(quote));
    let needs_quotes = |c: char| c.is_ascii_whitespace() || "\"'=<>`".contains(c);
    let (open, close) = match attribute.quoting {
        Quoting::Bare => ("=\"", "\""),
        Quoting::Unquoted if old.is_empty() || value.is_empty() || value.contains(needs_quotes) => {
            ("\"", "\"")
        }
        _ => ("", ""),
    };
    out.extend([
        &tag[..attribute.value.start],
        open,
        &spelled,
        close,
        &tag[attribute.value.end..],
    ]);
    true
}

/// Writes to `out` the tag without any attribute of this name, unless it has none.
pub fn remove_attribute(tag: &str, name: &str, out: &mut String) -> bool {
    let (mut copied, mut last_kept, mut kept_at_cut) =
        (0, Quoting::Quoted(b'"'), Quoting::Quoted(b'"'));
    for attribute in Attributes::of(tag) {
        if !attribute.is_named(tag, name) {
            last_kept = attribute.quoting;
            continue;
        }
        match &tag[copied..attribute.lead] {
            "" => {}
            kept if copied == 0 => out.push_str(kept),
            kept => push_rest(out, kept_at_cut, kept),
        }
        (copied, kept_at_cut) = (attribute.end, last_kept);
    }
    if copied > 0 {
        push_rest(out, kept_at_cut, &tag[copied..]);
    }
    copied > 0
}

/// Continues a tag with `rest`, apart enough from the attribute before it to stay what it was.
pub fn push_rest(out: &mut String, before: Quoting, rest: &str) {
    out.push_str(match rest.as_bytes().first() {
        _ if before == Quoting::Bare && rest.trim_ascii_start().starts_with('=') => " /",
        Some(b'/') if before == Quoting::Unquoted => " ",
        Some(byte) if !byte.is_ascii_whitespace() && !b"/>".contains(byte) => " ",
        _ => "",
    });
    out.push_str(rest);
}

/// A start or end tag under another name.
pub fn rename(tag: &str, name: &str) -> String {
    let start = if tag.starts_with("</") { 2 } else { 1 };
    [&tag[..start], name, &tag[name_end(tag.as_bytes(), start)..]].concat()
}

/// A start tag without the slash that closes it.
pub fn without_closing_slash(tag: &str) -> String {
    let mut attributes = Attributes::of(tag);
    attributes.by_ref().for_each(drop);
    [&tag[..attributes.position()], ">"].concat()
}
