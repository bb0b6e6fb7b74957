//! Compiling and running the modules that a script imports.
//!
//! A file is CommonJS if it compiles as a function's body, and otherwise an ES module. So its
//! ending does not matter.

use super::resolve::{self, Manner};
use super::sources::{self, Source};
use super::text::Text;
use super::{event_loop, import_order, own_modules};
use crate::files::has_extension;
use crate::handler::data::json_string;
use rquickjs::context::EvalOptions;
use rquickjs::loader::{ImportAttributes, Loader};
use rquickjs::module::Evaluated;
use rquickjs::promise::PromiseState;
use rquickjs::{Ctx, Exception, Function, IntoJs, Module, Object, Promise, Result, Value};
use std::path::Path;
use std::rc::Rc;

fn find(ctx: &Ctx, base: &str, name: &str, manner: Manner) -> Result<String> {
    resolve::resolve(base, name, manner).map_err(|fault| {
        Exception::throw_message(ctx, &format!("cannot import `{name}` in {base}: {fault}"))
    })
}

fn source_of(ctx: &Ctx, path: &str) -> Result<Rc<Source>> {
    let source =
        sources::import(path).map_err(|error| Exception::throw_message(ctx, error.message()))?;
    if sources::is_typescript(Path::new(path)) && source.translation.get().is_none() {
        translate(ctx, path, &source)?;
    }
    Ok(source)
}

#[cfg(feature = "typescript")]
fn translate(ctx: &Ctx, path: &str, source: &Source) -> Result<()> {
    let fault = match super::typescript::translate(&source.written) {
        Ok(translation) => {
            source.translation.get_or_init(|| translation);
            return Ok(());
        }
        Err(fault) => fault,
    };
    let before = source.written.get(..fault.range.start).unwrap_or_default();
    let line = before.split('\n').count();
    let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
    let message = format!("this is not valid TypeScript: {}", fault.message);
    let error = Exception::from_message(ctx.clone(), &message)?;
    error.set("stack", format!("    at {path}:{line}:{column}\n"))?;
    Err(error.throw())
}

#[cfg(not(feature = "typescript"))]
fn translate(ctx: &Ctx, path: &str, _: &Source) -> Result<()> {
    let message = format!("cannot import {path}: that needs the feature `typescript`");
    Err(Exception::throw_message(ctx, &message))
}

/// A function for CommonJS, the text of JSON, or `undefined` for an ES module.
fn compile_common<'js>(ctx: Ctx<'js>, path: Text) -> Result<Value<'js>> {
    const LEAD: &str = "(function (exports, require, module, __filename, __dirname) {";
    let source = source_of(&ctx, &path)?;
    if has_extension(Path::new(&*path), &["json"]) {
        return source.code().into_js(&ctx);
    }
    let mut options = EvalOptions::default();
    options.strict = false;
    options.filename = Some(path.0);
    let wrapped = format!("{LEAD}{}\n}})", source.code());
    let Ok(function) = ctx.eval_with_options::<Function, _>(wrapped, options) else {
        ctx.catch();
        return Ok(Value::new_undefined(ctx));
    };
    source.lead.set(LEAD.len());
    for waiting in import_order::take_waiting() {
        let (_, promise) = start(&ctx, &waiting)?;
        // One that awaits at its top level goes on later, as it does in Node.js.
        promise.result::<()>().transpose()?;
    }
    Ok(function.into_value())
}

/// Runs an ES module as far as it goes without waiting, unless it has run. The module that comes back
/// has that one's exports as its default.
fn start<'js>(ctx: &Ctx<'js>, name: &str) -> Result<(Module<'js, Evaluated>, Promise<'js>)> {
    let importer = format!(
        "import * as all from {}; export default all;",
        json_string(name)
    );
    let declare = || Module::declare(ctx.clone(), "awb:importer", importer);
    let module = import_order::holding_up(None, declare)?;
    import_order::holding_up(Some(name), || module.eval())
}

/// The exports of an ES module, once it has run to its end.
fn import_now<'js>(ctx: Ctx<'js>, name: Text) -> Result<Value<'js>> {
    let (importer, promise) = start(&ctx, &name)?;
    if promise.state() == PromiseState::Pending {
        event_loop::run_to_rest(&ctx)?;
    }
    promise.finish::<()>()?;
    importer.get("default")
}

pub struct Imports;

impl rquickjs::loader::Resolver for Imports {
    fn resolve<'js>(
        &mut self,
        ctx: &Ctx<'js>,
        base: &str,
        name: &str,
        _: Option<ImportAttributes<'js>>,
    ) -> Result<String> {
        let path = if !base.starts_with(own_modules::PREFIX) {
            find(ctx, base, name, Manner::Import)?
        } else if name.starts_with('.') {
            own_modules::resolve(base, name)
        } else {
            name.to_owned()
        };
        import_order::note_import(&path).map_err(|fault| {
            Exception::throw_message(ctx, &format!("cannot import {path}: {fault}"))
        })?;
        Ok(path)
    }
}

impl Loader for Imports {
    fn load<'js>(
        &mut self,
        ctx: &Ctx<'js>,
        path: &str,
        _: Option<ImportAttributes<'js>>,
    ) -> Result<Module<'js>> {
        if path.starts_with(own_modules::PREFIX) {
            return own_modules::declare(ctx, path);
        }
        let stand_in: Option<String> = own_modules::entry(ctx, "standInFor")?.call((path,))?;
        if let Some(source) = stand_in {
            return Module::declare(ctx.clone(), "awb:stand-in", source);
        }
        let source = source_of(ctx, path)?;
        let declare = || Module::declare(ctx.clone(), path, source.code());
        let module = import_order::while_loading(path, declare)?;
        let folder = Path::new(path).parent();
        let meta = module.meta()?;
        meta.set("url", url::Url::from_file_path(path).ok().map(String::from))?;
        meta.set("filename", path)?;
        meta.set("dirname", folder.map(|folder| folder.display().to_string()))?;
        Ok(module)
    }
}

pub fn install(host: &Object) -> Result<()> {
    let ctx = || host.ctx().clone();
    let find_required =
        |ctx: Ctx, base: Text, name: Text| find(&ctx, &base, &name, Manner::Require);
    host.set("resolve", Function::new(ctx(), find_required)?)?;
    host.set("compileCommon", Function::new(ctx(), compile_common)?)?;
    host.set("importNow", Function::new(ctx(), import_now)?)
}
