//! Converting a page to UTF-8, and making it say so.

use crate::diagnostic::{Diagnostic, codes};
use crate::dom::parts::charset::Charset;
use crate::dom::{Dom, Kind, Name, NodeId, Strictness, xml_rules};
use crate::handler::host::Place;
use crate::handler::{ErrorKind, Namespace, Result};
use crate::read::encoding::prescan;
use crate::syntax::xml::prolog;
use encoding_rs::{Encoding, UTF_8};

/// A copy of the page that is written in UTF-8, made by writing the page and reading it again.
///
/// Each declaration of an encoding is corrected. If a page in another encoding has no `<meta>` for
/// it and no byte-order mark, its head gets one, unless the page is XML.
pub fn convert(dom: &Dom) -> Result<Dom> {
    let old = &dom.page().charset;
    let was_utf8 = old.encoding == UTF_8;
    let text = crate::write::page(dom, crate::write::Layout::SOURCE)?;
    // A byte that is invalid in UTF-8 can stay as it is. One from another encoding has no meaning
    // there.
    let source = if was_utf8 {
        text.as_ref().into()
    } else {
        old.replace_invalid(&text)
    };
    // ASCII also stands for each encoding that awb does not know, whose letters must not be lost.
    if source != text && old.strict.as_ref().is_some_and(|strict| strict.is_ascii()) {
        return Err(ErrorKind::Encoding.error(
            "the XML has bytes beyond ASCII, in no encoding that awb can tell: name it with `ReadOptions::encoding`",
        ));
    }
    let charset = if was_utf8 {
        old.clone()
    } else {
        Charset::utf8()
    };
    let mut converted = crate::write::html::repair::read_back(dom, &source)?;
    converted.page_mut().options = dom.page().options.clone();
    let mut converted = converted.unedited().in_place_of(dom, charset);
    if old.invalid.is_some() && source != text {
        let message = format!(
            "bytes that are not valid {} became U+FFFD in UTF-8",
            dom.encoding()
        );
        converted.warn(Diagnostic::warning(codes::INVALID_BYTES, message));
    }
    let is_declared = correct_declarations(&mut converted)? || source.starts_with('\u{feff}');
    let needs_meta = !is_declared && !was_utf8 && !dom.page().syntax.is_xml;
    if needs_meta && let Some(head) = converted.section(Name::HEAD) {
        let meta = converted.create_element(
            Namespace::Html,
            "meta",
            [("charset", Some("utf-8"))],
            Strictness::Strict,
        )?;
        converted.insert(head, Place::Prepend, meta)?;
    }
    converted.flush_edits()?;
    Ok(converted)
}

/// Makes each declaration of an encoding say UTF-8, and tells whether a `<meta>` is among them.
fn correct_declarations(dom: &mut Dom) -> Result<bool> {
    let mut has_meta = false;
    let is_xml = dom.page().syntax.is_xml;
    let xml_declaration = xml_rules::declaration(dom);
    // A `<meta>` says nothing in XML, but a browser heeds it when it is given XHTML as HTML.
    let root = dom.nodes().elements(NodeId::ROOT).next();
    let heeds_meta = !is_xml || root.is_some_and(|root| dom[root].name == Name::HTML);
    for id in dom.nodes().subtree(NodeId::ROOT).collect::<Vec<_>>() {
        let source = dom.spelled(id);
        let label = match dom[id].kind {
            Kind::Element if heeds_meta && dom[id].html_name() == Name::META => {
                prescan::label_in_meta(source.as_bytes())
            }
            _ if is_xml && Some(id) == xml_declaration => prolog::encoding_label(source),
            Kind::Comment | Kind::Code if !is_xml => prescan::in_xml_declaration(source.as_bytes()),
            _ => None,
        };
        let Some(label) = label else { continue };
        has_meta |= dom[id].is_element();
        if Encoding::for_label(source[label.clone()].as_bytes()) != Some(UTF_8) {
            let corrected = [&source[..label.start], "utf-8", &source[label.end..]].concat();
            dom.nodes_mut()[id].span = dom.add_source(&corrected)?;
        }
    }
    Ok(has_meta)
}
