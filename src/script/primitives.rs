//! The operations on nodes that a script's DOM is built on. `js/host.d.ts` has their types.

use super::documents::{self, Handle};
use super::node::{Node, holder_number};
use super::text::Text;
use super::{adoption, limits, page};
use crate::dom::{Dom, NodeId};
use crate::handler::host::{Place, Relation, Removal, Search, Seen};
use crate::handler::{Error, ErrorKind, Namespace, NodeKind, Result, css};
use crate::syntax::html::doctype;
use crate::write::{self, Portion};
use rquickjs::{Ctx, Exception, Function, Object};

fn known<T>(decoded: Option<T>) -> Result<T> {
    decoded.ok_or_else(|| ErrorKind::Argument.error("an unknown number"))
}

/// The exception for an error. An edit that HTML cannot hold is a `DOMException` named `bad_edit`, if
/// the standard has a name for it.
fn throw(ctx: &Ctx, error: &Error, bad_edit: Option<&str>) -> rquickjs::Error {
    let name = match error.kind() {
        ErrorKind::Selector => Some("SyntaxError"),
        ErrorKind::Edit if error.code().is_none() => bad_edit,
        _ => None,
    };
    match name {
        Some(name) => Exception::throw_dom(ctx, name, error.message()),
        None => Exception::throw_message(ctx, error.message()),
    }
}

#[inline]
fn call<T>(
    ctx: &Ctx,
    bad_edit: Option<&str>,
    work: impl FnOnce() -> Result<T>,
) -> rquickjs::Result<T> {
    limits::note_primitive();
    if let Some(message) = limits::lateness() {
        return Err(Exception::throw_message(ctx, &message));
    }
    work().map_err(|error| throw(ctx, &error, bad_edit))
}

/// Sets a function on `host` for each body. Its first argument is the `handle` of the `node`.
macro_rules! on_nodes {
    (
        $host:ident, $handle:ident, $node:ident, $bad_edit:expr;
        $($name:literal($($parameter:ident: $kind:ty),*) $body:block)*
    ) => {$(
        let function = |ctx: Ctx<'_>, $handle: Handle $(, $parameter: $kind)*| {
            call(&ctx, $bad_edit, || $handle.with_node(|$node| Ok($body)))
        };
        $host.set($name, Function::new($host.ctx().clone(), function)?)?;
    )*};
}

fn install_reads(host: &Object) -> rquickjs::Result<()> {
    on_nodes! { host, handle, node, None;
        "classKey"() { node.class_key()? }
        "language"() { node.language()? }
        "name"(in_capitals: bool) { node.name(in_capitals)? }
        "related"(relation: u32) { node.related(known(Relation::from_code(relation))?)? }
        "sibling"(distance: i32, only_elements: bool) { node.sibling(distance, only_elements)? }
        "children"(only_elements: bool) { node.children(only_elements)? }
        "top"() { node.top()? }
        "holder"() { node.read(holder_number)? }
        "text"() { node.text()? }
        "readableText"() {
            node.note_seen(Seen::Text)?;
            node.read(write::view::readable::text)?
        }
        "markup"(content_only: bool) {
            node.markup(if content_only { Portion::Inner } else { Portion::Outer })?
        }
        "indented"(width: usize) {
            node.read(|dom, id| write::html::indent::detached(dom, id, width))??
        }
        "doctypeParts"() { node.read(|dom, id| Vec::from(doctype::parts(dom.spelled(id))))? }
        "search"(search: u32, selector: Text) {
            node.search(known(Search::from_code(search))?, &selector, 0..usize::MAX)?.numbers
        }
        "countMatches"(selector: Text) { node.search(Search::All, &selector, 0..0)?.count }
        "matchAt"(selector: Text, index: usize) {
            let found = node.search(Search::All, &selector, index..index.saturating_add(1))?;
            found.numbers.first().copied().unwrap_or(0)
        }
        "attr"(name: Text) { node.page.host.attr(node.id, &name) }
        "sureStartOf"(name: Text) { node.sure_start_of(&name) }
        "attrNames"() {
            node.note_seen(Seen::AttributeNames)?;
            node.read(Dom::attr_names)?
        }
        "classes"() {
            node.note_seen(Seen::Classes)?;
            node.element().classes()
        }
        "hasClass"(class: Text) {
            node.note_seen(Seen::Class(&class))?;
            node.element().has_class(&*class)
        }
        "classNames"() { node.page.host.class_names(node.id)? }
        "style"(property: Text) { node.element().style(&*property) }
        "styleNames"() { style_names(node) }
        "path"() { node.page.host.path() }
        "encoding"() { node.read(|dom, _| dom.encoding())? }
        "isQuirky"() { node.read(|dom, _| dom.page().is_quirky)? }
    }
    Ok(())
}

