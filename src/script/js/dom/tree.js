// The objects for the nodes of one of the host's DOMs, and the edits of its shape.
//
// A node has one object, which holds only its handle `$n` and its `$tree`. The handle is set to 0 when
// the page is gone, so that any use of the object throws.

import { CONTENT, host, Kind, load, Place, ROOT } from "../bridge.js";
import { interfaceOf } from "../html/interfaces.js";
import { Node } from "./node.js";

/** @import { Document } from "./document.js" */
/** @import { Handle, Markup, NodeNumber } from "../host.js" */

/** @param {number} classKey @param {Handle} node @returns {{prototype: object}} */
function classOf(classKey, node) {
  switch (classKey) {
    case Kind.TEXT:
      return load("dom/character_data.js").Text;
    case Kind.COMMENT:
      return load("dom/character_data.js").Comment;
    case Kind.CODE:
      return load("dom/character_data.js").Code;
    case Kind.DOCTYPE:
      return load("dom/document_type.js").DocumentType;
    case Kind.DOCUMENT:
      return load("dom/document.js").Document;
    case Kind.FRAGMENT:
      return load("dom/document_fragment.js").DocumentFragment;
    default:
      return interfaceOf(host.language(node), host.name(node, false));
  }
}

/** No two states of any trees share a version, so a list sees a change even if its node has changed trees. */
let lastVersion = 0;

export class Tree {
  /** @type {Map<NodeNumber, any>} */
  #nodes = new Map();
  /** By the class keys. @type {Map<number, object>} */
  #prototypes = new Map();
  /** It changes with every edit. */
  version = ++lastVersion;
  /** It changes when the shape may have changed in a way that the lists of children were not told of. */
  generation = this.version;
  /** Whether any list of children or any iterator must be told of edits. */
  isWatched = false;
  hasIterators = false;
  /** Whether an element that is inserted may need a declaration of its namespace. */
  hasNewNamespaces = false;
  /**
   * What a document says of itself, if it is not the page.
   * @type {{url: string, type: string} | undefined}
   */
  origin = undefined;

  /**
   * @param {Handle} base the handle of its node 0
   * @param {Markup} markup
   * @param {unknown} [keeper] the host keeps the DOM for as long as this lives
   */
  constructor(base, markup, keeper) {
    this.base = base;
    this.root = base + ROOT;
    this.markup = markup;
    this.keeper = keeper;
  }

  /** @returns {Document} */
  get document() {
    return this.wrap(ROOT);
  }

  /**
   * The object for a node, or null for 0.
   * @param {NodeNumber} number
   * @returns {any}
   */
  wrap(number) {
    if (number === 0) return null;
    return this.#nodes.get(number) ?? this.wrapAs(number, host.classKey(this.base + number));
  }

  /** @param {NodeNumber} number @param {number} classKey @returns {any} */
  wrapAs(number, classKey) {
    let node = this.#nodes.get(number);
    if (node) return node;
    node = Object.create(this.#prototypes.get(classKey) ?? this.#findPrototype(number, classKey));
    node.$n = this.base + number;
    node.$tree = this;
    this.#nodes.set(number, node);
    return node;
  }

  /** @param {NodeNumber} number @param {number} classKey */
  #findPrototype(number, classKey) {
    const { prototype } = classOf(classKey, this.base + number);
    this.#prototypes.set(classKey, prototype);
    return prototype;
  }

  /**
   * The parent of what is put in a node. For a `<template>` that is its content. In a single-file component it is the
   * other way round, since the children there are the template's own.
   * @param {Node} node
   * @returns {Node}
   */
  holderOf(node) {
    return this.wrap(host.holder(node.$n));
  }

  /**
   * Gives an element the interface of the name that it now has.
   * @param {Node} element
   */
  reclassify(element) {
    const classKey = host.classKey(element.$n);
    const prototype = this.#prototypes.get(classKey) ?? this.#findPrototype(element.$n - this.base, classKey);
    Object.setPrototypeOf(element, prototype);
  }

  /** @param {Node} node @param {NodeNumber} number */
  register(node, number) {
    this.#nodes.set(number, node);
  }

  /**
   * Forgets the object for a node, and gives it if there is one.
   * @param {NodeNumber} number
   * @returns {Node | undefined}
   */
  release(number) {
    const node = this.#nodes.get(number);
    this.#nodes.delete(number);
    return node;
  }

  /** Call this before any edit that does not go through the methods below. */
  noteEdit() {
    this.version = ++lastVersion;
  }

  forgetShape() {
    this.noteEdit();
    this.generation = this.version;
  }

  /** Takes in what other steps have done since the last pass of a script. */
  catchUp() {
    this.forgetShape();
    for (const node of this.#nodes.values()) {
      if (node.$type === Node.ELEMENT_NODE) this.reclassify(node);
    }
  }

  retire() {
    this.forgetShape();
    this.root = 0;
    this.#nodes.forEach(node => (node.$n = 0));
    // Without this circle, the objects are freed at once and need no collection.
    this.#nodes.clear();
  }

  /**
   * The handle of what moves when a node is inserted here. One of another document is adopted.
   * @param {Node} node
   */
  own(node) {
    if (node.$type === Node.ATTRIBUTE_NODE) throw new DOMException("an attribute is no child", "HierarchyRequestError");
    if (node.$tree !== this) return load("dom/adoption.js").moveInto(this, node);
    if (node.$n - this.base < CONTENT) return node.$n;
    const fragment = this.create(Kind.FRAGMENT, "");
    for (const child of host.children(node.$n, false)) this.insert(fragment, Place.APPEND, this.base + child);
    return fragment;
  }

  /** @param {number} kind @param {unknown} text @returns {Handle} */
  create(kind, text) {
    return this.base + host.create(this.root, kind, text);
  }

  /**
   * One node for several nodes and strings, as the standard has it.
   * @param {unknown[]} items
   * @returns {Handle}
   */
  join(items) {
    const handles = items.map(item => (item instanceof Node ? this.own(item) : this.create(Kind.TEXT, item)));
    if (handles.length === 1) return handles[0];
    const fragment = this.create(Kind.FRAGMENT, "");
    for (const handle of handles) this.insert(fragment, Place.APPEND, handle);
    return fragment;
  }

  /** @param {Handle} anchor @param {number} place @param {Handle} node */
  insert(anchor, place, node) {
    const inserted = this.hasNewNamespaces ? this.wrap(node - this.base)?.$tops : undefined;
    this.noteEdit();
    if (this.isWatched) load("dom/watched_edits.js").insert(this, anchor, place, node);
    else host.insert(anchor, place, node);
    if (inserted) load("dom/namespaces.js").declareNamespaces(inserted);
  }

  /**
   * The standard takes a node out before it puts in what replaces it, so an iterator goes on to that. The host needs
   * the node there until then, so call this first.
   * @param {Node} node
   */
  willReplace(node) {
    if (this.hasIterators) load("dom/watched_edits.js").moveIteratorsOff(node);
  }

  /** @param {Node} node */
  remove(node) {
    this.noteEdit();
    if (this.isWatched) load("dom/watched_edits.js").remove(node);
    else host.remove(node.$n);
  }

  /** @param {Node} node @param {string} text */
  setText(node, text) {
    this.noteEdit();
    if (this.isWatched) load("dom/watched_edits.js").setText(node, text);
    else host.setText(node.$n, text);
  }
}
