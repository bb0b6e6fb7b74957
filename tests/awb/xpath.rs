//! XPath 1.0.

use crate::sandbox::awb;

const PAGE: &str = "<!DOCTYPE html><body lang=en-GB><h2 id=h>Trees</h2><!--note--><ul><li n=3>Oak <b>tall</b><li n=4>Elm<li>Yew</ul><svg><linearGradient id=g /></svg>";

#[test]
fn axes_functions_and_operators_give_the_standards_values() {
    for (expression, expected) in [
        ("//li/@n", "3|4"),
        ("//li[1]/text()", "Oak "),
        ("//comment()", "note"),
        ("name(//b/ancestor::*[2])", "ul"),
        ("string(//li[3]/preceding-sibling::li[1])", "Elm"),
        ("count(//b/following::*) + count(//b/preceding::*)", "6"),
        ("count(//li[last()] | //li[position() < 2] | //li[3])", "2"),
        ("sum(//@n) div 2", "3.5"),
        (
            "concat(1 div 0, ' ', 0 div 0, ' ', -5 mod 2, ' ', round(-0.2), ' ', round(2.5))",
            "Infinity NaN -1 0 3",
        ),
        ("substring('12345', 1.5, 2.6)", "234"),
        ("translate(normalize-space(' a  b '), 'ab', 'A')", "A "),
        (
            "concat(substring-before('a=b', '='), substring-after('a=b', '='), string-length('é'))",
            "ab1",
        ),
        ("//@n = 4 and //@n != 4 and not(//nope = //nope)", "true"),
        ("count(id('h g')[lang('en')])", "2"),
        (
            "concat(1 < 1, 1 <= 1, 1 > 1, 1 >= 1, 1 < 2, 1 > 2, 2 <= 1, 1 >= 2)",
            "falsetruefalsetruetruefalsefalsefalse",
        ),
        (
            "concat('1' = '1.0', 1 = '1.0', 'a' != 'a', true() = 'x', //nope = false(), 3 < //@n, '2' < '10')",
            "falsetruefalsetruetruetruetrue",
        ),
        (
            "concat(//@n = //li/@n, //@n = //@id, //@n > //@n, true() > false())",
            "truefalsetruetrue",
        ),
        (
            "concat(7 - 2 * 3, ' ', 7 div 2, ' ', 7 mod 4, ' ', -(1 + 2), ' ', 1 - 1 - 1)",
            "1 3.5 3 -3 -1",
        ),
        (
            "concat(floor(-1.5), ceiling(1.2), number(' 2 '), number('1e1'), boolean(''), boolean(0 div 0))",
            "-222NaNfalsefalse",
        ),
        (
            "concat(starts-with('ab', 'a'), starts-with('ab', 'b'), contains('ab', 'b'), false() or 1, 1 and 0)",
            "truefalsetruetruefalse",
        ),
        (
            "concat(local-name(//@id), namespace-uri(//svg), substring('abc', 2), substring('abc', 0, 2))",
            "idhttp://www.w3.org/2000/svgbca",
        ),
        (
            "concat(count(//li/following-sibling::*), count(//li/preceding::li), count(//b/ancestor-or-self::*))",
            "225",
        ),
        (
            "concat(count(//ul/descendant::node()), count(//ul/descendant-or-self::*), count(//li/..), count(//@*))",
            "8515",
        ),
        ("//li[@n][2]/text() | //h2/@id | //b/text()", "h|tall|Elm"),
        (
            "concat(2 > true(), '10' > '9', '9' > '10', false() > 1)",
            "truetruefalsefalse",
        ),
        ("//linearGradient/@id", "g"),
        ("string((//li)[2]/self::node()/../li[b])", "Oak tall"),
    ] {
        assert_eq!(
            awb(&["--xpath", expression], PAGE)
                .ok()
                .trim_end_matches('\n')
                .replace('\n', "|"),
            expected,
            "{expression}"
        );
    }
}

#[test]
fn elements_are_edited_and_faults_are_refused() {
    assert!(
        awb(&["--select", "//li[b]", "--remove"], PAGE)
            .ok()
            .contains("<ul><li n=4>")
    );
    assert_eq!(
        awb(&["--select", "//li/@n", "--remove"], PAGE).code,
        Some(2)
    );
    for bad in [
        "//li[",
        "nope()",
        "count()",
        "$x",
        "//li/nope::a",
        &"(".repeat(5000),
    ] {
        awb(&["--xpath", bad], PAGE).fails(&["XPath"]);
    }
}
