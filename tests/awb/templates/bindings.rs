//! Attributes that a binding, a spread or an expression gives their value.

use super::{check, check_refused, run};

#[test]
fn a_binding_satisfies_a_selector_for_its_attribute() {
    for (syntax, binding) in [
        ("vue", ":alt=\"a\""),
        ("vue", "v-bind:alt.prop=\"a\""),
        ("vue", ":alt"),
        ("angular", "[alt]=\"a\""),
        ("angular", "[attr.alt]=\"a\""),
        ("angular", "attr.alt=\"{{ a }}\""),
        ("svelte", "bind:alt={a}"),
        ("razor", "@bind-Alt=\"a\""),
        ("thymeleaf", "data-th-alt=\"${a}\""),
        ("thymeleaf", "th:attr=\"title=${f(a, b)},alt=${a}\""),
        ("thymeleaf", "th:alt-title=\"#{a}\""),
        ("jinja", "x-bind:alt=\"a\""),
        (
            "blade",
            "{{ $attributes->merge(['id' => $a, 'alt' => '']) }}",
        ),
    ] {
        let page = format!("<img {binding}><img :title=\"alt\">");
        check(syntax, "--select|img[alt]|--print|count", &page, "1\n");
        check(syntax, "--xpath|count(//img[not(@alt)])", &page, "1\n");
    }
}

#[test]
fn a_binding_has_no_value_to_compare_and_a_directive_is_none() {
    let count = |syntax, selector: &str, page| {
        run(
            syntax,
            &format!("--select|{selector}, br|--print|count"),
            page,
        )
        .ok()
    };
    assert_eq!(
        count("vue", "[href=url]", "<br><a :href=\"url\"></a>"),
        "1\n"
    );
    assert_eq!(
        count("thymeleaf", "[text]", "<br><p th:text=\"${a}\"></p>"),
        "1\n"
    );
    assert_eq!(count("html", "[alt]", "<br><img :alt=\"a\">"), "1\n");
    assert_eq!(
        count("angular", "[aria-label]", "<br><p [ariaLabel]=\"a\"></p>"),
        "2\n"
    );
    assert_eq!(
        count("vue", ":required", "<br><input :required=\"a\">"),
        "2\n"
    );
}

#[test]
fn a_value_that_is_set_takes_the_place_of_the_binding() {
    let steps = "--select|a|--set-attr|href=/new";
    for (syntax, page, wanted) in [
        (
            "vue",
            "<a :href='b(\"c\")' id=d></a>",
            "<a href='/new' id=d></a>",
        ),
        (
            "vue",
            "<a :href=\"b\"id=d></a>",
            "<a href=\"/new\" id=d></a>",
        ),
        (
            "angular",
            "<a [href]=\"b\"\n [attr.href]=\"c\"></a>",
            "<a href=\"/new\"></a>",
        ),
        (
            "thymeleaf",
            "<a href=b th:href=\"@{/c}\"></a>",
            "<a href=/new></a>",
        ),
        (
            "jinja",
            "<a {% if b %}:href=\"c\"{% endif %}></a>",
            "<a {% if b %}{% endif %} href=\"/new\"></a>",
        ),
    ] {
        check(syntax, steps, page, wanted);
    }
    let boxes = "<input @checked($on) name=a>";
    check(
        "blade",
        "--select|input|--set-attr|checked",
        boxes,
        "<input checked name=a>",
    );
    check(
        "blade",
        "--select|input|--remove-attr|checked",
        boxes,
        "<input name=a>",
    );
}

#[test]
fn a_binding_is_removed_with_its_attribute_unless_an_edit_has_set_it() {
    let page = "<a title=\"Oak\" id=a></a>";
    let steps = "--select|a|--set-attr|:title=t('oak')|--remove-attr|title";
    check("vue", steps, page, "<a :title=\"t('oak')\" id=a></a>");
    let steps = "--select|a|--set-attr|[title]=oak|--remove-attr|title";
    check("angular", steps, page, "<a id=a [title]=\"oak\"></a>");
    let page = "<a title=b th:title=\"${c}\" id=a></a>";
    check(
        "thymeleaf",
        "--select|a|--remove-attr|title",
        page,
        "<a id=a></a>",
    );
    check(
        "thymeleaf",
        "--select|a|--remove-attr|th:title",
        page,
        "<a title=b id=a></a>",
    );
}

