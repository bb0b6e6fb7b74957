//! Reading the values that a run was given.

use super::Content;
use super::host::{Host, Id, numbered};
use std::fmt;

numbered! {
    /// What a [`Data`] value is.
    #[non_exhaustive]
    pub enum DataKind {
        /// Null, or a value that is not there.
        Null = 0,
        /// `true` or `false`.
        Bool = 1,
        /// A number.
        Number = 2,
        /// A string.
        String = 3,
        /// A list.
        List = 4,
        /// An object.
        Object = 5,
    }
}

/// A view of one of the values given with `--data`. It displays, and inserts, as its text.
///
/// Asking for what is not there gives a null, so lookups chain.
///
/// ```
/// use awb::Tree;
///
/// let page = Tree::sow("<p></p>")
///     .with_data(serde_json::json!({"trees": [{"name": "Oak"}]}))
///     .map(|el| el.append(el.data().get("trees").at(0).get("name")));
/// assert_eq!(page.serialize(0)?, "<p>Oak</p>");
/// # Ok::<(), awb::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Data<'a> {
    host: &'a dyn Host,
    id: Option<Id>,
}

impl<'a> Data<'a> {
    pub(crate) fn root(host: &'a dyn Host) -> Self {
        Self {
            host,
            id: Some(host.data()),
        }
    }

    /// What this value is.
    pub fn kind(self) -> DataKind {
        self.id.map_or(DataKind::Null, |id| self.host.data_kind(id))
    }

    /// Whether the value is null or not there.
    pub fn is_null(self) -> bool {
        self.kind() == DataKind::Null
    }

    /// The member of an object.
    pub fn get(self, key: impl AsRef<str>) -> Self {
        Self {
            id: self.id.and_then(|id| self.host.data_get(id, key.as_ref())),
            ..self
        }
    }

    /// The item of a list, counting from 0.
    pub fn at(self, index: usize) -> Self {
        self.get(index.to_string())
    }

    /// The items of a list. Other values have none.
    pub fn items(self) -> Vec<Self> {
        if self.kind() != DataKind::List {
            return Vec::new();
        }
        (0..self.member_count())
            .map(|index| self.at(index))
            .collect()
    }

    /// The length of a list or an object.
    fn member_count(self) -> usize {
        self.id.map_or(0, |id| self.host.data_len(id))
    }

    /// The keys and members of an object, in order. Other values have none.
    pub fn entries(self) -> Vec<(String, Self)> {
        let keys = self.id.map_or(Vec::new(), |id| self.host.data_keys(id));
        keys.into_iter()
            .map(|key| {
                let member = self.get(&key);
                (key, member)
            })
            .collect()
    }

    /// A string itself, a number as it was spelled, nothing for null, and JSON for the rest.
    pub fn text(self) -> String {
        self.id.map_or(String::new(), |id| self.host.data_text(id))
    }

    /// A number, or a string that spells one, as a spreadsheet's cells do.
    pub fn number(self) -> Option<f64> {
        self.text()
            .trim()
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
    }

    /// The text, for use as a URL. `None` if it is empty, or if following it would run a script.
    pub fn url(self) -> Option<String> {
        Some(self.text()).filter(|url| !url.is_empty() && !super::url::runs_script(url))
    }

    /// The value as JSON.
    pub fn to_json(self) -> String {
        match self.kind() {
            DataKind::Null => "null".to_owned(),
            DataKind::String => json_string(&self.text()),
            _ => self.text(),
        }
    }

    /// Whether `awb-if` would keep its element: false for null, `false`, 0, anything empty, and
    /// a string that spells zero, `false` or `no`, in any case.
    pub fn is_true(self) -> bool {
        truth(self.kind(), || self.member_count(), || self.text())
    }
}

/// Whether a value of this kind, length and text counts as true.
pub(crate) fn truth<T: AsRef<str>>(
    kind: DataKind,
    len: impl FnOnce() -> usize,
    text: impl FnOnce() -> T,
) -> bool {
    if matches!(kind, DataKind::List | DataKind::Object) {
        return len() > 0;
    }
    let text = text();
    let text = text.as_ref();
    if kind == DataKind::Number {
        return text.parse() != Ok(0.0);
    }
    let word = text.trim();
    let is_false = text.is_empty()
        || is_zero(word)
        || word.eq_ignore_ascii_case("false")
        || word.eq_ignore_ascii_case("no");
    !is_false
}

/// Whether `text` is zero as spreadsheets write it: `0`, `0.00` or `-0,0`.
fn is_zero(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    digits.contains('0')
        && whole
            .bytes()
            .chain(fraction.bytes())
            .all(|digit| digit == b'0')
}

pub(crate) fn json_string(text: &str) -> String {
    let mut json = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            '\n' => json.push_str("\\n"),
            '\r' => json.push_str("\\r"),
            '\t' => json.push_str("\\t"),
            '\0'..='\x1f' => json.push_str(&format!("\\u{:04x}", u32::from(c))),
            _ => json.push(c),
        }
    }
    json + "\""
}

impl fmt::Display for Data<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Data<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.to_json())
    }
}

impl From<Data<'_>> for Content {
    fn from(data: Data) -> Self {
        data.text().into()
    }
}
