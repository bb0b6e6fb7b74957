//! Rebuilding the tree of an expression, with awb's hooks around its operands.

use super::hooks;
use crate::generate::spelling::DATE_PARTS;
use minijinja::Value;
use minijinja::machinery::Span;
use minijinja::machinery::ast::{
    self, BinOpKind, CallArg, CompareOpKind, Expr, Spanned, UnaryOpKind,
};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Rewriter<'s> {
    /// Each name that has been met.
    pub names: BTreeSet<&'s str>,
}

pub fn constant<'s>(value: impl Into<Value>, span: Span) -> Expr<'s> {
    let value = value.into();
    Expr::Const(Spanned::new(ast::Const { value }, span))
}

/// `value|name(more…)`.
pub fn hook<'s>(name: &'static str, value: Expr<'s>, more: Vec<Expr<'s>>) -> Expr<'s> {
    let span = value.span();
    let filter = ast::Filter {
        name,
        expr: Some(value),
        args: more.into_iter().map(CallArg::Pos).collect(),
    };
    Expr::Filter(Spanned::new(filter, span))
}

fn binary<'s>(left: Expr<'s>, op: BinOpKind, right: Expr<'s>, span: Span) -> Expr<'s> {
    Expr::BinOp(Spanned::new(ast::BinOp { op, left, right }, span))
}

/// The sum that is the left operand of `sum`, as `a + b` is in `a + b - c`. One in brackets starts
/// after them, and is a term of its own.
fn earlier_terms<'t, 's>(sum: &'t Spanned<ast::BinOp<'s>>) -> Option<&'t Spanned<ast::BinOp<'s>>> {
    let Expr::BinOp(left) = &sum.left else {
        return None;
    };
    let is_sum = matches!(left.op, BinOpKind::Add | BinOpKind::Sub);
    (is_sum && left.span().start_offset == sum.span().start_offset).then_some(left)
}

/// With a quoted term, `+` joins texts: `'#' + zip` keeps the zeros of `007`.
fn has_quoted_term(sum: &Spanned<ast::BinOp>) -> bool {
    let is_quoted =
        |term: &Expr| matches!(term, Expr::Const(term) if term.value.as_str().is_some());
    std::iter::successors(Some(sum), |sum| earlier_terms(sum))
        .any(|sum| is_quoted(&sum.left) || is_quoted(&sum.right))
}

fn sign_of(comparison: CompareOpKind) -> &'static str {
    match comparison {
        CompareOpKind::Eq => "==",
        CompareOpKind::Ne => "!=",
        CompareOpKind::Lt => "<",
        CompareOpKind::Lte => "<=",
        CompareOpKind::Gt => ">",
        CompareOpKind::Gte => ">=",
        CompareOpKind::In => "in",
        CompareOpKind::NotIn => "not in",
    }
}

