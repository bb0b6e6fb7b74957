//! Making edits look as if they were made by hand.
//!
//! Invariant: only white space changes, and the quotes of new attributes. White space that may show
//! is never added or taken away, and a line break never becomes a space.
//!
//! Tidying comes after all the edits, and compares their result with the input. So it is the same
//! for steps, scripts and plugins, whichever primitives they used. `stream.rs` lists the page's
//! tags, words and code with the gaps between them. `margins.rs` says how far each is indented,
//! `gaps.rs` what each gap becomes, and `showing.rs` where white space cannot show.

mod code;
mod gaps;
mod hints;
mod lines;
mod margins;
mod showing;
mod stream;
mod tags;

use super::html::repair::read_back;
use super::whitespace::css::rules::Sheet;
use super::whitespace::flow::Flows;
use super::{Form, template};
use crate::dom::{ArenaNode, Dom, Kind, Name, NodeId, Spelling};
use crate::handler::Result;
use crate::syntax::patch::{self, Patch};
use crate::syntax::template::language::FileKind;
use gaps::Rules;
use margins::{Margins, Shift};
use showing::Showing;
use std::collections::BTreeMap;
use stream::{Item, Side, Stream};

/// `sheets` are the linked style sheets, which can make white space show.
pub fn tidy(dom: &mut Dom, sheets: &[&Sheet]) -> Result {
    if !dom.is_edited() || dom.source_map().source().is_empty() {
        return Ok(());
    }
    let input = read_back(dom, dom.source_map().source())?;
    tags::tidy_attributes(dom, &input)?;
    if !dom.edits().is_restructured() || has_plaintext(dom) {
        return Ok(());
    }
    let plan = plan(dom, &input, &Flows::of(dom, sheets));
    if dom.page().syntax.language.file_kind != FileKind::Prose {
        return plan.carry_out(dom);
    }
    // Only the parser can tell what white space means in Markdown, so it has the last word.
    let mut tidied = dom.clone();
    plan.carry_out(&mut tidied)?;
    if template::page(&tidied, Form::Source).is_ok() {
        *dom = tidied;
    }
    Ok(())
}

/// A `<plaintext>` has no end, so white space anywhere after it would show.
fn has_plaintext(dom: &Dom) -> bool {
    let mut elements = dom.nodes().elements(NodeId::ROOT);
    elements.any(|id| dom[id].html_name() == Name::PLAINTEXT)
}

/// What is to change in the page.
#[derive(Default)]
struct Plan {
    /// For the source of each text or start tag.
    patches: BTreeMap<NodeId, Vec<Patch>>,
    insertions: Vec<Insertion>,
    end_tags: Vec<(NodeId, String)>,
}

/// White space that goes where the page has none.
struct Insertion {
    parent: NodeId,
    next: Option<NodeId>,
    text: String,
}

fn plan(dom: &Dom, input: &Dom, flows: &Flows) -> Plan {
    let has_input = stream::holders_of_input(dom, input);
    let is_lifted =
        |&id: &NodeId| dom[id].kind == Kind::Lifted && stream::is_original(dom, input, id);
    let lifted = dom.nodes().subtree(NodeId::ROOT).filter(is_lifted);
    let mut margins = Margins::new(dom, input);
    let mut plan = Plan::default();
    for top in std::iter::once(NodeId::ROOT).chain(lifted) {
        let stream = Stream::of(dom, input, flows, &has_input, top);
        let showing = Showing {
            dom,
            flows,
            stream: &stream,
        };
        if top != NodeId::ROOT {
            margins.start_at(top);
        }
        plan.add_stream(&showing, input, &mut margins);
    }
    plan
}

impl Plan {
    fn add_stream(&mut self, showing: &Showing, input: &Dom, margins: &mut Margins) {
        let Showing { dom, stream, .. } = *showing;
        let rules = Rules::new(showing, input.source_map().source());
        for (index, item) in stream.items.iter().enumerate() {
            let old = item.gap.text(dom);
            let indent = margins.indent_for(item, &old, stream.is_seam(index));
            let new = rules.spacing(index, &old, &indent);
            if new != old {
                self.respace(dom, stream.before(index), item, &new);
            }
            let shift = margins.pass(item, &new);
            if !shift.is_none() && !item.gap.is_frozen {
                self.shift_lines(dom, item, &shift);
            }
        }
    }

