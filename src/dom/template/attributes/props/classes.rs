//! A `className` that is an expression, as masked text.

use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::handler::attributes::literal_words;
use crate::handler::mask::{self, Mark};
use crate::syntax::classes::{fixed_classes, with_classes};
use crate::syntax::template::meaning::spread::last_spread;
use indexmap::IndexSet;

/// The classes that `code` always gives. A mark on each side stands for all else.
pub fn masked(dom: &Dom, code: &str) -> String {
    let fixed: IndexSet<_> = fixed_classes(code, &dom.page.options.class_functions)
        .into_iter()
        .collect();
    let mut masked = String::from(Mark::Output.character(0));
    for class in &fixed {
        masked.extend([" ", class]);
    }
    if !fixed.is_empty() {
        masked.extend([' ', Mark::Output.character(1)]);
    }
    masked
}

/// The code that has the classes of `new`, which is an edit of what [`masked`] gave for `code`.
pub fn unmasked(dom: &Dom, code: &str, new: &str) -> Result<String> {
    let old = masked(dom, code);
    let has_mark = |word: &&str| word.contains(mask::is_mark);
    let marked_words = |list: &str| -> Vec<String> {
        list.split_ascii_whitespace()
            .filter(has_mark)
            .map(str::to_owned)
            .collect()
    };
    let old_words: IndexSet<_> = literal_words(&old).collect();
    let new_words: IndexSet<_> = literal_words(new).collect();
    let removed: Vec<_> = old_words.difference(&new_words).copied().collect();
    let added: Vec<_> = new_words.difference(&old_words).copied().collect();
    if marked_words(&old) == marked_words(new)
        && (added.is_empty() || !binds_class_names(dom))
        && let Some(code) = with_classes(code, &removed, &added, &dom.page.options.class_functions)
    {
        return Ok(code);
    }
    let fault = "the class is an expression that need not give text: add to it by hand";
    Err(refusal(codes::REFUSED_EXPRESSION, fault))
}

/// Whether the file's helper looks each of its strings up in a CSS module, so that `cx("a z")` would
/// lose the class of `cx("a")`.
fn binds_class_names(dom: &Dom) -> bool {
    let known = &dom.structure.binds_class_names;
    *known.get_or_init(|| dom.text.source().contains("classnames/bind"))
}

/// Judges the new `list` of an element's classes, whatever its old value is.
pub fn check_list(dom: &mut Dom, id: NodeId, list: &str) -> Result {
    let old = dom.masked_attr(id, "class");
    let old_words: IndexSet<_> = literal_words(&old).collect();
    let added: Vec<_> = literal_words(list)
        .filter(|word| !old_words.contains(word))
        .collect();
    if added.iter().any(|word| word.starts_with('{')) {
        let fault = "in JSX, a list of classes cannot hold both text and code: set all of it";
        return Err(refusal(codes::REFUSED_EXPRESSION, fault));
    }
    let layout = dom.tag_layout(id);
    let class_start = layout.named("class").last().map_or(0, |own| own.start());
    let is_before_spread = last_spread(&layout).is_some_and(|start| start > class_start);
    if !added.is_empty() && is_before_spread {
        let message =
            "the new class is lost wherever this element's spread holds a class of its own";
        dom.warn_at(id, codes::HIDDEN_SPREAD, message);
    }
    Ok(())
}
