//! How each construct of a page is spelled in Markdown.

use super::{markdown_of, parse, printed};
use awb::{ReadOptions, Tree, View};
use pulldown_cmark::{Event, Parser};

#[track_caller]
fn assert_spellings(cases: &[(&str, &str)]) {
    for (html, markdown) in cases {
        assert_eq!(markdown_of(html), format!("{markdown}\n"), "for {html}");
    }
}

#[test]
fn each_construct_has_its_plainest_spelling() {
    for (html, markdown) in [
        (
            "<b><table><caption>c</caption><tr><th colspan=2>h<tr><td><p>a<p>b<td><code>x|y</code><br>z</table></b>",
            "**c**\n\n| **h** |  |\n| --- | --- |\n| **a b** | **`x\\|y`<br>z** |\n",
        ),
        (
            "<pre>a<br>b</pre><ol start=1000000000><li>c</ol><p>d #e</p>",
            "```\na\nb\n```\n\n1. c\n\nd #e\n",
        ),
        (
            "<table><tr> <!--c--><td>f</td><script></script></tr></table>",
            "| f |\n| --- |\n",
        ),
        ("<table><tr><td>f</td><form></tr></table>", "f\n"),
        ("<table><tr><td><h2>a</h2><td>b</table>", "## a\n\nb\n"),
        (
            "<ul><li>a<ul><li>b</ul></ul><ul><li>c</ul><ol start=3><li>d<li>e</ol><ol><li>f</ol>",
            "- a\n  - b\n\n+ c\n\n3. d\n4. e\n\n1) f\n",
        ),
        (
            "<blockquote><p>a<p>b<hr></blockquote><h3>c <i>d</i><br>#</h3>",
            "> a\n>\n> b\n>\n> ___\n\n### c *d*<br>\\#\n",
        ),
        (
            "<pre class=language-rs><div>a</div><div>```</div></pre>",
            "````rs\na\n```\n````\n",
        ),
        (
            "<a href='a b' title='t &quot;'></a>!<a href=/x>y</a><a href=/x>z</a><img src=i alt=[a]>",
            "[](<a b> \"t \\\"\")\\![y](/x)[z](/x)![\\[a\\]](i)\n",
        ),
        (
            "a<b>.b</b> <i>c</i><i>d</i> <b><i>e</i></b> x<i>y</i>z",
            "a<strong>.b</strong> *cd* **_e_** x*y*z\n",
        ),
        (
            "<p>1. a_b _c & d &amp;e<br>- f <kbd>g</kbd> <code>`h</code>",
            "1\\. a_b \\_c & d \\&e\\\n\\- f ``g `h``\n",
        ),
    ] {
        assert_eq!(
            printed(&parse(html), View::Markdown),
            markdown,
            "for {html}"
        );
    }
}

#[test]
fn what_markdown_cannot_say_keeps_its_tag() {
    assert_spellings(&[
        (
            "10<sup>6</sup> H<sub>2</sub>O",
            "10<sup>6</sup> H<sub>2</sub>O",
        ),
        ("2<sup>2<sup>n</sup></sup>", "2<sup>2<sup>n</sup></sup>"),
        (
            "m<span style='vertical-align: super'>2</span>",
            "m<sup>2</sup>",
        ),
        (
            "a<sup> </sup>b<sup onclick=x>&lt;i></sup>",
            "a b<sup>\\<i></sup>",
        ),
        (
            "<ins>a</ins> <mark>b</mark> <u>c</u>",
            "<ins>a</ins> <mark>b</mark> <u>c</u>",
        ),
        ("<q>a</q> <q>b</q>", "<q>a</q> <q>b</q>"),
        (
            "<a href=/x><u>a</u></a> <ins style=display:block>b</ins>",
            "[a](/x) b",
        ),
        ("<ruby>木<rt>ki</ruby>", "<ruby>木<rt>ki</rt></ruby>"),
        ("<ruby>木<rp>(<rt>ki<rp>)</ruby>", "木(ki)"),
        (
            "<pre>a &lt;b>\n\n10<sup>6</sup></pre>",
            "<pre>\na &lt;b&gt;\n\n10<sup>6</sup>\n</pre>",
        ),
    ]);
}

