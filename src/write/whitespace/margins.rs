//! Starting an indented line.

use crate::dom::Dom;
use crate::handler::{ErrorKind, Result};
use crate::write::html::serializer::line_end;

pub struct Indented {
    pub text: String,
    /// Whether a line end after it would show, as in a body that keeps its white space.
    pub shows_end: bool,
}

pub struct Margins<'a> {
    pub dom: &'a Dom,
    /// Spaces a level.
    pub width: usize,
    pub normalizes: bool,
    /// How long the output may grow.
    allowance: usize,
}

impl<'a> Margins<'a> {
    pub fn new(dom: &'a Dom, width: usize, normalizes: bool) -> Self {
        let allowance = dom
            .page()
            .options
            .growth_allowance(dom.source_map().len() + dom.nodes().len());
        Self {
            dom,
            width,
            normalizes,
            allowance,
        }
    }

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
        out.push_str(line_end(
            self.dom,
            self.normalizes && !self.dom.page().syntax.is_template_or_xml(),
        ));
        while width > 0 {
            out.push_str(&SPACES[..width.min(SPACES.len())]);
            width = width.saturating_sub(SPACES.len());
        }
        Ok(())
    }
}
