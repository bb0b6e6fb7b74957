// Putting the node that a handler returns in the place of its element.

import { host, Place, ROOT } from "./bridge.js";
import { Node } from "./dom/node.js";
import { page } from "./page.js";

/** @import { Tree } from "./dom/tree.js" */

/**
 * Whether a node could stand in the page, and is not in it.
 * @param {Node} node
 */
export function canReplace(node) {
  if (node.$type === Node.ATTRIBUTE_NODE) return false;
  if (node.$tree === page.tree) return host.top(node.$n) !== ROOT;
  return node.$type !== Node.DOCUMENT_NODE;
}

/**
 * Puts `node` where the element was before its handler ran, even if that has moved it into `node`.
 * @param {Node} node
 * @param {{element: number, parent: number, previous: number, next: number}} numbers
 */
export function putInPlace(node, numbers) {
  const tree = /** @type {Tree} */ (page.tree);
  const parent = tree.wrap(numbers.parent);
  if (!parent) return;
  const isStillThere = (/** @type {number} */ number) => tree.wrap(number)?.parentNode === parent;
  const handle = tree.own(node);
  if (isStillThere(numbers.element)) {
    tree.insert(numbers.element, Place.BEFORE, handle);
    tree.remove(tree.wrap(numbers.element));
  } else if (isStillThere(numbers.next)) {
    tree.insert(numbers.next, Place.BEFORE, handle);
  } else if (isStillThere(numbers.previous)) {
    tree.insert(numbers.previous, Place.AFTER, handle);
  } else {
    tree.insert(numbers.parent, numbers.previous ? Place.APPEND : Place.PREPEND, handle);
  }
}
