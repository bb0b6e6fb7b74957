//! A page whose directives have been taken off its tags and parsed, ready to fill many times.

use super::directives::{Directives, Inside, is_directive};

use crate::dom::{ArenaNode, Dom, Flags, Kind, Name, NodeId, Spelling};
use crate::handler::{ErrorKind, Result};
use crate::syntax::is_blank;
use crate::syntax::reference::{Within, decode};
use crate::syntax::tag::{Attributes, fold_name};
use crate::syntax::tag_layout::TagLayout;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub struct Compiled {
    pub(super) dom: Dom,
    /// Where its components are sought.
    pub(super) folder: PathBuf,
    /// By node. Empty if it has no directive.
    directives: Vec<Option<Box<Directives>>>,
    pub(super) slots: Vec<String>,
}

impl Compiled {
    pub fn new(mut dom: Dom, folder: &Path) -> Result<Self> {
        let (mut directives, mut slots) = (Vec::<Option<Box<Directives>>>::new(), Vec::new());
        for id in dom.all_elements() {
            let is_use = |parent: NodeId| {
                directives
                    .get(parent.index())
                    .is_some_and(|found| found.as_ref().is_some_and(|found| found.is_use()))
            };
            let is_given = dom[id].parent.is_some_and(is_use);
            let found =
                take_directives(&mut dom, id, is_given).map_err(|error| error.at(dom.position(id)))?;
            if let Some(found) = found {
                if let Inside::Slot(name) = &found.inside {
                    slots.push(name.clone());
                }
                directives.resize_with(dom.nodes().len(), || None);
                directives[id.index()] = Some(Box::new(found));
            }
        }
        dom.settle()?;
        Ok(Self { dom, folder: folder.to_owned(), directives, slots })
    }

    #[inline]
    pub(super) fn directives(&self, id: NodeId) -> Option<&Directives> {
        self.directives.get(id.index())?.as_deref()
    }

    pub(super) fn has_directives(&self) -> bool {
        !self.directives.is_empty()
    }

    /// The slot that a child of an `awb-use` goes to. The default one has the empty name.
    pub(super) fn slot_of(&self, child: NodeId) -> &str {
        self.directives(child).and_then(|directives| directives.into.as_deref()).unwrap_or("")
    }

    /// Whether the `awb-use` element `user` has content for a slot.
    pub(super) fn gives(&self, user: NodeId, slot: &str) -> bool {
        let is_content = |child| {
            self.dom[child].is_element()
                || self.dom[child].is_text_or_code() && !is_blank(self.dom.spelled(child))
        };
        self.dom.nodes().children(user).any(|child| is_content(child) && self.slot_of(child) == slot)
    }

    /// The line end and indent that stand before an element which starts its line.
    pub(super) fn line_start(&self, id: NodeId) -> &str {
        // The first row of a table starts the `tbody` that nobody wrote.
        let starts_implied = |node: &ArenaNode| {
            node.previous.is_none() && node.parent.is_some_and(|parent| self.dom[parent].has(Flags::IMPLIED))
        };
        let node = self
            .dom
            .nodes()
            .lineage(id)
            .map(|id| &self.dom[id])
            .find(|node| !starts_implied(node))
            .unwrap_or(&self.dom[id]);
        let text = |id: Option<NodeId>| {
            id.filter(|&id| self.dom[id].is_text()).map_or("", |id| self.dom.spelled(id))
        };
        let before = text(node.previous);
        let unindented = before.trim_end_matches([' ', '\t']);
        match unindented.strip_suffix("\r\n").or(unindented.strip_suffix('\n')) {
            Some(earlier) => &before[earlier.len()..],
            None if node.previous.is_none() && node.parent == Some(NodeId::ROOT) => {
                ["\r\n", "\n"].into_iter().find(|end| text(node.next).starts_with(end)).unwrap_or("")
            }
            None => "",
        }
    }
}

fn take_directives(dom: &mut Dom, id: NodeId, is_given_to_component: bool) -> Result<Option<Directives>> {
    let is_unread = |text| dom[text].kind == Kind::Text(Spelling::Raw) && dom.spelled(text).contains(" awb-");
    if dom[id].name == Name::NOSCRIPT && dom[id].first.is_some_and(is_unread) {
        return Err(ErrorKind::Template
            .error("directives inside <noscript> are only read with `ReadOptions::scripting(false)`"));
    }
    let (tag, mut names, mut directives) = (dom.spelled(id), HashSet::new(), None::<Directives>);
    let attributes = match dom.page().syntax {
        syntax if syntax.is_written() => TagLayout::of(syntax, tag).attributes,
        _ => Vec::new(),
    };
    let plain = Attributes::of(if dom.page().syntax.is_written() { "" } else { tag });
    for attribute in plain.chain(attributes).filter(|attribute| is_directive(&tag[attribute.name.clone()])) {
        let (name, value) = (&tag[attribute.name], decode(&tag[attribute.value], Within::Attribute));
        if names.insert(fold_name(name).into_owned()) {
            directives
                .get_or_insert_default()
                .add(dom.name(id), name, &value)
                .map_err(|error| error.within(name))?;
        }
    }
    let Some(directives) = directives else { return Ok(None) };
    directives.check(dom[id].name != Name::TEMPLATE && !directives.is_use())?;
    if directives.into.is_some() && !is_given_to_component {
        return Err(ErrorKind::Template.error("awb-into belongs on a child of an element with awb-use"));
    }
    names.iter().try_for_each(|name| dom.remove_attr(id, name))?;
    Ok(Some(directives))
}
