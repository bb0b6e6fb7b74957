//! Where a class is a class, and how its new name is written there.

use super::{check, check_left, places, run};

/// In a sample, `§` is a `dim` that is a class, and `dim` is one that is not. The first kind must be
/// renamed, and each of the second must stay and be told.
#[track_caller]
fn check_samples(syntax: &str, samples: &[&str]) {
    for sample in samples {
        let page = sample.replace('§', "dim");
        let run = run(syntax, &["--rename-class", "dim", "pale"], &page);
        let columns = sample.replace('§', "...");
        let left = columns
            .match_indices("dim")
            .map(|(at, _)| format!("1:{}", at + 1));
        assert_eq!(
            places(&run.err),
            left.collect::<Vec<_>>().join(" "),
            "{sample}\n{}",
            run.err
        );
        assert_eq!(run.ok(), sample.replace('§', "pale"));
    }
}

#[test]
fn jinja_and_its_kin() {
    check_samples(
        "jinja",
        &[
            r#"<p class="{{ '§' if a == 'dim' else 'b §' }} {{ looks['dim'] }} {{ f('dim') }}">"#,
            r#"<p class="{{ 'dim'|trans }} {{ a|default('§')|trim }} {{ a ? '§' }} {{ a ?: '§' }}">"#,
            r#"<p class="a{% if x %} §{% endif %}{% if y in ['dim'] %} b{% else %} §{% endif %}">"#,
            r#"<p class="{% cycle '§' 'b' %} {{ ['§', a]|join(' ') }} {{ ['dim', a]|join('-') }}">"#,
            r#"<p class="{{ "§ #{a}" }} {{ 'a ' ~ '§' }} {{ a ~ 'dim' }} x-{{ 'dim' }}">"#,
            r#"{% set classes = ['a', on ? '§'] %}<p{{ attributes.addClass(classes, '§') }}>"#,
            r#"{{ row(f, {attr: {'class': 'a §', title: 'dim'}}) }}{{ f|add_class:"§"|safe }}"#,
            r#"{% render_field form.a class+="§ b" %}"#,
            r#"{% include "a" with classes="§" id="dim" %}{% set class = 'dim' %}<p class="a-{{ class }}">"#,
        ],
    );
    check_samples(
        "liquid",
        &[
            r#"<p class="{{ a | default: '§' }} {{ 'a' | append: ' §' }} {{ 'dim' | t }}">"#,
            "{% render 'a', class: '§', id: 'dim' %}{{ a | image_tag: class: '§', alt: 'dim' }}",
        ],
    );
    check_samples(
        "handlebars",
        &[
            r#"<p class="{{if (eq a 'dim') '§' 'b'}} {{#if a}}§{{/if}}">{{> card class="§" id="dim"}}"#,
        ],
    );
    check_samples(
        "go",
        &[
            r#"<p class="{{ if eq .A "dim" }}§{{ end }} {{ cond .A "§" "b" }} {{ .B | default "§" }}">"#,
            r#"{{ partial "a" (dict "class" "§" "id" "dim") }}"#,
        ],
    );
}

