//! The rows of the languages whose code is mostly in attributes.

use super::only;
use crate::syntax::template::language::End::{At, BeforeTag};
use crate::syntax::template::language::Language;
use crate::syntax::template::language::Role::{Comment, Output};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::places::Places;
use crate::syntax::template::{dialects, meanings};

/// Where Thymeleaf looks for inline expressions.
const INLINE: Places = Places::TEXT.union(Places::RAW);

pub static THYMELEAF: Language = Language {
    name: "thymeleaf",
    marks: &[
        Mark::attribute("xmlns:th"),
        Mark::attribute("th:NAME"),
        Mark::anywhere("th:block"),
        // Pages have other `data-th-*` attributes of their own.
        Mark::attribute("data-th-action ="),
        Mark::attribute("data-th-attr ="),
        Mark::attribute("data-th-case ="),
        Mark::attribute("data-th-class ="),
        Mark::attribute("data-th-classappend ="),
        Mark::attribute("data-th-each ="),
        Mark::attribute("data-th-field ="),
        Mark::attribute("data-th-fragment ="),
        Mark::attribute("data-th-href ="),
        Mark::attribute("data-th-if ="),
        Mark::attribute("data-th-include ="),
        Mark::attribute("data-th-insert ="),
        Mark::attribute("data-th-object ="),
        Mark::attribute("data-th-replace ="),
        Mark::attribute("data-th-src ="),
        Mark::attribute("data-th-switch ="),
        Mark::attribute("data-th-text ="),
        Mark::attribute("data-th-unless ="),
        Mark::attribute("data-th-utext ="),
        Mark::attribute("data-th-value ="),
        Mark::attribute("data-th-with ="),
    ],
    fences: &[
        // This is also the comment `<!--/*/ … /*/-->`, whose content only the engine sees.
        only(Places::TEXT, "<!--/*", At("*/-->"), Comment),
        only(INLINE, "[[", BeforeTag("]]"), Output),
        only(INLINE, "[(", BeforeTag(")]"), Output),
        // This is no code of Thymeleaf's, but of a script that runs on the page that it makes.
        only(
            Places::TEXT.union(Places::VALUE),
            "{{",
            BeforeTag("}}"),
            Output,
        ),
    ],
    has_control_tags: true,
    dialect: &dialects::THYMELEAF,
    meaning: &meanings::THYMELEAF,
    ..Language::PLAIN
}
.finished();
