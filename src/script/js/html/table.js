// A table's sections, rows and cells.

import { load } from "../bridge.js";

/** @import { Element } from "../dom/element.js" */

/**
 * A live list of the matches of each selector in turn.
 * @param {Element} scope
 * @param {string[]} selectors
 */
const collection = (scope, selectors) =>
  scope.$view(selectors.join(), () => load("dom/search_list.js").collectionOf(scope, selectors));

/** @param {Element} table */
const rowsOfTable = table => collection(table, ["> thead > tr", "> tr, > tbody > tr", "> tfoot > tr"]);
/** @param {Element} section */
const rowsOfSection = section => collection(section, ["> tr"]);
/** @param {Element} row */
const cellsOf = row => collection(row, ["> td, > th"]);

/** @param {Element} parent @param {string} name */
const childNamed = (parent, name) => parent.querySelector(`> ${name}`);
/** @param {Element} beside @param {string} name */
const create = (beside, name) => beside.$tree.document.createElement(name);

/**
 * An index in `list`, for which -1 stands for `last`.
 * @param {number} index
 * @param {number} last the highest that is allowed
 */
function checkedIndex(index, last) {
  const whole = index | 0;
  if (whole < -1 || whole > last) throw new DOMException(`there is no place ${whole} in the table`, "IndexSizeError");
  return whole === -1 ? last : whole;
}

/** @param {Element} item a row or a cell @param {string} name */
function insertBeforeItem(item, name) {
  for (let node = item.previousSibling; node && item.$tree.markup !== "html"; node = node.previousSibling) {
    if (node.nodeName !== "#code") continue;
    throw new Error("awb cannot tell which place that is once the template's code has run: use `before` or `prepend`");
  }
  const made = create(item, name);
  item.before(made);
  return made;
}

/** @param {Element} parent @param {Element[]} list its rows or cells @param {number} index @param {string} name */
function insertItem(parent, list, index, name) {
  const next = list[checkedIndex(index, list.length)];
  if (next) return insertBeforeItem(next, name);
  return parent.appendChild(create(parent, name));
}

/** @param {Element[]} list @param {number} index */
function deleteItem(list, index) {
  list[checkedIndex(index, list.length - 1)]?.remove();
}

/**
 * Where each of a table's single parts goes.
 * @type {Record<string, (table: Element, part: Element) => void>}
 */
const PLACE_PART = {
  caption: (table, part) => table.prepend(part),
  thead: (table, part) => table.insertBefore(part, table.querySelector("> :not(caption, colgroup)")),
  tfoot: (table, part) => table.append(part),
};

/** @param {Element} table @param {string} name @param {Element | null} part */
function setPart(table, name, part) {
  if (part !== null && part?.localName !== name) throw new TypeError(`expected a <${name}> or null`);
  childNamed(table, name)?.remove();
  if (part) PLACE_PART[name](table, part);
}

/** @param {Element} table @param {string} name */
function ensurePart(table, name) {
  if (!childNamed(table, name)) PLACE_PART[name](table, create(table, name));
  return childNamed(table, name);
}

/** @param {Element} table */
const lastBody = table => table.querySelector("> tbody:last-of-type");

/** @type {ThisType<Element>} */
export const TABLE = {
  get rows() {
    return rowsOfTable(this);
  },
  get tBodies() {
    return collection(this, ["> tbody"]);
  },
  get caption() {
    return childNamed(this, "caption");
  },
  set caption(part) {
    setPart(this, "caption", part);
  },
  get tHead() {
    return childNamed(this, "thead");
  },
  set tHead(part) {
    setPart(this, "thead", part);
  },
  get tFoot() {
    return childNamed(this, "tfoot");
  },
  set tFoot(part) {
    setPart(this, "tfoot", part);
  },
  createCaption() {
    return ensurePart(this, "caption");
  },
  createTHead() {
    return ensurePart(this, "thead");
  },
  createTFoot() {
    return ensurePart(this, "tfoot");
  },
  createTBody() {
    return this.insertBefore(create(this, "tbody"), lastBody(this)?.nextSibling ?? null);
  },
  deleteCaption() {
    setPart(this, "caption", null);
  },
  deleteTHead() {
    setPart(this, "thead", null);
  },
  deleteTFoot() {
    setPart(this, "tfoot", null);
  },
  insertRow(index = -1) {
    const rows = rowsOfTable(this);
    const place = checkedIndex(index, rows.length);
    if (place < rows.length) return insertBeforeItem(rows[place], "tr");
    const section = rows[place - 1]?.parentNode ?? lastBody(this) ?? this.appendChild(create(this, "tbody"));
    return section.appendChild(create(this, "tr"));
  },
  /** @param {number} index */
  deleteRow(index) {
    deleteItem(rowsOfTable(this), index);
  },
};

/** @type {ThisType<Element>} */
export const SECTION = {
  get rows() {
    return rowsOfSection(this);
  },
  insertRow(index = -1) {
    return insertItem(this, rowsOfSection(this), index, "tr");
  },
  /** @param {number} index */
  deleteRow(index) {
    deleteItem(rowsOfSection(this), index);
  },
};

/** @param {any} list @param {Element} element */
const indexOf = (list, element) => (list ? load("dom/lists.js").positionIn(list, element) : -1);

/** @type {ThisType<Element>} */
export const ROW = {
  get cells() {
    return cellsOf(this);
  },
  get rowIndex() {
    const table = this.closest("table");
    return indexOf(table && rowsOfTable(table), this);
  },
  get sectionRowIndex() {
    const parent = this.parentElement;
    return indexOf(parent?.matches("table, tbody, tfoot, thead") && Reflect.get(parent, "rows"), this);
  },
  insertCell(index = -1) {
    return insertItem(this, cellsOf(this), index, "td");
  },
  /** @param {number} index */
  deleteCell(index) {
    deleteItem(cellsOf(this), index);
  },
};

/** @type {ThisType<Element>} */
export const CELL = {
  get cellIndex() {
    const row = this.parentElement;
    return indexOf(row?.localName === "tr" && cellsOf(row), this);
  },
};
