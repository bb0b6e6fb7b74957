//! What a handler reads of a host's code, and must not write back in another shape.
//!
//! ```text
//! title={name}             read as `{name}`        `{name}!` in quotes is text
//! {on && <b>new</b>}       read as `{on && new}`   that word would be a variable
//! ```

use crate::diagnostic::{codes, refusal};
use crate::dom::{Dom, Kind, NodeId};
use crate::handler::Result;
use crate::syntax::template::blocks::Duty;
use crate::syntax::template::places::Places;

/// Each write is compared with all that is kept, so only this many of each kind are.
const MOST_KEPT: usize = 64;

#[derive(Default)]
pub struct CodeReads {
    /// The values of props that are expressions, with their braces.
    values: Vec<String>,
    /// The starts of the expressions whose elements a text has left out.
    openers: Vec<String>,
}

impl CodeReads {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.openers.is_empty()
    }

    pub fn note_value(&mut self, dom: &Dom, id: NodeId, value: &str) {
        if is_expression_of_prop(dom, id, value) {
            keep(&mut self.values, value);
        }
    }

    /// Notes that the text of `top` has been read.
    pub fn note_text(&mut self, dom: &Dom, top: NodeId) {
        if dom.page().syntax.language.host.is_none() {
            return;
        }
        for id in dom.nodes().content(top) {
            let host = dom.syntax_of(id).language.host;
            let is_opener = dom[id].kind == Kind::Code
                && dom.has_part(id, Duty::Open)
                && host.is_some_and(|host| host.is_expression_piece(dom.spelled(id)));
            if is_opener {
                keep(&mut self.openers, dom.spelled(id));
            }
        }
    }

    pub fn check_value(&self, dom: &Dom, id: NodeId, value: &str) -> Result {
        let Some(code) = self.values.iter().find(|code| value.contains(*code)) else {
            return self.check_text(value);
        };
        let reason = if dom.expects_data() {
            "the handler's data has braces too, so no value that it sets is code"
        } else if is_expression_of_prop(dom, id, value) {
            return Ok(());
        } else {
            "give all of the value in braces"
        };
        let fault = format!("the code `{code}` would become text: {reason}");
        Err(refusal(codes::REFUSED_EXPRESSION, fault))
    }

    /// For text or markup.
    #[inline]
    pub fn check_text(&self, text: &str) -> Result {
        let lacks_element = |opener: &String| {
            let mut rests = text.split(opener).skip(1);
            rests.any(|rest| !rest.trim_ascii_start().starts_with('<'))
        };
        if !self.openers.iter().any(lacks_element) {
            return Ok(());
        }
        let fault = "the text of an element in an expression would become code";
        Err(refusal(codes::REFUSED_EXPRESSION, fault))
    }
}

fn is_expression_of_prop(dom: &Dom, id: NodeId, value: &str) -> bool {
    let language = dom.syntax_of(id).language;
    let code_end = || language.host?.code_end(value, 0, Places::TEXT);
    language.meaning.has_props && value.starts_with('{') && code_end() == Some(value.len())
}

fn keep(kept: &mut Vec<String>, code: &str) {
    if !kept.iter().any(|known| known == code) {
        kept.truncate(MOST_KEPT - 1);
        kept.insert(0, code.to_owned());
    }
}
