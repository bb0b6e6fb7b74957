//! `NAME.thru.jinja`: its syntax, its JSON and its limits.

use crate::sandbox::{Run, Sandbox};

fn build(template: &str, flags: &[&str]) -> (Sandbox, Run) {
    let data = r#"{"price": 19.90, "zip": "1.10", "n": "2", "no": "No",
        "rows": [{"v": 1.50, "big": 123456789012345678901234567890, "s": "1.50"}],
        "tree": [{"n": "1", "kids": [{"n": "0"}, {"n": "2"}]}, {"n": "0"}]}"#;
    let sandbox = Sandbox::new(&[("d.json", data), ("m/a.txt.thru.jinja", template)]);
    let run = sandbox.awb(
        &[&["--data", "d.json", "--build", "m", "o"], flags].concat(),
        "",
    );
    (sandbox, run)
}

fn filled(template: &str) -> String {
    let (sandbox, run) = build(template, &[]);
    run.ok();
    sandbox.read("o/a.txt")
}

#[test]
fn every_statement_follows_the_rules_for_cells() {
    for (template, expected) in [
        (
            "{% raw %}endraw {{ a > b }}{%- endraw %}{# {{ ( #}",
            "endraw {{ a > b }}",
        ),
        (
            "{% for t in tree if t.n recursive %}{{ t.n * 2 }}({{ loop(t.kids|aslist|selectattr('n')) }}){% endfor %}",
            "2(4())",
        ),
        (
            "{{ '%}' ~ {'a': {'b': n}}.a.b * 2 }}{{ '10' > 9 }}{{ not 'no' }}",
            "%}4truetrue",
        ),
        ("{% if no %}a{% elif n > 10 %}b{% else %}c{% endif %}", "c"),
        (
            "{% macro m(a=n * 2) %}{{ a }}{{ caller(a + 1) }}{% endmacro %}{% call(b) m() %}{{ b }}{% endcall %}",
            "45",
        ),
        (
            "{% with a = n + n %}{% set b, c = a, n + 1 %}{{ b }}{{ c }}{% endwith %}",
            "43",
        ),
        (
            "{% set a | replace('x', n * 2) %}x{% endset %}{% filter upper %}{{ a }}b{% endfilter %}",
            "4B",
        ),
        (
            "{% block year %}{{ n + 1 }}{% endblock %}{{ self.year() }}{% include 'x' ignore missing %}",
            "33",
        ),
        (
            "{% set ns = namespace(all=[], year=1) %}{% for t in tree %}{% set ns.all = ns.all + [t.n] %}\
             {% set ns.year = ns.year + n %}{% endfor %}{% set ns.g = tree|groupby('n') %}\
             {{ ns.all|join }} {{ ns.year }} {{ ns.g[0].grouper }}",
            "10 5 0",
        ),
    ] {
        assert_eq!(filled(template), expected, "{template}");
    }
}

#[test]
fn tojson_keeps_numbers_and_strings_apart() {
    assert_eq!(
        filled(
            "{{ price|tojson }} {{ zip|tojson }} {{ rows|tojson }} {{ {'p': [price]}|tojson }} {{ price|string|tojson }}"
        ),
        r#"19.90 "1.10" [{"v": 1.50, "big": 123456789012345678901234567890, "s": "1.50"}] {"p": [19.90]} "19.90""#
    );
    assert_eq!(
        filled("{{ rows|map(attribute='v')|tojson(indent=1) }}"),
        "[\n 1.50\n]"
    );
}

#[test]
fn a_long_template_is_built_on_a_stack_of_its_size() {
    let branches = "{% elif 0 %}".repeat(20_000);
    assert_eq!(
        filled(&format!(
            "{{% if 0 %}}{branches}{{% else %}}last{{% endif %}}"
        )),
        "last"
    );
    let nesting = "{% set a = [[[[[[[[[[a]]]]]]]]]] %}".repeat(2_000);
    assert_eq!(
        filled(&format!(
            "{{% set a = 1 %}}{nesting}{{{{ a|tojson|length }}}}"
        )),
        "40001"
    );
}

#[test]
fn a_template_that_would_not_end_is_refused() {
    let in_a_loop = |statement| {
        format!(
            "{{% set ns = namespace(x='a') %}}{{% for i in range(100000) %}}{statement}{{% endfor %}}"
        )
    };
    for (template, words) in [
        (in_a_loop("{% set ns.x = [ns.x] %}"), "over 100 deep"),
        (in_a_loop("{% set ns.x = ns %}"), "no namespace"),
        (
            in_a_loop("{% set ns.x = ns.x ~ ns.x %}"),
            "raise --max-size",
        ),
        (in_a_loop("the template's own text"), "raise --max-size"),
        (
            in_a_loop("{% set kept %}{{ 'x' * 20 }}{% endset %}"),
            "raise --max-size",
        ),
        (
            "{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}".into(),
            "recursion",
        ),
        ("{{ [1]|tojson(100000000000) }}".into(), "too much work"),
        (format!("{{{{ {}1 }}}}", "not ".repeat(50_000)), "too long"),
    ] {
        build(&template, &["--max-size", "1M"]).1.fails(&[words]);
    }
}
