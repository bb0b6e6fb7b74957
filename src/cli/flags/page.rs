//! The flags for how one page is read and written.

use super::kinds::{path, switch, valued};
use clap::{Arg, ArgAction, value_parser};

pub fn indent(text: &str) -> Result<usize, String> {
    const WIDEST: usize = 1024;
    text.parse()
        .ok()
        .filter(|&width| width <= WIDEST)
        .ok_or_else(|| format!("an indent is a number of spaces, from 0 to {WIDEST}"))
}

fn size(text: &str) -> Result<usize, &'static str> {
    let (digits, unit) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit())
            .unwrap_or(text.len()),
    );
    let unit = unit.trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G"]
        .iter()
        .position(|known| *known == unit.trim_end_matches('B').trim_end_matches('I'));
    let bytes = digits
        .parse::<usize>()
        .ok()
        .zip(power)
        .and_then(|(count, power)| count.checked_mul(1 << (10 * power)));
    bytes.ok_or("a size is a number of bytes, with K, M or G if you like")
}

pub fn writing() -> Vec<Arg> {
    vec![
        valued(
            "indent",
            "N",
            "Put blocks on their own lines, N spaces a level; 0 is compact",
        )
        .value_parser(indent)
        .conflicts_with("width"),
        switch(
            "tidy",
            "Give edits the lines, the indentation and the quotes of what is around them",
        ),
        path(valued(
            "css",
            "FILE",
            "A style sheet for --indent and --tidy to heed, beside those that a page links; repeatable",
        ))
        .action(ArgAction::Append),
        switch(
            "normalize",
            "Spell everything as the HTML standard serializes it",
        ),
        switch("to-utf8", "Write UTF-8, and correct the <meta>"),
    ]
}

pub fn reading() -> Vec<Arg> {
    vec![
        path(valued(
            "data",
            "[NAME=]FILE",
            "Values for handlers and --fill, from JSON, CSV, YAML, TOML, Markdown, a folder or \
             'FOLDER/**'; repeatable",
        ))
        .action(ArgAction::Append),
        valued(
            "from",
            "FORMAT",
            "Read HTML, or template objects [default: json for a .json file]",
        )
        .value_parser(["html", "json"])
        .ignore_case(true),
        valued(
            "syntax",
            "NAME",
            "Read the input as html, xml, jsx, javascript, tsx, typescript, markdown or mdx, or as a \
             template: angular, asp, astro, blade, django, ejs, erb, freemarker, go, handlebars, \
             heex, jinja, jsp, liquid, mjml, mustache, nunjucks, php, razor, smarty, svelte, \
             thymeleaf, twig, velocity or vue [default: auto]",
        ),
        valued(
            "class-function",
            "NAME",
            "A function of the project's whose arguments are classes, as clsx's are; repeatable",
        )
        .action(ArgAction::Append),
        switch("document", "Read the input as a whole document"),
        valued(
            "context",
            "ELEMENT",
            "Read the input as the content of ELEMENT, such as td or 'svg path'",
        )
        .conflicts_with("document"),
        switch("no-scripting", "Read markup inside <noscript>"),
        valued(
            "encoding",
            "LABEL",
            "The encoding of input that has no byte-order mark",
        ),
        valued(
            "max-depth",
            "N",
            "The deepest nesting accepted [default: 2048]",
        )
        .value_parser(value_parser!(usize)),
        valued(
            "max-size",
            "BYTES",
            "The largest input accepted [default: 1G]",
        )
        .value_parser(size),
        valued(
            "max-growth",
            "N",
            "How many times its input a tree may grow to, past 16M [default: 64]",
        )
        .value_parser(value_parser!(usize)),
    ]
}
