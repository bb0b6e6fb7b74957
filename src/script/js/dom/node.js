// `Node`. Its getters work on nodes of every kind, since libraries take them from its prototype.

import { host, load, Place, Relation, ROOT } from "../bridge.js";
import { addFields, addMembers } from "./members.js";

/** @import { Document } from "./document.js" */
/** @import { Element } from "./element.js" */
/** @import { Tree } from "./tree.js" */

/** @param {unknown} value @returns {asserts value is Node} */
export function checkIsNode(value) {
  if (!(value instanceof Node)) throw new TypeError(`expected a node, but found ${String(value)}`);
}

/** @param {Node} parent @param {unknown} child */
function checkIsChild(parent, child) {
  checkIsNode(child);
  if (child.parentNode?.$n !== parent.$n) throw new DOMException("the node is no child of this one", "NotFoundError");
}

/**
 * The next node in document order, within `top`.
 * @param {Node} node
 * @param {Node} top
 * @returns {Node | null}
 */
export function following(node, top) {
  return node.firstChild ?? afterSubtree(node, top);
}

/** @param {Node} node @param {Node} top @returns {Node | null} */
export function afterSubtree(node, top) {
  for (let at = /** @type {Node | null} */ (node); at && at !== top; at = at.parentNode) {
    const next = at.nextSibling;
    if (next) return next;
  }
  return null;
}

export class Node {
  static ELEMENT_NODE = 1;
  static ATTRIBUTE_NODE = 2;
  static TEXT_NODE = 3;
  static CDATA_SECTION_NODE = 4;
  static ENTITY_REFERENCE_NODE = 5;
  static ENTITY_NODE = 6;
  static PROCESSING_INSTRUCTION_NODE = 7;
  static COMMENT_NODE = 8;
  static DOCUMENT_NODE = 9;
  static DOCUMENT_TYPE_NODE = 10;
  static DOCUMENT_FRAGMENT_NODE = 11;
  static NOTATION_NODE = 12;
  static DOCUMENT_POSITION_DISCONNECTED = 1;
  static DOCUMENT_POSITION_PRECEDING = 2;
  static DOCUMENT_POSITION_FOLLOWING = 4;
  static DOCUMENT_POSITION_CONTAINS = 8;
  static DOCUMENT_POSITION_CONTAINED_BY = 16;
  static DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC = 32;

  // The tree makes the objects without a constructor, so these only give the types.
  /** @type {number} */
  $n = 0;
  /** @type {Tree} */
  $tree;
  /** The lists and maps that belong to this node. @type {Record<string, any> | undefined} */
  $views;

  constructor() {
    throw new TypeError("Illegal constructor");
  }

  /** @returns {number} */
  get $type() {
    return 0;
  }

  /** @returns {string} */
  get $name() {
    return "";
  }

  /**
   * What goes into a parent when this node is inserted: itself, or a fragment's children.
   * @returns {any[]}
   */
  get $tops() {
    return this.$type === Node.DOCUMENT_FRAGMENT_NODE ? [...this.childNodes] : [this];
  }

  /**
   * The one list or map of this name.
   * @template View
   * @param {string} name
   * @param {(node: this) => View} make
   * @returns {View}
   */
  $view(name, make) {
    this.$views ??= {};
    return (this.$views[name] ??= make(this));
  }

  get [Symbol.toStringTag]() {
    return this.constructor.name;
  }

  get nodeType() {
    return this.$type;
  }

  get nodeName() {
    return this.$name;
  }

  /** @returns {Document | null} */
  get ownerDocument() {
    const top = this.getRootNode();
    if (this.$type === Node.DOCUMENT_NODE) return null;
    // A copy of a document is in the same tree as the original.
    return top.$type === Node.DOCUMENT_NODE ? top : this.$tree.document;
  }

  /** @returns {Node | null} */
  get parentNode() {
    return this.$tree.wrap(host.related(this.$n, Relation.PARENT));
  }

  /** @returns {Element | null} */
  get parentElement() {
    const parent = this.parentNode;
    return parent?.$type === Node.ELEMENT_NODE ? /** @type {Element} */ (parent) : null;
  }

  /** @returns {Node | null} */
  get firstChild() {
    return this.$tree.wrap(host.related(this.$n, Relation.FIRST_CHILD));
  }

  /** @returns {Node | null} */
  get lastChild() {
    return this.$tree.wrap(host.related(this.$n, Relation.LAST_CHILD));
  }

  /** @returns {Node | null} */
  get previousSibling() {
    return this.$tree.wrap(host.related(this.$n, Relation.PREVIOUS));
  }

  /** @returns {Node | null} */
  get nextSibling() {
    return this.$tree.wrap(host.related(this.$n, Relation.NEXT));
  }

  /** @returns {any} */
  get childNodes() {
    return this.$view("childNodes", load("dom/child_list.js").ofNodes).list;
  }

  get isConnected() {
    return this.getRootNode().$type === Node.DOCUMENT_NODE;
  }

