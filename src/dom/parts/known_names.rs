//! The element names that awb knows, with what the standard says of each in HTML.

use crate::handler::place::is_void;
use html5ever::{LocalName, local_name};

/// An element name: one of the known ones, or an entry in its DOM's table of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub u32);

bitflags::bitflags! {
    /// What the standard says of an HTML element.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Traits: u16 {
        /// No content and no end tag.
        const VOID = 1;
        /// Holds text without references.
        const RAW = 1 << 1;
        /// Holds text with references, and no markup.
        const RCDATA = 1 << 2;
        /// Holds raw text that some browsers read as markup.
        const FALLBACK = 1 << 3;
        /// The parser opens it again when it is closed too early.
        const FORMATTING = 1 << 4;
        /// A block whose start tag closes an open `p`.
        const CLOSES_P = 1 << 5;
        const HEADING = 1 << 6;
        const TABLE_PART = 1 << 7;
        /// A block that has neither `CLOSES_P` nor `TABLE_PART`.
        const BLOCK = 1 << 8;
        /// Has `display: none` by default.
        const UNRENDERED = 1 << 9;
        /// The parser drops a line end right after its start tag.
        const EATS_NEWLINE = 1 << 10;
        const OPTIONAL_END = 1 << 11;
        /// The tree builder has a rule for it that no other trait here tells of.
        const OWN_RULES = 1 << 12;
        /// Its text is a program or a style sheet, in SVG too.
        const CODE = 1 << 13;
    }
}

/// `VOID` for a void element, and else no trait. Plugins need the list of void elements too, so it
/// is kept with the handlers and not in the table below.
const fn void_trait_of(name: &str) -> Traits {
    if is_void(name) {
        Traits::VOID
    } else {
        Traits::empty()
    }
}

/// A row of `KNOWN`.
pub struct KnownName {
    pub text: &'static str,
    pub traits: Traits,
}

/// Takes a row for each name: its constant, its text and its traits. The row's number is the
/// `Name`, and its index in `KNOWN` and `ATOMS`.
macro_rules! known_names {
    ($($constant:ident $text:tt [$($trait:ident)*])*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Index { $($constant),* }

        // Only some names are ever spelled in code.
        #[allow(dead_code)]
        impl Name {
            $(pub const $constant: Name = Name(Index::$constant as u32);)*
        }

        /// The text and the traits of each known name.
        pub const KNOWN: &[KnownName] = &[$(KnownName {
            text: $text,
            traits: void_trait_of($text)$(.union(Traits::$trait))*,
        }),*];
        /// html5ever's atom for each known name.
        pub static ATOMS: [LocalName; KNOWN.len()] = [$(local_name!($text)),*];
    };
}

