// `HTMLInputElement`. A file has only the attributes, so `value` and `checked` read and write those.

import { orEmpty, quoted } from "../dom/members.js";
import { formOf, namedBy } from "./controls.js";
import { decimalOf } from "./gauges.js";
import { keyword } from "./reflection.js";

/** @import { Element } from "../dom/element.js" */

const TYPE = keyword(
  "button checkbox color date datetime-local email file hidden image month number password radio range reset " +
    "search submit tel text time url week",
  "text",
)("type");

/**
 * Where a slider with no value stands.
 * @param {Element} input
 */
function middleOf(input) {
  const least = decimalOf(input, "min") ?? 0;
  const most = Math.max(least, decimalOf(input, "max") ?? 100);
  const middle = (least + most) / 2;
  if (input.getAttribute("step") === "any") return middle;
  const written = decimalOf(input, "step") ?? 0;
  const step = written > 0 ? written : 1;
  const nearest = least + Math.round((middle - least) / step) * step;
  return Number((nearest > most ? nearest - step : nearest).toPrecision(15));
}

/** @param {Element} input */
function valueWithoutAttribute(input) {
  const type = TYPE.get.call(input);
  if (type === "checkbox" || type === "radio") return "on";
  if (type === "color") return "#000000";
  return type === "range" ? String(middleOf(input)) : "";
}

/**
 * The other radio buttons of its group that have `checked`.
 * @param {Element} input
 * @returns {Element[]}
 */
function checkedRivals(input) {
  const name = input.getAttribute("name");
  // In a template they may well be in other branches, or have other names once the code has run.
  if (!name || input.$tree.markup === "template" || TYPE.get.call(input) !== "radio") return [];
  const alike = input.getRootNode().querySelectorAll(`input[type="radio" i][checked][name=${quoted(name)}]`);
  return [...alike].filter(other => other !== input && formOf(other) === formOf(input));
}

/** @type {ThisType<Element>} */
export const INPUT = {
  get type() {
    return TYPE.get.call(this);
  },
  set type(value) {
    TYPE.set.call(this, value);
  },
  get value() {
    return this.getAttribute("value") ?? valueWithoutAttribute(this);
  },
  set value(value) {
    this.setAttribute("value", orEmpty(value));
  },
  get checked() {
    return this.hasAttribute("checked");
  },
  set checked(isChecked) {
    this.toggleAttribute("checked", Boolean(isChecked));
    for (const rival of isChecked ? checkedRivals(this) : []) rival.removeAttribute("checked");
  },
  get indeterminate() {
    return false;
  },
  get list() {
    const named = namedBy(this, "list");
    return named?.localName === "datalist" ? named : null;
  },
};
