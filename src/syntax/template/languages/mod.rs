//! A row for each template language. The row of a host also names its `HostLanguage`.

mod attributes;
mod braces;
mod components;
mod php;
mod plain;
mod scriptlets;

pub use braces::JINJA;
pub use php::PHP;
pub use plain::{HTML, SCRIPTED_HTML, XHTML, XML};
pub use scriptlets::ERB;

use super::language::{End, Fence, Keywords, Language, Role};
use super::places::Places;
use attributes::THYMELEAF;
use braces::{GO, HANDLEBARS, LIQUID};
use components::{ANGULAR, ASTRO, RAZOR, SVELTE, VUE};
use php::BLADE;
use plain::MJML;
use scriptlets::{ASP, JSP};

/// The first whose ending fits a file's name counts, so Blade comes before PHP. So does the first
/// whose marks a page has, so Vue comes before Angular, since both write `#name`.
pub static TEMPLATES: [&Language; 16] = [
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
