//! SVG and MathML: the names that keep capitals, and which elements are in which language.

use crate::handler::Namespace;
use std::borrow::Cow;

const SVG_ELEMENTS: &str = "altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform \
    clipPath feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting \
    feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur \
    feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile \
    feTurbulence foreignObject glyphRef linearGradient radialGradient textPath";

const SVG_ATTRIBUTES: &str = "attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits \
    diffuseConstant edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix \
    kernelUnitLength keyPoints keySplines keyTimes lengthAdjust limitingConeAngle markerHeight markerUnits \
    markerWidth maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform \
    patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY \
    repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod \
    startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength \
    viewBox viewTarget xChannelSelector yChannelSelector zoomAndPan";

/// `name` as it is spelled in `table`, a list of words, or unchanged if it is not there.
fn with_capitals<'a>(table: &'static str, name: Cow<'a, str>) -> Cow<'a, str> {
    table
        .split(' ')
        .find(|entry| entry.eq_ignore_ascii_case(&name))
        .map_or(name, Cow::Borrowed)
}

/// A lower-case element name as the parser reports it in `namespace`.
pub fn element_name(namespace: Namespace, name: Cow<'_, str>) -> Cow<'_, str> {
    if namespace == Namespace::Svg {
        with_capitals(SVG_ELEMENTS, name)
    } else {
        name
    }
}

/// A lower-case attribute name as the parser reports it on an element of `namespace`.
pub fn attribute_name(namespace: Namespace, name: Cow<'_, str>) -> Cow<'_, str> {
    match namespace {
        Namespace::Html => name,
        Namespace::Svg => with_capitals(SVG_ATTRIBUTES, name),
        Namespace::MathMl => with_capitals("definitionURL", name),
    }
}

/// The namespace prefix and local name of the few attributes that have a namespace.
pub fn split_attribute(namespace: Namespace, name: &str) -> Option<(&str, &str)> {
    // A bare `xmlns` is its own prefix.
    let (prefix, local) = name.split_once(':').unwrap_or((name, name));
    let has_namespace = match prefix {
        "xlink" => matches!(
            local,
            "actuate" | "arcrole" | "href" | "role" | "show" | "title" | "type"
        ),
        "xml" => matches!(local, "lang" | "space"),
        "xmlns" => local == "xlink" || name == "xmlns",
        _ => false,
    };
    (has_namespace && namespace != Namespace::Html).then_some((prefix, local))
}

/// Whether an `annotation-xml` with this `encoding` holds HTML.
pub fn is_html_encoding(encoding: &str) -> bool {
    encoding.eq_ignore_ascii_case("text/html")
        || encoding.eq_ignore_ascii_case("application/xhtml+xml")
}

/// The element whose content some markup is parsed as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ContextElement<'a> {
    pub namespace: Namespace,
    pub name: &'a str,
}

impl<'a> ContextElement<'a> {
    pub fn html(name: &'a str) -> Self {
        Self {
            namespace: Namespace::Html,
            name,
        }
    }
}

/// The namespace that the parser gives the lower-case `name` inside `parent`.
///
/// `parent_holds_html` says whether that is an `annotation-xml` with an HTML `encoding`.
pub fn namespace_within(parent: ContextElement, parent_holds_html: bool, name: &str) -> Namespace {
    // Apart from HTML itself, these are the standard's "integration points".
    let html_rules_apply = match (parent.namespace, parent.name) {
        (Namespace::Html, _) | (Namespace::Svg, "foreignObject" | "desc" | "title") => true,
        (Namespace::MathMl, "mi" | "mo" | "mn" | "ms" | "mtext") => {
            !matches!(name, "mglyph" | "malignmark")
        }
        (Namespace::MathMl, "annotation-xml") => parent_holds_html || name == "svg",
        _ => false,
    };
    if !html_rules_apply {
        return parent.namespace;
    }
    match name {
        "svg" => Namespace::Svg,
        "math" => Namespace::MathMl,
        _ => Namespace::Html,
    }
}

pub fn url(namespace: Namespace) -> &'static html5ever::Namespace {
    use html5ever::ns;
    static URLS: [html5ever::Namespace; 3] = [ns!(html), ns!(svg), ns!(mathml)];
    &URLS[namespace as usize]
}

pub fn from_url(url: &html5ever::Namespace) -> Namespace {
    match *url {
        html5ever::ns!(svg) => Namespace::Svg,
        html5ever::ns!(mathml) => Namespace::MathMl,
        _ => Namespace::Html,
    }
}

/// The word for a namespace in html5lib's outlines, `--context` and template objects.
pub fn label(namespace: Namespace) -> &'static str {
    ["html", "svg", "math"][namespace as usize]
}

pub fn from_label(word: &str) -> Option<Namespace> {
    [Namespace::Html, Namespace::Svg, Namespace::MathMl]
        .into_iter()
        .find(|&namespace| label(namespace) == word)
}
