//! A row for each template language. The row of a host also names its `HostLanguage`.

mod attributes;
mod braces;
mod components;
mod freemarker;
mod php;
mod plain;
#[cfg(feature = "jsx")]
mod programs;
#[cfg(feature = "markdown")]
mod prose;
mod scriptlets;
mod smarty;
mod velocity;

pub use braces::JINJA;
pub use php::PHP;
pub use plain::{HTML, SCRIPTED_HTML, XHTML, XML};
pub use scriptlets::ERB;

use super::language::{End, Fence, Keywords, Language, Role};
use super::places::Places;
use attributes::THYMELEAF;
use braces::{GO, HANDLEBARS, LIQUID};
use components::{ANGULAR, ASTRO, RAZOR, SVELTE, VUE};
use freemarker::FREEMARKER;
use php::BLADE;
use plain::MJML;
use scriptlets::{ASP, HEEX, JSP};
use smarty::SMARTY;
use velocity::VELOCITY;

/// The first whose ending fits a file's name counts, so Blade comes before PHP. So does the first
/// whose marks a page has, so Vue comes before Angular, since both write `#name`.
pub static TEMPLATES: [&Language; 20] = [
    &BLADE,
    &PHP,
    &LIQUID,
    &JINJA,
    &HANDLEBARS,
    &GO,
    &JSP,
    &ASP,
    &ERB,
    &RAZOR,
    &THYMELEAF,
    &VUE,
    &SVELTE,
    &ASTRO,
    &ANGULAR,
    &MJML,
    &SMARTY,
    &FREEMARKER,
    &VELOCITY,
    &HEEX,
];

/// The languages whose files are more than markup. Only a file's name or the user chooses one. The
/// first whose ending fits counts.
pub static WITH_OWN_GRAMMAR: &[&Language] = &[
    #[cfg(feature = "jsx")]
    &programs::JSX,
    #[cfg(feature = "jsx")]
    &programs::TSX,
    #[cfg(feature = "jsx")]
    &programs::DECLARATIONS,
    #[cfg(feature = "jsx")]
    &programs::TYPESCRIPT,
    #[cfg(feature = "markdown")]
    &prose::MARKDOWN,
    #[cfg(all(feature = "jsx", feature = "markdown"))]
    &prose::MDX,
];

const fn anywhere(open: &'static str, end: End, role: Role) -> Fence {
    Fence {
        open,
        end,
        role,
        places: Places::ANYWHERE,
    }
}

const fn only(places: Places, open: &'static str, end: End, role: Role) -> Fence {
    Fence {
        open,
        end,
        role,
        places,
    }
}

const BRACES_ALONE: Keywords = Keywords::new(&[], &[]);
