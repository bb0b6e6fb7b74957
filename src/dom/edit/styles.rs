//! The rules of generated classes, which gather in one `<style>`.

use crate::dom::html::raw_guard::would_close;
use crate::dom::{Dom, Name, NodeId, Spelling, Strictness};
use crate::handler::host::Place;
use crate::handler::{Namespace, Result};
use crate::syntax::html::raw_text;

impl Dom {
    pub(crate) fn add_style(&mut self, class: &str, rules: &str) -> Result {
        if !self.styles.rules.contains_key(class) {
            if !raw_text::can_hold("style", rules) {
                return Err(would_close("style"));
            }
            self.styles.rules.insert(class.into(), rules.into());
        }
        Ok(())
    }

    pub(super) fn gather_styles(&mut self) -> Result {
        if self.styles.written == self.styles.rules.len() {
            return Ok(());
        }
        let element = match self
            .styles
            .element
            .filter(|&element| self.nodes.is_attached(element))
        {
            Some(element) => element,
            None => {
                self.styles.written = 0;
                let element =
                    self.create_element(Namespace::Html, "style", [], Strictness::Strict)?;
                let html = self.nodes.child_named(NodeId::ROOT, Name::HTML);
                match self.section(Name::HEAD) {
                    Some(head) => self.insert(head, Place::Append, element)?,
                    None => self.insert(html.unwrap_or(NodeId::ROOT), Place::Prepend, element)?,
                }
                *self.styles.element.insert(element)
            }
        };
        let rules: String = self
            .styles
            .rules
            .values()
            .skip(self.styles.written)
            .map(String::as_str)
            .collect();
        self.styles.written = self.styles.rules.len();
        let text = self.create_text(&rules, Spelling::Raw)?;
        self.insert(element, Place::Append, text)
    }
}
