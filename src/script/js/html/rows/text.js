// The interfaces of sections, text and lists.

import { CONTENT } from "../../bridge.js";
import { HTML_ELEMENT } from "../html_element.js";
import { integer, keyword } from "../reflection.js";

/** @import { Element } from "../../dom/element.js" */
/** @import { Row } from "../interfaces.js" */

/** @type {ThisType<Element>} */
const TEMPLATE = {
  get content() {
    return this.$tree.wrap(this.$n - this.$tree.base + CONTENT);
  },
};

/** @type {Record<string, Row>} */
export const ROWS = {
  HTMLElement: {
    parent: "Element",
    text: "accessKey autocapitalize enterKeyHint inputMode lang nonce title",
    flags: "autofocus hidden inert",
    others: { dir: keyword("auto ltr rtl", "") },
    unknowable:
      "accessKeyLabel autocorrect offsetHeight offsetLeft offsetParent offsetTop offsetWidth writingSuggestions",
    members: () => [HTML_ELEMENT],
  },
  HTMLBodyElement: { text: "aLink background bgColor link text vLink" },
  HTMLBRElement: { text: "clear" },
  HTMLDataElement: { text: "value" },
  HTMLDetailsElement: { text: "name", flags: "open" },
  HTMLDialogElement: { flags: "open", unknowable: "returnValue" },
  HTMLDirectoryElement: { flags: "compact" },
  HTMLDivElement: { text: "align" },
  HTMLDListElement: { flags: "compact" },
  HTMLFontElement: { text: "color face size" },
  HTMLHeadingElement: { text: "align" },
  HTMLHRElement: { text: "align color size width", flags: "noShade" },
  HTMLHtmlElement: { text: "version" },
  HTMLLIElement: { text: "type", others: { value: integer(0, -(2 ** 31)) } },
  HTMLMarqueeElement: {
    text: "behavior bgColor direction height width",
    flags: "trueSpeed",
    others: {
      hspace: integer(0),
      loop: integer(-1, 1),
      scrollAmount: integer(6),
      scrollDelay: integer(85),
      vspace: integer(0),
    },
  },
  HTMLMenuElement: { flags: "compact" },
  HTMLModElement: { text: "cite dateTime" },
  HTMLOListElement: { text: "type", flags: "compact reversed", others: { start: integer(1, -(2 ** 31)) } },
  HTMLParagraphElement: { text: "align" },
  HTMLPreElement: { others: { width: integer(0, -(2 ** 31)) } },
  HTMLQuoteElement: { text: "cite" },
  HTMLSlotElement: { text: "name" },
  HTMLTemplateElement: {
    flags: "shadowRootClonable shadowRootDelegatesFocus shadowRootSerializable",
    others: { shadowRootMode: keyword("closed open", "") },
    members: () => [TEMPLATE],
  },
  HTMLTimeElement: { text: "dateTime" },
  HTMLUListElement: { text: "type", flags: "compact" },
};