  /** @returns {string | null} */
  get nodeValue() {
    return null;
  }

  set nodeValue(_) {}

  /** @returns {string | null} */
  get textContent() {
    return host.text(this.$n) ?? null;
  }

  set textContent(text) {
    this.$tree.setText(this, `${text ?? ""}`);
  }

  hasChildNodes() {
    return this.firstChild !== null;
  }

  /** @returns {any} */
  getRootNode() {
    return this.$tree.wrap(host.top(this.$n));
  }

  /** @param {Node | null} other */
  contains(other) {
    for (let node = other; node; node = node.parentNode) {
      if (this.isSameNode(node)) return true;
    }
    return false;
  }

  /**
   * The `document` that a module has kept is another object for the same node.
   * @param {Node | null} other
   */
  isSameNode(other) {
    return other === this || (this.$n !== 0 && other?.$n === this.$n);
  }

  /** @param {Node | null} other @returns {boolean} */
  isEqualNode(other) {
    return load("dom/comparison.js").areEqual(this, other);
  }

  /** @param {Node} other @returns {number} */
  compareDocumentPosition(other) {
    checkIsNode(other);
    return load("dom/comparison.js").positionOf(other, this);
  }

  /** @param {string | null} prefix @returns {string | null} */
  lookupNamespaceURI(prefix) {
    return load("dom/namespaces.js").namespaceFor(this, prefix || null);
  }

  /** @param {string | null} namespace @returns {string | null} */
  lookupPrefix(namespace) {
    return load("dom/namespaces.js").prefixFor(this, namespace || null);
  }

  /** @param {string | null} namespace */
  isDefaultNamespace(namespace) {
    return this.lookupNamespaceURI(null) === (namespace || null);
  }

  /** @template {Node} Child @param {Child} node */
  appendChild(node) {
    return this.insertBefore(node, null);
  }

  /** @template {Node} Child @param {Child} node @param {Node | null} child */
  insertBefore(node, child) {
    checkIsNode(node);
    if (child) checkIsChild(this, child);
    const tree = this.$tree;
    if (child) tree.insert(child.$n, Place.BEFORE, tree.own(node));
    else tree.insert(this.$n, Place.APPEND, tree.own(node));
    return node;
  }

  /** @param {Node} child */
  removeChild(child) {
    checkIsChild(this, child);
    this.$tree.remove(child);
    return child;
  }

  /** @param {Node} node @param {Node} child */
  replaceChild(node, child) {
    checkIsChild(this, child);
    this.$tree.willReplace(child);
    this.insertBefore(node, child);
    if (node !== child) this.$tree.remove(child);
    return child;
  }

  /** @returns {any} */
  cloneNode(isDeep = false) {
    return this.$tree.wrap(host.copy(this.$n, Boolean(isDeep)));
  }

  normalize() {
    let node = /** @type {Node | null} */ (this.firstChild);
    while (node) {
      const isText = node.$type === Node.TEXT_NODE;
      const isEmpty = isText && node.nodeValue === "";
      if (isText && !isEmpty) joinTextsAfter(node);
      const next = following(node, this);
      if (isEmpty) this.$tree.remove(node);
      node = next;
    }
  }

  /** @param {unknown} message */
  report(message) {
    if (message === undefined) throw new TypeError("report takes a message");
    // A node of another document has no place in the page.
    host.report(this.$tree.base === 0 ? this.$n : ROOT, message);
  }
}

/** @param {Node} text */
function joinTextsAfter(text) {
  let rest = "";
  for (let next = text.nextSibling; next?.$type === Node.TEXT_NODE; next = text.nextSibling) {
    rest += next.nodeValue;
    text.$tree.remove(next);
  }
  if (rest !== "") text.nodeValue += rest;
}

Object.assign(Node.prototype, Node);
addFields(Node.prototype);

/** @type {ThisType<Node>} */
const MEMBERS = {
  get baseURI() {
    return load("web/location.js").baseUrlOf(this.ownerDocument ?? this.getRootNode());
  },
};
addMembers(Node.prototype, MEMBERS);

/**
 * Whether a property that no interface has is simply absent.
 * @param {string | symbol} key
 * @returns {key is symbol}
 */
const isPlain = key => typeof key === "symbol" || key === "then" || key in Object.prototype;

// A property that no interface has comes here.
Object.setPrototypeOf(
  Node.prototype,
  new Proxy(
    {},
    {
      get(base, key, node) {
        if (isPlain(key) || node.$tree === null) return Reflect.get(base, key, node);
        return load("html/other_properties.js").read(node, key);
      },
      set(base, key, value, node) {
        if (isPlain(key) || node.$tree === null) return Reflect.set(base, key, value, node);
        load("html/other_properties.js").assign(node, key, value);
        return true;
      },
      has: (base, key) => (isPlain(key) ? key in base : load("html/other_properties.js").has(key)),
    },
  ),
);
