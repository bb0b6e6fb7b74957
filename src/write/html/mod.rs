//! Writing a tree that a browser's parser built, so that it parses to that tree again.

pub mod collapse;
pub mod indent;
pub mod proof;
pub mod repair;
pub mod serializer;
pub mod walk;
