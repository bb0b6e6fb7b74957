//! What an engine's scripts are told when a pass begins.

use super::limits;
use super::page::Page;
use crate::data::{Values, number};
use crate::dom::Dom;
use crate::handler::Result;
use crate::handler::host::Id;
use crate::syntax::template::language::Language;
use crate::syntax::template::literal;
use serde_json::Value;
use std::sync::Arc;

/// What the scripts were last told of.
#[derive(Default)]
pub struct Passes {
    stamp: Option<Id>,
    /// The page that the clock runs for.
    timed_page: Option<u32>,
    values: Option<Arc<Value>>,
    /// For each language's name, whether `values` hold a delimiter of that language's code.
    has_delimiter: Vec<(&'static str, bool)>,
}

pub struct News {
    /// Whether the nodes that the scripts know are gone. That is so for another page, and for the same
    /// one if its steps have started over.
    pub is_new_page: bool,
    /// `html`, `xml` or `template`.
    pub markup: &'static str,
    /// The shared values as JSON, if they have changed.
    pub shared: Option<String>,
    pub own: Option<String>,
}

impl Passes {
    /// `None` if the scripts know of this pass.
    #[inline]
    pub fn begin(&mut self, page: Page) -> Result<Option<News>> {
        if self.stamp == Some(page.stamp) {
            return Ok(None);
        }
        page.with_dom(|dom| Some(self.news_of(dom, page.stamp)))
    }

    fn news_of(&mut self, dom: &mut Dom, stamp: Id) -> News {
        let is_new_page = self.stamp.is_none() || dom.script_log.last_pass != self.stamp;
        self.stamp = Some(stamp);
        dom.script_log.last_pass = self.stamp;
        if self.timed_page != Some(dom.identity()) {
            self.timed_page = Some(dom.identity());
            limits::restart_clock();
        }
        let values = dom.values().clone();
        let has_new_values =
            self.values.as_ref().map(Arc::as_ptr) != values.shared.as_ref().map(Arc::as_ptr);
        if has_new_values {
            self.values = values.shared.clone();
            self.has_delimiter.clear();
        }
        let syntax = dom.page().syntax;
        if syntax.is_template_or_xml() && self.has_delimiter(&values, syntax.language) {
            dom.expect_data();
        }
        let markup = if syntax.is_xml {
            "xml"
        } else if syntax.is_template_or_xml() {
            "template"
        } else {
            "html"
        };
        let own = values.own.as_deref().cloned().map(Value::Object);
        News {
            is_new_page,
            markup,
            shared: has_new_values.then(|| number::to_json(values.shared())),
            own: own.as_ref().map(number::to_json),
        }
    }

    /// Whether any value holds a delimiter of the language's code. A script gets all the values at
    /// once, so it may write any of them into the page as text.
    fn has_delimiter(&mut self, values: &Values, language: &'static Language) -> bool {
        let known = self
            .has_delimiter
            .iter()
            .find(|(name, _)| *name == language.name)
            .map(|&(_, found)| found);
        let in_shared = match known {
            Some(found) => found,
            None => {
                let found = holds_delimiter(vec![values.shared()], language);
                self.has_delimiter.push((language.name, found));
                found
            }
        };
        in_shared
            || values
                .own
                .as_ref()
                .is_some_and(|own| holds_delimiter(own.values().collect(), language))
    }
}

fn holds_delimiter(mut pending: Vec<&Value>, language: &'static Language) -> bool {
    while let Some(value) = pending.pop() {
        match value {
            Value::String(text) if literal::has_delimiter(language, text) => {
                return true;
            }
            Value::Array(items) => pending.extend(items),
            Value::Object(members)
                if members
                    .keys()
                    .any(|key| literal::has_delimiter(language, key)) =>
            {
                return true;
            }
            Value::Object(members) => pending.extend(members.values()),
            _ => {}
        }
    }
    false
}
