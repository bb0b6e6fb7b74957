//! What mail services, build tools and scripts fill into a URL later, in a page that is no template
//! itself.

use regex::Regex;
use std::sync::LazyLock;

/// No real URL has one of these, wherever it stands.
const OPENERS: [&str; 8] = ["${", "*|", "%%", "{{", "{%", "{#", "<%", "<?"];

/// Whether `text`, which may hold several URLs, has what can only be a placeholder.
pub fn has_placeholder(text: &str) -> bool {
    OPENERS.iter().any(|opener| text.contains(opener))
}

/// Where the first placeholder of a URL starts, of those that [`has_placeholder`] does not see.
///
/// Most count only at the start, where they may stand for a whole address. Further on, the same
/// signs are common in real URLs, as in `?a[b]=c`, and resolving leaves them as they are anyway.
/// But it would encode `{name}`, `<name>` and `[% name %]`, so those count anywhere.
pub fn placeholder_start(url: &str) -> Option<usize> {
    if starts_with_placeholder(url.trim_ascii()) {
        return Some(0);
    }
    let start_of = |(opener, closer): (&str, &str)| {
        let start = url.find(opener)?;
        url[start..].contains(closer).then_some(start)
    };
    let brackets = [("{", "}"), ("<", ">"), ("[% ", "%]")];
    brackets.into_iter().filter_map(start_of).min()
}

fn starts_with_placeholder(url: &str) -> bool {
    static FORMS: LazyLock<Regex> = LazyLock::new(|| {
        let name = "[A-Za-z_][A-Za-z0-9_.:-]*";
        let forms = [
            // `[name]`, `[[name]]`, `[% name %]` and `*[name]*`, but not `[1].html`.
            r"[*#$]?\[[^0-9\]][^\]]*\]".to_owned(),
            r"\(\([^)]+\)\)".to_owned(),
            r"\$[A-Za-z_(!]".to_owned(),
            format!(r"#+{name}#|@+{name}@|\|+{name}\|"),
            // A folder may well have such a name, so it must be all of the URL.
            format!("(?:__{name}__|-{name}-|~{name}~)$"),
        ];
        Regex::new(&format!("^(?:{})", forms.join("|"))).expect("the pattern is valid")
    });
    match url.strip_prefix('%') {
        Some(after_sign) => is_name_in_percent_signs(after_sign),
        None => url.starts_with(|c| "[*#$(@|_-~".contains(c)) && FORMS.is_match(url),
    }
}

/// Whether what follows a URL's leading `%` is a name and another `%`, and no encoded character.
fn is_name_in_percent_signs(after_sign: &str) -> bool {
    let Some((name, rest)) = after_sign.split_once('%') else {
        return false;
    };
    if name.is_empty() || name.contains('/') {
        return false;
    }
    if !starts_with_byte(name) || !starts_with_byte(rest) {
        return true;
    }
    // Both signs could start a byte, as in `%BASE_URL%favicon.ico`. The name is then a word if it
    // is in one case and has no digit, unlike those of `%C3%A9t%C3%A9` and `%EAtre%20`.
    let is_word_in = |is_letter: fn(&u8) -> bool| {
        name.bytes()
            .all(|byte| is_letter(&byte) || b"_.-".contains(&byte))
    };
    name.len() > 3 && (is_word_in(u8::is_ascii_uppercase) || is_word_in(u8::is_ascii_lowercase))
}

fn starts_with_byte(text: &str) -> bool {
    matches!(text.as_bytes(), [high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}
