//! The operations on the page that a script's DOM is built on.

use crate::dom::{ArenaNode, Dom, Name, NodeId};
use crate::handler::host::{Host, Id, Place, Reading, Relation, Removal, Search, Seen};
use crate::handler::{Element, ErrorKind, Namespace, NodeKind, Result, css};
use crate::pass::{self, node_of};
use crate::write;
use rquickjs::{Ctx, Exception, Function, Object};

/// The page that scripts on this thread may touch just now.
#[derive(Clone, Copy)]
pub struct Page<'a> {
    pub host: &'a dyn Host,
    /// The high half of every id in this pass. The low half is the node's number.
    stamp: Id,
    /// Whether this is the empty page that stands in while a module loads.
    is_loading: bool,
}

scoped_tls_hkt::scoped_thread_local!(static PAGE: for<'a> Page<'a>);

impl<'a> Page<'a> {
    #[inline]
    pub fn of(element: &Element<'a>, is_loading: bool) -> Self {
        Self {
            host: element.host,
            stamp: element.id & !Id::from(u32::MAX),
            is_loading,
        }
    }

    #[inline]
    pub fn lend<T>(self, work: impl FnOnce() -> T) -> T {
        PAGE.set(self, work)
    }

    #[inline]
    pub fn id(self, number: u32) -> Result<Id> {
        let id = self.stamp | Id::from(number);
        if self
            .host
            .page_access()
            .is_some_and(|page| page.has_node(id))
        {
            return Ok(id);
        }
        Err(ErrorKind::Handler
            .error("the node is of an earlier page, which is gone: keep its outerHTML instead"))
    }

    fn element(self, number: u32) -> Result<Element<'a>> {
        Ok(Element::new(self.host, self.id(number)?))
    }

    pub fn with_dom<T>(self, work: impl FnOnce(&mut Dom) -> T) -> Result<T> {
        pass::with_dom(self.host, work)
            .ok_or_else(|| ErrorKind::Plugin.error("a plugin cannot run a script"))
    }

    fn read<T>(self, number: u32, work: impl FnOnce(&Dom, NodeId) -> T) -> Result<T> {
        let node = node_of(self.id(number)?);
        self.with_dom(|dom| work(dom, node))
    }

    fn note_seen(self, number: u32, seen: Seen) -> Result {
        let id = self.id(number)?;
        if let Some(page) = self.host.page_access() {
            page.note_seen(id, seen);
        }
        Ok(())
    }

    /// The number of a new node, unless the page has now grown too large.
    fn made(self, node: Result<Id>) -> Result<u32> {
        self.check_size()?;
        Ok(node? as u32)
    }

    /// Limits how far a script can grow the page, which the engine's limit on memory does not see.
    fn check_size(self) -> Result {
        self.with_dom(|dom| {
            let size = dom.nodes().len() * size_of::<ArenaNode>() + dom.source_map().len();
            let limit = dom.page().options.max_size;
            if size <= limit.saturating_add(4 * dom.source_map().source().len()) {
                return Ok(());
            }
            let message = format!(
                "the script has grown the page by over {limit} bytes: \
                 raise `ReadOptions::max_size` to allow it"
            );
            Err(ErrorKind::Limit.error(message))
        })?
    }

    /// HTML's DOM puts a name in lower case, unless the page's language minds its case.
    fn folded(self, name: String, namespace: impl FnOnce() -> Namespace) -> Result<String> {
        let is_folded = name.bytes().any(|byte| byte.is_ascii_uppercase())
            && namespace() == Namespace::Html
            && !self.with_dom(|dom| dom.page().syntax.is_template_or_xml())?;
        Ok(if is_folded {
            name.to_ascii_lowercase()
        } else {
            name
        })
    }
}

/// Whether a node's children are a template's content, which the standard keeps out of the tree.
/// In a single-file component they are the markup itself.
fn holds_apart(dom: &Dom, id: NodeId) -> bool {
    dom[id].html_name() == Name::TEMPLATE && !dom.syntax_of(id).language.has_components
}

