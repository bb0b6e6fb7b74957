// `<select>`, `<option>` and `<datalist>`. To choose an option writes `selected`, which is all that a file has.

import { HTMLCollection, positionIn } from "../dom/lists.js";
import { words } from "../dom/members.js";
import { collectionOf } from "../dom/search_list.js";
import { formOf } from "./controls.js";

/** @import { Element } from "../dom/element.js" */

export class HTMLOptionsCollection extends HTMLCollection {
  /** @param {any} select */
  constructor(select) {
    super();
    this.$select = select;
  }

  get selectedIndex() {
    return this.$select.selectedIndex;
  }

  set selectedIndex(index) {
    this.$select.selectedIndex = index;
  }

  /** @param {Element} option @param {Element | number | null} [before] */
  add(option, before) {
    this.$select.add(option, before);
  }

  /** @param {number} index */
  remove(index) {
    this.$select.remove(index);
  }
}

/** @param {Element} select */
const optionsOf = select =>
  select.$view("options", () => collectionOf(select, ["option"], new HTMLOptionsCollection(select)));

/** @param {Element} option */
const textOf = option => words(option.textContent ?? "").join(" ");

/** @param {Element} option */
const valueOf = option => option.getAttribute("value") ?? textOf(option);

/** @param {Element} select @param {Element | undefined} chosen */
function chooseOnly(select, chosen) {
  for (const option of select.querySelectorAll("option")) option.toggleAttribute("selected", option === chosen);
}

/** @type {ThisType<Element>} */
export const SELECT = {
  get type() {
    return this.hasAttribute("multiple") ? "select-multiple" : "select-one";
  },
  get options() {
    return optionsOf(this);
  },
  get length() {
    return optionsOf(this).length;
  },
  get selectedOptions() {
    return this.$view("selectedOptions", select => collectionOf(select, ["option:checked"]));
  },
  get selectedIndex() {
    const chosen = this.querySelector("option:checked");
    return chosen ? positionIn(optionsOf(this), chosen) : -1;
  },
  set selectedIndex(index) {
    chooseOnly(this, optionsOf(this)[index]);
  },
  get value() {
    const chosen = this.querySelector("option:checked");
    return chosen ? valueOf(chosen) : "";
  },
  set value(value) {
    const wanted = [...optionsOf(this)].find(option => valueOf(option) === `${value}`);
    chooseOnly(this, wanted);
  },
  /** @param {number} index */
  item(index) {
    return optionsOf(this).item(index);
  },
  /** @param {string} name */
  namedItem(name) {
    return optionsOf(this).namedItem(name);
  },
  /** @param {Element} option @param {Element | number | null} [before] */
  add(option, before) {
    const next = typeof before === "number" ? optionsOf(this)[before] : before;
    if (next) next.before(option);
    else this.append(option);
  },
  /**
   * With no index, it removes the `<select>` itself.
   * @param {number} [index]
   */
  remove(index) {
    if (index === undefined) this.$tree.remove(this);
    else optionsOf(this)[index]?.remove();
  },
  [Symbol.iterator]() {
    return optionsOf(this).values();
  },
};

/** @type {ThisType<Element>} */
export const OPTION = {
  get text() {
    return textOf(this);
  },
  set text(text) {
    this.textContent = text;
  },
  get label() {
    return this.getAttribute("label") ?? textOf(this);
  },
  set label(label) {
    this.setAttribute("label", label);
  },
  get value() {
    return valueOf(this);
  },
  set value(value) {
    this.setAttribute("value", value);
  },
  get selected() {
    return this.isConnected ? this.matches(":checked") : this.hasAttribute("selected");
  },
  set selected(isSelected) {
    const select = this.closest("select:not([multiple])");
    // In a template the other options may well be in other branches.
    if (isSelected && select && this.$tree.markup !== "template") chooseOnly(select, this);
    else this.toggleAttribute("selected", Boolean(isSelected));
  },
  get index() {
    const select = this.closest("select");
    return select ? positionIn(optionsOf(select), this) : 0;
  },
  get form() {
    const select = this.closest("select");
    return select && formOf(select);
  },
};

/** @type {ThisType<Element>} */
export const DATA_LIST = {
  get options() {
    return this.$view("options", list => collectionOf(list, ["option"]));
  },
};
