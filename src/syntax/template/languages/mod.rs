//! A row for each template language. The row of a host also names its `HostLanguage`.

mod braces;
mod components;
mod php;
mod plain;
mod scriptlets;

pub use braces::JINJA;
pub use php::PHP;
pub use plain::{HTML, XHTML, XML};
pub use scriptlets::ERB;

use super::language::{End, Fence, Keywords, Language, Role};
use super::places::Places;
use braces::{GO, HANDLEBARS, LIQUID};
use components::{ANGULAR, ASTRO, RAZOR, SVELTE, VUE};
use php::BLADE;
use scriptlets::{ASP, JSP};

/// The first whose ending fits a file's name counts, so Blade comes before PHP.
pub static TEMPLATES: [&Language; 14] = [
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
    &VUE,
    &SVELTE,
    &ASTRO,
    &ANGULAR,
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
