// The objects for the nodes of one of the host's DOMs, and the edits of its shape.
//
// A node has one object, which holds only its handle `$n` and its `$tree`. The handle is set to 0 when
// the page is gone, so that any use of the object throws.

import { CONTENT, host, Kind, load, Place, ROOT } from "../bridge.js";
import { interfaceOf } from "../html/interfaces.js";
import { Code, Comment, Text } from "./character_data.js";
import { Document } from "./document.js";
import { DocumentFragment } from "./document_fragment.js";
import { DocumentType } from "./document_type.js";
import { Node } from "./node.js";

/** @import { Handle, Markup, NodeNumber } from "../host.js" */

/** The prototypes of the nodes that are no elements, by their class keys. @type {[number, object][]} */
const PROTOTYPES = [
  [Kind.TEXT, Text.prototype],
  [Kind.COMMENT, Comment.prototype],
  [Kind.DOCTYPE, DocumentType.prototype],
  [Kind.DOCUMENT, Document.prototype],
  [Kind.FRAGMENT, DocumentFragment.prototype],
  [Kind.CODE, Code.prototype],
];

/** No two states of any trees share a version, so a list sees a change even if its node has changed trees. */
let lastVersion = 0;

export class Tree {
  /** @type {Map<NodeNumber, any>} */
  #nodes = new Map();
  #prototypes = new Map(PROTOTYPES);
  /** It changes with every edit. */
  version = ++lastVersion;
  /** It changes when the shape may have changed in a way that the lists of children were not told of. */
  generation = this.version;
  /** Whether any list of children or any iterator must be told of edits. */
  isWatched = false;
  hasIterators = false;
  /** What a document says of itself, if it is not the page. @type {{url: string, type: string} | undefined} */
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

  /** The object for a node, or null for 0. @param {NodeNumber} number @returns {any} */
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
    const element = this.base + number;
    const { prototype } = interfaceOf(host.language(element), host.name(element, false));
    this.#prototypes.set(classKey, prototype);
    return prototype;
  }

  /** Gives an element the interface of the name that it now has. @param {Node} element */
  reclassify(element) {
    const classKey = host.classKey(element.$n);
    const prototype = this.#prototypes.get(classKey) ?? this.#findPrototype(element.$n - this.base, classKey);
    Object.setPrototypeOf(element, prototype);
  }

  /** @param {Node} node @param {NodeNumber} number */
  register(node, number) {
    this.#nodes.set(number, node);
  }

  /** Forgets the object for a node, and gives it if there is one. @param {NodeNumber} number @returns {Node | undefined} */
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
    for (const node of this.#nodes.values()) node.$n = 0;
  }

  /** The handle of what moves when a node is inserted here. One of another document is adopted. @param {Node} node */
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

  /** One node for several nodes and strings, as the standard has it. @param {unknown[]} items @returns {Handle} */
  join(items) {
    const handles = items.map(item => (item instanceof Node ? this.own(item) : this.create(Kind.TEXT, item)));
    if (handles.length === 1) return handles[0];
    const fragment = this.create(Kind.FRAGMENT, "");
    for (const handle of handles) this.insert(fragment, Place.APPEND, handle);
    return fragment;
  }

  /** @param {Handle} anchor @param {number} place @param {Handle} node */
  insert(anchor, place, node) {
    this.noteEdit();
    if (this.isWatched) load("dom/watched_edits.js").insert(this, anchor, place, node);
    else host.insert(anchor, place, node);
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