#[test]
fn a_binding_that_does_more_is_not_removed() {
    for (syntax, page) in [
        ("vue", "<input v-model.lazy=\"a\">"),
        ("vue", "<input :value.sync=\"a\">"),
        ("svelte", "<input bind:value>"),
        ("angular", "<input [(value)]=\"a\">"),
        ("angular", "<input [(ngModel)]=\"a\">"),
        ("razor", "<input @bind=\"a\">"),
        ("thymeleaf", "<input th:attr=\"value=${a},id=${b}\">"),
        ("blade", "<input {{ $attributes->merge(['value' => 1]) }}>"),
    ] {
        check_refused(syntax, "--select|input|--set-attr|value=1", page, "`value`");
        check_refused(
            syntax,
            "--select|input|--remove-attr|value",
            page,
            "`value`",
        );
    }
    check(
        "vue",
        "--select|input|--set-attr|value=1",
        "<input type=radio v-model=\"a\">",
        "<input type=radio v-model=\"a\" value=\"1\">",
    );
}

#[test]
fn class_and_style_merge_with_their_bindings() {
    for (syntax, binding) in [
        ("vue", "v-bind:class=\"a\" :style=\"b\""),
        ("angular", "[class.a]=\"a\" [ngStyle]=\"b\""),
        ("svelte", "class:a style:color={b}"),
        ("astro", "class:list={[a]}"),
        ("blade", ":class=\"a\""),
        ("thymeleaf", "th:classappend=\"${a}\""),
    ] {
        check(
            syntax,
            "--select|p|--add-class|z|--set-attr|style=top: 0",
            &format!("<p {binding}></p>"),
            &format!("<p {binding} class=\"z\" style=\"top: 0\"></p>"),
        );
    }
    let removed = run(
        "vue",
        "--select|p|--remove-attr|class",
        "<p class=a :class=\"b\"></p>",
    );
    assert_eq!(
        removed.says(&["`:class` stays"]).ok(),
        "<p :class=\"b\"></p>"
    );
}

#[test]
fn a_new_attribute_goes_before_the_first_spread() {
    for (syntax, spread) in [
        ("svelte", "{ ...rest }"),
        ("astro", "{...rest}"),
        ("vue", "v-bind=\"$attrs\""),
        ("vue", ":[name]=\"a\""),
        ("razor", "@attributes=\"rest\""),
    ] {
        check(
            syntax,
            "--select|p|--set-attr|hidden|--add-class|z|--set-attr|lang=de",
            &format!("<p id=\"a\"\n  {spread} lang=\"en\"></p>"),
            &format!("<p id=\"a\" hidden class=\"z\"\n  {spread} lang=\"de\"></p>"),
        );
    }
    check(
        "svelte",
        "--select|p|--set-attr|hidden",
        "<p{...a}></p>",
        "<p hidden {...a}></p>",
    );
}

#[test]
fn a_class_joins_the_list_of_an_expression_once() {
    for (syntax, old, new) in [
        (
            "svelte",
            "class={[\"a\", b && \"z\"]}",
            "class={[\"a\", b && \"z\", \"z\"]}",
        ),
        (
            "svelte",
            "class={[\n a, // b\n]}",
            "class={[\n a, 'z', // b\n]}",
        ),
        ("svelte", "class={{ a: b }}", "class={[{ a: b }, 'z']}"),
        ("svelte", "class={cn([a])}", "class=\"{cn([a])} z\""),
        (
            "svelte",
            "class={a && b ? 'c' : 'd'}",
            "class=\"{a && b ? 'c' : 'd'} z\"",
        ),
        ("blade", "@class(['z' => $a])", "@class(['z' => $a, 'z'])"),
        (
            "blade",
            "{{ $attributes->class([]) }}",
            "{{ $attributes->class(['z']) }}",
        ),
        ("blade", "class=a @class([])", "class=\"a z\" @class([])"),
    ] {
        let steps = "--select|p|--add-class|z|--add-class|z";
        check(
            syntax,
            steps,
            &format!("<p {old}></p>"),
            &format!("<p {new}></p>"),
        );
    }
}

