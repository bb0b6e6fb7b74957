//! Masking the code in an attribute's values, and putting it back after an edit.
//!
//! A handler edits the masked text, which [`mask`] describes, as it would any other. It may drop
//! code, but the marks that it keeps must still be in order, and a block must keep all its marks or
//! none. With `⟦` and `⟧` for the marks of an `if` and its `endif`:
//!
//! ```text
//! a ⟦b⟧ c   becomes   a ⟦x⟧ c   or   a c,   but not   a ⟦b c   or   a ⟧b⟦ c
//! ```

use super::class_lists::{self, MaskedEdit};
use super::rewrite::{Plan, rewrite};
use super::values::{literal_text, new_stretches, surely_lacks};
use crate::diagnostic::{codes, refusal};
use crate::dom::edit::validity::check_text;
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::handler::mask::{self, ABSENT, Mark, SEPARATOR};
use crate::syntax::html::tag::Attribute;
use crate::syntax::template::blocks::{Duty, Part};
use crate::syntax::template::literal::Stretch;
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::Fate;
use std::borrow::Cow;

/// A piece of code in a value.
struct MaskedCode<'a> {
    /// The character that stands for it.
    mark: char,
    source: &'a str,
    /// If it is a part of a block: where that block starts, which is the same for all its parts.
    block: Option<u32>,
}

/// Each piece of code in the value of `attribute`. `parts` are those of the tag's blocks.
fn masked_codes<'a>(
    layout: &TagLayout<'a>,
    attribute: &Attribute,
    parts: &[Part],
) -> Vec<MaskedCode<'a>> {
    let codes = layout.codes_in(attribute.value.clone());
    let mut masked = Vec::with_capacity(codes.len());
    for (number, code) in codes.iter().enumerate() {
        let part = first_part_held_at(parts, code.range.start as u32);
        let mark = match part.map(|part| part.duty) {
            None => Mark::Output,
            Some(Duty::Open) => Mark::Open,
            Some(Duty::Divide { .. }) => Mark::Divide,
            Some(Duty::Close) => Mark::Close,
        };
        masked.push(MaskedCode {
            mark: mark.character(number),
            source: layout.source_of(code),
            block: part.map(|part| part.opener_holder),
        });
    }
    masked
}

fn first_part_held_at(parts: &[Part], start: u32) -> Option<&Part> {
    let part = parts.get(parts.partition_point(|part| part.holder < start))?;
    (part.holder == start).then_some(part)
}

/// The masked value of each occurrence, and then [`ABSENT`] if some way through the tag has none.
pub fn values<'d>(dom: &'d Dom, id: NodeId, name: &str) -> Cow<'d, str> {
    if surely_lacks(dom, id, name) {
        return ABSENT.into();
    }
    let layout = dom.tag_layout(id);
    values_in(&layout, &layout.parts(), name).into()
}

/// [`values`], for a tag that has been taken apart. `parts` are those of its blocks.
fn values_in(layout: &TagLayout, parts: &[Part], name: &str) -> String {
    let mut masked = String::new();
    for attribute in layout.named(name) {
        let mut codes = masked_codes(layout, attribute, parts).into_iter();
        for stretch in layout.value(attribute) {
            match stretch {
                Stretch::Literal(source) => {
                    masked.push_str(&literal_text(layout, attribute, source));
                }
                Stretch::Code(_) => masked.extend(codes.next().map(|code| code.mark)),
            }
        }
        masked.push(SEPARATOR);
    }
    if TagLayout::always_has(layout.named(name), parts) {
        masked.pop();
    } else {
        masked.push_str(ABSENT);
    }
    masked
}

