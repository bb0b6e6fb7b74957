//! The command's built-in steps, as ordinary handlers.
//!
//! Those that act on all inside an element do so once, even if they are then given an element
//! within it. `Tree::map_once` runs one on the whole page.
//!
//! ```
//! use awb::{Layout, Tree, steps};
//!
//! let html = Tree::sow("<a href=/old>Colour</a><!-- draft -->")
//!     .map_selected("a", steps::sub_attr("href", "^/old", "/new")?)
//!     .map_once(steps::sub_text("olour", "olor")?)
//!     .map_once(steps::strip_comments())
//!     .serialize(Layout::SOURCE)?;
//! assert_eq!(html, "<a href=/new>Color</a>");
//! # Ok::<(), awb::Error>(())
//! ```

mod edits;
pub(crate) mod sanitize;
mod substitute;
mod urls;

pub use edits::*;
pub use sanitize::sanitize;
pub use substitute::{sub_attr, sub_text};
pub use urls::{absolute_css_urls, absolute_urls};

use crate::handler::host::Relation;
use crate::handler::{Element, Node, NodeKind, Result};

/// A handler that can be cloned for each page and sent to other threads.
pub trait Step: FnMut(&mut Element) -> Result + Clone + Send + Sync + 'static {}

impl<F: FnMut(&mut Element) -> Result + Clone + Send + Sync + 'static> Step for F {}

/// Runs `step` unless it has run on an ancestor. A pass goes in document order, so only the last can be one.
fn once_per_subtree(mut step: impl Step) -> impl Step {
    let mut last = None;
    move |el: &mut Element| {
        if last.is_some_and(|last| el.follow(Relation::Parent).any(|ancestor| ancestor.id == last)) {
            return Ok(());
        }
        last = Some(el.id);
        step(el)
    }
}

/// `top` and the nodes in it, in document order, without those inside an element that `enters` refuses.
fn subtree<'a>(top: &Element<'a>, enters: impl Fn(&Element) -> bool) -> Vec<Node<'a>> {
    let (mut found, mut pending) = (Vec::new(), vec![top.with_id(top.id)]);
    while let Some(node) = pending.pop() {
        if node.id != top.id {
            pending.extend(node.next_node());
        }
        if node.id == top.id || node.as_element().is_some_and(|element| enters(&element)) {
            pending.extend(node.related(Relation::FirstChild));
        }
        found.push(node);
    }
    found
}

/// Removes every comment inside. `<?…?>` stays, and so does a comment that opens or closes a block of code.
pub fn strip_comments() -> impl Step {
    once_per_subtree(|el: &mut Element| {
        for mut node in subtree(el, |_| true) {
            if node.kind() == NodeKind::Comment
                && !node.host.page_access().is_some_and(|page| page.holds_part_of_block(node.id))
                && !crate::syntax::comment::is_instruction(&node.outer_html())
            {
                node.remove();
            }
        }
        Ok(())
    })
}
