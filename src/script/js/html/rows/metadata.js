// The interfaces of the head and of what is in it.

import { content, tokens } from "../reflection.js";
import { crossOrigin, referrerPolicy } from "./shared.js";

/** @import { Row } from "../interfaces.js" */

/** @type {Record<string, Row>} */
export const ROWS = {
  HTMLBaseElement: { text: "href target" },
  HTMLLinkElement: {
    text: "as charset fetchPriority href hreflang imageSizes imageSrcset integrity media rel rev target type",
    flags: "disabled",
    others: { blocking: tokens, crossOrigin, referrerPolicy, relList: tokens, sizes: tokens },
    unknowable: "sheet",
  },
  HTMLMetaElement: { text: "content httpEquiv media name scheme" },
  HTMLScriptElement: {
    text: "charset event fetchPriority htmlFor integrity src type",
    flags: "async defer noModule",
    others: { blocking: tokens, crossOrigin, referrerPolicy, text: content },
  },
  HTMLStyleElement: { text: "media type", others: { blocking: tokens }, unknowable: "disabled sheet" },
  HTMLTitleElement: { others: { text: content } },
};
