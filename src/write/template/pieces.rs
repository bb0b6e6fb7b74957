//! The tags, texts and code of a template or of XML, in the order in which they are written out.
//!
//! A piece is its node's own source, unless an edit or normalizing calls for something else. So the
//! pieces of a tree that nothing has touched spell its source, byte for byte.

use crate::dom::Traits;
use crate::dom::parts::node::NO_ORIGIN;
use crate::dom::template::structure::FarEnd;
use crate::dom::{Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::Result;
use crate::read::template::{belongs_in_head, ends, is_filler};
use crate::syntax::html::escape::Target;
use crate::syntax::html::reference::{Within, leading_newline};
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::template::{enclosure, literal};
use crate::write::{Form, Portion};
use std::borrow::Cow;

/// Which part of its node a piece is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// An element's start tag.
    Start,
    /// An element's end tag.
    End,
    /// All of a node that is no element.
    Whole,
}

pub struct Piece<'a> {
    pub id: NodeId,
    pub side: Side,
    /// Empty for a tag that is not written.
    pub source: Cow<'a, str>,
}

/// Gives `take` the pieces of `top`, or of its content alone. `<p>a<br></p>` has five: the start of
/// `p`, the whole text, the start of `br`, its empty end, and the end of `p`.
///
/// A start tag with lifted code stops at the first of that. The pieces of the code follow, and then
/// one for the node that holds them, with the next stretch of the tag.
pub fn each<'a>(
    dom: &'a Dom,
    top: NodeId,
    portion: Portion,
    form: Form,
    mut take: impl FnMut(Piece<'a>) -> Result,
) -> Result {
    let nodes = dom.nodes();
    let speller = Speller { dom, top, form };
    let has_tags = |id: NodeId| nodes[id].is_element() && (id != top || portion == Portion::Outer);
    // A document or a fragment at the top has no source of its own.
    let is_top_a_leaf = portion == Portion::Outer && !nodes[top].can_have_children();

    let mut id = top;
    loop {
        // Enter the node, and go down to its first child if it has one.
        if has_tags(id) {
            take(Piece {
                id,
                side: Side::Start,
                source: speller.start_tag_after(id, None),
            })?;
        } else if nodes[id].kind != Kind::Lifted && (id != top || is_top_a_leaf) {
            take(Piece {
                id,
                side: Side::Whole,
                source: speller.enclosed(id, speller.leaf(id)),
            })?;
        }
        let first = if has_tags(id) {
            nodes[id].first
        } else {
            nodes.first_of_content(id)
        };
        if let Some(first) = first {
            id = first;
            continue;
        }

        // Leave the node, and then its ancestors, until one has a next sibling to enter.
        loop {
            if has_tags(id) {
                take(Piece {
                    id,
                    side: Side::End,
                    source: speller.end_tag(id),
                })?;
            } else if nodes[id].kind == Kind::Lifted
                && let Some(element) = nodes[id].parent
            {
                take(Piece {
                    id,
                    side: Side::Whole,
                    source: speller.start_tag_after(element, Some(id)),
                })?;
            }
            if id == top {
                return Ok(());
            }
            if let Some(next) = nodes[id].next {
                id = next;
                break;
            }
            let Some(parent) = nodes[id].parent else {
                return Ok(());
            };
            id = parent;
        }
    }
}

/// Gives the source of each piece.
struct Speller<'a> {
    dom: &'a Dom,
    /// The node that is being written. Nothing around it implies its tags, so it shows them.
    top: NodeId,
    /// Even in the normalized form, tags and texts are only spelled anew where that is safe.
    form: Form,
}

