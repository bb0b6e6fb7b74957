//! Attributes that make a block of their element, or that ask something of its surroundings.

use super::{check, check_refused};
use crate::sandbox::awb;

#[test]
fn unwrapping_keeps_a_directive_on_the_neutral_element() {
    for (syntax, page, wanted) in [
        (
            "vue",
            "<b id=a v-if=\"a\">c</b> <b v-else @click=\"d\">e</b>",
            "<template v-if=\"a\">c</template> <template v-else>e</template>",
        ),
        (
            "vue",
            "<b v-for=\"a in b\" id=c :key=\"a\"/>",
            "<template v-for=\"a in b\" :key=\"a\" />",
        ),
        (
            "angular",
            "<b *ngIf=\"a; else c\" [id]=\"d\">e</b>",
            "<ng-container *ngIf=\"a; else c\">e</ng-container>",
        ),
        (
            "thymeleaf",
            "<b th:if=\"${a}\" th:id=\"c\" data-th-text=\"${d}\">e</b>",
            "<th:block th:if=\"${a}\" data-th-text=\"${d}\">e</th:block>",
        ),
        ("vue", "<b :id=\"a\" :key=\"c\">d</b>", "d"),
    ] {
        check(syntax, "--select|b|--unwrap", page, wanted);
    }
}

#[test]
fn unwrapping_is_refused_where_no_element_can_keep_the_directive() {
    for (syntax, tag, directive) in [
        ("vue", "b", "v-show"),
        ("vue", "b", "v-html"),
        ("vue", "b", ":hidden"),
        ("vue", "template", "v-if"),
        ("vue", "Card", "#default"),
        ("angular", "b", "[innerHTML]"),
        ("angular", "b", "i18n"),
        ("angular", "ng-container", "*ngIf"),
        ("angular", "ng-template", "#a"),
        ("svelte", "b", "slot"),
        ("astro", "b", "set:html"),
        ("blade", "b", "v-if"),
        ("erb", "b", "x-show"),
        ("jinja", "b", "data-ng-if"),
    ] {
        let page = format!("<p><{tag} {directive}=\"a\"></{tag}></p>");
        check_refused(syntax, "--select|p > *|--unwrap", &page, directive);
    }
    check(
        "vue",
        "--select|b|--remove-attr|v-show|--unwrap",
        "<b v-show=\"a\">c</b>",
        "c",
    );
}

#[test]
fn a_replacement_does_not_drop_a_condition() {
    let page = "<p><b v-if=\"admin\">a</b></p>";
    check_refused("vue", "--select|b|--replace-with|<i>c</i>", page, "`v-if`");
    check(
        "vue",
        "--select|b|--replace-with|<i v-if=\"admin\">c</i>",
        page,
        "<p><i v-if=\"admin\">c</i></p>",
    );
    check(
        "vue",
        "--select|b|--wrap|<u>",
        page,
        "<p><u><b v-if=\"admin\">a</b></u></p>",
    );
    check("vue", "--select|b|--after|c|--remove", page, "<p>c</p>");
    check(
        "angular",
        "--select|b|--replace-with|@@if (a) {<i>c</i>}",
        "<b *ngIf=\"a\"></b>",
        "@if (a) {<i>c</i>}",
    );
}

#[test]
fn no_content_goes_where_a_directive_gives_it() {
    for (syntax, directive) in [
        ("vue", "v-text"),
        ("astro", "set:html"),
        ("angular", "[innerHTML]"),
        ("svelte", "bind:textContent"),
        ("thymeleaf", "th:text"),
        ("php", "x-text"),
    ] {
        let page = format!("<p {directive}=\"a\"></p>");
        check_refused(syntax, "--select|p|--append|<b>c</b>", &page, directive);
        let steps = format!("--select|p|--set-text|c|--remove-attr|{directive}");
        check(syntax, &steps, &page, "<p>c</p>");
    }
    check_refused(
        "vue",
        "--select|p|--set-attr|v-html=a",
        "<p>b</p>",
        "v-html",
    );
    check(
        "thymeleaf",
        "--select|p|--set-attr|th:text=#{a}|--set-text|c",
        "<p>b</p>",
        "<p th:text=\"#{a}\">c</p>",
    );
}

