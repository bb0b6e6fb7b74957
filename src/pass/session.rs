//! The arena as the host of handlers, for the length of one pass.
//!
//! Handlers name nodes and values by 64-bit ids:
//!
//! ```text
//! bits 63 to 32    the stamp, which is the number of the pass
//! bit  31          set for a value, and clear for a node
//! bits 30 to 0     the number of the node or the value
//! ```

use super::partial_reads::{Coverage, PartialReads};
use super::searches::{Asker, Searches};
use super::values::ValueIds;
use crate::data::{kind_of, text_of_value};
use crate::dom::edit::copy;
use crate::dom::migrate::{Renames, checked_attribute_renames};
use crate::dom::template::{attributes, coded_text};
use crate::dom::{Dom, Name, NodeId, Strictness};
use crate::handler::host::{
    Ending, Host, Id, PageAccess, Place, Reading, Relation, Removal, Search,
};
#[cfg(feature = "js")]
use crate::handler::host::{Found, Seen};
use crate::handler::{DataKind, Error, ErrorKind, Namespace, NodeKind, Position, Result, mask};
use crate::syntax::renames::{ClassRenames, Row};
use crate::syntax::template::literal;
use crate::{read, write};
use serde_json::{Map, Value};
use std::any::Any;
use std::cell::{Cell, Ref, RefCell, RefMut};
use std::sync::atomic::{AtomicU32, Ordering};

/// The bit that sets a value's id apart from a node's.
const VALUE: Id = 1 << 31;

pub struct Session<'d> {
    dom: RefCell<&'d mut Dom>,
    /// The upper half of every id, so that one kept from another pass is refused.
    stamp: Id,
    /// Copies of the names that are not known ones. Handlers borrow these, since they stay put
    /// while the DOM's own table grows.
    names: elsa::FrozenMap<Name, Box<str>>,
    searches: RefCell<Searches>,
    values: RefCell<ValueIds<'d>>,
    /// The values that handlers have set, which the DOM gets when the pass ends.
    new_values: RefCell<Map<String, Value>>,
    partial_reads: RefCell<PartialReads>,
    /// The first error from an operation that cannot report one. It fails the pass at its end.
    late_error: Cell<Option<Error>>,
    pub ending: Cell<Option<(Ending, String)>>,
}

impl<'d> Session<'d> {
    pub fn new(dom: &'d mut Dom, values: ValueIds<'d>) -> Self {
        static PASSES: AtomicU32 = AtomicU32::new(1);
        let stamp = Id::from(PASSES.fetch_add(1, Ordering::Relaxed)) << 32;
        Self::resuming(dom, values, stamp, Searches::default())
    }

    /// Goes on from a session that had this `stamp`, and left these `searches`.
    pub fn resuming(dom: &'d mut Dom, values: ValueIds<'d>, stamp: Id, searches: Searches) -> Self {
        Self {
            dom: RefCell::new(dom),
            stamp,
            names: elsa::FrozenMap::new(),
            searches: RefCell::new(searches),
            values: RefCell::new(values),
            new_values: RefCell::default(),
            partial_reads: RefCell::default(),
            late_error: Cell::new(None),
            ending: Cell::new(None),
        }
    }

    #[cfg(feature = "js")]
    pub fn into_searches(self) -> Searches {
        self.searches.into_inner()
    }

    /// Ends the pass, and gives the values that handlers have set.
    pub fn finish(self) -> Result<Map<String, Value>> {
        self.take_late_error()?;
        Ok(self.new_values.into_inner())
    }

    #[inline]
    pub fn id(&self, node: NodeId) -> Id {
        self.stamp | Id::from(node.number())
    }

    #[inline]
    pub fn is_removed(&self, node: NodeId) -> bool {
        self.dom().is_removed(node)
    }

    /// Call this before each call of the handler.
    #[inline]
    pub fn start_call(&self, target: NodeId) {
        let mut dom = self.dom.borrow_mut();
        dom.focus_on(target);
        dom.note_call(target);
        self.partial_reads.borrow_mut().clear();
    }