fn text_outside_templates(dom: &Dom, top: NodeId) -> String {
    let mut text = String::new();
    let mut next = dom.nodes().first_of_content(top);
    while let Some(id) = next {
        if dom[id].is_text_or_code() {
            text.push_str(&dom.text_of(id));
        }
        next = match dom.nodes().first_of_content(id) {
            Some(child) if !holds_apart(dom, id) => Some(child),
            _ => dom.nodes().after_subtree(id, top),
        };
    }
    text
}

/// Whether the way up from `inner` to `outer` leaves a template's content. The `scope` of a search
/// does not count as such a template, since the search was asked to look inside it.
fn crosses_template(dom: &Dom, inner: NodeId, outer: NodeId, scope: NodeId) -> bool {
    dom.nodes()
        .lineage(inner)
        .take_while(|&id| id != outer)
        .filter_map(|id| dom[id].parent)
        .any(|parent| parent != scope && holds_apart(dom, parent))
}

/// A search that stops at templates, as the standard's does. An XPath search goes down into them.
fn select(page: Page, number: u32, search: Search, selector: &str) -> Result<Vec<u32>> {
    let found = page.host.select(page.id(number)?, search, selector)?;
    let count = found.len();
    let kept: Vec<u32> = page.read(number, |dom, scope| {
        let is_reached = |id: &Id| {
            let found = node_of(*id);
            if search == Search::Closest {
                !crosses_template(dom, scope, found, scope)
            } else {
                crate::Selector::is_xpath(selector) || !crosses_template(dom, found, scope, scope)
            }
        };
        found
            .into_iter()
            .filter(is_reached)
            .map(|id| id as u32)
            .collect()
    })?;
    // If the first match was inside a template, a later one may be outside.
    if search == Search::First && kept.len() < count {
        select(page, number, Search::All, selector)
    } else {
        Ok(kept)
    }
}

fn known<T>(decoded: Option<T>) -> Result<T> {
    decoded.ok_or_else(|| ErrorKind::Argument.error("an unknown number"))
}

/// Sets a function on `host` for each body, whose error becomes an exception.
macro_rules! functions {
    (
        $host:ident, $page:ident;
        $($name:literal($($parameter:ident: $kind:ty),*) $body:block)*
    ) => {$(
        let function = Function::new($host.ctx().clone(), |ctx: Ctx<'_> $(, $parameter: $kind)*| {
            let work = |$page: Page| -> Result<_> { Ok($body) };
            let result = if PAGE.is_set() {
                PAGE.with(work)
            } else {
                Err(ErrorKind::Handler.error("there is no page now"))
            };
            result.map_err(|error| Exception::throw_message(&ctx, error.message()))
        })?;
        $host.set($name, function)?;
    )*};
}

