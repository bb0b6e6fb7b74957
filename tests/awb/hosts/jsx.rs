//! Finding the elements of JSX, and changing their shape.

use super::{check, check_refused, check_silent, check_told, run};

#[track_caller]
fn check_found(selector: &str, program: &str, wanted: &[&str]) {
    let found = run("tsx", &format!("--select|{selector}"), program).out;
    assert_eq!(found.lines().collect::<Vec<_>>(), wanted, "{selector}");
}

#[test]
fn only_what_the_parser_takes_for_an_element_is_one() {
    let program = r#"
        const id = <T,>(b: Array<b>) => f<b>(b) < b > b; // <b>
        const text = ["<b>", '<b>', `<b>${<b id="1" />}`, /<b>/]; /* <b> */
        const view = <p title="<b>" data-x={"<b>"}>it's {/* <b> */} // <b id="2" /></p>;
    "#;
    check_found("b", program, &[r#"<b id="1" />"#, r#"<b id="2" />"#]);
}

#[test]
fn elements_nest_as_they_are_written() {
    let program = "<p a={<i />}><div>{b.map(c => <td />)}</div><table><tr /></table></p>";
    check_found("p > div > td", program, &["<td />"]);
    check_found("table > tr", program, &["<tr />"]);
    check_found("p i", program, &["<i />"]);
    check_found("p > i", program, &[]);
    check_found("title b", "<title><b /></title>", &["<b />"]);
}

#[test]
fn components_are_matched_by_case() {
    let program = "<><Link>a</Link><link /><Ui.Link /></>";
    check_found("Link", program, &["<Link>a</Link>"]);
    check_found("link", program, &["<link />"]);
    check_found(r"Ui\.Link", program, &["<Ui.Link />"]);
}

#[test]
fn the_values_of_two_statements_are_no_siblings() {
    let program = "const a = <h2 />, b = <p />;\nconst c = <><h2 />{on && <i />}<u /></>;";
    check_found("h2 + *", program, &["<i />"]);
    check_found("h2 ~ *", program, &["<i />", "<u />"]);
    check_found(":has(+ p)", program, &[]);
    check_found(":nth-child(2)", program, &["<i />"]);
    check_found(":nth-last-child(3)", program, &["<h2 />"]);
    check_found(":only-child", program, &["<h2 />", "<p />"]);
}

#[test]
fn a_file_that_does_not_parse_is_refused_with_its_line() {
    run("tsx", "--select|p|--remove", "let a;\nf(<p>a</b>);").fails(&["line 2", "TypeScript"]);
    run("jsx", "--select|p|--remove", "f(< p />);").fails(&["line 1", "space"]);
    check("typescript", "--select|p|--remove", "<p>a;", "<p>a;");
}

#[test]
fn an_expression_keeps_one_element_as_its_value() {
    let program = "f(on && <p>a</p>)";
    for step in ["--remove", "--unwrap", "--after|<hr>", "--before|!"] {
        check_refused("jsx", &format!("--select|p|{step}"), program, "expression");
    }
    check(
        "jsx",
        "--select|p|--wrap|<u>",
        program,
        "f(on && <u><p>a</p></u>)",
    );
    check(
        "jsx",
        "--select|p|--replace-with|<hr>",
        program,
        "f(on && <hr />)",
    );
    check(
        "jsx",
        "--select|p|--after|<hr>",
        "<><p /></>",
        "<><p /><hr /></>",
    );
    check_refused("jsx", "--select|/|--append|<hr>", program, "top level");
}

#[test]
fn an_unwrapped_value_stays_on_the_line_of_its_return() {
    check(
        "jsx",
        "--select|div|--unwrap",
        "function f() { return <div>\n  <p />\n</div>; }",
        "function f() { return <p />; }",
    );
    check(
        "jsx",
        "--select|span|--unwrap",
        "<p><span>{on && (\n  <b />\n)}</span></p>",
        "<p>{on && (\n  <b />\n)}</p>",
    );
}

#[test]
fn markup_for_html_becomes_jsx() {
    check(
        "jsx",
        "--select|p|--append|<label for=a class=b style='margin-top: 0'>a > b<br><!-- c -->",
        "<p />",
        r#"<p><label htmlFor="a" className="b" style={{ marginTop: "0" }}>a &gt; b<br />{/* c */}</label></p>"#,
    );
    check(
        "jsx",
        "--select|p|--append|<Icon at={<b />} {...c} />",
        "<p></p>",
        "<p><Icon at={<b />} {...c} /></p>",
    );
    check_refused(
        "jsx",
        "--select|p|--append|<a onclick=f()>",
        "<p />",
        "function",
    );
    check_refused("jsx", "--select|p|--append|</b>", "<p />", "start tag");
}

#[test]
fn text_is_escaped_and_code_is_kept() {
    check(
        "jsx",
        "--select|p|--set-text|a > b } & {t(\"c\")}",
        "<p />",
        "<p>a &gt; b &#125; &amp; {t(\"c\")}</p>",
    );
    check(
        "jsx",
        "--select|pre|--set-text|a\n b",
        "<pre />",
        r#"<pre>{"a\n b"}</pre>"#,
    );
    check(
        "jsx",
        "--select|p|--sub-text|a|A",
        "<p>a {a && <b>a</b>} &#123;a&#125;</p>",
        "<p>A {a && <b>A</b>} &#123;A&#125;</p>",
    );
}

#[test]
fn words_that_come_together_keep_the_spaces_that_they_showed() {
    check(
        "jsx",
        "--select|b|--unwrap",
        "<p>un\n<b>tie</b></p>",
        "<p>untie</p>",
    );
    check(
        "jsx",
        "--select|b|--remove",
        "<p>a <b />\n<i /></p>",
        "<p>a <i /></p>",
    );
}

#[test]
fn markup_in_a_prop_is_edited_in_its_place() {
    let program = "<Card icon={on ? <b>a</b> : null} id=\"c\" />";
    check(
        "jsx",
        "--select|b|--wrap|<i>|--select|Card|--set-attr|id=d|--append|e",
        program,
        "<Card icon={on ? <i><b>a</b></i> : null} id=\"d\">e</Card>",
    );
    check(
        "jsx",
        "--select|Card|--remove-attr|icon",
        program,
        "<Card id=\"c\" />",
    );
    check_refused("jsx", "--select|Card|--unwrap", program, "attributes");
}

#[test]
fn a_key_that_leaves_the_outside_of_its_item_is_warned_of() {
    let program = "a.map(b => <li key={b} />)";
    let wrapped = "a.map(b => <div><li key={b} /></div>)";
    check_told(
        "jsx",
        "--select|li|--wrap|<div>",
        program,
        wrapped,
        &["column 12", "`key`"],
    );
    check_silent(
        "jsx",
        "--select|li|--wrap|<div key={b}>",
        program,
        "a.map(b => <div key={b}><li key={b} /></div>)",
    );
}

#[test]
fn the_other_uses_of_a_renamed_component_are_told() {
    let program = "import { Btn, BtnGroup } from 'ui';\ntype A = typeof Btn;\n<Btn>Btn</Btn>";
    let run = run("tsx", "--select|Btn|--rename|Button", program);
    assert_eq!(
        run.err,
        "standard input:1:10: `Btn` is left in code, though <Btn> is renamed\n\
         standard input:2:17: `Btn` is left in code, though <Btn> is renamed\n\
         standard input:3:1: this file does not import `Button`\n"
    );
    assert!(run.ok().ends_with("<Button>Btn</Button>"));
    check_silent("tsx", "--select|b|--rename|i", "f(b, <b />)", "f(b, <i />)");
}

#[test]
fn a_program_is_tidied_and_never_laid_out() {
    check(
        "jsx",
        "--select|p|--wrap|<div>|--select|hr|--remove|--tidy",
        "return (\r\n\t<main>\r\n\t\t<p>a</p>\r\n\t\t<hr />\r\n\t</main>\r\n);\r\n",
        "return (\r\n\t<main>\r\n\t\t<div>\r\n\t\t\t<p>a</p>\r\n\t\t</div>\r\n\t</main>\r\n);\r\n",
    );
    check_refused("jsx", "--indent|2", "<p />", "--tidy");
    check_refused("jsx", "--normalize", "<p />", "formatter");
    check_refused("jsx", "--sanitize", "<p />", "no page");
}

#[test]
fn tidying_indents_code_with_its_markup_but_no_line_of_a_string() {
    let list = "<ul\n  id={f(\n    `a${b}`\n  )}\n  icon={\n    <i />\n  }\n>\n  {g(\n    c => (\n      <li />\n    )\n  )}\n";
    let strings = "{`d\n`}{'e\\\n'}{`${<b />}\n${<b />}\n`}";
    check(
        "jsx",
        "--select|ul|--wrap|<div>|--tidy",
        &format!("(\n{list}  {strings}\n</ul>\n)"),
        &format!(
            "(\n<div>\n  {}  {strings}\n  </ul>\n</div>\n)",
            list.replace('\n', "\n  ")
        ),
    );
}

#[test]
fn views_show_an_element_with_its_code() {
    let program = "f(<p className=\"a\" icon={<i>b</i>}>c &amp; {d}</p>)";
    check("jsx", "--select|p|--print|text", program, "c & {d}\n");
    check(
        "jsx",
        "--select|p|--print|attr:icon",
        program,
        "{<i>b</i>}\n",
    );
    check("jsx", "--xpath|//p/@class", program, "a\n");
    check("jsx", "--select|p|--print|inner", program, "c &amp; {d}\n");
}

#[test]
fn new_words_get_no_space_from_a_line_break() {
    check(
        "jsx",
        "--select|a|--append|!",
        "<a>\n  b\n</a>",
        "<a>\n  b!</a>",
    );
}

#[test]
fn a_block_of_a_new_script_is_not_taken_for_an_expression() {
    let steps = "--select|a|--append|<script>if (a) { b() }</script>";
    check_refused("jsx", steps, "<a />", "one string in braces");
}