    /// Takes the error of an operation that could not report one.
    pub fn take_late_error(&self) -> Result {
        self.late_error.take().map_or(Ok(()), Err)
    }

    /// Adds to a handler's error the element that it was given.
    pub fn blame(&self, node: NodeId, error: Error) -> Error {
        let dom = self.dom();
        if node == NodeId::ROOT {
            error
        } else {
            error
                .within(format_args!("<{}>", dom.name(node)))
                .located(dom.location(node))
        }
    }

    #[inline]
    fn dom(&self) -> Ref<'_, &'d mut Dom> {
        self.dom.borrow()
    }

    /// The DOM, for an edit that may change what selectors match.
    #[inline]
    fn editing(&self) -> RefMut<'_, &'d mut Dom> {
        self.searches.borrow_mut().note_edit();
        self.dom.borrow_mut()
    }

    /// [`Self::editing`], for an edit of the node `id` or of what it holds.
    #[inline]
    fn editing_node(&self, id: Id) -> RefMut<'_, &'d mut Dom> {
        let mut dom = self.editing();
        self.partial_reads
            .borrow_mut()
            .note_edit(&mut dom, node(id));
        dom
    }

    fn apply_renames(&self, id: Id, renames: &Renames) -> Result {
        self.note_renames();
        self.dom.borrow_mut().apply_renames(node(id), renames)
    }

    /// The DOM, for reading whole tags.
    fn flushed(&self) -> Ref<'_, &'d mut Dom> {
        self.defer(self.dom.borrow_mut().flush_wide_tags());
        self.dom()
    }

    /// Keeps an error for the end of the pass, unless an earlier one is kept.
    fn defer(&self, result: Result) {
        if let Err(error) = result {
            self.late_error.set(self.late_error.take().or(Some(error)));
        }
    }

    fn create_with(&self, create: impl FnOnce(&mut Dom) -> Result<NodeId>) -> Result<Id> {
        create(&mut self.dom.borrow_mut()).map(|node| self.id(node))
    }

    fn value(&self, id: Id) -> &'d Value {
        self.values
            .borrow()
            .get(number_of_value(id))
            .unwrap_or(&Value::Null)
    }

    /// Whether `id` is of this pass, and names a node that handlers may see.
    fn owns_node(&self, id: Id) -> bool {
        let dom = self.dom();
        let nodes = dom.nodes();
        // The stamp of another pass, or the bit of a value, leaves a number that is too large.
        let number = id ^ self.stamp;
        (1..=nodes.len() as Id).contains(&number) && nodes[node(id)].is_real()
    }
}

#[inline]
pub fn node(id: Id) -> NodeId {
    NodeId::from_number(id as u32).unwrap_or(NodeId::ROOT)
}

fn number_of_value(id: Id) -> usize {
    (id & (VALUE - 1)) as usize
}

