use awb::handler::{Element, Result};

fn lazy(el: &mut Element) -> Result {
    el.set_attr("loading", "lazy")
}

awb::export!(lazy);
