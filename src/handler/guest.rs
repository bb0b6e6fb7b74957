//! The plugin's side of the C interface: the primitive operations, through the host's table.

#![allow(unsafe_code)]

use super::abi::{self, HostTable, Slice, Status, Str};
use super::host::{Ending, Host, Id, Place, Reading, Relation, Removal, Search};
use super::{DataKind, Error, ErrorKind, Namespace, NodeKind, Position, Result};

/// Lives for one call of an export. Not `Send`: the host serves only the calling thread.
pub(crate) struct Guest(*const HostTable);

/// Calls a function of the table, and gives its status.
macro_rules! call {
    ($guest:expr, $function:ident($($argument:expr),*)) => {
        // SAFETY: `Guest::new` vouches for the table, and each pointer passed is a live borrow.
        unsafe { ((*$guest.0).$function)($($argument),*) }
    };
}

/// Calls a function whose last parameter receives the answer, which starts as the value after `or`.
/// It gives `Result<Option<answer>>`, with `None` if the host says that there is none.
macro_rules! ask {
    ($guest:expr, $function:ident($($argument:expr),*) or $initial:expr) => {{
        let mut answer = $initial;
        let status = call!($guest, $function($($argument,)* &mut answer));
        $guest.check(status).map(|()| (status == abi::OK).then_some(answer))
    }};
}

#[inline]
fn lend(text: &str) -> Str {
    Slice::new(text.as_bytes())
}

impl Guest {
    /// # Safety
    /// `table` must be the host's, and the guest must not outlive the call that received it.
    #[inline]
    pub unsafe fn new(table: *const HostTable) -> Self {
        Self(table)
    }

    pub fn fail(&self, error: &Error) -> Status {
        call!(self, fail(error.kind() as u32, lend(error.message())))
    }

    #[inline]
    fn check(&self, status: Status) -> Result {
        if status == abi::OK || status == abi::ABSENT {
            Ok(())
        } else {
            Err(self.last_error())
        }
    }

    #[cold]
    fn last_error(&self) -> Error {
        let mut kind = 0;
        let mut message = Str::NULL;
        call!(self, last_error(&mut kind, &mut message));
        ErrorKind::from_code(kind).error(self.text(message))
    }

    /// Views an answer of the host. Every answer but a name lasts only until the next call, so copy
    /// it at once.
    fn items<T>(&self, answer: Slice<T>) -> &[T] {
        // SAFETY: the host keeps an answer alive for as long as the sentence above says.
        unsafe { answer.get() }.unwrap_or_default()
    }

    #[inline]
    fn text(&self, answer: Str) -> &str {
        // SAFETY: the host only gives out UTF-8.
        unsafe { std::str::from_utf8_unchecked(self.items(answer)) }
    }

    #[inline]
    fn owned_text(&self, answer: Result<Option<Str>>) -> Option<String> {
        Some(self.text(answer.ok()??).to_owned())
    }

    fn texts(&self, answer: Result<Option<Slice<Str>>>) -> Vec<String> {
        let texts = self.items(answer.ok().flatten().unwrap_or(Slice::NULL));
        texts
            .iter()
            .map(|&text| self.text(text).to_owned())
            .collect()
    }
}

/// The answer to a question that cannot fail for an id that the host gave out.
fn infallible<T: Default>(answer: Result<Option<T>>) -> T {
    answer.ok().flatten().unwrap_or_default()
}

impl Host for Guest {
    fn kind(&self, node: Id) -> NodeKind {
        NodeKind::from_code(infallible(ask!(self, exact_kind(node) or 0)))
            .unwrap_or(NodeKind::Comment)
    }

    #[inline]
    fn name(&self, node: Id) -> &str {
        let mut name = Str::NULL;
        call!(self, name(node, &mut name));
        self.text(name)
    }

    fn namespace(&self, node: Id) -> Namespace {
        Namespace::from_code(infallible(ask!(self, namespace_of(node) or 0)))
            .unwrap_or(Namespace::Html)
    }

    fn position(&self, node: Id) -> Option<Position> {
        let mut line = 0;
        let column = ask!(self, position(node, &mut line) or 0).ok()??;
        Some(Position { line, column })
    }

    fn related(&self, node: Id, relation: Relation) -> Option<Id> {
        ask!(self, related(node, relation as u32) or 0).ok()?
    }

    fn read(&self, node: Id, view: Reading) -> String {
        self.owned_text(ask!(self, read(node, view as u32) or Str::NULL))
            .unwrap_or_default()
    }

    fn select(&self, node: Id, search: Search, selector: &str) -> Result<Vec<Id>> {
        let found = ask!(self, select(node, search as u32, lend(selector)) or Slice::NULL)?;
        Ok(found.map_or(Vec::new(), |found| self.items(found).to_vec()))
    }

    #[inline]
    fn attr(&self, node: Id, name: &str) -> Option<String> {
        self.owned_text(ask!(self, attr(node, lend(name)) or Str::NULL))
    }

