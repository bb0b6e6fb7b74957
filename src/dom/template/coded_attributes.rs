//! Attributes in a template or in XML: in several branches, and with code in their values.
//!
//! Each edited tag is read again, and the edit is refused unless it has just the code it should.

use super::coded_text;
use super::structure::Hazard;
use crate::diagnostic::{codes, refusal};
use crate::dom::edit::validity::{Strictness, check_attribute_name, check_text};
use crate::dom::xml_rules;
use crate::dom::{Dom, Flags, NodeId};
use crate::handler::Result;
use crate::handler::mask;
use crate::handler::mask::{ABSENT, Mark, SEPARATOR};
use crate::syntax::template::at_sign;
use crate::syntax::template::blocks::{Duty, Part};

use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attribute, fold_name};
use crate::syntax::template::literal::{Author, Stretch, stretches};
use crate::syntax::template::places::Places;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::tag_rewrite::{New, NewTag, is_lone_code};
use crate::syntax::xml;
use std::borrow::Cow;

/// The characters that the source of a literal stands for. An expression has no references.
fn literal_text<'a>(layout: &TagLayout, attribute: &Attribute, source: &'a str) -> Cow<'a, str> {
    let is_binding = layout
        .syntax
        .language
        .is_binding(&layout.tag[attribute.name.clone()]);
    decode(
        source,
        if is_binding {
            Within::Raw
        } else {
            Within::Attribute
        },
    )
}

fn shown_value<'a>(layout: &TagLayout<'a>, attribute: &Attribute) -> Cow<'a, str> {
    let shown = |stretch| match stretch {
        Stretch::Literal(source) => literal_text(layout, attribute, source),
        Stretch::Code(code) => code.into(),
    };
    layout
        .value(attribute)
        .into_iter()
        .map(shown)
        .reduce(|all, more| all + more)
        .unwrap_or_default()
}

/// Each piece of code in a value, with its mark and the start of its block.
fn marks<'a>(
    layout: &TagLayout<'a>,
    attribute: &Attribute,
    parts: &[Part],
) -> Vec<(char, &'a str, Option<u32>)> {
    let codes = layout.codes_in(attribute.value.clone()).iter().enumerate();
    let marked = codes.map(|(number, (code, _))| {
        let start = code.range.start as u32;
        let part = parts
            .get(parts.partition_point(|part| part.holder < start))
            .filter(|part| part.holder == start);
        let mark = match part.map(|part| part.duty) {
            None => Mark::Output,
            Some(Duty::Open) => Mark::Open,
            Some(Duty::Divide(_)) => Mark::Divide,
            Some(Duty::Close) => Mark::Close,
        };
        (
            mark.character(number),
            &layout.tag[code.range.clone()],
            part.map(|part| part.first),
        )
    });
    marked.collect()
}

fn layout(dom: &Dom, id: NodeId) -> TagLayout<'_> {
    TagLayout::of(dom.page.syntax, dom.tag(id))
}

/// Whether the attribute is surely not in the tag, which is quicker to tell than where it is.
fn lacks_word(dom: &Dom, id: NodeId, name: &str) -> bool {
    !name.is_empty()
        && !dom
            .tag(id)
            .as_bytes()
            .windows(name.len())
            .any(|word| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// The value in each branch, with its code as it is written.
pub fn values_in_branches<'d>(dom: &'d Dom, id: NodeId, name: &str) -> Vec<Cow<'d, str>> {
    if lacks_word(dom, id, name) {
        return Vec::new();
    }
    let layout = layout(dom, id);
    layout
        .named(name)
        .map(|attribute| shown_value(&layout, attribute))
        .collect()
}

