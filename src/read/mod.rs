//! From bytes, text, JSON or an `RcDom` to a DOM.

mod assembly;
mod builder_tag;
pub mod decode;
mod driver;
pub mod html;
pub mod json_text;
mod json_value;
pub mod nesting;
mod page_end;
pub mod prescan;
pub mod rcdom;
mod scanner;
#[cfg(any(test, fuzzing))]
pub mod scanner_check;
mod shortcut;
mod sink;
mod sniff;
pub mod template_object;
pub mod written;
