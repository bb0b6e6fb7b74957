//! The command's steps.

use crate::sandbox::{Sandbox, awb};

#[track_caller]
fn check(arguments: &str, page: &str, expected: &str) {
    assert_eq!(
        awb(&arguments.split('|').collect::<Vec<_>>(), page).ok(),
        expected
    );
}

#[test]
fn each_step_does_its_edit() {
    let page = "<p><b class='a b' id=x>t</b></p>";
    let cases = [
        (
            "--set-attr|id=a=b|--set-attr|hidden",
            "<b class='a b' id=\"a=b\" hidden>t</b>",
        ),
        (
            "--remove-attr|ID|--remove-class|a|--add-class|c",
            "<b class='b c'>t</b>",
        ),
        (
            "--set-style|--x=1|--set-style|y=2|--set-style|y=|--rename|i",
            "<i class='a b' id=x style=\"--x: 1\">t</i>",
        ),
        (
            "--set-html|<i>|--prepend|-|--append|@@a",
            "<b class='a b' id=x>-<i></i>@a</b>",
        ),
        ("--before|1|--after|2|--wrap|<u>|--unwrap", "1<u>t</u>2"),
        ("--replace-with|<br>|--add-class|gone", "<br>"),
        (
            "--set-text|--|--remove-attr|class|--remove-attr|id",
            "<b>--</b>",
        ),
    ];
    for (steps, expected) in cases {
        check(
            &format!("--select|b|{steps}"),
            page,
            &format!("<p>{expected}</p>"),
        );
    }
}

#[test]
fn steps_run_in_order_on_the_set_that_their_select_found() {
    check(
        "--select|.a|--remove-class|a|--add-class|b|--select|.b|--remove|--select|i|--unwrap",
        "<p class=a></p><i>x</i>",
        "x",
    );
    check(
        "--select|i|--remove|--first",
        "<i>1</i><i>2</i>",
        "<i>2</i>",
    );
    check(
        "--select|i|--first|--remove|--select|b|--remove",
        "<i>1</i><i>2</i><b></b><b></b>",
        "<i>2</i>",
    );
    awb(&["--remove"], "<p>").fails(&["--remove", "--select"]);
    assert_eq!(
        awb(&["--select", "q", "--remove"], "<p>")
            .says(&["`q` matched nothing"])
            .ok(),
        "<p>"
    );
}

#[test]
fn markup_can_come_from_a_file() {
    let sandbox = Sandbox::new(&[("row.html", "\u{feff}<tr><td>é")]);
    assert_eq!(
        sandbox
            .awb(
                &["--select", "tbody", "--append", "@row.html"],
                "<table><tbody></table>"
            )
            .ok(),
        "<table><tbody><tr><td>é</td></tr></table>"
    );
    sandbox
        .awb(&["--select", "p", "--append", "@none"], "")
        .fails(&["none"]);
}

#[test]
fn substitutions_work_on_decoded_text_and_keep_the_rest() {
    check(
        "--select|div|--sub-text|(a)&|${1}a<",
        "<div>&copy; a&amp; <div>a&</div><script>a&</script></div>",
        "<div>&copy; aa&lt; <div>aa&lt;</div><script>a&</script></div>",
    );
    check(
        "--select|script|--sub-text|a|b",
        "<script>a<1</script>",
        "<script>b<1</script>",
    );
    check(
        "--select|b|--unwrap|--select|p|--sub-text|ab|c",
        "<p>a<b>b</b></p>",
        "<p>c</p>",
    );
    awb(&["--select", "p", "--sub-text", "(", ""], "").fails(&["bad pattern"]);
    awb(&["--select", "p", "--sub-text", "a", "$5"], "").fails(&["$$"]);
}

#[test]
fn whole_page_steps_can_be_scoped() {
    check(
        "--strip-comments",
        "<!--a--><?php b ?><p><!--c--></p>",
        "<?php b ?><p></p>",
    );
    check(
        "--select|p|--strip-comments",
        "<!--a--><p><!--c--></p>",
        "<!--a--><p></p>",
    );
    check(
        "--absolute-urls|https://e.org/a/b",
        "<a href=../c></a><a href='HTTP://x'></a><img srcset='a,b.png 1x,c.png' src='{{ u }}'><svg><use href=#i /></svg>",
        "<a href=https://e.org/c></a><a href='HTTP://x'></a><img srcset='https://e.org/a/a,b.png 1x,https://e.org/a/c.png' src='{{ u }}'><svg><use href=#i /></svg>",
    );
    awb(&["--absolute-urls", "/a"], "").fails(&["base URL"]);
}

#[test]
fn sanitizing_leaves_nothing_of_the_source() {
    check(
        "--sanitize",
        "---\n<img onerror=f()>\n---\n<P onclick=f()>a</x y=<script>><script>f()</script><a href='",
        "---\n<img>\n---\n<p>a&gt;</p>",
    );
    check("--select|p|--sanitize", "<p>a<img onerror=f() ", "<p>a");
    check(
        "--select|tr|--sanitize",
        "<I a=1></I><table><tr id=r><TD onclick=f()>a</table>",
        "<I a=1></I><table><tr id=r><td>a</td></table>",
    );
}