/// Gives each occurrence of the attribute its value from `masked`, which is an edit of what
/// [`values`] gave: the values in the same order, with a [`SEPARATOR`] between them. A value that
/// has become [`ABSENT`] removes its occurrence, and one that was `ABSENT` and is no longer adds
/// one.
pub fn set_values(dom: &mut Dom, id: NodeId, name: &str, masked: &str) -> Result {
    let tag = dom.tag_or_implied(id).into_owned();
    let layout = TagLayout::of(dom.syntax_of(id), &tag);
    let parts = layout.parts();
    let old_masked = if surely_lacks(dom, id, name) {
        ABSENT.to_owned()
    } else {
        values_in(&layout, &parts, name)
    };
    if masked.matches(SEPARATOR).count() != old_masked.matches(SEPARATOR).count() {
        // The separator is NUL. If the user has typed one, that is the better thing to tell them.
        check_text(masked)?;
        let fault = "it does not give a value for each branch";
        return Err(refusal(codes::REFUSED_EDIT, fault));
    }
    let edit = MaskedEdit {
        name,
        old: &old_masked,
        new: masked,
    };
    if let Some(outcome) = class_lists::divert(dom, id, &layout, &edit) {
        return outcome;
    }
    let mut plan = Plan::default();
    let mut occurrences = layout.named(name);
    for (value, old_value) in masked.split(SEPARATOR).zip(old_masked.split(SEPARATOR)) {
        let old = occurrences.next();
        let fate = if value == old_value {
            Fate::Same
        } else if value == ABSENT {
            Fate::Absent
        } else {
            Fate::Value(unmasked(dom, &layout, old, &parts, value)?)
        };
        // The value after those of the occurrences is for the branches that lack the attribute.
        // There are more than that only if the source itself has a NUL in a value.
        if let Some(old) = old {
            plan.change(old.clone(), fate);
        } else if plan.added.is_none() {
            plan.added = Some(fate);
        }
    }
    rewrite(dom, id, &layout, name, plan)
}

/// The stretches of a new masked `value`, with the code of the value of `old` put back for its
/// marks.
fn unmasked<'a>(
    dom: &Dom,
    layout: &TagLayout<'a>,
    old: Option<&Attribute>,
    parts: &[Part],
    value: &'a str,
) -> Result<Vec<Stretch<'a>>> {
    let old_codes = old.map_or(Vec::new(), |old| masked_codes(layout, old, parts));
    let mut restorer = Restorer::new(old_codes);
    let mut stretches = Vec::new();
    // The text between marks can have code of its own, which the user has typed.
    let stretches_of = |text| new_stretches(dom, layout, old, text, Places::VALUE);
    let mut text_start = 0;
    for (at, character) in value.char_indices() {
        if mask::is_mark(character) {
            stretches.extend(stretches_of(&value[text_start..at])?);
            stretches.push(Stretch::Code(restorer.code_for(character)?));
            text_start = at + character.len_utf8();
        }
    }
    stretches.extend(stretches_of(&value[text_start..])?);
    restorer.finish()?;
    Ok(stretches)
}

/// Hands out the code of an old value, for the marks of a new one in turn.
struct Restorer<'a> {
    remaining: std::vec::IntoIter<MaskedCode<'a>>,
    /// The blocks that the new value has a part of.
    kept_blocks: Vec<u32>,
    /// The blocks that the new value lacks a part of.
    dropped_blocks: Vec<u32>,
}

impl<'a> Restorer<'a> {
    fn new(codes: Vec<MaskedCode<'a>>) -> Self {
        Self {
            remaining: codes.into_iter(),
            kept_blocks: Vec::new(),
            dropped_blocks: Vec::new(),
        }
    }

    /// The code that `mark` stands for. The new value has dropped any code that is passed on the
    /// way to it, so a mark that is repeated or out of order is not found.
    fn code_for(&mut self, mark: char) -> Result<&'a str> {
        for code in self.remaining.by_ref() {
            if code.mark == mark {
                self.kept_blocks.extend(code.block);
                return Ok(code.source);
            }
            self.dropped_blocks.extend(code.block);
        }
        let fault = "it would move or repeat code in a value";
        Err(refusal(codes::REFUSED_CHANGED_CODE, fault))
    }

    /// The code that is left has been dropped too. No block may be both kept and dropped.
    fn finish(mut self) -> Result {
        for code in self.remaining {
            self.dropped_blocks.extend(code.block);
        }
        let is_kept = |block: &u32| self.kept_blocks.contains(block);
        if self.dropped_blocks.iter().any(is_kept) {
            let fault = "it would cut a block of code in a value in half";
            return Err(refusal(codes::REFUSED_CUT_BLOCK, fault));
        }
        Ok(())
    }
}
