//! Templates, read as they are written.

use crate::sandbox::{Run, Sandbox, awb};
use awb::handler::NodeKind;
use awb::{Layout, Tree};

/// `steps` are parted by `|`.
pub fn run(syntax: &str, steps: &str, page: &str) -> Run {
    awb(
        &["--syntax", syntax]
            .into_iter()
            .chain(steps.split('|'))
            .collect::<Vec<_>>(),
        page,
    )
}

/// Each row is a syntax, steps, a page and its result.
pub fn check(rows: &[(&str, &str, &str, &str)]) {
    for &(syntax, steps, page, wanted) in rows {
        assert_eq!(run(syntax, steps, page).ok(), wanted, "{syntax}: {steps}");
    }
}

#[test]
fn markup_in_code_is_not_matched() {
    for (syntax, code) in [
        (
            "php",
            "<?php echo '?><b>'; /* ?><b> */ $a = <<<X\n?><b>\nX; ?>",
        ),
        (
            "blade",
            "{{-- <b> --}} @php $a = '<b>'; @endphp @json(['<b>)']) {!! '<b>' !!}",
        ),
        (
            "jinja",
            "{# <b> #}{{ {'a': {'b': '<b>'}} }}{% comment %}<b>{% endcomment %}",
        ),
        (
            "liquid",
            "{% schema %}\"<b>\"{% endschema %}{%- comment -%}it's <b>{%- endcomment -%}",
        ),
        ("handlebars", "{{!-- }} <b> --}}{{t \"}}<b>\"}}"),
        ("go", "{{/* }} <b> */}}{{ `\n}}<b>` }}"),
        ("erb", "<%# it's <b> %><%= '<b>' %>"),
        ("jsp", "<%-- %> <b> --%>${a <b && c> d}"),
        (
            "razor",
            "@* <b> *@ @code { List<b> a; } @{ var a = \"<b>\"; List<b> c; } @(a <b)",
        ),
        ("vue", "{{ a <b }}<template lang=\"pug\"><b></template>"),
        ("svelte", "{a <b ? `<b>${'}'}` : /[}]<b>/}"),
        (
            "astro",
            "---\nconst a = <b>\n---\n{/* <b> */}{a <b}<p is:raw>{<b></p>",
        ),
        ("astro", "\n<!-- c -->\n---\nconst a = <b>\n---\n"),
        ("astro", "--- const a = '---<b>' ---"),
        ("angular", "@if (a <b) {} @let c = '<b>';"),
    ] {
        let page = format!("{code}<b>x</b>");
        assert_eq!(
            run(syntax, "--select|b|--rename|i", &page).ok(),
            format!("{code}<i>x</i>"),
            "{syntax}"
        );
    }
}

#[test]
fn markup_in_blocks_and_expressions_is_markup() {
    for (syntax, page) in [
        (
            "razor",
            "@foreach (var a in b) { if (a.C) { <b>it's @a.D</b> } else { @:it's <b>x</b>\n } }",
        ),
        (
            "razor",
            "@section Foot { <b>{x}</b> } a@b.org <b @onclick=\"F\">@a[0]</b>",
        ),
        (
            "astro",
            "{a.map(c => <b>it's {c ? <b /> : <><b>x</b></>}</b>)}",
        ),
        ("jinja", "{% raw %}{{ <b>x</b>{% endraw %}<b>{{ a }}</b>"),
        (
            "angular",
            "{n, plural, =0 {<b>none</b>} other {<b>{{n}}</b>}}",
        ),
    ] {
        let wanted = page.replace("<b", "<x-b").replace("</b", "</x-b");
        assert_eq!(run(syntax, "--select|b|--rename|x-b", page).ok(), wanted);
    }
}

#[test]
fn the_syntax_is_found_by_content() {
    for (page, syntax) in [
        ("<p>{{ a }}", "jinja"),
        ("<script src='{% static \"a\" %}'></script>", "jinja"),
        ("{% assign a = 1 %}", "liquid"),
        ("{{#each a}}{{/each}}", "handlebars"),
        ("{{ range .A }}{{- end -}}", "go"),
        ("{{ $a }} @if($a) @endif", "blade"),
        ("<a href='<?= $a ?>'>", "php"),
        ("<% a %>", "erb"),
        ("<%@ page a %>", "jsp"),
        ("{#if a}b{/if}", "svelte"),
        (
            "<?xml version='1.0'?><!-- <html> --><feed>{{ a }}</feed>",
            "xml",
        ),
        ("<?xml version='1.0'?><html>", "html"),
        (
            "<script>{{ a }}</script><code><b>{{ a }}</b></code><!-- <% a %> -->",
            "html",
        ),
        ("<p awb-text='{{{a}}}'>{{ a", "html"),
    ] {
        assert_eq!(Tree::sow(page).join().unwrap().syntax(), syntax, "{page}");
    }
    awb(&["--verbose", "--document"], "{{ a }}")
        .says(&["unchanged (html)"])
        .ok();
    awb(&["--syntax", "latex"], "").fails(&["`latex`", "twig"]);
}

