//! Generates templates that their engines would accept, and says which of their bytes are code.
//!
//! A template is first spelled with marks, as in `<p title="‹{{ a }}›">«{{ b }}»</p>`. Code outside
//! tags stands between `«` and `»`, and code in an attribute's value between `‹` and `›`. The marks
//! come from the table below, so nothing here asks awb what is code.

use proptest::prelude::*;
use proptest::sample::select;

#[derive(Debug)]
pub struct Language {
    pub name: &'static str,
    /// An output with a `Q` in it, and with something that could be taken for markup or its end.
    pub output: &'static str,
    /// Further things that stand alone: comments, statements, and text that only looks like code.
    pub leaves: &'static [&'static str],
    /// Conditions and loops, with `…` for each body. White space beside a body is not code.
    pub blocks: &'static [&'static str],
    /// Whether a block's body is part of a program, where only an element starts markup.
    pub has_markup_in_code: bool,
    /// Whether the output is also code inside an attribute's quotes.
    pub has_code_in_values: bool,
}

pub const PLAIN: Language = Language {
    name: "",
    output: "",
    leaves: &[],
    blocks: &[],
    has_markup_in_code: false,
    has_code_in_values: true,
};

pub static LANGUAGES: [Language; 18] = [
    Language {
        name: "php",
        output: "«<?= f(\"Q?>\") ?>»",
        leaves: &["«<?php /* Q ?> <div> */ ?>»", "{{ Q }}"],
        blocks: &[
            "«<?php if ($a > 1): ?>»…«<?php else: ?>»…«<?php endif ?>»",
            "«<?php foreach ($a as $b) { ?>»…«<?php } ?>»",
        ],
        ..PLAIN
    },
    Language {
        name: "blade",
        output: "«{{ $a->Q(\"<b>\") }}»",
        leaves: &[
            "«{{-- Q }} <div> --}}»",
            "«{!! Q('<div>') !!}»",
            " Q@b.org ",
        ],
        blocks: &[
            " «@if($a > 1)»… «@else» … «@endif» ",
            " «@foreach (f(')') as $b)»… «@endforeach» ",
        ],
        ..PLAIN
    },
    Language {
        name: "jinja",
        output: "«{{ f(\"Q}}<b>\") }}»",
        // An output inside `raw` is left for some other engine, so it is code too.
        leaves: &["«{# Q's <div> #}»", "«{% raw %}»«{{ Q }}» Q «{% endraw %}»"],
        blocks: &[
            "«{% if a > 1 %}»…«{% else %}»…«{% endif %}»",
            "«{%- for a in b -%}»…«{% endfor %}»",
        ],
        ..PLAIN
    },
    Language {
        name: "liquid",
        output: "«{{ a | Q: \"<b>\" }}»",
        leaves: &["«{% comment %}Q's <div>{% endcomment %}»", "{# Q #}"],
        blocks: &[
            "«{% if a > 1 %}»…«{% else %}»…«{% endif %}»",
            "«{% for a in b %}»…«{% endfor %}»",
        ],
        ..PLAIN
    },
    Language {
        name: "handlebars",
        output: "«{{Q \"<b>\"}}»",
        leaves: &["«{{!-- Q }} <div> --}}»", "«{{{Q}}}»", "{% Q %}"],
        blocks: &[
            "«{{#if a}}»…«{{else}}»…«{{/if}}»",
            "«{{#each a}}»…«{{/each}}»",
        ],
        ..PLAIN
    },
    Language {
        name: "go",
        output: "«{{ Q `<b>}}` }}»",
        leaves: &["«{{/* Q }} <div> */}}»", "{% Q %}"],
        blocks: &[
            "«{{ if .A }}»…«{{ else }}»…«{{ end }}»",
            "«{{- range .A }}»…«{{ end -}}»",
        ],
        ..PLAIN
    },
    Language {
        name: "erb",
        output: "«<%= Q \"<b>\" %>»",
        leaves: &["«<%# Q's <div> %>»", "{{ Q }}"],
        blocks: &[
            "«<% if a > 1 %>»…«<% else %>»…«<% end %>»",
            "«<% a.each do |b| %>»…«<% end %>»",
        ],
        ..PLAIN
    },
    Language {
        name: "jsp",
        output: "«${Q > \"}\"}»",
        leaves: &["«<%-- Q %> <div> --%>»", "$ {Q}"],
        blocks: &[
            "«<% if (a > 1) { %>»…«<% } else { %>»…«<% } %>»",
            "«<% for (A a : b) { %>»…«<% } %>»",
        ],
        ..PLAIN
    },
    Language {
        name: "razor",
        output: " «@Q(\"<b>)\")» ",
        leaves: &["«@* Q's <div> *@»", " «@Q.b[0]», ", " Q@b.org "],
        blocks: &[
            " «@if (a > 1) {»…«} else {»…«}»",
            " «@foreach (var a in b) { if (a.Q <c) {» … «} }»",
            " «@{ List<div> Q = f(\"}<div>\");» … «g('}');» … «}»",
        ],
        has_markup_in_code: true,
        ..PLAIN
    },
    Language {
        name: "vue",
        output: "«{{ Q < b }}»",
        leaves: &["«{{ Q <div }}»", "{% Q %}"],
        blocks: &[
            "<template v-if=a>…</template><template v-else>…</template>",
            "<template v-for=\"a in b\">…</template>",
        ],
        has_code_in_values: false,
        ..PLAIN
    },
    Language {
        name: "svelte",
        output: "«{Q(\"<b>}\")}»",
        leaves: &["«{@html Q(/[}]<div>/)}»", " @Q "],
        blocks: &[
            "«{#if a > 1}»…«{:else}»…«{/if}»",
            "«{#each a as { b }}»…«{/each}»",
        ],
        ..PLAIN
    },
    Language {
        name: "astro",
        output: "«{Q(`<b>}`)}»",
        leaves: &["«{/* Q's } <div> */}»", "«{Q <div}»", " @Q "],
        blocks: &[
            "«{a > 1 ?» … «:» …«}»",
            "«{Q.map(({ b }) => b <c && (»…«))}»",
            "«{f(() => { const Q = '}<div>'; return» …«; })}»",
        ],
        has_markup_in_code: true,
        has_code_in_values: false,
    },
    Language {
        name: "angular",
        output: "«{{ Q < b }}»",
        leaves: &["«@let Q = ';<div>';»"],
        blocks: &[
            "«@if (a > 1) {»…«} @else {»…«}»",
            "«@for (a of b; track a) {»…«} @empty {»…«}»",
        ],
        ..PLAIN
    },
    Language {
        name: "thymeleaf",
        output: "«[[${Q < b}]]»",
        leaves: &["«<!--/* Q --> <div> */-->»", "«[(${Q('<div>')})]»"],
        blocks: &["«<!--/*/ <th:block th:if=\"${a}\"> /*/-->»…«<!--/*/ </th:block> /*/-->»"],
        has_code_in_values: false,
        ..PLAIN
    },
    Language {
        name: "smarty",
        output: "«{$Q|f:\"}<b>\"}»",
        leaves: &[
            "«{* Q's } <div> *}»",
            "{ Q }",
            "«{literal}»«{Q}» Q«{/literal}»",
        ],
        blocks: &[
            "«{if $a > 1}»…«{else}»…«{/if}»",
            "«{foreach $a as $b}»…«{foreachelse}»…«{/foreach}»",
        ],
        ..PLAIN
    },
    Language {
        name: "freemarker",
        output: "«${Q(\"}<b>\")}»",
        leaves: &["«<#-- Q's > <div> -->»", "«<@Q a=\"<div>\" />»", "«#{Q}»"],
        blocks: &[
            "«<#if (a > Q)>»…«<#else>»…«</#if>»",
            "«[#list a[Q] as b]»…«[/#list]»",
            "«<@Q a=(b > 1)>»…«</@>»",
        ],
        ..PLAIN
    },
    Language {
        name: "velocity",
        output: "«$!a.Q(\")<b>\")» ",
        leaves: &["«#* Q's <div> *#»", "«## Q's <div>\n»", " #Q $5 ", "«${Q}»"],
        blocks: &[
            "«#if ($a > $Q)»…«#{else}»…«#end» ",
            "«#foreach($a in $Q)»…«#{end}»",
        ],
        ..PLAIN
    },
    Language {
        name: "heex",
        output: "«{Q(\"#{\"}\"}<b>\")}»",
        leaves: &["«<%!-- Q %> <div> --%>»", "<.icon name=\"a\" />"],
        blocks: &[
            "«<%= if @a > 1 do %>»…«<% else %>»…«<% end %>»",
            "«<%= Q(fn a -> %>»…«<% end) %>»",
            "<.card :if={@a > 1}>…</.card>",
        ],
        has_code_in_values: false,
        ..PLAIN
    },
];

