//! Filling cards from data, beside minijinja.

use crate::timing::{Contender, medians};
use anyhow::{Result, ensure};
use awb::{Layout, Tree};
use serde_json::{Value, json};

const TEMPLATE: &str = r#"<!DOCTYPE html>
<html><head><title>Trees</title></head><body><main>
  <article class="card" awb-each="t in trees" awb-class:new="t.new">
    <img alt="" awb-attr:src="/images/{t.id}.jpg">
    <h2><a awb-attr:href="/trees/{t.id}" awb-text="{t.name}"></a></h2>
    <p awb-text="{t.text}"></p><b awb-if="t.new">New</b>
  </article>
</main></body></html>"#;

const JINJA: &str = r#"<!DOCTYPE html>
<html><head><title>Trees</title></head><body><main>{% for t in trees %}
  <article class="card{% if t.new %} new{% endif %}">
    <img alt="" src="/images/{{ t.id }}.jpg">
    <h2><a href="/trees/{{ t.id }}">{{ t.name }}</a></h2>
    <p>{{ t.text }}</p>{% if t.new %}<b>New</b>{% endif %}
  </article>{% endfor %}
</main></body></html>"#;

fn data(cards: usize) -> Value {
    let tree = |n: usize| json!({"id": format!("tree-{n}"), "name": format!("Tree {n}"), "text": "Slow & tall, and a home to many.", "new": n.is_multiple_of(3)});
    json!({"trees": (0..cards).map(tree).collect::<Value>()})
}

pub fn run() -> Result<()> {
    println!("Filling cards: compile the template, fill it, give a String. Each tool has its values already");
    let mut earlier = None;
    for cards in [10_000, 100_000] {
        let data = data(cards);
        let values = minijinja::Value::from(minijinja::value::Serde(&data));
        let jinja = || -> Result<String> {
            Ok(minijinja::Environment::new().render_named_str("page.html", JINJA, values.clone())?)
        };
        let template = Tree::sow(TEMPLATE).with_data(data.clone());
        let awb = || -> Result<String> { Ok(template.clone().fill(".").serialize(Layout::SOURCE)?) };
        ensure!(awb()? == jinja()?, "the two pages differ");
        let mut contenders: [Contender; 2] = [Box::new(|| awb().map(drop)), Box::new(|| jinja().map(drop))];
        let times = medians(11, &mut contenders)?;
        println!(
            "{cards:7} cards: awb {:6.1} ms, minijinja {:6.1} ms: {:.2}× its speed",
            times[0] * 1e3,
            times[1] * 1e3,
            times[1] / times[0]
        );
        if let Some(earlier) = earlier.replace(times[0]) {
            println!("ten times the cards take awb {:.1}× the time", times[0] / earlier);
        }
    }
    Ok(())
}
