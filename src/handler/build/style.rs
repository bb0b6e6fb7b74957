//! Styles as values, and the plain CSS that they flatten to.

use crate::handler::css::{check_declaration, is_self_contained, split_at_ampersands};
use crate::handler::host::Host;
use crate::handler::{Element, ErrorKind, Result};

/// Declarations, with nested selectors and at-rules.
///
/// Attached to an element, it becomes a generated class. Equal styles share one class, and all
/// gather in one `<style>`. A value or a selector that would leave its rule is an error.
///
/// ```
/// use awb::Tree;
/// use awb::handler::build::{Style, a};
///
/// let link = Style::new()
///     .set("--accent", "teal")
///     .set("color", "var(--accent)")
///     .nest(":hover", Style::new().set("color", "black"))
///     .nest("@media print", Style::new().set("display", "none"));
/// let html = Tree::sow(a().styled(&link)).serialize(0)?;
/// assert!(html.contains(":hover{color:black}@media print{."));
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Style {
    declarations: Vec<(String, String)>,
    nested: Vec<(String, Style)>,
}

/// Stands for the generated class while its name is being worked out. No value can hold it.
const OWN_CLASS: &str = "\0";

/// The at-rules inside which the selector around them still holds.
const GROUPING_RULES: [&str; 6] = [
    "@media",
    "@supports",
    "@container",
    "@layer",
    "@scope",
    "@starting-style",
];

impl Style {
    /// A style that sets nothing.
    pub const fn new() -> Self {
        Self {
            declarations: Vec::new(),
            nested: Vec::new(),
        }
    }

    /// Sets a property, as `font-size` or `fontSize`, or a custom property such as `--accent`.
    pub fn set(mut self, property: impl Into<String>, value: impl ToString) -> Self {
        let property = hyphenated(property.into());
        self.declarations.retain(|(other, _)| *other != property);
        self.declarations.push((property, value.to_string()));
        self
    }

    /// Adds a style for descendants (`h2`, `> li`), a pseudo-class (`:hover`), a selector in which
    /// `&` is the element (`.dark &`), or an at-rule (`@media print`).
    pub fn nest(mut self, selector: impl Into<String>, style: Style) -> Self {
        let selector = selector.into();
        // Each `@font-face` is a font of its own, so those are never merged.
        let can_merge = selector != "@font-face";
        match self.nested.iter_mut().find(|(other, _)| *other == selector) {
            Some((_, earlier)) if can_merge => *earlier = std::mem::take(earlier).merge(&style),
            _ => self.nested.push((selector, style)),
        }
        self
    }

    /// This style with all of `other`, which wins where both set a property.
    pub fn merge(self, other: &Style) -> Self {
        let mut merged = self;
        for (property, value) in &other.declarations {
            merged = merged.set(property, value);
        }
        for (selector, inner) in &other.nested {
            merged = merged.nest(selector, inner.clone());
        }
        merged
    }

    /// Appends this style to `css` as plain rules for `selectors`, with no nesting of selectors.
    ///
    /// For `.a`, a colour and a nested `:hover` give `.a{color:red}.a:hover{…}`.
    fn flatten(&self, host: &dyn Host, selectors: &[String], css: &mut String) -> Result {
        self.push_declarations(host, selectors, css)?;
        for (prelude, inner) in &self.nested {
            let prelude = checked_prelude(host, prelude)?;
            if prelude.starts_with('@') {
                let is_grouping = GROUPING_RULES.iter().any(|name| prelude.starts_with(name));
                let inner_selectors = if is_grouping { selectors } else { &[] };
                css.extend([prelude, "{"]);
                inner.flatten(host, inner_selectors, css)?;
                css.push('}');
            } else {
                inner.flatten(host, &combine(host, selectors, prelude)?, css)?;
            }
        }
        Ok(())
    }

    /// Appends this style's own declarations as one rule. With no `selectors`, they stand directly
    /// in an at-rule, as in `@font-face`.
    fn push_declarations(&self, host: &dyn Host, selectors: &[String], css: &mut String) -> Result {
        if self.declarations.is_empty() {
            return Ok(());
        }
        let mut declarations = Vec::new();
        for (property, value) in &self.declarations {
            check_declaration(host, property, value)?;
            declarations.push(format!("{property}:{}", without_nul(value)?));
        }
        let block = declarations.join(";");
        if selectors.is_empty() {
            css.push_str(&block);
        } else {
            css.extend([&selectors.join(","), "{", &block, "}"]);
        }
        Ok(())
    }
}

/// Rules for the whole page, in the order given. It inserts as a `<style>`.
///
/// ```
/// use awb::Tree;
/// use awb::handler::build::{Sheet, Style};
///
/// let sheet = Sheet::new()
///     .rule("h1, h2", Style::new().set("fontWeight", 600))
///     .keyframes("fade", [("to", Style::new().set("opacity", 0))]);
/// assert_eq!(Tree::sow(sheet).serialize(0)?, "<style>h1,h2{font-weight:600}@keyframes fade{to{opacity:0}}</style>");
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Sheet(Style);

