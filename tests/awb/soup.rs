//! Generated tag soup.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestCaseResult, TestRunner};

const NAMES: &str = "a a b b i p p p div div span li ul dl dd dt h1 h2 table table tr td td tbody caption col colgroup form input \
    select option optgroup button pre textarea title script style noscript template svg math mi foreignObject \
    annotation-xml path font nobr object html head body frameset frame br hr img image meta my-long-element ruby rt xmp B";
const ATTRIBUTES: &str = "|||| id=1| class='a b'| type=hidden| color=\"red\"| hidden| encoding=text/html|/| a=1 A=2| href=x/";
const OTHERS: &str = "x|x|y z| | |\n|\n  |\r\n|&amp;|&#32;|&no|<|é|\0|<!--c-->|<?p x?>|</>|<!doctype html>|<![CDATA[d]]>";
const ENDINGS: &str =
    "||||||</body></html>\n|</body>\n<!--e-->\n</html>\n|<a href=\"|<!--cut|</|<plaintext>x";

fn one_of(options: &'static str, separator: char) -> impl Strategy<Value = &'static str> + Clone {
    select(options.split(separator).collect::<Vec<_>>())
}

pub fn soup() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        4 => (one_of(NAMES, ' '), one_of(ATTRIBUTES, '|')).prop_map(|(name, attributes)| format!("<{name}{attributes}>")),
        3 => one_of(NAMES, ' ').prop_map(|name| format!("</{name}>")),
        3 => one_of(OTHERS, '|').prop_map(String::from),
    ];
    // Well-nested stretches are what the parser's shortcut takes.
    let nested = piece.clone().prop_recursive(3, 12, 3, |inner| {
        (one_of(NAMES, ' '), prop::collection::vec(inner, 0..4))
            .prop_map(|(name, inside)| format!("<{name}>{}</{name}>", inside.concat()))
    });
    let pieces = prop_oneof![
        prop::collection::vec(piece, 0..20),
        prop::collection::vec(nested, 0..8)
    ];
    (pieces, one_of(ENDINGS, '|')).prop_map(|(pieces, ending)| pieces.concat() + ending)
}

/// A whole page that is mostly well nested, with tables, lists and icons, and a little soup.
pub fn tidy_page() -> impl Strategy<Value = String> {
    const LEAVES: &str = "x|y z| |\n|&am|p;|<|\r|<!--c-->|<br>|<img src=a>|<hr>|<input type=hidden>|<meta>|<path/>|<script>a<b</script>|\
        <style></style>|<title>t</title>|<textarea>\nt</textarea>|<noscript><b></noscript>|<pre>\n\nx</pre>|<iframe></iframe >";
    const HOLDERS: &str = "div|div|span|span|p|a|b|b|h1|pre|button|my-tag|ul li|ul|dl dt|table tbody tr td|table thead tr th|table tbody tr|\
        table tbody|table|svg|svg g|svg title|form|select option|template|object";
    const STARTS: &str = "<!doctype html><html><head>|<head>\n|<title></title>|<body>|<body>|x<div>|<body><table><tr><td>|<body><b><p>";
    let piece = prop_oneof![
        12 => one_of(LEAVES, '|').prop_map(String::from),
        1 => (one_of("<|</", '|'), one_of(NAMES, ' ')).prop_map(|(open, name)| format!("{open}{name}>")),
        1 => one_of(OTHERS, '|').prop_map(String::from),
    ];
    let nested = piece.prop_recursive(4, 16, 3, |inner| {
        (one_of(HOLDERS, '|'), prop::collection::vec(inner, 0..4)).prop_map(|(names, inside)| {
            names.rsplit(' ').fold(inside.concat(), |inside, name| {
                format!("<{name}>{inside}</{name}>")
            })
        })
    });
    (
        one_of(STARTS, '|'),
        prop::collection::vec(nested, 1..7),
        one_of(ENDINGS, '|'),
    )
        .prop_map(|(start, pieces, ending)| start.to_owned() + &pieces.concat() + ending)
}

/// The bytes of one to three edits, for `edits::apply`.
pub fn some_edits() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 4..16)
}

/// A fixed seed. `PROPTEST_CASES` asks for a longer run.
pub fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |asked| asked.parse().unwrap());
    ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        cases,
        max_global_rejects: cases,
        ..Default::default()
    }
}

/// Runs a property as `proptest!` does, for a test that goes on to judge its cases as a whole.
#[track_caller]
pub fn check_seeded<S: Strategy>(
    cases: u32,
    strategy: S,
    property: impl Fn(S::Value) -> TestCaseResult,
) {
    if let Err(failure) = TestRunner::new(seeded(cases)).run(&strategy, property) {
        panic!("{failure}");
    }
}
