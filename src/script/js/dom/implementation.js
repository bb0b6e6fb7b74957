// `document.implementation`, and making the documents that are not the page.

import { host } from "../bridge.js";
import { currentDocument } from "../current_document.js";
import { NAMESPACES } from "./element.js";
import { prefixIn } from "./namespaces.js";
import { Tree } from "./tree.js";

/** @import { DocumentType } from "./document_type.js" */

/**
 * `undefined` for XML that is not well-formed.
 * @param {unknown} text
 * @param {{url: string, type: string}} origin
 */
export function parseDocument(text, origin) {
  const markup = origin.type === "text/html" ? "html" : "xml";
  const made = host.parseDocument(markup, text);
  if (!made) return undefined;
  const tree = new Tree(made.base, markup, made.keeper);
  tree.origin = origin;
  return tree.document;
}

/** @param {string} text */
export const escapedForXml = text =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

const XML_TYPES = new Map([
  [NAMESPACES[0], "application/xhtml+xml"],
  [NAMESPACES[1], "image/svg+xml"],
]);

export class DOMImplementation {
  /** @param {string} [title] */
  createHTMLDocument(title) {
    const document = parseDocument("<!DOCTYPE html>", { url: "about:blank", type: "text/html" });
    if (document && title !== undefined) Reflect.set(document, "title", title);
    return document;
  }

  /** @param {string | null} namespace @param {string | null} name @param {DocumentType | null} [doctype] */
  createDocument(namespace, name, doctype) {
    const rootName = name ? `${name}` : "none";
    const prefix = prefixIn(rootName);
    const declaration = namespace ? ` ${prefix ? `xmlns:${prefix}` : "xmlns"}="${escapedForXml(namespace)}"` : "";
    const type = XML_TYPES.get(`${namespace}`) ?? "application/xml";
    const document = parseDocument(`<${rootName}${declaration}/>`, { url: "about:blank", type });
    if (document?.documentElement?.tagName !== rootName) {
      throw new DOMException(`\`${rootName}\` is not an element's name`, "InvalidCharacterError");
    }
    if (!name) document.documentElement.remove();
    if (doctype) document.prepend(doctype);
    return document;
  }

  /** @param {string} name @param {string} publicId @param {string} systemId @returns {DocumentType} */
  createDocumentType(name, publicId, systemId) {
    const tree = currentDocument().$tree;
    return tree.wrap(host.createDoctype(tree.root, name, publicId, systemId));
  }

  hasFeature() {
    return true;
  }
}

export const implementation = new DOMImplementation();
