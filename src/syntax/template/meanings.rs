//! What the attributes of each language mean. A language's row names its own.

use super::meaning::{Chains, Meaning};

pub static BLADE: Meaning = Meaning {
    expressions: &[":"],
    ..Meaning::NONE
};

pub static RAZOR: Meaning = Meaning {
    expressions: &["@"],
    ..Meaning::NONE
};

pub static VUE: Meaning = Meaning {
    expressions: &[":", "@", "#", "v-"],
    chains: Chains {
        leading: &["v-if", "v-else-if"],
        following: &["v-else-if", "v-else"],
    },
};

pub static SVELTE: Meaning = Meaning::NONE;

pub static ASTRO: Meaning = Meaning::NONE;

pub static ANGULAR: Meaning = Meaning {
    expressions: &["[", "(", "*"],
    ..Meaning::NONE
};
