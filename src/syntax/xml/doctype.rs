//! The doctype of XML, and the entities that it defines. awb reads no DTD from another file.

use super::names::{is_name, name_len};
use super::prolog::{aside_len, declaration_len, has_html_entities};
use super::text::{Reference, Referent, is_html_entity};
use regex::Regex;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

static DOCTYPE: LazyLock<Regex> = LazyLock::new(|| {
    let space = r"[ \t\r\n]";
    let system_id = r#"(?:"[^"]*"|'[^']*')"#;
    let in_public_id = r"a-zA-Z0-9 \r\n()+,./:=?;!*#@$_%\-";
    let public_id = format!(r#"(?:"[{in_public_id}']*"|'[{in_public_id}]*')"#);
    let external = format!("{space}+(?:SYSTEM|PUBLIC{space}+{public_id}){space}+{system_id}");
    let name = r"[^ \t\r\n\[>]+";
    let subset = format!(r"\[(?<subset>(?s:.*))\]{space}*");
    let whole =
        format!("^<!DOCTYPE{space}+(?<name>{name})(?<external>{external})?{space}*(?:{subset})?>$");
    Regex::new(&whole).expect("the pattern is valid")
});

/// What a doctype says of an entity, which decides where a reference to it may stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entity {
    /// It may stand anywhere.
    Text,
    /// It holds tags or is a file, so it may not stand in a value.
    Markup,
    /// It is a file that is no XML, and no reference may name it.
    Unparsed,
    /// A DTD in another file may define it.
    Unread,
    Undeclared,
}

/// The default is that of a document without a doctype.
#[derive(Default)]
pub struct Doctype<'a> {
    /// Whether it has declarations of its own, in square brackets.
    pub has_subset: bool,
    entities: FxHashMap<&'a str, Entity>,
    has_unread_part: bool,
    has_html_entities: bool,
}

impl<'a> Doctype<'a> {
    /// `None` if `source` is not well-formed outside its square brackets. Under a declaration that
    /// `is_standalone`, no other file counts.
    pub fn parse(source: &'a str, is_standalone: bool) -> Option<Self> {
        let parts = DOCTYPE.captures(source)?;
        if !is_name(&parts["name"]) {
            return None;
        }
        let mut doctype = Self {
            has_unread_part: parts.name("external").is_some(),
            has_html_entities: has_html_entities(source),
            ..Self::default()
        };
        if let Some(subset) = parts.name("subset") {
            doctype.has_subset = true;
            doctype.read_subset(subset.as_str());
        }
        if is_standalone {
            doctype.has_unread_part = false;
            doctype.has_html_entities = false;
        }
        Some(doctype)
    }

    pub fn entity(&self, name: &str) -> Entity {
        match self.entities.get(name) {
            Some(&entity) => entity,
            None if self.has_html_entities && is_html_entity(name) => Entity::Text,
            None if self.has_unread_part => Entity::Unread,
            None => Entity::Undeclared,
        }
    }

    fn read_subset(&mut self, mut subset: &'a str) {
        while let Some(start) = subset.find(['<', '%']) {
            let rest = &subset[start..];
            // A parameter entity, such as `%more;`, stands for more declarations.
            if let Some(after_sign) = rest.strip_prefix('%') {
                self.has_unread_part = true;
                subset = after_sign;
                continue;
            }
            let bytes = rest.as_bytes();
            let Some(len) = aside_len(bytes).or_else(|| declaration_len(bytes)) else {
                return;
            };
            if let Some(declaration) = rest[..len].strip_prefix("<!ENTITY") {
                self.declare(declaration.trim_ascii_start());
            }
            subset = &rest[len..];
        }
    }

    /// Notes an entity, given its declaration from the name on. The first for a name counts.
    fn declare(&mut self, declaration: &'a str) {
        let (name, definition) = declaration.split_at(name_len(declaration));
        let is_in_file = !definition.trim_ascii_start().starts_with(['"', '\'']);
        let after_strings = definition.rsplit(['"', '\'']).next().unwrap_or_default();
        let entity = if after_strings.contains("NDATA") {
            Entity::Unparsed
        } else if is_in_file || !self.is_only_text(definition) {
            Entity::Markup
        } else {
            Entity::Text
        };
        self.entities.entry(name).or_insert(entity);
    }

    fn is_only_text(&self, definition: &str) -> bool {
        let gives_text = |source: &str| match Reference::starting(source).map(|it| it.referent) {
            // A number is replaced as the entity is declared, so `&#60;` would open a tag.
            Some(Referent::Character('<' | '&')) => !source.starts_with("&#"),
            Some(Referent::Character(_)) => true,
            Some(Referent::Entity(name)) => self.entity(name) == Entity::Text,
            None => false,
        };
        let mut ampersands = definition.match_indices('&');
        !definition.contains('<') && ampersands.all(|(at, _)| gives_text(&definition[at..]))
    }
}
