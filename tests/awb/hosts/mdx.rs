//! JSX in Markdown.

use super::{check, check_refused, check_silent, check_told, run};

#[test]
fn elements_are_found_in_prose_modules_expressions_and_props() {
    let page = "export const a = <b />\n\n# A <b /> {on && <b />}\n\n<Tab icon={<b />}>\n\
                \x20       - <b /> `<b/>` \\<b/>\n\n        ```\n        <b/>\n        ```\n</Tab>\n";
    let wanted = page.replace("<b />", "<b className=\"z\" />");
    check_silent("mdx", "--select|b|--add-class|z", page, &wanted);
}

#[test]
fn the_syntax_that_sites_add_is_left_alone() {
    let page = "# A {#a}\n\n<!-- <b/> -->\n\n$$\n\\frac{a}{<b/>}\n$$\n\n<https://a.org> <b />\n";
    check_silent(
        "mdx",
        "--select|b|--rename|i",
        page,
        &page.replace("<b />", "<i />"),
    );
    check_told(
        "mdx",
        "--select|b|--remove",
        "a <b c=d />",
        "a <b c=d />",
        &["1:3: ", "JSX"],
    );
}

#[test]
fn a_file_that_does_not_parse_is_refused_with_its_line() {
    for page in [
        "a\n\n<A>\n",
        "a\n\n</A>\n",
        "<A>\n\n<br>\n</A>\n",
        "a\n\nimport {\n",
    ] {
        run("mdx", "--select|A|--add-class|z", page).fails(&["line 3", "not valid"]);
    }
}

#[test]
fn what_is_written_is_valid_mdx() {
    check(
        "mdx",
        "--select|b|--set-text|{ *a* <|--after|<br><!-- c -->",
        "A <b>b</b> c",
        "A <b>&#123; &#42;a&#42; &lt;</b><br />{/* c */} c",
    );
    check(
        "mdx",
        "--select|A|--append|b",
        "<A>\n  a\n</A>",
        "<A>\n  a\nb\n</A>",
    );
}

#[test]
fn new_text_starts_no_block() {
    check(
        "mdx",
        "--select|A|--set-text|a\n- b",
        "<A>\n\na\n</A>",
        "<A>a\n&#45; b</A>",
    );
}

#[test]
fn a_line_stays_in_or_out_of_its_list() {
    let refusal = "no longer be read as it was";
    check_refused(
        "mdx",
        "--select|A|--unwrap",
        "- a\n\n<A>\n  b\n</A>\n",
        refusal,
    );
    check_refused(
        "mdx",
        "--select|A|--remove",
        "- a\n\n<A />\n\n- b\n",
        refusal,
    );
    let nested = "<A>\n\n1. a\n\n   <A>\n\n   - b\n\n   </A>\n\n</A>\n";
    let unwrapped = run("mdx", "--select|A|--unwrap|--tidy", nested).ok();
    assert!(unwrapped.contains("\n   - b\n"), "{unwrapped}");
}

#[test]
fn tidying_keeps_the_indentation_of_code() {
    let page = "<A>\n  ```\n  a\n  ```\n</A>\n";
    let unwrapped = run("mdx", "--select|A|--unwrap|--tidy", page).ok();
    assert!(unwrapped.contains("  ```\n  a\n"), "{unwrapped}");
}

#[test]
fn a_renamed_component_has_its_import_told() {
    check_told(
        "mdx",
        "--select|Tip|--rename|Note",
        "import Tip from 'a'\n\n<Tip />\n",
        "import Tip from 'a'\n\n<Note />\n",
        &["1:8: `Tip` is left in code"],
    );
}

#[test]
fn a_line_of_elements_alone_is_no_paragraph() {
    let refusal = "no longer be read as it was";
    check_refused(
        "mdx",
        "--select|b|--unwrap",
        "<h2>\n  <b>a</b>\n</h2>",
        refusal,
    );
    check("mdx", "--select|h2|--set-text|a", "<h2 />", "<h2>a</h2>");
    check(
        "mdx",
        "--select|A|--unwrap",
        "<A><b>a</b> *b*</A>",
        "<b>a</b> *b*",
    );
    check_refused(
        "mdx",
        "--select|hr|--replace-with|d",
        "a\n<hr />\n<b>c</b>",
        refusal,
    );
}

#[test]
fn what_is_appended_does_not_join_the_list_before_it() {
    let steps = "--select|A|--append|<b>c</b>";
    for block in ["- a", "> a", "| a |\n| - |"] {
        let page = format!("<A>\n{block}\n</A>");
        check_refused("mdx", steps, &page, "no longer be read as it was");
    }
    check(
        "mdx",
        steps,
        "<A>\n- a\n\n</A>",
        "<A>\n- a\n\n<b>c</b>\n</A>",
    );
}
