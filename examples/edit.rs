//! Editing a page with handlers: `cargo run --example edit`.

use awb::handler::{Element, Result, html, pipe};
use awb::{Layout, Tree};

fn lazy(el: &mut Element) -> Result {
    if el.name() == "img" {
        el.set_attr("loading", "lazy")?;
    }
    Ok(())
}

fn figure(el: &mut Element) -> Result {
    if el.matches(".card > img")? {
        el.wrap(html("<figure></figure>"))
    } else {
        Ok(())
    }
}

fn main() -> Result {
    let page = Tree::sow(include_str!("page.html")).map(pipe(lazy, figure));
    page.write_to(std::io::stdout(), Layout::SOURCE)
}