    fn patch(&mut self, id: NodeId, patch: Patch) {
        self.patches.entry(id).or_default().push(patch);
    }

    /// Makes `text` the white space between `before` and `item`.
    fn respace(&mut self, dom: &Dom, before: Option<&Item>, item: &Item, text: &str) {
        let Some((first, others)) = item.gap.spaces.split_first() else {
            // It goes as early as it can, so that it ends no element whose end tag is left out.
            let (parent, next) = match before {
                None => (NodeId::ROOT, dom[NodeId::ROOT].first),
                Some(before) if before.side == Side::Start => {
                    (before.id, dom.nodes().first_of_content(before.id))
                }
                Some(before) => (
                    dom[before.id].parent.unwrap_or(NodeId::ROOT),
                    dom[before.id].next,
                ),
            };
            let text = text.to_owned();
            self.insertions.push(Insertion { parent, next, text });
            return;
        };
        self.patch(first.id, Patch::new(first.range.clone(), text));
        for space in others {
            self.patch(space.id, Patch::removing(space.range.clone()));
        }
    }

    /// Indents the later lines of a tag or a text along with its first.
    fn shift_lines(&mut self, dom: &Dom, item: &Item, shift: &Shift) {
        let node = &dom[item.id];
        if item.side == Side::End {
            let tag = dom.source_map().get(node.end_tag);
            if tag.contains('\n') {
                let patches = shift.patches(tag, 0..tag.len());
                self.end_tags.push((item.id, patch::patched(tag, &patches)));
            }
            return;
        }
        let source = dom.spelled(item.id);
        let stretches = match &item.words {
            Some(words) => vec![words.clone()],
            None if !source.contains('\n') => Vec::new(),
            None if node.is_element() => tags::shiftable(dom, item.id),
            None if node.kind == Kind::Code && code::can_shift(dom, item.id, source) => {
                std::iter::once(0..source.len()).collect()
            }
            None => Vec::new(),
        };
        for stretch in stretches {
            for patch in shift.patches(source, stretch) {
                self.patch(item.id, patch);
            }
        }
    }

    fn carry_out(self, dom: &mut Dom) -> Result {
        for Insertion { parent, next, text } in self.insertions {
            let Some(kind) = kind_of_space(dom, parent, next) else {
                continue;
            };
            // The space takes the syntax of what follows it, or if that is code, of its parent.
            dom.focus_on(parent);
            dom.focus_on(next.unwrap_or(parent));
            let span = dom.add_source(&text)?;
            let space = dom.push(ArenaNode::new(kind, span))?;
            dom.attach(parent, next, space)?;
        }
        for (id, mut patches) in self.patches {
            patch::settle(&mut patches);
            let source = patch::patched(dom.spelled(id), &patches);
            if source.is_empty() {
                dom.detach(id);
            } else {
                dom.swap_source(id, &source, &[])?;
            }
        }
        for (id, tag) in self.end_tags {
            dom.nodes_mut()[id].end_tag = dom.add_source(&tag)?;
        }
        Ok(())
    }
}

/// What the parser makes of white space before `next` in `parent`. It drops that before a
/// document's head. `None` after the body, from where it would move it into the body.
fn kind_of_space(dom: &Dom, parent: NodeId, next: Option<NodeId>) -> Option<Kind> {
    const TEXT: Kind = Kind::Text(Spelling::Data);
    let is_outside_sections =
        dom[parent].kind == Kind::Document || dom[parent].html_name() == Name::HTML;
    if dom.page().syntax.is_template_or_xml() || !is_outside_sections {
        return Some(TEXT);
    }
    let mut later = dom.nodes().siblings_from(next);
    match dom[later.find(|&id| dom[id].is_element())?].html_name() {
        Name::HTML | Name::HEAD => Some(Kind::StraySpace),
        _ => Some(TEXT),
    }
}