/// With `shows_code`, code among the attributes is listed too, as a name with no value.
pub fn attrs(dom: &Dom, id: NodeId, shows_code: bool) -> Vec<(Cow<'_, str>, Cow<'_, str>)> {
    let (layout, node, syntax) = (layout(dom, id), &dom.nodes[id], dom.page.syntax);
    let (mut all, mut seen, mut at) = (Vec::new(), std::collections::HashSet::new(), 0);
    let codes_in = |range| {
        let codes = layout.codes_in(range).iter().filter(move |_| shows_code);
        codes.map(|(code, _)| (layout.tag[code.range.clone()].into(), "".into()))
    };
    for attribute in &layout.attributes {
        all.extend(codes_in(
            at..attribute.name.start.min(attribute.value.start),
        ));
        let name = &layout.tag[attribute.name.clone()];
        let keeps_case = syntax.is_xml
            || syntax.language.has_components
            || syntax.language.is_binding(name)
            || !layout.codes_in(attribute.name.clone()).is_empty();
        let name = if keeps_case {
            name.into()
        } else {
            crate::dom::html::foreign::attribute_name(node.namespace, fold_name(name))
        };
        if seen.insert(name.clone()) {
            all.push((name, shown_value(&layout, attribute)));
        }
        at = attribute.end;
    }
    all.extend(codes_in(at..layout.tag.len()));
    all
}

/// The values in the form that [`mask`] describes.
pub(in crate::dom) fn masked_values<'d>(dom: &'d Dom, id: NodeId, name: &str) -> Cow<'d, str> {
    if lacks_word(dom, id, name) {
        return ABSENT.into();
    }
    let (layout, mut masked) = (layout(dom, id), String::new());
    let parts = layout.parts();
    for attribute in layout.named(name) {
        let mut marks = marks(&layout, attribute, &parts).into_iter();
        for stretch in layout.value(attribute) {
            match stretch {
                Stretch::Literal(source) => {
                    masked.push_str(&literal_text(&layout, attribute, source))
                }
                Stretch::Code(_) => masked.extend(marks.next().map(|(mark, ..)| mark)),
            }
        }
        masked.push(SEPARATOR);
    }
    if layout.always_has(name, &parts) {
        masked.pop();
    } else {
        masked.push_str(ABSENT);
    }
    masked.into()
}

pub(in crate::dom) fn set_masked_values(
    dom: &mut Dom,
    id: NodeId,
    name: &str,
    masked: &str,
) -> Result {
    let (old, tag) = (
        masked_values(dom, id, name).into_owned(),
        tag_to_edit(dom, id),
    );
    let layout = TagLayout::of(dom.page.syntax, &tag);
    let (parts, mut written) = (layout.parts(), layout.named(name));
    if masked.matches(SEPARATOR).count() != old.matches(SEPARATOR).count() {
        check_text(masked)?;
        return Err(refusal(
            codes::REFUSED_EDIT,
            "it does not give a value for each branch",
        ));
    }
    let news = masked
        .split(SEPARATOR)
        .zip(old.split(SEPARATOR))
        .map(|(value, old)| {
            let attribute = written.next();
            Ok(match value {
                _ if value == old => New::Same,
                ABSENT => New::Absent,
                _ => New::Value(unmasked(dom, &layout, attribute, &parts, value)?),
            })
        });
    let news = news.collect::<Result<_>>()?;
    rewrite(dom, id, &layout, name, news)
}

/// Puts the code back. A block must keep all its parts or none, and no code may move.
fn unmasked<'a>(
    dom: &Dom,
    layout: &TagLayout<'a>,
    old: Option<&Attribute>,
    parts: &[Part],
    value: &'a str,
) -> Result<Vec<Stretch<'a>>> {
    let marks = old.map_or(Vec::new(), |old| marks(layout, old, parts));
    let (mut rest, mut dropped, mut kept, mut new) =
        (marks.iter(), Vec::new(), Vec::new(), Vec::new());
    for piece in value
        .split_inclusive(mask::is_mark)
        .chain(Some("").filter(|_| value.is_empty() || value.ends_with(mask::is_mark)))
    {
        new.extend(typed(
            dom,
            layout,
            old,
            piece.trim_end_matches(mask::is_mark),
            Places::VALUE,
        )?);
        let Some(mark) = piece
            .chars()
            .next_back()
            .filter(|&last| mask::is_mark(last))
        else {
            break;
        };
        let found = rest
            .by_ref()
            .inspect(|other| dropped.extend(other.2.filter(|_| other.0 != mark)))
            .find(|other| other.0 == mark);
        let &(_, code, block) = found.ok_or_else(|| {
            refusal(
                codes::REFUSED_CHANGED_CODE,
                "it would move or repeat code in a value",
            )
        })?;
        kept.extend(block);
        new.push(Stretch::Code(code));
    }
    dropped.extend(rest.filter_map(|other| other.2));
    if dropped.iter().any(|block| kept.contains(block)) {
        return Err(refusal(
            codes::REFUSED_CUT_BLOCK,
            "it would cut a block of code in a value in half",
        ));
    }
    Ok(new)
}

