//! Reading a page without a handler: cheap references to its nodes.

mod element;
mod node;

pub use element::{ElementId, ElementRef};
pub use node::NodeRef;

use crate::Selector;
use crate::dom::{Dom, NodeId};

impl Dom {
    /// The elements that match, in document order. Each is sought when it is asked for.
    ///
    /// ```
    /// let page = awb::Tree::sow("<ul><li><a href=/oak>Oak</a></ul>").join()?;
    /// let urls: Vec<_> = page.select(&"a".parse()?).filter_map(|link| link.attr("href")).collect();
    /// assert_eq!(urls, ["/oak"]);
    /// # Ok::<(), awb::Error>(())
    /// ```
    pub fn select<'a>(
        &'a self,
        selector: &Selector,
    ) -> impl Iterator<Item = ElementRef<'a>> + use<'a> {
        self.root().find_all(selector)
    }

    /// The root, which holds the top-level nodes. It is named `#document` or `#fragment`.
    pub fn root(&self) -> ElementRef<'_> {
        ElementRef(NodeRef {
            dom: self,
            id: NodeId::ROOT,
        })
    }

    /// The element with this id, even if it has been removed. `None` if the id is of another page.
    pub fn element(&self, id: ElementId) -> Option<ElementRef<'_>> {
        let is_ours = id.page == self.identity() && id.node.index() < self.nodes().len();
        if !is_ours {
            return None;
        }
        if id.node == NodeId::ROOT {
            Some(self.root())
        } else {
            self.root().at(id.node).as_element()
        }
    }
}
