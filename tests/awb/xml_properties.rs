//! Generated XML and edits, with roxmltree as the judge of what awb reads and writes.

use crate::edits;
use crate::refusals::Refusals;
use crate::soup::{check_seeded, some_edits};
use awb::handler::{Element, Result, html};
use awb::{Layout, ReadOptions, Tree, steps};
use proptest::prelude::*;
use proptest::sample::select;

/// Parts of documents and of edits, with `|` between the choices.
const DOCTYPES: &str = "||<!DOCTYPE r>\n|<!DOCTYPE r SYSTEM 'r.dtd'><?pi a?>|\
    <!DOCTYPE r [<!-- ' --><!ENTITY own 'o&#233;'><!ENTITY tag '<b/>'>]>";
const NAMES: &str = "a|a|b|p|br|link|script|pre|style|svg|Oak|p:a|q:b|é";
const ATTRIBUTES: &str = "||| id='1'| class='a\n\tb'| href=\"a&amp;b&#10;\"| p:c='1'| q:c='2' c=']]>'|\
    \x20xmlns:z='z' z:c=''| xmlns:p='other'| xmlns='d'| xml:lang='en' style='top: url(a)'";
const LEAVES: &str = "x|y z| |\n  |\r\n|]]|&gt;|&#150;|&#x20AC;|é|&amp;|&apos;|<![CDATA[x<&]]]]>|\
    <!--c-->|<!-->c-->|<?pi x?>|<b/>|<a>></a>|<a>]</a>";

/// What any well-formed document can take, wherever it has the prefixes `p` and `q`.
const SOUND: Arguments = Arguments {
    names: "a|br|Oak|p:d|q:d|é.1",
    attributes: "id|href|p:d|xml:lang|é",
    texts: "x||a b|]]>|]|>|<&\"'|&copy;|\t\r\n|€\u{96}\u{a0}é|𝄞",
    markup: "<b>|<b>x</b>|<p:d q:d='1'/>|<n:d xmlns:n='n'/>|<br>|<b c=']]>'>&#8364;€</b>",
};

const HOSTILE: Arguments = Arguments {
    names: "n:a|z:a|xmlns:a|a:b:c|:a|1|a²|€|ā|b",
    attributes: "n:c|q:c|z:c|xmlns|xmlns:p|xmlns:q|xmlns:z|xmlns:xml|xmlns:xmlns|a:|@a|ā|c",
    texts: "|p|q|\u{1}|\u{fffe}|--|&own;|http://www.w3.org/XML/1998/namespace|\
        http://www.w3.org/2000/xmlns/",
    markup: "&copy;|&own;|&tag;|<b c='&tag;'/>|<b c='&nbsp;'/>|&#1;|&#x;|&#xD800;|&#X41;|&#1114112;|\
        &#1a;|&|]]|>|]]>|<|</b>|<n:b/>|<z:b/>|<b p:c='' q:c=''/>|<b c=''d=''/>|<b / >|<b c>|<b></b c>|\
        <?xml version='1.0'?>|<?XML a?>|<? a?>|<?a|<?a €?>|<!DOCTYPE r>|<!doctype html>|<!a>|</>|\
        <!--a--b-->|<!--€-->|<!-->|<![CDATA[€]]>|<![CDATA[a|<b xmlns:p=''/>|<!--c-->| ",
};

#[derive(Clone, Copy)]
struct Arguments {
    names: &'static str,
    attributes: &'static str,
    texts: &'static str,
    markup: &'static str,
}

