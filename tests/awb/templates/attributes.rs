//! Edits of attributes that hold code, or that stand in a branch.

use super::check;

#[test]
fn attributes_are_edited_in_their_literal_parts() {
    let classes = "<p class=\"a {% if a %}b a{% endif %} {{ a }}\">";
    check(
        "jinja",
        "--select|p|--remove-class|a",
        classes,
        "<p class=\"{% if a %}b {% endif %} {{ a }}\">",
    );
    check(
        "jinja",
        "--select|p|--add-class|a b",
        classes,
        "<p class=\"a {% if a %}b a{% endif %} {{ a }} b\">",
    );
    check(
        "jinja",
        "--select|.b:not(.if, [class*=endif])[class*='{{']|--print|count",
        classes,
        "1\n",
    );
    check(
        "jinja",
        "--select|p|--add-class|{{ a if a else b }}",
        "<p class=a>",
        "<p class=\"a {{ a if a else b }}\">",
    );
    check(
        "jinja",
        "--select|p|--add-class|c",
        "<p {% if a %}class=\"b\"{% endif %}>",
        "<p {% if a %}class=\"b c\"{% endif %} class=\"c\">",
    );
    check(
        "jinja",
        "--select|p|--set-attr|id=c",
        "<p{% if a %} id=b{% endif %}>",
        "<p{% if a %}{% endif %} id=\"c\">",
    );
    check(
        "go",
        "--select|p|--set-attr|id=c",
        "<p {{ if .A }}hidden{{ end -}} >",
        "<p id=\"c\" {{ if .A }}hidden{{ end -}} >",
    );
    check(
        "jinja",
        "--select|a|--sub-attr|href|^/a|/b",
        "<a href='/a/{{ c }}/a'>",
        "<a href='/b/{{ c }}/a'>",
    );
    check(
        "jinja",
        "--select|a|--sub-attr|href|\\W|-",
        "<a href='/a/{{ c }}'>",
        "<a href='-a-{{ c }}'>",
    );
    check(
        "jinja",
        "--select|p|--set-style|top={{ b }}px",
        "<p style='left: {{ a; }}'>",
        "<p style='left: {{ a; }}; top: {{ b }}px'>",
    );
    check(
        "jinja",
        "--absolute-urls|https://a.org/b/",
        "<a href='c/{{ \"d e\" }}'><a href='http{{ s }}://f'>",
        "<a href='https://a.org/b/c/{{ \"d e\" }}'><a href='http{{ s }}://f'>",
    );
    check(
        "svelte",
        "--select|a|--set-attr|href={b}|--add-class|d",
        "<a {href} class={c}/>",
        "<a href={b} class=\"{c} d\"/>",
    );
    check(
        "vue",
        "--select|[\\:a]|--set-attr|@click=b && f(\"c\")|--remove-attr|:a",
        "<X :a=\"1\"/>",
        "<X @click='b && f(\"c\")'/>",
    );
    check(
        "angular",
        "--select|[\\[\\(ngModel\\)\\]]|--set-attr|[(ngModel)]=b",
        "<input [(ngModel)]=\"a\">",
        "<input [(ngModel)]=\"b\">",
    );
    check(
        "blade",
        "--select|x-slot\\:a|--set-attr|@click=f",
        "<x-slot:a @if($b) c @endif></x-slot>",
        "<x-slot:a @if($b) c @endif @click=\"f\"></x-slot>",
    );
}