impl<'a> Speller<'a> {
    /// The stretch of a start tag from the lifted code in `holder`, or from its start, to the next
    /// such code, or to its end.
    #[inline]
    fn start_tag_after(&self, element: NodeId, holder: Option<NodeId>) -> Cow<'a, str> {
        let dom = self.dom;
        let tag = self.start_tag(element);
        if !dom.page().syntax.language.file_kind.has_own_grammar() {
            return tag;
        }
        let tag = self.enclosed(element, tag);
        let next = holder.map_or(dom[element].first, |holder| dom[holder].next);
        let next = next.filter(|&next| dom[next].kind == Kind::Lifted);
        let placeholder_of = |holder: Option<NodeId>| dom.placeholder_of(holder?, &tag);
        let start = placeholder_of(holder).map_or(0, |before| before.end);
        let end = placeholder_of(next).map_or(tag.len(), |after| after.start);
        match tag {
            Cow::Borrowed(tag) => tag[start..end.max(start)].into(),
            Cow::Owned(tag) => tag[start..end.max(start)].to_owned().into(),
        }
    }

    /// The `source` of a node, with the escapes that the literal around it needs.
    fn enclosed(&self, id: NodeId, source: Cow<'a, str>) -> Cow<'a, str> {
        let node = &self.dom[id];
        let language = self.dom.syntax_of(id).language;
        let is_hole = node.kind == Kind::Code && language.has_holes();
        if language.enclosure.is_none() || is_hole {
            return source;
        }
        if !self.dom.source_map().is_added(node.span) {
            return source;
        }
        let may_have_code = language.has_holes() && !node.is_text();
        let mut escaped = enclosure::escaped(language, &source, may_have_code).into_owned();
        let precedes_brace = |next: NodeId| self.dom.spelled(next).starts_with('{');
        if node.is_text() && node.next.is_some_and(precedes_brace) {
            enclosure::escape_last_dollar(language, &mut escaped);
        }
        escaped.into()
    }

    fn has_content(&self, id: NodeId) -> bool {
        self.dom.nodes().first_of_content(id).is_some()
    }

    /// Whether an edit has left an element with no end, in a language where each must have one.
    fn is_unclosed(&self, id: NodeId) -> bool {
        let node = &self.dom[id];
        let is_made_void = node.is(Traits::VOID) && self.dom.source_map().is_added(node.span);
        node.end_tag.is_empty()
            && (node.origin == NO_ORIGIN || is_made_void)
            && !node.has(Flags::SELF_CLOSED)
            && self.dom.syntax_of(id).language.nests_strictly
    }

    #[inline]
    fn start_tag(&self, id: NodeId) -> Cow<'a, str> {
        let node = &self.dom[id];
        let tag = if node.has(Flags::IMPLIED) {
            self.implied_start_tag(id)
        } else if self.form.is_normalized()
            && let Some(normalized) = self.normalized_start_tag(id)
        {
            normalized.into()
        } else {
            self.dom.spelled(id).into()
        };

        // Once an edit has given `<a/>` content, the tag must no longer close itself.
        let has_gained_content = node.has(Flags::SELF_CLOSED) && self.has_content(id);
        if has_gained_content && let Some(opening) = tag.strip_suffix("/>") {
            return format!("{}>", opening.trim_ascii_end()).into();
        }
        if node.is(Traits::VOID)
            && self.is_unclosed(id)
            && let Some(opening) = tag.strip_suffix('>')
        {
            return format!("{} />", opening.trim_ascii_end()).into();
        }
        tag
    }

    /// The start tag of an implied element, which is empty unless the output needs it.
    fn implied_start_tag(&self, id: NodeId) -> Cow<'a, str> {
        let dom = self.dom;
        // If an edit has put a script first in the body, a browser needs the `<body>` before it.
        // Otherwise it would put the script in the head.
        let would_go_to_head =
            |child: NodeId| dom[child].has(Flags::MOVED) && belongs_in_head(dom[child].html_name());
        let must_end_head =
            dom[id].name == Name::BODY && dom[id].first.is_some_and(would_go_to_head);
        if id == self.top || must_end_head {
            format!("<{}>", dom.name(id)).into()
        } else {
            "".into()
        }
    }

    /// The start tag with single spaces and double quotes. `None` if it must stay as it is, because
    /// it holds code or an expression, or may be a component's.
    fn normalized_start_tag(&self, id: NodeId) -> Option<String> {
        let dom = self.dom;
        let node = &dom[id];
        let syntax = dom.page().syntax;

        if !node.is_known_html() && !syntax.is_xml {
            return None;
        }
        let layout = TagLayout::of(syntax, dom.spelled(id));
        if !layout.codes.is_empty() || has_binding(&layout) {
            return None;
        }

        let mut tag = format!("<{}", dom.name(id));
        for (name, value) in dom.attrs(id) {
            let value = literal::spell(syntax, "", &value, Target::Attribute(b'"'));
            tag.extend([" ", &name, "=\"", &value, "\""]);
        }
        // The slash of HTML's `<br/>` means nothing, and is dropped.
        let needs_slash = node.has(Flags::SELF_CLOSED) && (syntax.is_xml || !node.is(Traits::VOID));
        tag.push_str(if needs_slash { "/>" } else { ">" });
        Some(tag)
    }

    #[inline]
    fn end_tag(&self, id: NodeId) -> Cow<'a, str> {
        let dom = self.dom;
        let node = &dom[id];
        if node.end_tag.is_empty() {
            return if self.needs_new_end_tag(id) {
                format!("</{}>", dom.name_in_source(id)).into()
            } else {
                "".into()
            };
        }
        // An unknown name may be a component's, and a fragile element's end tag may hold code.
        let has_known_name = node.name.own_index().is_none();
        if self.form.is_normalized() && has_known_name && !node.has(Flags::FRAGILE) {
            format!("</{}>", dom.name(id)).into()
        } else {
            dom.source_map().get(node.end_tag).into()
        }
    }

    /// Whether an element that has no end tag in the source needs one in the output.
    #[inline]
    fn needs_new_end_tag(&self, id: NodeId) -> bool {
        let node = &self.dom[id];
        if node.has(Flags::SELF_CLOSED) {
            return self.has_content(id);
        }
        if self.is_unclosed(id) {
            return !node.is(Traits::VOID);
        }
        if node.has(Flags::IMPLIED) {
            return id == self.top;
        }
        // Any other element may have its end tag in another branch or file, and must not get two.
        let omits_end_tag =
            node.is(Traits::OPTIONAL_END) && self.dom.structure().hazard(node).is_none();
        omits_end_tag && (id == self.top || self.has_lost_its_end(id))
    }

    /// Whether an element that omits its end tag would now go on too far, because an edit has
    /// changed what follows it.
    ///
    /// In `<p>a<div></div>b`, the `<div>` ends the paragraph. With the `div` removed, the paragraph
    /// would take in the `b`, so it needs a `</p>`.
    ///
    /// So this looks for the next thing that is written: past filler, and out of ancestors that
    /// omit their end tags too. The end is lost if the way there crosses a *seam*, a place where an
    /// edit changed what follows, and the thing found does not end the element by itself.
    fn has_lost_its_end(&self, id: NodeId) -> bool {
        let nodes = self.dom.nodes();
        // Inserted markup is taken as it is given, and `html` and `body` end with the page.
        if nodes[id].origin == NO_ORIGIN || matches!(nodes[id].name, Name::HTML | Name::BODY) {
            return false;
        }
        let mut has_crossed_seam = false;
        for element in nodes.lineage(id) {
            // An ancestor's end tag ends all that is open inside it.
            if element != id && !nodes[element].end_tag.is_empty() {
                return false;
            }
            has_crossed_seam |= nodes[element].has(Flags::SEAM);
            for next in nodes.siblings_from(nodes[element].next) {
                if self.is_content(next) {
                    return has_crossed_seam && !self.starts_by_ending(next, nodes[element].name);
                }
                has_crossed_seam |= nodes[next].has(Flags::SEAM);
            }
        }
        false
    }

    /// Whether it matters which element a node is in. It does not for filler, except for code that
    /// is no part of a block, since that may print something.
    fn is_content(&self, id: NodeId) -> bool {
        let node = &self.dom[id];
        let may_print = node.kind == Kind::Code && !node.has(Flags::HOLDS_PART);
        may_print || !is_filler(self.dom, id)
    }

    /// Whether the first thing written for a node, filler aside, is a start tag that ends an
    /// element named `open`. For an implied `tbody`, that is the tag of its first row.
    fn starts_by_ending(&self, id: NodeId, open: Name) -> bool {
        let dom = self.dom;
        let is_written =
            |&inner: &NodeId| !dom[inner].has(Flags::IMPLIED) && !is_filler(dom, inner);
        let first = dom.nodes().subtree(id).find(is_written);
        first.is_some_and(|first| ends(dom[first].html_name(), open))
    }

    /// The source of a node that is no element.
    #[inline]
    fn leaf(&self, id: NodeId) -> Cow<'a, str> {
        let node = &self.dom[id];
        let source = self.dom.spelled(id);
        match node.kind {
            Kind::StrayEndTag => match self.dom.structure().far_end(node) {
                FarEnd::Stays => source.into(),
                FarEnd::Goes => "".into(),
                FarEnd::Becomes(name) => format!("</{name}>").into(),
            },
            Kind::Text(Spelling::Data | Spelling::Rcdata) => self.text(id, source),
            Kind::Comment if self.dom.syntax_of(id).language.nests_strictly => {
                let text = self.dom.text_of(id).replace("*/", "* /");
                format!("{{/*{text}*/}}").into()
            }
            _ => source.into(),
        }
    }

    /// The output for a text whose `source` can hold references.
    #[inline]
    fn text(&self, id: NodeId, source: &'a str) -> Cow<'a, str> {
        let dom = self.dom;
        let spelled = if self.form.is_normalized() {
            literal::spell(dom.page().syntax, "", &dom.text_of(id), Target::Text).into()
        } else {
            Cow::from(source)
        };
        // A browser drops a line end right after `<pre>`, so a text that starts with one there
        // needs another before it.
        if self.is_where_newline_is_dropped(id) && leading_newline(source, Within::Raw).is_some() {
            dom.with_line_ends("\n") + spelled
        } else {
            spelled
        }
    }

    /// Whether a node directly follows the start tag of HTML's `pre`, `textarea` or the like.
    #[inline]
    fn is_where_newline_is_dropped(&self, id: NodeId) -> bool {
        let dom = self.dom;
        let drops_newline = |parent: NodeId| dom[parent].is(Traits::EATS_NEWLINE);
        dom[id].previous.is_none()
            && dom[id].parent.is_some_and(drops_newline)
            && !dom.page().syntax.is_xml
            && !dom.syntax_of(id).language.nests_strictly
    }
}

/// Whether the whole value of some attribute is an expression, as that of Vue's `:href` is.
fn has_binding(layout: &TagLayout) -> bool {
    layout.attributes.iter().any(|attribute| {
        let name = layout.name_of(attribute);
        layout.syntax.language.is_expression(name)
    })
}
