//! Tidying the attributes of an edited tag, by comparing it with the input's.

use super::code::can_shift;
use super::lines::last_margin;
use super::stream::is_original;
use crate::dom::{Dom, NodeId};
use crate::handler::Result;
use crate::syntax::html::tag::{Attribute, Quoting};
use crate::syntax::patch::{self, Patch};
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::{is_blank, leading_space};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::ops::Range;

pub fn tidy_attributes(dom: &mut Dom, input: &Dom) -> Result {
    let is_edited = |&id: &NodeId| is_original(dom, input, id) && dom[id].span != input[id].span;
    let edited: Vec<_> = dom
        .nodes()
        .elements(NodeId::ROOT)
        .filter(is_edited)
        .collect();
    for id in edited {
        let syntax = dom.syntax_of(id);
        let old = TagLayout::of_any(syntax, input.spelled(id));
        let new = TagLayout::of_any(syntax, dom.spelled(id));
        let mut patches = patches_for(&old, &new);
        if !patches.is_empty() {
            patch::settle(&mut patches);
            dom.swap_source(id, &patch::patched(new.tag, &patches), &[])?;
        }
    }
    Ok(())
}

/// The stretches of an element's start tag whose lines are indented with it.
pub fn shiftable(dom: &Dom, id: NodeId) -> Vec<Range<usize>> {
    let layout = TagLayout::of_any(dom.syntax_of(id), dom.spelled(id));
    let mut stretches = separators(&layout);
    for code in &layout.codes {
        if can_shift(dom, id, &layout.tag[code.range.clone()]) {
            stretches.push(code.range.clone());
        }
    }
    stretches
}

/// The stretches of a start tag that are in no attribute and no code.
fn separators(layout: &TagLayout) -> Vec<Range<usize>> {
    let tag = layout.tag;
    let attributes = layout.attributes.iter().map(|own| own.start()..own.end);
    let mut filled: Vec<_> = attributes
        .chain(layout.codes.iter().map(|code| code.range.clone()))
        .collect();
    filled.sort_by_key(|range| range.start);
    let mut separators = Vec::new();
    let mut start = layout.name_end;
    for range in filled
        .into_iter()
        .chain(std::iter::once(tag.len()..tag.len()))
    {
        separators.push(start..range.start.max(start));
        start = start.max(range.end);
    }
    separators
}

fn patches_for(old: &TagLayout, new: &TagLayout) -> Vec<Patch> {
    let style = Style::of(old);
    let mut patches = Vec::new();
    // The index of the old attribute after the last one that is kept.
    let mut next_old = 0;
    for (attribute, old_index) in new.attributes.iter().zip(counterparts(old, new)) {
        let was = old_index.map(|index| &old.attributes[index]);
        if style.quote == b'\'' && !was.is_some_and(|was| matches!(was.quoting, Quoting::Quoted(_)))
        {
            patches.extend(single_quoted(new, attribute));
        }
        if let Some(was) = was.filter(|was| was.is_named(old.tag, "class")) {
            patches.extend(before_last_break(
                &old.tag[was.value.clone()],
                new,
                attribute,
            ));
        }
        let lead = match old_index {
            None => style.line_lead,
            Some(index) => {
                let removed = old.attributes.get(next_old..index).unwrap_or_default();
                next_old = index + 1;
                lead_after_removal(old, removed, new, attribute)
            }
        };
        if let Some(lead) = lead.filter(|_| is_blank(lead_of(new, attribute))) {
            patches.push(Patch::new(attribute.lead..attribute.start(), lead));
        }
    }
    // Nothing is left for `<img⏎··src=a⏎/>` to take several lines for.
    let rest = &new.tag[new.name_end..];
    let space_len = leading_space(rest);
    if new.end == new.name_end && old.end > old.name_end && rest[..space_len].contains('\n') {
        let space = if rest[space_len..].starts_with('/') {
            " "
        } else {
            ""
        };
        patches.push(Patch::new(new.name_end..new.name_end + space_len, space));
    }
    patches
}

/// How a tag of the input writes its attributes.
struct Style<'a> {
    quote: u8,
    /// The line break and the indentation before each attribute, if they have lines of their own.
    line_lead: Option<&'a str>,
}

