//! Every public item that the second release, `2f66044`, added to those in `released_api.rs`, with
//! its signature, variants, fields and traits. A few older ones that programs lean on are repeated.
//! The check is that this compiles. It is never changed to suit awb.

#![allow(dead_code, clippy::all)]

use awb::generate::{self, Template};
use awb::handler::build::{AttrValue, Sheet, Style, Tag, parts, svg};
use awb::handler::{Content, Element, Namespace, NodeKind};
use awb::plugin::Export;
use awb::serde_json::Value;
use awb::steps::{self, Step};
use awb::{
    Dom, ElementId, ElementRef, Error, ErrorKind, Field, Layout, NodeRef, Output, Pipeline,
    Position, ReadOptions, Result, Seed, Selector, Tree, View,
};
use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Deref;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// Holds a result to an iterator of exactly this item.
fn yields<Item>(_: impl Iterator<Item = Item>) {}

fn errors(error: Error, cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) {
    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> &str = Error::message;
    let _: fn(&Error) -> Option<std::io::ErrorKind> = Error::io_kind;
    let _: fn(&Error) -> Option<Position> = Error::position;
    let _: Error = error.caused_by(cause);
}

fn positions(position: Position) {
    let _: usize = position.line;
    let _: usize = position.column;
}

fn read_options(name: impl Into<String>, file: impl Into<PathBuf>, site: impl Into<PathBuf>) {
    let _: ReadOptions = ReadOptions::syntax(ReadOptions::new(), name);
    let _: ReadOptions = ReadOptions::file(ReadOptions::new(), file);
    let _: ReadOptions = ReadOptions::site(ReadOptions::new(), site);
}

fn doms() {
    let _: fn(&Dom) -> &[String] = Dom::warnings;
    let _: fn(&Dom) -> &'static str = Dom::encoding;
    let _: fn(&Dom) -> &'static str = Dom::syntax;
    let _: fn(&Dom) -> ElementRef<'_> = Dom::root;
    let _: fn(&Dom, ElementId) -> Option<ElementRef<'_>> = Dom::element;
}

/// The matches borrow from the page, and outlive the selector.
fn matches_in_a_dom<'a>(dom: &'a Dom, selector: Selector) -> impl Iterator<Item = ElementRef<'a>> {
    Dom::select(dom, &selector)
}

fn matches_in_an_element<'a>(
    element: ElementRef<'a>,
    selector: Selector,
) -> impl Iterator<Item = ElementRef<'a>> {
    ElementRef::find_all(element, &selector)
}

fn trees(
    tree: Tree,
    ids: impl IntoIterator<Item = ElementId>,
    handler: impl FnMut(&mut Element) -> Result,
) -> Tree {
    Tree::map_ids(tree, ids, handler)
}

