//! What must hold for any input.

use crate::edits::assert_edits_survive;
use crate::edits::with_an_undone_edit;
use crate::oracle::assert_same_tree_as_html5ever;
use crate::refusals::Refusals;
use crate::soup::{check_seeded, seeded, some_edits, soup, tidy_page};
use awb::{Layout, Tree, View};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// The words of each line that a reader sees, and the bytes of all that keeps its white space.
fn as_read(source: &str) -> (String, Vec<String>) {
    let page = Tree::sow(source).join().unwrap();
    let kept = page
        .select(&"pre, textarea, script, style, listing".parse().unwrap())
        .map(|element| element.text().trim_end().to_owned())
        .collect();
    (page.root().print(&View::Text).unwrap(), kept)
}

/// Whether the standard's own serialization gives the same tree again.
fn is_writable(source: &str) -> bool {
    let normalized = Tree::sow(source).serialize(Layout::SOURCE.normalized());
    Tree::sow(normalized.unwrap()) == Tree::sow(source)
}

#[test]
fn the_shortcut_is_not_taken_where_the_body_rules_do_not_hold() {
    assert_same_tree_as_html5ever("<a><svg>x</html></svg> <!--c--></a>");
    assert_same_tree_as_html5ever("<h1><a></h1><frameset></frameset></html> <i>x</i>");
    assert_same_tree_as_html5ever("x<p><b><b><b><b></b></p>y");
    for rest in ["</", "\0x", "</>x", "<!doctype a>x"] {
        assert_same_tree_as_html5ever(&format!("<table> {rest}"));
    }
    assert_same_tree_as_html5ever("<div><b>x</b></div><frameset>");
}

#[test]
fn comments_after_the_body_keep_their_order() {
    assert_same_tree_as_html5ever("</body><!--1--></html><!--2--></body><!--3-->");
}

#[test]
fn edits_survive_what_longer_runs_have_found() {
    assert!(assert_edits_survive("<body>x</", &[22, 0, 19, 0]));
    assert!(assert_edits_survive(" <html>", &[160, 77, 112, 0]));
    assert!(assert_edits_survive(
        "<tbody><a>",
        &[119, 0, 0, 0, 43, 0, 19, 0, 174, 0, 61, 0]
    ));
    assert!(assert_edits_survive(
        "<![CDATA[d]]>",
        &[43, 0, 0, 0, 19, 0, 0, 0, 66, 0, 0, 218]
    ));
}

#[test]
fn a_long_page_is_streamed_as_it_is_serialized() {
    let page = format!(
        "\u{feff}<!doctype html><ul>{}</ul>",
        "<li>&am<b>p;</b>></li>".repeat(20_000)
    );
    let edited = Tree::sow(page).map_selected("b", awb::steps::unwrap());
    let mut streamed = Vec::new();
    edited
        .clone()
        .write_to(&mut streamed, Layout::SOURCE)
        .unwrap();
    assert_eq!(
        streamed,
        format!(
            "\u{feff}<!doctype html><ul>{}</ul>",
            "<li>&am&#112;;></li>".repeat(20_000)
        )
        .as_bytes()
    );
    assert!(
        edited
            .write_to(&mut [0; 100_000][..], Layout::SOURCE)
            .is_err()
    );
}

#[test]
fn edits_survive_in_the_source_layout() {
    let unwritable = Refusals::default();
    let cases = (soup(), some_edits());
    check_seeded(3000, cases, |(source, edits)| {
        unwritable.count(!assert_edits_survive(&source, &edits));
        Ok(())
    });
    // An edited tree that no markup can spell is not checked.
    unwritable.assert_at_most(25, "edited trees");
}

fn bytes_of(tree: Tree) -> awb::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    tree.write_to(&mut bytes, Layout::SOURCE)?;
    Ok(bytes)
}

/// `start`, and then each piece of markup with the bytes that follow it.
fn joined(start: &[u8], pieces: &[(impl AsRef<[u8]>, Vec<u8>)]) -> Vec<u8> {
    let mut page = start.to_vec();
    for (markup, bytes) in pieces {
        page.extend(markup.as_ref());
        page.extend(bytes);
    }
    page
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_tree_is_html5evers(source in prop_oneof![soup(), tidy_page()]) {
        assert_same_tree_as_html5ever(&source);
    }

    #[test]
    fn splices_survive_in_the_source_layout(source in tidy_page(), edits in some_edits()) {
        assert_edits_survive(&source, &edits);
    }

    #[test]
    fn an_edit_at_the_start_leaves_the_rest_as_it_was(source in soup()) {
        let source = format!("<!--old-->{source}");
        let edited = Tree::sow(&source).map_once(|root| root.child_nodes()[0].set_text("new"));
        prop_assert_eq!(edited.serialize(Layout::SOURCE).unwrap(), source.replacen("old", "new", 1));
    }

    #[test]
    fn indenting_twice_gives_the_same_bytes(source in soup(), width in 0..3usize) {
        let once = Tree::sow(&source).serialize(width).unwrap();
        if is_writable(&source) {
            prop_assert_eq!(&Tree::sow(&once).serialize(width).unwrap(), &once);
        }
    }

    #[test]
    fn indenting_keeps_every_word_and_the_spaces_between(source in soup(), width in 0..3usize) {
        if is_writable(&source) {
            prop_assert_eq!(as_read(&Tree::sow(&source).serialize(width).unwrap()), as_read(&source));
        }
    }

    #[test]
    fn any_bytes_come_back_unedited(
        start in select(vec![&b""[..], b"\xff\xfe", b"\xef\xbb\xbf", b"<meta charset=sjis>"]),
        pieces in vec((soup(), vec(any::<u8>(), 0..4)), 0..4),
    ) {
        let page = joined(start, &pieces);
        let undone = with_an_undone_edit(Tree::sow(&page));
        prop_assert_eq!(bytes_of(undone)?, page);
    }

    #[test]
    fn an_edit_keeps_the_other_bytes_in_every_encoding(
        label in select(vec![
            "utf-8", "windows-1252", "windows-1253", "shift_jis", "euc-jp", "euc-kr", "big5", "gbk",
            "gb18030",
        ]),
        rest: Vec<u8>,
    ) {
        let page = |tag: &str| [format!("<meta charset={label}>{tag}").as_bytes(), &rest].concat();
        let edited = Tree::sow(page("<x-y>")).map_selected("x-y", |el| el.set_bare_attr("z"));
        prop_assert_eq!(bytes_of(edited)?, page("<x-y z>"));
    }

    #[test]
    fn swapping_tags_in_the_bytes_gives_what_encoding_the_page_gives(
        label in select(vec![
            "utf-8", "windows-1252", "shift_jis", "euc-jp", "euc-kr", "big5", "gb18030",
        ]),
        pieces in vec(
            (select(vec!["<a>", "<a title='", "'>", "<", "<!--<a>-->"]), vec(0x30u8.., 0..4)),
            1..8,
        ),
        value in select(vec!["x", "é", "日", "¥"]),
    ) {
        let page = joined(format!("<meta charset={label}>").as_bytes(), &pieces);
        let swapped = Tree::sow(page).map_selected("a", |el| el.set_attr("z", value));
        let encoded = with_an_undone_edit(swapped.clone());
        prop_assert_eq!(bytes_of(swapped)?, bytes_of(encoded)?);
    }
}
