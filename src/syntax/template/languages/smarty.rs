//! The row of Smarty, whose code is in single braces.

use super::anywhere;
use crate::syntax::template::language::End::{At, Outside, Tight};
use crate::syntax::template::language::Role::{Comment, Output, Statement};
use crate::syntax::template::language::{Blocks, Language, NamedBlocks};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::script::Script;
use crate::syntax::template::{dialects, meanings};

pub static SMARTY: Language = Language {
    name: "smarty",
    endings: &[".smarty"],
    sure_marks: &[
        Mark::anywhere("{if $"),
        Mark::anywhere("{if !$"),
        Mark::anywhere("{if !empty("),
        Mark::anywhere("{if !isset("),
        Mark::anywhere("{if ( $"),
        Mark::anywhere("{if not $"),
        Mark::anywhere("{if isset("),
        Mark::anywhere("{if empty("),
        Mark::anywhere("{foreach $"),
        Mark::anywhere("{foreach from="),
        Mark::anywhere("{foreach item="),
        Mark::anywhere("{foreach name="),
        Mark::anywhere("{include file="),
        Mark::anywhere("{extends file="),
        Mark::anywhere("{block name="),
        Mark::anywhere("{assign var="),
    ],
    hinted_endings: &[".tpl", ".tmpl", ".inc"],
    hints: &[
        Mark::anywhere("{$NAME"),
        Mark::anywhere("{*"),
        Mark::anywhere("{#NAME#}"),
        Mark::anywhere("{'...'|"),
        Mark::anywhere("{\"...\"|"),
        Mark::anywhere("{/NAME}"),
        Mark::anywhere("{NAME NAME="),
        Mark::anywhere("{include '"),
        Mark::anywhere("{include \""),
        Mark::anywhere("{extends '"),
        Mark::anywhere("{extends \""),
    ],
    fences: &[
        anywhere("{*", At("*}"), Comment),
        anywhere("{$", Outside("}"), Output),
        anywhere("{", Tight("}"), Statement),
    ],
    script: &Script::STRINGS,
    blocks: Blocks::Slashed(&NamedBlocks {
        dividers: &["else", "elseif", "foreachelse", "forelse", "sectionelse"],
        families: &[],
        closers: &[],
        inline_with: &[],
    }),
    opaque_blocks: &["php"],
    verbatim_blocks: &["literal"],
    keep_space: &["capture", "strip", "textformat", "t", "ts"],
    naming_blocks: &["block", "capture"],
    eats_line_end: true,
    dialect: &dialects::SMARTY,
    meaning: &meanings::SMARTY,
    ..Language::PLAIN
}
.finished();
