//! Writing a tree that a browser's parser built, so that it parses to that tree again.

mod collapse;
mod forms;
pub mod indent;
pub mod proof;
pub mod repair;
pub mod serializer;
mod strays;
pub mod walk;
