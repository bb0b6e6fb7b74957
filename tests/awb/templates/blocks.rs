//! Edits among branches and loops, which must be right in each branch or be refused.

use super::{check, run};

const SHARED: &str = "{% if a %}<div id=x>{% else %}<div id=y>{% endif %}t</div>";

#[test]
fn branches_are_edited_together() {
    let either = "{% if a %}<a>{% else %}<b>{% endif %}t{% if a %}</a>{% else %}</b>{% endif %}";
    let two_ends = "<div><div id=x>{% if a %}1</div>{% else %}2</div>{% endif %}</div>";
    let apart = "<div>{% if a %}<div id=x>{% endif %}{% if b %}<div id=y>{% endif %}t</div></div>";
    let chosen = "<c:choose><c:when><div id=x></c:when><c:otherwise><div id=y></c:otherwise></c:choose>t</div>";
    check(
        "jinja",
        "--select|div|--append|<hr>|--after|<br>",
        SHARED,
        &SHARED.replace("</div>", "<hr></div><br>"),
    );
    check(
        "jinja",
        "--select|div|--prepend|!",
        SHARED,
        &SHARED.replace(">{", ">!{"),
    );
    check(
        "jinja",
        "--select|div|--unwrap",
        SHARED,
        "{% if a %}{% else %}{% endif %}t",
    );
    check(
        "jinja",
        "--select|#x|--rename|p|--select|#y|--rename|p",
        SHARED,
        &SHARED.replace("div", "p"),
    );
    check(
        "jinja",
        "--select|a|--rename|u",
        either,
        &either.replace("a>", "u>"),
    );
    check(
        "jinja",
        "--select|b|--unwrap",
        either,
        &either.replace("<b>", "").replace("</b>", ""),
    );
    check(
        "jinja",
        "--select|#x|--rename|p",
        two_ends,
        "<div><p id=x>{% if a %}1</p>{% else %}2</p>{% endif %}</div>",
    );
    check(
        "jinja",
        "--select|[id]|--rename|p",
        apart,
        &apart.replace("div id", "p id").replace("t</div>", "t</p>"),
    );
    check(
        "jsp",
        "--select|div|--rename|p",
        chosen,
        &chosen.replace("div", "p"),
    );
}

#[test]
fn omitted_end_tags_leave_blocks_whole() {
    let list = "<ul>{% for a in b %}<li>{{ a }}{% endfor %}</ul>";
    check(
        "jinja",
        "--select|li|--remove",
        list,
        "<ul>{% for a in b %}{% endfor %}</ul>",
    );
    check(
        "jinja",
        "--select|ul|--append|x",
        list,
        "<ul>{% for a in b %}<li>{{ a }}</li>{% endfor %}x</ul>",
    );
    check(
        "jinja",
        "--select|li|--rename|p",
        "{% if a %}<li>1{% else %}<li>2{% endif %}",
        "{% if a %}<p>1</p>{% else %}<p>2</p>{% endif %}",
    );
    check(
        "jinja",
        "--select|p > div|--print|count",
        "<p><div></div></p><p><div></div>",
        "1\n",
    );
    check(
        "jinja",
        "--select|tbody|--add-class|c",
        "<table>{% for a in b %}<tr></tr>{% endfor %}</table>",
        "<table><tbody class=\"c\">{% for a in b %}<tr></tr>{% endfor %}</table>",
    );
    check(
        "jinja",
        "--select|html > body > p|--print|text",
        "<!doctype html><title>t</title><p>{{ a }}",
        "{{ a }}\n",
    );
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
fn paragraphs_of_two_blocks_share_their_end_tag() {
    let page = "{% if a %}<p id=x>{% endif %}{% if not a %}<p id=y>{% endif %}Oak</p>";
    let renamed = "{% if a %}<q id=x>{% endif %}{% if not a %}<q id=y>{% endif %}Oak</q>";
    check("jinja", "--select|p|--rename|q", page, renamed);
    check(
        "jinja",
        "--select|p|--append|!",
        page,
        &page.replace("Oak", "Oak!"),
    );
    run("jinja", "--select|#y|--rename|q", page).fails(&["same edit"]);
    // The first ends at the second on one way, and at the end tag on the other.
    let page = "<p>Oak{% if a %}<p>Elm{% endif %}</p>";
    run("jinja", "--select|p|--rename|q", page).fails(&["refused"]);
}

#[test]
fn an_else_without_a_brace_ends_its_block() {
    let page = "<?php if ($a) { ?><b>Oak</b><?php } else include 'a'; ?>";
    let outer = format!("<?php if ($b) {{ ?><p>{page}</p><?php }} ?>");
    check(
        "php",
        "--select|p|--remove",
        &outer,
        "<?php if ($b) { ?><?php } ?>",
    );
}
