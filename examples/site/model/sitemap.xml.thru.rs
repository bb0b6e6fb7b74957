//! Generates `sitemap.xml`, with an entry for each page.

use awb::handler::build::el;
use awb::handler::{Element, Result};

fn sitemap(root: &mut Element) -> Result {
    let site = root.data().get("site").get("url");
    let trees = root
        .data()
        .get("trees")
        .items()
        .into_iter()
        .map(|tree| format!("trees/{}.html", tree.get("id")));
    let urls = [String::new()]
        .into_iter()
        .chain(trees)
        .map(|path| el("url").child(el("loc").child(format!("{site}/{path}"))));
    root.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")?;
    root.append(
        el("urlset")
            .attr("xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9")
            .children(urls),
    )?;
    root.append("\n")
}

awb::export!(sitemap);
