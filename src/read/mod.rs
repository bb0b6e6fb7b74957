//! From bytes, text, JSON or an `RcDom` to a DOM.

pub mod encoding;
pub mod html;
pub mod json;
pub mod rcdom;
pub mod template;
