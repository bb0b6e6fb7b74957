//! What must hold for any input.

use crate::edits::assert_edits_survive;
use crate::oracle::assert_same_tree_as_html5ever;
use crate::soup::{seeded, soup};
use awb::{Layout, Tree};
use proptest::prelude::*;

fn words(source: &str) -> String {
    let mut text = String::new();
    let read = Tree::sow(source).map_once(|root| {
        text = root.text();
        Ok(())
    });
    read.join().unwrap();
    text.split_ascii_whitespace().collect()
}

/// Whether the standard's own serialization gives the same tree again.
fn is_writable(source: &str) -> bool {
    Tree::sow(Tree::sow(source).serialize(Layout::SOURCE.normalized()).unwrap()) == Tree::sow(source)
}

#[test]
fn the_shortcut_is_not_taken_where_the_body_rules_do_not_hold() {
    assert_same_tree_as_html5ever("<a><svg>x</html></svg> <!--c--></a>");
    assert_same_tree_as_html5ever("<h1><a></h1><frameset></frameset></html> <i>x</i>");
    assert_same_tree_as_html5ever("x<p><b><b><b><b></b></p>y");
}

#[test]
fn comments_after_the_body_keep_their_order() {
    assert_same_tree_as_html5ever("</body><!--1--></html><!--2--></body><!--3-->");
}

#[test]
fn edits_survive_what_longer_runs_have_found() {
    assert!(assert_edits_survive(" <html>", &[160, 77, 112, 0]));
    assert!(assert_edits_survive("<tbody><a>", &[119, 0, 0, 0, 43, 0, 19, 0, 174, 0, 61, 0]));
    assert!(assert_edits_survive("<![CDATA[d]]>", &[43, 0, 0, 0, 19, 0, 0, 0, 66, 0, 0, 218]));
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_tree_is_html5evers(source in soup()) {
        assert_same_tree_as_html5ever(&source);
    }

    #[test]
    fn edits_survive_in_the_source_layout(source in soup(), edits in prop::collection::vec(any::<u8>(), 4..16)) {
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
    fn indenting_keeps_every_word_in_order(source in soup(), width in 0..3usize) {
        if is_writable(&source) {
            prop_assert_eq!(words(&Tree::sow(&source).serialize(width).unwrap()), words(&source));
        }
    }

    #[test]
    fn any_bytes_come_back_unedited(start in prop::sample::select(vec![&b""[..], b"\xff\xfe", b"\xef\xbb\xbf", b"<meta charset=sjis>"]), rest: Vec<u8>) {
        let (bytes, mut written) = ([start, &rest].concat(), Vec::new());
        Tree::sow(&bytes).map(|_| Ok(())).write_to(&mut written, Layout::SOURCE).unwrap();
        prop_assert_eq!(written, bytes);
    }

    #[test]
    fn an_edit_keeps_the_other_bytes_in_every_encoding(
        label in prop::sample::select(&["utf-8", "windows-1252", "windows-1253", "shift_jis", "euc-jp", "euc-kr", "big5", "gbk", "gb18030"][..]),
        rest: Vec<u8>,
    ) {
        let page = |tag: &str| [format!("<meta charset={label}>{tag}").as_bytes(), &rest].concat();
        let mut written = Vec::new();
        Tree::sow(page("<x-y>")).map_selected("x-y", |el| el.set_bare_attr("z")).write_to(&mut written, Layout::SOURCE).unwrap();
        prop_assert_eq!(written, page("<x-y z>"));
    }
}
