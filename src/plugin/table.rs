//! The host's side of the C interface. It checks every id, number, pointer and string.

#![allow(unsafe_code)]

use super::call::{misuse, serve};
use crate::handler::abi::{self, HostTable, Slice, Status, Str};
use crate::handler::host::{Ending, Id, Place, Reading, Relation, Removal, Search};
use crate::handler::{ErrorKind, Namespace, NodeKind, Result};

/// A parameter, as the plugin gives it and as it is after checking.
trait Parameter {
    type Checked<'a>;

    /// # Safety
    /// A pointer that is not null must be valid, for its length if it has one, during `'a`.
    unsafe fn check<'a>(self) -> Result<Self::Checked<'a>>;
}

impl Parameter for Str {
    type Checked<'a> = &'a str;

    #[inline]
    unsafe fn check<'a>(self) -> Result<&'a str> {
        // SAFETY: the caller vouches for a pointer that is not null.
        let bytes = unsafe { self.get() }
            .ok_or_else(|| misuse("a string is a null pointer, or has an impossible length"))?;
        if bytes.is_ascii() {
            // SAFETY: ASCII is UTF-8. On short names, the full check is a large part of a call's cost.
            return Ok(unsafe { str::from_utf8_unchecked(bytes) });
        }
        str::from_utf8(bytes).map_err(|_| misuse("a string is not valid UTF-8"))
    }
}

impl Parameter for Slice<Str> {
    type Checked<'a> = Vec<&'a str>;

    unsafe fn check<'a>(self) -> Result<Vec<&'a str>> {
        // SAFETY: the caller vouches for a pointer that is not null.
        let texts = unsafe { self.get() }
            .ok_or_else(|| misuse("a list is a null pointer, or has an impossible length"))?;
        // SAFETY: the caller vouches for the strings of a list as it does for the list.
        texts.iter().map(|text| unsafe { text.check() }).collect()
    }
}

/// Where an answer goes.
struct Out<T>(*mut T);

impl<T> Parameter for *mut T {
    type Checked<'a> = Out<T>;

    #[inline]
    unsafe fn check<'a>(self) -> Result<Self::Checked<'a>> {
        if self.is_null() {
            Err(misuse("the place for an answer is a null pointer"))
        } else {
            Ok(Out(self))
        }
    }
}

impl<T> Out<T> {
    /// Writes the answer. It gives `true`, which is how a body in `table!` says that it has one.
    #[inline]
    fn put(self, answer: T) -> bool {
        // SAFETY: only `check` makes an `Out`, and its caller vouches for the pointer.
        unsafe { self.0.write_unaligned(answer) };
        true
    }
}

macro_rules! plain_parameters {
    ($($number:ty),*) => {$(
        impl Parameter for $number {
            type Checked<'a> = Self;

            #[inline]
            unsafe fn check<'a>(self) -> Result<Self::Checked<'a>> {
                Ok(self)
            }
        }
    )*};
}

plain_parameters!(u32, u64);

fn known<T>(decoded: Option<T>) -> Result<T> {
    decoded.ok_or_else(|| misuse("a kind, mode or place has a number that awb.h does not list"))
}

/// Each body gets the call and the checked parameters, and tells whether there is an answer.
macro_rules! table {
    ($call:ident; $($name:ident($($parameter:ident: $kind:ty),*) $body:block)*) => {
        pub static TABLE: HostTable = HostTable { size: size_of::<HostTable>(), $($name),* };

        $(unsafe extern "C" fn $name($($parameter: $kind),*) -> Status {
            serve(|$call| {
                // SAFETY: `handlers/awb.h` makes the plugin vouch for its pointers during the call.
                $(let $parameter = unsafe { $parameter.check() }?;)*
                Ok($body)
            })
        })*
    };
}