fn one_of(choices: &'static str) -> impl Strategy<Value = &'static str> + Clone {
    select(choices.split('|').collect::<Vec<_>>())
}

#[derive(Clone, Debug)]
struct Document {
    /// The encoding that the declaration names. With none, there is no declaration.
    label: Option<&'static str>,
    source: String,
}

fn document() -> impl Strategy<Value = Document> {
    let leaf = one_of(LEAVES).prop_map(String::from);
    let node = leaf.prop_recursive(3, 12, 3, |inner| {
        let content = prop::collection::vec(inner, 0..4);
        (one_of(NAMES), one_of(ATTRIBUTES), content).prop_map(|(name, attributes, content)| {
            format!("<{name}{attributes}>{}</{name}>", content.concat())
        })
    });
    let label = select(vec![None, Some("UTF-8"), Some("ISO-8859-1")]);
    let parts = (label, one_of(DOCTYPES), prop::collection::vec(node, 1..5));
    parts.prop_map(|(label, doctype, content)| {
        let declaration = label.map(|label| format!("<?xml version='1.0' encoding='{label}'?>\n"));
        let declaration = declaration.unwrap_or_default();
        let content = content.concat();
        let source =
            format!("{declaration}{doctype}<r xmlns:p='p' xmlns:q='q'><a/>{content}</r>\n");
        Document { label, source }
    })
}

impl Document {
    fn sow(&self) -> Tree {
        let bytes: Vec<u8> = if self.label == Some("ISO-8859-1") {
            self.source.chars().map(|c| c as u8).collect()
        } else {
            self.source.clone().into()
        };
        Tree::sow_with(bytes, &ReadOptions::new().syntax("xml"))
    }
}

/// The output as a parser would decode it, or `None` if awb refuses it.
fn written(tree: Tree, layout: Layout) -> Option<String> {
    let mut bytes = Vec::new();
    tree.write_to(&mut bytes, layout).ok()?;
    if bytes.starts_with(b"<?xml version='1.0' encoding='ISO-8859-1'") {
        return Some(bytes.into_iter().map(char::from).collect());
    }
    Some(String::from_utf8(bytes).expect("XML that names no other encoding is UTF-8"))
}

#[track_caller]
fn parsed(text: &str) -> roxmltree::Document<'_> {
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    roxmltree::Document::parse_with_options(text, options)
        .unwrap_or_else(|error| panic!("{error} in {text:?}"))
}

#[derive(Clone, Debug)]
struct Edit {
    step: u8,
    /// Which of the selector's matches is edited.
    target: usize,
    name: &'static str,
    attribute: &'static str,
    text: &'static str,
    markup: &'static str,
}

fn edits_with(arguments: Arguments) -> impl Strategy<Value = Vec<Edit>> {
    let parts = (
        0..22u8,
        0..64usize,
        one_of(arguments.names),
        one_of(arguments.attributes),
        one_of(arguments.texts),
        one_of(arguments.markup),
    );
    let edit = parts.prop_map(|(step, target, name, attribute, text, markup)| Edit {
        step,
        target,
        name,
        attribute,
        text,
        markup,
    });
    prop::collection::vec(edit, 1..3)
}

impl Edit {
    fn apply(&self, root: &Element, selector: &str) -> Result {
        let mut matches = root.find_all(selector)?;
        if matches.is_empty() {
            return Ok(());
        }
        let element = &mut matches.swap_remove(self.target % matches.len());
        let markup = html(self.markup);
        match self.step {
            0 | 1 => steps::set_attr(self.attribute, self.text)(element),
            2 => steps::set_bare_attr(self.attribute)(element),
            3 => steps::remove_attr(self.attribute)(element),
            4 => steps::add_class(self.name)(element),
            5 => steps::remove_class("a")(element),
            6 => steps::set_style("left", "1px")(element),
            7 => steps::rename(self.name)(element),
            8 => steps::set_text(self.text)(element),
            9 => steps::set_content(markup)(element),
            10 => steps::append(markup)(element),
            11 => steps::prepend(markup)(element),
            12 => steps::before(markup)(element),
            13 => steps::after(markup)(element),
            14 => steps::replace_with(markup)(element),
            15 => steps::wrap(markup)(element),
            16 => steps::remove()(element),
            17 => steps::unwrap()(element),
            18 => steps::sub_text("x|]", self.text)?(element),
            19 => steps::sub_attr("class", "a", self.text)?(element),
            20 => steps::sanitize()(element),
            _ => {
                steps::strip_comments()(element)?;
                steps::absolute_urls("https://example.org/?a&b")?(element)?;
                steps::absolute_css_urls("https://example.org/")?(element)
            }
        }
    }
}