#[test]
fn the_languages_of_servers() {
    check_samples(
        "erb",
        &[
            r#"<%= tag.p :class => ["a", { "§" => a.old? }], id: :dim do %><% end %>"#,
            r#"<%= f class: class_names("§", §: on?, b: a == "dim") %><%= f class: :§ %><%= f class: %w[a §] %>"#,
            r#"<p class="<%= a.b? ? "§" : 'c' %> <%= if a then "§" else "b" end %> <%= t("dim") %>">"#,
            r#"<p class="a<%= " §" unless b %> <%= %w[a dim].include?(b) %> <%= a ? b :dim %>">"#,
        ],
    );
    check_samples(
        "php",
        &[
            r#"<p class="<?php echo $a == 'dim' ? '§' : ''; ?> <?php if ($a) echo '§'; else echo 'b'; ?>">"#,
            r#"<p class="<?= "§ $a" ?> <?= "dim$a" ?> <?= $a['dim'] ?? '§' ?> <?php if ($a) { echo '§'; } ?>">"#,
            r#"<p class="<?= match($a) { 'dim' => '§', default => '' } ?> <?= implode(' ', ['§', $a]) ?>">"#,
            "<?php f(array('class' => '§', 'id' => 'dim')); $a['class'] = '§'; echo 'dim'; ?>",
        ],
    );
    check_samples(
        "blade",
        &[
            r#"<x-a :class="$a ? '§' : ''" ::class="{ §: a }" :icon-class="'§'" :icon="'dim'" />"#,
            r#"<p :class="{ §: {{ $a }} }" x-transition:enter="§" {{ $attributes->class(['§' => $a]) }}>"#,
        ],
    );
    check_samples(
        "razor",
        &[
            r#"<p class="@(a ? "§" : "b") @b["dim"]">@Html.A(new { @class = "§", id = "dim" }).</p>"#,
            r#"<Card CssClass="§" Class="@($"§ {a}")" />"#,
        ],
    );
    check_samples(
        "jsp",
        &[r#"<p class="${a eq 'dim' ? '§' : ''} <c:if test="${a}">§</c:if> <%= a ? "§" : "" %>">"#],
    );
    check_samples(
        "thymeleaf",
        &[
            r#"<p th:class="${a == 'dim'} ? '§' : |a § ${b}|" th:classappend="${a ? '§' : ''}" th:text="'dim'">"#,
        ],
    );
}

#[test]
fn a_mark_that_trims_white_space_joins_words() {
    for syntax in ["jinja", "liquid"] {
        check_samples(
            syntax,
            &[
                r#"<p class="a {{- 'dim' }} {{ b -}} dim dim {%- if a %}-x{% endif %}">"#,
                r#"<p class="§ {%- if a %} c{% endif %} b {%- if a -%} dim{% endif %}">"#,
                r#"<p class=" {{- '§' -}} ">"#,
            ],
        );
    }
    check_samples("handlebars", &[r#"<p class="dim {{~b}} {{!-- c --}} §">"#]);
    check_samples("erb", &[r#"<p class="§ <%- a %>">"#]);
}

#[test]
fn an_added_class_is_kept_from_code_that_trims() {
    let add = ["--select", "p", "--add-class", "z"];
    let page = r#"<p class="a {{ b -}}">"#;
    check("liquid", &add, page, r#"<p class="z a {{ b -}}">"#);
    let run = run("liquid", &add, r#"<p class="{{- b -}}">"#);
    assert_eq!(run.says(&["trims white space"]).out, "");
}

#[test]
fn a_block_that_is_named_for_classes_holds_classes() {
    check_samples(
        "jinja",
        &[
            "{% block bodyclass %}{{ block.super }} §{% endblock %}",
            "{% block body_class -%} § a-{{ b }}dim {% if c %} § {% endif %}{% endblock %}",
            "{% set row_classes %}§{% endset %}",
            "{% set class %}dim{% endset %}<p class='a-{{ class }}'>",
        ],
    );
    check_samples("liquid", &["{% capture classes %}§ a{% endcapture %}"]);
    check_samples("go", &[r#"{{ define "body_class" }}§{{ end }}"#]);
    check_samples("blade", &["@section('bodyClass') § @endsection"]);
    check_samples("erb", &["<% content_for :body_class do %>§<% end %>"]);
    for prose in [
        "{% block title %}dim{% endblock %}",
        "{% if class %}dim{% endif %}",
        "{% block classes %}<h1>A</h1> dim {% endblock %}",
    ] {
        check("jinja", &["--rename-class", "dim", "pale"], prose, prose);
    }
}

#[test]
fn a_class_of_a_program_is_none() {
    check_samples(
        "php",
        &[
            "<?php $class = 'dim'; $class .= '-x'; ?>",
            "<?php $class = '§'; $class .= ' x'; $classes[] = '§'; ?>",
            "<?php $class = 'dim'; new $class(); ?>",
            "<?php f(['storageClass' => 'dim', 'model_class' => 'dim']) ?>",
        ],
    );
    let prefix = ["--rename-class", "*", "a-*"];
    for (syntax, page) in [
        ("php", r"<?= f(['class' => 'yii\grid\Column']) ?>"),
        ("jsp", r#"<jsp:useBean id="a" class="b.C"/>"#),
    ] {
        check(syntax, &prefix, page, page);
    }
}

#[test]
fn a_default_is_a_class_and_its_declaration_is_none() {
    let page = "<script>f({ rowClass: { type: String, default: 'a' }, cellClass: { required: true } })\n\
                let { class: className = 'b' } = props</script>";
    let wanted = page.replace("'a'", "'x-a'").replace("'b'", "'x-b'");
    check("vue", &["--rename-class", "*", "x-*"], page, &wanted);
    check_samples("erb", &["<%= token_list(dim:) %>"]);
    check_samples("jinja", &["{{ form.a(class_='§') }}"]);
}

#[test]
fn components() {
    check_samples(
        "vue",
        &[
            r#"<p :class="[a && '§', `§ ${b ? '§' : ''}`, { a: '§' }[b], ['dim'].includes(a), $style.dim, dim]" />"#,
            r#"<p :title="a ? myClass : 'dim'" @click="a = 'dim'" :ui="{ inputClass: '§' }" :classes="{ dim: '§' }" />"#,
            "<script>cva('§', { variants: { tone: { dim: '§' } }, defaultVariants: { tone: 'dim' } })</script>",
            "<style>.dim { @apply § md:§; } /* @apply dim */</style>",
        ],
    );
    check_samples(
        "svelte",
        &[r#"<p class="a {on ? '§' : ''}"></p><p class={cn('§', f('dim'))} class:§={a}></p>"#],
    );
    check_samples(
        "astro",
        &[
            "<p class:list={['§', { §: a }]} class=`§ ${a}`></p>{a.map(b => <B class={b && '§'} />)}",
        ],
    );
    check_samples(
        "angular",
        &[
            r#"<p [ngClass]="{ §: a, 'b §': c }" routerLinkActive="§" [title]="'dim' | t" [class.§]="a"></p>"#,
        ],
    );
    check_samples(
        "html",
        &[r#"<p class=§ :class="{ §: a }" onclick="f('dim')" data-target=".dim">"#],
    );
}

#[test]
fn the_front_matter_of_astro_is_a_script() {
    let steps = ["--rename-class", "dim", "pale"];
    check(
        "astro",
        &steps,
        "---\nconst a = cn('dim')\n---\n<p class={a} />",
        "---\nconst a = cn('pale')\n---\n<p class={a} />",
    );
}

#[test]
fn a_project_names_its_own_functions() {
    let page = "{!! $link->icon('dim') !!}";
    check_left("blade", &["--rename-class", "dim", "pale"], page, "in code");
    let steps = ["--class-function", "icon", "--rename-class", "dim", "pale"];
    check("blade", &steps, page, "{!! $link->icon('pale') !!}");
}

#[test]
fn variants_stay_and_the_first_row_counts() {
    let steps = [
        "--rename-class",
        "ml-auto",
        "push",
        "--rename-class",
        "ml-*",
        "ms-* a",
        "--rename-class",
        "-ml-*",
        "-ms-*",
    ];
    let page = "<p class='[&>p]:ml-1! md:!ml-auto -ml-2 html-2'>";
    check(
        "html",
        &steps,
        page,
        "<p class='[&>p]:ms-1! [&>p]:a! md:!push -ms-2 html-2'>",
    );
    check(
        "html",
        &["--rename-class", "*", "tw-*"],
        "<p class='md:flex'>",
        "<p class='md:tw-flex'>",
    );
    check(
        "html",
        &["--rename-class", "md:*", "lg:*"],
        "<p class='hover:md:flex'>",
        "<p class='hover:lg:flex'>",
    );
}

#[test]
fn a_star_stands_for_code_unless_an_earlier_row_could_fit() {
    let steps = ["--rename-class", "bg-*-x", "fill-*-y"];
    check(
        "jinja",
        &steps,
        r#"<p class="bg-{{ a }}-x {{ 'bg-' ~ a ~ '-x' }}">"#,
        r#"<p class="fill-{{ a }}-y {{ 'fill-' ~ a ~ '-y' }}">"#,
    );
    let page = r#"<p class="ml-{{ n }}">"#;
    check_left(
        "jinja",
        &[
            "--rename-class",
            "ml-auto",
            "push",
            "--rename-class",
            "ml-*",
            "ms-*",
        ],
        page,
        "could be `ml-auto`",
    );
    check(
        "jinja",
        &[
            "--rename-class",
            "ml-auto",
            "ms-auto",
            "--rename-class",
            "ml-*",
            "ms-*",
        ],
        page,
        r#"<p class="ms-{{ n }}">"#,
    );
    check_left(
        "jinja",
        &["--rename-class", "ml-*", ""],
        page,
        "code has a part",
    );
    check_left(
        "jinja",
        &["--rename-class", "ml-*", "ms-* me-*"],
        page,
        "cannot be written",
    );
}

#[test]
fn what_becomes_nothing_goes_with_its_separator() {
    let steps = ["--rename-class", "dim", ""];
    check(
        "html",
        &steps,
        "<p class=dim id=a><p class='a dim'><p class='dim  b'>",
        "<p id=a><p class='a'><p class='b'>",
    );
    let page = r#"<p :class="[{ dim: a, b }, { b, dim }, { dim: a, }, 'dim']" active-class=dim />"#;
    check(
        "vue",
        &steps,
        page,
        r#"<p :class="[{ b }, { b }, {}]" active-class="" />"#,
    );
    check(
        "svelte",
        &steps,
        "<p class:dim class='{a} dim'></p>",
        "<p class='{a}'></p>",
    );
    check_left(
        "vue",
        &steps,
        "<style>p { @apply dim; }</style>",
        "no class",
    );
}

#[test]
fn a_class_is_not_doubled_and_no_key_overrules_another() {
    let steps = ["--rename-class", "dim", "pale"];
    check(
        "jinja",
        &steps,
        r#"<p class="dim {{ a }} pale">"#,
        r#"<p class="{{ a }} pale">"#,
    );
    check(
        "jinja",
        &steps,
        r#"<p class="{% if a %}pale{% endif %} dim">"#,
        r#"<p class="{% if a %}pale{% endif %} pale">"#,
    );
    check(
        "vue",
        &steps,
        r#"<p :class="['dim', 'pale']" />"#,
        r#"<p :class="['pale']" />"#,
    );
    check_left(
        "vue",
        &steps,
        r#"<p :class="{ dim: a, pale: b }" />"#,
        "condition of its own",
    );
    check_left(
        "svelte",
        &steps,
        "<p class:dim={a} class:pale={b}></p>",
        "condition of its own",
    );
    check_left(
        "svelte",
        &steps,
        "<p class=pale class:dim={a}></p>",
        "both written and switched",
    );
}

#[test]
fn only_in_angular_do_two_keys_clash_by_one_of_their_classes() {
    let steps = ["--rename-class", "dim", "pale"];
    let page = r#"<p [ngClass]="{ 'a dim': b, pale: c }"></p>"#;
    check_left("angular", &steps, page, "condition of its own");
    let page = page.replace("[ngClass]", ":class");
    check("vue", &steps, &page, &page.replace("dim", "pale"));
    check_left(
        "vue",
        &steps,
        r#"<p :class="{ 'dim pale': a, pale: b }"></p>"#,
        "condition of its own",
    );
}

#[test]
fn the_new_name_is_quoted_and_escaped_for_its_place() {
    let several = ["--rename-class", "dim", "a b"];
    check("html", &several, "<p class=dim>", r#"<p class="a b">"#);
    check(
        "svelte",
        &several,
        "<p class:dim></p>",
        "<p class:a={dim} class:b={dim}></p>",
    );
    check(
        "erb",
        &several,
        "<%= f class: :dim %>",
        "<%= f class: 'a b' %>",
    );
    check(
        "vue",
        &several,
        "<p :class='{ dim }' />",
        r#"<p :class='{ "a b": dim }' />"#,
    );

    let quoted = ["--rename-class", "dim", "c-['x']"];
    check(
        "vue",
        &quoted,
        r#"<p :class="'dim'" />"#,
        r#"<p :class="'c-[\'x\']'" />"#,
    );
    check(
        "html",
        &quoted,
        "<p class='dim'>",
        "<p class='c-[&#39;x&#39;]'>",
    );
    check_left(
        "liquid",
        &quoted,
        "{% render 'a', class: 'dim' %}",
        "cannot be written",
    );
    check_left(
        "angular",
        &["--rename-class", "dim", "p-1.5"],
        r#"<p [class.dim]="a"></p>"#,
        "cannot be written",
    );
    check_left(
        "erb",
        &["--rename-class", "dim", "a%>"],
        "<%= f class: 'dim' %>",
        "cannot be written",
    );
    check(
        "jinja",
        &["--rename-class", "dim", "{{a}}"],
        "<p class='dim'>",
        "<p class='&#123;{a}}'>",
    );
    check(
        "php",
        &["--rename-class", "dim", "$a"],
        r#"<?= f(['class' => "dim"]) ?>"#,
        r#"<?= f(['class' => "\$a"]) ?>"#,
    );
}

#[test]
fn a_bad_row_is_an_error() {
    for (old, new, words) in [
        (".a", "b", "dot"),
        ("a", "b-*", "has none"),
        ("*-*", "b", "more than one"),
        ("a b", "c", "one name"),
        ("a", "-i", "OLD and NEW"),
    ] {
        run("html", &["--rename-class", old, new], "<p>").fails(&[words]);
    }
}