const SHARED: &str = "{% if a %}<div id=x>{% else %}<div id=y>{% endif %}t</div>";

#[test]
fn branches_are_edited_together() {
    let either = "{% if a %}<a>{% else %}<b>{% endif %}t{% if a %}</a>{% else %}</b>{% endif %}";
    let two_ends = "<div><div id=x>{% if a %}1</div>{% else %}2</div>{% endif %}</div>";
    let apart = "<div>{% if a %}<div id=x>{% endif %}{% if b %}<div id=y>{% endif %}t</div></div>";
    let chosen = "<c:choose><c:when><div id=x></c:when><c:otherwise><div id=y></c:otherwise></c:choose>t</div>";
    check(&[
        (
            "jinja",
            "--select|div|--append|<hr>|--after|<br>",
            SHARED,
            &SHARED.replace("</div>", "<hr></div><br>"),
        ),
        (
            "jinja",
            "--select|div|--prepend|!",
            SHARED,
            &SHARED.replace(">{", ">!{"),
        ),
        (
            "jinja",
            "--select|div|--unwrap",
            SHARED,
            "{% if a %}{% else %}{% endif %}t",
        ),
        (
            "jinja",
            "--select|#x|--rename|p|--select|#y|--rename|p",
            SHARED,
            &SHARED.replace("div", "p"),
        ),
        (
            "jinja",
            "--select|a|--rename|u",
            either,
            &either.replace("a>", "u>"),
        ),
        (
            "jinja",
            "--select|b|--unwrap",
            either,
            &either.replace("<b>", "").replace("</b>", ""),
        ),
        (
            "jinja",
            "--select|#x|--rename|p",
            two_ends,
            "<div><p id=x>{% if a %}1</p>{% else %}2</p>{% endif %}</div>",
        ),
        (
            "jinja",
            "--select|[id]|--rename|p",
            apart,
            &apart.replace("div id", "p id").replace("t</div>", "t</p>"),
        ),
        (
            "jsp",
            "--select|div|--rename|p",
            chosen,
            &chosen.replace("div", "p"),
        ),
    ]);
}

#[test]
fn omitted_end_tags_leave_blocks_whole() {
    let list = "<ul>{% for a in b %}<li>{{ a }}{% endfor %}</ul>";
    check(&[
        (
            "jinja",
            "--select|li|--remove",
            list,
            "<ul>{% for a in b %}{% endfor %}</ul>",
        ),
        (
            "jinja",
            "--select|ul|--append|x",
            list,
            "<ul>{% for a in b %}<li>{{ a }}</li>{% endfor %}x</ul>",
        ),
        (
            "jinja",
            "--select|li|--rename|p",
            "{% if a %}<li>1{% else %}<li>2{% endif %}",
            "{% if a %}<p>1</p>{% else %}<p>2</p>{% endif %}",
        ),
        (
            "jinja",
            "--select|p > div|--print|count",
            "<p><div></div></p><p><div></div>",
            "1\n",
        ),
        (
            "jinja",
            "--select|tbody|--add-class|c",
            "<table>{% for a in b %}<tr></tr>{% endfor %}</table>",
            "<table><tbody class=\"c\">{% for a in b %}<tr></tr>{% endfor %}</table>",
        ),
        (
            "jinja",
            "--select|html > body > p|--print|text",
            "<!doctype html><title>t</title><p>{{ a }}",
            "{{ a }}\n",
        ),
    ]);
}

