//! Editing templates, beside `RcDom` on the same bytes.

use crate::timing::{Contender, best_times};
use crate::work;
use anyhow::{Result, ensure};
use awb::{Layout, ReadOptions, Tree};
use std::hint::black_box;
use std::path::Path;

/// The library knows no file names. A `.html` file goes by content, as it does in the command.
const SYNTAXES: [(&str, &str); 14] = [
    (".blade.php", "blade"),
    (".php", "php"),
    (".twig", "jinja"),
    (".liquid", "liquid"),
    (".hbs", "handlebars"),
    (".erb", "erb"),
    (".ejs", "erb"),
    (".jsp", "jsp"),
    (".cshtml", "razor"),
    (".vue", "vue"),
    (".svelte", "svelte"),
    (".astro", "astro"),
    (".component.html", "angular"),
    (".html", "auto"),
];

pub struct Template {
    pub source: String,
    /// The end of its file's name.
    pub ending: &'static str,
    options: ReadOptions,
}

type Tool<'a> = &'a dyn Fn(&Template) -> Result<Vec<u8>>;

const TOOLS: [(&str, Tool); 4] = [
    ("html5ever with RcDom", &|template| {
        work::rcdom(&template.source)
    }),
    ("awb, an attribute on links", &|template| {
        work::awb(&template.source, &template.options, None, Layout::SOURCE)
    }),
    ("awb, text into links", &|template| {
        let tree = Tree::sow_with(template.source.as_bytes(), &template.options);
        let edited = tree.map_selected("a", |link| link.prepend("x"));
        Ok(edited.serialize(Layout::SOURCE)?.into_bytes())
    }),
    ("awb, indent 4", &|template| {
        work::awb(&template.source, &template.options, None, Layout::indent(4))
    }),
];

/// The templates in a folder, or else made ones, less those in which an edit is refused. It is
/// for a link whose content a directive gives.
pub fn editable(folder: Option<&Path>) -> Result<Vec<Template>> {
    let mut templates = folder.map_or_else(|| Ok(generated()), read)?;
    templates.retain(|template| TOOLS.iter().all(|(_, tool)| tool(template).is_ok()));
    Ok(templates)
}

/// Each UTF-8 template in a folder that has an element.
fn read(folder: &Path) -> Result<Vec<Template>> {
    let mut templates = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.to_string_lossy();
        let Some(&(ending, syntax)) = SYNTAXES.iter().find(|(ending, _)| name.ends_with(ending))
        else {
            continue;
        };
        let Ok(source) = std::fs::read_to_string(&path) else {
            continue;
        };
        let options = ReadOptions::new().encoding("utf-8").syntax(syntax);
        let mut elements = 0;
        let count = |_: &mut awb::handler::Element| {
            elements += 1;
            Ok(())
        };
        let page = Tree::sow_with(&source, &options).map(count).join()?;
        if page.syntax() != "html" && elements > 0 {
            templates.push(Template {
                source,
                ending,
                options,
            });
        }
    }
    ensure!(
        !templates.is_empty(),
        "{} has no template",
        folder.display()
    );
    Ok(templates)
}

fn generated() -> Vec<Template> {
    let card = r#"{% for tree in trees %}
  <li class="card {% if tree.is_old %}card--old{% endif %}">
    <h2><a href="{{ url("tree", id=tree.id) }}">{{ tree.name }}</a></h2>
    <p>It stands in {{ tree.wood }}, where it feeds jays, mice and boar.</p>
  </li>
{% endfor %}
"#;
    (1..=40)
        .map(|cards| Template {
            source: format!("<ul>\n{}</ul>\n", card.repeat(cards)),
            ending: ".twig",
            options: ReadOptions::new().encoding("utf-8"),
        })
        .collect()
}

pub fn run(folder: Option<&Path>) -> Result<()> {
    let templates = &editable(folder)?;
    let mut contenders = TOOLS.map(|(_, tool)| -> Contender {
        Box::new(move || {
            templates
                .iter()
                .try_for_each(|one| tool(black_box(one)).map(|out| drop(black_box(out))))
        })
    });
    let megabytes = templates
        .iter()
        .map(|template| template.source.len())
        .sum::<usize>() as f64
        / 1e6;
    let times = best_times(
        (100.0 / megabytes).clamp(5.0, 100.0) as usize,
        &mut contenders,
    )?;
    println!(
        "Speed on {} templates, {megabytes:.1} MB\n{:28} {:>7} {:>8}",
        templates.len(),
        "",
        "MB/s",
        "× RcDom"
    );
    for ((name, _), time) in TOOLS.iter().zip(&times) {
        println!("{name:28} {:7.0} {:8.2}", megabytes / time, times[0] / time);
    }
    Ok(())
}
