// `childNodes` and `children`, which stay quick while a loop edits them.
//
// Invariant: `#count` is the number of items, and `#cursor`, if there is one, is the item at `#index`.
// An edit among the children mends those from what is near it, so a loop such as
//
//     for (let i = 0; i < ul.children.length; i++) ul.children[i].replaceWith(…)
//
// finds each item one step from the cursor. The array of all items is only made again once the steps
// since the last edit have cost as much as that does.

import { host } from "../bridge.js";
import { liveCollection, liveList, NodeList } from "./lists.js";
import { Node } from "./node.js";

/** An edit that is further than this from the cursor and from both ends loses the cursor. */
const NEAR = 32;

export class ChildList {
  #parent;
  #onlyElements;
  /** The tree's generation when the items were counted. */
  #generation = 0;
  #count = 0;
  /** The numbers of all the items, unless there has been an edit since. @type {number[] | undefined} */
  #all;
  /** @type {Node | null} */
  #cursor = null;
  #index = 0;
  #stepsSinceEdit = 0;

  /** @param {Node} parent @param {boolean} onlyElements */
  constructor(parent, onlyElements) {
    this.#parent = parent;
    this.#onlyElements = onlyElements;
    this.list = onlyElements ? liveCollection(this) : liveList(this, new NodeList());
  }

  get #isCounted() {
    return this.#generation === this.#parent.$tree.generation;
  }

  #gather() {
    const tree = this.#parent.$tree;
    this.#all = host.children(this.#parent.$n, this.#onlyElements);
    this.#count = this.#all.length;
    this.#cursor = null;
    this.#generation = tree.generation;
    tree.isWatched = true;
  }

  get length() {
    if (!this.#isCounted) this.#gather();
    return this.#count;
  }

  /** @param {number} index */
  at(index) {
    if (index >= this.length) return null;
    if (!this.#all && this.#stepsSinceEdit > this.#count) this.#gather();
    const number = this.#all ? this.#all[index] : this.#walkTo(index);
    this.#cursor = this.#parent.$tree.wrap(number);
    this.#index = index;
    return this.#cursor;
  }

  /**
   * Walks from the nearest of the cursor and the two ends.
   * @param {number} index
   */
  #walkTo(index) {
    const parent = /** @type {any} */ (this.#parent);
    const fromEnd = index - (this.#count - 1);
    let start = this.#cursor;
    let distance = index - this.#index;
    if (!start || index < Math.abs(distance)) {
      start = this.#onlyElements ? parent.firstElementChild : parent.firstChild;
      distance = index;
    }
    if (-fromEnd < Math.abs(distance)) {
      start = this.#onlyElements ? parent.lastElementChild : parent.lastChild;
      distance = fromEnd;
    }
    this.#stepsSinceEdit += Math.abs(distance);
    return host.sibling(/** @type {Node} */ (start).$n, distance, this.#onlyElements);
  }

  forget() {
    this.#generation = 0;
  }

  /** @param {Node} node */
  #isItem(node) {
    return !this.#onlyElements || node.$type === Node.ELEMENT_NODE;
  }

  /**
   * Call this while `child` is still there.
   * @param {Node} child
   */
  willLose(child) {
    if (!this.#isCounted || !this.#isItem(child)) return;
    if (child === this.#cursor) this.#stepOff(child);
    this.#shift(child.previousSibling, child.nextSibling, -1);
  }

  /**
   * Moves the cursor from `item` to a neighbour.
   * @param {Node} item
   */
  #stepOff(item) {
    const distance = this.#index > 0 ? -1 : 1;
    this.#cursor = item.$tree.wrap(host.sibling(item.$n, distance, this.#onlyElements));
    this.#index += distance;
  }

  /**
   * Call this once the new children are between these two.
   * @param {Node | null} previous
   * @param {Node | null} next
   */
  hasGained(previous, next) {
    if (!this.#isCounted) return;
    let gained = 0;
    let child = previous ? previous.nextSibling : this.#parent.firstChild;
    for (; child && child !== next; child = child.nextSibling) {
      if (this.#isItem(child)) gained++;
    }
    if (gained > 0) this.#shift(previous, next, gained);
  }

  /**
   * Takes in that there are `change` more items between two children.
   * @param {Node | null} previous
   * @param {Node | null} next
   * @param {number} change
   */
  #shift(previous, next, change) {
    this.#all = undefined;
    this.#stepsSinceEdit = 0;
    this.#count += change;
    let before = previous;
    let after = next;
    for (let steps = 0; this.#cursor && steps < NEAR; steps++) {
      if (after === this.#cursor || !before) {
        this.#index += change;
        return;
      }
      if (before === this.#cursor || !after) return;
      before = before.previousSibling;
      after = after.nextSibling;
    }
    this.#cursor = null;
  }
}

/** @param {Node} parent @param {boolean} onlyElements @returns {ChildList} */
function listOf(parent, onlyElements) {
  // Only the true parent's lists are told of edits, so the content of a component's template shares those.
  const holder = parent.$type === Node.DOCUMENT_FRAGMENT_NODE ? parent.$tree.holderOf(parent) : parent;
  if (holder === parent) return new ChildList(parent, onlyElements);
  return holder.$view(onlyElements ? "children" : "childNodes", () => new ChildList(holder, onlyElements));
}

/** @param {Node} parent */
export const ofNodes = parent => listOf(parent, false);

/** @param {Node} parent */
export const ofElements = parent => listOf(parent, true);
