//! Every public item of the release `a8c228f`, with its signature, variants, fields and traits, as
//! rustdoc listed them. The check is that this compiles. It is never changed to suit awb.

#![allow(unused, clippy::all)]

use awb::Dom as _;
use awb::Error as _;
use awb::ErrorKind as _;
use awb::Layout as _;
use awb::Position as _;
use awb::RcDom as _;
use awb::ReadOptions as _;
use awb::Result as _;
use awb::Seed as _;
use awb::Tree as _;
use awb::export as _;
use awb::generate as _;
use awb::generate::read_data as _;
use awb::handler as _;
use awb::handler::Content as _;
use awb::handler::Data as _;
use awb::handler::DataKind as _;
use awb::handler::Element as _;
use awb::handler::Error as _;
use awb::handler::ErrorKind as _;
use awb::handler::Namespace as _;
use awb::handler::Node as _;
use awb::handler::NodeKind as _;
use awb::handler::Position as _;
use awb::handler::Result as _;
use awb::handler::build as _;
use awb::handler::build::AttrValue as _;
use awb::handler::build::Slots as _;
use awb::handler::build::Style as _;
use awb::handler::build::Tag as _;
use awb::handler::comment as _;
use awb::handler::fragment as _;
use awb::handler::html as _;
use awb::handler::pipe as _;
use awb::plugin as _;
use awb::plugin::ABI_VERSION as _;
use awb::plugin::Export as _;
use awb::plugin::Mode as _;
use awb::plugin::Module as _;
use awb::plugin::compile as _;
use awb::serde_json as _;
use awb::steps as _;
use awb::steps::Step as _;
use awb::steps::absolute_urls as _;
use awb::steps::add_class as _;
use awb::steps::after as _;
use awb::steps::append as _;
use awb::steps::before as _;
use awb::steps::prepend as _;
use awb::steps::remove as _;
use awb::steps::remove_attr as _;
use awb::steps::remove_class as _;
use awb::steps::remove_style as _;
use awb::steps::rename as _;
use awb::steps::replace_with as _;
use awb::steps::sanitize as _;
use awb::steps::set_attr as _;
use awb::steps::set_bare_attr as _;
use awb::steps::set_content as _;
use awb::steps::set_style as _;
use awb::steps::set_text as _;
use awb::steps::strip_comments as _;
use awb::steps::sub_attr as _;
use awb::steps::sub_text as _;
use awb::steps::unwrap as _;
use awb::steps::wrap as _;