    fn attrs(&self, node: Id) -> Vec<(String, String)> {
        let mut texts = self
            .texts(ask!(self, attrs(node) or Slice::NULL))
            .into_iter();
        // Names and values alternate.
        std::iter::from_fn(|| Some((texts.next()?, texts.next()?))).collect()
    }

    #[inline]
    fn set_attr(&self, node: Id, name: &str, value: Option<&str>) -> Result {
        self.check(match value {
            Some(value) => call!(self, set_attr(node, lend(name), lend(value))),
            None => call!(self, set_bare_attr(node, lend(name))),
        })
    }

    fn remove_attr(&self, node: Id, name: &str) -> Result {
        self.check(call!(self, remove_attr(node, lend(name))))
    }

    fn masked_attr(&self, node: Id, name: &str) -> String {
        self.owned_text(ask!(self, masked_attr(node, lend(name)) or Str::NULL))
            .unwrap_or_default()
    }

    fn set_masked_attr(&self, node: Id, name: &str, masked: &str) -> Result {
        self.check(call!(self, set_masked_attr(node, lend(name), lend(masked))))
    }

    fn rename_attr(&self, node: Id, old: &str, new: &str) -> Result {
        self.check(call!(self, rename_attr(node, lend(old), lend(new))))
    }

    fn class_names(&self, node: Id) -> Result<Vec<String>> {
        let names = ask!(self, class_names(node) or Slice::NULL)?;
        Ok(self.texts(Ok(names)))
    }

    fn rename_classes(&self, node: Id, olds_and_news: &[&str]) -> Result {
        let names: Vec<Str> = olds_and_news.iter().map(|name| lend(name)).collect();
        self.check(call!(self, rename_classes(node, Slice::new(&names))))
    }

    fn rename(&self, node: Id, name: &str) -> Result {
        self.check(call!(self, rename(node, lend(name))))
    }

    fn set_text(&self, node: Id, text: &str) -> Result {
        self.check(call!(self, set_text(node, lend(text))))
    }

    fn create_element(&self, parent: Id, name: &str, namespace: Option<Namespace>) -> Result<Id> {
        let namespace = namespace.map_or(abi::INFER_NAMESPACE, |namespace| namespace as u32);
        ask!(self, create_element(parent, lend(name), namespace) or 0)
            .map(Option::unwrap_or_default)
    }

    fn create(&self, kind: NodeKind, text: &str) -> Result<Id> {
        ask!(self, create(kind as u32, lend(text)) or 0).map(Option::unwrap_or_default)
    }

    fn parse(&self, parent: Id, markup: &str) -> Result<Id> {
        ask!(self, parse(parent, lend(markup)) or 0).map(Option::unwrap_or_default)
    }

    fn copy(&self, node: Id) -> Result<Id> {
        ask!(self, copy(node) or 0).map(Option::unwrap_or_default)
    }

    fn insert(&self, anchor: Id, place: Place, node: Id) -> Result {
        self.check(call!(self, insert(anchor, place as u32, node)))
    }

    fn remove(&self, node: Id, removal: Removal) {
        call!(self, remove(node, removal as u32));
    }

    fn add_style(&self, class: &str, rules: &str) -> Result {
        self.check(call!(self, add_style(lend(class), lend(rules))))
    }

    fn css_stops(&self, css: &str, stops: &str) -> Vec<usize> {
        let found = ask!(self, css_stops(lend(css), lend(stops)) or Slice::NULL)
            .ok()
            .flatten();
        self.items(found.unwrap_or(Slice::NULL))
            .iter()
            .map(|&offset| offset as usize)
            .collect()
    }

    fn data(&self) -> Id {
        infallible(ask!(self, data() or 0))
    }

    fn data_kind(&self, value: Id) -> DataKind {
        DataKind::from_code(infallible(ask!(self, data_kind(value) or 0))).unwrap_or(DataKind::Null)
    }

    fn data_text(&self, value: Id) -> String {
        self.owned_text(ask!(self, data_text(value) or Str::NULL))
            .unwrap_or_default()
    }

    fn data_get(&self, value: Id, key: &str) -> Option<Id> {
        ask!(self, data_get(value, lend(key)) or 0).ok()?
    }

    fn data_len(&self, value: Id) -> usize {
        infallible(ask!(self, data_len(value) or 0))
    }

    fn data_keys(&self, value: Id) -> Vec<String> {
        self.texts(ask!(self, data_keys(value) or Slice::NULL))
    }

    fn set_data(&self, key: &str, json: &str) -> Result {
        self.check(call!(self, set_data(lend(key), lend(json))))
    }

    fn end_file(&self, ending: Ending, reason: &str) {
        call!(self, end_file(ending as u32, lend(reason)));
    }

    fn report(&self, node: Id, message: &str) {
        call!(self, report(node, lend(message)));
    }

    fn path(&self) -> Option<String> {
        self.owned_text(ask!(self, path() or Str::NULL))
    }
}