#[test]
fn struck_text_stays_struck() {
    assert_spellings(&[
        (
            "<del>40</del> 30 <s>a</s> b <strike>c</strike>",
            "~~40~~ 30 ~~a~~ b ~~c~~",
        ),
        (
            "<span style='TEXT-DECORATION: red line-through'>$40</span> $30",
            "~~$40~~ $30",
        ),
        ("a<del>(b)</del>", "a<del>(b)</del>"),
        ("<del>a</del><b>(b)</b>", "~~a~~<strong>(b)</strong>"),
        ("<del><p>a<p>b</del>", "~~a~~\n\n~~b~~"),
        (
            "<s style=text-decoration:none>a</s> <del style=text-decoration:none>b</del>",
            "a ~~b~~",
        ),
        (
            "<table><tr><th>a<tr style=text-decoration:line-through><td>b</table>",
            "| a |\n| --- |\n| ~~b~~ |",
        ),
    ]);
}

#[test]
fn a_declared_font_overrides_the_tag() {
    assert_spellings(&[
        (
            "<b style='font-weight:normal'><p><span style='font-weight:700'>a</span> b <span style='font-style:italic'>c</span></p></b>",
            "**a** b *c*",
        ),
        (
            "<b>a <span style=font-weight:400>b</span> c</b>",
            "**a** b **c**",
        ),
        ("<i>a <span style=font-style:normal>b</span></i>", "*a* b"),
        (
            "<b style='font-weight:400 !important; font-weight:bold'>a</b>",
            "a",
        ),
        ("<b style='font: italic 12px serif'>a</b>", "*a*"),
        (
            "<b style='--font-weight:400; font-family:\"a;font-weight:400\"'>a</b>",
            "**a**",
        ),
        ("<h2><span style=font-weight:700>a</span></h2>", "## a"),
        ("<a href=/x style=font-weight:bold></a>", "[](/x)"),
    ]);
}

#[test]
fn a_list_straight_inside_a_list_is_nested() {
    assert_spellings(&[
        (
            "<ol><li>a</li><ol><li>b<li>c</ol><li>d</ol>",
            "1. a\n   1. b\n   2. c\n2. d",
        ),
        (
            "<ul><li>a</li><ul><li>b</ul><ul><li>c</ul></ul>",
            "- a\n  - b\n  + c",
        ),
        ("<ul><ul><li>a</ul><li>b</ul>", "- - a\n- b"),
        ("<ol><ol><li>a</ol><li>b</ol>", "- 1. a\n1. b"),
        ("<ol><li>a</li>b<li>c</ol>", "1. a\n\nb\n\n2. c"),
    ]);
}

#[test]
fn items_keep_numbers_that_do_not_count_up() {
    for (html, starts) in [
        ("<ol reversed><li>a<li>b<li>c</ol>", "3 2 1"),
        ("<ul><li>x<ol><li>a<li value=7>b<li>c</ol></ul>", "1 7"),
        ("<ol><li value=4>a<li value=5>b</ol><ol><li>c</ol>", "4 1"),
    ] {
        let markdown = markdown_of(html);
        let start = |event| match event {
            Event::Start(pulldown_cmark::Tag::List(Some(start))) => Some(start.to_string()),
            _ => None,
        };
        let found: Vec<_> = Parser::new(&markdown).filter_map(start).collect();
        assert_eq!(found.join(" "), starts, "{markdown}");
    }
}

#[test]
fn a_checkbox_keeps_its_state() {
    assert_spellings(&[
        (
            "<ul><li><input type=checkbox checked> a<li><input type=CHECKBOX>b</ul>",
            "- [x] a\n- [ ] b",
        ),
        (
            "<ol><li><p><label><input type=checkbox> <b>a</b></label><p>b</ol>",
            "1. [ ] **a**\n\n   b",
        ),
        (
            "<li><label><input type=checkbox checked></label><div><p>a</div>",
            "- [x] a",
        ),
        (
            "<li><input type=checkbox><ul><li>a</ul>",
            "- [ ] &#32;\n\n  - a",
        ),
        ("<li>a<input type=checkbox>", "- a \\[ \\]"),
        (
            "<table><tr><td><input type=checkbox checked></table>",
            "| \\[x\\] |\n| --- |",
        ),
        ("<input type=checkbox>Menu", "Menu"),
    ]);
}

