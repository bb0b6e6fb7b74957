//! Ready parts, with the markup that assistive technology needs.
//!
//! ```
//! use awb::Tree;
//! use awb::handler::build::{input, main, parts};
//!
//! let body = main()
//!     .child(parts::navigation("Site", [("/", "Home"), ("/trees", "Trees")], "/trees"))
//!     .child(parts::table("Heights", ["Tree", "Metres"], [["Oak", "40"]]))
//!     .child(parts::field("Name", input().attr("name", "name")));
//! let html = Tree::sow(parts::page("en", "Trees", (), body)).serialize(2)?;
//! assert!(html.contains(r#"<a href="/trees" aria-current="page">Trees</a>"#));
//! # Ok::<(), awb::Error>(())
//! ```

use super::{Tag, elements as tags};
use crate::handler::content::ContentKind;
use crate::handler::url::runs_script;
use crate::handler::{Content, fragment};

/// A whole document in `language`, with a charset, a viewport, a title and more of your `head`.
pub fn page(
    language: &str,
    title: &str,
    head: impl Into<Content>,
    body: impl Into<Content>,
) -> Content {
    let head = tags::head()
        .child(tags::meta().attr("charset", "utf-8"))
        .child(
            tags::meta()
                .attr("name", "viewport")
                .attr("content", "width=device-width, initial-scale=1"),
        )
        .child(tags::title().child(title))
        .child(head);
    let html = tags::html_element()
        .attr("lang", language)
        .child(head)
        .child(tags::body().child(body));
    fragment([Content(ContentKind::Doctype), html.into()])
}

/// A `<ul>` with an item for each.
pub fn list(items: impl IntoIterator<Item = impl Into<Content>>) -> Tag {
    tags::ul().children(items.into_iter().map(|item| tags::li().child(item)))
}

/// A table with column headers, and a caption unless that is empty.
pub fn table(
    caption: impl Into<Content>,
    headers: impl IntoIterator<Item = impl Into<Content>>,
    rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Content>>>,
) -> Tag {
    let headers = headers
        .into_iter()
        .map(|header| tags::th().attr("scope", "col").child(header));
    let rows = rows
        .into_iter()
        .map(|row| tags::tr().children(row.into_iter().map(|cell| tags::td().child(cell))));
    let caption = caption.into();
    let caption = (!is_empty(&caption)).then(|| tags::caption().child(caption));
    tags::table()
        .child(caption)
        .child(tags::thead().child(tags::tr().children(headers)))
        .child(tags::tbody().children(rows))
}

/// A row to end a [`table`], as its last child.
pub fn table_footer(cells: impl IntoIterator<Item = impl Into<Content>>) -> Tag {
    tags::tfoot().child(tags::tr().children(cells.into_iter().map(|cell| tags::td().child(cell))))
}

fn is_empty(content: &Content) -> bool {
    match &content.0 {
        ContentKind::Text(text) | ContentKind::Markup(text) => text.is_empty(),
        ContentKind::List(items) => items.is_empty(),
        _ => false,
    }
}

/// A labelled `<nav>` of `(URL, text)` links, in which the one to `current` is marked.
/// A URL that would run a script is left out.
pub fn navigation(
    label: &str,
    links: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Content>)>,
    current: &str,
) -> Tag {
    let links = links.into_iter().map(|(url, text)| {
        let url = Some(url.as_ref()).filter(|url| !runs_script(url));
        tags::a()
            .attr("href", url)
            .attr("aria-current", (url == Some(current)).then_some("page"))
            .child(text)
    });
    tags::nav().attr("aria-label", label).child(list(links))
}

/// A `<select>` of `(value, text)` options, in which the one with the value `selected` is chosen.
pub fn select(
    name: &str,
    options: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Content>)>,
    selected: &str,
) -> Tag {
    with_options(tags::select().attr("name", name), options, selected)
}

/// A labelled group of options, to add to a [`select`] as a child.
pub fn option_group(
    label: &str,
    options: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Content>)>,
    selected: &str,
) -> Tag {
    with_options(tags::optgroup().attr("label", label), options, selected)
}

/// A `<select>` with an [`option_group`] for each label and its options.
pub fn grouped_select(
    name: &str,
    groups: impl IntoIterator<
        Item = (
            impl AsRef<str>,
            impl IntoIterator<Item = (impl AsRef<str>, impl Into<Content>)>,
        ),
    >,
    selected: &str,
) -> Tag {
    let groups = groups
        .into_iter()
        .map(|(label, options)| option_group(label.as_ref(), options, selected));
    tags::select().attr("name", name).children(groups)
}

fn with_options(
    holder: Tag,
    options: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Content>)>,
    selected: &str,
) -> Tag {
    holder.children(options.into_iter().map(|(value, text)| {
        tags::option()
            .attr("value", value.as_ref())
            .attr("selected", value.as_ref() == selected)
            .child(text)
    }))
}

/// A form control inside its `<label>`. The text follows a checkbox or a radio button, and leads
/// others.
pub fn field(text: impl Into<Content>, control: Tag) -> Tag {
    let label = tags::label().attr("for", control.text_of("id"));
    match control.text_of("type") {
        Some("checkbox" | "radio") => label.child(control).child(" ").child(text),
        _ => label.child(text).child(" ").child(control),
    }
}
