// `Element`, with what awb adds to it.

import { host, Kind, Language, load, Place, Search } from "../bridge.js";
import { ChildNode } from "./child_node.js";
import { addMembers, addUnknowable, orEmpty } from "./members.js";
import { checkIsNode, Node } from "./node.js";
import { withChildren } from "./parent_node.js";

/** @import { Attr } from "./attr.js" */

/** By the host's numbers for the languages. */
export const NAMESPACES = [
  "http://www.w3.org/1999/xhtml",
  "http://www.w3.org/2000/svg",
  "http://www.w3.org/1998/Math/MathML",
];

/** @type {Record<string, number>} */
const ADJACENT = {
  beforebegin: Place.BEFORE,
  afterbegin: Place.PREPEND,
  beforeend: Place.APPEND,
  afterend: Place.AFTER,
};

/**
 * Tells whether there was a place to insert at.
 * @param {Element} element
 * @param {string} where
 * @param {(parent: Node) => number} make gives the handle of what is to go in that parent
 */
function insertAdjacent(element, where, make) {
  const name = `${where}`.toLowerCase();
  if (!Object.hasOwn(ADJACENT, name)) {
    throw new DOMException(`\`${where}\` is none of ${Object.keys(ADJACENT).join(", ")}`, "SyntaxError");
  }
  const place = ADJACENT[name];
  const parent = place === Place.APPEND || place === Place.PREPEND ? element : element.parentNode;
  if (parent) element.$tree.insert(element.$n, place, make(parent));
  return parent !== null;
}

/** @param {Node} parent @param {unknown} markup */
const parsedFor = (parent, markup) => parent.$tree.base + host.parse(parent.$n, markup);

export class Element extends withChildren(ChildNode) {
  get $type() {
    return Node.ELEMENT_NODE;
  }

  get $name() {
    return host.name(this.$n, true);
  }

  get tagName() {
    return host.name(this.$n, true);
  }

  get localName() {
    const name = host.name(this.$n, false);
    return this.$tree.markup === "xml" ? name.slice(name.indexOf(":") + 1) : name;
  }

  /** @returns {string | null} */
  get namespaceURI() {
    if (this.$tree.markup === "xml") return load("dom/namespaces.js").ofXmlElement(this);
    return NAMESPACES[host.language(this.$n)] ?? NAMESPACES[Language.HTML];
  }

  get id() {
    return this.getAttribute("id") ?? "";
  }

  set id(value) {
    this.setAttribute("id", value);
  }

  get className() {
    return this.getAttribute("class") ?? "";
  }

  set className(value) {
    this.setAttribute("class", value);
  }

  /** @returns {any} */
  get classList() {
    return load("dom/token_list.js").tokensOf(this, "class");
  }

  set classList(value) {
    this.className = value;
  }

  /** @returns {Record<string, string>} */
  get dataset() {
    return this.$view("dataset", load("html/dataset.js").datasetOf);
  }

  /** @returns {any} */
  get style() {
    return this.$view("style", load("html/style.js").styleOf);
  }

  set style(value) {
    this.setAttribute("style", value);
  }

  get innerHTML() {
    return host.markup(this.$n, true);
  }

  set innerHTML(markup) {
    this.$tree.insert(this.$n, Place.CONTENT, parsedFor(this, orEmpty(markup)));
  }

  get outerHTML() {
    return host.markup(this.$n, false);
  }

  set outerHTML(markup) {
    if (!this.parentNode) return;
    this.$tree.willReplace(this);
    this.insertAdjacentHTML("beforebegin", orEmpty(markup));
    this.$tree.remove(this);
  }

  get innerText() {
    return host.readableText(this.$n);
  }

  set innerText(text) {
    const pieces = [];
    for (const [index, line] of orEmpty(text)
      .split(/\r\n?|\n/)
      .entries()) {
      if (index > 0) pieces.push(this.$tree.document.createElement("br"));
      if (line !== "") pieces.push(line);
    }
    this.replaceChildren(...pieces);
  }

  /** @returns {any} */
  get attributes() {
    return this.$view("attributes", load("dom/named_node_map.js").attributesOf);
  }

  getAttributeNames() {
    return host.attrNames(this.$n);
  }

  hasAttributes() {
    return this.getAttributeNames().length > 0;
  }

  /** @param {string} name */
  getAttribute(name) {
    return host.attr(this.$n, name) ?? null;
  }

  /** @param {string} name */
  hasAttribute(name) {
    return host.attr(this.$n, name) !== undefined;
  }

  /** @param {string} name @param {unknown} value */
  setAttribute(name, value) {
    this.$tree.noteEdit();
    host.setAttr(this.$n, name, `${value}`);
  }

  /** @param {string} name */
  removeAttribute(name) {
    if (this.$views?.attrs) load("dom/attr.js").detach(this, name);
    this.$tree.noteEdit();
    host.removeAttr(this.$n, name);
  }

