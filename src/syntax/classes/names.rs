//! The names that say that something takes classes, in any language.

/// What the members of a map are, where classes are expected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Maps {
    /// Each key is a class, and its value says whether the element has it: `{ dim: on }`.
    OfClasses,
    /// They may also name a component's parts, and give the classes of each: `{ root: "dim" }`.
    OfParts,
}

/// Functions that make one list of any number of classes, or of lists or maps of them.
pub const CLASS_LISTERS: [&str; 7] = [
    "clsx",
    "cn",
    "cx",
    "classNames",
    "classnames",
    "twMerge",
    "twJoin",
];

/// The other functions whose arguments are classes.
#[rustfmt::skip]
pub const CLASS_FUNCTIONS: [&str; 7] = [
    "class_names", "classcat", "classMap", "addClass", "removeClass", "toggleClass", "hasClass",
];

/// Functions that also take a map of settings, of which only some are classes.
pub const VARIANT_FUNCTIONS: [&str; 2] = ["cva", "tv"];

/// Those settings. In each of them, every value is classes, and no key is.
pub const VARIANT_SETTINGS: [&str; 3] = ["base", "slots", "variants"];

/// Methods and filters after which the same classes are left.
#[rustfmt::skip]
pub const KEEPERS: [&str; 22] = [
    "trim", "Trim", "strip", "squish", "filter", "compact", "compact_blank", "flat", "flatten", "uniq",
    "unique", "presence", "toString", "to_s", "html_safe", "raw", "safe", "safeHTMLAttr", "e",
    "escape", "spaceless", "freeze",
];

/// Functions, methods and filters that put a list together with what they are given.
pub const JOINERS: [&str; 3] = ["join", "Join", "implode"];

/// The settings with which Vue declares a prop.
pub const PROP_SETTINGS: [&str; 4] = ["type", "default", "required", "validator"];

/// Words before `class` that make it another kind, as in `storageClass` and `model_class`.
#[rustfmt::skip]
const OTHER_KINDS: [&str; 8] = [
    "asset", "device", "entity", "exception", "handler", "ingress", "model", "storage",
];

/// Whether a name for classes can hardly mean another kind, as `iconClassName` cannot and `unitClass`
/// can.
pub fn is_surely_for_css(name: &str) -> bool {
    const ALONE: [&str; 3] = ["class", "classes", "cls"];
    const ENDINGS: [&str; 5] = [
        "classname",
        "classnames",
        "classlist",
        "cssclass",
        "cssclasses",
    ];
    let name = name.to_ascii_lowercase().replace(['-', '_'], "");
    ALONE.contains(&&*name) || ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// Whether a name ends in a word such as `class`, as `active-class` and `inputClassName` do and
/// `subclass` does not. If so, this tells what a map means there.
pub fn named_for_classes(name: &str) -> Option<Maps> {
    const ENDINGS: [(&str, Maps); 13] = [
        ("cls", Maps::OfClasses),
        ("class", Maps::OfClasses),
        ("class_", Maps::OfClasses),
        ("cssclass", Maps::OfClasses),
        ("classname", Maps::OfClasses),
        ("class-name", Maps::OfClasses),
        ("class_name", Maps::OfClasses),
        ("classlist", Maps::OfClasses),
        ("class-list", Maps::OfClasses),
        ("classes", Maps::OfParts),
        ("classnames", Maps::OfParts),
        ("class-names", Maps::OfParts),
        ("class_names", Maps::OfParts),
    ];
    let ends_in = |ending: &str| {
        let start = name.len().checked_sub(ending.len())?;
        let (before, last_word) = name.split_at_checked(start)?;
        let is_word = match before.bytes().last() {
            Some(byte) if byte.is_ascii_lowercase() => last_word.starts_with('C'),
            Some(byte) if byte.is_ascii_uppercase() => last_word.starts_with("Cl"),
            _ => true,
        };
        Some(is_word && last_word.eq_ignore_ascii_case(ending))
    };
    let mut endings = ENDINGS.into_iter();
    let (ending, maps) = endings.find(|(ending, _)| ends_in(ending) == Some(true))?;
    let kind = name[..name.len() - ending.len()].trim_matches(['$', '@', '-', '_']);
    let is_kind = |other: &&str| kind.eq_ignore_ascii_case(other);
    if OTHER_KINDS.iter().any(is_kind) {
        return None;
    }
    Some(maps)
}
