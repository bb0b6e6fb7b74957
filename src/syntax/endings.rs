//! Finding a row by the ending of a file's name. There are hundreds of endings, and each file is
//! looked up several times.

use rustc_hash::FxHashMap;

pub struct Endings<Row> {
    /// The endings that have each extension, in the order that they were given.
    by_extension: FxHashMap<&'static str, Vec<(&'static str, Row)>>,
}

fn extension_of(name: &str) -> &str {
    let dot = name.bytes().rposition(|byte| byte == b'.');
    &name[dot.unwrap_or(0)..]
}

impl<Row: Copy> Endings<Row> {
    /// Each ending must have a dot.
    pub fn of(
        rows: impl IntoIterator<Item = Row>,
        endings_of: impl Fn(Row) -> &'static [&'static str],
    ) -> Self {
        let mut by_extension: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for row in rows {
            for &ending in endings_of(row) {
                debug_assert!(ending.contains('.'), "{ending}");
                let alike = by_extension.entry(extension_of(ending)).or_default();
                alike.push((ending, row));
            }
        }
        Self { by_extension }
    }

    /// The first row that has an ending of `file_name`, and the name without that ending.
    pub fn find<'n>(&self, file_name: &'n str) -> Option<(Row, &'n str)> {
        let alike = self.by_extension.get(extension_of(file_name))?;
        alike
            .iter()
            .find_map(|&(ending, row)| Some((row, file_name.strip_suffix(ending)?)))
    }
}
