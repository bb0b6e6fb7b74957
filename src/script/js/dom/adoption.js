// Moving a node to another document. The host makes a copy there, and the node's objects go over to it.

import { CONTENT, host, load } from "../bridge.js";
import { Node } from "./node.js";

/** @import { Tree } from "./tree.js" */

/**
 * In XML, an element may have its namespace from an ancestor that it is about to leave.
 * @param {Node} node
 * @param {Tree} tree
 * @returns {(string | null | undefined)[]}
 */
function namespacesAtTop(node, tree) {
  return tree.markup === "xml" ? node.$tops.map(top => top.namespaceURI) : [];
}

/** @param {Node} copy @param {(string | null | undefined)[]} namespaces */
function keepNamespaces(copy, namespaces) {
  if (namespaces.length === 0) return;
  for (const [index, top] of copy.$tops.entries()) {
    if (top.$type === Node.ELEMENT_NODE) load("dom/namespaces.js").keepNamespace(top, namespaces[index] ?? null);
  }
}

/** @param {Tree} tree @param {Node} node @param {boolean} isDeep @returns {Node} */
export function copyInto(tree, node, isDeep) {
  const [, number] = host.copyAcross(node.$n, tree.root, isDeep);
  const copy = tree.wrap(number);
  keepNamespaces(copy, namespacesAtTop(node, tree));
  return copy;
}

/**
 * Gives the handle of what is to be inserted.
 * @param {Tree} tree
 * @param {Node} node
 */
export function moveInto(tree, node) {
  if (node.$type === Node.DOCUMENT_NODE) {
    throw new DOMException("a document cannot be inserted: take its body's children", "HierarchyRequestError");
  }
  const oldTree = node.$tree;
  const oldsAndNews = host.copyAcross(node.$n, tree.root, true);
  const namespaces = namespacesAtTop(node, tree);
  // A fragment gives up its children, and stays where it is.
  const isFragment = node.$type === Node.DOCUMENT_FRAGMENT_NODE;
  if (isFragment) oldTree.setText(node, "");
  else oldTree.remove(node);
  for (let index = isFragment ? 2 : 0; index < oldsAndNews.length; index += 2) {
    const old = oldsAndNews[index];
    const number = oldsAndNews[index + 1];
    moveObject(oldTree.release(old), tree, number);
    moveObject(oldTree.release(old + CONTENT), tree, number + CONTENT);
  }
  keepNamespaces(tree.wrap(oldsAndNews[1]), namespaces);
  return tree.base + oldsAndNews[1];
}

/** @param {Node | undefined} node @param {Tree} tree @param {number} number */
function moveObject(node, tree, number) {
  if (!node) return;
  node.$n = tree.base + number;
  node.$tree = tree;
  tree.register(node, number);
  if (node.$type === Node.ELEMENT_NODE) tree.reclassify(node);
}
