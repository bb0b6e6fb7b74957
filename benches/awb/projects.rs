//! Jobs on the sources of whole projects, as whole processes on one thread.

use crate::race::{Race, ours, peer_in_rust, program};
use crate::{Folders, templates};
use anyhow::Result;
use std::fs;
use std::path::Path;

const COMPONENT: &str = r#"export function Card({ tree, onOpen }: { tree: Tree; onOpen: () => void }) {
  const age = useMemo(() => new Date().getFullYear() - tree.planted, [tree]);
  return (
    <div className={age > 100 ? "card card--old" : "card"} onClick={onOpen}>
      <Heading level={2}>{tree.name}</Heading>
      {tree.woods.map((wood) => <Link key={wood.id} to={`/woods/${wood.id}`}>{wood.name}</Link>)}
    </div>
  );
}
"#;

pub const BOOTSTRAP_CARD: &str = r#"<div class="card ml-2 {% if tree.is_old %}border-left{% endif %}">
  <h2 class="card-title"><a href="{{ url("tree", id=tree.id) }}">{{ tree.name }}</a></h2>
  <p class="card-text">It stands in {{ tree.wood }}, where it feeds jays, mice and boar.</p>
  <ul>{% for bird in tree.birds %}<li>{{ bird }}</li>{% endfor %}</ul>
  <button class="btn btn-link" data-toggle="collapse" data-target="p.more">More</button>
</div>
"#;

/// Writes `count` files to a new folder, each with from one to eight copies of `piece`.
pub fn write_project(folder: &Path, ending: &str, piece: &str, count: usize) -> Result<()> {
    for number in 0..count {
        let inner = folder.join((number / 100).to_string());
        fs::create_dir_all(&inner)?;
        let source = piece.repeat(1 + number % 8);
        fs::write(inner.join(format!("{number}{ending}")), source)?;
    }
    Ok(())
}

pub fn run(folders: &Folders, scratch: &Path) -> Result<()> {
    let given_or_made = |given: Option<&Path>, ending: &str, piece: &str| -> Result<String> {
        let made = scratch.join(format!("project{ending}"));
        if given.is_none() {
            write_project(&made, ending, piece, 500)?;
        }
        Ok(given.unwrap_or(&made).display().to_string())
    };
    let tsx = &given_or_made(folders.tsx.as_deref(), ".tsx", COMPONENT)?;
    let bootstrap = &given_or_made(folders.bootstrap.as_deref(), ".twig", BOOTSTRAP_CARD)?;

    let flat = scratch.join("templates");
    fs::create_dir(&flat)?;
    let editable = templates::editable(folders.templates.as_deref())?;
    for (number, template) in editable.iter().enumerate() {
        fs::write(
            flat.join(format!("{number}{}", template.ending)),
            &template.source,
        )?;
    }
    let flat = &flat.display().to_string();
    let out = &scratch.join("out").display().to_string();
    let edit_templates = |job, steps: &[&str]| -> Result<Race> {
        Ok(Race {
            job,
            ours: ours(steps, &["--templates", "-f", flat, "-o", out]),
            peer: "RcDom",
            theirs: peer_in_rust(&["rcdom", flat, out])?,
        })
    };
    let pattern = "<div $$$>$$$</div>";
    let check = ["--templates", "--check", "-f", bootstrap];

    println!("Whole processes on projects");
    let races = [
        Race {
            job: "the place of each div in TSX",
            ours: ours(
                &["--select", "div", "--print", "location"],
                &["--glob", "*.tsx", "-f", tsx],
            ),
            peer: "ast-grep",
            theirs: program(
                "ast-grep",
                &[
                    "run", "-j", "1", "--globs", "*.tsx", "-l", "tsx", "-p", pattern, tsx,
                ],
            ),
        },
        Race {
            job: "check the rules of bootstrap5",
            ours: ours(&["--rules", "bootstrap5"], &check),
            peer: "one step",
            theirs: ours(&["--select", "a", "--add-class", "x"], &check),
        },
        edit_templates(
            "templates: an attribute on links",
            &["--select", "a", "--set-attr", "data-seen=yes"],
        )?,
        edit_templates(
            "templates: text into links",
            &["--select", "a", "--prepend", "x"],
        )?,
        edit_templates("templates: indent by 4", &["--indent", "4"])?,
    ];
    races
        .into_iter()
        .try_for_each(|race| race.run(out.as_ref()))
}
