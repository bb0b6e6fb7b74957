//! Markup in Razor's `@code`.

use super::{check_refused, check_silent, check_told};

#[test]
fn markup_among_members_is_edited_and_generics_are_not() {
    let page = "@code {\n  List<b> a = new(); string c = \"<b></b>\";\n  \
                RenderFragment D => @<b >e</b >;\n  \
                void F(Builder __builder) { if (g <b) { <b >h</b > } }\n}\n";
    check_silent(
        "razor",
        "--select|b|--rename|i",
        page,
        &page.replace("b >", "i >"),
    );
}

#[test]
fn a_fragment_keeps_one_element_as_its_value() {
    let page = "@code { RenderFragment A => @<b>c</b>; }";
    check_refused("razor", "--select|b|--remove", page, "no element");
    check_refused("razor", "--select|b|--after|<hr>", page, "one element");
    check_refused(
        "razor",
        "--select|b|--remove",
        &page.replace("{ ", "{\n"),
        ":2:22:",
    );
}

#[test]
fn markup_inside_an_expression_is_told() {
    for page in ["@Show(    @<b>a</b>)", "<A B=\"@(f(@<b>a</b>))\" />"] {
        check_told(
            "razor",
            "--select|b|--remove",
            page,
            page,
            &["1:12: this markup is left"],
        );
    }
}

#[test]
fn a_condition_with_no_braces_hides_none_of_what_follows() {
    let page = "<p>@if (a < b)@A else @B</p>\n@code { RenderFragment A => @<p>a</p>; }";
    let wanted = page.replace(">a<", ">A<");
    check_silent("razor", "--select|p|--sub-text|[ae]|A", page, &wanted);
}
