//! Smarty, FreeMarker, Velocity and HEEx.

use super::{check, check_refused, run};

#[track_caller]
fn check_dim_is_renamed(syntax: &str, pages: &[&str]) {
    for page in pages {
        let run = run(syntax, "--rename-class|dim|faint", page);
        assert_eq!(run.err, "", "{page}");
        assert_eq!(run.ok(), page.replace("dim", "faint"));
    }
}

#[test]
fn smarty_has_code_in_a_brace_that_no_space_follows() {
    check(
        "smarty",
        "--select|p|--sub-text|a|A",
        "<p>a { a } {$a} {'a'|f} {l s='}a'} {* a *} {literal}a{a}{/literal}</p>",
        "<p>A { A } {$a} {'a'|f} {l s='}a'} {* a *} {literal}A{a}{/literal}</p>",
    );
    check(
        "smarty",
        "--select|p|--set-text|{ {a",
        "<p></p>",
        "<p>{ &#123;a</p>",
    );
    check(
        "smarty",
        "--select|a|--rename|b",
        "{if $a}<a>{else}<a id=c>{/if}</a>",
        "{if $a}<b>{else}<b id=c>{/if}</b>",
    );
    check_refused(
        "smarty",
        "--select|a|--remove",
        "{if $a}<a>{/if}{if $a}</a>{/if}",
        "half",
    );
}

#[test]
fn smarty_classes_are_renamed() {
    check_dim_is_renamed(
        "smarty",
        &[
            "<p class=\"{if $a}dim{/if} {$b|default:'dim'}\">",
            "<p class=\"{['dim' => $a]|classnames}\">",
            "{include file='a' class='dim'}",
            "{block name='body_class'}dim{/block}",
        ],
    );
}

#[test]
fn freemarker_has_code_that_looks_like_tags() {
    check(
        "freemarker",
        "--select|*|--set-attr|id=z",
        "<#if (a > b)><@c d=\"<i>\"><b></b></@c></#if><#comment><i></#comment>",
        "<#if (a > b)><@c d=\"<i>\"><b id=\"z\"></b></@c></#if><#comment><i></#comment>",
    );
    check(
        "freemarker",
        "--select|p|--sub-text|a|A",
        "<p>a ${a} #{a} [#if a]a[/#if] <#noparse>a</#noparse></p>",
        "<p>A ${a} #{a} [#if a]A[/#if] <#noparse>A</#noparse></p>",
    );
    check(
        "freemarker",
        "--indent|2",
        "<ul><#list a as b><li>c</li></#list></ul>",
        "<ul>\n  <#list a as b>\n    <li>c</li>\n  </#list>\n</ul>\n",
    );
}

#[test]
fn freemarker_classes_are_renamed() {
    check_dim_is_renamed(
        "freemarker",
        &[
            "<p class=\"<#if a>dim</#if> ${b!'dim'}\">",
            "<p class=\"${(a > 1)?then('dim', '')} ${b?string('', 'dim')}\">",
            "<@button class=\"dim\" />",
            "<#assign classes>dim</#assign>",
        ],
    );
}

#[test]
fn velocity_has_code_with_no_closing_delimiter() {
    check(
        "velocity",
        "--select|p|--sub-text|a|A",
        "<p>$a. a $!a.a('a') ${a}a #a #a($a) #if ($a)a#{else}a#end ## a\na</p>",
        "<p>$a. A $!a.a('a') ${a}A #A #a($a) #if ($a)A#{else}A#end ## a\nA</p>",
    );
    check(
        "velocity",
        "--select|p|--append|s",
        "<p>$a</p>",
        "<p>$a&#115;</p>",
    );
    check(
        "velocity",
        "--select|a|--set-attr|href=#top",
        "<a></a>",
        "<a href=\"#top\"></a>",
    );
}

#[test]
fn velocity_classes_are_renamed() {
    check_dim_is_renamed(
        "velocity",
        &[
            "<p class=\"#if($a)dim#else dim#end\">",
            "#set($rowClass = \"dim\")",
            "#define($classes)dim#end",
        ],
    );
}

#[test]
fn heex_has_components_slots_and_directives() {
    let page = "<.card :if={@a > 1}><:title>b</:title><Ui.icon /></.card>";
    check(
        "heex",
        r"--select|\.card|--rename|.panel|--select|Ui\.icon|--set-attr|size={2}",
        page,
        "<.panel :if={@a > 1}><:title>b</:title><Ui.icon size={2} /></.panel>",
    );
    check_refused("heex", r"--select|\.card|--unwrap", page, ":if");
    check_refused("heex", r"--select|\:title|--wrap|<div>", page, "component");
}

#[test]
fn heex_classes_are_lists() {
    let steps = "--select|p|--add-class|z";
    check(
        "heex",
        steps,
        "<p class={@a} />",
        "<p class={[@a, \"z\"]} />",
    );
    check(
        "heex",
        steps,
        "<p class={[@a]} />",
        "<p class={[@a, \"z\"]} />",
    );
    check_dim_is_renamed(
        "heex",
        &[
            "<p class={[\"dim #{@a}\", @b && \"dim\"]} />",
            "<p class={if @a, do: \"dim\", else: \"b dim\"} />",
            "<p class={[if(@a == 1, do: \"dim\")]} />",
        ],
    );
}

#[test]
fn code_that_is_a_whole_value_gets_no_text_beside_it() {
    let steps = "--select|a|--sub-attr|href|^|/b";
    check_refused("heex", steps, "<a href={@c}></a>", "set all of it");
    check_refused("astro", steps, "<a href={c}></a>", "set all of it");
}
