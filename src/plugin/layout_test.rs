//! Pins the C interface. Compiled plugins depend on every number here, so lines are only ever
//! added.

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

/// A number that Rust and the C header must agree on.
#[derive(Debug, PartialEq)]
struct Fact {
    /// The C expression for it.
    in_c: String,
    in_rust: usize,
    /// What both must be.
    pinned: usize,
}

fn fact(in_c: impl Into<String>, in_rust: usize, pinned: usize) -> Fact {
    Fact {
        in_c: in_c.into(),
        in_rust,
        pinned,
    }
}

#[test]
fn rust_and_the_header_have_the_layout_of_version_one() {
    let slots = slots!(
        size fail last_error kind name namespace_of position related read select attr attrs set_attr set_bare_attr
        remove_attr rename set_text create_element create parse copy insert remove add_style data data_kind
        data_text data_get data_len data_keys set_data end_file
        exact_kind masked_attr set_masked_attr css_stops
        rename_attr class_names rename_classes
        report path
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
    let mut facts = vec![
        fact("AWB_ABI_VERSION", abi::VERSION as usize, 1),
        fact(
            "sizeof(awb_host)",
            size_of::<HostTable>(),
            slots.len() * WORD,
        ),
        fact("offsetof(awb_str, len)", offset_of!(Str, len), WORD),
        fact(
            "offsetof(awb_export, mode)",
            offset_of!(Export, mode),
            2 * WORD,
        ),
        fact(
            "offsetof(awb_export, run)",
            offset_of!(Export, run),
            3 * WORD,
        ),
        fact("sizeof(awb_export)", size_of::<Export>(), 4 * WORD),
        fact(
            "offsetof(awb_module_info, host_size)",
            offset_of!(Module, host_size),
            WORD,
        ),
        fact(
            "offsetof(awb_module_info, exports)",
            offset_of!(Module, exports),
            2 * WORD,
        ),
    ];
    for (slot, (name, offset)) in slots.into_iter().enumerate() {
        facts.push(fact(
            format!("offsetof(awb_host, {name})"),
            offset,
            slot * WORD,
        ));
    }
    for kind in codes {
        for (number, (name, code)) in kind.iter().enumerate() {
            facts.push(fact(format!("AWB_{name}"), *code, number));
        }
    }
    assert_eq!(facts.iter().find(|fact| fact.in_rust != fact.pinned), None);

    let checks: String = facts
        .iter()
        .map(|Fact { in_c, pinned, .. }| {
            format!("_Static_assert({in_c} == {pinned}, \"{in_c}\");\n")
        })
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
