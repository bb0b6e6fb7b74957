//! Hands the markup in a program's tree to the lexer, in the order of the source.
//!
//! A *run* is the code of a whole program, or of one pair of braces in markup. The markup in it cuts
//! it into the pieces of one block:
//!
//! ```text
//! {on ?  <b>{a}</b>  : html`  <i></i>  `  }
//! opens              divides              closes
//! ```

use super::Program;
use super::literals::{has_plain_escapes, is_markup, template_of};
use super::parse::Excerpt;
use crate::syntax::host::{Fault, Hole, Lexer, Scope};
use crate::syntax::leading_space;
use crate::syntax::template::blocks::Turn;
use crate::syntax::template::language::Language;
use crate::syntax::template::script::Script;
use oxc_ast::ast::{
    self, CallExpression, Expression, JSXAttributeItem, JSXAttributeValue, JSXChild, JSXElement,
    JSXFragment, JSXOpeningElement, TaggedTemplateExpression, TemplateLiteral,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};
use std::ops::Range;

const RUN: &str = "run";
const FRAGMENT: &str = "fragment";

/// What all the walks over one tree share.
pub struct Tree<'t> {
    program: &'t Program,
    excerpt: Excerpt<'t>,
    /// Where each piece of markup starts in the parsed text, in order.
    starts: Vec<u32>,
}

/// Finds those starts.
#[derive(Default)]
struct Starts {
    found: Vec<u32>,
}

impl<'a> Visit<'a> for Starts {
    fn visit_jsx_element(&mut self, element: &JSXElement<'a>) {
        self.found.push(element.span.start);
        walk::walk_jsx_element(self, element);
    }

    fn visit_jsx_fragment(&mut self, fragment: &JSXFragment<'a>) {
        self.found.push(fragment.span.start);
        walk::walk_jsx_fragment(self, fragment);
    }

    fn visit_tagged_template_expression(&mut self, tagged: &TaggedTemplateExpression<'a>) {
        if is_markup(tagged) {
            self.found.push(tagged.quasi.span.start);
        }
        walk::walk_tagged_template_expression(self, tagged);
    }

    fn visit_call_expression(&mut self, call: &CallExpression<'a>) {
        self.found
            .extend(template_of(call).map(|template| template.span().start));
        walk::walk_call_expression(self, call);
    }
}

impl<'t> Tree<'t> {
    /// `visit` goes through all of the tree.
    fn new(program: &'t Program, excerpt: Excerpt<'t>, visit: impl FnOnce(&mut Starts)) -> Self {
        let mut starts = Starts::default();
        visit(&mut starts);
        starts.found.sort_unstable();
        Self {
            program,
            excerpt,
            starts: starts.found,
        }
    }

    pub fn of_module(program: &'t Program, excerpt: Excerpt<'t>, module: &ast::Program) -> Self {
        Self::new(program, excerpt, |starts| starts.visit_program(module))
    }

    pub fn of_expression(program: &'t Program, excerpt: Excerpt<'t>, parsed: &Expression) -> Self {
        Self::new(program, excerpt, |starts| starts.visit_expression(parsed))
    }

    /// Has `take` give `lexer` some of this tree.
    pub fn walk<'s>(
        &self,
        lexer: &mut dyn Lexer<'s>,
        take: impl FnOnce(&mut Walk<'_, 's>),
    ) -> Result<(), Fault> {
        let mut walk = Walk {
            tree: self,
            lexer,
            is_cut: false,
            template: None,
            fault: None,
        };
        take(&mut walk);
        walk.fault.map_or(Ok(()), Err)
    }

    /// Gives `lexer` the code of a hole as one run, whose markup `visit` finds.
    fn take_hole<'s>(
        &self,
        lexer: &mut dyn Lexer<'s>,
        hole: &Hole,
        visit: impl FnOnce(&mut Walk<'_, 's>),
    ) -> Result<(), Fault> {
        self.walk(lexer, |walk| walk.take_run(hole.range.end, visit))
    }

    fn has_markup(&self, span: Span) -> bool {
        let first = self.starts.partition_point(|&start| start < span.start);
        self.starts
            .get(first)
            .is_some_and(|&start| start < span.end)
    }

    /// The hole for code whose opening brace is `lead` bytes into it.
    fn hole(&self, source: &str, span: Span, lead: usize) -> Hole {
        let range = self.excerpt.range(span);
        let is_found_by_fence = || {
            let code = source[range.clone()].as_bytes();
            Script::JAVASCRIPT.bracket_end(code, lead) == Some(code.len())
        };
        Hole {
            is_for_host: self.has_markup(span) || !is_found_by_fence(),
            range,
        }
    }
}