fn node_refs<'a>(node: NodeRef<'a>) {
    let _: NodeKind = NodeKind::Code;
    let _: fn(NodeRef<'a>) -> NodeKind = NodeRef::kind;
    let _: fn(NodeRef<'a>) -> Option<Position> = NodeRef::position;
    let _: fn(NodeRef<'a>) -> bool = NodeRef::is_attached;
    let _: fn(NodeRef<'a>) -> String = NodeRef::text;
    let _: fn(NodeRef<'a>) -> String = NodeRef::outer_html;
    let _: fn(NodeRef<'a>) -> Option<NodeRef<'a>> = NodeRef::previous_node;
    let _: fn(NodeRef<'a>) -> Option<NodeRef<'a>> = NodeRef::next_node;
    let _: fn(NodeRef<'a>) -> ElementRef<'a> = NodeRef::root;
    let _: fn(NodeRef<'a>) -> Option<ElementRef<'a>> = NodeRef::as_element;
    let _: fn(NodeRef<'a>) -> Option<ElementRef<'a>> = NodeRef::parent;
    let _: fn(NodeRef<'a>) -> Option<ElementRef<'a>> = NodeRef::previous_element;
    let _: fn(NodeRef<'a>) -> Option<ElementRef<'a>> = NodeRef::next_element;
    yields::<ElementRef<'a>>(NodeRef::ancestors(node));
}

fn element_refs<'a>(element: ElementRef<'a>, name: impl AsRef<str> + Copy) {
    let _: fn(ElementRef<'a>) -> ElementId = ElementRef::id;
    let _: fn(ElementRef<'a>) -> &'a str = ElementRef::name;
    let _: fn(ElementRef<'a>) -> Namespace = ElementRef::namespace;
    let _: fn(ElementRef<'a>) -> &'a Value = ElementRef::data;
    let _: fn(ElementRef<'a>) -> String = ElementRef::inner_html;
    let _: fn(ElementRef<'a>, &View) -> Result<String> = ElementRef::print;
    let _: fn(ElementRef<'a>, &Selector) -> Vec<String> = ElementRef::values;
    let _: fn(ElementRef<'a>, &Selector) -> bool = ElementRef::matches;
    let _: fn(ElementRef<'a>, &Selector) -> Option<ElementRef<'a>> = ElementRef::closest;
    let _: fn(ElementRef<'a>, &Selector) -> Option<ElementRef<'a>> = ElementRef::find;
    let _: Option<Cow<'a, str>> = ElementRef::attr(element, name);
    let _: bool = ElementRef::has_attr(element, name);
    let _: bool = ElementRef::has_class(element, name);
    let _: Option<String> = ElementRef::style(element, name);
    yields::<(Cow<'a, str>, Cow<'a, str>)>(ElementRef::attrs(element));
    yields::<String>(ElementRef::classes(element));
    yields::<NodeRef<'a>>(ElementRef::child_nodes(element));
    yields::<ElementRef<'a>>(ElementRef::children(element));
    yields::<ElementRef<'a>>(ElementRef::siblings(element));
}

fn selectors() {
    let _: fn(&str) -> Result<Selector> = Selector::xpath;
}

fn views(name: String, fields: Vec<Field>, raw_cells: bool) {
    let _: fn(Field) -> Field = Field::all;
    let _: [View; 8] = [
        View::Html,
        View::Inner,
        View::Text,
        View::OwnText,
        View::Markdown,
        View::Count,
        View::Tree,
        View::Json,
    ];
    let _: View = View::Attr(name);
    let _: View = View::Fields(fields.clone());
    let _: View = View::Csv { fields, raw_cells };
}

fn pipelines(step: impl Step, layout: impl Into<Layout>, sheet: impl AsRef<Path>) {
    let _: fn() -> Pipeline = Pipeline::new;
    let _: fn(Pipeline, Selector) -> Pipeline = Pipeline::select;
    let _: fn(Pipeline, Selector) -> Pipeline = Pipeline::find;
    let _: fn(Pipeline, isize) -> Pipeline = Pipeline::nth;
    let _: fn(Pipeline) -> Pipeline = Pipeline::sanitize;
    let _: fn(Pipeline) -> Pipeline = Pipeline::fill;
    let _: fn(Pipeline, Export) -> Pipeline = Pipeline::run_export;
    let _: fn(Pipeline, View) -> Pipeline = Pipeline::print;
    let _: fn(Pipeline) -> Pipeline = Pipeline::to_utf8;
    let _: fn(&Pipeline, Dom) -> Result<Dom> = Pipeline::apply;
    let _: fn(&Pipeline, Dom) -> Result<Output> = Pipeline::run;
    let _: Pipeline = Pipeline::edit(Pipeline::new(), step.clone());
    let _: Pipeline = Pipeline::edit_once(Pipeline::new(), step);
    let _: Pipeline = Pipeline::layout(Pipeline::new(), layout);
    let _: Result<Pipeline> = Pipeline::style_sheet(Pipeline::new(), sheet);
    yields::<&Selector>(Pipeline::idle_selectors(&Pipeline::new()));
}

fn outputs(output: Output) {
    let _: Vec<u8> = output.bytes;
    let _: bool = output.has_match;
    let _: Vec<String> = output.warnings;
}

fn css_urls(base: &str) -> Result<impl Step + use<>> {
    steps::absolute_css_urls(base)
}

fn data_files(path: impl AsRef<Path> + Copy, warn: impl FnMut(String)) {
    let _: Result<Value> = generate::read_data(path);
    let _: Result<Value> = generate::read_data_with(path, warn);
}

fn templates(page: Dom, folder: impl AsRef<Path>) {
    let _: Result<Template> = Template::new(page, folder);
    let _: fn(&Template, Value) -> Tree = Template::fill;
}

fn sheets(
    selector: impl Into<String>,
    frames: impl IntoIterator<Item = (impl Into<String>, Style)>,
) {
    const _: Sheet = Sheet::new();
    let _: Sheet = Sheet::rule(Sheet::new(), selector, Style::new());
    let _: Sheet = Sheet::keyframes(Sheet::new(), &String::new(), frames);
    let _: fn(Sheet, Style) -> Sheet = Sheet::font_face;
}

fn attributes(
    tag: Tag,
    attributes: impl IntoIterator<Item = (impl AsRef<str>, impl Into<AttrValue>)>,
) -> Tag {
    Tag::attrs(tag, attributes)
}

fn table_footer(cells: impl IntoIterator<Item = impl Into<Content>>) -> Tag {
    parts::table_footer(cells)
}

fn option_group(
    label: &str,
    options: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Content>)>,
    selected: &str,
) -> Tag {
    parts::option_group(label, options, selected)
}

fn grouped_select<Key: AsRef<str>, Label: Into<Content>>(
    name: &str,
    groups: impl IntoIterator<Item = (impl AsRef<str>, impl IntoIterator<Item = (Key, Label)>)>,
    selected: &str,
) -> Tag {
    parts::grouped_select(name, groups, selected)
}

const SVG_ELEMENTS: &[fn() -> Tag] = &[
    svg::a,
    svg::animate,
    svg::animate_motion,
    svg::animate_transform,
    svg::circle,
    svg::clip_path,
    svg::defs,
    svg::desc,
    svg::ellipse,
    svg::fe_blend,
    svg::fe_color_matrix,
    svg::fe_component_transfer,
    svg::fe_composite,
    svg::fe_convolve_matrix,
    svg::fe_diffuse_lighting,
    svg::fe_displacement_map,
    svg::fe_distant_light,
    svg::fe_drop_shadow,
    svg::fe_flood,
    svg::fe_func_a,
    svg::fe_func_b,
    svg::fe_func_g,
    svg::fe_func_r,
    svg::fe_gaussian_blur,
    svg::fe_image,
    svg::fe_merge,
    svg::fe_merge_node,
    svg::fe_morphology,
    svg::fe_offset,
    svg::fe_point_light,
    svg::fe_specular_lighting,
    svg::fe_spot_light,
    svg::fe_tile,
    svg::fe_turbulence,
    svg::filter,
    svg::foreign_object,
    svg::g,
    svg::image,
    svg::line,
    svg::linear_gradient,
    svg::marker,
    svg::mask,
    svg::metadata,
    svg::mpath,
    svg::path,
    svg::pattern,
    svg::polygon,
    svg::polyline,
    svg::radial_gradient,
    svg::rect,
    svg::script,
    svg::set,
    svg::stop,
    svg::style,
    svg::svg,
    svg::switch,
    svg::symbol,
    svg::text,
    svg::text_path,
    svg::title,
    svg::tspan,
    svg::use_element,
    svg::view,
];

fn traits() {
    fn is_shareable<T: Clone + Debug + Send + Sync>() {}
    fn is_unwind_safe<T: UnwindSafe + RefUnwindSafe>() {}
    fn is_handle<T: Copy + Debug + Eq + Hash>() {}
    fn is_parsed<T: FromStr<Err = Error>>() {}
    fn is_text<T: AsRef<str> + Display>() {}
    fn is_content<T: Into<Content> + Seed>() {}
    fn is_node<'a, T: Deref<Target = NodeRef<'a>>>() {}
    fn has_default<T: Default>() {}
    fn has_equality<T: Eq>() {}
    fn has_hash<T: Hash>() {}
    fn has_display<T: Display>() {}
    fn has_conversion<Source, Target: From<Source>>() {}

    is_shareable::<ElementId>();
    is_shareable::<ElementRef>();
    is_shareable::<NodeRef>();
    is_shareable::<Field>();
    is_shareable::<Output>();
    is_shareable::<Pipeline>();
    is_shareable::<Selector>();
    is_shareable::<Sheet>();
    is_shareable::<Template>();
    is_shareable::<View>();
    is_unwind_safe::<ElementId>();
    is_unwind_safe::<Output>();
    is_unwind_safe::<Sheet>();
    is_handle::<ElementId>();
    is_handle::<ElementRef>();
    is_handle::<NodeRef>();
    is_parsed::<Field>();
    is_parsed::<Selector>();
    is_parsed::<View>();
    is_text::<Selector>();
    is_content::<Sheet>();
    is_content::<&Sheet>();
    is_node::<ElementRef>();
    has_default::<Content>();
    has_default::<Output>();
    has_default::<Pipeline>();
    has_default::<Sheet>();
    has_equality::<Output>();
    has_equality::<Sheet>();
    has_hash::<Sheet>();
    has_display::<Tag>();
    has_conversion::<Sheet, Content>();
    has_conversion::<&Sheet, Content>();
    has_conversion::<&Dom, Content>();
}

#[cfg(feature = "axum")]
fn responses() {
    fn is_response<T: axum_core::response::IntoResponse>() {}

    is_response::<Tree>();
    is_response::<Dom>();
    is_response::<Tag>();
    is_response::<Content>();
}