table! { call;
    fail(kind: u32, message: Str) {
        let kind = ErrorKind::from_code(kind);
        // An error crosses the table as its kind and message alone. One that the module hands back
        // unchanged gets its code again.
        let last = call.kept().error.take();
        let same = last.filter(|last| last.kind() == kind && last.message() == message);
        // `serve` keeps the error.
        Err(kind.error(message).with_code(same.and_then(|same| same.code())))?
    }
    last_error(kind: *mut u32, message: *mut Str) {
        let error = call.kept().error.clone();
        let Some(error) = error else { return Ok(false) };
        kind.put(error.kind() as u32);
        message.put(call.keep_text(error.message().to_owned()))
    }
    kind(node: Id, out: *mut u32) {
        // Code is given as text. A module that does not know the kind `Code` would take it for a
        // comment, and might remove it as one.
        let kind = match call.host.kind(call.node(node)?) {
            NodeKind::Code => NodeKind::Text,
            other => other,
        };
        out.put(kind as u32)
    }
    name(node: Id, out: *mut Str) {
        out.put(Slice::new(call.host.name(call.node(node)?).as_bytes()))
    }
    namespace_of(node: Id, out: *mut u32) { out.put(call.host.namespace(call.node(node)?) as u32) }
    position(node: Id, line: *mut usize, column: *mut usize) {
        let Some(position) = call.host.position(call.node(node)?) else { return Ok(false) };
        line.put(position.line);
        column.put(position.column)
    }
    related(node: Id, relation: u32, out: *mut Id) {
        let found = call.host.related(call.node(node)?, known(Relation::from_code(relation))?);
        found.is_some_and(|found| out.put(found))
    }
    read(node: Id, view: u32, out: *mut Str) {
        out.put(call.keep_text(call.host.read(call.node(node)?, known(Reading::from_code(view))?)))
    }
    select(node: Id, search: u32, selector: Str, out: *mut Slice<Id>) {
        let node = call.node(node)?;
        let found = call.host.select(node, known(Search::from_code(search))?, selector)?;
        out.put(call.keep_ids(found))
    }
    attr(node: Id, name: Str, out: *mut Str) {
        call.host.attr(call.node(node)?, name).is_some_and(|value| out.put(call.keep_text(value)))
    }
    attrs(node: Id, out: *mut Slice<Str>) {
        let attrs = call.host.attrs(call.node(node)?);
        let names_and_values = attrs.into_iter().flat_map(<[String; 2]>::from).collect();
        out.put(call.keep_texts(names_and_values))
    }
    set_attr(node: Id, name: Str, value: Str) {
        done(call.host.set_attr(call.node(node)?, name, Some(value)))?
    }
    set_bare_attr(node: Id, name: Str) { done(call.host.set_attr(call.node(node)?, name, None))? }
    remove_attr(node: Id, name: Str) { done(call.host.remove_attr(call.node(node)?, name))? }
    rename(node: Id, name: Str) { done(call.host.rename(call.node(node)?, name))? }
    set_text(node: Id, text: Str) { done(call.host.set_text(call.node(node)?, text))? }
    create_element(parent: Id, name: Str, namespace: u32, out: *mut Id) {
        let parent = call.node(parent)?;
        let namespace = match namespace {
            abi::INFER_NAMESPACE => None,
            code => Some(known(Namespace::from_code(code))?),
        };
        out.put(call.host.create_element(parent, name, namespace)?)
    }
    create(kind: u32, text: Str, out: *mut Id) {
        out.put(call.host.create(known(NodeKind::from_code(kind))?, text)?)
    }
    parse(parent: Id, markup: Str, out: *mut Id) {
        out.put(call.host.parse(call.node(parent)?, markup)?)
    }
    copy(node: Id, out: *mut Id) { out.put(call.host.copy(call.node(node)?)?) }
    insert(anchor: Id, place: u32, node: Id) {
        let anchor = call.node(anchor)?;
        let place = known(Place::from_code(place))?;
        done(call.host.insert(anchor, place, call.node(node)?))?
    }
    remove(node: Id, removal: u32) {
        call.host.remove(call.node(node)?, known(Removal::from_code(removal))?);
        true
    }
    add_style(class: Str, rules: Str) { done(call.host.add_style(class, rules))? }
    data(out: *mut Id) { out.put(call.host.data()) }
    data_kind(value: Id, out: *mut u32) { out.put(call.host.data_kind(call.value(value)?) as u32) }
    data_text(value: Id, out: *mut Str) {
        out.put(call.keep_text(call.host.data_text(call.value(value)?)))
    }
    data_get(value: Id, key: Str, out: *mut Id) {
        call.host.data_get(call.value(value)?, key).is_some_and(|member| out.put(member))
    }
    data_len(value: Id, out: *mut usize) { out.put(call.host.data_len(call.value(value)?)) }
    data_keys(value: Id, out: *mut Slice<Str>) {
        out.put(call.keep_texts(call.host.data_keys(call.value(value)?)))
    }
    set_data(key: Str, json: Str) { done(call.host.set_data(key, json))? }
    end_file(ending: u32, reason: Str) {
        call.host.end_file(known(Ending::from_code(ending))?, reason);
        true
    }
    exact_kind(node: Id, out: *mut u32) { out.put(call.host.kind(call.node(node)?) as u32) }
    masked_attr(node: Id, name: Str, out: *mut Str) {
        out.put(call.keep_text(call.host.masked_attr(call.node(node)?, name)))
    }
    set_masked_attr(node: Id, name: Str, masked: Str) {
        done(call.host.set_masked_attr(call.node(node)?, name, masked))?
    }
    css_stops(css: Str, stops: Str, out: *mut Slice<u64>) {
        let offsets = call.host.css_stops(css, stops);
        out.put(call.keep_ids(offsets.into_iter().map(|offset| offset as u64).collect()))
    }
    rename_attr(node: Id, old: Str, new: Str) {
        done(call.host.rename_attr(call.node(node)?, old, new))?
    }
    class_names(node: Id, out: *mut Slice<Str>) {
        out.put(call.keep_texts(call.host.class_names(call.node(node)?)?))
    }
    rename_classes(node: Id, olds_and_news: Slice<Str>) {
        done(call.host.rename_classes(call.node(node)?, &olds_and_news))?
    }
    report(node: Id, message: Str) {
        call.host.report(call.node(node)?, message);
        true
    }
    path(out: *mut Str) {
        call.host.path().is_some_and(|path| out.put(call.keep_text(path)))
    }
}

#[inline]
fn done(result: Result) -> Result<bool> {
    result.map(|()| true)
}