/// The element that each body is wrapped in, where a language has markup in its code.
pub const ISLAND: &str = "i";
pub const NAMES: [&str; 3] = ["div", "span", "li"];

#[derive(Clone, Debug)]
pub enum Part {
    /// Text, an output or a void element, with its marks.
    Leaf(&'static str),
    Element(Element),
    /// One of a language's blocks, and a body for each `…` in it.
    Block(&'static str, Vec<Vec<Part>>),
}

#[derive(Clone, Debug)]
pub struct Element {
    pub name: &'static str,
    /// What follows the name in the start tag, with its marks.
    pub attributes: String,
    pub content: Vec<Part>,
}

impl Element {
    /// The element's markup, with `content` in the place of its own.
    pub fn around(&self, content: &str) -> String {
        format!("<{0}{1}>{content}</{0}>", self.name, self.attributes)
    }
}

pub fn template(language: &'static Language) -> impl Strategy<Value = Vec<Part>> {
    let leaves = [&["Q's ", "\n", "<br>", language.output], language.leaves].concat();
    let leaf = select(leaves).prop_map(Part::Leaf);
    let part = leaf.prop_recursive(5, 48, 2, move |inner| {
        let content = prop::collection::vec(inner, 0..4).boxed();
        prop_oneof![element(language, content.clone()), block(language, content)]
    });
    prop::collection::vec(part, 1..3)
}

fn element(language: &Language, content: BoxedStrategy<Vec<Part>>) -> BoxedStrategy<Part> {
    let mut attributes = vec![" id=a".to_owned(), " title=\"Q\"".to_owned()];
    if language.has_code_in_values {
        let output = language.output.replace('«', "‹").replace('»', "›");
        attributes.push(format!(" title=\"Q {output} Q\""));
    }
    (select(&NAMES[..]), select(attributes), content)
        .prop_map(|(name, attributes, content)| {
            Part::Element(Element {
                name,
                attributes,
                content,
            })
        })
        .boxed()
}

fn block(language: &'static Language, content: BoxedStrategy<Vec<Part>>) -> BoxedStrategy<Part> {
    let body = content.prop_map(|content| {
        if !language.has_markup_in_code {
            return content;
        }
        vec![Part::Element(Element {
            name: ISLAND,
            attributes: String::new(),
            content,
        })]
    });
    (select(language.blocks), prop::collection::vec(body, 2))
        .prop_map(|(block, mut bodies)| {
            bodies.truncate(block.matches('…').count());
            Part::Block(block, bodies)
        })
        .boxed()
}

/// How many blocks stand inside each other at the deepest place.
pub fn block_depth(parts: &[Part]) -> usize {
    let depths = parts.iter().map(|part| match part {
        Part::Leaf(_) => 0,
        Part::Element(element) => block_depth(&element.content),
        Part::Block(_, bodies) => 1 + block_depth(&bodies.concat()),
    });
    depths.max().unwrap_or(0)
}

/// A template's text, with the marks around its code.
#[derive(Debug)]
pub struct Marked(pub String);

impl Marked {
    pub fn of(parts: &[Part]) -> Self {
        Self::with_elements(parts, &|element, content| element.around(content))
    }

    /// `spell_element` is given each element, and its content as that has been spelled.
    pub fn with_elements(parts: &[Part], spell_element: &dyn Fn(&Element, &str) -> String) -> Self {
        let mut text = String::new();
        for part in parts {
            match part {
                Part::Leaf(leaf) => text += leaf,
                Part::Element(element) => {
                    let content = Self::with_elements(&element.content, spell_element);
                    text += &spell_element(element, &content.0);
                }
                Part::Block(block, bodies) => {
                    let mut filled = block.to_string();
                    for body in bodies {
                        let body = Self::with_elements(body, spell_element);
                        filled = filled.replacen('…', &body.0, 1);
                    }
                    text += &filled;
                }
            }
        }
        Self(text)
    }

    pub fn source(&self) -> String {
        self.0.replace(['«', '»', '‹', '›'], "")
    }

    /// The pieces of code outside tags, in order.
    pub fn code(&self) -> Vec<String> {
        let after_each_opening = self.0.split('«').skip(1);
        after_each_opening
            .map(|rest| rest.split_once('»').unwrap().0.to_owned())
            .collect()
    }

    /// The same template, with `new` for each `old` that is not in code.
    pub fn replace_outside_code(&self, old: char, new: char) -> Self {
        let mut text = String::new();
        let mut is_in_code = false;
        for character in self.0.chars() {
            match character {
                '«' | '‹' => is_in_code = true,
                '»' | '›' => is_in_code = false,
                _ => {}
            }
            let is_replaced = character == old && !is_in_code;
            text.push(if is_replaced { new } else { character });
        }
        Self(text)
    }
}
