//! The sets that come with awb.

use super::{page, places};
use crate::sandbox::{Sandbox, awb};
use awb::rules::Rules;

#[test]
fn each_set_passes_its_own_tests_as_a_file_too() {
    for name in ["a11y", "bootstrap5"] {
        let text = awb(&["--show-rules", name], "").ok();
        assert_eq!(
            text.matches("\n  - id: ").count(),
            text.matches("\n    tests:\n").count()
        );
        let sandbox = Sandbox::new(&[("r.yaml", &text)]);
        assert_eq!(sandbox.awb(&["--test-rules", "r.yaml", name], "").ok(), "");
    }
}

#[test]
fn bootstrap5_moves_each_language_and_then_rests() {
    let cases = [
        (
            "a.tsx",
            r#"x = <a className={clsx("mr-sm-2", on && "text-md-left")} data-toggle="tooltip" data-placement={p} />"#,
            r#"x = <a className={clsx("me-sm-2", on && "text-md-start")} data-bs-toggle="tooltip" data-bs-placement={p} />"#,
        ),
        (
            "a.vue",
            r#"<a class="sr-only sr-only-focusable" data-toggle="modal" :data-target="id" data-title="a" />"#,
            r#"<a class="visually-hidden-focusable" data-bs-toggle="modal" :data-bs-target="id" data-title="a" />"#,
        ),
        (
            "a.erb",
            r#"<p class="pl-<%= n %>" <% if a %>data-toggle="collapse"<% end %>></p><p class="pl-k close"></p>"#,
            r#"<p class="ps-<%= n %>" <% if a %>data-bs-toggle="collapse"<% end %>></p><p class="pl-k close"></p>"#,
        ),
    ];
    let rules = Rules::built_in("bootstrap5").unwrap();
    for (name, before, after) in cases {
        for source in [before, after] {
            let mended = rules.mend(page(name, source)).unwrap();
            assert_eq!(String::from_utf8_lossy(&mended.bytes), after);
            assert_eq!(mended.warnings, [""; 0]);
        }
    }
}

#[test]
fn bootstrap5_tells_of_the_old_attributes_that_code_has() {
    let source = "<%= link_to 'a', data: { toggle: 'modal' } %>\n<script>$('[data-toggle=tooltip]')</script>";
    let told = Rules::built_in("bootstrap5")
        .unwrap()
        .check(page("a.erb", source))
        .unwrap();
    let lines: Vec<_> = told
        .iter()
        .map(|note| note.range().unwrap().start.line)
        .collect();
    assert_eq!(lines, [1, 2]);
}

#[test]
fn a11y_has_no_finding_for_what_code_decides() {
    let cases = [
        (
            "a.tsx",
            "x = <><img {...p} /><button {...p} /><a href={u}><Icon /></a><a href={u}><img alt={a} /></a></>",
        ),
        (
            "a.vue",
            "<template><Field><input v-model='a'></Field><a href='/' v-html='a' /><p :tabindex='n' /></template>",
        ),
        (
            "a.svelte",
            "<img {alt} /><button><slot /></button><button>{@render children()}</button>",
        ),
        (
            "a.blade.php",
            "<img {{ $attributes }}><button>@lang('a')</button><html lang=\"{{ $l }}\"></html>",
        ),
        (
            "a.component.html",
            "<img [alt]='a'><button [attr.aria-label]='a'></button><button><ng-content /></button>",
        ),
        (
            "a.cshtml",
            "<input asp-for=\"Name\"><a href=\"/\">@Model.Name</a>",
        ),
        (
            "a.twig",
            "<input type='{{ t }}'><h1>{% block title %}{% endblock %}</h1><a href='/'>",
        ),
    ];
    let rules = Rules::built_in("a11y").unwrap();
    for (name, source) in cases {
        assert_eq!(
            places(&rules.check(page(name, source)).unwrap()),
            "",
            "{source}"
        );
    }
}
