//! The documents that a script has besides the page, such as those from `DOMParser`.
//!
//! Each is a DOM of its own, so it is HTML or XML whatever the page's language is, and it outlives the
//! page. It is freed when the engine frees the last object that refers to it.
//!
//! A script names a node by a *handle*: 2^32 times the number of its document, plus its own number.
//! The page is document 0.

use super::limits::MEMORY;
use super::node::{Node, size_of_dom};
use super::page::{self, Page};
use crate::dom::{Dom, Kind, NodeId, ReadOptions, xml_rules};
use crate::handler::{ErrorKind, Result};
use crate::pass::Standalone;
use crate::read;
use crate::write::Form;
use rquickjs::{Ctx, FromJs, Function, Object, Value};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::{Rc, Weak};

#[derive(Clone, Copy)]
pub struct Handle {
    document: u32,
    number: u32,
}

impl<'js> FromJs<'js> for Handle {
    #[inline]
    fn from_js(ctx: &Ctx<'js>, value: Value<'js>) -> rquickjs::Result<Self> {
        let whole = match value.as_int() {
            Some(small) => small as u64,
            None => f64::from_js(ctx, value)? as u64,
        };
        Ok(Self {
            document: (whole >> 32) as u32,
            number: whole as u32,
        })
    }
}

impl Handle {
    #[inline]
    pub fn with_node<T>(self, work: impl FnOnce(Node) -> Result<T>) -> Result<T> {
        if self.document == 0 {
            return page::with_lent(|page| work(Node::numbered(page, self.number, Form::Source)?));
        }
        let known = DOCUMENTS.with_borrow(|all| all.by_number.get(&self.document)?.upgrade());
        let document = known.ok_or_else(|| ErrorKind::Handler.error("the document is gone"))?;
        let mut standalone = document.standalone.borrow_mut();
        standalone.visit(|root| {
            work(Node::numbered(
                Page::of(root, None),
                self.number,
                document.form,
            )?)
        })
    }

    /// Its number, if it is in the same document as `other`.
    pub fn number_beside(self, other: Self) -> Result<u32> {
        if self.document == other.document {
            Ok(self.number)
        } else {
            Err(ErrorKind::Edit.error("the node belongs to another document"))
        }
    }
}

struct Document {
    standalone: RefCell<Standalone>,
    form: Form,
}

/// The engine does not see their memory, so it is asked to free what it can each time that the
/// documents made since have reached this size.
const SIZE_BETWEEN_COLLECTIONS: usize = 16 << 20;

/// A handle must fit the 53 bits that JavaScript's numbers hold.
const NUMBERS: u32 = 1 << 21;

#[derive(Default)]
struct Documents {
    by_number: FxHashMap<u32, Weak<Document>>,
    last_number: u32,
    size_since_collection: usize,
}

thread_local! {
    static DOCUMENTS: RefCell<Documents> = RefCell::default();
}

impl Documents {
    fn add(&mut self, document: &Rc<Document>) -> u32 {
        loop {
            self.last_number = self.last_number % (NUMBERS - 1) + 1;
            if !self.by_number.contains_key(&self.last_number) {
                self.by_number
                    .insert(self.last_number, Rc::downgrade(document));
                return self.last_number;
            }
        }
    }

    /// Forgets those that are freed, and gives the size of the rest.
    fn size_in_use(&mut self) -> usize {
        self.by_number.retain(|_, known| known.strong_count() > 0);
        let in_use = self.by_number.values().filter_map(Weak::upgrade);
        in_use
            .map(|document| size_of_document(&document.standalone.borrow().dom))
            .sum()
    }
}

fn size_of_document(dom: &Dom) -> usize {
    size_of::<Document>() + size_of_dom(dom)
}

fn make_room(ctx: &Ctx, size: usize) -> Result {
    let is_due = DOCUMENTS.with_borrow_mut(|all| {
        all.size_since_collection += size;
        all.size_since_collection > SIZE_BETWEEN_COLLECTIONS
    });
    if !is_due {
        return Ok(());
    }
    ctx.run_gc();
    let size_in_use = DOCUMENTS.with_borrow_mut(|all| {
        all.size_since_collection = 0;
        all.size_in_use()
    });
    if size_in_use > MEMORY {
        return Err(ErrorKind::Limit.error("out of memory: the script holds too many documents"));
    }
    Ok(())
}

/// Reads a document, or gives `None` for XML that is not well-formed. The `kind` is one of those in
/// `js/host.d.ts`.
fn read(kind: &str, text: &str) -> Result<Option<Dom>> {
    let of_page = page::with_lent(|page| page.with_dom(|dom| dom.page().options.limits()));
    let options = of_page.unwrap_or_else(|_| ReadOptions::new());
    if kind == "xml" {
        let mut dom = read::html::page(text.to_owned(), &options.syntax("xml"))?;
        dom.nodes_mut()[NodeId::ROOT].kind = Kind::Document;
        return Ok(is_well_formed(&dom).then_some(dom));
    }
    // The parser ignores the line end, which keeps a leading `---` from being front matter.
    let options = options.document().scripting(kind == "blank");
    let mut dom = read::html::page(format!("\n{text}"), &options)?;
    join_texts(&mut dom)?;
    Ok(Some(dom))
}

fn is_well_formed(xml: &Dom) -> bool {
    let is_unmatched = |id: NodeId| xml[id].is_left_open() || xml[id].kind == Kind::StrayEndTag;
    xml_rules::has_one_root(xml)
        && !xml.nodes().ids().any(is_unmatched)
        && xml_rules::faults(xml).is_empty()
}

/// The reader keeps the two texts in `a</b>c` apart, for the sake of their bytes. The standard has one.
fn join_texts(dom: &mut Dom) -> Result {
    for first in dom.nodes().ids() {
        let nodes = dom.nodes();
        let siblings = std::iter::successors(Some(first), |&id| nodes.next_sibling(id));
        let texts: Vec<_> = siblings.take_while(|&id| nodes[id].is_text()).collect();
        if texts.len() < 2 {
            continue;
        }
        let joined: String = texts.iter().map(|&id| dom.text_of(id)).collect();
        for &other in &texts[1..] {
            dom.detach(other);
        }
        dom.set_text(first, &joined)?;
    }
    Ok(())
}

/// A new document's `base`, which is the handle of its node 0, and a function that keeps it alive.
pub fn parse<'js>(ctx: &Ctx<'js>, kind: &str, text: &str) -> Result<Option<Object<'js>>> {
    let Some(dom) = read(kind, text)? else {
        return Ok(None);
    };
    make_room(ctx, size_of_document(&dom))?;
    // A sanitizer relies on the standard's spelling of what it has parsed.
    let form = if kind == "html" {
        Form::Normalized
    } else {
        Form::Source
    };
    let document = Rc::new(Document {
        standalone: RefCell::new(Standalone::new(dom)),
        form,
    });
    let number = DOCUMENTS.with_borrow_mut(|all| all.add(&document));
    let describe = || -> rquickjs::Result<Object<'js>> {
        let keeper = Function::new(ctx.clone(), move || Rc::strong_count(&document))?;
        let made = Object::new(ctx.clone())?;
        made.set("base", (u64::from(number) << 32) as f64)?;
        made.set("keeper", keeper)?;
        Ok(made)
    };
    describe().map(Some).map_err(crate::Error::new)
}
