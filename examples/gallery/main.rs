//! A card gallery from builders. `template.html` makes the same page with no code:
//!
//! ```sh
//! cargo run --example gallery > examples/gallery/index.html
//! awb --data examples/gallery/trees.csv --fill -f examples/gallery/template.html
//! ```

mod page;

fn main() -> awb::Result {
    let trees = awb::generate::read_data(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/examples/gallery/trees.csv"
    ))?;
    println!("{}", awb::Tree::sow(page::gallery(&trees)).serialize(2)?);
    Ok(())
}
