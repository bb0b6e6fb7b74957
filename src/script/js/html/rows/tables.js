// The interfaces of tables.

import { load } from "../../bridge.js";
import { integer, keyword } from "../reflection.js";

/** @import { Row } from "../interfaces.js" */

const CELL_ALIGNMENT = "align ch chOff vAlign";

/** @type {Record<string, Row>} */
export const ROWS = {
  HTMLTableCaptionElement: { text: "align" },
  HTMLTableCellElement: {
    text: `abbr axis bgColor headers height width ${CELL_ALIGNMENT}`,
    flags: "noWrap",
    others: {
      colSpan: integer(1, 1, 1000),
      rowSpan: integer(1, 0, 65534),
      scope: keyword("col colgroup row rowgroup", ""),
    },
    members: () => [load("html/table.js").CELL],
  },
  HTMLTableColElement: { text: `width ${CELL_ALIGNMENT}`, others: { span: integer(1, 1, 1000) } },
  HTMLTableElement: {
    text: "align bgColor border cellPadding cellSpacing frame rules summary width",
    members: () => [load("html/table.js").TABLE],
  },
  HTMLTableRowElement: { text: `bgColor ${CELL_ALIGNMENT}`, members: () => [load("html/table.js").ROW] },
  HTMLTableSectionElement: { text: CELL_ALIGNMENT, members: () => [load("html/table.js").SECTION] },
};