impl Sheet {
    /// A sheet with no rules.
    pub const fn new() -> Self {
        Self(Style::new())
    }

    /// Adds a style for any selector, or for an at-rule such as `@media print` with selectors
    /// nested in it.
    pub fn rule(mut self, selector: impl Into<String>, style: Style) -> Self {
        self.0.nested.push((selector.into(), style));
        self
    }

    /// Adds an animation, with a style for each of its points: `from`, `50%` or `to`.
    pub fn keyframes(
        self,
        name: &str,
        frames: impl IntoIterator<Item = (impl Into<String>, Style)>,
    ) -> Self {
        let frames = frames
            .into_iter()
            .fold(Self::new(), |all, (point, style)| all.rule(point, style));
        self.rule(format!("@keyframes {name}"), frames.0)
    }

    /// Adds a font, from its descriptors.
    pub fn font_face(self, descriptors: Style) -> Self {
        self.rule("@font-face", descriptors)
    }

    pub(super) fn to_css(&self, host: &dyn Host) -> Result<String> {
        let mut css = String::new();
        self.0.flatten(host, &[], &mut css)?;
        Ok(within_style_element(&css))
    }
}

/// Makes `css` safe inside a `<style>`. In CSS `\/` is `/`, and in HTML it cannot close the
/// element.
fn within_style_element(css: &str) -> String {
    css.replace("</", "<\\/")
}

/// `backgroundColor` as `background-color`, and `WebkitMask` as `-webkit-mask`.
pub(super) fn hyphenated(property: String) -> String {
    let is_hump = |pair: &[u8]| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase();
    if property.contains('-') || !property.as_bytes().windows(2).any(is_hump) {
        return property;
    }
    let mut name = String::new();
    for c in property.chars() {
        if c.is_ascii_uppercase() {
            name.push('-');
        }
        name.push(c.to_ascii_lowercase());
    }
    let name = name.trim_start_matches('-');
    let has_vendor_prefix = ["webkit-", "moz-", "ms-"]
        .iter()
        .any(|vendor| name.starts_with(vendor));
    [if has_vendor_prefix { "-" } else { "" }, name].concat()
}

fn without_nul(text: &str) -> Result<&str> {
    if text.contains('\0') {
        Err(ErrorKind::Edit.error("a style cannot hold a NUL character"))
    } else {
        Ok(text)
    }
}

/// A selector or the head of an at-rule, trimmed. It is refused if it would reach outside its rule.
fn checked_prelude<'a>(host: &dyn Host, prelude: &'a str) -> Result<&'a str> {
    let prelude = without_nul(prelude)?.trim_ascii();
    if prelude.is_empty() || !is_self_contained(host, prelude) {
        return Err(ErrorKind::Edit.error(format!(
            "the selector or at-rule `{prelude}` would run past its rule"
        )));
    }
    Ok(prelude)
}

/// Nests each selector of the list `inner` in each of `outer`.
///
/// In `.a`, the list `:hover, b, .dark &` gives `.a:hover`, `.a b` and `.dark .a`.
fn combine(host: &dyn Host, outer: &[String], mut inner: &str) -> Result<Vec<String>> {
    let mut combined = Vec::new();
    while !inner.is_empty() {
        let commas = host.css_stops(inner, ",");
        let end = commas.first().copied().unwrap_or(inner.len());
        let selector = checked_prelude(host, &inner[..end])?;
        if selector.starts_with('@') {
            return Err(ErrorKind::Edit.error(format!(
                "the at-rule `{selector}` cannot be part of a selector"
            )));
        }
        if outer.is_empty() {
            combined.push(selector.to_owned());
        }
        let pieces = split_at_ampersands(selector);
        let has_ampersand = pieces.len() > 1;
        for parent in outer {
            combined.push(if has_ampersand {
                pieces.join(parent)
            } else if selector.starts_with(':') {
                format!("{parent}{selector}")
            } else {
                format!("{parent} {selector}")
            });
        }
        inner = inner.get(end + 1..).unwrap_or("");
    }
    Ok(combined)
}

/// The class for these rules. The hash is FNV-1a, folded to 48 bits, so that a style has the same
/// class in every run, plugin and release.
fn class_for(css: &str) -> String {
    let hash = css.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("s{:012x}", (hash >> 16) ^ (hash & 0xffff))
}

impl Element<'_> {
    /// Gives the element the generated class of a [`Style`], and the page its rules.
    pub fn attach_style(&mut self, style: &Style) -> Result {
        if style.declarations.is_empty() && style.nested.is_empty() {
            return Ok(());
        }
        let mut css = String::new();
        style.flatten(self.host, &[OWN_CLASS.to_owned()], &mut css)?;
        let class = class_for(&css);
        let rules = css.replace(OWN_CLASS, &format!(".{class}"));
        self.host.add_style(&class, &within_style_element(&rules))?;
        self.add_class(class)
    }
}
