//! Edits that look made by hand.

use super::run;

/// `steps` are the command's arguments, parted by `|`. The page is also tried with CRLF and tabs.
#[track_caller]
fn check(syntax: &str, steps: &str, page: &str, wanted: &str) {
    let steps: Vec<_> = steps.split('|').chain(["--tidy"]).collect();
    assert_eq!(run(syntax, &steps, page).ok(), wanted);
    let is_typed_with_indent = steps.iter().any(|step| step.contains('\n'));
    if page.contains("\n  ") && !is_typed_with_indent {
        let as_on_windows = |text: &str| text.replace('\n', "\r\n").replace("  ", "\t");
        assert_eq!(
            run(syntax, &steps, &as_on_windows(page)).ok(),
            as_on_windows(wanted)
        );
    }
}

#[test]
fn a_new_attribute_is_written_as_the_others_are() {
    let set = "--select|a|--set-attr|b=1";
    check("html", set, "<a x='1' y='2'>", "<a x='1' y='2' b='1'>");
    check("html", set, "<a x='\"'>", "<a x='\"' b=\"1\">");
    check("html", set, "<a x=1\n  y=2>", "<a x=1\n  y=2\n  b=\"1\">");
    check("html", set, "<a\n  x=1 y=2>", "<a\n  x=1 y=2 b=\"1\">");
    check(
        "svelte",
        set,
        "<a\n  x='1'\n  {...rest}\n></a>",
        "<a\n  x='1'\n  b='1'\n  {...rest}\n></a>",
    );
    check(
        "html",
        "--select|a|--set-attr|b=it's",
        "<a x='1'>",
        "<a x='1' b=\"it's\">",
    );
    check(
        "html",
        "--rename-attr|y|z",
        "<a x='1' w='2' y=\"3\">",
        "<a x='1' w='2' z=\"3\">",
    );
}

#[test]
fn a_removed_attribute_leaves_its_place_to_the_next() {
    let remove = "--select|a|--remove-attr|x";
    check("html", remove, "<a x=1\n  y=2>", "<a y=2>");
    check("html", remove, "<a w=0\n  x=1 y=2>", "<a w=0\n  y=2>");
    check("vue", remove, "<a\n  x='1'\n/>", "<a />");
}

#[test]
fn a_removal_leaves_no_line_and_no_second_space() {
    let remove = "--select|.x|--remove";
    check(
        "html",
        remove,
        "<ul>\n  <li>a\n  <li class=x>b\n</ul>\n",
        "<ul>\n  <li>a\n</ul>\n",
    );
    check(
        "html",
        remove,
        "<p>a</p>\n\n<p class=x></p>\n\n<p>b</p>\n",
        "<p>a</p>\n\n<p>b</p>\n",
    );
    check(
        "html",
        remove,
        "<p class=x></p>\n<p>b</p>\n<p class=x></p>",
        "<p>b</p>",
    );
    check(
        "html",
        remove,
        "<p>a <i class=x></i> b <i class=x></i></p>",
        "<p>a b</p>",
    );
    check(
        "html",
        remove,
        "<p>\n  <i class=x></i> a <i class=x></i>\n</p>",
        "<p>\n  a\n</p>",
    );
    check(
        "jinja",
        remove,
        "{% if a %}\n  <i class=x></i>\n{% endif %}\n",
        "{% if a %}\n{% endif %}\n",
    );
    check(
        "xml",
        "--select|b|--remove",
        "<a>\n  <b/>\n</a>\n",
        "<a>\n</a>\n",
    );
    check(
        "html",
        "--strip-comments",
        "<!doctype html>\n<!-- a -->\n<html>\n",
        "<!doctype html>\n<html>\n",
    );
}

#[test]
fn inserted_markup_gets_the_lines_of_its_place() {
    let list = "<ul>\n  <li>a</li>\n</ul>\n";
    check(
        "html",
        "--select|ul|--prepend|<li>b</li><li>c</li>",
        list,
        "<ul>\n  <li>b</li>\n  <li>c</li>\n  <li>a</li>\n</ul>\n",
    );
    check(
        "html",
        "--select|li|--replace-with|<li>\n  b\n</li>\n",
        list,
        "<ul>\n  <li>\n    b\n  </li>\n</ul>\n",
    );
    check(
        "html",
        "--select|li|--append|<b>c</b>",
        list,
        "<ul>\n  <li>a<b>c</b></li>\n</ul>\n",
    );
    check(
        "html",
        "--select|ul|--append|<li>a</li>",
        "<ul></ul>\n",
        list,
    );
    check(
        "html",
        "--select|p|--set-text|b",
        "<p>\n  a\n</p>",
        "<p>\n  b\n</p>",
    );
    check(
        "jinja",
        "--select|p|--after|<hr>",
        "{% if a %}\n  <p></p>\n{% endif %}",
        "{% if a %}\n  <p></p>\n  <hr>\n{% endif %}",
    );
    check(
        "vue",
        "--select|A|--append|<B />",
        "<div>\n  <A />\n</div>",
        "<div>\n  <A>\n    <B />\n  </A>\n</div>",
    );
    check(
        "xml",
        "--select|b|--after|<c/>",
        "<a>\n  <b/>\n</a>",
        "<a>\n  <b/>\n  <c/>\n</a>",
    );
}

