//! The rows of JavaScript and TypeScript, and of the markup in their strings.

use super::components::ANGULAR;
use super::{anywhere, only};
use crate::syntax::host::program::{Grammar, Program, Rows};
use crate::syntax::template::language::Role::Output;
use crate::syntax::template::language::{End, Fence, FileKind, Language};
use crate::syntax::template::places::Places;
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};

pub(super) const BRACES_OF_JSX: Fence =
    only(Places::TEXT.union(Places::TAG), "{", End::Host, Output);

/// What the rows with JSX share.
pub(super) const WITH_JSX: Language = Language {
    fences: &[BRACES_OF_JSX],
    script: &Script::JAVASCRIPT,
    dialect: &dialects::JAVASCRIPT,
    meaning: &meanings::JSX,
    file_kind: FileKind::Program,
    name_starts: b"_$",
    nests_strictly: true,
    drops_breaks_beside_text: true,
    has_components: true,
    has_unquoted_code: true,
    ..Language::PLAIN
};

const fn program(grammar: Grammar, own: &'static Language) -> Program {
    let rows = Rows {
        own,
        tagged: &TAGGED,
        angular: [
            &ANGULAR_IN_BACKTICKS,
            &ANGULAR_IN_SINGLE_QUOTES,
            &ANGULAR_IN_DOUBLE_QUOTES,
        ],
    };
    Program { grammar, rows }
}

pub(super) static JSX_PROGRAM: Program = program(Grammar::Jsx, &JSX);
static TSX_PROGRAM: Program = program(Grammar::Tsx, &TSX);
static TYPESCRIPT_PROGRAM: Program = program(Grammar::TypeScript, &TYPESCRIPT);
static DECLARATIONS_PROGRAM: Program = program(Grammar::Declarations, &DECLARATIONS);

pub static JSX: Language = Language {
    name: "jsx",
    aliases: &["javascript"],
    endings: &[".jsx", ".mjsx", ".cjsx", ".js", ".mjs", ".cjs"],
    host: Some(&JSX_PROGRAM),
    ..WITH_JSX
}
.finished();

pub static TSX: Language = Language {
    name: "tsx",
    endings: &[".tsx", ".mtsx", ".ctsx"],
    host: Some(&TSX_PROGRAM),
    ..WITH_JSX
}
.finished();

pub static TYPESCRIPT: Language = Language {
    name: "typescript",
    endings: &[".ts", ".mts", ".cts"],
    host: Some(&TYPESCRIPT_PROGRAM),
    ..WITH_JSX
}
.finished();

pub static DECLARATIONS: Language = Language {
    name: "typescript",
    endings: &[".d.ts", ".d.mts", ".d.cts"],
    host: Some(&DECLARATIONS_PROGRAM),
    ..WITH_JSX
}
.finished();

/// A literal that is tagged `html` or `svg`, as Lit has them.
static TAGGED: Language = Language {
    name: "a tagged literal",
    fences: &[anywhere("${", End::Outside("}"), Output)],
    script: &Script::JAVASCRIPT,
    dialect: &dialects::JAVASCRIPT,
    meaning: &meanings::LIT,
    enclosure: Some(b'`'),
    has_unquoted_code: true,
    ..Language::PLAIN
}
.finished();

static ANGULAR_IN_BACKTICKS: Language = Language {
    enclosure: Some(b'`'),
    ..ANGULAR
};

static ANGULAR_IN_SINGLE_QUOTES: Language = Language {
    enclosure: Some(b'\''),
    ..ANGULAR
};

static ANGULAR_IN_DOUBLE_QUOTES: Language = Language {
    enclosure: Some(b'"'),
    ..ANGULAR
};
