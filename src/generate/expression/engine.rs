//! The engine, and an expression that is compiled for it.

use super::compile::{Program, add_hooks_to};
use super::context::Context;
use super::fault::invalid;
use super::mirror::Mirror;
use super::values::MOST_VALUES;
use super::{comparison, filters};

use minijinja::machinery;
use minijinja::value::ValueKind;
use minijinja::{AutoEscape, Environment, Error, UndefinedBehavior, Value};
use std::sync::LazyLock;

/// About one unit for each step and each item that a filter looks at.
const FUEL: u64 = 50_000_000;

pub static ENGINE: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let mut engine = Environment::new();
    engine.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    engine.set_fuel(Some(FUEL));
    engine.set_debug(false);
    minijinja_contrib::add_to_environment(&mut engine);
    add_hooks_to(&mut engine);
    comparison::add_tests_to(&mut engine);
    filters::add_to(&mut engine);
    engine
});

/// Whether this was surely meant as an expression, and not as a key such as `Price (USD)` or
/// `is-new`.
pub fn has_operator(source: &str) -> bool {
    let is_spaced = |sign: &&str| source.contains(&format!(" {sign} "));
    source.contains(['<', '>', '=', '|', '~', '"', '*'])
        || source.starts_with(['\'', '[', '('])
        || source.starts_with("not ")
        || source.contains("&&")
        || [
            "+", "-", "/", "//", "%", "and", "or", "not", "in", "is", "if",
        ]
        .iter()
        .any(is_spaced)
}

self_cell::self_cell!(
    pub struct Expression {
        owner: String,
        #[covariant]
        dependent: Program,
    }
);

impl Expression {
    pub fn compile(source: &str) -> Result<Self, Error> {
        Self::try_new(source.to_owned(), |source| Program::of_expression(source))
    }

    pub fn source(&self) -> &str {
        self.borrow_owner()
    }

    /// The names that it may take from the data.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.borrow_dependent().names.iter().map(|name| &**name)
    }

    /// The dotted paths that it reads, in the order written.
    pub fn paths(&self) -> Vec<String> {
        let Ok(as_written) = ENGINE.compile_expression(self.source()) else {
            return Vec::new();
        };
        let is_builtin = |path: &String| ENGINE.globals().any(|(name, _)| name == path);
        let mut paths: Vec<_> = as_written
            .undeclared_variables(true)
            .into_iter()
            .filter(|path| !is_builtin(path))
            .collect();
        paths.sort_by_key(|path| self.source().find(path));
        paths
    }

    /// A lazy result is made a list, so that it has a length and can be read again.
    pub fn evaluate(
        &self,
        mirror: &Mirror,
        lookup: impl Fn(&str) -> Option<Value>,
    ) -> Result<Value, Error> {
        let program = self.borrow_dependent();
        let mut unused = String::new();
        let (result, _) = machinery::eval(
            &ENGINE,
            &program.instructions,
            Context::value(program, mirror, lookup),
            &program.blocks,
            &mut machinery::make_string_output(&mut unused),
            AutoEscape::None,
        )?;
        let result = result.unwrap_or_default();
        match result.kind() {
            // `'new' if fresh` is undefined on purpose, and becomes null. The `string` filter
            // accepts only that kind of undefined, and fails for a value that is missing.
            ValueKind::Undefined => ENGINE
                .empty_state()
                .apply_filter("string", &[result])
                .map(|_| ().into()),
            ValueKind::Iterable => {
                let items = result
                    .try_iter()?
                    .checked()
                    .take(MOST_VALUES + 1)
                    .collect::<Result<Vec<_>, _>>()?;
                if items.len() > MOST_VALUES {
                    Err(invalid("the list is too long".into()))
                } else {
                    Ok(items.into())
                }
            }
            _ => Ok(result),
        }
    }
}
