//! The crate's build script. It compiles the modules in `js/` to QuickJS's bytecode, since to parse
//! them would take most of the time of a short run.

#[cfg(not(feature = "js"))]
fn main() {
    println!("cargo::rerun-if-changed=src/script/build.rs");
}

#[cfg(feature = "js")]
fn main() -> bytecode::Result {
    println!("cargo::rerun-if-changed={}", bytecode::FOLDER);
    bytecode::write_table()
}

#[cfg(feature = "js")]
mod bytecode {
    use rquickjs::loader::{ImportAttributes, Loader, Resolver};
    use rquickjs::module::WriteOptions;
    use rquickjs::{CatchResultExt, Context, Ctx, Module, Runtime};
    use std::fmt::Write;
    use std::path::Path;

    pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

    pub const FOLDER: &str = "src/script/js";

    /// Writes each module's bytecode, and the table of those that `own_modules.rs` includes.
    pub fn write_table() -> Result {
        let out = std::env::var("OUT_DIR")?;
        let mut table = String::from("&[");
        for (index, name) in modules_in("")?.iter().enumerate() {
            let file = Path::new(&out).join(format!("{index}.bytecode"));
            std::fs::write(&file, compile(name)?)?;
            writeln!(table, "({name:?}, include_bytes!({file:?})),")?;
        }
        table.push(']');
        Ok(std::fs::write(Path::new(&out).join("modules.rs"), table)?)
    }

    /// The names of the modules whose names start with `prefix`, which is a folder and a slash.
    fn modules_in(prefix: &str) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for entry in Path::new(FOLDER).join(prefix).read_dir()? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().display());
            if entry.file_type()?.is_dir() {
                names.extend(modules_in(&format!("{name}/"))?);
            } else if name.ends_with(".js") {
                names.push(name);
            }
        }
        names.sort();
        Ok(names)
    }

    fn compile(name: &str) -> Result<Vec<u8>> {
        let source = std::fs::read(Path::new(FOLDER).join(name))?;
        let runtime = Runtime::new()?;
        runtime.set_loader(EmptyImports, EmptyImports);
        Context::full(&runtime)?.with(|ctx| {
            let options = WriteOptions {
                strip_source: true,
                strip_debug: true,
                ..WriteOptions::default()
            };
            let bytecode = Module::declare(ctx.clone(), format!("awb:{name}"), source)
                .and_then(|module| module.write(options));
            Ok(bytecode.catch(&ctx).map_err(|error| error.to_string())?)
        })
    }

    /// QuickJS loads a module's imports when it compiles it, but keeps only their names.
    struct EmptyImports;

    impl Resolver for EmptyImports {
        fn resolve<'js>(
            &mut self,
            _: &Ctx<'js>,
            _: &str,
            name: &str,
            _: Option<ImportAttributes<'js>>,
        ) -> rquickjs::Result<String> {
            Ok(name.to_owned())
        }
    }

    impl Loader for EmptyImports {
        fn load<'js>(
            &mut self,
            ctx: &Ctx<'js>,
            name: &str,
            _: Option<ImportAttributes<'js>>,
        ) -> rquickjs::Result<Module<'js>> {
            Module::declare(ctx.clone(), name, "")
        }
    }
}
