//! Starts indented lines, and limits how far they may grow the page.

use crate::dom::Dom;
use crate::handler::{ErrorKind, Result};
use crate::write::Form;
use crate::write::html::serializer::line_end;

/// A page that has been laid out.
pub struct Indented {
    pub text: String,
    /// Whether a line end after it would show, as in a body that keeps its white space.
    pub shows_end: bool,
}

pub struct Margins<'a> {
    pub dom: &'a Dom,
    /// How many spaces each level is indented by.
    pub width: usize,
    pub form: Form,
    /// How long the output may grow.
    allowance: usize,
}

impl<'a> Margins<'a> {
    pub fn new(dom: &'a Dom, width: usize, form: Form) -> Self {
        let allowance = dom
            .page()
            .options
            .growth_allowance(dom.source_map().len() + dom.nodes().len());
        Self {
            dom,
            width,
            form,
            allowance,
        }
    }

    /// Appends a line end to `out`, and the indentation for `depth` levels.
    #[inline]
    pub fn break_line(&self, out: &mut String, depth: usize) -> Result {
        const SPACES: &str = "                                                                ";
        let mut width = depth.saturating_mul(self.width);
        if out.len().saturating_add(width) > self.allowance {
            let limit = self.dom.page().options.max_growth;
            return Err(ErrorKind::Limit.error(format!(
                "indenting makes the page over {limit} times its size: use a smaller indent, or raise `ReadOptions::max_growth`"
            )));
        }
        // A template or XML is indented with its own kind of line end even when it is normalized.
        let line_end_form = if self.dom.page().syntax.is_template_or_xml() {
            Form::Source
        } else {
            self.form
        };
        out.push_str(line_end(self.dom, line_end_form));
        while width > 0 {
            out.push_str(&SPACES[..width.min(SPACES.len())]);
            width = width.saturating_sub(SPACES.len());
        }
        Ok(())
    }
}
