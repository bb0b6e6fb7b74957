//! Filling a whole Jinja template.

use super::compile::{Program, stack_for_template};
use super::context::Context;
use super::engine::ENGINE;
use super::fault::{invalid, too_large};
use super::mirror::Mirror;
use super::values::text_of;
use crate::syntax::stack::{self, Failure};
use minijinja::{AutoEscape, Environment, Error, Value, machinery};
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy)]
pub struct Rendering {
    /// For each value that is not marked `safe`.
    pub escape: Option<fn(&str) -> String>,
    /// The most bytes that may be written, in the result and in macros together.
    pub max_size: usize,
}

pub fn render(
    source: &str,
    rendering: Rendering,
    mirror: &Mirror,
    lookup: impl Fn(&str) -> Option<Value> + Send,
) -> Result<String, Error> {
    let work = || {
        let program = Program::of_template(source, rendering.max_size)?;
        let mode = match rendering.escape {
            Some(_) => AutoEscape::Html,
            None => AutoEscape::None,
        };
        let mut text = String::new();
        machinery::eval(
            &engine_for(rendering),
            &program.instructions,
            Context::value(&program, mirror, lookup),
            &program.blocks,
            &mut machinery::make_string_output(&mut text),
            mode,
        )?;
        Ok(text)
    };
    stack::with_room(stack_for_template(source)?, work).map_err(|failure| match failure {
        Failure::NoMemory => invalid("the template is too large for awb to parse".into()),
        Failure::Panicked => invalid("minijinja failed on this template".into()),
    })?
}

fn engine_for(rendering: Rendering) -> Environment<'static> {
    let mut engine = ENGINE.clone();
    let written = AtomicUsize::new(0);
    engine.set_formatter(move |out, state, value| {
        // This fails unless the value is undefined on purpose, as `'new' if fresh` is.
        if value.is_undefined() {
            state.apply_filter("string", std::slice::from_ref(value))?;
        }
        let mut text = text_of(value)?;
        if let Some(escape) = rendering.escape
            && !value.is_safe()
        {
            text = escape(&text).into();
        }
        let before = written.fetch_add(text.len(), Ordering::Relaxed);
        if before.saturating_add(text.len()) > rendering.max_size {
            return Err(too_large(rendering.max_size));
        }
        Ok(out.write_str(&text)?)
    });
    engine
}
