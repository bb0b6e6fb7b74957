// Comparing two nodes: their content, and their places.

import { Node } from "./node.js";

/**
 * Whether two nodes are alike, apart from their children.
 * @param {any} one
 * @param {any} other
 */
function areAlike(one, other) {
  if (one.$type !== other.$type || one.nodeName !== other.nodeName) return false;
  if (one.$type === Node.DOCUMENT_TYPE_NODE) return one.publicId === other.publicId && one.systemId === other.systemId;
  if (one.$type !== Node.ELEMENT_NODE) return one.nodeValue === other.nodeValue;
  /** @type {string[]} */
  const names = one.getAttributeNames();
  return (
    one.namespaceURI === other.namespaceURI &&
    names.length === other.getAttributeNames().length &&
    names.every(name => one.getAttribute(name) === other.getAttribute(name))
  );
}

/** @param {Node} one @param {Node | null} other */
export function areEqual(one, other) {
  if (!other || !areAlike(one, other)) return false;
  const pending = [{ left: one.firstChild, right: other.firstChild }];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const { left, right } = pair;
    if (!left && !right) continue;
    if (!left || !right || !areAlike(left, right)) return false;
    pending.push({ left: left.nextSibling, right: right.nextSibling });
    pending.push({ left: left.firstChild, right: right.firstChild });
  }
  return true;
}

/**
 * A node and its ancestors, from the top down. An attribute counts as a child of its element.
 * @param {any} node
 */
function lineageOf(node) {
  const lineage = [];
  for (let at = node; at; at = at.$type === Node.ATTRIBUTE_NODE ? at.ownerElement : at.parentNode) lineage.push(at);
  return lineage.reverse();
}

/**
 * Of two nodes with one parent: whether `one` comes first.
 * @param {any} one
 * @param {any} other
 */
function comesFirst(one, other) {
  const isAttribute = one.$type === Node.ATTRIBUTE_NODE;
  if (isAttribute !== (other.$type === Node.ATTRIBUTE_NODE)) return isAttribute;
  if (isAttribute) {
    const names = one.ownerElement.getAttributeNames();
    return names.indexOf(one.name) < names.indexOf(other.name);
  }
  // Both walk forwards, so the time is that of the shorter way.
  let afterOne = one.nextSibling;
  let afterOther = other.nextSibling;
  while (afterOne && afterOther && afterOne !== other && afterOther !== one) {
    afterOne = afterOne.nextSibling;
    afterOther = afterOther.nextSibling;
  }
  return afterOne === other || afterOther === null;
}

/**
 * Where `node` is, as seen from `reference`.
 * @param {Node} node
 * @param {Node} reference
 */
export function positionOf(node, reference) {
  const PRECEDING = Node.DOCUMENT_POSITION_PRECEDING;
  const FOLLOWING = Node.DOCUMENT_POSITION_FOLLOWING;
  const own = lineageOf(node);
  const others = lineageOf(reference);
  let shared = 0;
  while (own[shared]?.isSameNode(others[shared])) shared++;
  if (shared === 0) {
    const order = own[0].$n < others[0].$n ? PRECEDING : FOLLOWING;
    return Node.DOCUMENT_POSITION_DISCONNECTED | Node.DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC | order;
  }
  if (!own[shared]) return others[shared] ? Node.DOCUMENT_POSITION_CONTAINS | PRECEDING : 0;
  if (!others[shared]) return Node.DOCUMENT_POSITION_CONTAINED_BY | FOLLOWING;
  const order = comesFirst(own[shared], others[shared]) ? PRECEDING : FOLLOWING;
  const areAttributes = own[shared].$type === Node.ATTRIBUTE_NODE && others[shared].$type === Node.ATTRIBUTE_NODE;
  return areAttributes ? order | Node.DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC : order;
}