#[test]
fn a_formula_is_written_once() {
    let math = "<math><semantics><msup><mi>r</mi><mn>2</mn></msup><annotation encoding=application/x-tex>r^2</annotation></semantics></math>";
    let katex =
        format!("<span class=katex><span>{math}</span><span aria-hidden=true>r2</span></span>");
    let picture = "<img class=mwe-math-fallback-image-inline src=r.svg alt=r^2>";
    let frames =
        format!("<span class=MathJax_Preview>r2</span><span class=MathJax>r2{math}</span>");
    assert_spellings(&[
        (&format!("a {katex}{katex}."), "a $r^2$ $r^2$."),
        (
            &format!("a<span class=katex-display>{katex}</span>b"),
            "a\n\n$$r^2$$\n\nb",
        ),
        (
            &format!(
                "<span class=mwe-math-element><span style=display:none>{math}</span>{picture}</span>"
            ),
            "$r^2$",
        ),
        (picture, "$r^2$"),
        (
            &format!("{frames}<script type=math/tex>r^2</script>"),
            "$r^2$",
        ),
        (
            "<div class=MathJax_Display>r2</div>\n<script type='math/tex; mode=display'>r^2</script>",
            "$$r^2$$",
        ),
        (
            &format!(
                "<mjx-container display=true><svg><text>r2</text></svg>{math}</mjx-container>"
            ),
            "$$r^2$$",
        ),
        (
            "<math display=block alttext=r^2><mi>r</mi></math>",
            "$$r^2$$",
        ),
        (
            "<span class='math inline'>\\(r_1\\)</span> \\(a\\)",
            "$r_1$ \\\\(a\\\\)",
        ),
        (&format!("<div class=katex>a {katex}</div>"), "a $r^2$"),
    ]);
}

#[test]
fn a_formula_without_tex_is_mathml_that_runs_nothing() {
    assert_spellings(&[
        (
            "<math alttext='a over b'>\n<mfrac> <mi>a</mi> <mi>b</mi> </mfrac></math>",
            "<math><mfrac><mi>a</mi><mi>b</mi></mfrac></math>",
        ),
        (
            "<math href=x onclick=y><mfenced open='\"|'><mtext><img src=x>&lt;b>*</mtext></mfenced><annotation>z</annotation></math>",
            "<math><mfenced open=\"&#34;&#124;\"><mtext>\\<b>\\*</mtext></mfenced></math>",
        ),
    ]);
}

#[test]
fn tex_and_dollars_keep_to_their_sides() {
    assert_spellings(&[
        ("<script type=math/tex>a<b % less\n<1</script>", "$a< b <1$"),
        (
            "<script type=math/tex>\\text{if $x$}\\ </script>",
            "$\\text{if \\(x\\)}\\ {}$",
        ),
        (
            "<table><tr><td><script type=math/tex>|a|\\|b</script></table>",
            "| $\\|a\\|\\Vert b$ |\n| --- |",
        ),
        ("$5 or $9", "$5 or $9"),
        ("$5-$9", "\\$5-\\$9"),
        ("$5 <script type=math/tex>x</script>", "\\$5 $x$"),
    ]);
}