impl Host for Session<'_> {
    fn kind(&self, id: Id) -> NodeKind {
        self.dom()[node(id)].public_kind()
    }

    #[inline]
    fn name(&self, id: Id) -> &str {
        let dom = self.dom();
        dom.fixed_name(node(id)).unwrap_or_else(|| {
            let name = dom[node(id)].name;
            self.names
                .get(&name)
                .unwrap_or_else(|| self.names.insert(name, dom.name(node(id)).into()))
        })
    }

    fn namespace(&self, id: Id) -> Namespace {
        self.dom()[node(id)].namespace
    }

    fn position(&self, id: Id) -> Option<Position> {
        self.dom().position(node(id))
    }

    fn related(&self, id: Id, relation: Relation) -> Option<Id> {
        let dom = self.dom();
        let nodes = dom.nodes();
        let from = node(id);
        let related = match relation {
            Relation::Parent => nodes.real_parent(from),
            Relation::FirstChild => nodes.first_child(from),
            Relation::LastChild => nodes.last_child(from),
            Relation::Previous => nodes.previous_sibling(from),
            Relation::Next => nodes.next_sibling(from),
            Relation::Root => Some(NodeId::ROOT),
        };
        related.map(|node| self.id(node))
    }

    fn read(&self, id: Id, view: Reading) -> String {
        match view {
            Reading::Text => {
                let dom = self.dom();
                let mut reads = self.partial_reads.borrow_mut();
                reads.code.note_text(&dom, node(id));
                dom.text_of(node(id)).into_owned()
            }
            Reading::InnerHtml => write::inner_markup(&self.flushed(), node(id)),
            Reading::OuterHtml => write::outer_markup(&self.flushed(), node(id)),
        }
    }

    fn select(&self, id: Id, search: Search, text: &str) -> Result<Vec<Id>> {
        let mut searches = self.searches.borrow_mut();
        let mut dom = self.dom.borrow_mut();
        let found = searches.run(&mut dom, node(id), search, text, Asker::Handler)?;
        Ok(found.iter().map(|&node| self.id(node)).collect())
    }

    fn attr(&self, id: Id, name: &str) -> Option<String> {
        let mut dom = self.dom.borrow_mut();
        dom.index_if_wide(node(id));
        if dom.page().syntax.is_template_or_xml() {
            return self.partial_reads.borrow_mut().read(&dom, node(id), name);
        }
        dom.attr(node(id), name).map(Into::into)
    }

    fn attrs(&self, id: Id) -> Vec<(String, String)> {
        let dom = self.flushed();
        let mut attrs = Vec::new();
        for (name, value) in dom.attrs(node(id)) {
            attrs.push((name.into_owned(), value.into_owned()));
        }
        if dom.page().syntax.is_template_or_xml() {
            self.partial_reads
                .borrow_mut()
                .note_attributes(&dom, node(id));
        }
        attrs
    }

    #[inline]
    fn set_attr(&self, id: Id, name: &str, value: Option<&str>) -> Result {
        let mut dom = self.dom.borrow_mut();
        self.searches.borrow_mut().note_attribute(
            &mut dom,
            node(id),
            name,
            Some(value.unwrap_or("")),
        );
        let mut reads = self.partial_reads.borrow_mut();
        let value = match value {
            Some("") => reads.code.for_empty_value(&dom, node(id), name)?,
            other => other,
        };
        match reads.check_set(&mut dom, node(id), name, value.unwrap_or(""))? {
            Coverage::WholeTag => dom.set_attr(node(id), name, value),
            Coverage::InPlace => attributes::set_in_place(&mut dom, node(id), name, value),
        }
    }

    fn masked_attr(&self, id: Id, name: &str) -> String {
        let mut dom = self.dom.borrow_mut();
        dom.index_if_wide(node(id));
        dom.masked_attr(node(id), name).into_owned()
    }

    fn set_masked_attr(&self, id: Id, name: &str, masked: &str) -> Result {
        let mut dom = self.dom.borrow_mut();
        let new = if masked == mask::ABSENT {
            None
        } else {
            Some(masked)
        };
        self.searches
            .borrow_mut()
            .note_attribute(&mut dom, node(id), name, new);
        self.partial_reads
            .borrow_mut()
            .check_masked(&mut dom, node(id), name, masked)?;
        dom.set_masked_attr(node(id), name, masked)
    }

    fn remove_attr(&self, id: Id, name: &str) -> Result {
        let mut dom = self.dom.borrow_mut();
        self.searches
            .borrow_mut()
            .note_attribute(&mut dom, node(id), name, None);
        self.partial_reads
            .borrow_mut()
            .check_removal(&mut dom, node(id), name)?;
        dom.remove_attr(node(id), name)
    }

    fn rename_attr(&self, id: Id, old: &str, new: &str) -> Result {
        let renames = checked_attribute_renames(vec![Row::parse(old, new)?])?;
        self.apply_renames(id, &Renames::Attributes(renames))
    }

    fn class_names(&self, id: Id) -> Result<Vec<String>> {
        self.dom.borrow_mut().renamable_classes(node(id))
    }

    fn rename_classes(&self, id: Id, olds_and_news: &[&str]) -> Result {
        let (pairs, []) = olds_and_news.as_chunks() else {
            return Err(ErrorKind::Argument.error("the last class has no new name"));
        };
        if pairs.is_empty() {
            return Ok(());
        }
        let rows = pairs.iter().map(|[old, new]| Row::literal(old, new));
        let renames = ClassRenames::new(rows.collect::<Result<_>>()?);
        self.apply_renames(id, &Renames::Classes(renames))
    }

    fn rename(&self, id: Id, name: &str) -> Result {
        self.editing_node(id).rename(node(id), name)
    }

    fn set_text(&self, id: Id, text: &str) -> Result {
        self.partial_reads.borrow().check_text(text)?;
        self.editing_node(id).set_text(node(id), text)
    }

    fn create_element(&self, parent: Id, name: &str, namespace: Option<Namespace>) -> Result<Id> {
        self.create_with(|dom| {
            dom.focus_within(node(parent));
            let namespace = namespace.unwrap_or_else(|| dom.namespace_within(node(parent), name));
            dom.create_element(namespace, name, [], Strictness::Strict)
        })
    }

    fn create(&self, kind: NodeKind, text: &str) -> Result<Id> {
        self.partial_reads.borrow().check_text(text)?;
        self.create_with(|dom| match kind {
            NodeKind::Text => coded_text::create_text_with_code(dom, text),
            NodeKind::Comment => dom.create_comment(text),
            NodeKind::Doctype => dom.create_doctype([text, "", ""]),
            NodeKind::Fragment => dom.create_fragment(),
            NodeKind::Element | NodeKind::Document | NodeKind::Code => {
                Err(ErrorKind::Plugin.error("`create` makes no element, document or code"))
            }
        })
    }

    fn parse(&self, parent: Id, markup: &str) -> Result<Id> {
        self.partial_reads.borrow().check_text(markup)?;
        self.create_with(|dom| read::html::markup(dom, node(parent), markup))
    }

    fn copy(&self, id: Id) -> Result<Id> {
        self.create_with(|dom| copy::duplicate(dom, node(id)))
    }

    fn insert(&self, anchor: Id, place: Place, id: Id) -> Result {
        if !self.owns_node(id) || !self.owns_node(anchor) {
            return Err(ErrorKind::Edit.error(
                "the node belongs to another page or an earlier pass: insert its html(..) instead",
            ));
        }
        self.editing_node(anchor)
            .insert(node(anchor), place, node(id))
    }

    fn remove(&self, id: Id, removal: Removal) {
        let mut dom = self.editing_node(id);
        match removal {
            Removal::Node => self.defer(dom.remove(node(id))),
            Removal::Children => self.defer(dom.remove_children(node(id))),
            Removal::Tags => self.defer(dom.unwrap(node(id))),
        }
    }

    fn add_style(&self, class: &str, rules: &str) -> Result {
        self.dom.borrow_mut().add_style(class, rules)
    }

    fn css_stops(&self, css: &str, stops: &str) -> Vec<usize> {
        crate::syntax::css::stops(css, stops)
    }

    fn data(&self) -> Id {
        self.stamp | VALUE
    }

    fn data_kind(&self, id: Id) -> DataKind {
        kind_of(self.value(id))
    }

    fn data_text(&self, id: Id) -> String {
        let text = text_of_value(self.value(id)).into_owned();
        let mut dom = self.dom.borrow_mut();
        // The handler may put this text in the page, where its delimiters must not become code.
        if dom.page().syntax.is_template_or_xml()
            && literal::has_delimiter(dom.syntax_of_new().language, &text)
        {
            dom.expect_data();
        }
        text
    }

    fn data_get(&self, id: Id, key: &str) -> Option<Id> {
        let holder = self.value(id);
        self.values
            .borrow_mut()
            .member(holder, key)
            .map(|number| self.data() | number as Id)
    }

    fn data_len(&self, id: Id) -> usize {
        crate::data::len_of(self.value(id))
    }

    fn data_keys(&self, id: Id) -> Vec<String> {
        self.value(id)
            .as_object()
            .map_or(Vec::new(), |members| members.keys().cloned().collect())
    }

    fn set_data(&self, key: &str, json: &str) -> Result {
        let value = read::json::json_text::data(json, &self.dom().page().options);
        let value = value.map_err(|error| {
            error
                .moved_to(None)
                .within(format_args!("the value for `{key}`"))
        })?;
        self.new_values.borrow_mut().insert(key.to_owned(), value);
        Ok(())
    }

    fn end_file(&self, ending: Ending, reason: &str) {
        self.ending.set(Some((ending, reason.to_owned())));
    }

    fn report(&self, id: Id, message: &str) {
        self.dom.borrow_mut().report(node(id), message);
    }

    fn path(&self) -> Option<String> {
        let dom = self.dom();
        let file = dom.page().options.file.as_deref()?;
        Some(file.to_string_lossy().into_owned())
    }

    fn graft(&self, other: &dyn Any) -> Result<Id> {
        let other = other
            .downcast_ref()
            .ok_or_else(|| ErrorKind::Edit.error("the content is not a DOM"))?;
        self.create_with(|dom| {
            let syntax = dom.page().syntax;
            // Nodes can be copied only from HTML to HTML. Anything else is written and read again.
            if syntax.is_template_or_xml() || Dom::syntax(other) != syntax.language.name {
                read::html::markup(dom, NodeId::ROOT, &write::content_for(other, syntax))
            } else {
                copy::graft(dom, other)
            }
        })
    }

    fn page_access(&self) -> Option<&dyn PageAccess> {
        Some(self)
    }
}

