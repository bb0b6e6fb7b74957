// `NodeIterator`. Its place is just before or just after a node, and moves on if that node is removed.

import { afterSubtree, following } from "./node.js";
import { NodeFilter, Traversal } from "./node_filter.js";

/** @import { Node } from "./node.js" */
/** @import { Filter } from "./node_filter.js" */

/**
 * The node before this one in document order, within `top`.
 * @param {Node} node
 * @param {Node} top
 */
function preceding(node, top) {
  if (node === top) return null;
  let found = node.previousSibling;
  if (!found) return node.parentNode;
  for (let last = found.lastChild; last; last = found.lastChild) found = last;
  return found;
}

export class NodeIterator extends Traversal {
  #reference = this.root;
  #isBefore = true;

  /** @param {Node} root @param {number} [whatToShow] @param {Filter} [filter] */
  constructor(root, whatToShow, filter) {
    super(root, whatToShow, filter);
    this.root.$view("iterators", () => /** @type {NodeIterator[]} */ ([])).push(this);
    root.$tree.isWatched = true;
    root.$tree.hasIterators = true;
  }

  get referenceNode() {
    return this.#reference;
  }

  get pointerBeforeReferenceNode() {
    return this.#isBefore;
  }

  nextNode() {
    return this.#advance(following, false);
  }

  previousNode() {
    return this.#advance(preceding, true);
  }

  detach() {}

  /**
   * @param {(node: Node, top: Node) => Node | null} step
   * @param {boolean} endsBefore on which side of the node found it stops
   */
  #advance(step, endsBefore) {
    // From the other side of its node, the first step is over that node itself.
    let node = this.#isBefore === endsBefore ? step(this.#reference, this.root) : this.#reference;
    while (node && this.$judge(node) !== NodeFilter.FILTER_ACCEPT) node = step(node, this.root);
    if (!node) return null;
    this.#reference = node;
    this.#isBefore = endsBefore;
    return node;
  }

  /** @param {Node} node a descendant of the root, which is about to be removed */
  $willLose(node) {
    if (node.contains(this.#reference)) this.#leave(node, node);
  }

  /** @param {Node} parent the root or a descendant, whose children are about to be removed */
  $willLoseChildrenOf(parent) {
    const { firstChild, lastChild } = parent;
    const isInside = parent !== this.#reference && parent.contains(this.#reference);
    if (isInside && firstChild && lastChild) this.#leave(firstChild, lastChild);
  }

  /**
   * Moves out of a run of siblings.
   * @param {Node} first
   * @param {Node} last
   */
  #leave(first, last) {
    const next = this.#isBefore ? afterSubtree(last, this.root) : null;
    this.#reference = next ?? preceding(first, this.root) ?? this.root;
    this.#isBefore = next !== null;
  }
}
