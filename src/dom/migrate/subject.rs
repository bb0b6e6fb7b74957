//! The pieces of a page's source that a rename looks at, one at a time.

use super::class_blocks::{block_around, text_of_classes};
use crate::dom::{Dom, Kind, Name, NodeId, Span, Spelling, Traits};
use crate::syntax::Syntax;
use crate::syntax::classes::{self, Found};
use crate::syntax::template::tag_layout::TagLayout;
use std::borrow::Cow;

#[derive(Clone, Copy)]
pub enum Subject {
    /// A node, or an element's start tag.
    Node(NodeId),
    FrontMatter,
}

/// What a subject that is no tag holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Matter {
    Code,
    Script,
    Sheet,
    /// The text of a block that is named for classes.
    Classes,
    Comment,
    /// The content of a `<noscript>`, which is text while scripting is on.
    Noscript,
    /// Other text that may be markup, such as a CDATA section.
    RawText,
    /// A tag that the parser ignores.
    Stray,
    /// Front matter that is no script.
    Data,
    Prose,
}

impl Subject {
    /// The subjects that are no prose: of the whole page for the root, and else an element's tag,
    /// with its text if that is a sheet or a script.
    pub fn all_of(dom: &Dom, id: NodeId) -> Vec<Self> {
        let mut subjects = Vec::new();
        if id == NodeId::ROOT {
            subjects.push(Self::FrontMatter);
        }
        if id == NodeId::ROOT || dom[id].name.has(Traits::CODE) {
            subjects.extend(dom.nodes.subtree(id).map(Self::Node));
        } else {
            subjects.push(Self::Node(id));
        }
        subjects.retain(|subject| {
            let is_prose = !subject.is_tag(dom) && subject.matter(dom) == Matter::Prose;
            let is_ignored = matches!(*subject, Self::Node(id) if dom.is_ignored(id));
            !is_prose && !is_ignored && !subject.span(dom).is_empty()
        });
        subjects
    }

    pub fn span(self, dom: &Dom) -> Span {
        match self {
            Self::Node(id) => dom[id].span,
            Self::FrontMatter => dom.page.preamble,
        }
    }

    pub fn syntax(self, dom: &Dom) -> Syntax {
        match self {
            Self::Node(id) => dom.syntax_of(id),
            Self::FrontMatter => dom.page.syntax,
        }
    }

    pub fn source(self, dom: &Dom) -> &str {
        dom.text.get(self.span(dom))
    }

    /// Where it starts in the input.
    pub fn origin(self, dom: &Dom) -> u32 {
        match self {
            Self::Node(id) => dom[id].origin,
            Self::FrontMatter => 0,
        }
    }

    pub fn is_tag(self, dom: &Dom) -> bool {
        matches!(self, Self::Node(id) if dom[id].is_element())
    }

    pub fn layout(self, dom: &Dom) -> Option<TagLayout<'_>> {
        let is_tag = self.is_tag(dom);
        is_tag.then(|| TagLayout::of_any(self.syntax(dom), self.source(dom)))
    }

    pub fn matter(self, dom: &Dom) -> Matter {
        let Self::Node(id) = self else {
            let is_script = dom.page.syntax.language.has_script_as_front_matter;
            return if is_script {
                Matter::Script
            } else {
                Matter::Data
            };
        };
        let parent_name = dom[id].parent.map_or(Name::NONE, |parent| dom[parent].name);
        match dom[id].kind {
            Kind::Code => Matter::Code,
            Kind::Comment => Matter::Comment,
            Kind::StrayStartTag => Matter::Stray,
            Kind::Text(_) if parent_name == Name::STYLE => Matter::Sheet,
            Kind::Text(_) if parent_name.has(Traits::CODE) => Matter::Script,
            Kind::Text(Spelling::Raw) if parent_name == Name::NOSCRIPT => Matter::Noscript,
            Kind::Text(Spelling::Raw | Spelling::Cdata) => Matter::RawText,
            Kind::Text(_) if block_around(dom, id).is_some() => Matter::Classes,
            _ => Matter::Prose,
        }
    }

    pub fn classes(self, dom: &Dom) -> Cow<'_, Found> {
        // What any other node means depends on the nodes around it.
        if let Self::Node(id) = self
            && matches!(dom[id].kind, Kind::Element | Kind::Code)
            && let Some(known) = &dom.known_classes
            && let Some(slot) = known.slot(id, dom[id].span)
        {
            return Cow::Borrowed(slot.get_or_init(|| Box::new(self.find_classes(dom))));
        }
        Cow::Owned(self.find_classes(dom))
    }

    fn find_classes(self, dom: &Dom) -> Found {
        let helpers = &dom.page.options.class_functions;
        if let Some(layout) = self.layout(dom) {
            return classes::in_tag(&layout, helpers);
        }
        let language = self.syntax(dom).language;
        let source = self.source(dom);
        match (self.matter(dom), self) {
            (Matter::Code, _) => classes::in_code(language, source, helpers),
            (Matter::Classes, Self::Node(id)) => {
                let text = text_of_classes(dom, id);
                text.map(|text| text.classes(language)).unwrap_or_default()
            }
            (Matter::Script, _) if language.has_own_scripts => classes::in_script(source, helpers),
            (Matter::Sheet, Self::Node(id)) if source.contains("@apply") => {
                let lang = dom[id].parent.and_then(|style| dom.attr(style, "lang"));
                let is_indented = matches!(lang.as_deref(), Some("sass" | "styl" | "stylus"));
                classes::in_sheet(source, is_indented, dom[id].next.is_none())
            }
            _ => Found::default(),
        }
    }
}
