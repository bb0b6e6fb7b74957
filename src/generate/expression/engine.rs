//! Compiling and evaluating.

use super::cells;
use super::mirror::{MOST_VALUES, invalid};
use super::{lists, operators, texts};

use minijinja::value::ValueKind;
use minijinja::{Environment, Error, UndefinedBehavior, Value};
use std::sync::LazyLock;

/// About one unit for each step and each item that a filter looks at.
const FUEL: u64 = 50_000_000;
const UNPAIRED: &str = "its brackets do not pair up, or it is too deep or too long";

static ENGINE: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let mut engine = Environment::new();
    engine.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    engine.set_fuel(Some(FUEL));
    engine.set_debug(false);
    minijinja_contrib::add_to_environment(&mut engine);
    cells::add_to(&mut engine);
    lists::add_to(&mut engine);
    texts::add_to(&mut engine);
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

pub struct Expression {
    pub source: String,
    /// The names that it takes from the data.
    pub names: Vec<String>,
    compiled: minijinja::Expression<'static, 'static>,
}

impl Expression {
    pub fn compile(source: &str) -> Result<Self, Error> {
        let rewritten = operators::expression(source).ok_or_else(|| invalid(UNPAIRED.into()))?;
        // The original is compiled only for its syntax errors, which are clearer than the
        // rewrite's.
        ENGINE.compile_expression_owned(source.to_owned())?;
        let compiled = ENGINE.compile_expression_owned(rewritten)?;
        Ok(Self {
            source: source.to_owned(),
            names: operators::names(source),
            compiled,
        })
    }

    /// The dotted paths that it reads, in the order written.
    pub fn paths(&self) -> Vec<String> {
        let is_builtin = |path: &String| ENGINE.globals().any(|(name, _)| name == path);
        let mut paths: Vec<_> = self
            .compiled
            .undeclared_variables(true)
            .into_iter()
            .filter(|path| !is_builtin(path))
            .collect();
        paths.sort_by_key(|path| self.source.find(path));
        paths
    }

    /// A lazy result is made a list, so that it has a length and can be read again.
    pub fn evaluate(&self, names: Vec<(&str, Value)>) -> Result<Value, Error> {
        let result = self.compiled.eval(Value::from_pairs(names))?;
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

/// Fills a whole Jinja template. `escape` is for each value that is not marked `safe`.
#[cfg(feature = "cli")]
pub fn render(
    source: &str,
    escape: Option<fn(&str) -> String>,
    lookup: impl Fn(&str) -> Option<Value>,
) -> Result<String, Error> {
    let mut engine = ENGINE.clone();
    engine.set_syntax(
        minijinja::syntax::SyntaxConfig::builder()
            .keep_trailing_newline(true)
            .build()?,
    );
    let mode = move || {
        if escape.is_some() {
            minijinja::AutoEscape::Html
        } else {
            minijinja::AutoEscape::None
        }
    };
    engine.set_auto_escape_callback(move |_| mode());
    engine.set_formatter(move |out, state, value| {
        // As in `evaluate`, this fails unless the value is undefined on purpose.
        if value.is_undefined() {
            state.apply_filter("string", std::slice::from_ref(value))?;
        }
        let text = super::mirror::text_of(value)?;
        match escape {
            Some(escape) if !value.is_safe() => out.write_str(&escape(&text))?,
            _ => out.write_str(&text)?,
        }
        Ok(())
    });
    let rewritten = operators::template(source).ok_or_else(|| invalid(UNPAIRED.into()))?;
    // The original is compiled only for its syntax errors.
    engine.template_from_str(source)?;
    // Any word of the source may be a variable, so each is looked up.
    let names: std::collections::HashSet<&str> = source
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .collect();
    engine.render_str(
        &rewritten,
        Value::from_pairs(
            names
                .into_iter()
                .filter_map(|name| Some((name, lookup(name)?))),
        ),
    )
}
