//! Compiling an expression or a template so that its operators follow awb's rules for cells.
//!
//! minijinja has no hook for operators. So its own parser reads the source, the tree is rebuilt
//! with each operand passed through a filter, and its own generator compiles that: `stock > 0 and new`
//! becomes `truth(compare(stock, '>', 0)) and truth(new)`. Each node keeps its place in the source.

mod expressions;
mod hooks;
mod limits;
#[cfg(feature = "cli")]
mod statements;

pub use hooks::add_hooks_to;
#[cfg(feature = "cli")]
pub use limits::stack_for_template;

use expressions::Rewriter;
use minijinja::Error;
use minijinja::machinery::{self, CodeGenerator, Instructions};
use std::collections::BTreeMap;
use std::sync::Arc;

pub struct Program<'s> {
    pub instructions: Instructions<'s>,
    pub blocks: BTreeMap<&'s str, Instructions<'s>>,
    /// The names that it may take from the data, in order.
    pub names: Arc<[Box<str>]>,
}

impl<'s> Program<'s> {
    pub fn of_expression(source: &'s str) -> Result<Self, Error> {
        limits::check_expression(source)?;
        let mut rewriter = Rewriter::default();
        let tree = rewriter.expression(&machinery::parse_expr(source)?);
        let mut generator = CodeGenerator::new("<expression>", source);
        generator.compile_expr(&tree);
        Ok(Self::finish(generator, rewriter))
    }

    /// Needs the stack that [`stack_for_template`] asks for.
    #[cfg(feature = "cli")]
    pub fn of_template(source: &'s str, max_size: usize) -> Result<Self, Error> {
        const NAME: &str = "<string>";
        let mut rewriter = statements::StatementRewriter::new(max_size);
        let tree = rewriter.statement(&machinery::parse(source, NAME, limits::syntax()?)?)?;
        let mut generator = CodeGenerator::new(NAME, source);
        generator.compile_stmt(&tree);
        Ok(Self::finish(generator, rewriter.expressions))
    }

    fn finish(generator: CodeGenerator<'s>, rewriter: Rewriter<'s>) -> Self {
        let (instructions, blocks) = generator.finish();
        Self {
            instructions,
            blocks,
            names: rewriter.names.into_iter().map(Box::from).collect(),
        }
    }
}
