// `Attr`. The host has no node for an attribute, so one that is on an element reads and writes through that.

import { host } from "../bridge.js";
import { fixedList } from "./lists.js";
import { ofAttribute, prefixIn, spelledName } from "./namespaces.js";
import { Node } from "./node.js";

/** @import { Document } from "./document.js" */
/** @import { Element } from "./element.js" */

export class Attr extends Node {
  $attributeName = "";
  /** @type {string | null} */
  $namespace = null;
  /** @type {Element | null} */
  $element = null;
  /** Its value while it is on no element. */
  $value = "";

  get $type() {
    return Node.ATTRIBUTE_NODE;
  }

  get $name() {
    return this.$attributeName;
  }

  get name() {
    return this.$attributeName;
  }

  get namespaceURI() {
    return this.$namespace;
  }

  get prefix() {
    return this.$namespace === null ? null : prefixIn(this.name);
  }

  get localName() {
    return this.prefix === null ? this.name : this.name.slice(this.prefix.length + 1);
  }

  get specified() {
    return true;
  }

  get ownerElement() {
    return this.$element?.hasAttribute(this.name) ? this.$element : null;
  }

  /** @returns {string} */
  get value() {
    return this.$element?.getAttribute(this.name) ?? this.$value;
  }

  set value(value) {
    if (this.$element) this.$element.setAttribute(this.name, value);
    else this.$value = `${value}`;
  }

  get nodeValue() {
    return this.value;
  }

  set nodeValue(value) {
    this.value = value ?? "";
  }

  get textContent() {
    return this.value;
  }

  set textContent(value) {
    this.value = value ?? "";
  }

  get ownerDocument() {
    return this.$element?.ownerDocument ?? this.$tree.document;
  }

  get childNodes() {
    return fixedList([]);
  }

  getRootNode() {
    return this;
  }

  /** @param {unknown} message */
  report(message) {
    (this.$element ?? this.$tree.document).report(message);
  }

  cloneNode() {
    return make(this, { $attributeName: this.name, $namespace: this.$namespace, $value: this.value });
  }
}
for (const name of ["parentNode", "firstChild", "lastChild", "previousSibling", "nextSibling"]) {
  Object.defineProperty(Attr.prototype, name, { configurable: true, get: () => null });
}
// These are here for the reason that `addFields` gives.
for (const [name, value] of Object.entries({ $attributeName: "", $namespace: null, $element: null, $value: "" })) {
  Object.defineProperty(Attr.prototype, name, { value, writable: true });
}

/** @param {Node} beside a node of the same tree @param {Partial<Attr>} fields @returns {Attr} */
function make(beside, fields) {
  return Object.assign(Object.create(Attr.prototype), fields, { $tree: beside.$tree });
}

/**
 * The objects that have been made for an element's attributes, by name.
 * @param {Element} element
 */
const knownOn = element => element.$view("attrs", () => /** @type {Map<string, Attr>} */ (new Map()));

/** @param {Element} element @param {string} name exactly as the element lists it */
export function listed(element, name) {
  const known = knownOn(element);
  let attr = known.get(name);
  if (!attr) {
    attr = make(element, { $attributeName: name, $namespace: ofAttribute(element, name), $element: element });
    known.set(name, attr);
  }
  return attr;
}

/** @param {Element} element @param {string} name */
export function named(element, name) {
  const wanted = `${name}`;
  if (!element.hasAttribute(wanted)) return null;
  if (knownOn(element).has(wanted)) return listed(element, wanted);
  const names = element.getAttributeNames();
  const inOtherCase = names.find(other => other.toLowerCase() === wanted.toLowerCase());
  return listed(element, names.includes(wanted) ? wanted : (inOtherCase ?? wanted));
}

/** @param {Element} element @param {string | null} namespace @param {string} localName */
export function inNamespace(element, namespace, localName) {
  const all = element.getAttributeNames().map(name => listed(element, name));
  return all.find(attr => attr.namespaceURI === namespace && attr.localName === localName) ?? null;
}

/** @param {Document} document @param {string | null} namespace @param {string} name */
export function create(document, namespace, name) {
  // The host checks the name.
  document.createElement("p").setAttribute(name, "");
  return make(document, { $attributeName: spelledName(namespace, name), $namespace: namespace });
}

/**
 * Call this before an attribute is removed, so that its object keeps the value.
 * @param {Element} element
 * @param {string} name
 */
export function detach(element, name) {
  const attr = named(element, name);
  if (!attr) return null;
  attr.$value = attr.value;
  attr.$element = null;
  knownOn(element).delete(attr.name);
  return attr;
}

/**
 * Gives the attribute that this one replaces.
 * @param {Element} element
 * @param {Attr} attr
 */
export function attach(element, attr) {
  if (!(attr instanceof Attr)) throw new TypeError(`expected an attribute's node, but found ${String(attr)}`);
  if (attr.ownerElement === element) return attr;
  if (attr.ownerElement) throw new DOMException("the attribute is another element's: clone it", "InUseAttributeError");
  const replaced = detach(element, attr.name);
  element.$tree.noteEdit();
  host.setCopiedAttr(element.$n, attr.name, attr.value);
  attr.$element = element;
  knownOn(element).set(attr.name, attr);
  return replaced;
}
