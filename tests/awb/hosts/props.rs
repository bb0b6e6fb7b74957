//! The attributes, classes and styles of JSX.

use super::{check, check_refused, check_silent, check_told, run};

/// Checks what steps make of the props of a `<p>`.
#[track_caller]
fn check_props(steps: &str, old: &str, new: &str) {
    let tag = |props: &str| format!("<p {props} />").replace("<p  ", "<p ");
    check_silent("tsx", &format!("--select|p|{steps}"), &tag(old), &tag(new));
}

#[test]
fn a_new_prop_is_spelled_as_the_file_spells_the_others() {
    let steps = "--select|label|--add-class|z|--set-attr|for=a|--set-attr|tabindex=1";
    check(
        "jsx",
        steps,
        "<label />",
        r#"<label className="z" htmlFor="a" tabIndex="1" />"#,
    );
    check(
        "jsx",
        steps,
        r#"<p class="a"><label /></p>"#,
        r#"<p class="a"><label class="z" for="a" tabindex="1" /></p>"#,
    );
    check_props(
        "--set-attr|stroke-width=2",
        "strokeWidth={1}",
        r#"strokeWidth="2""#,
    );
}

#[test]
fn a_value_in_braces_is_code_and_any_other_is_text() {
    check_props("--set-attr|size={2}", "{...a}", "size={2} {...a}");
    check_props("--set-attr|pattern=a{2}\"", "", r#"pattern="a{2}&quot;""#);
    check_props("--set-attr|title=a\nb", "", r#"title={"a\nb"}"#);
    check_props(
        "--set-attr|hidden=|--set-attr|title",
        "",
        r#"hidden title="""#,
    );
    check_refused("tsx", "--select|p|--set-attr|a={b c}", "<p />", "not valid");
    check_refused(
        "tsx",
        "--select|p|--set-attr|@click=f",
        "<p />",
        "not valid",
    );
}

#[test]
fn type_arguments_and_comments_stay_among_the_props() {
    check(
        "tsx",
        "--select|List|--set-attr|b=2|--remove-attr|a",
        "<List<Item> a=\"1\" c // d\n/>",
        "<List<Item> c b=\"2\" // d\n/>",
    );
}

#[test]
fn a_component_tells_props_apart_by_case() {
    check(
        "tsx",
        "--select|Card|--set-attr|userID=2|--remove-attr|userId",
        "<Card userId=\"1\" />",
        "<Card userID=\"2\" />",
    );
}

#[test]
fn a_class_matches_if_its_expression_always_gives_it() {
    for (value, count) in [
        ("{\"a\"}", "1\n"),
        ("{`a ${b}`}", "1\n"),
        ("{cn(b, 'a')}", "1\n"),
        ("{on ? 'a b' : 'a'}", "1\n"),
        ("{['a', b].join(' ')}", "1\n"),
        ("{`a${b}`}", "0\n"),
        ("{other('a')}", "0\n"),
        ("{styles.a}", "0\n"),
    ] {
        let run = run(
            "tsx",
            "--select|.a|--print|count",
            &format!("<p className={value} />"),
        );
        assert_eq!(run.out, count, "{value}");
    }
}

#[test]
fn a_class_that_code_decides_is_told() {
    let program = "<p className={cn('b', on && 'a')} />";
    check_told(
        "tsx",
        "--select|.a|--set-attr|id=c",
        program,
        program,
        &["1:1: code decides"],
    );
    check_told(
        "tsx",
        "--select|p|--remove-class|a",
        program,
        program,
        &["code still gives `a`"],
    );
}

#[test]
fn a_class_is_added_where_that_is_sure_to_be_right() {
    for (old, new) in [
        ("{`a ${b}`}", "{`a ${b} z`}"),
        ("{cn(a, b)}", "{cn(\"z\", a, b)}"),
        ("{'a ' + b}", "{'z a ' + b}"),
        ("{on ? 'a' : undefined}", "{on ? 'a z' : 'z'}"),
        ("{cn('z', a)}", "{cn('z', a)}"),
    ] {
        check_props(
            "--add-class|z",
            &format!("className={old}"),
            &format!("className={new}"),
        );
    }
    for value in [
        "{a}",
        "{styles.a}",
        "{on && 'a'}",
        "{look('a')}",
        "{() => 'a'}",
    ] {
        let program = format!("<p className={value} />");
        check_refused("tsx", "--select|p|--add-class|z", &program, "by hand");
    }
    let spread = "<p className=\"z\" {...a} />";
    check_told(
        "tsx",
        "--select|p|--add-class|z",
        "<p {...a} />",
        spread,
        &["spread"],
    );
}

#[test]
fn no_class_joins_a_key_of_a_css_module() {
    let program = "import cn from 'classnames/bind'; <p className={cx('a')} />";
    check_refused("tsx", "--select|p|--add-class|z", program, "by hand");
}

#[test]
fn one_string_in_braces_is_matched_and_edited_as_text() {
    let steps = "--sub-attr|href|^/a|/'`$${b}\\";
    check_props(steps, "href={'/a/c'}", r"href={'/\'`${b}\\/c'}");
    check_props(steps, "href={ `/a/${a}` }", r"href={ `/'\`\${b}\\/${a}` }");
    check_props("--sub-attr|id|a|b", "id={'a' + c}", "id={'a' + c}");
    check_props(
        "--sub-attr|id|a|b",
        "id={`${/[}]/.a}a`}",
        "id={`${/[}]/.a}b`}",
    );
    let steps = "--select|[id^=a]|--remove-attr|id";
    check_silent("tsx", steps, "<p id={`a${b}`} />", "<p />");
}

#[test]
fn a_style_is_an_object() {
    check_props(
        "--set-attr|style=margin-top: 0; --a: b",
        "",
        r#"style={{ marginTop: "0", "--a": "b" }}"#,
    );
    check_props(
        "--set-style|top=1px",
        "style={{ top: 0, a }}",
        r#"style={{ top: "1px", a }}"#,
    );
    check_props(
        "--set-style|top=1px",
        "style={{ top: 0, ...a }}",
        r#"style={{ ...a, top: "1px" }}"#,
    );
    check_props(
        "--set-style|top={n}",
        "style={a}",
        "style={{ ...a, top: n }}",
    );
    check_props("--set-style|top=", "style={{ top: 0, a }}", "style={{ a }}");
    check_refused(
        "tsx",
        "--select|p|--set-style|top=0 !important",
        "<p />",
        "important",
    );
    check_refused(
        "tsx",
        "--select|A|--set-style|top=0",
        "<A style={a} />",
        "object",
    );
}

#[test]
fn classes_are_renamed_anywhere_in_a_program() {
    let program = "const a = cva('dim', { variants: { dim: { on: 'dim' } } });\n\
                   const b = () => <p className={`dim ${c}`} icon={<i className='dim' />}>dim</p>;\n\
                   const c = cn({ dim }, kind === 'dim');";
    let run = run("tsx", "--rename-class|dim|is-faint", program);
    let places: Vec<_> = run.err.lines().map(|line| &line[15..19]).collect();
    assert_eq!(places, ["1:36", "3:33"]);
    assert_eq!(
        run.ok(),
        "const a = cva('is-faint', { variants: { dim: { on: 'is-faint' } } });\n\
         const b = () => <p className={`is-faint ${c}`} icon={<i className='is-faint' />}>dim</p>;\n\
         const c = cn({ 'is-faint': dim }, kind === 'dim');"
    );
    check_silent("typescript", "--rename-class|a|b", "cn('a')", "cn('b')");
}

#[test]
fn a_lone_word_under_a_name_that_may_mean_another_kind_of_class_is_told() {
    let steps = "--rename-class|light|pale";
    for program in [
        "f({ unit_class: 'light' })",
        "type AlertClass = { light: string }",
    ] {
        check_told("tsx", steps, program, program, &["`light` is left in code"]);
    }
    for program in [
        "linkClass = 'light wide'",
        "f({ iconClassName: 'light', class: 'light' })",
    ] {
        check_silent("tsx", steps, program, &program.replace("light", "pale"));
    }
}

#[test]
fn a_component_that_may_wrap_the_selected_one_is_told() {
    let program = "const Hint = styled(Tip);\n\
                   <><Tip text=\"a\" />\n<HelpTip text />\n<Hint text />\n<Icon text /></>";
    let told = |selector: &str| {
        let steps = format!("--select|{selector}|--rename-attr|text|content");
        run("tsx", &steps, program).err
    };
    assert_eq!(
        told("Tip"),
        "standard input:3:10: `text` is left on <HelpTip>, which may hand it on to a selected component\n\
         standard input:4:7: `text` is left on <Hint>, which may hand it on to a selected component\n"
    );
    assert_eq!(told("Tip, HelpTip, Hint"), "");
}
