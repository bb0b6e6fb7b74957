//! `--show`: the source of `Tree`'s methods.

use anyhow::{Result, ensure};

const SOURCE: &str = include_str!("../tree.rs");

pub const NAMES: &str = "of, sow, map, chain, join, ap, lift_an, serialize, map_root, chain_root, ap_root, lift_an_root, \
    map_selected, map_ids, map_once, sow_with, with_data, tidy, to_utf8, write_to";

/// Each public method's name, and its source with its doc comment.
fn methods() -> Vec<(&'static str, String)> {
    let mut methods = Vec::new();
    // These are of the method that is being read. Its name is unknown during its doc comment.
    let mut name = None;
    let mut source = String::new();
    for line in SOURCE.lines() {
        let inner = line.strip_prefix("    ").unwrap_or("");
        name = name.or_else(|| inner.strip_prefix("pub fn ")?.split(['(', '<']).next());
        if name.is_none() && !inner.starts_with("///") {
            source.clear();
            continue;
        }
        source.extend([inner, "\n"]);
        if let Some(name) = name.take_if(|_| inner == "}") {
            methods.push((name, std::mem::take(&mut source)));
        }
    }
    methods
}

pub fn source_of(wanted: &str) -> Result<String> {
    // So that the Node.js spelling `liftAN` works too.
    let plain = |name: &str| name.replace('_', "").to_ascii_lowercase();
    let found = methods()
        .into_iter()
        .filter(|(name, _)| wanted == "all" || plain(name) == plain(wanted));
    let sources: Vec<_> = found.map(|(_, source)| source).collect();
    ensure!(
        !sources.is_empty(),
        "there is no method `{wanted}`: use `all`, or one of {NAMES}"
    );
    Ok(sources.join("\n"))
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn help_names_every_method() {
        let methods: BTreeSet<_> = super::methods().into_iter().map(|(name, _)| name).collect();
        assert_eq!(methods, super::NAMES.split(", ").collect());
    }
}
