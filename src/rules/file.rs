//! Reading a file of rules. Users keep these, so all that version 1 allows stays allowed.

use super::entry::{Entry, Source};
use super::globs::FileGlobs;
use super::rule::{Rule, Test};
use super::step_list;
use crate::diagnostic::codes;
use crate::generate::content::yaml;
use crate::generate::suggestion::suggestion;
use crate::handler::{ErrorKind, Result};
use crate::syntax::Syntax;
use crate::{Level, Pipeline, ReadOptions, files, read};
use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

const VERSION: &str = "1";
const FILE_KEYS: [&str; 3] = ["rules", "version", "$schema"];
const RULE_KEYS: [&str; 7] = [
    "id", "select", "message", "level", "files", "steps", "tests",
];
const TEST_KEYS: [&str; 4] = ["before", "after", "findings", "syntax"];
const LEVELS: [Level; 3] = [Level::Error, Level::Warning, Level::Note];

pub fn load(path: &Path) -> Result<Vec<Rule>> {
    let bytes = files::read_limited(path, &ReadOptions::new())?;
    let mut is_guessed = false;
    let text = read::encoding::decode::plain_text(&bytes, |_| is_guessed = true)?;
    if is_guessed {
        // A wrong guess would go into every file that the rules mend.
        return Err(ErrorKind::Encoding.error("the file is not UTF-8: save it as that"));
    }
    parse(&text, Some(path))
}

pub fn parse(text: &str, path: Option<&Path>) -> Result<Vec<Rule>> {
    const DEEPEST: usize = 16;
    let value =
        yaml::parse(text, DEEPEST).map_err(|error| error.with_code(Some(codes::BAD_RULES)))?;
    let source = Source {
        text: text.to_owned(),
        path: path.map(Path::to_owned),
    };
    let file = Entry::whole(&value, Arc::new(source));
    // A later version may have other keys, so this comes first.
    if let Some(version) = file.get("version")
        && version.text()? != VERSION
    {
        return Err(version.mistake(format!(
            "this awb reads only version {VERSION} of the format"
        )));
    }
    file.check_keys("a file of rules", &FILE_KEYS)?;
    if file.get("rules").is_none() {
        return Err(file.mistake("a file of rules needs the key `rules`"));
    }

    let folder = path.and_then(Path::parent).unwrap_or(Path::new(""));
    let mut ids = HashSet::new();
    let mut rules = Vec::new();
    for entry in file.list("rules")? {
        let rule = rule_of(&entry, folder)?;
        if !ids.insert(Arc::clone(&rule.id)) {
            return Err(entry.mistake(format!("an earlier rule has the id `{}` too", rule.id)));
        }
        rules.push(rule);
    }
    Ok(rules)
}

fn rule_of(entry: &Entry, folder: &Path) -> Result<Rule> {
    entry.check_keys("a rule", &RULE_KEYS)?;
    let id = id_of(entry)?;
    let selection = entry.get("select");
    let mut pipeline = Pipeline::new();
    if let Some(selection) = &selection {
        pipeline = step_list::add_selection(pipeline, selection)?;
    }
    let steps = entry.list("steps")?;
    let tests = entry.list("tests")?;
    Ok(Rule {
        id,
        message: message_of(entry)?,
        level: level_of(entry)?,
        files: FileGlobs::read(entry.get("files").as_ref(), folder)?,
        pipeline: step_list::add_steps(pipeline, &steps, selection.is_some(), folder)?,
        has_steps: !steps.is_empty(),
        tests: tests.iter().map(test_of).collect::<Result<_>>()?,
    })
}

fn id_of(rule: &Entry) -> Result<Arc<str>> {
    let Some(entry) = rule.get("id") else {
        return Err(rule.mistake("a rule needs an `id`"));
    };
    let id = entry.text()?;
    if super::ignores::id_at_start(&id) != id || id.is_empty() {
        return Err(entry.mistake(format!(
            "`{id}` is no id, since a comment could not name it: use letters and digits, with `-`, `_`, `.`, `:` or `/` between them"
        )));
    }
    Ok(id.into())
}

/// A blank message counts as none.
fn message_of(rule: &Entry) -> Result<Option<String>> {
    let message = rule.text_of("message")?.unwrap_or_default();
    match message.trim() {
        "" => Ok(None),
        trimmed => Ok(Some(trimmed.to_owned())),
    }
}

fn level_of(rule: &Entry) -> Result<Level> {
    let Some(entry) = rule.get("level") else {
        return Ok(Level::Warning);
    };
    let name = entry.text()?;
    let level = LEVELS.into_iter().find(|level| level.name() == name);
    level.ok_or_else(|| {
        let nearest = suggestion(&name, LEVELS.map(Level::name));
        entry.mistake(format!("there is no level `{name}`{nearest}"))
    })
}

fn test_of(entry: &Entry) -> Result<Test> {
    entry.check_keys("a test", &TEST_KEYS)?;
    let Some(before) = entry.text_of("before")? else {
        return Err(entry.mistake("a test needs a `before`"));
    };
    let test = Test {
        before,
        after: entry.text_of("after")?,
        findings: entry.get("findings").as_ref().map(count_of).transpose()?,
        syntax: entry.get("syntax").as_ref().map(syntax_of).transpose()?,
        place: entry.place.clone(),
    };
    if test.after.is_none() && test.findings.is_none() {
        return Err(entry.mistake("a test needs an `after`, or a count of `findings`"));
    }
    Ok(test)
}

fn count_of(entry: &Entry) -> Result<usize> {
    let text = entry.text()?;
    text.parse()
        .map_err(|_| entry.mistake(format!("expected a count, but found `{text}`")))
}

fn syntax_of(entry: &Entry) -> Result<String> {
    let name = entry.text()?;
    if name != "auto" && Syntax::named(&name).is_none() {
        let nearest = suggestion(&name, Syntax::names());
        return Err(entry.mistake(format!("there is no syntax `{name}`{nearest}")));
    }
    Ok(name.into_owned())
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::*;
    use crate::rules::sets::SCHEMA;
    use crate::rules::table::STEPS;
    use std::collections::BTreeSet;

    #[test]
    fn the_schema_has_just_the_keys_and_the_steps_that_are_read() {
        let schema: serde_json::Value = serde_json::from_str(SCHEMA).unwrap();
        let keys_at = |pointer: &str| -> BTreeSet<&str> {
            let members = schema.pointer(pointer).unwrap().as_object().unwrap();
            members.keys().map(String::as_str).collect()
        };
        assert_eq!(keys_at("/properties"), FILE_KEYS.into());
        assert_eq!(keys_at("/definitions/rule/properties"), RULE_KEYS.into());
        assert_eq!(keys_at("/definitions/test/properties"), TEST_KEYS.into());
        let steps = STEPS.iter().map(|step| step.name).collect();
        assert_eq!(keys_at("/definitions/stepWithValues/properties"), steps);
    }
}
