// A document's URL, and `location`.

import { host, URL_PARTS } from "../bridge.js";
import { currentDocument } from "../current_document.js";
import { sureValue } from "../html/reflection.js";

/** @import { Document } from "../dom/document.js" */

/** @param {Document} document */
export function urlOf(document) {
  const path = host.path(document.$n);
  return document.$tree.origin?.url ?? (path && host.fileUrl(path)) ?? "about:blank";
}

/** @param {Document} document */
export function baseUrlOf(document) {
  const own = urlOf(document);
  const base = document.querySelector("base[href]");
  return (base && host.parseUrl(sureValue(base, "href"), own)?.[0]) ?? own;
}

/** It has no setters, since a page cannot go anywhere. */
export const location = { toString: () => urlOf(currentDocument()) };
for (const [index, part] of URL_PARTS.entries()) {
  const get = () => host.parseUrl(location.toString(), undefined)?.[index];
  if (part !== "username" && part !== "password") Object.defineProperty(location, part, { enumerable: true, get });
}