pub fn install(host: &Object) -> rquickjs::Result<()> {
    functions! { host, page;
        "isLoading"() { page.is_loading }
        "kind"(n: u32) { page.host.kind(page.id(n)?) as u32 }
        "namespace"(n: u32) { page.host.namespace(page.id(n)?) as u32 }
        "name"(n: u32, in_capitals: bool) {
            page.read(n, |dom, id| {
                let name = dom.name(id);
                let gets_capitals = in_capitals
                    && dom[id].html_name() != Name::NONE
                    && !dom.syntax_of(id).keeps_case(name);
                if gets_capitals { name.to_ascii_uppercase() } else { name.to_owned() }
            })?
        }
        "holdsApart"(n: u32) { page.read(n, holds_apart)? }
        "related"(n: u32, relation: u32) {
            let found = page.host.related(page.id(n)?, known(Relation::from_code(relation))?);
            found.unwrap_or(0) as u32
        }
        "nearestElement"(n: u32, relation: u32) {
            let mut nodes = page.element(n)?.follow(known(Relation::from_code(relation))?);
            nodes.find(|node| node.kind() == NodeKind::Element).map_or(0, |node| node.id as u32)
        }
        "text"(n: u32, enters_template: bool) {
            page.note_seen(n, Seen::Text)?;
            page.read(n, |dom, id| match dom[id].can_have_children() {
                true if !enters_template && holds_apart(dom, id) => String::new(),
                true => text_outside_templates(dom, id),
                false => dom.text_of(id).into_owned(),
            })?
        }
        "readableText"(n: u32) {
            page.note_seen(n, Seen::Text)?;
            page.read(n, write::view::readable::text)?
        }
        "markup"(n: u32, content_only: bool) {
            let reading = if content_only { Reading::InnerHtml } else { Reading::OuterHtml };
            page.host.read(page.id(n)?, reading)
        }
        "indented"(n: u32, width: usize) {
            page.read(n, |dom, id| write::html::indent::detached(dom, id, width))??
        }
        "select"(n: u32, search: u32, selector: String) {
            select(page, n, known(Search::from_code(search))?, &selector)?
        }
        "attr"(n: u32, name: String) { page.host.attr(page.id(n)?, &name) }
        "attrNames"(n: u32) {
            page.note_seen(n, Seen::AttributeNames)?;
            page.read(n, Dom::attr_names)?
        }
        "setAttr"(n: u32, name: String, value: Option<String>) {
            let id = page.id(n)?;
            page.check_size()?;
            let name = page.folded(name, || page.host.namespace(id))?;
            page.host.set_attr(id, &name, value.as_deref())?
        }
        "removeAttr"(n: u32, name: String) { page.host.remove_attr(page.id(n)?, &name)? }
        "classes"(n: u32) {
            page.note_seen(n, Seen::Classes)?;
            page.element(n)?.classes()
        }
        "hasClass"(n: u32, class: String) {
            page.note_seen(n, Seen::Class(&class))?;
            page.element(n)?.has_class(class)
        }
        "editClasses"(n: u32, classes: String, adds: bool) {
            let mut element = page.element(n)?;
            if adds { element.add_class(classes)? } else { element.remove_class(classes)? }
        }
        "replaceClass"(n: u32, old: String, new: String) {
            page.element(n)?.replace_class(&old, &new)?
        }
        "rename"(n: u32, name: String) {
            let id = page.id(n)?;
            page.check_size()?;
            page.host.rename(id, &name)?
        }
        "renameAttr"(n: u32, old: String, new: String) {
            page.check_size()?;
            page.element(n)?.rename_attr(old, new)?
        }
        "report"(n: u32, message: String) { page.host.report(page.id(n)?, &message) }
        "classNames"(n: u32) { page.host.class_names(page.id(n)?)? }
        "renameClasses"(n: u32, olds_and_news: Vec<String>) {
            page.check_size()?;
            let olds_and_news: Vec<_> = olds_and_news.iter().map(String::as_str).collect();
            page.host.rename_classes(page.id(n)?, &olds_and_news)?
        }
        "style"(n: u32, property: String) { page.element(n)?.style(property) }
        "styleNames"(n: u32) {
            let style = page.element(n)?.attr("style").unwrap_or_default();
            let declarations = css::declarations(page.host, &style);
            let names = declarations.into_iter().map(|found| found.property.to_owned());
            names.filter(|name| !name.is_empty()).collect::<Vec<_>>()
        }
        "setStyle"(n: u32, property: String, value: Option<String>) {
            page.check_size()?;
            match value {
                Some(value) => page.element(n)?.set_style(property, value)?,
                None => page.element(n)?.remove_style(property)?,
            }
        }
        "setText"(n: u32, text: String) {
            page.check_size()?;
            page.host.set_text(page.id(n)?, &text)?
        }
        "create"(kind: u32, text: String) {
            page.made(page.host.create(known(NodeKind::from_code(kind))?, &text))?
        }
        "createElement"(name: String, namespace: u32) {
            let namespace = known(Namespace::from_code(namespace))?;
            let parent = page.id(1)?;
            let name = page.folded(name, || namespace)?;
            page.made(page.host.create_element(parent, &name, Some(namespace)))?
        }
        "parse"(n: u32, markup: String) { page.made(page.host.parse(page.id(n)?, &markup))? }
        "copy"(n: u32, is_deep: bool) {
            let id = page.id(n)?;
            let alone = |dom: &mut Dom| {
                let copy = crate::dom::edit::copy::duplicate_alone(dom, node_of(id));
                copy.map(|copy| copy.number().into())
            };
            page.made(if is_deep { page.host.copy(id) } else { page.with_dom(alone)? })?
        }
        "insert"(anchor: u32, place: u32, n: u32) {
            page.host.insert(page.id(anchor)?, known(Place::from_code(place))?, page.id(n)?)?
        }
        "remove"(n: u32) { page.host.remove(page.id(n)?, Removal::Node) }
    }
    Ok(())
}
