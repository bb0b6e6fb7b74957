//! Filling cards from data, beside minijinja.

use crate::command::{awb, succeed};
use crate::race::{Race, ours, peer_in_rust};
use crate::timing::{Contender, best_times};
use anyhow::{Result, ensure};
use awb::{Layout, Tree};
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

/// One page in the language of each tool.
pub struct Template {
    pub name: &'static str,
    awb: &'static str,
    jinja: &'static str,
    record: fn(usize) -> Value,
}

pub const SHORT_ROWS: Template = Template {
    name: "fill 100,000 short rows from JSON",
    awb: r#"<ul>
  <li awb-each="t in trees"><a awb-attr:href="/trees/{t.id}" awb-text="{t.name}"></a></li>
</ul>"#,
    jinja: r#"<ul>{% for t in trees %}
  <li><a href="/trees/{{ t.id }}">{{ t.name }}</a></li>{% endfor %}
</ul>"#,
    record: |n| json!({"id": n, "name": format!("Tree {n}")}),
};

pub const CARDS: Template = Template {
    name: "fill 100,000 cards from JSON",
    awb: r#"<!DOCTYPE html>
<html><head><title>Trees</title></head><body><main>
  <article class="card" awb-each="t in trees" awb-class:new="t.new">
    <img alt="" awb-attr:src="/images/{t.id}.jpg">
    <h2><a awb-attr:href="/trees/{t.id}" awb-text="{t.name}"></a></h2>
    <p awb-text="{t.text}"></p><b awb-if="t.new">New</b>
  </article>
</main></body></html>"#,
    jinja: r#"<!DOCTYPE html>
<html><head><title>Trees</title></head><body><main>{% for t in trees %}
  <article class="card{% if t.new %} new{% endif %}">
    <img alt="" src="/images/{{ t.id }}.jpg">
    <h2><a href="/trees/{{ t.id }}">{{ t.name }}</a></h2>
    <p>{{ t.text }}</p>{% if t.new %}<b>New</b>{% endif %}
  </article>{% endfor %}
</main></body></html>"#,
    record: |n| {
        json!({
            "id": format!("tree-{n}"),
            "name": format!("Tree {n}"),
            "text": "Slow & tall, and a home to many.",
            "new": n.is_multiple_of(3),
        })
    },
};

impl Template {
    fn data(&self, records: usize) -> Value {
        json!({"trees": (0..records).map(self.record).collect::<Value>()})
    }
}

/// The two whole processes, which are first seen to give the same bytes.
pub fn race(template: &Template, scratch: &Path) -> Result<Race> {
    let folder = scratch.join(template.name);
    fs::create_dir(&folder)?;
    fs::write(folder.join("data.json"), template.data(100_000).to_string())?;
    fs::write(folder.join("page.html"), template.awb)?;
    fs::write(folder.join("page.jinja"), template.jinja)?;
    let mut race = Race {
        job: template.name,
        ours: ours(&["--data", "data.json", "--fill"], &["-f", "page.html"]),
        peer: "minijinja",
        theirs: peer_in_rust(&["fill", "data.json", "page.jinja"])?,
    };
    let our_page = race.ours.current_dir(&folder).output()?.stdout;
    let their_page = race.theirs.current_dir(&folder).output()?.stdout;
    ensure!(our_page == their_page, "the two pages differ");
    Ok(race)
}

pub fn run(scratch: &Path) -> Result<()> {
    println!(
        "Filling cards: compile the template, fill it, give a String. Each tool has its values already"
    );
    for cards in [10_000, 100_000] {
        let data = CARDS.data(cards);
        let values = minijinja::Value::from(minijinja::value::Serde(&data));
        let jinja = || -> Result<String> {
            Ok(minijinja::Environment::new().render_named_str(
                "page.html",
                CARDS.jinja,
                values.clone(),
            )?)
        };
        let template = Tree::sow(CARDS.awb).with_data(data.clone());
        let ours =
            || -> Result<String> { Ok(template.clone().fill(".").serialize(Layout::SOURCE)?) };
        ensure!(ours()? == jinja()?, "the two pages differ");
        let mut contenders: [Contender; 2] = [
            Box::new(|| ours().map(drop)),
            Box::new(|| jinja().map(drop)),
        ];
        let times = best_times(11, &mut contenders)?;
        println!(
            "{cards:7} cards: awb {:6.1} ms, minijinja {:6.1} ms: {:.2}× its speed",
            times[0] * 1e3,
            times[1] * 1e3,
            times[1] / times[0]
        );
    }
    fs::write(scratch.join("cards.html"), CARDS.awb)?;
    let mut commands: Vec<Contender> = Vec::new();
    for cards in [10_000, 100_000] {
        let file = scratch.join(format!("{cards}.json"));
        fs::write(&file, CARDS.data(cards).to_string())?;
        let mut command = awb();
        command
            .arg("--data")
            .arg(file)
            .args(["--fill", "-f"])
            .arg(scratch.join("cards.html"));
        commands.push(Box::new(move || succeed(&mut command)));
    }
    let times = best_times(7, &mut commands)?;
    println!(
        "the whole command, with reading the JSON: {:.0} ms, {:.1}× the time for a tenth of the cards",
        times[1] * 1e3,
        times[1] / times[0]
    );
    Ok(())
}
