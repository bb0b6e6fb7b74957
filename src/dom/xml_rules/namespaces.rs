//! The rules of Namespaces in XML: each prefix is declared, and the reserved ones are left alone.

use crate::dom::NodeId;
use crate::syntax::html::reference::Within;
use crate::syntax::template::tag_layout::TagLayout;
use crate::syntax::xml;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XMLNS: &str = "http://www.w3.org/2000/xmlns/";

/// The prefixes that are declared at one point of a walk in document order.
#[derive(Default)]
pub struct Scope<'a> {
    /// The namespaces that each prefix is bound to. The innermost is last.
    bindings: FxHashMap<&'a str, Vec<Cow<'a, str>>>,
    open: Vec<OpenElement<'a>>,
}

struct OpenElement<'a> {
    id: NodeId,
    declared_prefixes: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    /// Goes on to the element `id` in `parent`, and gives the faults of its start tag.
    pub fn enter(
        &mut self,
        id: NodeId,
        parent: Option<NodeId>,
        tag: &TagLayout<'a>,
    ) -> Vec<String> {
        self.leave_all_in(parent);
        let mut faults = Vec::new();
        let mut declared_prefixes = Vec::new();
        let mut attribute_names = Vec::new();
        for attribute in &tag.attributes {
            let name = tag.name_of(attribute);
            let namespace = || {
                let source = &tag.tag[attribute.value.clone()];
                tag.syntax.decode(source, Within::Attribute)
            };
            if name == "xmlns" {
                faults.extend(fault_in_binding(None, &namespace()));
            } else if let Some(prefix) = name.strip_prefix("xmlns:") {
                faults.extend(fault_in_binding(Some(prefix), &namespace()));
                self.bindings.entry(prefix).or_default().push(namespace());
                declared_prefixes.push(prefix);
            } else if name.contains(':') {
                attribute_names.push(name);
            }
        }
        self.open.push(OpenElement {
            id,
            declared_prefixes,
        });
        faults.extend(self.expanded(tag.element_name()).err());
        self.check_attribute_names(attribute_names, &mut faults);
        faults
    }

    fn leave_all_in(&mut self, parent: Option<NodeId>) {
        while let Some(element) = self.open.pop_if(|element| Some(element.id) != parent) {
            for prefix in element.declared_prefixes {
                self.bindings.entry(prefix).or_default().pop();
            }
        }
    }

    fn check_attribute_names(&self, mut names: Vec<&'a str>, faults: &mut Vec<String>) {
        // Branches can repeat a name, and `spelling.rs` judges that.
        names.sort_unstable();
        names.dedup();
        let mut seen = FxHashSet::default();
        for name in names {
            match self.expanded(name) {
                Ok(Some(expanded)) if !seen.insert(expanded) => faults.push(format!(
                    "an element has two attributes `{}` in the namespace `{}`",
                    expanded.local, expanded.namespace
                )),
                Ok(_) => {}
                Err(fault) => faults.push(fault),
            }
        }
    }

    /// What a name with a prefix stands for. A name that is not valid is taken to have none.
    fn expanded(&self, name: &'a str) -> Result<Option<ExpandedName<'_>>, String> {
        let Some((prefix, local)) = name.split_once(':') else {
            return Ok(None);
        };
        if !xml::is_simple_name(prefix) {
            return Ok(None);
        }
        let namespace = match self.bindings.get(prefix).and_then(|bound| bound.last()) {
            _ if prefix == "xmlns" => return Err("no element can have the prefix `xmlns`".into()),
            Some(namespace) => namespace,
            None if prefix == "xml" => XML,
            None => {
                return Err(format!(
                    "the prefix `{prefix}` is not declared: it needs `xmlns:{prefix}` on its element or on one around it"
                ));
            }
        };
        Ok(Some(ExpandedName { namespace, local }))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ExpandedName<'a> {
    namespace: &'a str,
    local: &'a str,
}

/// With no `prefix`, it is the default namespace that is bound.
fn fault_in_binding(prefix: Option<&str>, namespace: &str) -> Option<String> {
    match prefix {
        Some("xml") if namespace == XML => None,
        Some(reserved @ ("xml" | "xmlns")) => Some(format!("the prefix `{reserved}` is reserved")),
        _ if namespace == XML || namespace == XMLNS => {
            Some(format!("the namespace `{namespace}` is reserved"))
        }
        Some(prefix) if namespace.is_empty() => Some(format!("`xmlns:{prefix}` cannot be empty")),
        _ => None,
    }
}
