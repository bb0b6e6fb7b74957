//! The indenting of templates.

use super::check;

#[test]
fn indenting_changes_white_space_only() {
    check(
        "jinja",
        "--indent|2",
        "<ul>{% for a in b %}<li>{{ a }},{{ b }}  c{% endfor %}</ul></div>",
        "<ul>\n  {% for a in b %}\n    <li>{{ a }},{{ b }}  c{% endfor %}\n</ul>\n</div>\n",
    );
    check(
        "erb",
        "--indent|0",
        "<div>\n  <p>a</p>\n  <% b %>\n</div>",
        "<div><p>a</p>\n<% b %>\n</div>\n",
    );
    check(
        "php",
        "--indent|2",
        "<p>a<?php b() ?>\nc</p>",
        "<p>a<?php b() ?>\nc</p>\n",
    );
    check(
        "jinja",
        "--indent|2",
        "{% blocktrans %}<div><p>a</p></div>{% endblocktrans %}",
        "{% blocktrans %}<div><p>a</p></div>{% endblocktrans %}\n",
    );
    check(
        "astro",
        "--indent|2",
        "<div>{f(() => { return <p>a</p> })}</div>",
        "<div>{f(() => { return <p>a</p> })}</div>\n",
    );
    check(
        "vue",
        "--indent|2",
        "<div>\n<A/>\n<B/> <C/></div>",
        "<div>\n  <A/>\n  <B/> <C/></div>\n",
    );
}
