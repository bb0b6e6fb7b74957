//! How each language writes its expressions. A language's row and its `Meaning` name their own.

use super::dialect::{BareKeys, Chooser, Dialect, StringForm};
use super::script::Script;

/// A string in which a backslash escapes.
const fn quoted(quote: &'static str, holes: &'static [&'static str]) -> StringForm {
    StringForm {
        holes,
        escapes: &["\\"],
        ..raw(quote, quote)
    }
}

const fn raw(opener: &'static str, closer: &'static str) -> StringForm {
    StringForm {
        opener,
        closer,
        holes: &[],
        escapes: &[],
        variable_mark: None,
    }
}

const fn c_sharp(
    opener: &'static str,
    holes: &'static [&'static str],
    escapes: &'static [&'static str],
) -> StringForm {
    StringForm {
        holes,
        escapes,
        ..raw(opener, "\"")
    }
}

const fn chooser(name: &'static str, conditions: usize) -> Chooser {
    Chooser { name, conditions }
}

const SINGLE: StringForm = quoted("'", &[]);
const DOUBLE: StringForm = quoted("\"", &[]);
const BACKTICKS: StringForm = quoted("`", &["${"]);

/// What the languages of C's family share.
const USUAL: Dialect = Dialect {
    script: &Script::STRINGS,
    strings: &[SINGLE, DOUBLE],
    has_symbols: false,
    wrappers: &[],
    comparisons: &["==", "!=", "<", ">", "<=", ">=", "&&", "||"],
    fallbacks: &[],
    guards: &[],
    joins: &[],
    conditions: &[],
    branches: &[],
    switches: &[],
    has_filters: false,
    key_signs: &[":"],
    bare_keys: BareKeys::Names,
    keys_remove_classes: false,
    assignments: &["=", "+="],
    appends: &["+="],
    printers: &[],
    class_functions: &[],
    list_functions: &[],
    pair_functions: &[],
    choosers: &[],
    reads_references: false,
};

/// For code that has no strings, such as an entity of XML.
pub static NONE: Dialect = Dialect {
    strings: &[],
    ..USUAL
};

#[rustfmt::skip]
pub static JAVASCRIPT: Dialect = Dialect {
    script: &Script::JAVASCRIPT,
    strings: &[SINGLE, DOUBLE, BACKTICKS],
    comparisons: &["==", "===", "!=", "!==", "<", ">", "<=", ">=", "in", "instanceof"],
    fallbacks: &["||", "??"],
    guards: &["&&"],
    joins: &["+"],
    bare_keys: BareKeys::NamesAndShorthand,
    choosers: &[chooser("$derived", 0), chooser("$state", 0), chooser("$bindable", 0)],
    reads_references: true,
    ..USUAL
};

pub static ANGULAR: Dialect = Dialect {
    has_filters: true,
    keys_remove_classes: true,
    ..JAVASCRIPT
};

/// Jinja, Django, Nunjucks and Twig, whose `#{…}` is text to the others.
#[rustfmt::skip]
pub static JINJA: Dialect = Dialect {
    strings: &[SINGLE, quoted("\"", &["#{"])],
    comparisons: &[
        "==", "===", "!=", "!==", "<", ">", "<=", ">=", "<=>", "in", "is", "matches", "starts", "ends",
    ],
    fallbacks: &["or", "??", "?:"],
    guards: &["and"],
    joins: &["~", "+"],
    conditions: &["if"],
    branches: &["else"],
    has_filters: true,
    // Only Django's `{% render_field a class+="b" %}` has that sign, and it adds whole classes.
    appends: &[],
    class_functions: &["html_classes"],
    pair_functions: &["setAttribute"],
    choosers: &[chooser("cycle", 0), chooser("firstof", 0)],
    ..USUAL
};

pub static LIQUID: Dialect = Dialect {
    strings: &[raw("'", "'"), raw("\"", "\"")],
    comparisons: &["==", "!=", "<", ">", "<=", ">=", "contains", "and", "or"],
    has_filters: true,
    choosers: &[chooser("cycle", 0), chooser("echo", 0)],
    ..USUAL
};

pub static HANDLEBARS: Dialect = Dialect {
    key_signs: &[],
    choosers: &[chooser("if", 1), chooser("unless", 1)],
    ..USUAL
};

pub static GO: Dialect = Dialect {
    script: &Script::GO,
    strings: &[DOUBLE, raw("`", "`")],
    has_filters: true,
    key_signs: &[],
    assignments: &[":=", "="],
    pair_functions: &["dict"],
    choosers: &[chooser("cond", 1), chooser("default", 0), chooser("or", 0)],
    ..USUAL
};

/// ERB and EJS are one row, so this has JavaScript's forms as well as Ruby's.
#[rustfmt::skip]
pub static RUBY: Dialect = Dialect {
    script: &Script::RUBY,
    strings: &[SINGLE, quoted("\"", &["#{"]), BACKTICKS, raw("%w[", "]"), raw("%w(", ")")],
    has_symbols: true,
    comparisons: &["==", "===", "!=", "!==", "<", ">", "<=", ">=", "<=>", "=~", "!~"],
    fallbacks: &["||", "or", "??"],
    guards: &["&&", "and"],
    joins: &["+"],
    conditions: &["if", "unless", "elsif", "case", "when", "end"],
    branches: &["then", "else"],
    key_signs: &[":", "=>"],
    assignments: &["=", "+=", "||="],
    class_functions: &["token_list"],
    choosers: &[chooser("cycle", 0), chooser("h", 0), chooser("raw", 0)],
    ..USUAL
};