#[test]
fn a_lazy_image_keeps_its_address() {
    let twins = "<img src=blank.gif data-src=a.jpg><noscript><img src=a.jpg></noscript>";
    let images = [
        "<img src=data:, data-src=a.jpg>",
        "<img src=blurred.jpg data-lazy-src=a.jpg>",
        "<img data-original=a.jpg>",
        "<img src=/img/spacer.gif data-srcset='s.jpg 320w, a.jpg 1280w, m.jpg 640w'>",
        "<img srcset='s.jpg, a.jpg 1.5x'>",
        "<img src=a.jpg srcset='b.jpg 2x' data-lazy=true data-src='{\"a\":\"b.jpg\"}'>",
        "<picture><source srcset=a.webp><source data-srcset=a.jpg><img src=''></picture>",
        "<img src=data:,> <noscript><img src=a.jpg></noscript>",
        "<noscript><img src=a.jpg></noscript><img data-src=a.jpg>",
        twins,
    ];
    for html in images {
        for scripting in [true, false] {
            let options = ReadOptions::new().syntax("html").scripting(scripting);
            let page = Tree::sow_with(html, &options).join().unwrap();
            assert_eq!(printed(&page, View::Markdown), "![](a.jpg)\n", "for {html}");
        }
    }
    assert_spellings(&[("<img src=grey-heron.jpg>", "![](grey-heron.jpg)")]);
}

#[test]
fn an_embed_becomes_a_link() {
    assert_spellings(&[
        (
            "<iframe src=/v title='A [b]'>No frames</iframe>",
            "[A \\[b\\]](/v)",
        ),
        (
            "<iframe src=about:blank data-src=/v?t=1></iframe>",
            "[/v](/v?t=1)",
        ),
        (
            "<video><source src=a.webm><source src=a.mp4>No video</video>",
            "[a.webm](a.webm)",
        ),
        (
            "<audio src=a.ogg aria-label=Wren></audio> <embed src=a.pdf>",
            "[Wren](a.ogg) [a.pdf](a.pdf)",
        ),
        (
            "<object><param name=movie value=a.swf><embed src=a.swf></object>",
            "[a.swf](a.swf)",
        ),
        (
            "<a href=/x><video src=a.mp4 title=b></video></a>",
            "[b](/x)",
        ),
        ("<video src=blob:x>a</video>", "a"),
    ]);
    for attributes in [
        "hidden",
        "width=1 height=1",
        "style='height: 0px'",
        "style=visibility:hidden",
    ] {
        let html = format!("a<iframe src=/t {attributes}>b</iframe>");
        assert_eq!(markdown_of(&html), "a\n", "for {html}");
    }
}

#[test]
fn blocks_in_a_cell_do_not_dissolve_a_data_table() {
    let cells = [
        (
            "<ul><li>a<li><b>b</b></ul>",
            "<ul><li>a</li><li>**b**</li></ul>",
        ),
        (
            "a <ol start=3> <li>b<ul></ul></ol> c",
            "a<ol start=\"3\"><li>b</li></ol>c",
        ),
        (
            "<blockquote>a|b</blockquote>",
            "<blockquote>a\\|b</blockquote>",
        ),
        ("<pre>if a\n  b|c\n</pre>", "`if a`<br>`  b\\|c`"),
        ("<h3>a</h3>b", "<h3>a</h3>b"),
        (
            "<table><tr><td><td colspan=2>a</table>",
            "<table><tr><td></td><td colspan=\"2\">a</td></tr></table>",
        ),
    ];
    for (cell, markdown) in cells {
        let html = format!("<table><tr><th>h<tr><td>{cell}</table>");
        assert_eq!(
            markdown_of(&html),
            format!("| h |\n| --- |\n| {markdown} |\n")
        );
    }
    assert_spellings(&[(
        "<table><tr><td>a<td>b<tr><td>c<td><ul><li>d</ul></table>",
        "| a | b |\n| --- | --- |\n| c | <ul><li>d</li></ul> |",
    )]);
}

#[test]
fn a_layout_table_dissolves() {
    assert_spellings(&[
        ("<table><tr><td><ul><li>a</ul><td>b</table>", "- a\n\nb"),
        (
            "<table role=presentation><tr><th>a<tr><td><ul><li>b</ul></table>",
            "a\n\n- b",
        ),
        ("<table><tr><th><h1>a</h1><th></table>", "# a"),
        (
            "<table><tr><td>a<td>b<tr><td>c<td><h1>d</h1></table>",
            "a\n\nb\n\nc\n\n# d",
        ),
        (
            "<table><tr><td><table><tr><th>a</table></table>",
            "| a |\n| --- |",
        ),
    ]);
}