#[test]
fn json_lines_keep_all_but_their_field() {
    let input =
        "{\"n\": 1.0E2, \"h\":\"<b>\\u00e9</b>\"}\r\nnonsense\n\n{\"h\":1}\n{\"h\":\"\\u00e9\"}";
    let run = awb(&["--jsonl", "h", "--select", "b", "--unwrap"], input)
        .says(&["line 2: not valid JSON", "line 4: the field `h`"]);
    assert_eq!(
        (run.code, run.out),
        (Some(2), input.replace("<b>\\u00e9</b>", "é"))
    );
    awb(&["--jsonl", "h"], "{\"h\":\"\",\"h\":\"\"}\n[1]").says(&["twice", "not a JSON object"]);
    let many: String = (0..30_000)
        .map(|n| format!("{{\"h\":\"<b>{n}</b>\"}}\n"))
        .collect();
    assert_eq!(
        awb(&["--jsonl", "h", "-j", "4", "--print", "text"], &many).ok(),
        many.replace("<b>", "").replace("</b>", "")
    );
}

#[test]
fn a_step_that_has_nothing_to_act_on_is_not_silent() {
    let page = "<nav>a</nav><p onclick=x>b</p>";
    assert_eq!(
        awb(&["--select", "nav", "--remove", "--sanitize"], page)
            .says(&["removed every match"])
            .ok(),
        "<p onclick=x>b</p>"
    );
    assert_eq!(
        awb(
            &["--select", "nav", "--unwrap", "--select", "p", "--remove"],
            page
        )
        .err,
        ""
    );
    awb(&["--select", "p", "--remove", "--nth", "1"], page).fails(&["--nth", "before the edit"]);
}

#[test]
fn a_style_that_is_set_wins() {
    for (old, set, new) in [
        (
            "margin-top:0;margin:5px",
            "margin-top=9px",
            "margin:5px; margin-top: 9px",
        ),
        (
            "margin:0; margin-top:5px",
            "margin=9px",
            "margin-top:5px; margin: 9px",
        ),
        (
            "margin-top:0;margin-left:5px",
            "margin-top=9px",
            "margin-top:9px;margin-left:5px",
        ),
        (
            "line-height:1;font:9px a",
            "line-height=2",
            "font:9px a; line-height: 2",
        ),
        (
            "border-color:red;border-top:0",
            "border-color=tan",
            "border-top:0; border-color: tan",
        ),
        (
            "border:0;border-radius:1px",
            "border=none",
            "border:none;border-radius:1px",
        ),
        (
            "left:0;inset-inline:0",
            "left=1px",
            "inset-inline:0; left: 1px",
        ),
        (
            "margin:0 !important",
            "margin-top=9px",
            "margin:0 !important; margin-top: 9px !important",
        ),
        (
            "background:url(a b.png);top:0",
            "top=1px",
            "background:url(a b.png);top:1px",
        ),
    ] {
        for page in [old, new] {
            check(
                &format!("--select|p|--set-style|{set}"),
                &format!("<p style='{page}'>"),
                &format!("<p style='{new}'>"),
            );
        }
    }
}

#[test]
fn only_what_the_standard_calls_a_url_is_resolved() {
    let step = "--absolute-urls|https://e.org/";
    let others =
        "<x-y src=a data=b href=c></x-y><p cite=a action=b></p><meta name=a content='1;b'>";
    check(step, others, others);
    check(
        step,
        "<svg><base href=/s/></base></svg><a href=a>",
        "<svg><base href=/s/></base></svg><a href=https://e.org/a>",
    );
    check(
        step,
        "<meta http-equiv=refresh content=\"0,URL='a'b\">",
        "<meta http-equiv=refresh content=\"0,URL='https://e.org/a'b\">",
    );
    let legacy = awb(
        &["--absolute-urls", "https://e.org/"],
        b"<meta charset=latin1><a href='\xe9?\xe9&#960;#\xe9'>",
    );
    assert!(
        legacy
            .ok()
            .ends_with("'https://e.org/%C3%A9?%E9%26%23960%3B#%C3%A9'>")
    );
    awb(
        &["--absolute-urls", "https://e.org/"],
        "<base href='{{ a }}'><a href=b>",
    )
    .fails(&["<base>"]);
}

#[test]
fn urls_in_css_are_resolved() {
    let sheet = "<style>@import 'E/a';@namespace url(n);a{b:URL(E/c\\)) url(#d) url('E/e') image-set(\"E/f\" 1x);content:'g'}\
                 /* url(h) */ i{b:url(data:,a)}</style><p style='a:url(\"E/i\")'>";
    check(
        "--absolute-css-urls|https://e.org/",
        &sheet.replace("E/", ""),
        &sheet.replace("E/", "https://e.org/"),
    );
    let template = "<style>a{b:url(E/a/{{ b }}.png) url({{ c }}) url(E/d)}</style>";
    check(
        "--syntax|jinja|--absolute-css-urls|https://e.org/",
        &template.replace("E/", ""),
        &template.replace("E/", "https://e.org/"),
    );
}

#[test]
fn a_placeholder_is_told_from_an_encoded_url() {
    let resolved = |url: &str| {
        let page = format!("<a href='{url}'>");
        let steps = [
            "--absolute-urls",
            "https://e.org/",
            "--select",
            "a",
            "--print",
            "attr:href",
        ];
        awb(&steps, page).ok().trim_end().to_owned()
    };
    let placeholders = "%name% %date% %%name%% %recipient.url% %PUBLIC_URL%/a.png \
        %BASE_URL%favicon.ico *|NAME|* [name] [[name]] [%name%] ${name} $name {name} {!name} \
        <<name>> ((name)) #name# ##name## @name@ __NAME__ -name-";
    for url in placeholders.split(' ') {
        assert_eq!(resolved(url), url);
    }
    let relative = "%E2%82%AC.html %c3%a9t%c3%a9 %EAtre%20a %20a 100%25 [1].html a?b[c]=d #a \
        @2x.png __tests__/a a?b=%name% a/{name}.png a?b=<name>";
    for url in relative.split(' ') {
        assert_eq!(resolved(url), format!("https://e.org/{url}"));
    }
}
