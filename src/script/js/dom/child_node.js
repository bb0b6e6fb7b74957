// What the nodes that can have a parent share.

import { host, Place } from "../bridge.js";
import { Node } from "./node.js";

/** @import { Element } from "./element.js" */

export class ChildNode extends Node {
  /** @returns {Element | null} */
  get previousElementSibling() {
    return this.$tree.wrap(host.sibling(this.$n, -1, true));
  }

  /** @returns {Element | null} */
  get nextElementSibling() {
    return this.$tree.wrap(host.sibling(this.$n, 1, true));
  }

  /** @param {unknown[]} items */
  before(...items) {
    insertBeside(this, items, BEFORE);
  }

  /** @param {unknown[]} items */
  after(...items) {
    insertBeside(this, items, AFTER);
  }

  /** @param {unknown[]} items */
  replaceWith(...items) {
    this.$tree.willReplace(this);
    insertBeside(this, items, BEFORE);
    if (!items.includes(this)) this.$tree.remove(this);
  }

  remove() {
    this.$tree.remove(this);
  }
}

/**
 * One side of a node, as a place at that node, at its sibling there, and in its parent if it has no such sibling.
 * @typedef {{sibling: "previousSibling" | "nextSibling", atNode: number, atSibling: number, inParent: number}} Side
 */

/** @type {Side} */
const BEFORE = { sibling: "previousSibling", atNode: Place.BEFORE, atSibling: Place.AFTER, inParent: Place.PREPEND };
/** @type {Side} */
const AFTER = { sibling: "nextSibling", atNode: Place.AFTER, atSibling: Place.BEFORE, inParent: Place.APPEND };

/**
 * The items may be the node itself or its siblings. Their place is then told by a sibling that is not among them.
 * @param {Node} node
 * @param {unknown[]} items
 * @param {Side} side
 */
function insertBeside(node, items, side) {
  const tree = node.$tree;
  const parent = node.parentNode;
  if (!parent || items.length === 0) return;
  let isMoved = items.includes(node);
  let sibling = node[side.sibling];
  while (sibling && items.includes(sibling)) {
    isMoved = true;
    sibling = sibling[side.sibling];
  }
  const joined = tree.join(items);
  if (!isMoved) tree.insert(node.$n, side.atNode, joined);
  else if (sibling) tree.insert(sibling.$n, side.atSibling, joined);
  else tree.insert(parent.$n, side.inParent, joined);
}
