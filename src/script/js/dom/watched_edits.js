// The edits of a tree's shape, when its lists of children and its iterators must follow them.

import { host, Place } from "../bridge.js";
import { Node } from "./node.js";

/** @import { ChildList } from "./child_list.js" */
/** @import { NodeIterator } from "./node_iterator.js" */
/** @import { Tree } from "./tree.js" */

/** @param {Node | null} parent @returns {ChildList[]} */
function listsOf(parent) {
  const views = parent?.$views;
  return views ? [views.childNodes, views.children].filter(Boolean) : [];
}

/**
 * The iterators that go through what is in `parent`. Each is kept with its root.
 * @param {Node | null} parent
 * @returns {NodeIterator[]}
 */
function iteratorsOver(parent) {
  const found = [];
  for (let node = parent; node?.$tree.hasIterators; node = node.parentNode) found.push(node.$views?.iterators ?? []);
  return found.flat();
}

/** @param {Node} node */
export function moveIteratorsOff(node) {
  for (const iterator of iteratorsOver(node.parentNode)) iterator.$willLose(node);
}

/** @param {Node} node */
function willLeave(node) {
  if (node.$tree.hasIterators) moveIteratorsOff(node);
  for (const list of listsOf(node.parentNode)) list.willLose(node);
}

/** @param {Node} parent */
function willBeEmptied(parent) {
  for (const iterator of iteratorsOver(parent)) iterator.$willLoseChildrenOf(parent);
  for (const list of listsOf(parent)) list.forget();
}

/**
 * The lists are told before an edit, so one that fails leaves them wrong.
 * @param {Tree} tree
 * @param {() => void} edit
 */
function attempt(tree, edit) {
  try {
    edit();
  } catch (error) {
    tree.forgetShape();
    throw error;
  }
}

/** @param {Node} node */
export function remove(node) {
  willLeave(node);
  attempt(node.$tree, () => host.remove(node.$n));
  // A template's refusal of a removal is only told at the end of the pass.
  if (node.parentNode) node.$tree.forgetShape();
}

/** @param {Node} node @param {string} text */
export function setText(node, text) {
  if (node.$type !== Node.TEXT_NODE) willBeEmptied(node.$tree.holderOf(node));
  // In a template, a text with code becomes several nodes.
  else if (node.$tree.markup !== "html") for (const list of listsOf(node.parentNode)) list.forget();
  host.setText(node.$n, text);
}

/**
 * The children that an insertion will come between, once `node` has left its old place.
 * @param {Node} anchor
 * @param {number} place
 * @param {Node} node
 */
function gapAt(anchor, place, node) {
  /** @type {Node | null} */
  let previous = null;
  /** @type {Node | null} */
  let next = null;
  if (place === Place.APPEND) previous = anchor.lastChild;
  if (place === Place.PREPEND) next = anchor.firstChild;
  if (place === Place.BEFORE) {
    previous = anchor.previousSibling;
    next = anchor;
  }
  if (place === Place.AFTER) {
    previous = anchor;
    next = anchor.nextSibling;
  }
  return {
    previous: previous === node ? node.previousSibling : previous,
    next: next === node ? node.nextSibling : next,
  };
}

/** @param {Tree} tree @param {number} anchorHandle @param {number} place @param {number} handle */
export function insert(tree, anchorHandle, place, handle) {
  const isBeside = place === Place.BEFORE || place === Place.AFTER;
  // A handle of 0 is that of an earlier page's node, which the host refuses.
  if (!anchorHandle || !handle || (isBeside && anchorHandle === handle)) {
    host.insert(anchorHandle, place, handle);
    return;
  }
  /** @type {Node} */
  const node = tree.wrap(handle - tree.base);
  /** @type {Node} */
  const named = tree.wrap(anchorHandle - tree.base);
  const anchor = isBeside ? named : tree.holderOf(named);
  const parent = isBeside ? anchor.parentNode : anchor;
  // The host refuses a node that would hold itself, and an iterator must not have moved by then.
  if (tree.hasIterators && node.contains(parent)) host.insert(anchorHandle, place, handle);
  const lists = listsOf(parent);
  const gap = lists.length > 0 ? gapAt(anchor, place, node) : undefined;
  const givesChildren = node.$type === Node.DOCUMENT_FRAGMENT_NODE || node.$type === Node.DOCUMENT_NODE;
  if (givesChildren) willBeEmptied(tree.holderOf(node));
  else willLeave(node);
  if (place === Place.CONTENT) willBeEmptied(anchor);
  attempt(tree, () => host.insert(anchorHandle, place, handle));
  if (gap) for (const list of lists) list.hasGained(gap.previous, gap.next);
  // A template leaves out what one branch adds at an end that it shares with another.
  if (!givesChildren && node.parentNode !== parent) tree.forgetShape();
}
