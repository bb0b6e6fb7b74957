//! The rows of PHP, and of Blade, which compiles to it.

use super::anywhere;
use crate::syntax::template::language::End::{At, OutsideOrLast};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, End, Fence, Keywords, Language, NamedBlocks};
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};

const PHP_OUTPUT: Fence = anywhere("<?=", OutsideOrLast("?>"), Output);
const PHP_STATEMENT: Fence = anywhere("<?", OutsideOrLast("?>"), Statement);

pub static PHP: Language = Language {
    name: "php",
    endings: &[".php", ".phtml", ".ctp"],
    signs: &["<?php", "<?=", "<? "],
    fences: &[PHP_OUTPUT, PHP_STATEMENT],
    script: &Script::PHP,
    blocks: Blocks::Program(
        &Keywords::new(
            &[
                ("if", "endif"),
                ("foreach", "endforeach"),
                ("for", "endfor"),
                ("while", "endwhile"),
                ("switch", "endswitch"),
            ],
            &["else", "elseif", "case", "default"],
        )
        .needing_colon(),
    ),
    eats_line_end: true,
    dialect: &dialects::PHP,
    meaning: &meanings::SERVED,
    ..Language::PLAIN
}
.finished();

pub static BLADE: Language = Language {
    name: "blade",
    endings: &[".blade.php"],
    signs: &[
        "{{--",
        "{!!",
        "@endif",
        "@endfor",
        "@endforeach",
        "@endforelse",
        "@endsection",
        "@endphp",
        "@extends(",
        "@include(",
        "@yield(",
        "@csrf",
    ],
    fences: &[
        anywhere("{{--", At("--}}"), Comment),
        anywhere("{{{", At("}}}"), Output),
        anywhere("{{", At("}}"), Output),
        anywhere("{!!", At("!!}"), Output),
        anywhere("@{{", At("}}"), Output),
        anywhere("@{!!", At("!!}"), Output),
        anywhere("@", End::Directive, Statement),
        PHP_OUTPUT,
        PHP_STATEMENT,
    ],
    script: &Script::PHP,
    blocks: Blocks::Named(&NamedBlocks {
        dividers: &[
            "else",
            "elseif",
            "elsecan",
            "elsecannot",
            "elsecanany",
            "elseauth",
            "elseguest",
            "empty",
            "case",
            "default",
        ],
        families: &[&[
            "if",
            "unless",
            "isset",
            "empty",
            "hasSection",
            "sectionMissing",
            "auth",
            "guest",
            "can",
            "cannot",
            "canany",
            "env",
            "production",
        ]],
        closers: &[
            ("stop", "section"),
            ("show", "section"),
            ("append", "section"),
            ("overwrite", "section"),
        ],
        inline_with: &[("section", b','), ("push", b','), ("prepend", b',')],
    }),
    opaque_blocks: &["php"],
    verbatim_blocks: &["verbatim"],
    keep_space: &["markdown", "component", "lang", "x-mail:", "x-markdown"],
    naming_blocks: &["section", "push", "prepend"],
    short_end_tags: &["x-slot"],
    dialect: &dialects::PHP,
    meaning: &meanings::BLADE,
    trims_content_of_components: true,
    eats_line_end: true,
    ..Language::PLAIN
}
.finished();