#[test]
fn wrapping_indents_tags_and_words_but_no_code() {
    let page = "<div>\n  <p a='1\n  2'\n    b>\n    c\n\n    {{ d\n    }}\n  </p>\n</div>\n";
    let wrapped = "<div>\n  <main>\n    <p a='1\n  2'\n      b>\n      c\n\n      {{ d\n    }}\n    </p>\n  </main>\n</div>\n";
    check("jinja", "--select|p|--wrap|<main>", page, wrapped);
    check("jinja", "--select|main|--unwrap", wrapped, page);
    let steps = "--select|img|--wrap|<picture>|--before|<source>";
    check(
        "html",
        steps,
        "<p>\n  <img>\n</p>",
        "<p>\n  <picture>\n    <source>\n    <img>\n  </picture>\n</p>",
    );
    check(
        "html",
        "--select|b|--wrap|<i>",
        "<p>\n  <b>a</b>, c\n</p>",
        "<p>\n  <i><b>a</b></i>, c\n</p>",
    );
}

#[test]
fn an_added_class_goes_before_the_line_of_the_closing_quote() {
    let add = "--select|p|--add-class|z";
    check(
        "html",
        add,
        "<p class='\n  a\n  b\n'>",
        "<p class='\n  a\n  b\n  z\n'>",
    );
    check(
        "html",
        add,
        "<p class='\n  a b\n'>",
        "<p class='\n  a b z\n'>",
    );
}

#[test]
fn a_link_gets_no_space_to_underline() {
    check(
        "html",
        "--select|b|--wrap|<a>",
        "<p>\n  <b>a</b>\n  c\n</p>",
        "<p>\n  <a><b>a</b></a>\n  c\n</p>",
    );
}

#[test]
fn content_that_may_be_shown_as_it_is_stays() {
    for (syntax, start, end) in [
        ("erb", "<%= content_tag :pre do %>", "<% end %>"),
        ("erb", "<%= javascript_tag do %>", "<% end %>"),
        ("vue", "<component is='pre'>", "</component>"),
        ("vue", "<p :style='{ whiteSpace: a }'>", "</p>"),
        ("svelte", "<svelte:element this='pre'>", "</svelte:element>"),
        ("blade", "<x-textarea>", "</x-textarea>"),
        ("html", "<p class='[white-space:pre]'>", "</p>"),
        ("html", "<p markdown='1'>", "</p>"),
        ("go", "{{< highlight go >}}", "{{< /highlight >}}"),
    ] {
        let kept = format!("{start}\na\n b\n{end}");
        let page = format!("<div>\n  {kept}\n</div>\n");
        let steps = ["--tidy", "--select", "div", "--wrap", "<main>"];
        let wrapped = run(syntax, &steps, &page).ok();
        assert!(wrapped.starts_with("<main>\n  <div>\n"), "{wrapped}");
        assert!(wrapped.contains(&kept), "{wrapped}");
    }
}

#[test]
fn white_space_that_could_show_is_left() {
    let after = "--select|b|--after|<b>2</b>";
    check(
        "html",
        after,
        "<p>\n  <b>1</b>\n</p>",
        "<p>\n  <b>1</b><b>2</b>\n</p>",
    );
    let styled = "<style>div { white-space: pre }</style>\n<div>\n  <p></p>\n</div>";
    check(
        "html",
        "--select|p|--remove",
        styled,
        &styled.replace("<p></p>", ""),
    );
    let inline = "<style>p { display: inline }</style>\n<p>a</p>\n";
    check(
        "html",
        "--select|p|--after|<p>b</p>",
        inline,
        &inline.replace("</p>", "</p><p>b</p>"),
    );
    check(
        "html",
        "--select|pre|--wrap|<div>",
        "<a>\n<pre>",
        "<a>\n<div>\n  <pre></pre></div>",
    );
    // PHP drops the line end, so only the indentation parts the two words.
    check(
        "php",
        "--select|i|--remove",
        "<?= $a ?>\n<i></i>\nb",
        "<?= $a ?>\n\nb",
    );
    // Vue drops the line break before the `b`, so a new one in it would show.
    check(
        "vue",
        "--select|b|--prepend|x",
        "<p><i>a</i>\n<b>\n<u>c</u>\n</b></p>",
        "<p><i>a</i>\n<b>x\n<u>c</u>\n</b></p>",
    );
    let message = "<p>\n  {% blocktrans %}\n  a\n  {% endblocktrans %}\n</p>";
    let wrapped = "<div>\n  <p>\n    {% blocktrans %}\n  a\n  {% endblocktrans %}\n  </p>\n</div>";
    check("jinja", "--select|p|--wrap|<div>", message, wrapped);
}
