//! The rows of markup that no engine runs.

use super::only;
use crate::syntax::template::language::Role::Output;
use crate::syntax::template::language::{End, Language};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::places::Places;

pub static HTML: Language = Language::PLAIN;

pub static XML: Language = Language {
    name: "xml",
    endings: &[
        ".xml",
        ".xhtml",
        ".xht",
        ".svg",
        ".rss",
        ".atom",
        ".opf",
        ".ncx",
        ".opml",
        ".xsl",
        ".xslt",
        ".xsd",
        ".rdf",
        ".kml",
        ".gpx",
        ".xlf",
        ".xliff",
        ".mml",
        ".csproj",
        ".vbproj",
        ".fsproj",
        ".vcxproj",
        ".sqlproj",
        ".wixproj",
        ".shproj",
        ".projitems",
        ".proj",
        ".pubxml",
        ".slnx",
        ".nuspec",
        ".vsixmanifest",
        ".appxmanifest",
        ".runsettings",
        ".wxs",
        ".wxi",
        ".wxl",
        ".xaml",
        ".axaml",
        ".resx",
        ".resw",
        ".edmx",
        ".xcscheme",
        ".storyboard",
        ".xib",
        ".xcworkspacedata",
        ".entitlements",
        ".stringsdict",
        ".wsdl",
        ".wadl",
        ".xjb",
        ".pom",
        ".fxml",
        ".iml",
        ".jrxml",
        ".jnlp",
        ".tld",
        ".bpmn",
        ".dita",
        ".ditamap",
        ".docbook",
        ".fb2",
        ".tmx",
        ".qrc",
        ".xul",
        ".smil",
        ".ttml",
        ".mpd",
        ".gml",
        ".tcx",
        ".graphml",
        ".dae",
        ".x3d",
        ".musicxml",
    ],
    shared_endings: &[
        ".config",
        ".props",
        ".targets",
        ".settings",
        ".manifest",
        ".filters",
        ".ruleset",
        ".user",
        ".plist",
        ".ui",
        ".glade",
        ".policy",
        ".sitemap",
        ".rels",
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

/// MJML closes its own elements as XML does, but what they hold is HTML, such as a `<br>`. So it is
/// read as a template is. Another language's code in it makes it a template of that language.
pub static MJML: Language = Language {
    name: "mjml",
    shared_endings: &[".mjml"],
    marks: &[Mark::text("<mjml"), Mark::text("<mj-NAME")],
    is_for_parts_of_pages: true,
    has_code: true,
    ..Language::PLAIN
};
