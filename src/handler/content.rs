//! Content that is not in a page yet, and what converts to it.

use super::build::Tag;
use super::host::Id;
use super::{Element, Node};
use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

/// Anything that can be inserted into a page.
///
/// Strings and numbers convert to it as text. So do builders, options, vectors and arrays, a
/// reference to a node of the page (which is then moved), and a whole DOM. A component is a
/// function that returns it, or a type with `impl From<Component> for Content`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Content(pub(crate) ContentKind);

#[derive(Clone, Debug)]
pub(crate) enum ContentKind {
    Text(String),
    Markup(String),
    Comment(String),
    Doctype,
    Tag(Box<Tag>),
    List(Vec<Content>),
    Existing(Id),
    #[cfg_attr(not(feature = "tree"), allow(dead_code))]
    Dom(Arc<dyn Any + Send + Sync>),
}

/// Markup, parsed in the context where it lands. It is trusted: nothing is escaped or removed.
pub fn html(markup: impl Into<String>) -> Content {
    Content(ContentKind::Markup(markup.into()))
}

/// A comment. Text that would close it is an error when it is inserted.
pub fn comment(text: impl Into<String>) -> Content {
    Content(ContentKind::Comment(text.into()))
}

/// Several pieces of content in a row, with no element around them.
pub fn fragment(items: impl IntoIterator<Item = impl Into<Content>>) -> Content {
    Content(ContentKind::List(
        items.into_iter().map(Into::into).collect(),
    ))
}

impl Default for Content {
    /// Nothing.
    fn default() -> Self {
        Self(ContentKind::List(Vec::new()))
    }
}

macro_rules! as_text {
    ($($source:ty),*) => {$(
        impl From<$source> for Content {
            fn from(value: $source) -> Self {
                Self(ContentKind::Text(value.to_string()))
            }
        }
    )*};
}

as_text!(&str, &&str, &String, Cow<'_, str>, char, f32, f64);
as_text!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

impl From<String> for Content {
    fn from(text: String) -> Self {
        Self(ContentKind::Text(text))
    }
}

impl From<()> for Content {
    fn from((): ()) -> Self {
        Self::default()
    }
}

impl From<&Content> for Content {
    fn from(content: &Content) -> Self {
        content.clone()
    }
}

impl<T: Into<Content>> From<Option<T>> for Content {
    fn from(content: Option<T>) -> Self {
        content.map_or_else(Self::default, Into::into)
    }
}

impl<T: Into<Content>> From<Vec<T>> for Content {
    fn from(items: Vec<T>) -> Self {
        fragment(items)
    }
}

impl<T: Into<Content>, const N: usize> From<[T; N]> for Content {
    fn from(items: [T; N]) -> Self {
        fragment(items)
    }
}

impl<T: Into<Content>> FromIterator<T> for Content {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        fragment(items)
    }
}

macro_rules! as_moved {
    ($($source:ty),*) => {$(
        impl From<$source> for Content {
            fn from(node: $source) -> Self {
                Self(ContentKind::Existing(node.id))
            }
        }
    )*};
}

as_moved!(
    Node<'_>,
    &Node<'_>,
    &mut Node<'_>,
    Element<'_>,
    &Element<'_>,
    &mut Element<'_>
);