impl PageAccess for Session<'_> {
    #[cfg(feature = "plugin")]
    #[inline]
    fn has_node(&self, id: Id) -> bool {
        self.owns_node(id)
    }

    #[cfg(feature = "plugin")]
    fn has_value(&self, id: Id) -> bool {
        let stamp_and_kind = id & !(VALUE - 1);
        stamp_and_kind == self.data() && self.values.borrow().get(number_of_value(id)).is_some()
    }

    #[cfg(feature = "js")]
    fn note_seen(&self, id: Id, seen: Seen) {
        let dom = self.dom();
        if !dom.page().syntax.is_template_or_xml() {
            return;
        }
        let mut reads = self.partial_reads.borrow_mut();
        match seen {
            Seen::AttributeNames => reads.note_names(&dom, node(id)),
            Seen::Text => reads.code.note_text(&dom, node(id)),
            Seen::Classes => reads.note_classes(&dom, node(id), None),
            Seen::Class(class) => reads.note_classes(&dom, node(id), Some(class)),
        }
    }

    #[cfg(feature = "js")]
    fn search_for_script(
        &self,
        id: Id,
        search: Search,
        text: &str,
        wanted: std::ops::Range<usize>,
    ) -> Result<Found> {
        let mut searches = self.searches.borrow_mut();
        let mut dom = self.dom.borrow_mut();
        let all = searches.run(&mut dom, node(id), search, text, Asker::Script)?;
        let part = all.iter().take(wanted.end).skip(wanted.start);
        Ok(Found {
            count: all.len(),
            numbers: part.map(|found| found.number()).collect(),
        })
    }

    fn take_page(&self) -> String {
        let content = self.read(self.id(NodeId::ROOT), Reading::InnerHtml);
        write::sanitized::take_page(&mut self.editing(), &content)
    }

    fn starts_of_lifted_code(&self, id: Id) -> Vec<Id> {
        let dom = self.dom();
        let nodes = dom.nodes();
        let firsts = nodes
            .lifted(node(id))
            .filter_map(|holder| nodes[holder].first);
        firsts.map(|first| self.id(first)).collect()
    }

    fn note_renames(&self) {
        self.searches.borrow_mut().forget_results();
    }

    fn with_dom(&self, work: &mut dyn FnMut(&mut dyn Any)) {
        self.defer(self.dom.borrow_mut().flush_wide_tags());
        work(&mut **self.dom.borrow_mut());
    }
}
