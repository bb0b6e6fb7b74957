//! What a language's attributes mean to its engine. `meanings.rs` has the rows.

/// Attributes that make siblings one block, as Vue's `v-if` and `v-else` do.
pub struct Chains {
    /// Those that another link of the chain can follow.
    pub leading: &'static [&'static str],
    /// Those that must follow a link.
    pub following: &'static [&'static str],
}

pub struct Meaning {
    /// How the names start of attributes whose whole value is an expression.
    pub expressions: &'static [&'static str],
    pub chains: Chains,
}

impl Meaning {
    /// Every attribute means what it does in HTML.
    pub const NONE: Self = Self {
        expressions: &[],
        chains: Chains {
            leading: &[],
            following: &[],
        },
    };
}
