// `DOMParser`.

import { currentDocument } from "../current_document.js";
import { parseDocument } from "../dom/implementation.js";
import { urlOf } from "../web/location.js";

const TYPES = ["text/html", "application/xml", "text/xml", "application/xhtml+xml", "image/svg+xml"];

/** The standard's document for XML that cannot be parsed. */
const FAILURE =
  '<parsererror xmlns="http://www.mozilla.org/newlayout/xml/parsererror.xml">the XML is not well-formed</parsererror>';

export class DOMParser {
  /** @param {string} text @param {string} type */
  parseFromString(text, type) {
    if (!TYPES.includes(type)) throw new TypeError(`the type \`${type}\` is none of ${TYPES.join(", ")}`);
    const origin = { url: urlOf(currentDocument()), type };
    return parseDocument(text, origin) ?? parseDocument(FAILURE, origin);
  }
}
