//! A page whose directives have been taken off its tags and parsed, ready to fill many times.

use super::directives::{Directives, Inside, is_directive};
use super::self_closed::{self, is_content};

use crate::diagnostic::{codes, refusal};
use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::{ErrorKind, Result};

use crate::syntax::html::reference::{Within, decode};
use crate::syntax::html::tag::{Attributes, fold_name};
use crate::syntax::template::tag_layout::TagLayout;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Compiled {
    pub(super) dom: Dom,
    /// Where its components are sought.
    pub(super) folder: PathBuf,
    /// Each node's directives, by its index. The list is empty if the page has none at all.
    directives: Vec<Option<Box<Directives>>>,
    pub(super) slots: Vec<String>,
    /// The element with `awb-file`.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(super) file_maker: Option<NodeId>,
}

impl Compiled {
    pub fn new(dom: Dom, folder: &Path) -> Result<Self> {
        let mut dom = self_closed::close(dom)?;
        let mut directives: Vec<Option<Box<Directives>>> = Vec::new();
        let mut slots = Vec::new();
        let mut file_maker = None;
        for id in dom.all_elements() {
            let parent_directives = dom[id]
                .parent
                .and_then(|parent| directives.get(parent.index())?.as_deref());
            let is_given_to_component = parent_directives.is_some_and(Directives::is_use);
            let found = take_directives(&mut dom, id, is_given_to_component)
                .map_err(|error| error.located(dom.location(id)))?;
            let Some(found) = found else { continue };
            if dom.page().syntax.language.file_kind.has_own_grammar() {
                let fault =
                    "a program or Markdown cannot be filled: make the template an HTML file";
                return Err(refusal(codes::REFUSED_DIRECTIVE, fault).located(dom.location(id)));
            }
            if let Inside::Slot(name) = &found.inside {
                slots.push(name.clone());
            }
            let error_here =
                |message: &str| ErrorKind::Template.error(message).located(dom.location(id));
            if found.is_else {
                let earlier = element_before(&dom, id)
                    .and_then(|earlier| directives.get_mut(earlier.index())?.as_mut());
                match earlier {
                    Some(earlier) if can_precede_else(earlier, &found) => {
                        earlier.alternative = Some(id);
                    }
                    _ => {
                        return Err(error_here(
                            "awb-else must come right after an element with awb-if or awb-each",
                        ));
                    }
                }
            }
            if found.file.is_some() {
                if file_maker.is_some() || !is_outermost(&dom, id) {
                    return Err(error_here(
                        "awb-file belongs on the page's one outermost element",
                    ));
                }
                file_maker = Some(id);
            }
            directives.resize_with(dom.nodes().len(), || None);
            directives[id.index()] = Some(Box::new(found));
        }
        dom.flush_edits()?;
        Ok(Self {
            dom,
            folder: folder.to_owned(),
            directives,
            slots,
            file_maker,
        })
    }

    #[inline]
    pub(super) fn directives(&self, id: NodeId) -> Option<&Directives> {
        self.directives.get(id.index())?.as_deref()
    }

    pub(crate) fn has_directives(&self) -> bool {
        !self.directives.is_empty()
    }

    /// The slot that a child of an `awb-use` goes to. The default one has the empty name.
    pub(super) fn slot_of(&self, child: NodeId) -> &str {
        self.directives(child)
            .and_then(|directives| directives.into.as_deref())
            .unwrap_or("")
    }

    /// Whether the `awb-use` element `user` has content for a slot.
    pub(super) fn gives(&self, user: NodeId, slot: &str) -> bool {
        self.dom
            .nodes()
            .children(user)
            .any(|child| is_content(&self.dom, child) && self.slot_of(child) == slot)
    }