#[test]
fn an_edit_that_cannot_be_right_is_refused() {
    for (syntax, steps, page, cause) in [
        ("jinja", "--select|#x|--rename|p", SHARED, "same edit"),
        (
            "jinja",
            "--select|div|--wrap|<p>",
            SHARED,
            "shares an end tag",
        ),
        (
            "jinja",
            "--select|a|--set-text|x",
            "{% if a %}<a>{% endif %}t{% if a %}</a>{% endif %}",
            "in half",
        ),
        (
            "php",
            "--select|p|--remove",
            "<p><?php if ($a) { ?></p><?php } ?>",
            "in half",
        ),
        (
            "erb",
            "--select|p|--remove",
            "<% a.each do |b| %><p><% end %></p>",
            "in half",
        ),
        (
            "jinja",
            "--select|p|--wrap|{% if a %}<a>{% endif %}",
            "<p></p>",
            "opens in a branch",
        ),
        (
            "jinja",
            "--select|p|--wrap|{% if a %}<a>{% else %}<b>{% endif %}",
            "<p></p>",
            "opens in a branch",
        ),
        (
            "jinja",
            "--select|div|--rename|p",
            "<div>{{ a }}",
            "not in this file",
        ),
        (
            "jinja",
            "--select|h|--rename|p",
            "<h{{ n }}>a</h{{ n }}>",
            "its name",
        ),
        (
            "jinja",
            "--select|p|--add-class|c",
            "<p {% if a %}class=a>{% else %}class=b>{% endif %}</p>",
            "inside its tag",
        ),
        (
            "jinja",
            "--select|p|--remove-class|a",
            "<p class='a{% if b %}-big{% endif %}'></p>",
            "another class",
        ),
        (
            "razor",
            "--select|b|--unwrap",
            "@if (a) { <b>word</b> }",
            "no longer be read",
        ),
        (
            "astro",
            "--select|li|--remove",
            "{a.map(b => <li />)}",
            "no element",
        ),
        (
            "astro",
            "--select|p|--add-class|c",
            "<p class={a}></p>",
            "set all of it",
        ),
        (
            "vue",
            "--select|b|--remove",
            "<b v-if=a></b><i v-else></i>",
            "v-if",
        ),
        (
            "php",
            "--select|div|--append|<hr>",
            "<div><?php f();",
            "no longer be read",
        ),
    ] {
        run(syntax, steps, page).fails(&["standard input:1:", cause]);
    }
    run("jinja", "--select|body|--prepend|<hr>", "<head></head>").fails(&["another file"]);
}

#[test]
fn attributes_are_edited_in_their_literal_parts() {
    let classes = "<p class=\"a {% if a %}b a{% endif %} {{ a }}\">";
    check(&[
        (
            "jinja",
            "--select|p|--remove-class|a",
            classes,
            "<p class=\"{% if a %}b {% endif %} {{ a }}\">",
        ),
        (
            "jinja",
            "--select|p|--add-class|a b",
            classes,
            "<p class=\"a {% if a %}b a{% endif %} {{ a }} b\">",
        ),
        (
            "jinja",
            "--select|.b:not(.if, [class*=endif])[class*='{{']|--print|count",
            classes,
            "1\n",
        ),
        (
            "jinja",
            "--select|p|--add-class|{{ a if a else b }}",
            "<p class=a>",
            "<p class=\"a {{ a if a else b }}\">",
        ),
        (
            "jinja",
            "--select|p|--add-class|c",
            "<p {% if a %}class=\"b\"{% endif %}>",
            "<p {% if a %}class=\"b c\"{% endif %} class=\"c\">",
        ),
        (
            "jinja",
            "--select|p|--set-attr|id=c",
            "<p{% if a %} id=b{% endif %}>",
            "<p{% if a %}{% endif %} id=\"c\">",
        ),
        (
            "go",
            "--select|p|--set-attr|id=c",
            "<p {{ if .A }}hidden{{ end -}} >",
            "<p id=\"c\" {{ if .A }}hidden{{ end -}} >",
        ),
        (
            "jinja",
            "--select|a|--sub-attr|href|^/a|/b",
            "<a href='/a/{{ c }}/a'>",
            "<a href='/b/{{ c }}/a'>",
        ),
        (
            "jinja",
            "--select|a|--sub-attr|href|\\W|-",
            "<a href='/a/{{ c }}'>",
            "<a href='-a-{{ c }}'>",
        ),
        (
            "jinja",
            "--select|p|--set-style|top={{ b }}px",
            "<p style='left: {{ a; }}'>",
            "<p style='left: {{ a; }}; top: {{ b }}px'>",
        ),
        (
            "jinja",
            "--absolute-urls|https://a.org/b/",
            "<a href='c/{{ \"d e\" }}'><a href='http{{ s }}://f'>",
            "<a href='https://a.org/b/c/{{ \"d e\" }}'><a href='http{{ s }}://f'>",
        ),
        (
            "svelte",
            "--select|a|--set-attr|href={b}|--add-class|d",
            "<a {href} class={c}/>",
            "<a href={b} class=\"{c} d\"/>",
        ),
        (
            "vue",
            "--select|[\\:a]|--set-attr|@click=b && f(\"c\")|--remove-attr|:a",
            "<X :a=\"1\"/>",
            "<X @click='b && f(\"c\")'/>",
        ),
        (
            "angular",
            "--select|[\\[\\(ngModel\\)\\]]|--set-attr|[(ngModel)]=b",
            "<input [(ngModel)]=\"a\">",
            "<input [(ngModel)]=\"b\">",
        ),
        (
            "blade",
            "--select|x-slot\\:a|--set-attr|@click=f",
            "<x-slot:a @if($b) c @endif></x-slot>",
            "<x-slot:a @if($b) c @endif @click=\"f\"></x-slot>",
        ),
    ]);
}