fn style_names(node: Node) -> Vec<String> {
    let style = node.element().attr("style").unwrap_or_default();
    let declarations = css::declarations(node.page.host, &style);
    let names = declarations.into_iter().map(|found| found.property);
    names
        .filter(|name| !name.is_empty())
        .map(String::from)
        .collect()
}

fn install_edits(host: &Object) -> rquickjs::Result<()> {
    on_nodes! { host, handle, node, None;
        "removeAttr"(name: Text) { node.page.host.remove_attr(node.id, &name)? }
        "editClasses"(classes: Text, adds: bool) {
            let mut element = node.element();
            if adds { element.add_class(&*classes)? } else { element.remove_class(&*classes)? }
        }
        "replaceClass"(old: Text, new: Text) { node.element().replace_class(&old, &new)? }
        "rename"(name: Text) {
            node.check_size()?;
            node.page.host.rename(node.id, &name)?
        }
        "renameAttr"(old: Text, new: Text) {
            node.check_size()?;
            node.element().rename_attr(&*old, &*new)?
        }
        "renameClasses"(olds_and_news: Vec<Text>) {
            node.check_size()?;
            let olds_and_news: Vec<&str> = olds_and_news.iter().map(|name| &**name).collect();
            node.page.host.rename_classes(node.id, &olds_and_news)?
        }
        "report"(message: Text) { node.page.host.report(node.id, &message) }
        "setStyle"(property: Text, value: Option<Text>) {
            node.check_size()?;
            match value {
                Some(value) => node.element().set_style(&*property, &*value)?,
                None => node.element().remove_style(&*property)?,
            }
        }
        "setText"(text: Text) {
            node.check_size()?;
            node.page.host.set_text(node.id, &text)?
        }
        "create"(kind: u32, text: Text) {
            node.made(node.page.host.create(known(NodeKind::from_code(kind))?, &text))?
        }
        "parse"(markup: Text) { node.made(node.page.host.parse(node.id, &markup))? }
        "copy"(is_deep: bool) { node.copy(is_deep)? }
        "remove"() { node.page.host.remove(node.id, Removal::Node) }
    }
    on_nodes! { host, handle, node, Some("InvalidCharacterError");
        "setAttr"(name: Text, value: Option<Text>) {
            node.check_size()?;
            let name = node.folded(name.0, || node.page.host.namespace(node.id))?;
            node.page.host.set_attr(node.id, &name, value.as_deref())?
        }
        "setCopiedAttr"(name: Text, value: Text) {
            node.check_size()?;
            node.set_copied_attr(&name, &value)?
        }
        "createElement"(name: Text, namespace: u32) {
            let namespace = known(Namespace::from_code(namespace))?;
            let root = node.other(NodeId::ROOT.number())?;
            let name = node.folded(name.0, || namespace)?;
            node.made(node.page.host.create_element(root.id, &name, Some(namespace)))?
        }
        "createDoctype"(name: Text, public: Text, system: Text) {
            let made = node.page.with_dom(|dom| dom.create_doctype([&name, &public, &system]))?;
            node.made(made.map(|id| id.number().into()))?
        }
    }
    on_nodes! { host, handle, node, Some("HierarchyRequestError");
        "insert"(place: u32, new: Handle) {
            let new = node.other(new.number_beside(handle)?)?;
            node.page.host.insert(node.id, known(Place::from_code(place))?, new.id)?
        }
    }
    Ok(())
}

fn copy_across(ctx: Ctx, from: Handle, to: Handle, is_deep: bool) -> rquickjs::Result<Vec<u32>> {
    call(&ctx, None, || {
        let pieces = from.with_node(|top| adoption::pieces_of(top, is_deep))?;
        to.with_node(|root| adoption::build(root, &pieces))
    })
}

fn parse_document<'js>(
    ctx: Ctx<'js>,
    kind: Text,
    text: Text,
) -> rquickjs::Result<Option<Object<'js>>> {
    call(&ctx, None, || documents::parse(&ctx, &kind, &text))
}

fn collect(ctx: Ctx, json: Text) -> rquickjs::Result<()> {
    call(&ctx, None, || page::collect(json.0))
}

pub fn install(host: &Object) -> rquickjs::Result<()> {
    let ctx = || host.ctx().clone();
    install_reads(host)?;
    install_edits(host)?;
    host.set("copyAcross", Function::new(ctx(), copy_across)?)?;
    host.set("parseDocument", Function::new(ctx(), parse_document)?)?;
    host.set("collect", Function::new(ctx(), collect)?)
}
