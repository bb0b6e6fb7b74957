//! The names and values of JSX's attributes, its *props*, where they differ from HTML's.

use crate::syntax::Syntax;
use crate::syntax::html::reference::Within;

/// The props that React names after a property of the DOM, in HTML and in SVG. Each stands for the
/// attribute that has its letters, in any case and with any hyphens or colons.
#[rustfmt::skip]
const IN_CAMEL_CASE: &[&str] = &[
    "acceptCharset", "accessKey", "allowFullScreen", "autoCapitalize", "autoComplete", "autoCorrect",
    "autoFocus", "autoPlay", "cellPadding", "cellSpacing", "charSet", "colSpan", "contentEditable",
    "controlsList", "crossOrigin", "dateTime", "disablePictureInPicture", "disableRemotePlayback",
    "encType", "enterKeyHint", "fetchPriority", "formAction", "formEncType", "formMethod",
    "formNoValidate", "formTarget", "frameBorder", "hrefLang", "httpEquiv", "imageSizes", "imageSrcSet",
    "inputMode", "itemID", "itemProp", "itemRef", "itemScope", "itemType", "marginHeight", "marginWidth",
    "maxLength", "minLength", "noModule", "noValidate", "playsInline", "popoverTarget",
    "popoverTargetAction", "readOnly", "referrerPolicy", "rowSpan", "spellCheck", "srcDoc", "srcLang",
    "srcSet", "tabIndex", "useMap",
    "alignmentBaseline", "baselineShift", "clipPath", "clipRule", "colorInterpolation",
    "colorInterpolationFilters", "dominantBaseline", "fillOpacity", "fillRule", "floodColor",
    "floodOpacity", "fontFamily", "fontSize", "fontStyle", "fontWeight", "letterSpacing", "markerEnd",
    "markerMid", "markerStart", "paintOrder", "pointerEvents", "preserveAspectRatio", "shapeRendering",
    "stopColor", "stopOpacity", "strokeDasharray", "strokeDashoffset", "strokeLinecap", "strokeLinejoin",
    "strokeMiterlimit", "strokeOpacity", "strokeWidth", "textAnchor", "textDecoration", "textRendering",
    "transformOrigin", "vectorEffect", "viewBox", "xlinkHref", "xmlLang", "xmlSpace", "xmlnsXlink",
];

/// The attributes that are on whenever HTML has them. In JSX, an empty string turns one off.
#[rustfmt::skip]
const SWITCHES: &[&str] = &[
    "allowfullscreen", "async", "autofocus", "autoplay", "checked", "controls", "default", "defer",
    "disabled", "formnovalidate", "hidden", "inert", "itemscope", "loop", "multiple", "muted", "nomodule",
    "novalidate", "open", "playsinline", "readonly", "required", "reversed", "selected",
];

/// The attributes that HTML often has with no value, which there means an empty one. In JSX, no
/// value means `true`.
#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "alt", "class", "crossorigin", "href", "id", "lang", "name", "placeholder", "popover", "sandbox", "src",
    "title", "value",
];

/// How a file spells its props.
#[derive(Clone, Copy)]
pub struct PropStyle {
    /// Whether it writes `className`, and `tabIndex` too. Solid and Preact take HTML's own names.
    pub is_react: bool,
    pub writes_html_for: bool,
}

impl PropStyle {
    /// The style of a file whose props have these names. Where they show none, it is React's.
    pub fn of<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let mut class_lead = 0isize;
        let mut for_lead = 0isize;
        for name in names {
            match name {
                "className" => class_lead += 1,
                "class" => class_lead -= 1,
                "htmlFor" => for_lead += 1,
                "for" => for_lead -= 1,
                _ => {}
            }
        }
        let is_react = class_lead > 0 || class_lead == 0 && for_lead >= 0;
        Self {
            is_react,
            writes_html_for: for_lead > 0 || for_lead == 0 && is_react,
        }
    }

    /// The name of a new prop of `element`, for the attribute `name`.
    pub fn spell<'n>(self, element: &str, name: &'n str) -> &'n str {
        match html_name(name) {
            "class" if self.is_react => "className",
            "for" if self.writes_html_for => "htmlFor",
            own @ ("class" | "for") => own,
            _ if self.is_react && is_html(element) => in_camel_case(name).unwrap_or(name),
            _ => name,
        }
    }
}

