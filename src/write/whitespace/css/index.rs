//! Files style rules under a name, id or class that an element must have to match them, so that
//! each element is tried against few rules. `nav .top` is only tried on elements of class `top`.

use super::effects::Effects;
use super::rules::{Rule, Sheet};
use crate::dom::{Dom, NodeId};
use crate::select::{Key, Matcher, Memo};
use rustc_hash::FxHashMap;

/// The rules under one key.
#[derive(Default)]
struct Bucket<'a> {
    /// The rules whose selectors are tried on each element that has the key.
    tried: Vec<&'a Rule>,
    /// The effects of the rules that did not fit in `tried`, which are assumed to match.
    assumed: Effects,
}

pub struct Index<'a> {
    by_key: FxHashMap<Key<'a>, Bucket<'a>>,
    all_effects: Effects,
    memo: Memo,
    /// How many elements have been looked up.
    lookups: usize,
    /// Whether the keys are in lower case, as in quirks mode.
    ignores_case: bool,
}

impl<'a> Index<'a> {
    pub fn of(sheets: impl Iterator<Item = &'a Sheet>, ignores_case: bool) -> Self {
        /// Rules past this many for one key are taken to match, which keeps the work linear.
        const MOST_TRIED: usize = 500;
        let mut by_key: FxHashMap<Key, Bucket> = FxHashMap::default();
        let mut all_effects = Effects::empty();
        for rule in sheets.flat_map(|sheet| &sheet.rules) {
            all_effects |= rule.effects;
            let bucket = by_key.entry(rule.selector.key(ignores_case)).or_default();
            if bucket.tried.len() < MOST_TRIED {
                bucket.tried.push(rule)
            } else {
                bucket.assumed |= rule.effects
            }
        }
        Self {
            by_key,
            all_effects,
            memo: Memo::default(),
            lookups: 0,
            ignores_case,
        }
    }

    /// Whether any rule has one of the `wanted` effects.
    pub fn has_any(&self, wanted: Effects) -> bool {
        self.all_effects.intersects(wanted)
    }

    /// Those of the `wanted` effects that the rules which match `element` have. Its `id` and `class`
    /// attributes are given.
    pub fn effects_on(
        &mut self,
        dom: &Dom,
        element: NodeId,
        id: &str,
        classes: &str,
        wanted: Effects,
    ) -> Effects {
        /// The matcher's memo is emptied this often. Elements come in document order, so what it
        /// knows about earlier ones is of little use, and would pile up.
        const LOOKUPS_PER_MEMO: usize = 50_000;

        let has_capitals = |text: &str| text.bytes().any(|byte| byte.is_ascii_uppercase());
        if self.ignores_case && (has_capitals(id) || has_capitals(classes)) {
            let id = id.to_ascii_lowercase();
            let classes = classes.to_ascii_lowercase();
            return self.effects_on(dom, element, &id, &classes, wanted);
        }
        self.lookups += 1;
        if self.lookups.is_multiple_of(LOOKUPS_PER_MEMO) {
            self.memo.forget_facts();
        }

        let keys = [Key::None, Key::Name(dom[element].name), Key::Id(id)]
            .into_iter()
            .chain(classes.split_ascii_whitespace().map(Key::Class));
        // The type shortens the lifetime of the map's keys to that of `id` and `classes`.
        let by_key: &FxHashMap<Key, Bucket> = &self.by_key;
        let mut matcher = Matcher::new(dom, NodeId::ROOT, &mut self.memo).literal();
        let mut found = Effects::empty();
        for bucket in keys.filter_map(|key| by_key.get(&key)) {
            found |= bucket.assumed;
            for rule in &bucket.tried {
                let adds_effects = !found.contains(rule.effects & wanted);
                if adds_effects && matcher.matches(&rule.selector, element) {
                    found |= rule.effects;
                }
            }
        }
        found & wanted
    }
}
