//! The check that an edit of prose leaves the rest of it as it was parsed.
//!
//! Invariant: the scopes around the nodes of the input pair off with those around the same nodes in
//! the output. Two that are paired are of one kind, and have paired scopes around them. So this
//! is refused, since the two halves of one paragraph would be in two:
//!
//! ```text
//! Oak⏎<img>⏎Elm       Oak⏎⏎Elm
//! ```

use super::draft::{Draft, Placed};
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::{Kind, NodeId};
use crate::read::template::lexer::{Borders, Class, Crossing, Lexed};
use crate::syntax::host::Scope;
use crate::syntax::is_blank;
use crate::syntax::template::meaning::props;
use rustc_hash::FxHashMap;

pub const FAULT: &str = "the Markdown here would no longer be read as it was";

/// The index of the whole file among the scopes.
const FILE: usize = 0;

#[derive(Clone, Copy)]
struct ScopeInFile {
    outer: usize,
    kind: u64,
    /// Its index in the other file.
    partner: Option<usize>,
}

struct Scopes {
    all: Vec<ScopeInFile>,
    /// For each token, the index of the innermost scope.
    of_token: Vec<usize>,
}

impl Scopes {
    fn of(lexed: &Lexed) -> Self {
        let file = ScopeInFile {
            outer: FILE,
            kind: 0,
            partner: Some(FILE),
        };
        let mut all = vec![file];
        let mut of_token = Vec::with_capacity(lexed.tokens.len());
        let mut borders = Borders::new(&lexed.borders);
        let mut current = FILE;
        for index in 0..lexed.tokens.len() {
            while let Some(crossing) = borders.cross_before(index) {
                let kind = match crossing {
                    Crossing::Enter(scope) => scope.kind,
                    Crossing::EnterLifted(_) => 0,
                    Crossing::Leave => {
                        current = all[current].outer;
                        continue;
                    }
                    Crossing::Switch(_) => continue,
                };
                all.push(ScopeInFile {
                    outer: current,
                    kind,
                    partner: None,
                });
                current = all.len() - 1;
            }
            of_token.push(current);
        }
        Self { all, of_token }
    }

    /// The scope that stands for this one in what is rendered.
    fn seen(&self, index: usize) -> usize {
        let scope = self.all[index];
        if scope.kind == Scope::UNSEEN.kind {
            scope.outer
        } else {
            index
        }
    }

    /// Whether `inner` is in a list, a quotation or a table that the input has inside `around`.
    fn is_deep_in_old(&self, inner: usize, around: usize) -> bool {
        let outer = self.all[inner].outer;
        let outwards = std::iter::successors(Some(outer), |&index| Some(self.all[index].outer));
        let mut between = outwards.take_while(|&index| index > around);
        between.any(|index| self.all[index].partner.is_some())
    }
}

/// Pairs a scope of the input with one of the output, and so on outwards. False if they do not fit.
/// With `allows_paragraph`, MDX's unseen paragraph may become a real one.
fn pair(
    input: &mut Scopes,
    output: &mut Scopes,
    mut old: usize,
    mut new: usize,
    allows_paragraph: bool,
) -> bool {
    while input.all[old].partner != Some(new) {
        let comes_to_be_seen = allows_paragraph
            && input.all[old].kind == Scope::UNSEEN.kind
            && output.all[new].kind == Scope::PARAGRAPH.kind;
        if !comes_to_be_seen && (input.seen(old) != old || output.seen(new) != new) {
            old = input.seen(old);
            new = output.seen(new);
            continue;
        }
        let old_scope = &mut input.all[old];
        let new_scope = &mut output.all[new];
        let are_free = old_scope.partner.is_none() && new_scope.partner.is_none();
        if !are_free || old_scope.kind != new_scope.kind && !comes_to_be_seen {
            return false;
        }
        old_scope.partner = Some(new);
        new_scope.partner = Some(old);
        old = old_scope.outer;
        new = new_scope.outer;
    }
    true
}

/// The index of the first stretch of `draft` that is in another scope than it should be.
pub fn first_misplaced(draft: &Draft, input: &Lexed, output: &Lexed) -> Option<usize> {
    let dom = draft.dom;
    let mut old_scopes = Scopes::of(input);
    let mut new_scopes = Scopes::of(output);
    let mut scopes_of_start_tags = FxHashMap::<NodeId, usize>::default();
    for (index, placed) in draft.placed.iter().enumerate() {
        let node = &dom[placed.id];
        for token in tokens_that_count(draft, placed, output) {
            let new = new_scopes.of_token[token];
            if node.is_element() && *scopes_of_start_tags.entry(placed.id).or_insert(new) != new {
                return Some(index);
            }
            if node.origin == NO_ORIGIN {
                let around = node.parent.and_then(|id| scopes_of_start_tags.get(&id));
                if around.is_some_and(|&around| new_scopes.is_deep_in_old(new, around))
                    && starts_appended_line(draft, placed)
                {
                    return Some(index);
                }
                continue;
            }
            let old = old_scopes.of_token[token_at(input, node.origin as usize)?];
            // A paragraph is at home in the file and in a component, but not in an `<h2>`.
            let is_in_html = |parent: NodeId| {
                dom[parent].is_element() && props::is_html(dom.name_in_source(parent))
            };
            let allows_paragraph = !node.parent.is_some_and(is_in_html);
            if !pair(&mut old_scopes, &mut new_scopes, old, new, allows_paragraph) {
                return Some(index);
            }
        }
    }
    None
}

/// Whether a new node starts a line after all that its parent had. Markdown may take such a line for
/// more of the list before it.
fn starts_appended_line(draft: &Draft, placed: &Placed) -> bool {
    let dom = draft.dom;
    let is_of_input = |id: NodeId| dom[id].origin != NO_ORIGIN;
    let before = draft.out[..placed.range.start].trim_end_matches([' ', '\t']);
    let mut later = dom.nodes().siblings_from(dom[placed.id].next);
    before.ends_with('\n')
        && dom[placed.id].previous.is_some_and(is_of_input)
        && later.all(|id| !is_of_input(id) || dom.is_blank_text(id))
}

/// The last token that starts at `at` or before it.
fn token_at(lexed: &Lexed, at: usize) -> Option<usize> {
    let count = lexed
        .tokens
        .partition_point(|token| token.range.start <= at);
    count.checked_sub(1)
}

/// The tokens of a stretch, less white space between blocks, which belongs to none of them. White
/// space that is code is a line break of Markdown's own.
fn tokens_that_count(draft: &Draft, placed: &Placed, output: &Lexed) -> Vec<usize> {
    let first = token_at(output, placed.range.start).unwrap_or(0);
    if draft.dom[placed.id].kind == Kind::Element {
        return vec![first];
    }
    let last = token_at(output, placed.range.end - 1).unwrap_or(0);
    let counts = |&index: &usize| {
        let token = &output.tokens[index];
        let overlap =
            token.range.start.max(placed.range.start)..token.range.end.min(placed.range.end);
        let is_break = token.class == Class::Code && is_blank(&draft.out[token.range.clone()]);
        !overlap.is_empty() && (is_break || !is_blank(&draft.out[overlap]))
    };
    (first..=last).filter(counts).collect()
}
