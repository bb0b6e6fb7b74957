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

/** The name that a file needs for an attribute to be in its namespace. @param {string | null} namespace @param {string} name */
export function spelledName(namespace, name) {
  if (name === "xmlns" || prefixIn(name) !== null) return name;
  for (const [prefix, known] of FIXED) {
    if (known === namespace) return `${prefix}:${name}`;
  }
  return name;
}

/** @param {Element} element @param {string | null} prefix @returns {string | null} */
function declaredAt(element, prefix) {
  const name = prefix === null ? "xmlns" : `xmlns:${prefix}`;
  for (let at = /** @type {Element | null} */ (element); at; at = at.parentElement) {
    const declared = at.getAttribute(name);
    if (declared !== null) return declared || null;
  }
  return null;
}

/** @param {Element} element */
export const ofXmlElement = element => declaredAt(element, prefixIn(element.tagName));

/** @param {Element} element @param {string} name */
export function ofAttribute(element, name) {
  const prefix = name === "xmlns" ? name : prefixIn(name);
  if (prefix === null) return null;
  if (element.$tree.markup === "xml") return namespaceFor(element, prefix);
  return host.language(element.$n) === Language.HTML ? null : (FIXED.get(prefix) ?? null);
}

/** The element whose declarations hold for a node. @param {any} node @returns {Element | null} */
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
