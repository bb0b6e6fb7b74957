// The nodes of the standard DOM, over the host's primitives. Every run parses this file, so all
// that is rarely used is in the others, which `load` reads on demand.
//
// A node's object holds only its number, `$n`. That is set to 0 when the page is gone.

/** @typedef {Node | string} Insertable */
const [PARENT, FIRST, LAST, PREVIOUS, NEXT] = [0, 1, 2, 3, 4];
const [APPEND, PREPEND, BEFORE, AFTER, CONTENT] = [0, 1, 2, 3, 4];
const [MATCHES, CLOSEST, FIND, FIND_ALL] = [0, 1, 2, 3];
const ROOT = 1;
const NAMESPACES = ["1999/xhtml", "2000/svg", "1998/Math/MathML"].map(path => `http://www.w3.org/${path}`);

/** The counters tell a live list when to look again. */
const page = { nodes: /** @type {Node[]} */ ([]), isTemplateOrXml: false, shapeEdits: 0, edits: 0 };

/** @param {number} n @returns {any} */
const wrap = n => (n === 0 ? null : (page.nodes[n] ??= new KINDS[n === ROOT ? 4 : host.kind(n)](n)));

/** @param {unknown} node @returns {number} */
function numberOf(node) {
  if (node instanceof Node) return node.$n;
  throw new TypeError(`expected a node, but found ${String(node)}`);
}

/** @param {unknown} value */
const orEmpty = value => (value === null ? "" : `${value}`);

/** @param {number} anchor @param {number} place @param {number} n */
function insert(anchor, place, n) {
  page.shapeEdits++;
  host.insert(anchor, place, n);
}

/** One node for several, as the standard has it. @param {Insertable[]} items */
function joined(items) {
  const numbers = items.map(item => (item instanceof Node ? item.$from : host.create(1, `${item}`)));
  if (numbers.length === 1) return numbers[0];
  const fragment = host.create(5, "");
  for (const n of numbers) insert(fragment, APPEND, n);
  return fragment;
}

/** @param {Node} parent @param {Node} child */
function checkChild(parent, child) {
  if (numberOf(child) && child.parentNode !== parent) throw new DOMException("the node is no child of this one", "NotFoundError");
}

class Node {
  $n = 0;
  $views = undefined;
  /** @param {number} n */
  constructor(n) { this.$n = n; }
  /** What moves when this node is inserted. */
  get $from() { return this.$n; }
  /** A list or a map that belongs to this node. @param {string} name */
  $view(name) { return ((this.$views ??= {})[name] ??= load(name === "style" ? "style" : "lists")[name](this)); }

  get ownerDocument() { return host.kind(this.$n), this.$n === ROOT ? null : wrap(ROOT); }
  get parentNode() { const n = host.related(this.$n, PARENT); return n && host.holdsApart(n) ? wrap(n).content : wrap(n); }
  get parentElement() { const parent = this.parentNode; return parent instanceof Element ? parent : null; }
  get firstChild() { return wrap(host.related(this.$n, FIRST)); }
  get lastChild() { return wrap(host.related(this.$n, LAST)); }
  get previousSibling() { return wrap(host.related(this.$n, PREVIOUS)); }
  get nextSibling() { return wrap(host.related(this.$n, NEXT)); }
  get childNodes() { return this.$view("childNodes"); }
  get isConnected() { return this.getRootNode().$n === ROOT; }
  get nodeValue() { return null; }
  set nodeValue(_) {}
  get textContent() { return host.text(this.$n, true); }
  set textContent(text) { page.shapeEdits++; host.setText(this.$n, `${text ?? ""}`); }
  hasChildNodes() { return this.firstChild !== null; }
  getRootNode() { let node = this; for (let up; (up = node.parentNode); ) node = up; return node; }
  /** @param {Node | null} other */
  contains(other) { while (other && other !== this) other = other.parentNode; return other === this; }
  /** @param {Node} node */
  appendChild(node) { return this.insertBefore(node, null); }
  /** @param {Node} node @param {Node | null} child */
  insertBefore(node, child) {
    numberOf(node);
    if (child) checkChild(this, child);
    insert(child ? child.$n : this.$n, child ? BEFORE : APPEND, node.$from);
    return node;
  }
  /** @param {Node} child */
  removeChild(child) { checkChild(this, child); child.remove(); return child; }
  /** @param {Node} node @param {Node} child */
  replaceChild(node, child) { numberOf(node); checkChild(this, child); child.replaceWith(node); return child; }
  cloneNode(isDeep = false) { return wrap(host.copy(this.$n, !!isDeep)); }
}

