//! Finding a formula among the copies that a page has of it.
//!
//! A typesetter leaves a *frame* with up to three: glyphs for the eye, MathML for screen readers,
//! and the TeX. Invariant: a frame is written from its best copy, even a hidden one, and nothing
//! else in it is written. MathJax 2 keeps the TeX in a script after its frames, which then stands
//! for them.
//!
//! ```text
//! <span class=katex><math alttext=r^2>…</math><span>r2</span></span>       $r^2$
//! <span class=MathJax>r2</span><script type=math/tex>r^2</script>          $r^2$
//! ```

use super::token::BlockKind;
use super::{mathml, tex};
use crate::dom::{Dom, Name, NodeId};
use crate::handler::Namespace;
use crate::syntax::{find_any, starts_with_ignoring_case};

/// The classes of the frames of KaTeX, MediaWiki and MathJax 2. MathJax 3 has an element of its own.
const FRAMES: [&str; 8] = [
    "katex",
    "mwe-math-element",
    "MathJax",
    "MathJax_CHTML",
    "MathJax_MathML",
    "MathJax_PHTML",
    "MathJax_Preview",
    "MathJax_SVG",
];

/// The classes of the elements around the frame of a formula that has a line of its own.
const DISPLAY_FRAMES: [&str; 5] = [
    "katex-display",
    "MathJax_Display",
    "MathJax_PHTML_Display",
    "MathJax_SVG_Display",
    "MJXc-display",
];

/// The classes of the elements in which generators leave TeX for a script to typeset.
const TEX_HOLDERS: [&str; 5] = [
    "math",
    "math-tex",
    "arithmatex",
    "js-inline-math",
    "js-display-math",
];

/// What stands around the TeX in one of the [`TEX_HOLDERS`].
struct Delimiters {
    opener: &'static str,
    closer: &'static str,
    is_display: bool,
}

const DELIMITERS: [Delimiters; 4] = [
    Delimiters {
        opener: "\\(",
        closer: "\\)",
        is_display: false,
    },
    Delimiters {
        opener: "\\[",
        closer: "\\]",
        is_display: true,
    },
    Delimiters {
        opener: "$$",
        closer: "$$",
        is_display: true,
    },
    Delimiters {
        opener: "$",
        closer: "$",
        is_display: false,
    },
];

enum Source {
    Tex(String),
    /// A `<math>` element.
    MathMl(NodeId),
}

pub struct Formula {
    source: Source,
    /// Whether it has a line of its own.
    pub is_display: bool,
    /// Whether a later script holds it, and not the element at which it was found.
    pub comes_again: bool,
}

impl Formula {
    fn new(source: Source, is_display: bool) -> Self {
        Self {
            source,
            is_display,
            comes_again: false,
        }
    }

    /// Its Markdown, or `None` if it is empty.
    pub fn write(&self, dom: &Dom, block: BlockKind) -> Option<String> {
        match &self.source {
            Source::Tex(tex) => tex::write(tex, self.is_display, block),
            Source::MathMl(math) => mathml::write(dom, *math),
        }
    }
}

/// The formula that an element is, or is the frame of.
pub fn of_element(dom: &Dom, id: NodeId) -> Option<Formula> {
    if !is_frame(dom, id) {
        return of_copy(dom, id);
    }
    if let Some(mut formula) = in_script_after(dom, id) {
        formula.comes_again = true;
        return Some(formula);
    }
    // The walk comes to an inner frame by itself. To stop there also means that no node is searched
    // twice.
    let mut formula = dom
        .nodes()
        .subtree(id)
        .skip(1)
        .take_while(|&inner| !is_frame(dom, inner))
        .find_map(|inner| of_copy(dom, inner))?;
    formula.is_display |= is_display_frame(dom, id);
    Some(formula)
}

/// The formula that a text node is, if it is TeX that no script has typeset yet.
pub fn of_text(dom: &Dom, id: NodeId, text: &str) -> Option<Formula> {
    // This test spares nearly all texts from being trimmed.
    find_any(*b"\\$", text.as_bytes())?;
    let text = text.trim_ascii();
    let delimiters = DELIMITERS
        .iter()
        .find(|pair| text.starts_with(pair.opener))?;
    let tex = text[delimiters.opener.len()..].strip_suffix(delimiters.closer)?;
    let is_one_formula = !tex.contains(delimiters.closer) && !tex.trim_ascii().is_empty();
    if !is_one_formula || !has_class(dom, dom[id].parent?, |class| TEX_HOLDERS.contains(&class)) {
        return None;
    }
    Some(Formula::new(
        Source::Tex(tex.to_owned()),
        delimiters.is_display,
    ))
}

/// Whether the element is a script that holds TeX, and not a program.
pub fn is_tex_script(dom: &Dom, id: NodeId) -> bool {
    if dom[id].html_name() != Name::SCRIPT {
        return false;
    }
    let kind = dom.attr(id, "type").unwrap_or_default();
    starts_with_ignoring_case(kind.trim_ascii().as_bytes(), "math/tex")
}