    /// The line end and indent that stand before an element which starts its line. A loop puts them
    /// between its copies of the element.
    pub(super) fn line_start(&self, id: NodeId) -> &str {
        // The white space before a table's first row lies outside the `tbody` that the parser
        // implied, so it is sought before that parent.
        let starts_implied = |node: &ArenaNode| {
            node.previous.is_none()
                && node
                    .parent
                    .is_some_and(|parent| self.dom[parent].has(Flags::IMPLIED))
        };
        let node = self
            .dom
            .nodes()
            .lineage(id)
            .map(|id| &self.dom[id])
            .find(|node| !starts_implied(node))
            .unwrap_or(&self.dom[id]);
        let text = |id: Option<NodeId>| {
            id.filter(|&id| self.dom[id].is_text())
                .map_or("", |id| self.dom.spelled(id))
        };
        let before = text(node.previous);
        let unindented = before.trim_end_matches([' ', '\t']);
        match unindented
            .strip_suffix("\r\n")
            .or(unindented.strip_suffix('\n'))
        {
            Some(earlier) => &before[earlier.len()..],
            // Nothing stands before the page's first node, so the line end after it is used.
            None if node.previous.is_none() && node.parent == Some(NodeId::ROOT) => ["\r\n", "\n"]
                .into_iter()
                .find(|end| text(node.next).starts_with(end))
                .unwrap_or(""),
            None => "",
        }
    }
}

/// Whether `earlier` can leave its element out, and goes to the same slot as the `awb-else`.
fn can_precede_else(earlier: &Directives, alternative: &Directives) -> bool {
    let is_optional = earlier.condition.is_some() || earlier.each.is_some();
    is_optional && earlier.into == alternative.into
}

/// Whether all the elements around `id` were implied by the parser.
fn is_outermost(dom: &Dom, id: NodeId) -> bool {
    let is_in_source = |outer: NodeId| dom[outer].is_element() && !dom[outer].has(Flags::IMPLIED);
    !dom.nodes().lineage(id).skip(1).any(is_in_source)
}

/// The element before `id`, if only white space and comments are between them.
fn element_before(dom: &Dom, id: NodeId) -> Option<NodeId> {
    let mut earlier = dom.nodes().earlier_siblings(id);
    earlier.find(|&node| is_content(dom, node))
}

/// Parses the element's directives, and removes them from its tag.
fn take_directives(
    dom: &mut Dom,
    id: NodeId,
    is_given_to_component: bool,
) -> Result<Option<Directives>> {
    let is_unread =
        |text| dom[text].kind == Kind::Text(Spelling::Raw) && dom.spelled(text).contains(" awb-");
    if dom[id].name == Name::NOSCRIPT && dom[id].first.is_some_and(is_unread) {
        return Err(ErrorKind::Template.error(
            "directives inside <noscript> are only read with `ReadOptions::scripting(false)`",
        ));
    }
    let tag = dom.spelled(id);
    let syntax = dom.page().syntax;
    // Only one of these two has any attributes. Those of plain HTML are read with no allocation.
    let (html_attributes, template_attributes) = if syntax.is_template_or_xml() {
        (Attributes::of(""), TagLayout::of(syntax, tag).attributes)
    } else {
        (Attributes::of(tag), Vec::new())
    };
    let mut names = HashSet::new();
    let mut directives: Option<Directives> = None;
    for attribute in html_attributes.chain(template_attributes) {
        let name = &tag[attribute.name];
        if !is_directive(name) {
            continue;
        }
        let value = decode(&tag[attribute.value], Within::Attribute);
        // As in HTML, only the first attribute of a name counts.
        if names.insert(fold_name(name).into_owned()) {
            directives
                .get_or_insert_default()
                .add(dom.name(id), name, &value)
                .map_err(|error| error.within(name))?;
        }
    }
    let Some(directives) = directives else {
        return Ok(None);
    };
    directives.check(dom[id].name != Name::TEMPLATE && !directives.is_use())?;
    if directives.into.is_some() && !is_given_to_component {
        return Err(
            ErrorKind::Template.error("awb-into belongs on a child of an element with awb-use")
        );
    }
    names
        .iter()
        .try_for_each(|name| dom.remove_attr(id, name))?;
    Ok(Some(directives))
}