#[test]
fn text_stays_text_and_typed_code_stays_code() {
    check(&[
        (
            "php",
            "--select|p|--set-text|<b> <?= $a->b ?>",
            "<p></p>",
            "<p>&lt;b&gt; <?= $a->b ?></p>",
        ),
        (
            "jinja",
            "--select|p|--sub-text|Hi|{{ _(\"$0\") }}|--sub-text|Hi|x",
            "<p>Hi!</p>",
            "<p>{{ _(\"Hi\") }}!</p>",
        ),
        (
            "jinja",
            "--select|p|--sub-text|a|b",
            "<p>&#123;{ a }}</p>",
            "<p>&#123;{ b }}</p>",
        ),
        (
            "astro",
            "--select|b|--unwrap",
            "<html/><b>a</b>",
            "<html/>a",
        ),
        (
            "jinja",
            "--select|b|--unwrap",
            "{<b>{ a }}</b>",
            "{&#123; a }}",
        ),
        (
            "blade",
            "--select|b|--unwrap",
            "@if($a)<b>x</b>@endif",
            "@if($a)&#120;@endif",
        ),
        (
            "razor",
            "--select|b|--unwrap",
            "@a<b>.txt</b>",
            "@a&#46;txt",
        ),
        (
            "jinja",
            "--strip-comments",
            "<!-- a --><!-- {% if a %} -->{# b #}{% endif %}",
            "<!-- {% if a %} -->{# b #}{% endif %}",
        ),
    ]);
}