known_names! {
    NONE "" []
    A "a" [FORMATTING]
    ABBR "abbr" []
    ADDRESS "address" [CLOSES_P]
    ANNOTATION_XML "annotation-xml" []
    APPLET "applet" [OWN_RULES]
    AREA "area" []
    ARTICLE "article" [CLOSES_P]
    ASIDE "aside" [CLOSES_P]
    AUDIO "audio" []
    B "b" [FORMATTING]
    BASE "base" [UNRENDERED]
    BASEFONT "basefont" [UNRENDERED]
    BDI "bdi" []
    BDO "bdo" []
    BGSOUND "bgsound" []
    BIG "big" [FORMATTING]
    BLOCKQUOTE "blockquote" [CLOSES_P]
    BODY "body" [BLOCK OPTIONAL_END]
    BR "br" []
    BUTTON "button" [OWN_RULES]
    CANVAS "canvas" []
    CAPTION "caption" [TABLE_PART OPTIONAL_END]
    CENTER "center" [CLOSES_P]
    CIRCLE "circle" []
    CITE "cite" []
    CODE "code" [FORMATTING]
    COL "col" [TABLE_PART]
    COLGROUP "colgroup" [TABLE_PART OPTIONAL_END]
    DATA "data" []
    DATALIST "datalist" [UNRENDERED]
    DD "dd" [CLOSES_P OPTIONAL_END]
    DEFS "defs" []
    DEL "del" []
    DETAILS "details" [CLOSES_P]
    DFN "dfn" []
    DIALOG "dialog" [CLOSES_P]
    DIR "dir" [CLOSES_P]
    DIV "div" [CLOSES_P]
    DL "dl" [CLOSES_P]
    DT "dt" [CLOSES_P OPTIONAL_END]
    ELLIPSE "ellipse" []
    EM "em" [FORMATTING]
    EMBED "embed" []
    FIELDSET "fieldset" [CLOSES_P]
    FIGCAPTION "figcaption" [CLOSES_P]
    FIGURE "figure" [CLOSES_P]
    FONT "font" [FORMATTING]
    FOOTER "footer" [CLOSES_P]
    FORM "form" [BLOCK]
    FRAME "frame" [BLOCK]
    FRAMESET "frameset" [BLOCK]
    G "g" []
    H1 "h1" [CLOSES_P HEADING]
    H2 "h2" [CLOSES_P HEADING]
    H3 "h3" [CLOSES_P HEADING]
    H4 "h4" [CLOSES_P HEADING]
    H5 "h5" [CLOSES_P HEADING]
    H6 "h6" [CLOSES_P HEADING]
    HEAD "head" [BLOCK OPTIONAL_END]
    HEADER "header" [CLOSES_P]
    HGROUP "hgroup" [CLOSES_P]
    HR "hr" [CLOSES_P]
    HTML "html" [BLOCK OPTIONAL_END]
    I "i" [FORMATTING]
    IFRAME "iframe" [RAW FALLBACK]
    IMAGE "image" [OWN_RULES]
    IMG "img" []
    INPUT "input" []
    INS "ins" []
    KBD "kbd" []
    KEYGEN "keygen" []
    LABEL "label" []
    LEGEND "legend" [BLOCK]
    LI "li" [CLOSES_P OPTIONAL_END]
    LINE "line" []
    LINK "link" [UNRENDERED]
    LISTING "listing" [CLOSES_P EATS_NEWLINE]
    MAIN "main" [CLOSES_P]
    MAP "map" []
    MARK "mark" []
    MARQUEE "marquee" [OWN_RULES]
    MATH "math" [OWN_RULES]
    MENU "menu" [CLOSES_P]
    META "meta" [UNRENDERED]
    METER "meter" []
    NAV "nav" [CLOSES_P]
    NOBR "nobr" [FORMATTING OWN_RULES]
    NOEMBED "noembed" [RAW FALLBACK UNRENDERED]
    NOFRAMES "noframes" [RAW FALLBACK UNRENDERED]
    NOSCRIPT "noscript" [RAW FALLBACK]
    OBJECT "object" [OWN_RULES]
    OL "ol" [CLOSES_P]
    OPTGROUP "optgroup" [BLOCK OPTIONAL_END]
    OPTION "option" [BLOCK OPTIONAL_END]
    OUTPUT "output" []
    P "p" [CLOSES_P OPTIONAL_END]
    PARAM "param" []
    PATH "path" []
    PICTURE "picture" []
    PLAINTEXT "plaintext" [RAW CLOSES_P]
    POLYGON "polygon" []
    POLYLINE "polyline" []
    PRE "pre" [CLOSES_P EATS_NEWLINE]
    PROGRESS "progress" []
    Q "q" []
    RB "rb" [OPTIONAL_END]
    RECT "rect" []
    RP "rp" [OPTIONAL_END]
    RT "rt" [OPTIONAL_END]
    RTC "rtc" [OPTIONAL_END]
    RUBY "ruby" []
    S "s" [FORMATTING]
    SAMP "samp" []
    SCRIPT "script" [RAW CODE UNRENDERED]
    SEARCH "search" [CLOSES_P]
    SECTION "section" [CLOSES_P]
    SELECT "select" [OWN_RULES]
    SLOT "slot" []
    SMALL "small" [FORMATTING]
    SOURCE "source" []
    SPAN "span" []
    STRIKE "strike" [FORMATTING]
    STRONG "strong" [FORMATTING]
    STYLE "style" [RAW CODE UNRENDERED]
    SUB "sub" []
    SUMMARY "summary" [CLOSES_P]
    SUP "sup" []
    SVG "svg" [OWN_RULES]
    SYMBOL "symbol" []
    TABLE "table" [BLOCK]
    TBODY "tbody" [TABLE_PART OPTIONAL_END]
    TD "td" [TABLE_PART OPTIONAL_END]
    TEMPLATE "template" [UNRENDERED]
    TEXTAREA "textarea" [RCDATA EATS_NEWLINE]
    TFOOT "tfoot" [TABLE_PART OPTIONAL_END]
    TH "th" [TABLE_PART OPTIONAL_END]
    THEAD "thead" [TABLE_PART OPTIONAL_END]
    TIME "time" []
    TITLE "title" [RCDATA UNRENDERED]
    TR "tr" [TABLE_PART OPTIONAL_END]
    TRACK "track" []
    TT "tt" [FORMATTING]
    U "u" [FORMATTING]
    UL "ul" [CLOSES_P]
    USE "use" []
    VAR "var" []
    VIDEO "video" []
    WBR "wbr" []
    XMP "xmp" [RAW CLOSES_P]
}
