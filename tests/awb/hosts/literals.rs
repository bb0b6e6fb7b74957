//! Tagged literals, and the templates of Angular's components.

use super::{check, check_refused, check_silent, check_told};

fn component(template: &str) -> String {
    format!("@Component({{ template: {template} }}) class A {{}}")
}

#[test]
fn only_tagged_literals_are_markup_to_any_depth() {
    check_silent(
        "typescript",
        "--select|b|--rename|i",
        "f(`<b></b>`, css`<b></b>`, lit.svg`<b></b>`, html`<b .a=${html`<b></b>`}>${c(html`<b></b>`)}</b>`)",
        "f(`<b></b>`, css`<b></b>`, lit.svg`<i></i>`, html`<i .a=${html`<i></i>`}>${c(html`<i></i>`)}</i>`)",
    );
}

#[test]
fn no_element_reaches_from_one_literal_into_another() {
    let program = "[html`<b>`, html`a</b>`]";
    check_refused("jsx", "--select|b|--rename|i", program, "end tag");
    check(
        "jsx",
        "--select|b|--set-attr|id=c",
        program,
        "[html`<b id=\"c\">`, html`a</b>`]",
    );
}

#[test]
fn each_part_of_a_program_is_edited_in_its_own_language() {
    check(
        "jsx",
        "--select|p|--add-class|z|--append|<br>",
        "<p>{html`<p></p>`}</p>",
        "<p className=\"z\">{html`<p class=\"z\"><br></p>`}<br /></p>",
    );
}

#[test]
fn what_is_written_is_escaped_for_its_literal() {
    let program = "html`<p></p>`";
    check(
        "jsx",
        r"--select|p|--set-text|`\n ${a} ${",
        program,
        r"html`<p>\`\\n ${a} &#36;{</p>`",
    );
    check(
        "jsx",
        r"--select|p|--set-attr|title=`\",
        program,
        r#"html`<p title="\`\\"></p>`"#,
    );
    check(
        "jsx",
        r"--select|p|--append|<b>`C:\new ${f(`\n`)}</b>",
        program,
        r"html`<p><b>\`C:\\new ${f(`\n`)}</b></p>`",
    );
    check(
        "typescript",
        "--select|p|--set-text|it's\n`a`",
        &component("'<p></p>'"),
        &component(r"'<p>it\'s\n`a`</p>'"),
    );
}

#[test]
fn what_is_read_is_what_the_program_sees() {
    let program = r"html`<p title='\u00e9'>\`C:\\ \${a} ${`\n`}</p>`";
    check("jsx", "--select|p|--print|attr:title", program, "é\n");
    check(
        "jsx",
        "--select|p|--print|inner",
        program,
        "`C:\\ &#36;{a} ${`\\n`}\n",
    );
    check(
        "jsx",
        "--select|p|--sub-text|[Ca]|D",
        program,
        r"html`<p title='\u00e9'>\`D:\\ \${D} ${`\n`}</p>`",
    );
}

#[test]
fn tidying_moves_no_line_of_an_element_that_stays_on_its_own() {
    let program = "class A {\n  b() {\n    return html`<a\n      id=c\n    ></a>`;\n  }\n}";
    let wrapped = program.replace("<a", "<u><a").replace("</a>", "</a></u>");
    check("jsx", "--select|a|--wrap|<u>|--tidy", program, &wrapped);
}

#[test]
fn lit_binds_properties_and_switches() {
    let program = "html`<a .href=${a} ?hidden=${b} class=${classMap({ dim: c })}></a>`";
    check_silent(
        "jsx",
        "--select|[href][hidden]|--set-attr|href=/|--rename-attr|hidden|inert|--rename-class|dim|faint",
        program,
        "html`<a href=\"/\" ?inert=${b} class=${classMap({ faint: c })}></a>`",
    );
}

#[test]
fn an_inline_template_has_the_meanings_of_angular() {
    check(
        "typescript",
        "--select|b|--unwrap",
        &component("`@if (a > 1) {<b *ngIf=\"c\">d</b>}`"),
        &component("`@if (a > 1) {<ng-container *ngIf=\"c\">d</ng-container>}`"),
    );
    check(
        "typescript",
        "--rename-class|dim|is-faint",
        &component("'<p [ngClass]=\"{ dim: a }\"></p>'"),
        &component(r#"'<p [ngClass]="{ \'is-faint\': a }"></p>'"#),
    );
    let other = "f({ template: `<b></b>` })";
    check("typescript", "--select|b|--remove", other, other);
}

#[test]
fn a_template_that_cannot_be_read_is_told() {
    for template in ["`<b>${a}</b>`", "'<b>' + a", r#""<b id=\"a\"></b>""#] {
        let program = component(template);
        let words = ["1:24: this markup is left as it is"];
        check_told(
            "typescript",
            "--select|b|--remove",
            &program,
            &program,
            &words,
        );
    }
}

#[test]
fn the_other_uses_of_a_renamed_custom_element_are_told() {
    check_told(
        "typescript",
        "--select|old-menu|--rename|new-menu",
        "css`old-menu {}`;\nhtml`<old-menu></old-menu>`",
        "css`old-menu {}`;\nhtml`<new-menu></new-menu>`",
        &["1:5: `old-menu` is left in code"],
    );
}

#[test]
fn a_property_gets_no_name_with_a_hyphen() {
    let program = "html`<a .label=${b}></a>`";
    let steps = "--select|a|--rename-attr|label|aria-label";
    check_told("jsx", steps, program, program, &["sets a property"]);
}

#[test]
fn a_dollar_before_an_interpolation_opens_no_hole() {
    check(
        "typescript",
        "--select|p|--set-text|${{ a }}",
        &component("`<p></p>`"),
        &component(r"`<p>\${{ a }}</p>`"),
    );
}
