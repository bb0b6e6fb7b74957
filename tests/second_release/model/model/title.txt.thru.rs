use awb::handler::{Element, Result};

fn title(root: &mut Element) -> Result {
    let title = root.data().get("title");
    root.append(format!("<{title}>\n"))
}

awb::export!(title);