/// A new value, or a part of one, with the code that its author means.
fn typed<'v>(
    dom: &Dom,
    layout: &TagLayout,
    old: Option<&Attribute>,
    value: &'v str,
    place: Places,
) -> Result<Vec<Stretch<'v>>> {
    check_text(value)?;
    xml_rules::check_xml(dom, xml::fault_in_characters, value)?;
    let old = old.map_or(Vec::new(), |old| layout.value(old));
    Ok(stretches(layout.syntax.language, value, place, |code| {
        coded_text::author(dom, Author::User).means(code, &old)
    }))
}

pub(in crate::dom) fn set_attr(
    dom: &mut Dom,
    id: NodeId,
    name: &str,
    value: Option<&str>,
) -> Result {
    let tag = tag_to_edit(dom, id);
    let layout = TagLayout::of(dom.page.syntax, &tag);
    let new = |old: Option<&Attribute>| {
        let Some(value) = value.or(Some("").filter(|_| layout.syntax.is_xml)) else {
            return Ok(if old.is_some_and(|old| old.value.is_empty()) {
                New::Same
            } else {
                New::Bare
            });
        };
        if old.is_some_and(|old| shown_value(&layout, old) == value)
            && dom.pending.words_around_data.is_none()
        {
            return Ok(New::Same);
        }
        // Astro's `href={url}` is code only without quotes.
        let whole = layout
            .syntax
            .language
            .has_unquoted_code
            .then(|| typed(dom, &layout, old, value, Places::TAG))
            .transpose()?;
        whole
            .filter(|whole| is_lone_code(whole))
            .map_or_else(|| typed(dom, &layout, old, value, Places::VALUE), Ok)
            .map(New::Value)
    };
    // An attribute that only some branches have moves out of them, so that all have it once.
    let news = if layout.named(name).next().is_some() && layout.always_has(name, &layout.parts()) {
        layout
            .named(name)
            .map(|old| new(Some(old)))
            .collect::<Result<_>>()?
    } else {
        layout
            .named(name)
            .map(|_| Ok(New::Absent))
            .chain([new(None)])
            .collect::<Result<_>>()?
    };
    rewrite(dom, id, &layout, name, news)
}

pub(in crate::dom) fn remove_attr(dom: &mut Dom, id: NodeId, name: &str) -> Result {
    let tag = tag_to_edit(dom, id);
    let layout = TagLayout::of(dom.page.syntax, &tag);
    rewrite(
        dom,
        id,
        &layout,
        name,
        layout.named(name).map(|_| New::Absent).collect(),
    )
}

fn tag_to_edit(dom: &Dom, id: NodeId) -> String {
    match dom.tag(id) {
        "" => format!("<{}>", dom.name(id)),
        tag => tag.to_owned(),
    }
}

