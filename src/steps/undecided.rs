//! Telling of the elements that a selector does not match, though it may in the rendered page.

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Dom, Kind, Name, NodeId, Spelling};
use crate::handler::Result;
use crate::read;
use crate::select::{Memo, Selector};
use rustc_hash::FxHashSet;
use std::cell::LazyCell;
use std::ops::Range;

/// The page's elements that match, for a handler. What may match besides is told.
pub fn targets(dom: &mut Dom, selector: &Selector) -> Result<Vec<NodeId>> {
    tell(dom, selector, &[NodeId::ROOT]);
    selector.targets(dom)
}

/// Notes each element within `scopes` for which code decides whether `selector` matches, and each
/// match in a `<noscript>` that was read as text.
pub fn tell(dom: &mut Dom, selector: &Selector, scopes: &[NodeId]) {
    // A rule's selector may be long, and its reader knows the rule by its id.
    let is_of_rule = dom.is_running_rule();
    let subject = LazyCell::new(|| {
        if is_of_rule {
            "the rule".to_owned()
        } else {
            format!("`{selector}`")
        }
    });
    for id in selector.undecided(dom, scopes) {
        if dom.is_ignored(id) {
            continue;
        }
        let message = format!(
            "code decides whether {} matches this <{}>",
            *subject,
            dom.name(id)
        );
        dom.warn(Diagnostic::note(codes::UNDECIDED_MATCH, message).located(dom.location(id)));
    }
    if !dom.page().options.scripting || dom.page().syntax.is_xml {
        return;
    }
    let scopes = LazyCell::new(|| scopes.iter().collect::<FxHashSet<_>>());
    let is_in_scope = |&id: &NodeId| dom.nodes().lineage(id).any(|outer| scopes.contains(&outer));
    let mut hidden = Vec::new();
    for noscript in dom.nodes().named(|name| name == Name::NOSCRIPT) {
        if let Some(content) = hidden_markup(dom, noscript, selector)
            && is_in_scope(&noscript)
            && !dom.is_ignored(noscript)
        {
            hidden.extend(matches_in(dom, noscript, content, selector));
        }
    }
    for tag in hidden {
        let message = format!(
            "{} matches this, but a <noscript> is read as text: use `ReadOptions::scripting(false)`",
            *subject
        );
        dom.warn(Diagnostic::note(codes::NOSCRIPT_MATCH, message).located(dom.location_of(tag)));
    }
}

/// Where the input has the content of a `<noscript>`, if that is text in which `selector` could
/// find a tag.
fn hidden_markup(dom: &Dom, noscript: NodeId, selector: &Selector) -> Option<Range<usize>> {
    let first = &dom[dom[noscript].first?];
    let last = &dom[dom[noscript].last?];
    let is_text = matches!(first.kind, Kind::Text(Spelling::Raw) | Kind::Code);
    let text = dom.source_map();
    if !is_text || first.origin == NO_ORIGIN || text.is_added(last.span) {
        return None;
    }
    let range = first.origin as usize..last.span.end as usize;
    let content = text.source().get(range.clone())?;
    selector.could_match_in(content).then_some(range)
}

/// Where each start tag is that would match with scripting off. To read the whole page again would
/// double its cost, so only the content is read, after the start tags of its ancestors.
fn matches_in(
    dom: &Dom,
    noscript: NodeId,
    content: Range<usize>,
    selector: &Selector,
) -> Vec<Range<usize>> {
    const MOST_ANCESTORS: usize = 64;
    let ancestors: Vec<_> = dom.nodes().lineage(noscript).take(MOST_ANCESTORS).collect();
    let mut markup = String::new();
    for &id in ancestors.iter().rev().filter(|&&id| dom[id].is_element()) {
        markup.push_str(&dom.tag_or_implied(id));
    }
    let content_start = markup.len();
    markup.push_str(&dom.source_map().source()[content.clone()]);

    let options = dom.page().options.limits().scripting(false);
    let Ok(page) = read::html::page(markup, &options.exactly(dom.syntax_of(noscript))) else {
        return Vec::new();
    };
    let in_input = |id: NodeId| {
        let tag = page[id].span.range();
        let start = content.start + tag.start.checked_sub(content_start)?;
        Some(start..start + tag.len()).filter(|tag| !tag.is_empty() && tag.end <= content.end)
    };
    let matches = selector.elements(&page, NodeId::ROOT, usize::MAX, &mut Memo::default());
    matches.into_iter().filter_map(in_input).collect()
}
