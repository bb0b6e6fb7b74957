//! The rules by what their subject must have, so that an element is tried against few of them.

use super::effects::Effects;
use super::rules::Sheet;
use crate::dom::{Dom, NodeId};
use crate::select::{CssSelector, Key, Matcher, Memo};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Bucket<'a> {
    tried: Vec<&'a (CssSelector, Effects)>,
    assumed: Effects,
}

pub struct Index<'a> {
    by_key: FxHashMap<Key<'a>, Bucket<'a>>,
    memo: Memo,
    /// How many have been tried.
    elements: usize,
    /// Whether the keys are in lower case, as in quirks mode.
    ignores_case: bool,
}

impl<'a> Index<'a> {
    pub fn of(sheets: impl Iterator<Item = &'a Sheet>, ignores_case: bool) -> Self {
        /// Rules past this many for one key are taken to match, which keeps the work linear.
        const MOST_TRIED: usize = 500;
        let mut by_key: FxHashMap<Key, Bucket> = FxHashMap::default();
        for rule in sheets.flat_map(|sheet| &sheet.rules) {
            let bucket = by_key.entry(rule.0.key(ignores_case)).or_default();
            if bucket.tried.len() < MOST_TRIED {
                bucket.tried.push(rule)
            } else {
                bucket.assumed |= rule.1
            }
        }
        Self {
            by_key,
            memo: Memo::default(),
            elements: 0,
            ignores_case,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.by_key.is_empty()
    }

    pub fn effects_on(&mut self, dom: &Dom, element: NodeId, id: &str, classes: &str) -> Effects {
        /// Elements come in document order, so old facts are of little use, and would pile up.
        const MOST_ELEMENTS: usize = 50_000;
        if self.ignores_case
            && id
                .bytes()
                .chain(classes.bytes())
                .any(|byte| byte.is_ascii_uppercase())
        {
            return self.effects_on(
                dom,
                element,
                &id.to_ascii_lowercase(),
                &classes.to_ascii_lowercase(),
            );
        }
        self.elements += 1;
        if self.elements.is_multiple_of(MOST_ELEMENTS) {
            self.memo.forget_facts();
        }
        let keys = [Key::None, Key::Name(dom[element].name), Key::Id(id)];
        let mut matcher = Matcher::new(dom, NodeId::ROOT, &mut self.memo);
        let by_key: &FxHashMap<Key, Bucket> = &self.by_key;
        let mut found = Effects::empty();
        let keys = keys
            .into_iter()
            .chain(classes.split_ascii_whitespace().map(Key::Class));
        for bucket in keys.filter_map(|key| by_key.get(&key)) {
            found |= bucket.assumed;
            for (selector, effects) in &bucket.tried {
                if !found.contains(*effects) && matcher.matches(selector, element) {
                    found |= *effects;
                }
            }
        }
        found
    }
}
