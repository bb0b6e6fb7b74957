//! Telling the URLs that run a script.

/// Whether a browser that follows or loads `url` may run a script that the URL itself holds.
pub(crate) fn runs_script(url: &str) -> bool {
    // Browsers skip controls before a URL, and tabs and line ends anywhere in it.
    let bytes = url
        .bytes()
        .skip_while(|&byte| byte <= b' ')
        .filter(|byte| !b"\t\n\r".contains(byte));
    let starts_with = |start: &str| {
        bytes
            .clone()
            .map(|byte| byte.to_ascii_lowercase())
            .take(start.len())
            .eq(start.bytes())
    };
    let is_inert_data = || {
        let media = [
            "image/png",
            "image/jpeg",
            "image/gif",
            "image/webp",
            "image/avif",
            "image/bmp",
            "image/x-icon",
        ];
        media.into_iter().any(|kind| {
            [";", ","]
                .into_iter()
                .any(|end| starts_with(&format!("data:{kind}{end}")))
        })
    };
    ["javascript:", "vbscript:", "livescript:"]
        .into_iter()
        .any(starts_with)
        || starts_with("data:") && !is_inert_data()
}