impl<'s> Rewriter<'s> {
    pub fn expression(&mut self, node: &Expr<'s>) -> Expr<'s> {
        let span = node.span();
        match node {
            Expr::Var(name) => {
                self.names.insert(name.id);
                Expr::Var(Spanned::new(ast::Var { id: name.id }, span))
            }
            Expr::Const(literal) => constant(literal.value.clone(), span),
            Expr::UnaryOp(operation) => self.unary(operation),
            Expr::BinOp(operation) => self.binary(operation),
            Expr::Compare(chain) => self.chain(chain),
            Expr::IfExpr(choice) => self.choice(choice),
            Expr::GetAttr(member) if DATE_PARTS.contains(&member.name) => {
                let holder = self.expression(&member.expr);
                let key = constant(member.name, span);
                hook(hooks::DATE_PART_OR_MEMBER, holder, vec![key])
            }
            Expr::GetAttr(member) => self.member(member),
            Expr::GetItem(item) => self.item(item),
            Expr::Slice(slice) => self.slice(slice),
            Expr::Filter(filter) => self.filter(filter),
            Expr::Test(test) => self.test(test),
            Expr::Call(call) => Expr::Call(self.call(call)),
            Expr::List(list) => {
                let items = self.all(&list.items);
                Expr::List(Spanned::new(ast::List { items }, span))
            }
            Expr::Tuple(tuple) => {
                let items = self.all(&tuple.items);
                Expr::Tuple(Spanned::new(ast::Tuple { items }, span))
            }
            Expr::Map(map) => {
                let keys = self.all(&map.keys);
                let values = self.all(&map.values);
                Expr::Map(Spanned::new(ast::Map { keys, values }, span))
            }
        }
    }

    pub fn all(&mut self, nodes: &[Expr<'s>]) -> Vec<Expr<'s>> {
        nodes.iter().map(|node| self.expression(node)).collect()
    }

    pub fn optional(&mut self, node: &Option<Expr<'s>>) -> Option<Expr<'s>> {
        node.as_ref().map(|node| self.expression(node))
    }

    pub fn condition(&mut self, node: &Expr<'s>) -> Expr<'s> {
        hook(hooks::TRUTH, self.expression(node), Vec::new())
    }

    fn text(&mut self, node: &Expr<'s>) -> Expr<'s> {
        hook(hooks::TEXT, self.expression(node), Vec::new())
    }

    fn unary(&mut self, node: &Spanned<ast::UnaryOp<'s>>) -> Expr<'s> {
        let operation = match node.op {
            UnaryOpKind::Not => ast::UnaryOp {
                op: UnaryOpKind::Not,
                expr: self.condition(&node.expr),
            },
            UnaryOpKind::Neg => ast::UnaryOp {
                op: UnaryOpKind::Neg,
                expr: hook(hooks::SOLE_OPERAND, self.expression(&node.expr), Vec::new()),
            },
        };
        Expr::UnaryOp(Spanned::new(operation, node.span()))
    }

    fn binary(&mut self, node: &Spanned<ast::BinOp<'s>>) -> Expr<'s> {
        match node.op {
            BinOpKind::Eq => self.comparison(node, CompareOpKind::Eq),
            BinOpKind::Ne => self.comparison(node, CompareOpKind::Ne),
            BinOpKind::Lt => self.comparison(node, CompareOpKind::Lt),
            BinOpKind::Lte => self.comparison(node, CompareOpKind::Lte),
            BinOpKind::Gt => self.comparison(node, CompareOpKind::Gt),
            BinOpKind::Gte => self.comparison(node, CompareOpKind::Gte),
            BinOpKind::In => self.comparison(node, CompareOpKind::In),
            BinOpKind::ScAnd => {
                let left = self.condition(&node.left);
                binary(left, node.op, self.condition(&node.right), node.span())
            }
            // The `b` of `a or b` is a value, and is kept even if it is false.
            BinOpKind::ScOr => {
                let left = self.condition(&node.left);
                binary(left, node.op, self.expression(&node.right), node.span())
            }
            BinOpKind::Concat => {
                let left = self.text(&node.left);
                binary(left, node.op, self.text(&node.right), node.span())
            }
            BinOpKind::Add | BinOpKind::Sub if has_quoted_term(node) => self.joined_terms(node),
            BinOpKind::Add => self.arithmetic(node, "+"),
            BinOpKind::Sub => self.arithmetic(node, "-"),
            BinOpKind::Mul => self.arithmetic(node, "*"),
            BinOpKind::Div => self.arithmetic(node, "/"),
            BinOpKind::FloorDiv => self.arithmetic(node, "//"),
            BinOpKind::Rem => self.arithmetic(node, "%"),
            BinOpKind::Pow => self.arithmetic(node, "**"),
        }
    }

    fn comparison(&mut self, node: &Spanned<ast::BinOp<'s>>, kind: CompareOpKind) -> Expr<'s> {
        let left = self.expression(&node.left);
        let sign = constant(sign_of(kind), node.span());
        let right = self.expression(&node.right);
        hook(hooks::COMPARE, left, vec![sign, right])
    }

    fn chain(&mut self, node: &Spanned<ast::Compare<'s>>) -> Expr<'s> {
        let first = self.expression(&node.expr);
        let mut rest = Vec::new();
        for link in &node.ops {
            rest.push(constant(sign_of(link.op), node.span()));
            rest.push(self.expression(&link.expr));
        }
        hook(hooks::COMPARE, first, rest)
    }

    fn joined_terms(&mut self, node: &Spanned<ast::BinOp<'s>>) -> Expr<'s> {
        let left = match earlier_terms(node) {
            Some(terms) => self.joined_terms(terms),
            None => self.text(&node.left),
        };
        binary(left, node.op, self.text(&node.right), node.span())
    }

    fn arithmetic(&mut self, node: &Spanned<ast::BinOp<'s>>, sign: &'static str) -> Expr<'s> {
        let span = node.span();
        let first = self.expression(&node.left);
        let second = self.expression(&node.right);
        let left = hook(
            hooks::LEFT_OPERAND,
            first,
            vec![second, constant(sign, span)],
        );
        let right = hook(hooks::RIGHT_OPERAND, constant((), span), Vec::new());
        binary(left, node.op, right, span)
    }

    fn choice(&mut self, node: &Spanned<ast::IfExpr<'s>>) -> Expr<'s> {
        let choice = ast::IfExpr {
            test_expr: self.condition(&node.test_expr),
            true_expr: self.expression(&node.true_expr),
            false_expr: self.optional(&node.false_expr),
        };
        Expr::IfExpr(Spanned::new(choice, node.span()))
    }

    /// A member that is never taken for a part of a date.
    pub fn member(&mut self, node: &Spanned<ast::GetAttr<'s>>) -> Expr<'s> {
        let member = ast::GetAttr {
            expr: self.expression(&node.expr),
            name: node.name,
        };
        Expr::GetAttr(Spanned::new(member, node.span()))
    }

    fn item(&mut self, node: &Spanned<ast::GetItem<'s>>) -> Expr<'s> {
        let item = ast::GetItem {
            expr: self.expression(&node.expr),
            subscript_expr: self.expression(&node.subscript_expr),
        };
        Expr::GetItem(Spanned::new(item, node.span()))
    }

    fn slice(&mut self, node: &Spanned<ast::Slice<'s>>) -> Expr<'s> {
        let slice = ast::Slice {
            expr: self.expression(&node.expr),
            start: self.optional(&node.start),
            stop: self.optional(&node.stop),
            step: self.optional(&node.step),
        };
        Expr::Slice(Spanned::new(slice, node.span()))
    }

    fn filter(&mut self, node: &Spanned<ast::Filter<'s>>) -> Expr<'s> {
        let filter = ast::Filter {
            name: node.name,
            expr: self.optional(&node.expr),
            args: self.arguments(&node.args),
        };
        Expr::Filter(Spanned::new(filter, node.span()))
    }

    fn test(&mut self, node: &Spanned<ast::Test<'s>>) -> Expr<'s> {
        let test = ast::Test {
            name: node.name,
            expr: self.expression(&node.expr),
            args: self.arguments(&node.args),
        };
        Expr::Test(Spanned::new(test, node.span()))
    }

    pub fn call(&mut self, node: &Spanned<ast::Call<'s>>) -> Spanned<ast::Call<'s>> {
        let callee = match &node.expr {
            Expr::GetAttr(method) => self.member(method),
            function => self.expression(function),
        };
        let call = ast::Call {
            expr: callee,
            args: self.arguments(&node.args),
        };
        Spanned::new(call, node.span())
    }

    fn arguments(&mut self, nodes: &[CallArg<'s>]) -> Vec<CallArg<'s>> {
        let rewrite = |node: &CallArg<'s>| match node {
            CallArg::Pos(value) => CallArg::Pos(self.expression(value)),
            CallArg::Kwarg(name, value) => CallArg::Kwarg(name, self.expression(value)),
            CallArg::PosSplat(list) => CallArg::PosSplat(self.expression(list)),
            CallArg::KwargSplat(map) => CallArg::KwargSplat(self.expression(map)),
        };
        nodes.iter().map(rewrite).collect()
    }
}