class ChildNode extends Node {
  get previousElementSibling() { return wrap(host.nearestElement(this.$n, PREVIOUS)); }
  get nextElementSibling() { return wrap(host.nearestElement(this.$n, NEXT)); }
  /** @param {Insertable[]} items */
  before(...items) { this.$beside(items, "previousSibling", AFTER, PREPEND); }
  /** @param {Insertable[]} items */
  after(...items) { this.$beside(items, "nextSibling", BEFORE, APPEND); }
  /** The items may be this node's siblings, so their place is told by one that is not among them. */
  $beside(items, direction, place, placeInParent) {
    const parent = host.related(this.$n, PARENT);
    if (!parent || !items.length) return;
    let sibling = this, isMoved = items.includes(this);
    while ((sibling = sibling[direction]) && items.includes(sibling)) isMoved = true;
    if (!isMoved) insert(this.$n, BEFORE + AFTER - place, joined(items));
    else insert(sibling ? sibling.$n : parent, sibling ? place : placeInParent, joined(items));
  }
  /** @param {Insertable[]} items */
  replaceWith(...items) { this.before(...items); if (!items.includes(this)) this.remove(); }
  remove() { page.shapeEdits++; host.remove(this.$n); }
}

class CharacterData extends ChildNode {
  get data() { return this.textContent; }
  set data(text) { host.setText(this.$n, orEmpty(text)); page.shapeEdits++; }
  get nodeValue() { return this.textContent; }
  set nodeValue(text) { this.textContent = text; }
  get length() { return this.textContent.length; }
}
class Text extends CharacterData {
  get nodeType() { return 3; }
  get nodeName() { return "#text"; }
}
class Comment extends CharacterData {
  get nodeType() { return 8; }
  get nodeName() { return "#comment"; }
}
/** A template's code, which can be read, moved or removed. */
class Code extends CharacterData {
  get nodeType() { return 7; }
  get nodeName() { return "#code"; }
}
class DocumentType extends ChildNode {
  get nodeType() { return 10; }
  get nodeName() { return "html"; }
  get textContent() { return null; }
}

/** What elements, fragments and the document share. */
class ParentNode {
  get children() { return this.$view("children"); }
  get childElementCount() { return this.children.length; }
  get firstElementChild() { const first = this.firstChild; return first instanceof Element ? first : (first?.nextElementSibling ?? null); }
  get lastElementChild() { const last = this.lastChild; return last instanceof Element ? last : (last?.previousElementSibling ?? null); }
  /** @param {Insertable[]} items */
  append(...items) { insert(this.$n, APPEND, joined(items)); }
  /** @param {Insertable[]} items */
  prepend(...items) { insert(this.$n, PREPEND, joined(items)); }
  /** @param {Insertable[]} items */
  replaceChildren(...items) { insert(this.$n, CONTENT, joined(items)); }
  /** @param {string} selector */
  querySelector(selector) { return this.firstChild && wrap(host.select(this.$n, FIND, `${selector}`)[0] ?? 0); }
  /** @param {string} selector */
  querySelectorAll(selector) { return load("lists").fixed(this.$findAll(`${selector}`)); }
  /** @param {string} selector */
  $findAll(selector) { const found = host.select(this.$n, FIND_ALL, selector); return this.firstChild ? found.map(wrap) : []; }
  /** @param {string} name */
  getElementsByTagName(name) { return load("lists").byName(this, `${name}`); }
  /** @param {string} classes */
  getElementsByClassName(classes) { return load("lists").byClasses(this, `${classes}`); }
}

