// `TreeWalker`. A node that the filter skips still shows its children, and one that it rejects does not.

import { afterSubtree } from "./node.js";
import { NodeFilter, Traversal } from "./node_filter.js";

/** @import { Node } from "./node.js" */

/** @typedef {{child: "firstChild" | "lastChild", sibling: "nextSibling" | "previousSibling"}} Direction */

/** @type {Direction} */
const FORWARDS = { child: "firstChild", sibling: "nextSibling" };
/** @type {Direction} */
const BACKWARDS = { child: "lastChild", sibling: "previousSibling" };

const { FILTER_ACCEPT, FILTER_REJECT } = NodeFilter;

export class TreeWalker extends Traversal {
  currentNode = this.root;

  /** @param {Node} node */
  #moveTo(node) {
    this.currentNode = node;
    return node;
  }

  parentNode() {
    let node = /** @type {Node | null} */ (this.currentNode);
    while (node && node !== this.root) {
      node = node.parentNode;
      if (node && this.$judge(node) === FILTER_ACCEPT) return this.#moveTo(node);
    }
    return null;
  }

  firstChild() {
    return this.#child(FORWARDS);
  }

  lastChild() {
    return this.#child(BACKWARDS);
  }

  nextSibling() {
    return this.#sibling(FORWARDS);
  }

  previousSibling() {
    return this.#sibling(BACKWARDS);
  }

  /** @param {Direction} direction */
  #child(direction) {
    let node = this.currentNode[direction.child];
    while (node) {
      const verdict = this.$judge(node);
      if (verdict === FILTER_ACCEPT) return this.#moveTo(node);
      const child = verdict === FILTER_REJECT ? null : node[direction.child];
      node = child ?? this.#besideWithin(node, direction);
    }
    return null;
  }

  /**
   * The next sibling of a node or of an ancestor, below the current node.
   * @param {Node} from
   * @param {Direction} direction
   */
  #besideWithin(from, direction) {
    let node = from;
    while (!node[direction.sibling]) {
      const parent = node.parentNode;
      if (!parent || parent === this.root || parent === this.currentNode) return null;
      node = parent;
    }
    return node[direction.sibling];
  }

  /** @param {Direction} direction */
  #sibling(direction) {
    let node = this.currentNode;
    while (node !== this.root) {
      let next = node[direction.sibling];
      while (next) {
        node = next;
        const verdict = this.$judge(node);
        if (verdict === FILTER_ACCEPT) return this.#moveTo(node);
        const child = verdict === FILTER_REJECT ? null : node[direction.child];
        next = child ?? node[direction.sibling];
      }
      const parent = node.parentNode;
      if (!parent || parent === this.root || this.$judge(parent) === FILTER_ACCEPT) return null;
      node = parent;
    }
    return null;
  }

  nextNode() {
    /** @type {Node | null} */
    let node = this.currentNode;
    let verdict = Number(FILTER_ACCEPT);
    for (;;) {
      /** @type {Node | null} */
      const child = verdict === FILTER_REJECT ? null : node.firstChild;
      node = child ?? afterSubtree(node, this.root);
      if (!node) return null;
      verdict = this.$judge(node);
      if (verdict === FILTER_ACCEPT) return this.#moveTo(node);
    }
  }

  previousNode() {
    let node = this.currentNode;
    while (node !== this.root) {
      const sibling = node.previousSibling;
      const next = sibling ?? node.parentNode;
      if (!next) return null;
      node = next;
      let verdict = this.$judge(node);
      while (sibling && verdict !== FILTER_REJECT && node.lastChild) {
        node = node.lastChild;
        verdict = this.$judge(node);
      }
      if (verdict === FILTER_ACCEPT) return this.#moveTo(node);
    }
    return null;
  }
}