#[rustfmt::skip]
pub static PHP: Dialect = Dialect {
    script: &Script::PHP,
    strings: &[SINGLE, StringForm { variable_mark: Some(b'$'), ..quoted("\"", &["{$"]) }],
    comparisons: &[
        "==", "===", "!=", "!==", "<", ">", "<=", ">=", "<=>", "&&", "||", "and", "or", "instanceof",
    ],
    fallbacks: &["??", "?:"],
    joins: &["."],
    switches: &["match"],
    key_signs: &["=>", ":"],
    bare_keys: BareKeys::None,
    assignments: &["=", ".=", "??="],
    appends: &[".="],
    printers: &["echo", "print"],
    class_functions: &["class", "@class", "toCssClasses", "body_class", "post_class"],
    list_functions: &["array"],
    choosers: &[
        chooser("e", 0), chooser("esc_attr", 0), chooser("trim", 0), chooser("array_filter", 0),
    ],
    ..USUAL
};

/// Java, and the expression language of JSP.
#[rustfmt::skip]
pub static JAVA: Dialect = Dialect {
    script: &Script::C,
    comparisons: &[
        "==", "!=", "<", ">", "<=", ">=", "&&", "||", "eq", "ne", "lt", "gt", "le", "ge", "and", "or",
    ],
    joins: &["+"],
    ..USUAL
};

#[rustfmt::skip]
pub static THYMELEAF: Dialect = Dialect {
    script: &Script::STRINGS,
    strings: &[SINGLE, StringForm { holes: &["${", "*{", "#{", "@{"], ..raw("|", "|") }],
    wrappers: &["${", "*{"],
    fallbacks: &["?:"],
    reads_references: true,
    ..JAVA
};

pub static C_SHARP: Dialect = Dialect {
    script: &Script::C_SHARP,
    strings: &[
        raw("\"\"\"", "\"\"\""),
        c_sharp("$@\"", &["{"], &["\"\"", "{{"]),
        c_sharp("@$\"", &["{"], &["\"\"", "{{"]),
        c_sharp("$\"", &["{"], &["\\", "{{"]),
        c_sharp("@\"", &[], &["\"\""]),
        DOUBLE,
    ],
    comparisons: &["==", "!=", "<", ">", "<=", ">=", "&&", "||", "is"],
    fallbacks: &["??"],
    joins: &["+"],
    switches: &["switch"],
    bare_keys: BareKeys::None,
    choosers: &[chooser("Raw", 0)],
    ..USUAL
};

/// Visual Basic or C#. Visual Basic compares with `=`, so that sign assigns nothing here.
pub static ASP: Dialect = Dialect {
    strings: &[c_sharp("\"", &[], &["\"\""])],
    comparisons: &["=", "==", "!=", "<", ">", "<=", ">=", "&&", "||"],
    joins: &["&", "+"],
    assignments: &[],
    choosers: &[chooser("IIf", 1), chooser("If", 1)],
    ..C_SHARP
};

#[rustfmt::skip]
pub static SMARTY: Dialect = Dialect {
    strings: &[SINGLE, StringForm { variable_mark: Some(b'$'), ..quoted("\"", &["{$"]) }],
    comparisons: &[
        "==", "===", "!=", "!==", "<", ">", "<=", ">=", "&&", "||", "and", "or", "eq", "ne", "neq", "gt", "lt",
    ],
    fallbacks: &["??"],
    has_filters: true,
    key_signs: &["=>"],
    bare_keys: BareKeys::None,
    ..USUAL
};

#[rustfmt::skip]
pub static FREEMARKER: Dialect = Dialect {
    script: &Script::LONG_STRINGS,
    strings: &[quoted("'", &["${"]), quoted("\"", &["${"])],
    comparisons: &["==", "!=", "<", ">", "<=", ">=", "&&", "||", "gt", "gte", "lt", "lte"],
    fallbacks: &["!"],
    joins: &["+"],
    // What precedes the `?` of `on?then('a', 'b')` is taken for a condition.
    choosers: &[chooser("then", 0), chooser("string", 0)],
    bare_keys: BareKeys::None,
    ..USUAL
};

/// A string in double quotes is a template of its own, and no backslash escapes a quote.
#[rustfmt::skip]
pub static VELOCITY: Dialect = Dialect {
    script: &Script::LONG_STRINGS,
    strings: &[
        raw("'", "'"),
        StringForm { holes: &["${", "$!{"], variable_mark: Some(b'$'), ..raw("\"", "\"") },
    ],
    bare_keys: BareKeys::None,
    ..JAVA
};

pub static ELIXIR: Dialect = Dialect {
    script: &Script::ELIXIR,
    strings: &[quoted("\"", &["#{"])],
    comparisons: &["==", "===", "!=", "!==", "<=", ">=", "=~", "in"],
    fallbacks: &["||"],
    guards: &["&&"],
    branches: &["do", "else"],
    key_signs: &[":", "=>"],
    bare_keys: BareKeys::None,
    choosers: &[chooser("if", 1), chooser("unless", 1)],
    ..USUAL
};
