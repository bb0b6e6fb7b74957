//! Renaming an element's attributes and classes, wherever its tag names them.

use super::{Element, Result};

impl Element<'_> {
    /// Renames an attribute where it stands, in each branch and with its bindings. A `*` in `old`
    /// is carried to `new`. If the element has `new` already, the attribute stays, and a note says so.
    ///
    /// ```
    /// use awb::{Layout, Tree};
    ///
    /// let page = Tree::sow("<a data-toggle='tab' href=#a>").map(|el| el.rename_attr("data-*", "data-bs-*"));
    /// assert_eq!(page.serialize(Layout::SOURCE)?, "<a data-bs-toggle='tab' href=#a>");
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn rename_attr(&mut self, old: impl AsRef<str>, new: impl AsRef<str>) -> Result {
        self.host.rename_attr(self.id, old.as_ref(), new.as_ref())
    }

    /// Puts what `rename` gives for each class in its place, wherever the tag has that class: in
    /// its `class`, in a binding, or in a prop that is named for classes.
    ///
    /// `rename` gets each class once, without variants such as `md:`, which stay. It may give
    /// several classes with spaces between, or none.
    ///
    /// ```
    /// use awb::{Layout, Tree};
    ///
    /// let page = Tree::sow(r#"<p class="md:ml-2 {{ on ? 'ml-1' : 'a' }}">"#)
    ///     .map(|el| el.map_classes(|class| class.replace("ml-", "ms-")));
    /// assert_eq!(page.serialize(Layout::SOURCE)?, r#"<p class="md:ms-2 {{ on ? 'ms-1' : 'a' }}">"#);
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn map_classes<S: Into<String>>(&mut self, mut rename: impl FnMut(&str) -> S) -> Result {
        let mut olds_and_news = Vec::new();
        for old in self.host.class_names(self.id)? {
            let new = rename(&old).into();
            if new != old {
                olds_and_news.extend([old, new]);
            }
        }
        let olds_and_news: Vec<&str> = olds_and_news.iter().map(String::as_str).collect();
        self.host.rename_classes(self.id, &olds_and_news)
    }
}
