//! HTML in Markdown.

use super::{check, check_refused, check_silent, check_told};

#[test]
fn code_autolinks_and_front_matter_are_never_touched() {
    for untouched in [
        "---\na: <b>\n---\n",
        "+++\na = '<b>'\n+++\n",
        "`<b>` ``a ` <b>`` \\<b> <b@b.org> <b://b>\n",
        "```\n<b>\n```\n",
        "    <b>\n",
        "> ~~~\n> <b>\n> ~~~\n",
        "[a](<b> '<b>') ![<b>](b)\n\n[c]: <b>\n",
        "{% highlight html %}\n\n<b>\n\n{% endhighlight %}\n",
        "{{< highlight html >}}\n\n<b>\n\n{{< /highlight >}}\n",
    ] {
        let page = format!("{untouched}\n<b>c</b>\n");
        let wanted = format!("{untouched}\n<b id=\"d\">c</b>\n");
        check_silent("markdown", "--select|b|--set-attr|id=d", &page, &wanted);
    }
}

#[test]
fn tags_are_found_in_every_construct() {
    let page = "# <b></b>\n\n> - *<b></b>* [<b></b>](a)\n\n| <b></b> |\n|-|\n\n[^a]: <b></b>\n\n\
                > <div>\n> <b></b>\n> </div>\n";
    check_silent(
        "markdown",
        "--select|b|--rename|i",
        page,
        &page.replace("b>", "i>"),
    );
}

#[test]
fn an_element_may_enclose_markdown() {
    let page = "<details>\n\n# a\n\na `a` [a](a) https://a.org <b>a</b>\n\n</details>\n\na\n";
    check(
        "markdown",
        "--select|details|--sub-text|a|A|--select|details b|--unwrap",
        page,
        "<details>\n\n# A\n\nA `a` [A](a) https://a.org A\n\n</details>\n\na\n",
    );
    check("markdown", "--select|details|--remove|--tidy", page, "a\n");
}

#[test]
fn an_edit_that_would_change_how_the_rest_parses_is_refused() {
    for (steps, page) in [
        ("--select|div|--unwrap", "<div>*a*</div>"),
        ("--select|span|--rename|div", "<span>*a*</span>"),
        ("--select|b|--unwrap", "<b># a</b> b"),
        ("--select|b|--remove", "a **<b>b</b>** c"),
        ("--select|img|--remove", "a\n<img>\nb"),
        ("--select|b|--unwrap", "<b>  \na</b>"),
        ("--select|b|--before|- ", "<b>a</b> b"),
        ("--select|b|--set-attr|title=a\n\nb", "a <b>b</b>"),
        ("--select|b|--set-attr|@click=f", "a <b>b</b>"),
        ("--select|div|--remove", "<div>\n\n[a]: b\n\n</div>\n\n[a]"),
        ("--select|hr|--remove", "- a\n\n<hr>\n\n- b"),
    ] {
        check_refused("markdown", steps, page, "no longer be read as it was");
    }
    check_refused("markdown", "--indent|2", "<p>a</p>", "--tidy");
}

#[test]
fn text_does_not_become_markdown() {
    check(
        "markdown",
        "--select|b|--set-text|*a* `b` snake_case",
        "a <b></b>",
        "a <b>&#42;a&#42; &#96;b&#96; snake_case</b>",
    );
    check(
        "markdown",
        "--select|div|--set-text|-1\n\n# a\n 1. b",
        "<div></div>",
        "<div>-1\n&#10;&#35; a\n &#49;. b</div>",
    );
}

#[test]
fn a_tag_that_starts_a_block_keeps_its_line() {
    check(
        "markdown",
        "--select|img|--wrap|<a>",
        "<img>\n*a*\n",
        "<a>\n<img>\n</a>\n*a*\n",
    );
}

#[test]
fn the_code_of_a_generator_is_left_alone() {
    check(
        "markdown",
        "--absolute-urls|https://a.org/",
        "<a href=\"{{ \"b\" | url }}\">c</a> {{< a href=b >}} <a href=b>c</a>",
        "<a href=\"{{ \"b\" | url }}\">c</a> {{< a href=b >}} <a href=https://a.org/b>c</a>",
    );
}

#[test]
fn markup_that_is_not_read_is_told() {
    for page in ["> <img\n> src=a>\n", "a <img @click=\"f\">\n"] {
        check_told(
            "markdown",
            "--select|img|--remove",
            page,
            page,
            &["1:3: this markup is left"],
        );
    }
}

#[test]
fn only_html_is_converted_to_markdown() {
    let steps = "--select|div|--print|markdown";
    check("markdown", steps, "<div><h1>a</h1></div>", "# a\n");
    check(
        "markdown",
        steps,
        "<div>\n\n# *a*\n\n</div>",
        "<div>\n\n# *a*\n\n</div>\n",
    );
}

#[test]
fn a_class_in_a_list_of_attributes_is_told() {
    let page = "a\n{: .dim}\n";
    check_told(
        "markdown",
        "--rename-class|dim|faint",
        page,
        page,
        &["2:5: `dim` is left"],
    );
}

#[test]
fn a_block_that_is_removed_tidily_leaves_one_empty_line() {
    for (syntax, block) in [("markdown", "<div>b</div>"), ("mdx", "<div />")] {
        let page = format!("a\n\n{block}\n\nc\n");
        check(syntax, "--select|div|--remove|--tidy", &page, "a\n\nc\n");
    }
}
