//! A tree as CommonMark, with GitHub's tables.
//!
//! Invariant: rendered again, it has the page's words, links and structure. So each character that
//! could be markup is escaped, and emphasis that Markdown cannot spell at its place keeps its tag:
//! `a<b>(x)</b>` is `a<strong>(x)</strong>`, since `a**(x)**` would be plain stars.

mod blocks;
mod code_block;
mod emphasis;
mod escape;
mod inline;
mod token;

pub use blocks::write;
