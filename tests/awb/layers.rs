//! Imports point one way.

use std::collections::{BTreeMap, BTreeSet};

/// Each module of the crate may import only from earlier rows.
const LAYERS: [&[&str]; 10] = [
    &["handler"],
    &["syntax", "data"],
    &["dom"],
    &["files", "select"],
    &["read"],
    &["write"],
    &["pass"],
    &["steps", "refs"],
    &["script"],
    &["generate", "plugin"],
];

fn sources() -> Vec<(String, String)> {
    let top = format!("{}/src", crate::sandbox::REPO);
    let files = walkdir::WalkDir::new(&top)
        .into_iter()
        .flatten()
        .filter(|entry| entry.file_type().is_file());
    let read = |path: &std::path::Path| {
        let code = std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .filter(|line| !line.trim().starts_with("//"))
            .collect();
        (
            path.strip_prefix(&top)
                .unwrap()
                .with_extension("")
                .display()
                .to_string(),
            code,
        )
    };
    files.map(|entry| read(entry.path())).collect()
}

/// The first word of each path that follows `prefix`.
fn imported(code: &str, prefix: &str) -> BTreeSet<String> {
    let word = |text: &str| {
        text.trim()
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
            .unwrap()
            .to_owned()
    };
    let words = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list
            .split('}')
            .next()
            .unwrap()
            .split(',')
            .map(word)
            .collect(),
        None => vec![word(rest)],
    };
    code.split(prefix).skip(1).flat_map(words).collect()
}

#[test]
fn modules_import_only_from_lower_layers() {
    let layer = |name: &str| LAYERS.iter().position(|row| row.contains(&name));
    for (file, code) in sources() {
        let own = file.split('/').next().unwrap();
        for other in imported(&code, "crate::")
            .iter()
            .filter(|other| *other != own && layer(own).is_some())
        {
            assert!(
                other != "cli" && layer(other) < layer(own),
                "{file} imports {other}"
            );
        }
    }
}

#[test]
fn the_files_of_a_module_import_each_other_in_no_circle() {
    let sources = sources();
    for module in [
        "cli", "dom", "generate", "plugin", "select", "steps", "script",
    ] {
        let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for (file, code) in sources.iter().filter(|(file, _)| file.starts_with(module)) {
            let folder = file.rsplit_once('/').unwrap().0;
            let siblings = imported(code, "super::")
                .into_iter()
                .map(|name| format!("{folder}/{name}"));
            let cousins = imported(code, &format!("crate::{module}::"))
                .into_iter()
                .map(|name| format!("{module}/{name}"));
            imports.insert(
                file.clone(),
                siblings
                    .chain(cousins)
                    .filter(|other| other != file)
                    .collect(),
            );
        }
        while let Some(leaf) = imports
            .iter()
            .find(|(_, others)| !others.iter().any(|other| imports.contains_key(other)))
        {
            imports.remove(&leaf.0.clone());
        }
        assert!(imports.is_empty(), "{imports:?}");
    }
}
