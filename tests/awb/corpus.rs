//! Public test data, which is no part of the project. `AWB_CORPUS` names its folder.

use crate::edits::assert_edits_survive;
use crate::oracle::assert_same_tree_as_html5ever;
use awb::{Layout, Tree};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

fn files(folder: &str) -> Vec<Vec<u8>> {
    let folder = std::path::Path::new(&std::env::var("AWB_CORPUS").unwrap()).join(folder);
    let files = walkdir::WalkDir::new(folder)
        .min_depth(1)
        .sort_by_file_name()
        .into_iter();
    let files: Vec<_> = files
        .map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    assert!(!files.is_empty());
    files
}

/// Returns the number of rounds whose edited tree could be written, and so was checked.
fn try_random_edits(source: &str, rounds: usize, runner: &mut TestRunner) -> usize {
    let strategy = prop::collection::vec(any::<u8>(), 4..24);
    let mut checked = 0;
    for _ in 0..rounds {
        let edits = strategy.new_tree(runner).unwrap().current();
        if assert_edits_survive(source, &edits) {
            checked += 1;
        }
    }
    checked
}

#[test]
#[ignore = "needs the public test data in AWB_CORPUS"]
fn real_pages_keep_their_bytes_and_survive_edits() {
    let mut runner = TestRunner::deterministic();
    for page in files("pages") {
        let mut written = Vec::new();
        let marked = Tree::sow(&page).map_selected("a", |link| link.set_bare_attr("data-awb"));
        marked.write_to(&mut written, Layout::SOURCE).unwrap();
        let source = String::from_utf8(page).unwrap();
        assert!(String::from_utf8(written).unwrap().replace(" data-awb", "") == source);
        assert_same_tree_as_html5ever(&source);
        let indented = Tree::sow(&source).serialize(2).unwrap();
        assert!(Tree::sow(&indented).serialize(2).unwrap() == indented);
        try_random_edits(&source, 25, &mut runner);
    }
}

#[test]
#[ignore = "needs the public test data in AWB_CORPUS"]
fn tree_construction_inputs_survive_edits() {
    let mut runner = TestRunner::deterministic();
    let mut checked = 0;
    for file in files("tree-construction") {
        for case in String::from_utf8_lossy(&file).split("#data\n").skip(1) {
            checked += try_random_edits(case.split("\n#errors").next().unwrap(), 20, &mut runner);
        }
    }
    assert!(checked > 1000);
}

#[test]
#[ignore = "needs the public test data in AWB_CORPUS"]
fn declared_encodings_are_found() {
    for file in files("encoding") {
        let text: String = file.into_iter().map(char::from).collect();
        for (data, label) in text
            .split("#data\n")
            .filter_map(|case| case.split_once("\n#encoding\n"))
        {
            let bytes: Vec<u8> = data.chars().map(|c| c as u8).collect();
            let expected = encoding_rs::Encoding::for_label(label.trim().as_bytes())
                .unwrap()
                .name();
            let found = Tree::sow(&bytes).join().unwrap().encoding();
            // The tests' default is windows-1252, where awb takes valid UTF-8 as UTF-8.
            assert!(
                found == expected
                    || (found, expected) == ("UTF-8", "windows-1252")
                        && str::from_utf8(&bytes).is_ok(),
                "{found} for {data:?}"
            );
        }
    }
}
