// The interfaces of links.

import { load } from "../../bridge.js";
import { content, tokens } from "../reflection.js";
import { referrerPolicy } from "./shared.js";

/** @import { Row } from "../interfaces.js" */

/** @type {Record<string, Row>} */
export const ROWS = {
  HTMLAnchorElement: {
    text: "charset coords download href hreflang name ping rel rev shape target type",
    others: { referrerPolicy, relList: tokens, text: content },
    members: () => [load("html/hyperlink.js").HYPERLINK],
  },
  HTMLAreaElement: {
    text: "alt coords download href ping rel shape target",
    flags: "noHref",
    others: { referrerPolicy, relList: tokens },
    members: () => [load("html/hyperlink.js").HYPERLINK],
  },
  HTMLMapElement: { text: "name", members: () => [load("html/hyperlink.js").MAP] },
};
