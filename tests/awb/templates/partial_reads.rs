//! Handlers that read an attribute which only some branches have, or which is bound.

use crate::sandbox::{Run, Sandbox};
use awb::Tree;
use awb::handler::Element;

const CONDITIONAL: &str = "<a {% if on %}data-a=\"#tab\"{% endif %}>x</a>";

fn script(file: &str, page: &str, body: &str) -> Run {
    let module = format!("export function f(a) {{ {body} }}");
    let sandbox = Sandbox::new(&[(file, page), ("h.js", &module)]);
    sandbox.awb(&["--select", "a", "--run", "h.js", "f", "-f", file], "")
}

#[test]
fn a_value_of_one_branch_is_not_written_outside_it() {
    for write in [
        "a.dataset.b = v",
        "a.dataset.b = v.slice(1).toUpperCase()",
        "a.classList.add(v)",
        "a.textContent = `Go to ${v}`",
        "a.insertAdjacentHTML('afterend', `<b id='${v}'></b>`)",
        "a.dataset.b = 'other'; delete a.dataset.a",
        "delete a.dataset.a; a.dataset.b = 'other'",
    ] {
        let body = format!("const v = a.getAttribute('data-a'); {write}");
        script("a.twig", CONDITIONAL, &body).fails(&["`data-a`", "only some branches"]);
    }
}

#[test]
fn a_value_goes_back_into_its_own_branch() {
    let edited = script("a.twig", CONDITIONAL, "a.dataset.a += '-2'");
    assert_eq!(edited.ok(), CONDITIONAL.replace("#tab", "#tab-2"));
}

#[test]
fn another_value_is_written_with_a_warning() {
    let edited = script("a.twig", CONDITIONAL, "if (a.dataset.a) a.rel = 'me'");
    let wanted = CONDITIONAL.replace(">x", " rel=\"me\">x");
    assert_eq!(edited.says(&["warning", "`data-a`"]).ok(), wanted);
}

#[test]
fn a_read_does_not_outlast_its_call() {
    let page = format!("{CONDITIONAL}<a data-a=\"#tab\" id=b></a>");
    let edited = script(
        "a.twig",
        &page,
        "const v = a.dataset.a; if (a.id) a.title = v",
    );
    assert_eq!(edited.ok(), page.replace("id=b", "id=b title=\"#tab\""));
}

#[test]
fn a_list_of_attributes_is_a_read_too() {
    let copied = Tree::sow(CONDITIONAL).map_selected("a", |a: &mut Element| {
        let (_, value) = a.attrs().remove(0);
        a.set_attr("data-b", value)
    });
    let refusal = awb::Diagnostic::from(copied.join().unwrap_err());
    assert_eq!(refusal.code(), "refused-partial-read");
}

#[test]
fn a_handler_that_did_not_see_a_binding_does_not_destroy_it() {
    let page = "<a :title=\"name\"></a>";
    let read = script(
        "a.vue",
        page,
        "a.textContent = `${a.getAttribute('title')}`",
    );
    assert_eq!(read.ok(), "<a :title=\"name\">null</a>");
    script("a.vue", page, "if (!a.hasAttribute('title')) a.title = ''").fails(&["binding"]);
    assert_eq!(
        script("a.vue", page, "a.title = 'b'").ok(),
        "<a title=\"b\"></a>"
    );

    let page = "<a href=\"b\" th:href=\"@{/c}\"></a>";
    let edited = script(
        "a.html",
        page,
        "a.setAttribute('href', a.getAttribute('href') + '2')",
    );
    assert_eq!(edited.ok(), page.replace("\"b\"", "\"b2\""));
}

#[test]
fn a_script_does_not_make_text_of_a_list_of_classes() {
    let page = "<a class={['b', c]}></a>";
    script("a.svelte", page, "a.className += ' z'").fails(&["need not be text"]);
    let added = script("a.svelte", page, "a.classList.add('z')");
    assert_eq!(added.ok(), "<a class={['b', c, 'z']}></a>");
}

#[test]
fn a_class_is_replaced_in_its_place_and_its_branch() {
    for (classes, wanted) in [
        ("a old b", "a new b"),
        ("old a new", "new a"),
        (
            "a {% if b %}old{% endif %} c",
            "a {% if b %}new{% endif %} c",
        ),
        ("new {% if b %}old{% endif %}", "new {% if b %}{% endif %}"),
    ] {
        let page = format!("<a class=\"{classes}\"></a>");
        let edited = script("a.twig", &page, "a.classList.replace('old', 'new')");
        assert_eq!(edited.ok(), format!("<a class=\"{wanted}\"></a>"));
    }
}

#[test]
fn a_class_of_one_branch_is_not_swapped_for_one_of_all() {
    let page = "<a class=\"b {% if on %}ml-2{% endif %}\"></a>";
    let swap = "a.classList.remove('ml-2'); a.classList.add('start')";
    for body in [
        &format!("if (a.classList.contains('ml-2')) {{ {swap} }}"),
        &format!("for (const name of [...a.classList]) {{ {swap} }}"),
        "a.dataset.c = a.classList[1]",
    ] {
        script("a.twig", page, body).fails(&["only some branches"]);
    }
    script("a.twig", page, swap)
        .says(&["warning", "only some branches"])
        .ok();

    let each = "for (const name of [...a.classList]) a.classList.replace(name, `x-${name}`)";
    let renamed = script("a.twig", page, each);
    assert_eq!(renamed.err, "");
    assert_eq!(
        renamed.ok(),
        "<a class=\"x-b {% if on %}x-ml-2{% endif %}\"></a>"
    );
    assert_eq!(
        script("a.twig", page, "if (a.classList.contains('b')) a.id = 'c'").err,
        ""
    );
}

#[test]
fn any_other_edit_after_a_partial_read_is_told() {
    for (file, page, body) in [
        ("a.twig", CONDITIONAL, "if (a.dataset.a) a.remove()"),
        ("a.twig", CONDITIONAL, "a.dataset.a += ' more'"),
        (
            "a.twig",
            "<a {% if a %}id=1{% endif %}></a>",
            "if (a.id) a.tabIndex = -1",
        ),
        (
            "a.vue",
            "<a :href=\"b\"></a>",
            "a.title = a.getAttribute('href')",
        ),
    ] {
        script(file, page, body)
            .says(&["warning", "the handler has read"])
            .ok();
    }
}

#[test]
fn a_list_of_names_does_not_show_a_binding() {
    let page = "<a :title=\"'b'\"></a>";
    let blind = "if (!a.getAttributeNames().includes('title')) a.title = ''";
    script("a.vue", page, blind).fails(&["binding"]);
    let seeing = "for (const { name, value } of [...a.attributes]) a.title = value.slice(1, -1)";
    assert_eq!(script("a.vue", page, seeing).ok(), "<a title=\"b\"></a>");
}