#[test]
fn an_edit_that_would_no_longer_compile_is_refused() {
    let slot = "<Card><template #default>a</template></Card>";
    let animated = "{#each a as b (b)}{@const c = b}<li animate:flip></li>{/each}";
    let faded = "<Transition><p v-if=\"a\">b</p><i v-else></i></Transition>";
    for (syntax, steps, page, words) in [
        ("vue", "template|--wrap|<div>", slot, "#default"),
        ("vue", "template|--rename|div", slot, "#default"),
        ("vue", "Card|--rename|div", slot, "#default"),
        ("vue", "Card|--append|b", slot, "#default"),
        ("vue", "Transition|--append|<b></b>", faded, "one element"),
        ("vue", "p|--unwrap", faded, "one element"),
        (
            "vue",
            "template|--wrap|<div>",
            "<template><p></p></template>",
            "top level",
        ),
        (
            "vue",
            "template|--unwrap",
            "<template><p></p></template>",
            "<template>",
        ),
        ("svelte", "li|--wrap|<div>", animated, "animate:flip"),
        ("svelte", "li|--after|<hr>", animated, "animate:flip"),
        (
            "svelte",
            "p|--wrap|<div>",
            "<Card><p slot=\"a\"></p></Card>",
            "`slot`",
        ),
        (
            "astro",
            "Card|--unwrap",
            "<div><Card><p slot=\"a\"></p></Card></div>",
            "`slot`",
        ),
        (
            "blade",
            "b|--remove",
            "<b v-if=\"a\"></b><i v-else></i>",
            "v-if",
        ),
        (
            "vue",
            "input|--rename|div",
            "<input v-model=\"a\">",
            "`v-model`",
        ),
        ("svelte", "a|--rename|Link", "<a use:b></a>", "`use:b`"),
        (
            "svelte",
            "a|--wrap|<div>",
            "<p><b><a></a></b></p>",
            "in a <p>",
        ),
        ("svelte", "b|--wrap|<a>", "<a><b></b></a>", "in a <a>"),
        (
            "svelte",
            "td|--wrap|<div>",
            "<tr><td></td></tr>",
            "in a <tr>",
        ),
        ("angular", "b|--rename|div", "<p><b></b></p>", "in a <p>"),
        (
            "angular",
            "p|--remove",
            "<p><input #a></p>{{ a.value }}",
            "`a`",
        ),
        (
            "razor",
            "a|--rename|Link",
            "<a class=\"b @c\"></a>",
            "`class`",
        ),
        (
            "svelte",
            "A|--unwrap",
            "<A>{@const b = c}</A>",
            "declaration",
        ),
        (
            "svelte",
            "A|--append|b",
            "<A>{#snippet children()}{/snippet}</A>",
            "`children`",
        ),
        (
            "svelte",
            "*|--add-class|b",
            "<svelte:window onclick={a} />",
            "no attributes",
        ),
        (
            "svelte",
            "*|--add-class|b",
            "<svelte:head></svelte:head>",
            "no attributes",
        ),
        (
            "angular",
            "*|--rename|p",
            "<ng-template let-a></ng-template>",
            "`let-a`",
        ),
        (
            "astro",
            "b|--unwrap",
            "{a && <b><i></i> {c}</b>}",
            "one element",
        ),
        (
            "astro",
            "b|--after|<i></i>",
            "{a && <b></b>}",
            "one element",
        ),
        (
            "angular",
            "p|--set-attr|*ngFor=a",
            "<p *ngIf=\"b\"></p>",
            "both",
        ),
        (
            "vue",
            "p|--unwrap",
            "<p v-for=\"a in b\"><i :key=\"a\"></i></p>",
            "`:key`",
        ),
        (
            "vue",
            "p|--replace-with|<i v-for=a>",
            "<p v-if=\"b\"></p>",
            "`v-if`",
        ),
        (
            "svelte",
            "tbody|--unwrap",
            "<table><tbody><tr></tr></tbody></table>",
            "<table>",
        ),
        (
            "svelte",
            "A|--unwrap",
            "<A>{#snippet b()}{/snippet}</A>",
            "`b`",
        ),
        (
            "svelte",
            "*|--set-text|b",
            "<textarea value={a}></textarea>",
            "`value`",
        ),
        (
            "svelte",
            "td|--unwrap",
            "<tr><td>a</td></tr>",
            "text in a <tr>",
        ),
        (
            "svelte",
            "*|--add-class|b",
            "<svelte:options runes />",
            "no attributes",
        ),
    ] {
        check_refused(syntax, &format!("--select|{steps}"), page, words);
    }
    check(
        "astro",
        "--select|b|--unwrap",
        "{a && <><b>{c}</b></>}",
        "{a && <>{c}</>}",
    );
    let local = "{#snippet b()}{/snippet}";
    check(
        "svelte",
        "--select|p|--unwrap",
        &format!("<p>{local}</p>"),
        local,
    );
    let others = "<b [id]=\"b.a + 'a'\">a</b>";
    check(
        "angular",
        "--select|input|--remove",
        &format!("<input #a>{others}"),
        others,
    );
    let renamed = animated.replace("<li", "<p").replace("</li", "</p");
    check("svelte", "--select|li|--rename|p", animated, &renamed);
}

#[test]
fn a_rule_that_the_input_breaks_does_not_stop_an_edit() {
    check(
        "jinja",
        "--select|i|--append|b",
        "{% include 'a' %}<i v-else></i>",
        "{% include 'a' %}<i v-else>b</i>",
    );
}

#[test]
fn a_page_that_was_taken_for_html_tells_of_its_directives_and_bindings() {
    let page = "<!doctype html><a v-if=\"admin\" :href=\"url\" :class=\"look\">b</a>";
    let told = |steps: &[&str]| awb(&[&["--select", "a"], steps].concat(), page).err;
    assert!(told(&["--unwrap"]).contains("`v-if`"));
    assert!(told(&["--set-attr", "href=/"]).contains("--syntax"));
    assert_eq!(told(&["--set-attr", "class=z"]), "");
    assert_eq!(told(&["--unwrap", "--syntax", "html"]), "");

    for (page, step) in [
        ("<html><a *ngIf=\"b\">c</a>", &["--unwrap"][..]),
        ("<a sec:authorize=\"b\">c</a>", &["--unwrap"]),
        (
            "<html><a [attr.title]=\"b\">c</a>",
            &["--set-attr", "title=d"],
        ),
        ("<a onClick={() => b()}>c</a>", &["--add-class", "z"]),
        ("<a><![CDATA[b]]></a>", &["--strip-comments"]),
    ] {
        awb(&[&["--select", "a"], step].concat(), page)
            .says(&["--syntax"])
            .ok();
    }
}
