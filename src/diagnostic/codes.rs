//! The code of each diagnostic. Users' programs test for these, so a code is never renamed or
//! given another meaning. `docs/diagnostics.md` says what each one means.

// The command uses every code, and a smaller set of features only some.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

use crate::handler::ErrorKind;

/// How the code of every refusal starts.
pub const REFUSAL_PREFIX: &str = "refused-";

// Notes.
pub const FILE_DONE: &str = "file-done";
pub const SUMMARY: &str = "summary";
pub const PAGE_DROPPED: &str = "page-dropped";
pub const RUNNING_TASK: &str = "running-task";
pub const SERVING: &str = "serving";
pub const WATCHING: &str = "watching";

// Notes of what awb has left, or could not decide.
pub const LEFT_MENTION: &str = "left-mention";
pub const NOT_RENAMED: &str = "not-renamed";
pub const UNFINISHED_NAME: &str = "unfinished-name";
pub const UNDECIDED_MATCH: &str = "undecided-match";
pub const NOSCRIPT_MATCH: &str = "noscript-match";
pub const UNREAD_MARKUP: &str = "unread-markup";
pub const NOT_MENDABLE: &str = "not-mendable";
pub const PASSED_OVER: &str = "passed-over";

// What a search or a rule has found.
pub const MATCH: &str = "match";
pub const FINDING: &str = "finding";
pub const REPORTED: &str = "reported";
pub const REPORTED_NAME: &str = "reported-name";
pub const WOULD_CHANGE: &str = "would-change";
pub const FAILED_TEST: &str = "failed-test";

// Warnings about the command's arguments.
pub const NO_INPUT: &str = "no-input";
pub const IDLE_SELECTOR: &str = "idle-selector";
pub const IDLE_STEP: &str = "idle-step";
pub const IDLE_LAYOUT: &str = "idle-layout";
pub const NO_BROWSER: &str = "no-browser";

// Warnings about a page.
pub const GUESSED_SYNTAX: &str = "guessed-syntax";
pub const NEVER_CLOSED: &str = "never-closed";
pub const UNSUPPORTED_ENCODING: &str = "unsupported-encoding";
pub const WRONG_ENCODING: &str = "wrong-encoding";
pub const LOSSY_ENCODING: &str = "lossy-encoding";
pub const GUESSED_ENCODING: &str = "guessed-encoding";
pub const INVALID_BYTES: &str = "invalid-bytes";
pub const STALE_CHARSET: &str = "stale-charset";
pub const UNREAD_STYLE_SHEET: &str = "unread-style-sheet";

// Warnings about an edit of a template.
pub const KEPT_BINDING: &str = "kept-binding";
pub const HIDDEN_SPREAD: &str = "hidden-spread";
pub const CLASS_VARIABLE: &str = "class-variable";
pub const LOST_KEY: &str = "lost-key";
pub const PARTIAL_READ: &str = "partial-read";
pub const CHANGED_MESSAGE: &str = "changed-message";

// Warnings about data, and about filling a template with it.
pub const SKIPPED_FOLDER: &str = "skipped-folder";
pub const GUESSED_SEPARATOR: &str = "guessed-separator";
pub const GUESSED_HEADER: &str = "guessed-header";
pub const DOUBTFUL_ROW: &str = "doubtful-row";
pub const UNREAD_FRONT_MATTER: &str = "unread-front-matter";
pub const BROKEN_REFERENCE: &str = "broken-reference";
pub const BANNED_CHARACTER: &str = "banned-character";
pub const UNSAFE_URL: &str = "unsafe-url";
pub const UNUSED_CONTENT: &str = "unused-content";

// Refusals.
pub const REFUSED_EDIT: &str = "refused-edit";
pub const REFUSED_CHANGED_CODE: &str = "refused-changed-code";
pub const REFUSED_CUT_BLOCK: &str = "refused-cut-block";
pub const REFUSED_TORN_TAG: &str = "refused-torn-tag";
pub const REFUSED_SHARED_END_TAG: &str = "refused-shared-end-tag";
pub const REFUSED_MISSING_END_TAG: &str = "refused-missing-end-tag";
pub const REFUSED_BROKEN_CHAIN: &str = "refused-broken-chain";
pub const REFUSED_EMPTY_EXPRESSION: &str = "refused-empty-expression";
pub const REFUSED_DATA_AS_CODE: &str = "refused-data-as-code";
pub const REFUSED_BINDING: &str = "refused-binding";
pub const REFUSED_EXPRESSION: &str = "refused-expression";
pub const REFUSED_DIRECTIVE: &str = "refused-directive";
pub const REFUSED_PLACEMENT: &str = "refused-placement";
pub const REFUSED_PARTIAL_READ: &str = "refused-partial-read";
pub const REFUSED_IGNORED: &str = "refused-ignored";
pub const REFUSED_MISREAD: &str = "refused-misread";

// Other errors.
pub const HANDLER_FAILED: &str = "handler-failed";
pub const BAD_SELECTOR: &str = "bad-selector";
pub const BAD_ENCODING: &str = "bad-encoding";
pub const OVER_LIMIT: &str = "over-limit";
pub const BAD_TEMPLATE: &str = "bad-template";
pub const BAD_DATA: &str = "bad-data";
pub const BAD_RULES: &str = "bad-rules";
pub const BAD_MODULE: &str = "bad-module";
pub const IO_FAILED: &str = "io-failed";
pub const BAD_ARGUMENT: &str = "bad-argument";
pub const COMMAND_FAILED: &str = "command-failed";

/// The code of an error that has no more exact one.
pub fn of_kind(kind: ErrorKind) -> &'static str {
    match kind {
        ErrorKind::Handler => HANDLER_FAILED,
        ErrorKind::Edit => REFUSED_EDIT,
        ErrorKind::Selector => BAD_SELECTOR,
        ErrorKind::Encoding => BAD_ENCODING,
        ErrorKind::Limit => OVER_LIMIT,
        ErrorKind::Template => BAD_TEMPLATE,
        ErrorKind::Data => BAD_DATA,
        ErrorKind::Plugin => BAD_MODULE,
        ErrorKind::Io => IO_FAILED,
        ErrorKind::Argument => BAD_ARGUMENT,
    }
}
