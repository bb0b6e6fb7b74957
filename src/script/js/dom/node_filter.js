// `NodeFilter`, and what `TreeWalker` and `NodeIterator` share.

import { checkIsNode } from "./node.js";

/** @import { Node } from "./node.js" */

/** @typedef {((node: Node) => number) | {acceptNode(node: Node): number} | null} Filter */

export const NodeFilter = Object.freeze({
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 0x1,
  SHOW_ATTRIBUTE: 0x2,
  SHOW_TEXT: 0x4,
  SHOW_CDATA_SECTION: 0x8,
  SHOW_ENTITY_REFERENCE: 0x10,
  SHOW_ENTITY: 0x20,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_TYPE: 0x200,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
  SHOW_NOTATION: 0x800,
});

export class Traversal {
  /** @param {Node} root @param {number} [whatToShow] @param {Filter} [filter] */
  constructor(root, whatToShow = NodeFilter.SHOW_ALL, filter = null) {
    checkIsNode(root);
    // Its own way up from a node would not end at the `document` that a module has kept.
    /** @type {Node} */
    this.root = root.$n === root.$tree.root ? root.$tree.document : root;
    this.whatToShow = whatToShow >>> 0;
    this.filter = filter;
  }

  get [Symbol.toStringTag]() {
    return this.constructor.name;
  }

  /**
   * What the filter says of a node.
   * @param {Node} node
   */
  $judge(node) {
    const { filter } = this;
    if ((this.whatToShow & (1 << (node.$type - 1))) === 0) return NodeFilter.FILTER_SKIP;
    if (!filter) return NodeFilter.FILTER_ACCEPT;
    return Number(typeof filter === "function" ? filter(node) : filter.acceptNode(node));
  }
}