/// A hole of a start tag.
struct TagHole<'c, 'a> {
    hole: Hole,
    /// The prop that it is in. Type arguments and comments are in none.
    prop: Option<&'c JSXAttributeItem<'a>>,
}

/// A `${…}` of a template literal.
struct Substitution<'c, 'a> {
    span: Span,
    expression: &'c Expression<'a>,
}

pub struct Walk<'w, 's> {
    tree: &'w Tree<'w>,
    lexer: &'w mut dyn Lexer<'s>,
    /// Whether markup has cut the run at hand.
    is_cut: bool,
    /// The `template` of the Angular component that the walk is in.
    template: Option<Span>,
    fault: Option<Fault>,
}

impl<'s> Walk<'_, 's> {
    fn offset(&self, in_text: u32) -> usize {
        self.tree.excerpt.offset(in_text)
    }

    /// Takes all up to `end` as one run, whose markup `visit` finds.
    pub fn take_run(&mut self, end: usize, visit: impl FnOnce(&mut Self)) {
        let was_cut = std::mem::take(&mut self.is_cut);
        let outer = self.lexer.switch_to(self.tree.program.rows.own);
        visit(self);
        if self.is_cut {
            self.take_space_before(end);
            self.lexer.take_code(end, Some(Turn::Close(RUN)));
        } else {
            self.lexer.take_code(end, None);
        }
        self.lexer.switch_to(outer);
        self.is_cut = was_cut;
    }

    /// Takes the white space after markup as text, so that tidying can see it.
    fn take_space_before(&mut self, end: usize) {
        let start = self.lexer.position().min(end);
        let len = leading_space(&self.lexer.source()[start..end]);
        self.lexer.take_text(start + len);
    }

    /// Takes the piece of the run that ends at `end`.
    fn take_piece(&mut self, end: usize) {
        let turn = if self.is_cut {
            self.take_space_before(end);
            Turn::Divide { is_else: false }
        } else {
            Turn::Open(RUN)
        };
        self.is_cut = true;
        self.lexer.take_code(end, Some(turn));
    }

    /// Takes the code before JSX that starts here, and the white space between the two as text.
    fn take_code_before(&mut self, span: Span) {
        let start = self.offset(span.start);
        let code = self.lexer.source()[..start].trim_ascii_end();
        self.take_piece(code.len().max(self.lexer.position()));
        self.lexer.take_text(start);
    }

    pub fn take_children(&mut self, children: &[JSXChild]) {
        for child in children {
            let end = self.offset(child.span().end);
            match child {
                JSXChild::Text(_) => self.lexer.take_text(end),
                JSXChild::Element(element) => self.take_element(element),
                JSXChild::Fragment(fragment) => self.take_fragment(fragment),
                JSXChild::ExpressionContainer(_) | JSXChild::Spread(_) => {
                    self.take_run(end, |walk| walk.visit_jsx_child(child));
                }
            }
        }
    }

    fn take_fragment(&mut self, fragment: &JSXFragment) {
        let opening_end = self.offset(fragment.opening_fragment.span.end);
        self.lexer
            .take_code(opening_end, Some(Turn::Open(FRAGMENT)));
        self.take_children(&fragment.children);
        let end = self.offset(fragment.span.end);
        self.lexer.take_code(end, Some(Turn::Close(FRAGMENT)));
    }

    fn take_element(&mut self, element: &JSXElement) {
        let opening = &element.opening_element;
        self.take_start_tag(opening, self.offset(opening.span.end));
        self.take_children(&element.children);
        let source = self.lexer.source();
        let Some(closing) = &element.closing_element else {
            let tag = self.tree.excerpt.range(opening.span);
            return self.check_spelling(tag.clone(), source[tag].ends_with("/>"));
        };
        let tag = self.tree.excerpt.range(closing.span);
        let name = self.tree.excerpt.range(closing.name.span());
        let is_plain =
            name.start == tag.start + "</".len() && source[name.end..tag.end].trim_ascii() == ">";
        self.check_spelling(tag.clone(), is_plain);
        self.lexer.take_whole_tag(tag.end, &[], &mut |_, _| {});
    }

    /// JSX allows `< a / >`, which nobody writes, and which HTML's rules would misread.
    fn check_spelling(&mut self, tag: Range<usize>, is_plain: bool) {
        if !is_plain {
            let message =
                "awb cannot read a tag with space or a comment in its name or its brackets";
            self.fault.get_or_insert(Fault::new(tag, message));
        }
    }

    /// Takes a start tag that ends at `end`.
    pub fn take_start_tag(&mut self, opening: &JSXOpeningElement, end: usize) {
        let source = self.lexer.source();
        let start = self.offset(opening.span.start);
        let name = self.tree.excerpt.range(opening.name.span());
        let has_space = source[name.clone()].contains(|c: char| c.is_whitespace() || c == '/');
        self.check_spelling(start..end, name.start == start + "<".len() && !has_space);

        let found = self.holes_of_tag(opening, name.end..end);
        let props: Vec<_> = found.iter().map(|own| own.prop).collect();
        let holes: Vec<_> = found.into_iter().map(|own| own.hole).collect();
        let tree = self.tree;
        let fault = &mut self.fault;
        self.lexer.take_whole_tag(end, &holes, &mut |lexer, index| {
            let taken = tree.take_hole(lexer, &holes[index], |walk| {
                if let Some(prop) = props[index] {
                    walk.visit_jsx_attribute_item(prop);
                }
            });
            *fault = fault.take().or(taken.err());
        });
    }

    /// The holes in `rest`, which is all of a start tag after its name. What is in no prop and is not
    /// white space is type arguments or comments.
    fn holes_of_tag<'c, 'a>(
        &mut self,
        opening: &'c JSXOpeningElement<'a>,
        rest: Range<usize>,
    ) -> Vec<TagHole<'c, 'a>> {
        let source = self.lexer.source();
        let mut holes = Vec::new();
        let mut at = rest.start;
        for prop in &opening.attributes {
            let range = self.tree.excerpt.range(prop.span());
            holes.extend(hole_between_props(source, at..range.start));
            at = range.end;
            let code = match prop {
                JSXAttributeItem::SpreadAttribute(spread) => spread.span,
                JSXAttributeItem::Attribute(attribute) => {
                    let Some(value) = &attribute.value else {
                        continue;
                    };
                    let sign =
                        self.offset(attribute.name.span().end)..self.offset(value.span().start);
                    self.check_spelling(range, source[sign].trim_ascii() == "=");
                    if matches!(value, JSXAttributeValue::StringLiteral(_)) {
                        continue;
                    }
                    value.span()
                }
            };
            holes.push(TagHole {
                hole: self.tree.hole(source, code, 0),
                prop: Some(prop),
            });
        }
        let tail = &source[at..rest.end - ">".len()];
        let is_comment = tail.ends_with("*/");
        let tail = match tail.strip_suffix('/') {
            Some(before_slash) if !is_comment => before_slash,
            _ => tail,
        };
        holes.extend(hole_between_props(source, at..at + tail.len()));
        holes
    }

    /// Takes a string whose text is markup by the row `language`. `code` is that of its `${…}`.
    fn take_literal(&mut self, span: Span, language: &'static Language, code: &[Substitution]) {
        let source = self.lexer.source();
        let tree = self.tree;
        let range = tree.excerpt.range(span);
        let holes: Vec<_> = code
            .iter()
            .map(|own| tree.hole(source, own.span, "$".len()))
            .collect();
        let content = range.start + 1..range.end - 1;
        let starts = [content.start]
            .into_iter()
            .chain(holes.iter().map(|hole| hole.range.end));
        let ends = holes
            .iter()
            .map(|hole| hole.range.start)
            .chain([content.end]);
        let texts: Vec<_> = starts.zip(ends).map(|(start, end)| start..end).collect();
        if !has_plain_escapes(source, &texts) {
            self.lexer
                .note_unread(range, "an escape of its string is a part of a tag");
            return;
        }

        self.take_piece(content.start);
        let outer = self.lexer.switch_to(language);
        self.lexer.enter(Scope::APART);
        if language.has_holes() {
            let fault = &mut self.fault;
            self.lexer
                .take_markup_around(content.end, &holes, &mut |lexer, index| {
                    let taken = tree.take_hole(lexer, &holes[index], |walk| {
                        walk.visit_expression(code[index].expression);
                    });
                    *fault = fault.take().or(taken.err());
                });
        } else {
            self.lexer.take_markup(content.end);
        }
        self.lexer.leave();
        self.lexer.switch_to(outer);
        // The quote stands alone, so that the next piece does not seem to start a string.
        self.lexer.take_code(range.end, None);
    }

    fn take_template(&mut self, template: &Expression) {
        let range = self.tree.excerpt.range(template.span());
        let spelled = &self.lexer.source()[range.clone()];
        let is_one_string = match template {
            Expression::StringLiteral(_) => true,
            Expression::TemplateLiteral(literal) => literal.expressions.is_empty(),
            _ => false,
        };
        let mut rows = self.tree.program.rows.angular.into_iter();
        match rows.find(|row| row.enclosure == spelled.bytes().next()) {
            Some(row) if is_one_string => self.take_literal(template.span(), row, &[]),
            _ if spelled.contains('<') => self
                .lexer
                .note_unread(range, "code puts this template together"),
            _ => {}
        }
    }
}