/// Whether an element is one of HTML's or SVG's. A component or a custom element gets its props
/// just as they are written.
pub fn is_html(element: &str) -> bool {
    element.starts_with(|c: char| c.is_ascii_lowercase()) && !element.contains(['.', '-'])
}

/// Whether JSX can spell a prop of this name.
pub fn is_name(name: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(|c: char| c.is_alphabetic() || "_$".contains(c))
            && part
                .chars()
                .all(|c| c.is_alphanumeric() || "_$-".contains(c))
    };
    name.splitn(2, ':').all(is_part)
}

/// `class` for `className`, and `for` for `htmlFor`.
pub fn html_name(name: &str) -> &str {
    if name.eq_ignore_ascii_case("className") {
        "class"
    } else if name.eq_ignore_ascii_case("htmlFor") {
        "for"
    } else {
        name
    }
}

fn in_camel_case(name: &str) -> Option<&'static str> {
    let has_its_letters = |known: &&str| {
        let own = name.bytes().filter(|byte| !b"-:".contains(byte));
        let known = known.bytes().map(|byte| byte.to_ascii_lowercase());
        own.map(|byte| byte.to_ascii_lowercase()).eq(known)
    };
    IN_CAMEL_CASE.iter().copied().find(has_its_letters)
}

/// Whether the prop that is `written` on `element` is the attribute `wanted`. To a component,
/// `userId` and `userID` are two props. A name in lower case fits either, as a selector's does.
pub fn is_same_prop(element: &str, written: &str, wanted: &str) -> bool {
    if !is_html(element) && html_name(wanted).contains(char::is_uppercase) {
        return written == wanted;
    }
    if html_name(written).eq_ignore_ascii_case(html_name(wanted)) {
        return true;
    }
    let has_separator = |name: &str| name.contains(['-', ':']);
    has_separator(written) != has_separator(wanted)
        && is_html(element)
        && in_camel_case(written).is_some_and(|own| in_camel_case(wanted) == Some(own))
}

/// The value that means in JSX what `value` does in HTML, where `None` stands for no value.
pub fn value_for<'v>(element: &str, name: &str, value: Option<&'v str>) -> Option<&'v str> {
    let is_among = |names: &[&str]| {
        let is_it = |known: &&str| known.eq_ignore_ascii_case(html_name(name));
        is_html(element) && names.iter().any(is_it)
    };
    match value {
        Some("") if is_among(SWITCHES) => None,
        None if is_among(TEXTS) => Some(""),
        _ => value,
    }
}

/// Whether HTML would run this attribute's text. JSX takes a function there, and ignores text.
pub fn is_event(element: &str, name: &str) -> bool {
    let event = name.strip_prefix("on");
    is_html(element) && event.is_some_and(|event| !["", "ce", "ly"].contains(&event))
}

/// `text` as a string of JavaScript.
pub fn string_literal(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Whether JSX reads each reference in `source` as HTML does. It knows fewer names, and none
/// without its semicolon.
pub fn has_plain_references(syntax: Syntax, source: &str) -> bool {
    const KNOWN: [&str; 8] = [
        "amp;", "lt;", "gt;", "quot;", "apos;", "nbsp;", "copy;", "#",
    ];
    source.split('&').skip(1).all(|rest| {
        let reference = ["&", rest].concat();
        let is_text = syntax.decode(&reference, Within::Text) == reference;
        let name = rest.split_inclusive(';').next().unwrap_or_default();
        let is_whole = name.ends_with(';') && !name.contains(' ');
        is_text || is_whole && KNOWN.iter().any(|known| name.starts_with(known))
    })
}
