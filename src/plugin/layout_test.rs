//! Pins the C interface. Compiled plugins depend on every number here, so lines are only ever added.

use crate::handler::abi::{self, Export, HostTable, Mode, Module, Str};
use crate::handler::host::{Ending, Place, Reading, Relation, Removal, Search};
use crate::handler::{DataKind, ErrorKind, Namespace, NodeKind};
use std::mem::offset_of;

const WORD: usize = size_of::<usize>();

macro_rules! slots {
    ($($field:ident)*) => { [$((stringify!($field), offset_of!(HostTable, $field))),*] };
}

macro_rules! codes {
    ($($kind:ident: $($variant:ident $constant:ident),*;)*) => {
        [$(&[$((stringify!($constant), $kind::$variant as usize)),*][..]),*]
    };
}

#[test]
fn rust_and_the_header_have_the_layout_of_version_one() {
    let slots = slots!(
        size fail last_error kind name namespace_of position related read select attr attrs set_attr set_bare_attr
        remove_attr rename set_text create_element create parse copy insert remove add_style data data_kind
        data_text data_get data_len data_keys set_data end_file
        exact_kind masked_attr set_masked_attr css_stops
    );
    let codes = codes! {
        NodeKind: Element ELEMENT, Text TEXT, Comment COMMENT, Doctype DOCTYPE, Document DOCUMENT, Fragment FRAGMENT,
            Code CODE;
        Namespace: Html HTML, Svg SVG, MathMl MATHML;
        Relation: Parent PARENT, FirstChild FIRST_CHILD, LastChild LAST_CHILD, Previous PREVIOUS, Next NEXT, Root PAGE_ROOT;
        Reading: Text READ_TEXT, InnerHtml READ_INNER_HTML, OuterHtml READ_OUTER_HTML;
        Search: Itself MATCHES, Closest CLOSEST, First FIND, All FIND_ALL;
        Place: Append APPEND, Prepend PREPEND, Before BEFORE, After AFTER, Content CONTENT;
        Removal: Node REMOVE_NODE, Children REMOVE_CHILDREN, Tags REMOVE_TAGS;
        DataKind: Null NULL, Bool BOOL, Number NUMBER, String STRING, List LIST, Object OBJECT;
        Ending: Finish FINISH_FILE, Drop DROP_FILE;
        Mode: Each EACH, Once ONCE, Task TASK;
        ErrorKind: Handler ERROR_HANDLER, Edit ERROR_EDIT, Selector ERROR_SELECTOR, Encoding ERROR_ENCODING, Limit ERROR_LIMIT,
            Template ERROR_TEMPLATE, Data ERROR_DATA, Plugin ERROR_PLUGIN, Io ERROR_IO, Argument ERROR_ARGUMENT;
    };
    // Each is a C expression, what Rust has for it, and what it must be.
    let mut facts: Vec<(String, usize, usize)> = [
        ("AWB_ABI_VERSION", abi::VERSION as usize, 1),
        (
            "sizeof(awb_host)",
            size_of::<HostTable>(),
            slots.len() * WORD,
        ),
        ("offsetof(awb_str, len)", offset_of!(Str, len), WORD),
        (
            "offsetof(awb_export, mode)",
            offset_of!(Export, mode),
            2 * WORD,
        ),
        (
            "offsetof(awb_export, run)",
            offset_of!(Export, run),
            3 * WORD,
        ),
        ("sizeof(awb_export)", size_of::<Export>(), 4 * WORD),
        (
            "offsetof(awb_module_info, host_size)",
            offset_of!(Module, host_size),
            WORD,
        ),
        (
            "offsetof(awb_module_info, exports)",
            offset_of!(Module, exports),
            2 * WORD,
        ),
    ]
    .map(|(in_c, in_rust, pinned)| (in_c.to_owned(), in_rust, pinned))
    .into();
    facts.extend((0..).zip(slots).map(|(slot, (name, offset))| {
        (format!("offsetof(awb_host, {name})"), offset, slot * WORD)
    }));
    facts.extend(
        codes
            .into_iter()
            .flat_map(|kind| (0..).zip(kind))
            .map(|(number, (name, code))| (format!("AWB_{name}"), *code, number)),
    );
    assert_eq!(
        facts.iter().find(|(_, in_rust, pinned)| in_rust != pinned),
        None
    );

    let checks: String = facts
        .iter()
        .map(|(in_c, _, pinned)| format!("_Static_assert({in_c} == {pinned}, \"{in_c}\");\n"))
        .collect();
    let file = tempfile::Builder::new().suffix(".c").tempfile().unwrap();
    std::fs::write(
        &file,
        format!("{}{checks}", include_str!("../../handlers/awb.h")),
    )
    .unwrap();
    assert!(
        !cfg!(unix)
            || std::process::Command::new("cc")
                .arg("-fsyntax-only")
                .arg(file.path())
                .status()
                .unwrap()
                .success()
    );
}
