//! Imports point one way.

use crate::imports::{Imports, circles_in, imports_of, top_module};
use std::collections::BTreeMap;

/// Each module of the crate may import only from earlier rows.
const LAYERS: [&[&str]; 11] = [
    &["handler"],
    &["syntax", "data", "diagnostic"],
    &["dom"],
    &["files", "select"],
    &["read"],
    &["write"],
    &["pass"],
    &["steps", "refs"],
    &["script"],
    &["generate", "plugin"],
    &["rules"],
];

fn imports_of_awb() -> Imports {
    let top = format!("{}/src", crate::sandbox::REPO);
    let mut sources = BTreeMap::new();
    for entry in walkdir::WalkDir::new(&top) {
        let path = entry.unwrap().into_path();
        let file = path.strip_prefix(&top).unwrap().display().to_string();
        // The binary's `main.rs` is a crate of its own.
        if file.ends_with(".rs") && file != "main.rs" {
            let text = std::fs::read_to_string(&path).unwrap();
            sources.insert(file.replace('\\', "/"), text);
        }
    }
    imports_of(&sources)
}

fn layer_of(file: &str) -> Option<usize> {
    LAYERS
        .iter()
        .position(|row| row.contains(&top_module(file)))
}

#[test]
fn modules_import_only_from_lower_layers() {
    let mut upward = Vec::new();
    for (file, imported) in imports_of_awb() {
        let Some(own_layer) = layer_of(&file) else {
            continue;
        };
        for other in imported {
            let is_allowed = match layer_of(&other) {
                Some(layer) => layer < own_layer || top_module(&other) == top_module(&file),
                None => top_module(&other) != "cli",
            };
            if !is_allowed {
                upward.push(format!("{file} imports {other}"));
            }
        }
    }
    assert!(upward.is_empty(), "{upward:#?}");
}

/// A folder's `mod.rs` is left out, since it both gathers its files and holds what they share.
#[test]
fn the_files_of_a_module_import_each_other_in_no_circle() {
    let mut imports = imports_of_awb();
    imports.retain(|file, _| !file.ends_with("/mod.rs"));
    // The public `Element`, `Node`, `Content` and `Tag` each take or give the others.
    imports.retain(|file, _| top_module(file) != "handler");
    for (file, imported) in &mut imports {
        imported.retain(|other| top_module(other) == top_module(file));
    }
    let circles = circles_in(&imports);
    assert!(circles.is_empty(), "{circles:#?}");
}