  /** @param {string} name @param {boolean} [isWanted] */
  toggleAttribute(name, isWanted = !this.hasAttribute(name)) {
    if (!isWanted) {
      this.removeAttribute(name);
    } else if (!this.hasAttribute(name)) {
      this.$tree.noteEdit();
      host.setAttr(this.$n, name, undefined);
    }
    return Boolean(isWanted);
  }

  /** @param {string | null} namespace @param {string} localName */
  getAttributeNS(namespace, localName) {
    return this.getAttributeNodeNS(namespace, localName)?.value ?? null;
  }

  /** @param {string | null} namespace @param {string} localName */
  hasAttributeNS(namespace, localName) {
    return this.getAttributeNodeNS(namespace, localName) !== null;
  }

  /** @param {string | null} namespace @param {string} name @param {unknown} value */
  setAttributeNS(namespace, name, value) {
    this.setAttribute(load("dom/namespaces.js").spelledName(namespace, `${name}`), value);
  }

  /** @param {string | null} namespace @param {string} localName */
  removeAttributeNS(namespace, localName) {
    const attr = this.getAttributeNodeNS(namespace, localName);
    if (attr) this.removeAttribute(attr.name);
  }

  /** @param {string} name @returns {Attr | null} */
  getAttributeNode(name) {
    return load("dom/attr.js").named(this, name);
  }

  /** @param {string | null} namespace @param {string} localName @returns {Attr | null} */
  getAttributeNodeNS(namespace, localName) {
    return load("dom/attr.js").inNamespace(this, namespace || null, `${localName}`);
  }

  /** @param {Attr} attr @returns {Attr | null} */
  setAttributeNode(attr) {
    return load("dom/attr.js").attach(this, attr);
  }

  /** @param {Attr} attr */
  setAttributeNodeNS(attr) {
    return this.setAttributeNode(attr);
  }

  /** @param {Attr} attr */
  removeAttributeNode(attr) {
    if (attr?.ownerElement !== this) throw new DOMException("the attribute is not this element's", "NotFoundError");
    this.removeAttribute(attr.name);
    return attr;
  }

  /** @param {string} selector */
  matches(selector) {
    return host.search(this.$n, Search.ITSELF, selector).length > 0;
  }

  /** @param {string} selector */
  webkitMatchesSelector(selector) {
    return this.matches(selector);
  }

  /** @param {string} selector @returns {Element | null} */
  closest(selector) {
    return this.$tree.wrap(host.search(this.$n, Search.CLOSEST, selector)[0] ?? 0);
  }

  /** @param {string} where @param {string} markup */
  insertAdjacentHTML(where, markup) {
    insertAdjacent(this, where, parent => parsedFor(parent, markup));
  }

  /** @param {string} where @param {string} text */
  insertAdjacentText(where, text) {
    insertAdjacent(this, where, () => this.$tree.create(Kind.TEXT, text));
  }

  /** @param {string} where @param {Element} element */
  insertAdjacentElement(where, element) {
    checkIsNode(element);
    return insertAdjacent(this, where, () => this.$tree.own(element)) ? element : null;
  }

  /** @param {string} name */
  rename(name) {
    this.$tree.noteEdit();
    host.rename(this.$n, name);
    this.$tree.reclassify(this);
    // The children of a `<template>` are not its own, so a new name can change which it has.
    this.$views?.childNodes?.forget();
    this.$views?.children?.forget();
  }

  /** @param {string} oldName @param {string} newName */
  renameAttribute(oldName, newName) {
    this.$tree.noteEdit();
    host.renameAttr(this.$n, oldName, newName);
  }

  /** @param {(name: string) => string | string[] | null | undefined} rename */
  mapClasses(rename) {
    if (typeof rename !== "function") throw new TypeError("mapClasses takes a function");
    const oldsAndNews = [];
    for (const name of host.classNames(this.$n)) {
      const given = rename(name) ?? name;
      const renamed = Array.isArray(given) ? given.join(" ") : given;
      if (typeof renamed !== "string") {
        throw new TypeError(`mapClasses got ${typeof renamed} for \`${name}\`: return a string`);
      }
      if (renamed !== name) oldsAndNews.push(name, renamed);
    }
    this.$tree.noteEdit();
    host.renameClasses(this.$n, oldsAndNews);
  }
}

/** @type {ThisType<Element>} */
const MEMBERS = {
  get prefix() {
    return this.$tree.markup === "xml" ? load("dom/namespaces.js").prefixIn(this.tagName) : null;
  },
  get slot() {
    return this.getAttribute("slot") ?? "";
  },
  set slot(value) {
    this.setAttribute("slot", value);
  },
  get role() {
    return this.getAttribute("role");
  },
  set role(value) {
    if (value === null || value === undefined) this.removeAttribute("role");
    else this.setAttribute("role", value);
  },
  get part() {
    return load("dom/token_list.js").tokensOf(this, "part");
  },
  get shadowRoot() {
    return null;
  },
  get assignedSlot() {
    return null;
  },
};
addMembers(Element.prototype, MEMBERS);
addUnknowable(
  Element.prototype,
  "clientHeight clientLeft clientTop clientWidth currentCSSZoom scrollHeight scrollLeft scrollTop scrollWidth",
);
