//! Telling the URLs that run a script.

const SCRIPT_SCHEMES: [&str; 3] = ["javascript:", "vbscript:", "livescript:"];

/// The media types in which a `data:` URL can hold no script.
const INERT_TYPES: [&str; 7] = [
    "image/png",
    "image/jpeg",
    "image/gif",
    "image/webp",
    "image/avif",
    "image/bmp",
    "image/x-icon",
];

/// Whether a browser that follows or loads `url` may run a script that the URL itself holds.
pub(crate) fn runs_script(url: &str) -> bool {
    if SCRIPT_SCHEMES.iter().any(|scheme| starts_with(url, scheme)) {
        return true;
    }
    let has_type = |media_type: &str| {
        starts_with(url, &format!("data:{media_type};"))
            || starts_with(url, &format!("data:{media_type},"))
    };
    starts_with(url, "data:") && !INERT_TYPES.into_iter().any(has_type)
}

/// Whether `url`, as a browser reads it, starts with the lower-case `prefix`.
fn starts_with(url: &str, prefix: &str) -> bool {
    // Browsers skip controls before a URL, and tabs and line ends anywhere in it.
    url.bytes()
        .skip_while(|&byte| byte <= b' ')
        .filter(|byte| !b"\t\n\r".contains(byte))
        .map(|byte| byte.to_ascii_lowercase())
        .take(prefix.len())
        .eq(prefix.bytes())
}
