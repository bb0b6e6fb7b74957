// Namespaces and prefixes. The host keeps names as they are written, so these are worked out from the names.

import { host, Language } from "../bridge.js";
import { Node } from "./node.js";

/** @import { Element } from "./element.js" */

/** The prefixes that need no declaration in SVG and MathML within HTML. */
const FIXED = new Map([
  ["xlink", "http://www.w3.org/1999/xlink"],
  ["xml", "http://www.w3.org/XML/1998/namespace"],
  ["xmlns", "http://www.w3.org/2000/xmlns/"],
]);

/** @param {string} name */
export function prefixIn(name) {
  const colon = name.indexOf(":");
  return colon > 0 ? name.slice(0, colon) : null;
}

/**
 * The name that a file needs for an attribute to be in its namespace.
 * @param {string | null} namespace
 * @param {string} name
 */
export function spelledName(namespace, name) {
  if (name === "xmlns" || prefixIn(name) !== null) return name;
  for (const [prefix, known] of FIXED) {
    if (known === namespace) return `${prefix}:${name}`;
  }
  return name;
}

/** @param {string | null} prefix */
const declarationOf = prefix => (prefix === null ? "xmlns" : `xmlns:${prefix}`);

/**
 * In XML, the namespace of each element that is new. Only its place tells whether it needs a declaration.
 * @type {WeakMap<Node, string | null>}
 */
const undeclared = new WeakMap();

/** @param {Node} element @param {string | null} namespace */
export function keepNamespace(element, namespace) {
  undeclared.set(element, namespace);
  element.$tree.hasNewNamespaces = true;
}

/**
 * Declares the namespace of each new element among these nodes, unless its parent gives it that one.
 * @param {any[]} inserted
 */
export function declareNamespaces(inserted) {
  for (const node of inserted) {
    const namespace = undeclared.get(node);
    if (namespace === undefined || node.parentNode?.$type === Node.DOCUMENT_FRAGMENT_NODE) continue;
    const prefix = prefixIn(node.tagName);
    const inherited = node.parentElement && declaredAt(node.parentElement, prefix);
    const name = declarationOf(prefix);
    if (inherited !== namespace && !node.hasAttribute(name)) node.setAttribute(name, namespace ?? "");
  }
}

/** @param {Element} element @param {string | null} prefix @returns {string | null} */
function declaredAt(element, prefix) {
  const name = declarationOf(prefix);
  for (let at = /** @type {Element | null} */ (element); at; at = at.parentElement) {
    const own = undeclared.get(at);
    if (own !== undefined && prefixIn(at.tagName) === prefix) return own;
    const declared = at.getAttribute(name);
    if (declared !== null) return declared || null;
  }
  return null;
}

/** @param {Element} element */
export function ofXmlElement(element) {
  return declaredAt(element, prefixIn(element.tagName));
}

/** @param {Element} element @param {string} name */
export function ofAttribute(element, name) {
  const prefix = name === "xmlns" ? name : prefixIn(name);
  if (prefix === null) return null;
  if (element.$tree.markup === "xml") return namespaceFor(element, prefix);
  return host.language(element.$n) === Language.HTML ? null : (FIXED.get(prefix) ?? null);
}

/**
 * The element whose declarations hold for a node.
 * @param {any} node
 * @returns {Element | null}
 */
function elementAt(node) {
  if (node.$type === Node.ELEMENT_NODE) return node;
  if (node.$type === Node.DOCUMENT_NODE) return node.documentElement;
  return node.$type === Node.ATTRIBUTE_NODE ? node.ownerElement : node.parentElement;
}

/** @param {Node} node @param {string | null} prefix */
export function namespaceFor(node, prefix) {
  const element = elementAt(node);
  if (!element) return null;
  if (prefix === "xml" || prefix === "xmlns") return FIXED.get(prefix) ?? null;
  if (prefix === null && element.$tree.markup !== "xml") return element.namespaceURI;
  return declaredAt(element, prefix);
}

/** @param {Node} node @param {string | null} namespace */
export function prefixFor(node, namespace) {
  for (let element = elementAt(node); element; element = element.parentElement) {
    for (const name of element.getAttributeNames()) {
      if (prefixIn(name) === "xmlns" && element.getAttribute(name) === namespace) return name.slice("xmlns:".length);
    }
  }
  return null;
}
