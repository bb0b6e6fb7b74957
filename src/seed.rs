//! What a tree can grow from, and a DOM as content for another.

use crate::dom::{Dom, NodeId, ReadOptions};
use crate::handler::build::{Sheet, Tag};
use crate::handler::content::ContentKind;
use crate::handler::{Content, Result};
use crate::{pass, read};
use markup5ever_rcdom::RcDom;
use serde_json::Value;
use std::sync::Arc;

/// What [`Tree::sow`](crate::Tree::sow) accepts.
///
/// Text is HTML. Bytes are HTML whose encoding is detected. A `serde_json::Value` is a template
/// object. Builders, [`Content`] and an `RcDom` are taken as they are.
pub trait Seed: sealed::Grow {}

mod sealed {
    pub trait Grow {
        fn grow(self, options: &crate::ReadOptions) -> crate::Result<crate::Dom>;
    }
}

/// Makes each of the types after the `=>` a seed, which grows by the function before it.
macro_rules! seed {
    ($grow:expr => $($kind:ty),+) => {$(
        impl Seed for $kind {}

        impl sealed::Grow for $kind {
            fn grow(self, options: &ReadOptions) -> Result<Dom> {
                $grow(self, options)
            }
        }
    )+};
}

seed!(from_text => &str, &String, String);
seed!(from_bytes => &[u8], Vec<u8>);
seed!(|bytes: &Vec<u8>, options| from_bytes(bytes.as_slice(), options) => &Vec<u8>);
seed!(read::json::template_object::from_value => &Value);
seed!(|value, options| read::json::template_object::from_value(&value, options) => Value);
seed!(read::rcdom::from_rcdom => &RcDom);
seed!(|dom, options| read::rcdom::from_rcdom(&dom, options) => RcDom);
seed!(from_content => Content, &Content, Tag, &Tag, Sheet, &Sheet);

impl<const N: usize> Seed for &[u8; N] {}

impl<const N: usize> sealed::Grow for &[u8; N] {
    fn grow(self, options: &ReadOptions) -> Result<Dom> {
        from_bytes(self, options)
    }
}

fn from_text(text: impl Into<String>, options: &ReadOptions) -> Result<Dom> {
    read::html::page(text.into(), options)
}

fn from_bytes(bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Dom> {
    read::encoding::decode::page(bytes.into(), options)
}

fn from_content(content: impl Into<Content>, options: &ReadOptions) -> Result<Dom> {
    let mut dom = Dom::empty(options.clone());
    let mut content = content.into();
    pass::run(&mut dom, &[NodeId::ROOT], |root| {
        root.append(std::mem::take(&mut content))
    })?;
    Ok(dom)
}

impl From<Dom> for Content {
    /// Of a whole document, the content of its head and body.
    fn from(dom: Dom) -> Self {
        Self(ContentKind::Dom(Arc::new(dom)))
    }
}

impl From<&Dom> for Content {
    fn from(dom: &Dom) -> Self {
        dom.clone().into()
    }
}
