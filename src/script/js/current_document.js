// The global `document`.
//
// Each page has a document of its own. But a library often keeps the one that it sees while it loads,
// as in `const doc = document`. So that one stands for whichever page is current when it is used.

import { host, ROOT } from "./bridge.js";
import { Document } from "./dom/document.js";
import { Tree } from "./dom/tree.js";
import { page } from "./page.js";

/** @type {Tree | undefined} */
let blankTree;

/** @type {Document} */
const standIn = Object.create(Document.prototype, {
  $tree: { get: currentTree },
  $n: { get: () => currentTree().root },
  $view: {
    /** @param {string} name @param {(node: Document) => unknown} make */
    value: (name, make) => Document.prototype.$view.call(currentDocument(), name, make),
  },
});

function currentTree() {
  if (page.tree && !page.isLoading) return page.tree;
  if (!blankTree) {
    const { base, keeper } =
      host.parseDocument("blank", "<!DOCTYPE html><html><head></head><body></body></html>") ?? {};
    blankTree = new Tree(Number(base), "html", keeper);
    blankTree.register(standIn, ROOT);
  }
  return blankTree;
}

/** @returns {Document} */
export function currentDocument() {
  return currentTree().document;
}
