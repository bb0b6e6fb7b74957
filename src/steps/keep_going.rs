//! Going on after a refusal, so that it costs one match and not the page.
//!
//! Invariant: the result is that of one whole run, from the input, in which no step was given the
//! refused matches. So none of them is left half edited, whichever step or check refused it.
//!
//! Most refusals come from a step, which knows its match. Some come only when the page is written,
//! from the sum of the edits. The match to blame is then the first whose edit brings that refusal
//! about, and it is found by halving.

use crate::diagnostic::{Diagnostic, is_refusal};
use crate::dom::{Dom, NodeId};
use crate::handler::{Error, Result};
use crate::pass::Refused;
use rustc_hash::FxHashMap;

/// A match, among all those of a run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Target {
    /// The index of the stage that began its selection.
    selection: usize,
    id: NodeId,
}

/// A match that has been left as it was, and why.
pub struct LeftMatch {
    #[cfg_attr(not(feature = "rules"), allow(dead_code))]
    pub id: NodeId,
    pub refusal: Diagnostic,
}

/// What one run leaves out, and what it finds.
#[derive(Default)]
pub struct Attempt {
    /// The matches that earlier runs have had refused, each with its reason.
    refused: FxHashMap<Target, Diagnostic>,
    /// How many of the other matches are edited, if not all are.
    limit: Option<usize>,
    /// For each match that a step was to be given: how many came before it.
    numbers: FxHashMap<Target, usize>,
    /// The refusals of the stage that ended this run.
    new_refusals: Vec<(Target, Error)>,
}

impl Attempt {
    /// Runs an edit on those of the `matches` that this run does not leave out. After a refusal, the
    /// page is of no use.
    pub fn edit(
        &mut self,
        selection: usize,
        matches: &[NodeId],
        edit: impl FnOnce(&[NodeId]) -> Result<Vec<Refused>>,
    ) -> Result {
        let mut admitted = matches.to_vec();
        admitted.retain(|&id| self.admits(Target { selection, id }));
        for Refused { target: id, error } in edit(&admitted)? {
            self.new_refusals.push((Target { selection, id }, error));
        }
        match self.new_refusals.first() {
            Some((_, error)) => Err(error.clone()),
            None => Ok(()),
        }
    }

    fn admits(&mut self, target: Target) -> bool {
        if self.refused.contains_key(&target) {
            return false;
        }
        let next_number = self.numbers.len();
        let number = *self.numbers.entry(target).or_insert(next_number);
        self.limit.is_none_or(|limit| number < limit)
    }

    fn start(&mut self, limit: Option<usize>) -> &mut Self {
        self.limit = limit;
        self.numbers.clear();
        self.new_refusals.clear();
        self
    }

    /// Leaves these matches, which are of one selection, out of the runs to come.
    fn refuse(&mut self, refusals: &[(Target, Error)], input: &Dom) {
        // What a later selection matches may change now, so its refusals are found again.
        if let Some((first, _)) = refusals.first() {
            self.refused
                .retain(|other, _| other.selection <= first.selection);
        }
        for (target, error) in refusals {
            self.refused
                .insert(*target, input.about_input(error.into()));
        }
    }
}

/// Repeats `run` on `input` until nothing is refused. It gives what the last run gave, and the
/// refusals in the order of their places.
pub fn run<T>(
    input: &Dom,
    mut run: impl FnMut(Dom, &mut Attempt) -> Result<T>,
) -> Result<(T, Vec<LeftMatch>)> {
    let mut attempt = Attempt::default();
    loop {
        let error = match run(input.clone(), attempt.start(None)) {
            Ok(result) => {
                let mut left = Vec::new();
                for (Target { id, .. }, refusal) in attempt.refused {
                    left.push(LeftMatch { id, refusal });
                }
                left.sort_by_key(|left| (left.refusal.range().map(|range| range.start), left.id));
                return Ok((result, left));
            }
            Err(error) if is_refusal(&error) => error,
            Err(error) => return Err(error),
        };
        let mut refusals = std::mem::take(&mut attempt.new_refusals);
        if refusals.is_empty() {
            let Some(target) = culprit(input, &error, &mut attempt, &mut run) else {
                return Err(error);
            };
            refusals.push((target, error));
        }
        attempt.refuse(&refusals, input);
    }
}

/// The first match of the last run whose edit, with those before it, ends in this `error`. `None` if
/// the error comes with no edit of a match at all.
fn culprit<T>(
    input: &Dom,
    error: &Error,
    attempt: &mut Attempt,
    run: &mut impl FnMut(Dom, &mut Attempt) -> Result<T>,
) -> Option<Target> {
    let mut targets: Vec<_> = attempt.numbers.drain().collect();
    targets.sort_unstable_by_key(|&(_, number)| number);
    let limits: Vec<_> = (0..targets.len()).collect();
    // Another error may only mean that the limit parts two matches which need the same edit.
    let is_spared = |&limit: &usize| {
        let result = run(input.clone(), attempt.start(Some(limit)));
        result.err().is_none_or(|other| other != *error)
    };
    let failing_limit = limits.partition_point(is_spared);
    let (target, _) = targets.get(failing_limit.checked_sub(1)?)?;
    Some(*target)
}