impl<'a> Style<'a> {
    fn of(layout: &TagLayout<'a>) -> Self {
        let count = |quote: u8| {
            // A value that holds the other quote had no choice.
            let is_free_choice = |attribute: &&Attribute| {
                attribute.quoting == Quoting::Quoted(quote)
                    && !layout.tag[attribute.value.clone()].contains(['"', '\''])
            };
            layout.attributes.iter().filter(is_free_choice).count()
        };
        let quote = if count(b'\'') > count(b'"') {
            b'\''
        } else {
            b'"'
        };

        // The first attribute may share the tag's line, and one in a block may share the block's.
        let shares_line = |pair: &[Attribute]| {
            pair[1].lead == pair[0].end && !lead_of(layout, &pair[1]).contains('\n')
        };
        let mut line_lead = None;
        if !layout.attributes.windows(2).any(shares_line) {
            let attributes = layout.attributes.iter().map(Attribute::start);
            let starts =
                attributes.chain(layout.codes_outside_values().map(|code| code.range.start));
            let leads = starts.filter_map(|start| line_break_before(layout.tag, start));
            line_lead = leads.min_by_key(|lead| lead.len());
        }
        Self { quote, line_lead }
    }
}

/// The line break and the indentation just before `at`, if a line starts there.
fn line_break_before(tag: &str, at: usize) -> Option<&str> {
    let space = &tag[tag[..at].trim_ascii_end().len()..at];
    let before_margin = &space[..space.len() - last_margin(space)?.len()];
    let break_len = if before_margin.ends_with("\r\n") {
        2
    } else {
        1
    };
    Some(&space[before_margin.len() - break_len..])
}

fn lead_of<'a>(layout: &TagLayout<'a>, attribute: &Attribute) -> &'a str {
    &layout.tag[attribute.lead..attribute.start()]
}

/// For each attribute of `new`, the index of the one of `old` that it is. One that was renamed is
/// known by its value, and by its place among the others.
fn counterparts(old: &TagLayout, new: &TagLayout) -> Vec<Option<usize>> {
    let mut by_name: FxHashMap<&str, VecDeque<usize>> = FxHashMap::default();
    for (index, name) in old.names().enumerate() {
        by_name.entry(name).or_default().push_back(index);
    }
    let mut counterparts: Vec<_> = new
        .names()
        .map(|name| by_name.get_mut(name)?.pop_front())
        .collect();
    let mut is_gone = vec![true; old.attributes.len()];
    for &index in counterparts.iter().flatten() {
        is_gone[index] = false;
    }
    let mut next_old = 0;
    for (attribute, counterpart) in new.attributes.iter().zip(&mut counterparts) {
        if counterpart.is_none()
            && let Some(was) = old.attributes.get(next_old).filter(|_| is_gone[next_old])
            && old.tag[was.name.end..was.end] == new.tag[attribute.name.end..attribute.end]
        {
            *counterpart = Some(next_old);
        }
        next_old = counterpart.map_or(next_old, |index| index + 1);
    }
    counterparts
}

/// The white space for an attribute that follows some that were `removed`, if it needs another.
/// An attribute takes the place of the one that started its line, or the tag's.
fn lead_after_removal<'a>(
    old: &TagLayout<'a>,
    removed: &[Attribute],
    new: &TagLayout,
    attribute: &Attribute,
) -> Option<&'a str> {
    let first = removed.first()?;
    let mut leads = removed.iter().map(|gone| lead_of(old, gone));
    if first.lead == old.name_end && attribute.lead == new.name_end {
        return leads
            .next()
            .filter(|lead| !lead.is_empty() && is_blank(lead));
    }
    let has_line = lead_of(new, attribute).contains('\n');
    let follows_attribute = new
        .attributes
        .binary_search_by_key(&attribute.lead, |own| own.end)
        .is_ok();
    leads
        .rfind(|lead| lead.contains('\n') && is_blank(lead))
        .filter(|_| !has_line && follows_attribute)
}

/// The patch for classes that were added to a list whose closing quote starts a line. They go
/// before that line, and on one of their own if the last class has its own.
fn before_last_break(old_list: &str, layout: &TagLayout, attribute: &Attribute) -> Option<Patch> {
    let added = layout.tag[attribute.value.clone()].strip_prefix(old_list)?;
    let classes = old_list.trim_ascii_end();
    let ending = &old_list[classes.len()..];
    if is_blank(added) || !ending.contains('\n') {
        return None;
    }
    let last_start = classes
        .trim_end_matches(|c: char| !c.is_ascii_whitespace())
        .len();
    let lead = line_break_before(classes, last_start).unwrap_or(" ");
    let range = attribute.value.start + classes.len()..attribute.value.end;
    Some(Patch::new(
        range,
        [lead, added.trim_ascii(), ending].concat(),
    ))
}

/// The patch that puts a value in single quotes, unless it has one of those, or code with any quote.
fn single_quoted(layout: &TagLayout, attribute: &Attribute) -> Option<Patch> {
    let value = &layout.tag[attribute.value.clone()];
    if attribute.quoting != Quoting::Quoted(b'"') || value.contains(['\'', '"']) {
        return None;
    }
    let with_quotes = attribute.value.start - 1..attribute.end;
    Some(Patch::new(with_quotes, format!("'{value}'")))
}