#[test]
fn data_never_becomes_code() {
    let sandbox = Sandbox::new(&[
        ("d.json", r#"{"t": "{{ a }} @b {c} <?= d ?>"}"#),
        ("layout.html", "{{ own }}<p awb-slot></p>"),
    ]);
    let page =
        "<p awb-text='{t}' awb-attr:id='{t}'></p><p awb-html='{t}'></p><input awb-bind=x name=t>";
    for syntax in ["jinja", "blade", "razor", "svelte", "php"] {
        let filled = sandbox
            .awb(
                &[
                    "--syntax", syntax, "--data", "d.json", "--data", "x=d.json", "--fill",
                ],
                page,
            )
            .ok();
        let read = |syntax| {
            run(
                syntax,
                "--select|p, input|--sub-text|a|A|--sub-attr|id|a|A|--sub-attr|value|a|A",
                &filled,
            )
            .ok()
        };
        assert_eq!(
            read(syntax).matches(" A }").count(),
            4,
            "{syntax}: {filled}"
        );
        assert_eq!(
            run(
                syntax,
                "--select|[id*='b'][id*='c'][id*='d'], [value*='b'][value*='c']|--print|count",
                &filled
            )
            .ok(),
            "2\n"
        );
    }
    let fill = |page: &str| sandbox.awb(&["--data", "d.json", "--fill"], page);
    fill("<div awb-use=layout.html><b awb-text='{t}'></b></div>")
        .fails(&["layout.html", "--syntax jinja"]);
    sandbox
        .awb(
            &["--syntax", "vue", "--data", "d.json", "--fill"],
            "<a awb-attr::href='{t}'></a>",
        )
        .fails(&["is code"]);
    let copied = Tree::sow("<p>{{ own }}</p>")
        .with_data(serde_json::json!({"t": "{{ a }}"}))
        .map(|p| p.set_text(p.text() + &p.data().get("t").text()));
    assert_eq!(
        copied.serialize(Layout::SOURCE).unwrap(),
        "<p>{{ own }}&#123;{ a }}</p>"
    );
}

#[test]
fn a_handler_sees_code_but_cannot_change_it() {
    let page = || Tree::sow("<p {% if a %}id=b{% else %}id=c{% endif %}>{{ a }}</p>");
    let seen = page().map(|p| {
        assert_eq!(
            (p.child_nodes()[0].kind(), p.attrs()),
            (NodeKind::Code, vec![("id".into(), "b".into())])
        );
        p.child_nodes()[0].set_text("{{ b }}")
    });
    assert!(seen.join().unwrap_err().message().contains("change code"));
    let derived = page().map(|p| p.set_attr("id", p.attr("id").unwrap() + "!"));
    assert!(
        derived
            .join()
            .unwrap_err()
            .message()
            .contains("differs between branches")
    );
    let grafted = Tree::sow("<div></div>").map(|div| div.append(page().join()?));
    assert!(
        grafted
            .serialize(Layout::SOURCE)
            .unwrap()
            .contains("{% else %}id=c{% endif %}>{{ a }}")
    );
}

#[test]
fn indenting_changes_white_space_only() {
    check(&[
        (
            "jinja",
            "--indent|2",
            "<ul>{% for a in b %}<li>{{ a }},{{ b }}  c{% endfor %}</ul></div>",
            "<ul>\n  {% for a in b %}\n    <li>{{ a }},{{ b }}  c{% endfor %}\n</ul>\n</div>\n",
        ),
        (
            "erb",
            "--indent|0",
            "<div>\n  <p>a</p>\n  <% b %>\n</div>",
            "<div><p>a</p>\n<% b %>\n</div>\n",
        ),
        (
            "php",
            "--indent|2",
            "<p>a<?php b() ?>\nc</p>",
            "<p>a<?php b() ?>\nc</p>\n",
        ),
        (
            "jinja",
            "--indent|2",
            "{% blocktrans %}<div><p>a</p></div>{% endblocktrans %}",
            "{% blocktrans %}<div><p>a</p></div>{% endblocktrans %}\n",
        ),
        (
            "astro",
            "--indent|2",
            "<div>{f(() => { return <p>a</p> })}</div>",
            "<div>{f(() => { return <p>a</p> })}</div>\n",
        ),
        (
            "vue",
            "--indent|2",
            "<div>\n<A/>\n<B/> <C/></div>",
            "<div>\n  <A/>\n  <B/> <C/></div>\n",
        ),
    ]);
}

#[test]
fn sanitizing_goes_by_the_tree_of_a_browser() {
    let hidden = "{{ '<div><img src=a onerror=f()></div>' }}";
    assert_eq!(
        run("jinja", "--select|div|--sanitize", hidden).ok(),
        "{{ '<div><img src=\"a\"></div>' }}"
    );
    let clean = Tree::sow(hidden)
        .map_once(awb::steps::sanitize())
        .serialize(Layout::SOURCE)
        .unwrap();
    assert!(!clean.contains("onerror"));
}

#[test]
fn folders_give_what_is_asked_for() {
    let names = [
        "a.html",
        "b.vue",
        "c.svg",
        "d.tsx",
        "gen/e.twig",
        "old/f.twig",
        "node_modules/g.html",
        "h.js.erb",
    ];
    let sandbox = Sandbox::new(&[("s/.gitignore", "gen/"), ("t/a.erb", "")]);
    names
        .iter()
        .for_each(|name| sandbox.write(&format!("s/{name}"), "<b></b>"));
    let found = |flags: &str| {
        let arguments: Vec<_> = flags
            .split(' ')
            .chain(["--print", "count", "-f", "s"])
            .collect();
        sandbox
            .awb(&arguments, "")
            .ok()
            .replace(":1\n", " ")
            .replace(" s/", " ")
    };
    assert_eq!(found("-j1"), "s/a.html node_modules/g.html ");
    assert_eq!(found("--templates"), "s/a.html b.vue old/f.twig ");
    assert_eq!(found("--templates --glob !old"), "s/a.html b.vue ");
    assert_eq!(found("--glob *.svg --glob *.twig"), "s/c.svg old/f.twig ");
    sandbox
        .awb(&["-f", "t"], "")
        .says(&["1 template", "--templates"])
        .ok();
    sandbox
        .awb(&["--glob", "*.tsx", "-f", "s"], "")
        .fails(&["d.tsx", "JSX"]);
}

#[test]
fn other_doubtful_results_are_named() {
    awb(&["--indent", "2"], b"\x1f\x8b\x08 ").fails(&["compressed"]);
    run("svelte", "--select|p|--remove", "<p></p>{a <p>")
        .says(&["column 8", "never closed"])
        .ok();
    awb(
        &["--select", "meta", "--remove"],
        b"<meta charset=latin1>\xe9",
    )
    .says(&["windows-1252", "--to-utf8"])
    .ok();
}
