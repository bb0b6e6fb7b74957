//! The filters and tests that awb adds, or that it gives cells as people write them.

mod dates;
mod json;
mod lists;
mod members;
mod numbers;
mod ranks;
mod sorting;
mod texts;

#[cfg(feature = "cli")]
pub use sorting::Group;

pub fn add_to(engine: &mut minijinja::Environment) {
    dates::add_to(engine);
    json::add_to(engine);
    lists::add_to(engine);
    numbers::add_to(engine);
    sorting::add_to(engine);
    texts::add_to(engine);
}