#[test]
fn a_class_that_could_spoil_its_expression_or_be_ignored_is_refused() {
    for (syntax, page) in [
        ("svelte", "<p class={a ? ['b'] : 'c'}></p>"),
        ("svelte", "<p class={a && 'b'}></p>"),
        ("svelte", "<p class={a.map(b => 'c' + b)}></p>"),
        (
            "svelte",
            "<script>const a = $derived({ b })</script><p class={a}></p>",
        ),
        ("razor", "<Card Class=\"@look\"></Card>"),
        ("blade", "<p @class($list)></p>"),
        ("blade", "<p @if ($a) @class(['b']) @endif></p>"),
        ("blade", "<x-card :class=\"$a\"></x-card>"),
        (
            "blade",
            "<p {{ $attributes->merge(['class' => 'a']) }}></p>",
        ),
        ("jinja", "<p {{ attributes.addClass('a') }}></p>"),
        ("thymeleaf", "<p class=a th:class=\"${b}\"></p>"),
        ("angular", "<p [attr.class]=\"a\"></p>"),
    ] {
        check_refused(
            syntax,
            "--select|p, Card, x-card|--add-class|z",
            page,
            "`class`",
        );
    }
    check_refused(
        "svelte",
        "--select|p|--add-class|a'b",
        "<p class={[]}></p>",
        "`class`",
    );
    check_refused(
        "blade",
        "--select|p|--set-style|top=0",
        "<p @style([])></p>",
        "`style`",
    );
}

#[test]
fn a_class_after_a_variable_of_unknown_kind_is_told() {
    let added = run("svelte", "--select|p|--add-class|z", "<p class={a}></p>");
    assert_eq!(added.says(&["as text"]).ok(), "<p class=\"{a} z\"></p>");
}

#[test]
fn code_is_not_added_twice() {
    for (steps, page, wanted) in [
        ("--set-attr|{{ a }}", "<p {{a}} id=b>", "<p {{a}} id=b>"),
        (
            "--set-attr|{{ a }}",
            "<p id={{ a }}>",
            "<p id={{ a }} {{ a }}>",
        ),
        (
            "--set-attr|{% if a %}b{% endif %}",
            "<p {% if a %}b{% endif %}>",
            "<p {% if a %}b{% endif %}>",
        ),
        (
            "--set-attr|{{ f(a=1) }}",
            "<p {{ f(a=1) }}>",
            "<p {{ f(a=1) }}>",
        ),
        (
            "--set-attr|{% if a %}b=\"c\"{% endif %}",
            "<p>",
            "<p {% if a %}b=\"c\"{% endif %}>",
        ),
        ("--remove-attr|{{ a }}", "<p {{ a }} id=b>", "<p id=b>"),
        (
            "--add-class|{{ a }}",
            "<p class=\"{{ a }} b\">",
            "<p class=\"{{ a }} b\">",
        ),
        (
            "--add-class|{{ a }}",
            "<p class=\"b-{{ a }}\">",
            "<p class=\"b-{{ a }} {{ a }}\">",
        ),
    ] {
        check("jinja", &format!("--select|p|{steps}"), page, wanted);
    }
}

#[test]
fn an_edit_that_another_value_overrules_or_hides_is_told() {
    let page = "<a href=\"a\" th:href=\"@{/a}\"></a>";
    run("thymeleaf", "--select|a|--sub-attr|href|a|b", page)
        .says(&["`th:href` stays"])
        .ok();
    let steps = "--select|*|--add-class|z";
    run("astro", steps, "<a {...rest}></a>")
        .says(&["spread"])
        .ok();
    assert_eq!(run("astro", steps, "<Link {...rest} />").err, "");
}