fn has_class(dom: &Dom, id: NodeId, is_wanted: impl Fn(&str) -> bool) -> bool {
    if !dom[id].is_element() {
        return false;
    }
    let classes = dom.attr(id, "class").unwrap_or_default();
    classes.split_ascii_whitespace().any(is_wanted)
}

fn is_frame(dom: &Dom, id: NodeId) -> bool {
    match dom[id].html_name() {
        Name::SPAN | Name::DIV => has_class(dom, id, |class| {
            FRAMES.contains(&class) || DISPLAY_FRAMES.contains(&class)
        }),
        Name::NONE => false,
        _ => dom.name(id) == "mjx-container",
    }
}

fn is_display_frame(dom: &Dom, frame: NodeId) -> bool {
    let has_display_class =
        |id: NodeId| has_class(dom, id, |class| DISPLAY_FRAMES.contains(&class));
    let says_display = dom
        .attr(frame, "display")
        .is_some_and(|value| value == "true");
    says_display || dom.nodes().lineage(frame).take(2).any(has_display_class)
}

/// The formula in the script that follows a frame. After a preview, the real frame comes first.
fn in_script_after(dom: &Dom, frame: NodeId) -> Option<Formula> {
    let is_of_mathjax = |class: &str| class.starts_with("MathJax") || class.starts_with("MJX");
    if !has_class(dom, frame, is_of_mathjax) {
        return None;
    }
    let later = dom.nodes().siblings_from(dom.nodes().next_sibling(frame));
    let script = later
        .filter(|&id| !dom.is_blank_text(id))
        .take(2)
        .find(|&id| !is_frame(dom, id))?;
    of_script(dom, script)
}

/// The formula that one element holds by itself.
fn of_copy(dom: &Dom, id: NodeId) -> Option<Formula> {
    let node = &dom[id];
    match node.html_name() {
        Name::SCRIPT => of_script(dom, id),
        Name::IMG => of_image(dom, id),
        Name::NONE if is_math(dom, id) => Some(of_math(dom, id)),
        _ => None,
    }
}

fn is_math(dom: &Dom, id: NodeId) -> bool {
    let node = &dom[id];
    node.is_element() && node.namespace == Namespace::MathMl && node.name == Name::MATH
}

fn of_script(dom: &Dom, script: NodeId) -> Option<Formula> {
    if !is_tex_script(dom, script) {
        return None;
    }
    let is_display = dom.attr(script, "type")?.contains("display");
    Some(Formula::new(Source::Tex(text_in(dom, script)), is_display))
}

/// MediaWiki's picture of a formula has the TeX as its `alt`.
fn of_image(dom: &Dom, image: NodeId) -> Option<Formula> {
    let classes = dom.attr(image, "class")?;
    let mode = classes
        .split_ascii_whitespace()
        .find_map(|class| class.strip_prefix("mwe-math-fallback-image-"))?;
    let tex = dom.attr(image, "alt")?;
    Some(Formula::new(Source::Tex(tex.into()), mode == "display"))
}

fn of_math(dom: &Dom, math: NodeId) -> Formula {
    let source = match tex_of_math(dom, math) {
        Some(tex) => Source::Tex(tex),
        None => Source::MathMl(math),
    };
    let display = dom.attr(math, "display").unwrap_or_default();
    Formula::new(source, display.eq_ignore_ascii_case("block"))
}

fn tex_of_math(dom: &Dom, math: NodeId) -> Option<String> {
    let in_annotation = annotation_of(dom, math).map(|annotation| text_in(dom, annotation));
    let in_data = dom.attr(math, "data-latex").map(String::from);
    let in_alttext = dom.attr(math, "alttext").filter(|text| !is_speech(text));
    [in_annotation, in_data, in_alttext.map(String::from)]
        .into_iter()
        .flatten()
        .find(|tex| !tex.trim_ascii().is_empty())
}

/// The annotation that has the TeX of the whole formula, and not only of a part.
fn annotation_of(dom: &Dom, math: NodeId) -> Option<NodeId> {
    let elements_in = |id: NodeId| {
        dom.nodes()
            .children(id)
            .filter(|&child| dom[child].is_element())
    };
    let mut children = elements_in(math);
    let first = children.next()?;
    let is_wrapped = dom.name(first) == "semantics" && children.next().is_none();
    let parent = if is_wrapped { first } else { math };
    elements_in(parent).find(|&id| {
        let encoding = dom
            .attr(id, "encoding")
            .unwrap_or_default()
            .to_ascii_lowercase();
        dom.name(id) == "annotation" && encoding.ends_with("tex")
    })
}

/// Whether an `alttext` is words to read aloud, such as `x squared`, and not TeX.
fn is_speech(alttext: &str) -> bool {
    let mut words = alttext.split(|c: char| !c.is_alphabetic());
    !alttext.contains(['\\', '^', '_', '{']) && words.any(|word| word.len() > 2)
}

fn text_in(dom: &Dom, id: NodeId) -> String {
    let children = dom.nodes().children(id);
    children
        .filter(|&child| dom[child].is_text_or_code())
        .map(|child| dom.text_of(child))
        .collect()
}