class Element extends ChildNode {
  get nodeType() { return 1; }
  get nodeName() { return host.name(this.$n, true); }
  get tagName() { return host.name(this.$n, true); }
  get localName() { return host.name(this.$n, false); }
  get namespaceURI() { return NAMESPACES[host.namespace(this.$n)]; }
  get firstChild() { return host.holdsApart(this.$n) ? null : super.firstChild; }
  get lastChild() { return host.holdsApart(this.$n) ? null : super.lastChild; }
  get textContent() { return host.text(this.$n, false); }
  set textContent(text) { super.textContent = text; }
  get id() { return this.getAttribute("id") ?? ""; }
  set id(value) { this.setAttribute("id", value); }
  get className() { return this.getAttribute("class") ?? ""; }
  set className(value) { this.setAttribute("class", value); }
  get classList() { return this.$view("classList"); }
  set classList(value) { this.className = value; }
  get dataset() { return this.$view("dataset"); }
  get attributes() { return this.$view("attributes"); }
  get style() { return this.$view("style"); }
  set style(value) { this.setAttribute("style", value); }
  get innerHTML() { return host.markup(this.$n, true); }
  set innerHTML(markup) { insert(this.$n, CONTENT, host.parse(this.$n, orEmpty(markup))); }
  get outerHTML() { return host.markup(this.$n, false); }
  set outerHTML(markup) { if (this.parentNode) { this.insertAdjacentHTML("beforebegin", orEmpty(markup)); this.remove(); } }
  /** @param {string} name */
  getAttribute(name) { return host.attr(this.$n, `${name}`) ?? null; }
  /** @param {string} name */
  hasAttribute(name) { return host.attr(this.$n, `${name}`) !== undefined; }
  /** @param {string} name @param {unknown} value */
  setAttribute(name, value) { page.edits++; host.setAttr(this.$n, `${name}`, `${value}`); }
  /** @param {string} name */
  removeAttribute(name) { page.edits++; host.removeAttr(this.$n, `${name}`); }
  /** @param {string} selector */
  matches(selector) { return host.select(this.$n, MATCHES, `${selector}`).length > 0; }
  /** @param {string} selector */
  closest(selector) { return wrap(host.select(this.$n, CLOSEST, `${selector}`)[0] ?? 0); }
}

class DocumentFragment extends Node {
  get nodeType() { return 11; }
  get nodeName() { return "#document-fragment"; }
  /** @param {string} id */
  getElementById(id) { return `${id}` ? this.querySelector(`[id=${load("lists").quoted(`${id}`)}]`) : null; }
}

class Document extends Node {
  get nodeType() { return 9; }
  get nodeName() { return "#document"; }
  get documentElement() { return this.firstElementChild; }
  get head() { return this.querySelector("html > head"); }
  get body() { return this.querySelector("html > body"); }
  /** @param {string} name */
  createElement(name) { return host.kind(this.$n), wrap(host.createElement(`${name}`, 0)); }
  /** @param {string} text */
  createTextNode(text) { return host.kind(this.$n), wrap(host.create(1, `${text}`)); }
  /** @param {string} text */
  createComment(text) { return host.kind(this.$n), wrap(host.create(2, `${text}`)); }
  createDocumentFragment() { return host.kind(this.$n), wrap(host.create(5, "")); }
}
Document.prototype.getElementById = DocumentFragment.prototype.getElementById;

/** By the host's number for each kind. */
const KINDS = [Element, Text, Comment, DocumentType, Document, DocumentFragment, Code];

const { constructor: _, ...shared } = Object.getOwnPropertyDescriptors(ParentNode.prototype);
for (const kind of [Element, DocumentFragment, Document]) Object.defineProperties(kind.prototype, shared);
Object.assign(Node, { ELEMENT_NODE: 1, TEXT_NODE: 3, PROCESSING_INSTRUCTION_NODE: 7, COMMENT_NODE: 8, DOCUMENT_NODE: 9, DOCUMENT_TYPE_NODE: 10, DOCUMENT_FRAGMENT_NODE: 11 });

// A property that is not found above brings in the rest, and is sought again.
Object.setPrototypeOf(Node.prototype, new Proxy({}, {
  get: (base, key, node) => (key in base || typeof key === "symbol" || key === "then" ? base[key] : (load("rest"), node[key])),
  set: (_, key, value, node) => (load("rest"), Reflect.set(node, key, value)),
  has: (base, key) => key in base || (load("rest"), key in Element.prototype),
}));

return { page, wrap, insert, numberOf, orEmpty, NAMESPACES, Node, Element, Text, Comment, CharacterData, DocumentType, Document, DocumentFragment };
