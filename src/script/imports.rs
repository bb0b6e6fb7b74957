//! Finding and compiling modules. They are the only files that a script can read.
//!
//! A file is CommonJS if it compiles as a function's body, and otherwise an ES module. So its
//! ending does not matter.

use crate::files::{has_extension, journal, read_limited};
use oxc_resolver::{ResolveOptions, Resolver};
use rquickjs::context::EvalOptions;
use rquickjs::loader::{ImportAttributes, Loader};
use rquickjs::{Ctx, Exception, Function, IntoJs, Module, Object, Result, Value};
use std::path::Path;
use std::sync::LazyLock;

pub const EXTENSIONS: [&str; 3] = ["js", "mjs", "cjs"];

/// Where `js/main.js` keeps what the host calls.
pub const ENTRIES: &str = "__awb";

/// The files of `js/`. Each is the body of a function that gets `host` and `load`.
macro_rules! own_modules {
    ($($name:literal)*) => { [$(($name, include_str!(concat!("js/", $name, ".js")))),*] };
}
const OWN: [(&str, &str); 10] =
    own_modules!("awb" "console" "lists" "main" "path" "rest" "style" "thru" "tree" "url");

fn evaluate<'js>(
    ctx: &Ctx<'js>,
    name: &str,
    source: String,
    is_strict: bool,
) -> Result<Function<'js>> {
    let mut options = EvalOptions::default();
    options.strict = is_strict;
    options.filename = Some(name.to_owned());
    ctx.eval_with_options(source, options)
}

pub fn compile_own<'js>(ctx: Ctx<'js>, name: String) -> Result<Function<'js>> {
    let source = OWN
        .iter()
        .find(|(known, _)| *known == name)
        .map_or("", |(_, source)| source);
    evaluate(
        &ctx,
        &format!("awb:{name}"),
        format!("(function (host, load) {{{source}\n}})"),
        true,
    )
}

fn resolver(condition: &str) -> Resolver {
    Resolver::new(ResolveOptions {
        condition_names: vec![condition.into()],
        extensions: [".js", ".mjs", ".cjs", ".json"].map(Into::into).into(),
        builtin_modules: true,
        ..ResolveOptions::default()
    })
}

fn resolve(ctx: &Ctx, base: &str, name: &str, resolver: &LazyLock<Resolver>) -> Result<String> {
    let own = name
        .strip_prefix("node:")
        .unwrap_or(name)
        .trim_end_matches("/posix");
    if name == "awb" || own == "path" || own == "url" {
        return Ok(format!("awb:{own}"));
    }
    // As a URL, a path loses each `..` whether or not its folder is there yet.
    let url = url::Url::from_file_path(name).ok().map(String::from);
    let file = url::Url::parse(url.as_deref().unwrap_or(name))
        .ok()
        .filter(|url| url.scheme() == "file")
        .and_then(|url| url.to_file_path().ok());
    let file = file.unwrap_or_else(|| name.into());
    let folder = Path::new(base).parent().unwrap_or(Path::new("/"));
    journal::note(&folder.join(&file));
    if file.is_absolute()
        && let Ok(real) = file.canonicalize()
        && real.is_file()
    {
        return Ok(real.to_string_lossy().into());
    }
    let fault = match resolver.resolve(folder, &file.to_string_lossy()) {
        Ok(found) => return Ok(found.path().to_string_lossy().into()),
        Err(oxc_resolver::ResolveError::Builtin { .. }) => {
            "scripts get no files, network or processes, so of Node.js's modules only path and url are here"
                .into()
        }
        Err(error) => error.to_string(),
    };
    Err(Exception::throw_message(
        ctx,
        &format!("cannot import `{name}` in {base}: {fault}"),
    ))
}

fn source_of(ctx: &Ctx, path: &str) -> Result<String> {
    let file = Path::new(path);
    if !has_extension(file, &EXTENSIONS) && !has_extension(file, &["json"]) {
        return Err(Exception::throw_message(
            ctx,
            &format!("cannot import {path}: a module is JavaScript or JSON"),
        ));
    }
    let source = read_limited(file, &crate::ReadOptions::new()).and_then(|bytes| {
        crate::read::encoding::decode::plain_text(&bytes, drop).map(String::from)
    });
    let source = source
        .map_err(|error| Exception::throw_message(ctx, &format!("cannot read {path}: {error}")))?;
    Ok(source
        .strip_prefix("#!")
        .map(|rest| format!("//{rest}"))
        .unwrap_or(source))
}

/// A function for CommonJS, the text of JSON, or `undefined` for an ES module.
fn compile_common<'js>(ctx: Ctx<'js>, path: String) -> Result<Value<'js>> {
    let source = source_of(&ctx, &path)?;
    if has_extension(Path::new(&path), &["json"]) {
        return source.into_js(&ctx);
    }
    let wrapped =
        format!("(function (exports, require, module, __filename, __dirname) {{{source}\n}})");
    Ok(evaluate(&ctx, &path, wrapped, false)
        .map(Function::into_value)
        .unwrap_or_else(|_| {
            ctx.catch();
            Value::new_undefined(ctx.clone())
        }))
}

fn import_now<'js>(ctx: Ctx<'js>, path: String) -> Result<Value<'js>> {
    Module::import(&ctx, path)?.finish()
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
        static RESOLVER: LazyLock<Resolver> = LazyLock::new(|| resolver("import"));
        resolve(ctx, base, name, &RESOLVER)
    }
}

impl Loader for Imports {
    fn load<'js>(
        &mut self,
        ctx: &Ctx<'js>,
        path: &str,
        _: Option<ImportAttributes<'js>>,
    ) -> Result<Module<'js>> {
        let stand_in: Function = ctx
            .globals()
            .get::<_, Object>(ENTRIES)?
            .get("moduleSource")?;
        if let Some(source) = stand_in.call::<_, Option<String>>((path,))? {
            return Module::declare(ctx.clone(), format!("awb:import {path}"), source);
        }
        let module = Module::declare(ctx.clone(), path, source_of(ctx, path)?)?;
        let meta = module.meta()?;
        meta.set("url", url::Url::from_file_path(path).ok().map(String::from))?;
        meta.set("filename", path)?;
        meta.set(
            "dirname",
            Path::new(path)
                .parent()
                .map(|folder| folder.display().to_string()),
        )?;
        Ok(module)
    }
}

pub fn install(host: &Object) -> Result<()> {
    static RESOLVER: LazyLock<Resolver> = LazyLock::new(|| resolver("require"));
    let ctx = || host.ctx().clone();
    host.set(
        "resolve",
        Function::new(ctx(), |ctx: Ctx, base: String, name: String| {
            resolve(&ctx, &base, &name, &RESOLVER)
        })?,
    )?;
    host.set("compileCommon", Function::new(ctx(), compile_common)?)?;
    host.set("importNow", Function::new(ctx(), import_now)?)
}
