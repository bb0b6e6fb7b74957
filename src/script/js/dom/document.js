// `Document`.

import { host, Kind, Language, load } from "../bridge.js";
import { NAMESPACES } from "./element.js";
import { addMembers, addUnknowable, quoted, reserveNames, words } from "./members.js";
import { checkIsNode, Node } from "./node.js";
import { elementWithId, withChildren } from "./parent_node.js";

/** @import { Comment, Text } from "./character_data.js" */
/** @import { DocumentFragment } from "./document_fragment.js" */
/** @import { Element } from "./element.js" */
/** @import { Filter } from "./node_filter.js" */

export class Document extends withChildren(Node) {
  get $type() {
    return Node.DOCUMENT_NODE;
  }

  get $name() {
    return "#document";
  }

  get documentElement() {
    return this.firstElementChild;
  }

  /** @param {string} id @returns {Element | null} */
  getElementById(id) {
    return elementWithId(this, id);
  }

  /** @param {string} name */
  getElementsByName(name) {
    return this.querySelectorAll(`[name=${quoted(name)}]`);
  }

  /** @param {string} name @returns {Element} */
  createElement(name) {
    return this.$tree.wrap(host.createElement(this.$n, name, Language.HTML));
  }

  /** @param {string | null} namespace @param {string} name @returns {Element} */
  createElementNS(namespace, name) {
    const language = Math.max(Language.HTML, NAMESPACES.indexOf(`${namespace}`));
    const element = this.$tree.wrap(host.createElement(this.$n, name, language));
    if (this.$tree.markup === "xml") load("dom/namespaces.js").keepNamespace(element, namespace || null);
    return element;
  }

  /** @param {string} text @returns {Text} */
  createTextNode(text) {
    return this.$tree.wrap(host.create(this.$n, Kind.TEXT, text));
  }

  /** @param {string} text @returns {Comment} */
  createComment(text) {
    return this.$tree.wrap(host.create(this.$n, Kind.COMMENT, text));
  }

  /** @returns {DocumentFragment} */
  createDocumentFragment() {
    return this.$tree.wrap(host.create(this.$n, Kind.FRAGMENT, ""));
  }

  /** @param {string} name */
  createAttribute(name) {
    return this.createAttributeNS(null, this.$tree.markup === "html" ? `${name}`.toLowerCase() : name);
  }

  /** @param {string | null} namespace @param {string} name */
  createAttributeNS(namespace, name) {
    return load("dom/attr.js").create(this, namespace || null, `${name}`);
  }

  /** @param {Node} root @param {number} [whatToShow] @param {Filter} [filter] */
  createNodeIterator(root, whatToShow, filter) {
    return new (load("dom/node_iterator.js").NodeIterator)(root, whatToShow, filter);
  }

  /** @param {Node} root @param {number} [whatToShow] @param {Filter} [filter] */
  createTreeWalker(root, whatToShow, filter) {
    return new (load("dom/tree_walker.js").TreeWalker)(root, whatToShow, filter);
  }

  /** @param {Node} node @returns {Node} */
  importNode(node, isDeep = false) {
    checkIsNode(node);
    if (node.$tree === this.$tree || node.$type === Node.ATTRIBUTE_NODE) return node.cloneNode(isDeep);
    return load("dom/adoption.js").copyInto(this.$tree, node, Boolean(isDeep));
  }

  /** @param {Node} node @returns {Node} */
  adoptNode(node) {
    checkIsNode(node);
    if (node.$type === Node.ATTRIBUTE_NODE) return node;
    if (node.$tree !== this.$tree) return this.$tree.wrap(this.$tree.own(node) - this.$tree.base);
    this.$tree.remove(node);
    return node;
  }
}

/** @param {Document} document @param {string} selector */
const collection = (document, selector) =>
  document.$view(selector, () => load("dom/search_list.js").collectionOf(document, [selector]));

/** @param {Document} document */
const titleOf = document => document.querySelector(document.$tree.markup === "xml" ? "title" : "html|title");

/** @type {ThisType<Document>} */
const MEMBERS = {
  get head() {
    return this.querySelector("html > head");
  },
  get body() {
    return this.querySelector("html > :is(body, frameset)");
  },
  get doctype() {
    let node = this.firstChild;
    while (node && node.$type !== Node.DOCUMENT_TYPE_NODE) node = node.nextSibling;
    return node;
  },
  get title() {
    return words(titleOf(this)?.textContent ?? "").join(" ");
  },
  set title(text) {
    const title = titleOf(this) ?? this.querySelector("html > head")?.appendChild(this.createElement("title"));
    if (!title) throw new Error("the page has no <head> to put a title in");
    title.textContent = `${text}`;
  },
  get dir() {
    return Reflect.get(this.documentElement ?? {}, "dir") ?? "";
  },
  set dir(value) {
    this.documentElement?.setAttribute("dir", value);
  },
  get path() {
    return host.path(this.$n) ?? null;
  },
  get URL() {
    return load("web/location.js").urlOf(this);
  },
  get documentURI() {
    return load("web/location.js").urlOf(this);
  },
  get location() {
    return this.$tree.origin ? null : load("web/location.js").location;
  },
  get defaultView() {
    return this.$tree.origin ? null : globalThis;
  },
  get implementation() {
    return load("dom/implementation.js").implementation;
  },
  get compatMode() {
    return host.isQuirky(this.$n) ? "BackCompat" : "CSS1Compat";
  },
  get contentType() {
    return this.$tree.origin?.type ?? (this.$tree.markup === "xml" ? "application/xml" : "text/html");
  },
  get characterSet() {
    return host.encoding(this.$n);
  },
  get charset() {
    return host.encoding(this.$n);
  },
  get inputEncoding() {
    return host.encoding(this.$n);
  },
  get readyState() {
    return "complete";
  },
  get designMode() {
    return "off";
  },
  get currentScript() {
    return null;
  },
  get activeElement() {
    return this.querySelector("html > body");
  },
  get anchors() {
    return collection(this, "html|a[name]");
  },
  get applets() {
    return collection(this, ":not(*)");
  },
  get embeds() {
    return collection(this, "embed");
  },
  get plugins() {
    return collection(this, "embed");
  },
  get forms() {
    return collection(this, "form");
  },
  get images() {
    return collection(this, "img");
  },
  get links() {
    return collection(this, "html|a[href], area[href]");
  },
  get scripts() {
    return collection(this, "html|script");
  },
};
addMembers(Document.prototype, MEMBERS);
reserveNames(Document.prototype, "clear close hasFocus open write writeln");
addUnknowable(
  Document.prototype,
  "adoptedStyleSheets alinkColor bgColor cookie domain fgColor hidden lastModified linkColor referrer " +
    "scrollingElement styleSheets visibilityState vlinkColor",
);