/// A line comment keeps its line end, so that nothing can be written into it.
fn hole_between_props<'c, 'a>(source: &str, between: Range<usize>) -> Option<TagHole<'c, 'a>> {
    let text = &source[between.clone()];
    let code = text.trim_ascii();
    if code.is_empty() {
        return None;
    }
    let start = between.start + leading_space(text);
    let mut end = start + code.len();
    if code.contains("//") {
        end += source[end..between.end].find('\n').map_or(0, |at| at + 1);
    }
    let hole = Hole {
        range: start..end,
        is_for_host: true,
    };
    Some(TagHole { hole, prop: None })
}

impl<'a> Visit<'a> for Walk<'_, '_> {
    fn visit_expression(&mut self, expression: &Expression<'a>) {
        if self.template == Some(expression.span()) {
            self.take_template(expression);
        } else if self.tree.has_markup(expression.span()) {
            walk::walk_expression(self, expression);
        }
    }

    fn visit_jsx_element(&mut self, element: &JSXElement<'a>) {
        self.take_code_before(element.span);
        self.take_element(element);
    }

    fn visit_jsx_fragment(&mut self, fragment: &JSXFragment<'a>) {
        self.take_code_before(fragment.span);
        self.take_fragment(fragment);
    }

    fn visit_call_expression(&mut self, call: &CallExpression<'a>) {
        self.template = template_of(call).map(GetSpan::span).or(self.template);
        walk::walk_call_expression(self, call);
    }

    fn visit_tagged_template_expression(&mut self, tagged: &TaggedTemplateExpression<'a>) {
        if !is_markup(tagged) {
            return walk::walk_tagged_template_expression(self, tagged);
        }
        self.visit_expression(&tagged.tag);
        let literal = &tagged.quasi;
        let between = literal
            .quasis
            .windows(2)
            .map(|texts| Span::new(texts[0].span.end, texts[1].span.start));
        let code: Vec<_> = between
            .zip(&literal.expressions)
            .map(|(span, expression)| Substitution { span, expression })
            .collect();
        self.take_literal(literal.span, self.tree.program.rows.tagged, &code);
    }

    /// A piece must not start inside a string, so one that markup has cut ends its piece.
    fn visit_template_literal(&mut self, literal: &TemplateLiteral<'a>) {
        let position = self.lexer.position();
        walk::walk_template_literal(self, literal);
        if self.lexer.position() > position {
            self.take_piece(self.offset(literal.span.end));
        }
    }
}