/// `news` has an entry for each place where the attribute is, and then perhaps one for a new place.
fn rewrite<'a>(
    dom: &mut Dom,
    id: NodeId,
    layout: &TagLayout<'a>,
    name: &'a str,
    mut news: Vec<New<'a>>,
) -> Result {
    let (tag, count) = (layout.tag, layout.named(name).count());
    let added = news
        .drain(count..)
        .next()
        .filter(|new| matches!(new, New::Bare | New::Value(_)));
    if added.is_none() && news.iter().all(|new| matches!(new, New::Same)) {
        return Ok(());
    }
    let place = place_for_new(dom, id, layout, count > 0)?;
    let mut out = NewTag::from(layout, name);
    for (old, new) in layout.named(name).zip(&news) {
        out.change(old, new);
    }
    if let Some(new) = &added {
        if place < out.copied {
            return Err(refusal(
                codes::REFUSED_MISREAD,
                "code that trims white space ends its tag",
            ));
        }
        check_new_name(dom, name, count, &mut out.codes)?;
        out.add(place, new);
    }
    out.copy_to(tag.len());
    let is_data = dom.pending.words_around_data.is_some();
    if is_data
        && layout.syntax.language.is_binding(name)
        && news
            .iter()
            .chain(&added)
            .any(|new| matches!(new, New::Value(_)))
    {
        return Err(refusal(
            codes::REFUSED_DATA_AS_CODE,
            format!("the value of `{name}` is code, which data must not become"),
        ));
    }
    if !out.reads_back() {
        return Err(refusal(
            codes::REFUSED_MISREAD,
            format!("the value of `{name}` cannot hold both that text and its code: set all of it"),
        ));
    }
    let (old, was_implied) = (dom.nodes[id].span, dom.nodes[id].has(Flags::IMPLIED));
    dom.nodes[id].span = dom.text.add(&out.text)?;
    dom.note_tag_swap(id, old, name);
    if was_implied && layout.syntax.language.has_components {
        dom.give_end_tag(id)
    } else {
        Ok(())
    }
}

/// A new attribute follows all the others, and so is outside every block.
fn place_for_new(dom: &Dom, id: NodeId, layout: &TagLayout, is_there: bool) -> Result<usize> {
    let is_torn = dom.structure.hazard(&dom.nodes[id]) == Some(Hazard::Torn);
    let only_opens = || {
        dom.structure
            .parts_of(&dom.nodes[id])
            .iter()
            .all(|part| part.duty == Duty::Open)
    };
    if is_torn && (is_there || !only_opens())
        || layout.codes.len() > 1 && layout.has_torn_value(&layout.parts())
    {
        return Err(refusal(
            codes::REFUSED_TORN_TAG,
            "a block of code starts or ends inside its tag, or inside one of its values",
        ));
    }
    // `-%}` would trim the space before the new attribute, and `</c:if>` looks like the tag's end.
    let has_ending = |endings: &[&str]| {
        endings
            .iter()
            .any(|ending| layout.tag[..layout.end].ends_with(ending))
    };
    let has_inner_tag = layout.syntax.language.has_control_tags
        && layout.codes.iter().any(|(code, value)| {
            value.is_none() && layout.tag[code.range.clone()].starts_with("</")
        });
    let goes_first =
        is_torn || has_ending(&["-%}", "-}}", "~}}", "~%}", "-#}"]) || has_inner_tag && !is_there;
    let Some((first, _)) = layout
        .codes
        .iter()
        .find(|(_, value)| value.is_none())
        .filter(|_| goes_first)
    else {
        return Ok(layout.end);
    };
    let before = layout
        .attributes
        .iter()
        .rfind(|attribute| attribute.end <= first.range.start);
    Ok(before.map_or(layout.name_end, |attribute| attribute.end))
}

/// A name may be code of the user's, as in `{{ attributes }}`.
fn check_new_name<'n>(dom: &Dom, name: &'n str, count: usize, codes: &mut Vec<&'n str>) -> Result {
    let is_meant = |code: &str| {
        !dom.page.syntax.language.is_binding(name) && !at_sign::is_open_ended(code)
            || code.contains('(')
    };
    let stretches = stretches(dom.page.syntax.language, name, Places::TAG, is_meant);
    codes.extend(stretches.iter().filter_map(Stretch::code));
    if count > 0 || stretches.len() > 1 {
        return check_text(name);
    }
    xml_rules::check_xml_name(dom, name)
        .and_then(|()| check_attribute_name(name, Strictness::Strict))
}
