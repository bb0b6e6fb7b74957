//! The modules in `js/`, which `build.rs` has compiled. `js/dom/node.js` is named `awb:dom/node.js`.

use rquickjs::{Ctx, Exception, Function, Module, Object, Result};

pub const PREFIX: &str = "awb:";

/// The global that holds the exports of `js/main.js`.
pub const ENTRIES: &str = "__awb";

const MODULES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The name that one of these modules means by a relative `specifier`.
pub fn resolve(base: &str, specifier: &str) -> String {
    let mut parts: Vec<_> = base.trim_start_matches(PREFIX).split('/').collect();
    parts.pop();
    for part in specifier.split('/') {
        match part {
            "." => {}
            ".." => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    format!("{PREFIX}{}", parts.join("/"))
}

#[allow(unsafe_code)]
pub fn declare<'js>(ctx: &Ctx<'js>, name: &str) -> Result<Module<'js>> {
    let wanted = name.trim_start_matches(PREFIX);
    let Some((_, bytecode)) = MODULES.iter().find(|(known, _)| *known == wanted) else {
        return Err(Exception::throw_message(
            ctx,
            &format!("there is no {name}"),
        ));
    };
    // SAFETY: the same version of QuickJS has written these bytes from a module, in `build.rs`. They
    // are static, so they outlive the engine.
    unsafe { Module::load(ctx.clone(), bytecode) }
}

/// One of the functions that `js/main.js` exports.
pub fn entry<'js>(ctx: &Ctx<'js>, name: &str) -> Result<Function<'js>> {
    ctx.globals().get::<_, Object>(ENTRIES)?.get(name)
}
