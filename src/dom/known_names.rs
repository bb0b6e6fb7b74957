//! The element names that awb knows, with what the standard says of each in HTML.

use super::names::Name;
use html5ever::{LocalName, local_name};

/// No content and no end tag.
pub const VOID: u16 = 1;
/// Holds text without references.
pub const RAW: u16 = 1 << 1;
/// Holds text with references, and no markup.
pub const RCDATA: u16 = 1 << 2;
/// Holds raw text that some browsers read as markup.
pub const FALLBACK: u16 = 1 << 3;
/// The parser opens it again when it is closed too early.
pub const FORMATTING: u16 = 1 << 4;
/// A block whose start tag closes an open `p`.
pub const CLOSES_P: u16 = 1 << 5;
pub const HEADING: u16 = 1 << 6;
pub const TABLE_PART: u16 = 1 << 7;
/// A block that is neither of the two kinds above.
pub const BLOCK: u16 = 1 << 8;
/// Has `display: none` by default.
pub const UNRENDERED: u16 = 1 << 9;
/// The parser drops a line end right after its start tag.
pub const EATS_NEWLINE: u16 = 1 << 10;
pub const OPTIONAL_END: u16 = 1 << 11;
/// The tree builder has a rule for it that no other trait here tells of.
pub const OWN_RULES: u16 = 1 << 12;

macro_rules! known_names {
    ($($constant:ident $text:tt [$($trait:ident)*])*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Index { $($constant),* }

        // Only some names are ever spelled in code.
        #[allow(dead_code)]
        impl Name {
            $(pub const $constant: Name = Name(Index::$constant as u32);)*
        }

        pub const KNOWN: &[(&str, u16)] = &[$(($text, 0 $(| $trait)*)),*];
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
    AREA "area" [VOID]
    ARTICLE "article" [CLOSES_P]
    ASIDE "aside" [CLOSES_P]
    AUDIO "audio" []
    B "b" [FORMATTING]
    BASE "base" [VOID UNRENDERED]
    BASEFONT "basefont" [VOID UNRENDERED]
    BDI "bdi" []
    BDO "bdo" []
    BGSOUND "bgsound" [VOID]
    BIG "big" [FORMATTING]
    BLOCKQUOTE "blockquote" [CLOSES_P]
    BODY "body" [BLOCK OPTIONAL_END]
    BR "br" [VOID]
    BUTTON "button" [OWN_RULES]
    CANVAS "canvas" []
    CAPTION "caption" [TABLE_PART OPTIONAL_END]
    CENTER "center" [CLOSES_P]
    CIRCLE "circle" []
    CITE "cite" []
    CODE "code" [FORMATTING]
    COL "col" [VOID TABLE_PART]
    COLGROUP "colgroup" [TABLE_PART OPTIONAL_END]
    DATA "data" []
    DATALIST "datalist" [UNRENDERED]
    DD "dd" [CLOSES_P OPTIONAL_END]
    DEL "del" []
    DETAILS "details" [CLOSES_P]
    DFN "dfn" []
    DIALOG "dialog" [CLOSES_P]
    DIR "dir" [CLOSES_P]
    DIV "div" [CLOSES_P]
    DL "dl" [CLOSES_P]
    DT "dt" [CLOSES_P OPTIONAL_END]
    EM "em" [FORMATTING]
    EMBED "embed" [VOID]
    FIELDSET "fieldset" [CLOSES_P]
    FIGCAPTION "figcaption" [CLOSES_P]
    FIGURE "figure" [CLOSES_P]
    FONT "font" [FORMATTING]
    FOOTER "footer" [CLOSES_P]
    FORM "form" [BLOCK]
    FRAME "frame" [VOID BLOCK]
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
    HR "hr" [VOID CLOSES_P]
    HTML "html" [BLOCK OPTIONAL_END]
    I "i" [FORMATTING]
    IFRAME "iframe" [RAW FALLBACK]
    IMAGE "image" [OWN_RULES]
    IMG "img" [VOID]
    INPUT "input" [VOID]
    INS "ins" []
    KBD "kbd" []
    KEYGEN "keygen" [VOID]
    LABEL "label" []
    LEGEND "legend" [BLOCK]
    LI "li" [CLOSES_P OPTIONAL_END]
    LINK "link" [VOID UNRENDERED]
    LISTING "listing" [CLOSES_P EATS_NEWLINE]
    MAIN "main" [CLOSES_P]
    MAP "map" []
    MARK "mark" []
    MARQUEE "marquee" [OWN_RULES]
    MATH "math" [OWN_RULES]
    MENU "menu" [CLOSES_P]
    META "meta" [VOID UNRENDERED]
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
    PARAM "param" [VOID]
    PATH "path" []
    PICTURE "picture" []
    PLAINTEXT "plaintext" [RAW CLOSES_P]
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
    SCRIPT "script" [RAW UNRENDERED]
    SEARCH "search" [CLOSES_P]
    SECTION "section" [CLOSES_P]
    SELECT "select" [OWN_RULES]
    SLOT "slot" []
    SMALL "small" [FORMATTING]
    SOURCE "source" [VOID]
    SPAN "span" []
    STRIKE "strike" [FORMATTING]
    STRONG "strong" [FORMATTING]
    STYLE "style" [RAW UNRENDERED]
    SUB "sub" []
    SUMMARY "summary" [CLOSES_P]
    SUP "sup" []
    SVG "svg" [OWN_RULES]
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
    TRACK "track" [VOID]
    TT "tt" [FORMATTING]
    U "u" [FORMATTING]
    UL "ul" [CLOSES_P]
    USE "use" []
    VAR "var" []
    VIDEO "video" []
    WBR "wbr" [VOID]
    XMP "xmp" [RAW CLOSES_P]
}