fn item_1(a0: impl AsRef<std::path::Path>) -> awb::handler::Result<awb::serde_json::Value> { awb::generate::read_data(a0) }
const _: &[awb::handler::DataKind] = &[awb::handler::DataKind::Null, awb::handler::DataKind::Bool, awb::handler::DataKind::Number, awb::handler::DataKind::String, awb::handler::DataKind::List, awb::handler::DataKind::Object];
const _: &[awb::handler::ErrorKind] = &[awb::handler::ErrorKind::Handler, awb::handler::ErrorKind::Edit, awb::handler::ErrorKind::Selector, awb::handler::ErrorKind::Encoding, awb::handler::ErrorKind::Limit, awb::handler::ErrorKind::Template, awb::handler::ErrorKind::Data, awb::handler::ErrorKind::Plugin, awb::handler::ErrorKind::Io, awb::handler::ErrorKind::Argument];
const _: &[awb::handler::Namespace] = &[awb::handler::Namespace::Html, awb::handler::Namespace::Svg, awb::handler::Namespace::MathMl];
const _: &[awb::handler::NodeKind] = &[awb::handler::NodeKind::Element, awb::handler::NodeKind::Text, awb::handler::NodeKind::Comment, awb::handler::NodeKind::Doctype, awb::handler::NodeKind::Document, awb::handler::NodeKind::Fragment];
fn item_2(a0: awb::handler::Position) -> usize { a0.line }
fn item_3(a0: awb::handler::Position) -> usize { a0.column }
fn item_4(a0: impl AsRef<str>) -> awb::handler::build::Tag { awb::handler::build::el(a0) }
fn item_5(a0: impl Into<awb::handler::Content>, a1: awb::handler::build::Tag) -> awb::handler::build::Tag { awb::handler::build::parts::field(a0, a1) }
fn item_6(a0: impl IntoIterator<Item = impl Into<awb::handler::Content>>) -> awb::handler::build::Tag { awb::handler::build::parts::list(a0) }
fn item_7(a0: &str, a1: impl IntoIterator<Item = (impl AsRef<str>, impl Into<awb::handler::Content>)>, a2: &str) -> awb::handler::build::Tag { awb::handler::build::parts::navigation(a0, a1, a2) }
fn item_8(a0: &str, a1: &str, a2: impl Into<awb::handler::Content>, a3: impl Into<awb::handler::Content>) -> awb::handler::Content { awb::handler::build::parts::page(a0, a1, a2, a3) }
fn item_9(a0: &str, a1: impl IntoIterator<Item = (impl AsRef<str>, impl Into<awb::handler::Content>)>, a2: &str) -> awb::handler::build::Tag { awb::handler::build::parts::select(a0, a1, a2) }
fn item_10(a0: impl Into<awb::handler::Content>, a1: impl IntoIterator<Item = impl Into<awb::handler::Content>>, a2: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<awb::handler::Content>>>) -> awb::handler::build::Tag { awb::handler::build::parts::table(a0, a1, a2) }
fn item_11(a0: impl Into<String>) -> awb::handler::Content { awb::handler::comment(a0) }
fn item_12(a0: impl IntoIterator<Item = impl Into<awb::handler::Content>>) -> awb::handler::Content { awb::handler::fragment(a0) }
fn item_13(a0: impl Into<String>) -> awb::handler::Content { awb::handler::html(a0) }
fn item_14(a0: impl FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result, a1: impl FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result) -> impl FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result { awb::handler::pipe(a0, a1) }
const _: &[awb::plugin::Mode] = &[awb::plugin::Mode::Each, awb::plugin::Mode::Once, awb::plugin::Mode::Task];
fn item_15(a0: impl AsRef<std::path::Path>, a1: impl AsRef<std::path::Path>) -> awb::handler::Result { awb::plugin::compile(a0, a1) }
fn item_16(a0: &str) -> awb::handler::Result<impl awb::steps::Step> { awb::steps::absolute_urls(a0) }
fn item_17(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::add_class(a0) }
fn item_18(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::after(a0) }
fn item_19(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::append(a0) }
fn item_20(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::before(a0) }
fn item_21(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::prepend(a0) }
fn item_22() -> impl awb::steps::Step { awb::steps::remove() }
fn item_23(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::remove_attr(a0) }
fn item_24(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::remove_class(a0) }
fn item_25(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::remove_style(a0) }
fn item_26(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::rename(a0) }
fn item_27(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::replace_with(a0) }
fn item_28() -> impl awb::steps::Step { awb::steps::sanitize() }
fn item_29(a0: impl Into<String>, a1: impl Into<String>) -> impl awb::steps::Step { awb::steps::set_attr(a0, a1) }
fn item_30(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::set_bare_attr(a0) }
fn item_31(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::set_content(a0) }
fn item_32(a0: impl Into<String>, a1: impl Into<String>) -> impl awb::steps::Step { awb::steps::set_style(a0, a1) }
fn item_33(a0: impl Into<String>) -> impl awb::steps::Step { awb::steps::set_text(a0) }
fn item_34() -> impl awb::steps::Step { awb::steps::strip_comments() }
fn item_35(a0: &str, a1: &str, a2: &str) -> awb::handler::Result<impl awb::steps::Step> { awb::steps::sub_attr(a0, a1, a2) }
fn item_36(a0: &str, a1: &str) -> awb::handler::Result<impl awb::steps::Step> { awb::steps::sub_text(a0, a1) }
fn item_37() -> impl awb::steps::Step { awb::steps::unwrap() }
fn item_38(a0: impl Into<awb::handler::Content>) -> impl awb::steps::Step { awb::steps::wrap(a0) }
const fn item_39() -> awb::handler::build::Slots { <awb::handler::build::Slots>::new() }
fn item_40(a0: awb::handler::build::Slots, a1: impl Into<String>, a2: impl Into<awb::handler::Content>) -> awb::handler::build::Slots { <awb::handler::build::Slots>::fill(a0, a1, a2) }
fn item_41(a0: &awb::handler::build::Slots, a1: &str) -> Option<awb::handler::Content> { <awb::handler::build::Slots>::get(a0, a1) }
fn item_42(a0: &awb::handler::build::Slots, a1: &str, a2: impl Into<awb::handler::Content>) -> awb::handler::Content { <awb::handler::build::Slots>::get_or(a0, a1, a2) }
const fn item_43() -> awb::handler::build::Style { <awb::handler::build::Style>::new() }
fn item_44(a0: awb::handler::build::Style, a1: impl Into<String>, a2: impl ToString) -> awb::handler::build::Style { <awb::handler::build::Style>::set(a0, a1, a2) }
fn item_45(a0: awb::handler::build::Style, a1: impl Into<String>, a2: awb::handler::build::Style) -> awb::handler::build::Style { <awb::handler::build::Style>::nest(a0, a1, a2) }
fn item_46(a0: awb::handler::build::Style, a1: &awb::handler::build::Style) -> awb::handler::build::Style { <awb::handler::build::Style>::merge(a0, a1) }
fn item_47(a0: awb::handler::build::Tag, a1: impl AsRef<str>, a2: impl Into<awb::handler::build::AttrValue>) -> awb::handler::build::Tag { <awb::handler::build::Tag>::attr(a0, a1, a2) }
fn item_48(a0: awb::handler::build::Tag, a1: impl Into<awb::handler::build::AttrValue>) -> awb::handler::build::Tag { <awb::handler::build::Tag>::id(a0, a1) }
fn item_49(a0: awb::handler::build::Tag, a1: impl AsRef<str>) -> awb::handler::build::Tag { <awb::handler::build::Tag>::class(a0, a1) }
fn item_50(a0: awb::handler::build::Tag, a1: impl AsRef<str>, a2: bool) -> awb::handler::build::Tag { <awb::handler::build::Tag>::class_if(a0, a1, a2) }
fn item_51(a0: awb::handler::build::Tag, a1: impl Into<String>, a2: impl ToString) -> awb::handler::build::Tag { <awb::handler::build::Tag>::style(a0, a1, a2) }
fn item_52(a0: awb::handler::build::Tag, a1: &awb::handler::build::Style) -> awb::handler::build::Tag { <awb::handler::build::Tag>::styled(a0, a1) }
fn item_53(a0: awb::handler::build::Tag, a1: bool, a2: impl FnOnce(awb::handler::build::Tag) -> awb::handler::build::Tag) -> awb::handler::build::Tag { <awb::handler::build::Tag>::when(a0, a1, a2) }
fn item_54(a0: awb::handler::build::Tag, a1: impl Into<awb::handler::Content>) -> awb::handler::build::Tag { <awb::handler::build::Tag>::child(a0, a1) }
fn item_55(a0: awb::handler::build::Tag, a1: impl IntoIterator<Item = impl Into<awb::handler::Content>>) -> awb::handler::build::Tag { <awb::handler::build::Tag>::children(a0, a1) }
fn item_56<'a>(a0: awb::handler::Data<'a>) -> awb::handler::DataKind { <awb::handler::Data<'a>>::kind(a0) }
fn item_57<'a>(a0: awb::handler::Data<'a>) -> bool { <awb::handler::Data<'a>>::is_null(a0) }
fn item_58<'a>(a0: awb::handler::Data<'a>, a1: impl AsRef<str>) -> awb::handler::Data<'a> { <awb::handler::Data<'a>>::get(a0, a1) }
fn item_59<'a>(a0: awb::handler::Data<'a>, a1: usize) -> awb::handler::Data<'a> { <awb::handler::Data<'a>>::at(a0, a1) }
fn item_60<'a>(a0: awb::handler::Data<'a>) -> Vec<awb::handler::Data<'a>> { <awb::handler::Data<'a>>::items(a0) }
fn item_61<'a>(a0: awb::handler::Data<'a>) -> Vec<(String, awb::handler::Data<'a>)> { <awb::handler::Data<'a>>::entries(a0) }
fn item_62<'a>(a0: awb::handler::Data<'a>) -> String { <awb::handler::Data<'a>>::text(a0) }
fn item_63<'a>(a0: awb::handler::Data<'a>) -> Option<f64> { <awb::handler::Data<'a>>::number(a0) }
fn item_64<'a>(a0: awb::handler::Data<'a>) -> Option<String> { <awb::handler::Data<'a>>::url(a0) }
fn item_65<'a>(a0: awb::handler::Data<'a>) -> String { <awb::handler::Data<'a>>::to_json(a0) }
fn item_66<'a>(a0: awb::handler::Data<'a>) -> bool { <awb::handler::Data<'a>>::is_true(a0) }
fn item_67(a0: &awb::handler::Element<'_>, a1: impl AsRef<str>) -> Option<String> { <awb::handler::Element<'_>>::attr(a0, a1) }
fn item_68(a0: &awb::handler::Element<'_>, a1: impl AsRef<str>) -> bool { <awb::handler::Element<'_>>::has_attr(a0, a1) }
fn item_69(a0: &awb::handler::Element<'_>) -> Vec<(String, String)> { <awb::handler::Element<'_>>::attrs(a0) }
fn item_70(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>, a2: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::set_attr(a0, a1, a2) }
fn item_71(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::set_bare_attr(a0, a1) }
fn item_72(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::remove_attr(a0, a1) }
fn item_73(a0: &awb::handler::Element<'_>) -> Vec<String> { <awb::handler::Element<'_>>::classes(a0) }
fn item_74(a0: &awb::handler::Element<'_>, a1: impl AsRef<str>) -> bool { <awb::handler::Element<'_>>::has_class(a0, a1) }
fn item_75(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::add_class(a0, a1) }
fn item_76(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::remove_class(a0, a1) }
fn item_77(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::toggle_class(a0, a1) }
fn item_78(a0: &awb::handler::Element<'_>, a1: impl AsRef<str>) -> Option<String> { <awb::handler::Element<'_>>::style(a0, a1) }
fn item_79(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>, a2: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::set_style(a0, a1, a2) }
fn item_80(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::remove_style(a0, a1) }
fn item_81(a0: &mut awb::handler::Element<'_>, a1: &awb::handler::build::Style) -> awb::handler::Result { <awb::handler::Element<'_>>::attach_style(a0, a1) }
fn item_82(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::set_text(a0, a1) }
fn item_83(a0: &mut awb::handler::Element<'_>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'_>>::before(a0, a1) }
fn item_84(a0: &mut awb::handler::Element<'_>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'_>>::after(a0, a1) }
fn item_85(a0: &mut awb::handler::Element<'_>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'_>>::replace_with(a0, a1) }
fn item_86(a0: &mut awb::handler::Element<'_>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'_>>::wrap(a0, a1) }
fn item_87(a0: &mut awb::handler::Element<'_>) -> () { <awb::handler::Element<'_>>::remove(a0) }
fn item_88<'a>(a0: &awb::handler::Element<'a>) -> &'a str { <awb::handler::Element<'a>>::name(a0) }
fn item_89<'a>(a0: &mut awb::handler::Element<'a>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'a>>::rename(a0, a1) }
fn item_90<'a>(a0: &awb::handler::Element<'a>) -> awb::handler::Namespace { <awb::handler::Element<'a>>::namespace(a0) }
fn item_91<'a>(a0: &awb::handler::Element<'a>) -> awb::handler::Data<'a> { <awb::handler::Element<'a>>::data(a0) }
fn item_92<'a>(a0: &awb::handler::Element<'a>) -> String { <awb::handler::Element<'a>>::inner_html(a0) }
fn item_93<'a>(a0: &mut awb::handler::Element<'a>, a1: impl Into<String>) -> awb::handler::Result { <awb::handler::Element<'a>>::set_inner_html(a0, a1) }
fn item_94<'a>(a0: &mut awb::handler::Element<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'a>>::set_content(a0, a1) }
fn item_95<'a>(a0: &mut awb::handler::Element<'a>) -> () { <awb::handler::Element<'a>>::clear(a0) }
fn item_96<'a>(a0: &mut awb::handler::Element<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'a>>::append(a0, a1) }
fn item_97<'a>(a0: &mut awb::handler::Element<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Element<'a>>::prepend(a0, a1) }
fn item_98<'a>(a0: &mut awb::handler::Element<'a>) -> () { <awb::handler::Element<'a>>::unwrap(a0) }
fn item_99<'a>(a0: &awb::handler::Element<'a>) -> awb::handler::Result<awb::handler::Element<'a>> { <awb::handler::Element<'a>>::duplicate(a0) }
fn item_100<'a>(a0: &awb::handler::Element<'a>) -> Vec<awb::handler::Element<'a>> { <awb::handler::Element<'a>>::children(a0) }
fn item_101<'a>(a0: &awb::handler::Element<'a>) -> Vec<awb::handler::Node<'a>> { <awb::handler::Element<'a>>::child_nodes(a0) }
fn item_102<'a>(a0: &awb::handler::Element<'a>) -> Vec<awb::handler::Element<'a>> { <awb::handler::Element<'a>>::siblings(a0) }
fn item_103<'a, K: std::cmp::Ord>(a0: &mut awb::handler::Element<'a>, a1: impl FnMut(&awb::handler::Element<'a>) -> K) -> awb::handler::Result { <awb::handler::Element<'a>>::sort_children_by_key(a0, a1) }
fn item_104<'a>(a0: &awb::handler::Element<'a>, a1: impl AsRef<str>) -> awb::handler::Result<bool> { <awb::handler::Element<'a>>::matches(a0, a1) }
fn item_105<'a>(a0: &awb::handler::Element<'a>, a1: impl AsRef<str>) -> awb::handler::Result<Option<awb::handler::Element<'a>>> { <awb::handler::Element<'a>>::closest(a0, a1) }
fn item_106<'a>(a0: &awb::handler::Element<'a>, a1: impl AsRef<str>) -> awb::handler::Result<Option<awb::handler::Element<'a>>> { <awb::handler::Element<'a>>::find(a0, a1) }
fn item_107<'a>(a0: &awb::handler::Element<'a>, a1: impl AsRef<str>) -> awb::handler::Result<Vec<awb::handler::Element<'a>>> { <awb::handler::Element<'a>>::find_all(a0, a1) }
fn item_108(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>, a2: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::set_data(a0, a1, a2) }
fn item_109(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>, a2: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Element<'_>>::set_data_json(a0, a1, a2) }
fn item_110(a0: &mut awb::handler::Element<'_>) -> () { <awb::handler::Element<'_>>::finish_file(a0) }
fn item_111(a0: &mut awb::handler::Element<'_>, a1: impl AsRef<str>) -> () { <awb::handler::Element<'_>>::drop_file(a0, a1) }
fn item_112(a0: impl std::fmt::Display) -> awb::handler::Error { <awb::handler::Error>::new(a0) }
fn item_113(a0: &awb::handler::Error) -> awb::handler::ErrorKind { <awb::handler::Error>::kind(a0) }
fn item_114<'s>(a0: &'s awb::handler::Error) -> &'s str { <awb::handler::Error>::message(a0) }
fn item_115(a0: &awb::handler::Error) -> Option<std::io::ErrorKind> { <awb::handler::Error>::io_kind(a0) }
fn item_116(a0: &awb::handler::Error) -> Option<awb::handler::Position> { <awb::handler::Error>::position(a0) }
fn item_117<'a>(a0: &awb::handler::Node<'a>) -> awb::handler::NodeKind { <awb::handler::Node<'a>>::kind(a0) }
fn item_118<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Element<'a>> { <awb::handler::Node<'a>>::as_element(a0) }
fn item_119<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Position> { <awb::handler::Node<'a>>::position(a0) }
fn item_120<'a>(a0: &awb::handler::Node<'a>) -> awb::handler::Element<'a> { <awb::handler::Node<'a>>::root(a0) }
fn item_121<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Element<'a>> { <awb::handler::Node<'a>>::parent(a0) }
fn item_122<'a>(a0: &awb::handler::Node<'a>) -> Vec<awb::handler::Element<'a>> { <awb::handler::Node<'a>>::ancestors(a0) }
fn item_123<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Node<'a>> { <awb::handler::Node<'a>>::previous_node(a0) }
fn item_124<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Node<'a>> { <awb::handler::Node<'a>>::next_node(a0) }
fn item_125<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Element<'a>> { <awb::handler::Node<'a>>::previous_element(a0) }
fn item_126<'a>(a0: &awb::handler::Node<'a>) -> Option<awb::handler::Element<'a>> { <awb::handler::Node<'a>>::next_element(a0) }
fn item_127<'a>(a0: &awb::handler::Node<'a>) -> bool { <awb::handler::Node<'a>>::is_attached(a0) }
fn item_128<'a>(a0: &awb::handler::Node<'a>) -> String { <awb::handler::Node<'a>>::text(a0) }
fn item_129<'a>(a0: &mut awb::handler::Node<'a>, a1: impl AsRef<str>) -> awb::handler::Result { <awb::handler::Node<'a>>::set_text(a0, a1) }
fn item_130<'a>(a0: &awb::handler::Node<'a>) -> String { <awb::handler::Node<'a>>::outer_html(a0) }
fn item_131<'a>(a0: &mut awb::handler::Node<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Node<'a>>::before(a0, a1) }
fn item_132<'a>(a0: &mut awb::handler::Node<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Node<'a>>::after(a0, a1) }
fn item_133<'a>(a0: &mut awb::handler::Node<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Node<'a>>::replace_with(a0, a1) }
fn item_134<'a>(a0: &mut awb::handler::Node<'a>, a1: impl Into<awb::handler::Content>) -> awb::handler::Result { <awb::handler::Node<'a>>::wrap(a0, a1) }
fn item_135<'a>(a0: &mut awb::handler::Node<'a>) -> () { <awb::handler::Node<'a>>::remove(a0) }
fn item_136<'a>(a0: &awb::handler::Node<'a>) -> awb::handler::Result<awb::handler::Node<'a>> { <awb::handler::Node<'a>>::duplicate(a0) }
const fn item_137() -> awb::ReadOptions { <awb::ReadOptions>::new() }
fn item_138(a0: awb::ReadOptions) -> awb::ReadOptions { <awb::ReadOptions>::document(a0) }
fn item_139(a0: awb::ReadOptions, a1: impl Into<String>) -> awb::ReadOptions { <awb::ReadOptions>::context(a0, a1) }
fn item_140(a0: awb::ReadOptions, a1: bool) -> awb::ReadOptions { <awb::ReadOptions>::scripting(a0, a1) }
fn item_141(a0: awb::ReadOptions, a1: impl Into<String>) -> awb::ReadOptions { <awb::ReadOptions>::encoding(a0, a1) }
fn item_142(a0: awb::ReadOptions, a1: usize) -> awb::ReadOptions { <awb::ReadOptions>::max_depth(a0, a1) }
fn item_143(a0: awb::ReadOptions, a1: usize) -> awb::ReadOptions { <awb::ReadOptions>::max_size(a0, a1) }
fn item_144(a0: awb::ReadOptions, a1: usize) -> awb::ReadOptions { <awb::ReadOptions>::max_growth(a0, a1) }
fn item_145<'s>(a0: &'s awb::Dom) -> &'s [String] { <awb::Dom>::warnings(a0) }
fn item_146(a0: &awb::Dom) -> &'static str { <awb::Dom>::encoding(a0) }
fn item_147(a0: &awb::Dom, a1: impl Into<awb::Layout>) -> awb::handler::Result<String> { <awb::Dom>::serialize(a0, a1) }
fn item_148(a0: &awb::Dom, a1: impl std::io::Write, a2: impl Into<awb::Layout>) -> awb::handler::Result { <awb::Dom>::write_to(a0, a1, a2) }
fn item_149<T>(a0: T) -> awb::Tree<T> { <awb::Tree<T>>::of(a0) }
fn item_150<T>(a0: awb::Tree<T>) -> awb::handler::Result<T> { <awb::Tree<T>>::join(a0) }
fn item_151<T>(a0: awb::Tree<T>, a1: awb::Tree) -> awb::Tree where T: FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result { <awb::Tree<T>>::ap(a0, a1) }
fn item_152<T, H>(a0: awb::Tree<T>, a1: impl FnOnce(T, Vec<awb::Dom>) -> H, a2: impl IntoIterator<Item = awb::Tree>) -> awb::Tree where H: FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result { <awb::Tree<T>>::lift_an(a0, a1, a2) }
fn item_153<T, U>(a0: awb::Tree<T>, a1: impl FnOnce(T) -> U) -> awb::Tree<U> { <awb::Tree<T>>::map_root(a0, a1) }
fn item_154<T, U>(a0: awb::Tree<T>, a1: impl FnOnce(T) -> awb::Tree<U>) -> awb::Tree<U> { <awb::Tree<T>>::chain_root(a0, a1) }
fn item_155<T, A, B>(a0: awb::Tree<T>, a1: awb::Tree<A>) -> awb::Tree<B> where T: FnOnce(A) -> B { <awb::Tree<T>>::ap_root(a0, a1) }
fn item_156<T, A, B, G>(a0: awb::Tree<T>, a1: impl FnOnce(T, Vec<A>) -> G, a2: impl IntoIterator<Item = awb::Tree<A>>) -> awb::Tree<B> where G: FnOnce(A) -> B { <awb::Tree<T>>::lift_an_root(a0, a1, a2) }
fn item_157(a0: impl awb::Seed) -> awb::Tree { <awb::Tree>::sow(a0) }
fn item_158(a0: impl awb::Seed, a1: &awb::ReadOptions) -> awb::Tree { <awb::Tree>::sow_with(a0, a1) }
fn item_159(a0: awb::Tree, a1: awb::serde_json::Value) -> awb::Tree { <awb::Tree>::with_data(a0, a1) }
fn item_160(a0: awb::Tree, a1: impl FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result) -> awb::Tree { <awb::Tree>::map(a0, a1) }
fn item_161(a0: awb::Tree, a1: impl AsRef<str>, a2: impl FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result) -> awb::Tree { <awb::Tree>::map_selected(a0, a1, a2) }
fn item_162(a0: awb::Tree, a1: impl FnOnce(&mut awb::handler::Element<'_>) -> awb::handler::Result) -> awb::Tree { <awb::Tree>::map_once(a0, a1) }
fn item_163(a0: awb::Tree, a1: impl FnMut(&mut awb::handler::Element<'_>) -> awb::handler::Result<Option<awb::Tree>>) -> awb::Tree { <awb::Tree>::chain(a0, a1) }
fn item_164(a0: awb::Tree) -> awb::Tree { <awb::Tree>::to_utf8(a0) }
fn item_165(a0: awb::Tree, a1: impl Into<awb::Layout>) -> awb::handler::Result<String> { <awb::Tree>::serialize(a0, a1) }
fn item_166(a0: awb::Tree, a1: impl std::io::Write, a2: impl Into<awb::Layout>) -> awb::handler::Result { <awb::Tree>::write_to(a0, a1, a2) }
fn item_167(a0: awb::Tree, a1: impl AsRef<std::path::Path>) -> awb::Tree { <awb::Tree>::fill(a0, a1) }
const _: awb::Layout = <awb::Layout>::SOURCE;
const fn item_168(a0: usize) -> awb::Layout { <awb::Layout>::indent(a0) }
const fn item_169(a0: awb::Layout) -> awb::Layout { <awb::Layout>::normalized(a0) }
fn item_170(a0: impl AsRef<std::path::Path>) -> awb::handler::Result<awb::plugin::Module> { <awb::plugin::Module>::load(a0) }
fn item_171<'s>(a0: &'s awb::plugin::Module) -> &'s [awb::plugin::Export] { <awb::plugin::Module>::exports(a0) }
fn item_172(a0: &awb::plugin::Module, a1: &str) -> awb::handler::Result<awb::plugin::Export> { <awb::plugin::Module>::export(a0, a1) }
fn item_173<'s>(a0: &'s awb::plugin::Export) -> &'s str { <awb::plugin::Export>::name(a0) }
fn item_174(a0: &awb::plugin::Export) -> awb::plugin::Mode { <awb::plugin::Export>::mode(a0) }
fn item_175(a0: &awb::plugin::Export, a1: &mut awb::handler::Element<'_>) -> awb::handler::Result { <awb::plugin::Export>::call(a0, a1) }
fn item_176(a0: &awb::plugin::Export, a1: awb::Tree) -> awb::Tree { <awb::plugin::Export>::apply(a0, a1) }
fn item_177() { fn has<It: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::plugin::Mode>() }
fn item_178() { fn has<It: Clone + Eq + From<&'static &'static str> + From<&'static String> + From<&'static str> + From<String> + From<awb::handler::Data<'static>> + From<bool> + From<char> + From<f32> + From<f64> + From<i128> + From<i16> + From<i32> + From<i64> + From<i8> + From<isize> + From<std::borrow::Cow<'static, str>> + From<u128> + From<u16> + From<u32> + From<u64> + From<u8> + From<usize> + PartialEq + Send + Sync + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::build::AttrValue>() }
fn item_179<T: Into<awb::handler::build::AttrValue>>() { fn has<It: From<Option<T>>, T: Into<awb::handler::build::AttrValue>>() {} has::<awb::handler::build::AttrValue, T>() }
fn item_180() { fn has<It: Clone + Default + Send + Sync + std::fmt::Debug>() {} has::<awb::handler::build::Slots>() }
fn item_181() { fn has<It: Clone + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::build::Style>() }
fn item_182() { fn has<It: Clone + Send + Sync + awb::Seed + std::fmt::Debug>() {} has::<awb::handler::build::Tag>() }
fn item_183() { fn has<It: Clone + Default + From<&'static &'static str> + From<&'static String> + From<&'static awb::Dom> + From<&'static awb::handler::Content> + From<&'static awb::handler::Element<'static>> + From<&'static awb::handler::Node<'static>> + From<&'static awb::handler::build::Tag> + From<&'static mut awb::handler::Element<'static>> + From<&'static mut awb::handler::Node<'static>> + From<&'static str> + From<()> + From<String> + From<awb::Dom> + From<awb::handler::Data<'static>> + From<awb::handler::Element<'static>> + From<awb::handler::Node<'static>> + From<awb::handler::build::Tag> + From<char> + From<f32> + From<f64> + From<i128> + From<i16> + From<i32> + From<i64> + From<i8> + From<isize> + From<std::borrow::Cow<'static, str>> + From<u128> + From<u16> + From<u32> + From<u64> + From<u8> + From<usize> + Send + Sync + awb::Seed + std::fmt::Debug>() {} has::<awb::handler::Content>() }
fn item_184() { fn has<It: awb::Seed>() {} has::<&'static awb::handler::build::Tag>() }
fn item_185<T: Into<awb::handler::Content>>() { fn has<It: From<Option<T>> + From<Vec<T>> + FromIterator<T>, T: Into<awb::handler::Content>>() {} has::<awb::handler::Content, T>() }
fn item_186<T: Into<awb::handler::Content>, const N: usize>() { fn has<It: From<[T; N]>, T: Into<awb::handler::Content>, const N: usize>() {} has::<awb::handler::Content, T, N>() }
fn item_187() { fn has<It: awb::Seed>() {} has::<&'static awb::handler::Content>() }
fn item_188() { fn has<It: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::DataKind>() }
fn item_189() { fn has<It: Clone + Copy>() {} has::<awb::handler::Data<'static>>() }
fn item_190() { fn has<It: std::fmt::Debug + std::fmt::Display>() {} has::<awb::handler::Data<'static>>() }
fn item_191() { fn has<It: Eq + PartialEq + std::fmt::Debug + std::hash::Hash + std::ops::Deref>() {} has::<awb::handler::Element<'static>>() }
fn item_192() { fn has<It: std::ops::DerefMut>() {} has::<awb::handler::Element<'static>>() }
fn item_193() { fn has<It: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::ErrorKind>() }
fn item_194() { fn has<It: Clone + Copy + Eq + PartialEq + Send + Sync + std::cmp::Ord + std::cmp::PartialOrd + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::Position>() }
fn item_195() { fn has<It: Clone + Eq + From<&'static str> + From<Box<(dyn std::error::Error + Sync + Send)>> + From<Box<(dyn std::error::Error)>> + From<String> + From<std::fmt::Error> + From<std::io::Error> + From<std::num::ParseFloatError> + From<std::num::ParseIntError> + PartialEq + Send + Sync + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::Error>() }
fn item_196() { fn has<It: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::NodeKind>() }
fn item_197() { fn has<It: Clone + Copy + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::handler::Namespace>() }
fn item_198() { fn has<It: Eq + PartialEq + std::fmt::Debug + std::hash::Hash>() {} has::<awb::handler::Node<'static>>() }
fn item_199() { fn has<It: Clone + Default + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::ReadOptions>() }
fn item_200() { fn has<It: Clone + Eq + PartialEq + Send + Sync + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::Dom>() }
fn item_201() { fn has<It: From<&'static awb::Dom> + awb::Seed>() {} has::<awb::RcDom>() }
fn item_202() { fn has<It: awb::Seed>() {} has::<&'static str>() }
fn item_203() { fn has<It: awb::Seed>() {} has::<&'static String>() }
fn item_204() { fn has<It: awb::Seed>() {} has::<String>() }
fn item_205() { fn has<It: awb::Seed>() {} has::<&'static [u8]>() }
fn item_206() { fn has<It: awb::Seed>() {} has::<Vec<u8>>() }
fn item_207() { fn has<It: awb::Seed>() {} has::<&'static Vec<u8>>() }
fn item_208() { fn has<It: awb::Seed>() {} has::<&'static awb::serde_json::Value>() }
fn item_209() { fn has<It: awb::Seed>() {} has::<awb::serde_json::Value>() }
fn item_210() { fn has<It: awb::Seed>() {} has::<&'static awb::RcDom>() }
fn item_211<const N: usize>() { fn has<It: awb::Seed, const N: usize>() {} has::<&'static [u8; N], N>() }
fn item_212<F: FnMut(&mut awb::handler::Element) -> awb::Result + Clone + Send + Sync + 'static>(a0: F) -> impl awb::steps::Step { a0 }
fn item_213<T>() where T: Send { fn has<It: Send, T>() where T: Send {} has::<awb::Tree<T>, T>() }
fn item_214<T>() where T: Sync { fn has<It: Sync, T>() where T: Sync {} has::<awb::Tree<T>, T>() }
fn item_215<T>() where T: std::panic::UnwindSafe { fn has<It: std::panic::UnwindSafe, T>() where T: std::panic::UnwindSafe {} has::<awb::Tree<T>, T>() }
fn item_216<T>() where T: std::panic::RefUnwindSafe { fn has<It: std::panic::RefUnwindSafe, T>() where T: std::panic::RefUnwindSafe {} has::<awb::Tree<T>, T>() }
fn item_217<T: Clone>() { fn has<It: Clone, T: Clone>() {} has::<awb::Tree<T>, T>() }
fn item_218<T: std::fmt::Debug>() { fn has<It: std::fmt::Debug, T: std::fmt::Debug>() {} has::<awb::Tree<T>, T>() }
fn item_219<T: PartialEq>() { fn has<It: PartialEq, T: PartialEq>() {} has::<awb::Tree<T>, T>() }
fn item_220<T: Eq>() { fn has<It: Eq, T: Eq>() {} has::<awb::Tree<T>, T>() }
fn item_221<T>() { fn has<It: From<std::result::Result<T, awb::handler::Error>>, T>() {} has::<awb::Tree<T>, T>() }
fn item_222() { fn has<It: Clone + Copy + Default + Eq + From<usize> + PartialEq + Send + Sync + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::Layout>() }
fn item_223() { fn has<It: Clone + Send + Sync + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::plugin::Module>() }
fn item_224() { fn has<It: Clone + Send + Sync + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<awb::plugin::Export>() }
const _: &[fn() -> awb::handler::build::Tag] = &[awb::handler::build::a, awb::handler::build::abbr, awb::handler::build::address, awb::handler::build::area, awb::handler::build::article, awb::handler::build::aside, awb::handler::build::audio, awb::handler::build::b, awb::handler::build::base, awb::handler::build::bdi, awb::handler::build::bdo, awb::handler::build::blockquote, awb::handler::build::body, awb::handler::build::br, awb::handler::build::button, awb::handler::build::canvas, awb::handler::build::caption, awb::handler::build::cite, awb::handler::build::code, awb::handler::build::col, awb::handler::build::colgroup, awb::handler::build::data, awb::handler::build::datalist, awb::handler::build::dd, awb::handler::build::del, awb::handler::build::details, awb::handler::build::dfn, awb::handler::build::dialog, awb::handler::build::div, awb::handler::build::dl, awb::handler::build::dt, awb::handler::build::em, awb::handler::build::embed, awb::handler::build::fieldset, awb::handler::build::figcaption, awb::handler::build::figure, awb::handler::build::footer, awb::handler::build::form, awb::handler::build::h1, awb::handler::build::h2, awb::handler::build::h3, awb::handler::build::h4, awb::handler::build::h5, awb::handler::build::h6, awb::handler::build::head, awb::handler::build::header, awb::handler::build::hgroup, awb::handler::build::hr, awb::handler::build::html_element, awb::handler::build::i, awb::handler::build::iframe, awb::handler::build::img, awb::handler::build::input, awb::handler::build::ins, awb::handler::build::kbd, awb::handler::build::label, awb::handler::build::legend, awb::handler::build::li, awb::handler::build::link, awb::handler::build::main, awb::handler::build::map, awb::handler::build::mark, awb::handler::build::math, awb::handler::build::menu, awb::handler::build::meta, awb::handler::build::meter, awb::handler::build::nav, awb::handler::build::noscript, awb::handler::build::object, awb::handler::build::ol, awb::handler::build::optgroup, awb::handler::build::option, awb::handler::build::output, awb::handler::build::p, awb::handler::build::picture, awb::handler::build::pre, awb::handler::build::progress, awb::handler::build::q, awb::handler::build::rp, awb::handler::build::rt, awb::handler::build::ruby, awb::handler::build::s, awb::handler::build::samp, awb::handler::build::script, awb::handler::build::search, awb::handler::build::section, awb::handler::build::select, awb::handler::build::selectedcontent, awb::handler::build::slot, awb::handler::build::small, awb::handler::build::source, awb::handler::build::span, awb::handler::build::strong, awb::handler::build::style, awb::handler::build::sub, awb::handler::build::summary, awb::handler::build::sup, awb::handler::build::svg, awb::handler::build::table, awb::handler::build::tbody, awb::handler::build::td, awb::handler::build::template, awb::handler::build::textarea, awb::handler::build::tfoot, awb::handler::build::th, awb::handler::build::thead, awb::handler::build::time, awb::handler::build::title, awb::handler::build::tr, awb::handler::build::track, awb::handler::build::u, awb::handler::build::ul, awb::handler::build::var, awb::handler::build::video, awb::handler::build::wbr];
