//! `--print markdown`.

mod round_trips;
mod spellings;

use awb::{Dom, ReadOptions, Tree, View};
use pulldown_cmark::{Event, Options, Parser};

fn parse(html: &str) -> Dom {
    Tree::sow_with(html, &ReadOptions::new().syntax("html"))
        .join()
        .unwrap()
}

fn printed(page: &Dom, view: View) -> String {
    let output = awb::Pipeline::new().print(view).run(page.clone()).unwrap();
    String::from_utf8(output.bytes).unwrap()
}

fn markdown_of(html: &str) -> String {
    printed(&parse(html), View::Markdown)
}

const GITHUB: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_MATH);

/// A formula becomes a script, which the page's text leaves out.
fn rendered(markdown: &str, options: Options) -> Dom {
    let events = Parser::new_ext(markdown, options).map(|event| match event {
        Event::InlineMath(_) | Event::DisplayMath(_) => {
            Event::InlineHtml("<script></script>".into())
        }
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    parse(&html)
}
