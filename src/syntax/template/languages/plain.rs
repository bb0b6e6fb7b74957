//! The rows of markup that no engine runs.

use super::only;
use crate::syntax::template::language::Role::Output;
use crate::syntax::template::language::{End, Language};
use crate::syntax::template::places::Places;

pub static HTML: Language = Language::PLAIN;

pub static XML: Language = Language {
    name: "xml",
    endings: &[
        ".xml", ".xhtml", ".xht", ".svg", ".rss", ".atom", ".opf", ".ncx", ".opml", ".xsl",
        ".xslt", ".xsd", ".rdf", ".kml", ".gpx", ".xlf", ".xliff", ".mml",
    ],
    fences: &[only(
        Places::TEXT.union(Places::VALUE),
        "&",
        End::Entity,
        Output,
    )],
    ..Language::PLAIN
}
.finished();

/// XML under a doctype that defines HTML's entities. The reader chooses it, and no name or ending.
pub static XHTML: Language = Language {
    name: "xml",
    fences: &[only(
        Places::TEXT.union(Places::VALUE),
        "&",
        End::EntityBeyondHtml,
        Output,
    )],
    ..Language::PLAIN
}
.finished();
