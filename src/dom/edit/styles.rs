//! The rules of generated classes, which gather in one `<style>`.

use crate::dom::html::raw_guard::would_close;
use crate::dom::{Dom, Name, NodeId, Spelling, Strictness};
use crate::handler::host::Place;
use crate::handler::{Namespace, Result};
use crate::syntax::html::raw_text;

impl Dom {
    /// Notes the rules of a generated class, unless the page has them. They reach the tree when the
    /// edits are flushed.
    pub(crate) fn add_style(&mut self, class: &str, rules: &str) -> Result {
        if !self.styles.rules.contains_key(class) {
            if !raw_text::can_hold("style", rules) {
                return Err(would_close("style"));
            }
            self.styles.rules.insert(class.into(), rules.into());
        }
        Ok(())
    }

    /// Appends to the generated `<style>` the rules that it does not have yet.
    pub(super) fn gather_styles(&mut self) -> Result {
        if self.styles.gathered == self.styles.rules.len() {
            return Ok(());
        }
        let element = match self.styles.element {
            Some(element) if self.nodes.is_attached(element) => element,
            _ => {
                // If a handler has removed the old element, the new one needs all the rules again.
                self.styles.gathered = 0;
                let element = self.insert_style_element()?;
                self.styles.element = Some(element);
                element
            }
        };
        let new_rules = self.styles.rules.values().skip(self.styles.gathered);
        let css: String = new_rules.map(String::as_str).collect();
        self.styles.gathered = self.styles.rules.len();
        let text = self.create_text(&css, Spelling::Raw)?;
        self.insert(element, Place::Append, text)
    }

    /// Puts an empty `<style>` last in the head, or first in a page that has no head.
    fn insert_style_element(&mut self) -> Result<NodeId> {
        let element = self.create_element(Namespace::Html, "style", [], Strictness::Strict)?;
        if let Some(head) = self.section(Name::HEAD) {
            self.insert(head, Place::Append, element)?;
        } else {
            let html = self.nodes.child_named(NodeId::ROOT, Name::HTML);
            self.insert(html.unwrap_or(NodeId::ROOT), Place::Prepend, element)?;
        }
        Ok(element)
    }
}
