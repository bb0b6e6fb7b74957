//! Rebuilding the tree of a whole template, with each of its expressions rewritten.

use super::expressions::{Rewriter, constant, hook};
use super::hooks;
use crate::generate::expression::fault::invalid;
use minijinja::machinery::ast::{self, Expr, Spanned, Stmt};
use minijinja::{Error, Value};

pub struct StatementRewriter<'s> {
    pub expressions: Rewriter<'s>,
    max_size: usize,
}

impl<'s> StatementRewriter<'s> {
    pub fn new(max_size: usize) -> Self {
        Self {
            expressions: Rewriter::default(),
            max_size,
        }
    }

    pub fn statement(&mut self, node: &Stmt<'s>) -> Result<Stmt<'s>, Error> {
        Ok(match node {
            Stmt::Template(node) => {
                let children = self.body(&node.children)?;
                Stmt::Template(Spanned::new(ast::Template { children }, node.span()))
            }
            // As a value, the template's own text passes the formatter, which counts all bytes.
            Stmt::EmitRaw(node) => {
                let expr = constant(Value::from_safe_string(node.raw.to_owned()), node.span());
                Stmt::EmitExpr(Spanned::new(ast::EmitExpr { expr }, node.span()))
            }
            Stmt::EmitExpr(node) => {
                let expr = self.expressions.expression(&node.expr);
                Stmt::EmitExpr(Spanned::new(ast::EmitExpr { expr }, node.span()))
            }
            Stmt::Do(node) => {
                let call = self.expressions.call(&node.call);
                Stmt::Do(Spanned::new(ast::Do { call }, node.span()))
            }
            Stmt::IfCond(node) => self.branches(node)?,
            Stmt::ForLoop(node) => self.for_loop(node)?,
            Stmt::Set(node) => self.set(node),
            Stmt::SetBlock(node) => self.set_block(node)?,
            Stmt::WithBlock(node) => self.with_block(node)?,
            Stmt::AutoEscape(node) => self.auto_escape(node)?,
            Stmt::FilterBlock(node) => self.filter_block(node)?,
            Stmt::Block(node) => self.block(node)?,
            Stmt::Macro(node) => Stmt::Macro(self.declaration(node)?),
            Stmt::CallBlock(node) => self.call_block(node)?,
            Stmt::Include(node) => self.include(node),
            // Another crate of the program may turn on more kinds of statement.
            _ => {
                return Err(invalid(
                    "a text file cannot extend or import another".into(),
                ));
            }
        })
    }

    fn body(&mut self, nodes: &[Stmt<'s>]) -> Result<Vec<Stmt<'s>>, Error> {
        let mut rewritten = Vec::with_capacity(nodes.len());
        for node in nodes {
            rewritten.push(self.statement(node)?);
        }
        Ok(rewritten)
    }

    /// What is assigned to: a name, a member of a namespace, or a list of those.
    fn target(&mut self, node: &Expr<'s>) -> Expr<'s> {
        match node {
            Expr::GetAttr(member) => self.expressions.member(member),
            Expr::List(list) => {
                let items = list.items.iter().map(|item| self.target(item)).collect();
                Expr::List(Spanned::new(ast::List { items }, list.span()))
            }
            name => self.expressions.expression(name),
        }
    }

    fn branches(&mut self, node: &Spanned<ast::IfCond<'s>>) -> Result<Stmt<'s>, Error> {
        let branches = ast::IfCond {
            expr: self.expressions.condition(&node.expr),
            true_body: self.body(&node.true_body)?,
            false_body: self.body(&node.false_body)?,
        };
        Ok(Stmt::IfCond(Spanned::new(branches, node.span())))
    }

    fn for_loop(&mut self, node: &Spanned<ast::ForLoop<'s>>) -> Result<Stmt<'s>, Error> {
        let filter = node.filter_expr.as_ref();
        let for_loop = ast::ForLoop {
            target: self.target(&node.target),
            iter: self.expressions.expression(&node.iter),
            filter_expr: filter.map(|filter| self.expressions.condition(filter)),
            recursive: node.recursive,
            body: self.body(&node.body)?,
            else_body: self.body(&node.else_body)?,
        };
        Ok(Stmt::ForLoop(Spanned::new(for_loop, node.span())))
    }

    /// The value, as the namespace that `target` names can keep it. Any other target takes it as it is.
    fn assigned(&mut self, value: Expr<'s>, target: &Expr<'s>) -> Expr<'s> {
        let Some(namespace) = namespace_in(target) else {
            return value;
        };
        let namespace = self.expressions.expression(namespace);
        let max_size = constant(self.max_size, target.span());
        hook(hooks::KEPT, value, vec![namespace, max_size])
    }

    fn set(&mut self, node: &Spanned<ast::Set<'s>>) -> Stmt<'s> {
        let value = self.expressions.expression(&node.expr);
        let set = ast::Set {
            target: self.target(&node.target),
            expr: self.assigned(value, &node.target),
        };
        Stmt::Set(Spanned::new(set, node.span()))
    }

    fn set_block(&mut self, node: &Spanned<ast::SetBlock<'s>>) -> Result<Stmt<'s>, Error> {
        let filter = self.expressions.optional(&node.filter);
        let set = ast::SetBlock {
            target: self.target(&node.target),
            filter: filter.map(|filter| self.assigned(filter, &node.target)),
            body: self.body(&node.body)?,
        };
        Ok(Stmt::SetBlock(Spanned::new(set, node.span())))
    }

    fn with_block(&mut self, node: &Spanned<ast::WithBlock<'s>>) -> Result<Stmt<'s>, Error> {
        let mut assignments = Vec::new();
        for (target, value) in &node.assignments {
            assignments.push((self.target(target), self.expressions.expression(value)));
        }
        let body = self.body(&node.body)?;
        let with = ast::WithBlock { assignments, body };
        Ok(Stmt::WithBlock(Spanned::new(with, node.span())))
    }

    fn auto_escape(&mut self, node: &Spanned<ast::AutoEscape<'s>>) -> Result<Stmt<'s>, Error> {
        let block = ast::AutoEscape {
            enabled: self.expressions.expression(&node.enabled),
            body: self.body(&node.body)?,
        };
        Ok(Stmt::AutoEscape(Spanned::new(block, node.span())))
    }

    fn filter_block(&mut self, node: &Spanned<ast::FilterBlock<'s>>) -> Result<Stmt<'s>, Error> {
        let block = ast::FilterBlock {
            filter: self.expressions.expression(&node.filter),
            filter_span: node.filter_span,
            body: self.body(&node.body)?,
        };
        Ok(Stmt::FilterBlock(Spanned::new(block, node.span())))
    }

    fn block(&mut self, node: &Spanned<ast::Block<'s>>) -> Result<Stmt<'s>, Error> {
        let block = ast::Block {
            name: node.name,
            required: node.required,
            body: self.body(&node.body)?,
        };
        Ok(Stmt::Block(Spanned::new(block, node.span())))
    }

    fn declaration(
        &mut self,
        node: &Spanned<ast::Macro<'s>>,
    ) -> Result<Spanned<ast::Macro<'s>>, Error> {
        let declaration = ast::Macro {
            name: node.name,
            args: self.expressions.all(&node.args),
            defaults: self.expressions.all(&node.defaults),
            body: self.body(&node.body)?,
        };
        Ok(Spanned::new(declaration, node.span()))
    }

    fn call_block(&mut self, node: &Spanned<ast::CallBlock<'s>>) -> Result<Stmt<'s>, Error> {
        let block = ast::CallBlock {
            call: self.expressions.call(&node.call),
            call_expr_span: node.call_expr_span,
            macro_decl: self.declaration(&node.macro_decl)?,
        };
        Ok(Stmt::CallBlock(Spanned::new(block, node.span())))
    }

    /// There is nothing to include, but `ignore missing` makes that no error.
    fn include(&mut self, node: &Spanned<ast::Include<'s>>) -> Stmt<'s> {
        let include = ast::Include {
            name: self.expressions.expression(&node.name),
            ignore_missing: node.ignore_missing,
        };
        Stmt::Include(Spanned::new(include, node.span()))
    }
}

/// The `ns` of a target such as `ns.count`, or `(ns.count, other)`.
fn namespace_in<'t, 's>(target: &'t Expr<'s>) -> Option<&'t Expr<'s>> {
    match target {
        Expr::GetAttr(member) => Some(&member.expr),
        Expr::List(list) => list.items.iter().find_map(namespace_in),
        _ => None,
    }
}
