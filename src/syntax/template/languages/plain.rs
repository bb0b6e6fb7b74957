//! The rows of markup that no engine runs.

use super::only;
use crate::syntax::template::language::Role::Output;
use crate::syntax::template::language::{End, Language};
use crate::syntax::template::mark::Mark;
use crate::syntax::template::meanings;
use crate::syntax::template::places::Places;

pub static HTML: Language = Language::PLAIN;

/// HTML, with what its attributes would mean to a script or an engine. No page is read as this.
pub static SCRIPTED_HTML: Language = Language {
    meaning: &meanings::SUSPECTED,
    ..Language::PLAIN
};

#[rustfmt::skip]
const XML_ENDINGS: &[&str] = &[
    // Documents, feeds and pictures.
    ".xml", ".xhtml", ".xht", ".svg", ".mml", ".rss", ".atom", ".opml", ".opf", ".ncx", ".dita",
    ".ditamap", ".docbook", ".fb2", ".musicxml", ".smil", ".ttml", ".mpd", ".x3d", ".dae",
    // Schemas, services and other data.
    ".xsl", ".xslt", ".xsd", ".rdf", ".wsdl", ".wadl", ".bpmn", ".graphml", ".kml", ".gpx", ".tcx",
    ".xlf", ".xliff", ".tmx",
    // MSBuild and .NET.
    ".csproj", ".vbproj", ".fsproj", ".vcxproj", ".sqlproj", ".wixproj", ".projitems", ".pubxml",
    ".slnx", ".nuspec", ".vsixmanifest", ".appxmanifest", ".runsettings", ".wxs", ".wxi", ".wxl",
    ".xaml", ".axaml", ".resx", ".resw", ".edmx",
    // Apple's tools.
    ".storyboard", ".xib", ".xcscheme", ".xcworkspacedata", ".entitlements", ".stringsdict",
    // Java's tools, Qt and Mozilla.
    ".pom", ".fxml", ".iml", ".jmx", ".jnlp", ".jrxml", ".tld", ".xjb", ".qrc", ".xul",
];

/// The last has no dot, since MSBuild has many more kinds of project. Xcode's `.pbxproj` is no XML.
const SHARED_XML_ENDINGS: &[&str] = &[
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
    ".gml",
    "proj",
];

pub static XML: Language = Language {
    name: "xml",
    endings: XML_ENDINGS,
    shared_endings: SHARED_XML_ENDINGS,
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
