//! Edits in messages that are translated.

use super::run;

fn warnings(syntax: &str, steps: &str, page: &str) -> usize {
    let done = run(syntax, &format!("--select|{steps}"), page);
    let count = done.err.matches("translated message").count();
    assert_ne!(done.ok(), page, "{steps}");
    count
}

#[test]
fn an_edit_in_a_message_is_told_once() {
    let page = "<p>{% blocktrans %}Read <a>this</a> or <a>that</a>{% endblocktrans %}</p>";
    for steps in [
        "a|--add-class|z",
        "a|--rename|b",
        "a|--unwrap",
        "a|--remove",
        "a|--after|c",
        "a|--append|c",
        "p|--sub-text|Read|See",
    ] {
        assert_eq!(warnings("jinja", steps, page), 1, "{steps}");
    }
    for steps in [
        "p|--add-class|z",
        "p|--append|c",
        "p|--set-text|c",
        "p|--remove",
    ] {
        assert_eq!(warnings("jinja", steps, page), 0, "{steps}");
    }
}

#[test]
fn each_language_has_its_own_messages() {
    let steps = "p|--sub-text|Oak|Elm";
    for (syntax, page, wanted) in [
        ("jinja", "<p>{% trans %}Oak{% endtrans %}</p>", 1),
        (
            "jinja",
            "<p>{% trans 'a' %}Oak{% if a %}Oak{% endif %}</p>",
            0,
        ),
        ("handlebars", "<p>{{#t}}Oak{{/t}}</p>", 1),
        ("blade", "<p>@lang Oak @endlang</p>", 1),
        (
            "angular",
            "<p i18n><b i18n-title>Oak</b></p><p translate>Oak</p>",
            2,
        ),
        ("angular", "<p translate=\"no\">Oak</p>", 0),
    ] {
        assert_eq!(warnings(syntax, steps, page), wanted, "{page}");
    }
    assert_eq!(
        warnings("angular", "b|--add-class|z", "<p i18n><b>Oak</b></p>"),
        0
    );
}

#[test]
fn a_message_in_a_value_is_told_too() {
    let page = "<a title=\"{% trans %}Oak{% endtrans %} Ash\"></a>";
    assert_eq!(warnings("jinja", "a|--sub-attr|title|Oak|Elm", page), 1);
    assert_eq!(warnings("jinja", "a|--sub-attr|title|Ash|Elm", page), 0);
    let page = "<a title=\"Oak\" i18n-title></a>";
    assert_eq!(warnings("angular", "a|--set-attr|title=Elm", page), 1);
}
