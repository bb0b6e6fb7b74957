//! A page whose directives have been taken off its tags and parsed, ready to fill many times.

use super::directives::{Directives, Inside, is_directive};
use super::self_closed::{self, is_content};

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
    /// By node. Empty if it has no directive.
    directives: Vec<Option<Box<Directives>>>,
    pub(super) slots: Vec<String>,
    /// The element with `awb-file`.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(super) file_maker: Option<NodeId>,
}

impl Compiled {
    pub fn new(dom: Dom, folder: &Path) -> Result<Self> {
        let mut dom = self_closed::close(dom)?;
        let (mut directives, mut slots) = (Vec::<Option<Box<Directives>>>::new(), Vec::new());
        let mut file_maker = None;
        for id in dom.all_elements() {
            let is_use = |parent: NodeId| {
                directives
                    .get(parent.index())
                    .is_some_and(|found| found.as_ref().is_some_and(|found| found.is_use()))
            };
            let is_given = dom[id].parent.is_some_and(is_use);
            let found = take_directives(&mut dom, id, is_given)
                .map_err(|error| error.located(dom.location(id)))?;
            if let Some(found) = found {
                if let Inside::Slot(name) = &found.inside {
                    slots.push(name.clone());
                }
                let placed =
                    |message: &str| ErrorKind::Template.error(message).located(dom.location(id));
                if found.is_else {
                    let earlier = element_before(&dom, id)
                        .and_then(|earlier| directives.get_mut(earlier.index())?.as_mut());
                    let earlier = earlier.filter(|earlier| {
                        (earlier.condition.is_some() || earlier.each.is_some())
                            && earlier.into == found.into
                    });
                    earlier
                        .ok_or_else(|| {
                            placed(
                                "awb-else must come right after an element with awb-if or awb-each",
                            )
                        })?
                        .alternative = Some(id);
                }
                let is_written =
                    |outer: NodeId| dom[outer].is_element() && !dom[outer].has(Flags::IMPLIED);
                if found.file.is_some()
                    && (file_maker.replace(id).is_some()
                        || dom.nodes().lineage(id).skip(1).any(is_written))
                {
                    return Err(placed(
                        "awb-file belongs on the page's one outermost element",
                    ));
                }
                directives.resize_with(dom.nodes().len(), || None);
                directives[id.index()] = Some(Box::new(found));
            }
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

    /// The line end and indent that stand before an element which starts its line.
    pub(super) fn line_start(&self, id: NodeId) -> &str {
        // The first row of a table starts the `tbody` that nobody wrote.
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
            None if node.previous.is_none() && node.parent == Some(NodeId::ROOT) => ["\r\n", "\n"]
                .into_iter()
                .find(|end| text(node.next).starts_with(end))
                .unwrap_or(""),
            None => "",
        }
    }
}

/// The element before `id`, if only white space and comments are between them.
fn element_before(dom: &Dom, id: NodeId) -> Option<NodeId> {
    let mut earlier = std::iter::successors(dom[id].previous, |&node| dom[node].previous);
    earlier.find(|&node| is_content(dom, node))
}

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
    let (tag, mut names, mut directives) = (dom.spelled(id), HashSet::new(), None::<Directives>);
    let attributes = match dom.page().syntax {
        syntax if syntax.is_template_or_xml() => TagLayout::of(syntax, tag).attributes,
        _ => Vec::new(),
    };
    let plain = Attributes::of(if dom.page().syntax.is_template_or_xml() {
        ""
    } else {
        tag
    });
    for attribute in plain
        .chain(attributes)
        .filter(|attribute| is_directive(&tag[attribute.name.clone()]))
    {
        let (name, value) = (
            &tag[attribute.name],
            decode(&tag[attribute.value], Within::Attribute),
        );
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