fn layout() -> impl Strategy<Value = Layout> {
    select(vec![
        Layout::SOURCE,
        Layout::SOURCE,
        Layout::SOURCE.normalized(),
        Layout::indent(2),
    ])
}

/// Each bound is a little over the measured share of refusals, which `--nocapture` shows.
fn assert_well_formed_or_refused(arguments: Arguments, selector: &str, most_percent: usize) {
    let refusals = Refusals::default();
    let cases = (document(), edits_with(arguments), layout(), any::<bool>());
    check_seeded(4000, cases, |(document, edits, layout, converts)| {
        let mut tree = document.sow();
        for edit in &edits {
            tree = tree.map_once(|root| edit.apply(root, selector));
        }
        if converts {
            tree = tree.to_utf8();
        }
        let output = written(tree, layout);
        refusals.count(output.is_none());
        if let Some(output) = output {
            parsed(&output);
        }
        Ok(())
    });
    refusals.assert_at_most(most_percent, selector);
}

#[test]
fn sound_edits_are_well_formed_and_hardly_ever_refused() {
    assert_well_formed_or_refused(SOUND, "r *", 2);
}

#[test]
fn hostile_edits_are_well_formed_or_refused() {
    assert_well_formed_or_refused(HOSTILE, "*", 58);
}

#[test]
fn a_handler_that_moves_and_copies_any_node_leaves_xml_well_formed() {
    let refusals = Refusals::default();
    let cases = (document(), some_edits(), layout());
    check_seeded(4000, cases, |(document, edits, layout)| {
        let tree = document.sow().map_once(|root| edits::apply(root, &edits));
        let output = written(tree, layout);
        refusals.count(output.is_none());
        if let Some(output) = output {
            parsed(&output);
        }
        Ok(())
    });
    refusals.assert_at_most(29, "handlers");
}

fn text_in(element: roxmltree::Node) -> String {
    let texts = element.descendants().filter(|node| node.is_text());
    texts.filter_map(|node| node.text()).collect()
}

#[test]
fn texts_and_values_are_read_as_another_parser_reads_them() {
    check_seeded(1000, document(), |document| {
        let ours = document.sow().join()?;
        let theirs = parsed(&document.source);
        let elements = theirs.descendants().filter(|node| node.is_element());
        let all = "*".parse()?;
        for (our, their) in ours.select(&all).zip(elements) {
            prop_assert_eq!(our.text(), text_in(their));
            for name in ["class", "href"] {
                let value = our.attr(name);
                prop_assert_eq!(value.as_deref(), their.attribute(name));
            }
        }
        Ok(())
    });
}

#[test]
fn what_is_set_is_what_another_parser_reads() {
    let text = prop::collection::vec(one_of(SOUND.texts), 0..4).prop_map(|parts| parts.concat());
    check_seeded(1000, (document(), text), |(document, text)| {
        let tree = document.sow().map_selected("r > *", |element| {
            element.set_attr("class", &text)?;
            // A text that is there keeps its kind of spelling, such as CDATA, where it can.
            let mut nodes = element.child_nodes();
            match &mut nodes[..] {
                [only] if only.kind() == awb::handler::NodeKind::Text => only.set_text(&text),
                _ => element.set_text(&text),
            }
        });
        let output = written(tree, Layout::SOURCE).expect("nothing here is refused");
        let theirs = parsed(&output);
        for element in theirs
            .root_element()
            .children()
            .filter(|it| it.is_element())
        {
            prop_assert_eq!(element.attribute("class"), Some(&*text));
            prop_assert_eq!(&text_in(element), &text);
        }
        Ok(())
    });
}
