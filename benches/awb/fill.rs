//! Filling cards from data, beside minijinja.

use crate::command::{awb, succeed};
use crate::timing::{Contender, best_times};
use anyhow::{Result, ensure};
use awb::{Layout, Tree};
use serde_json::{Value, json};
use std::path::Path;

pub const TEMPLATE: &str = r#"<!DOCTYPE html>
<html><head><title>Trees</title></head><body><main>
  <article class="card" awb-each="t in trees" awb-class:new="t.new">
    <img alt="" awb-attr:src="/images/{t.id}.jpg">
    <h2><a awb-attr:href="/trees/{t.id}" awb-text="{t.name}"></a></h2>
    <p awb-text="{t.text}"></p><b awb-if="t.new">New</b>
  </article>
</main></body></html>"#;

pub const JINJA: &str = r#"<!DOCTYPE html>
<html><head><title>Trees</title></head><body><main>{% for t in trees %}
  <article class="card{% if t.new %} new{% endif %}">
    <img alt="" src="/images/{{ t.id }}.jpg">
    <h2><a href="/trees/{{ t.id }}">{{ t.name }}</a></h2>
    <p>{{ t.text }}</p>{% if t.new %}<b>New</b>{% endif %}
  </article>{% endfor %}
</main></body></html>"#;

pub fn data(cards: usize) -> Value {
    let tree = |n: usize| {
        json!({
            "id": format!("tree-{n}"),
            "name": format!("Tree {n}"),
            "text": "Slow & tall, and a home to many.",
            "new": n.is_multiple_of(3),
        })
    };
    json!({"trees": (0..cards).map(tree).collect::<Value>()})
}

pub fn run(scratch: &Path) -> Result<()> {
    println!(
        "Filling cards: compile the template, fill it, give a String. Each tool has its values already"
    );
    for cards in [10_000, 100_000] {
        let data = data(cards);
        let values = minijinja::Value::from(minijinja::value::Serde(&data));
        let jinja = || -> Result<String> {
            Ok(minijinja::Environment::new().render_named_str(
                "page.html",
                JINJA,
                values.clone(),
            )?)
        };
        let template = Tree::sow(TEMPLATE).with_data(data.clone());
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
    std::fs::write(scratch.join("cards.html"), TEMPLATE)?;
    let mut commands: Vec<Contender> = Vec::new();
    for cards in [10_000, 100_000] {
        let file = scratch.join(format!("{cards}.json"));
        std::fs::write(&file, data(cards).to_string())?;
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
