// The members of `HTMLElement` that do more than reflect an attribute.

import { unknowable } from "../dom/members.js";
import { sureValue } from "./reflection.js";

/** @import { Element } from "../dom/element.js" */

const FOCUSABLE = "a, area, button, frame, iframe, input, object, select, textarea, details > summary:first-of-type";

/**
 * An attribute's value in lower case.
 * @param {Element} element
 * @param {string} attribute
 */
const wordOf = (element, attribute) => sureValue(element, attribute)?.toLowerCase();

/** @param {Element} element */
function editability(element) {
  const word = wordOf(element, "contenteditable");
  if (word === "") return "true";
  return word === "true" || word === "false" || word === "plaintext-only" ? word : "inherit";
}

/** @type {ThisType<Element>} */
export const HTML_ELEMENT = {
  get tabIndex() {
    const number = parseInt(sureValue(this, "tabindex") ?? "", 10);
    if (!Number.isNaN(number)) return number;
    return this.matches(FOCUSABLE) ? 0 : -1;
  },
  set tabIndex(value) {
    this.setAttribute("tabindex", value | 0);
  },
  get contentEditable() {
    return editability(this);
  },
  set contentEditable(value) {
    if (`${value}`.toLowerCase() === "inherit") this.removeAttribute("contenteditable");
    else this.setAttribute("contenteditable", value);
  },
  get isContentEditable() {
    for (let element = /** @type {Element | null} */ (this); element; element = element.parentElement) {
      const own = editability(element);
      if (own !== "inherit") return own !== "false";
    }
    return false;
  },
  get draggable() {
    const word = wordOf(this, "draggable");
    return word === "true" || (word !== "false" && this.matches("a[href], img"));
  },
  set draggable(value) {
    this.setAttribute("draggable", Boolean(value));
  },
  get translate() {
    const decider = this.closest('[translate=""], [translate="yes" i], [translate="no" i]');
    return !decider || wordOf(decider, "translate") !== "no";
  },
  set translate(value) {
    this.setAttribute("translate", value ? "yes" : "no");
  },
  /** Without the attribute, it is up to the browser. */
  get spellcheck() {
    const decider = this.closest('[spellcheck=""], [spellcheck="true" i], [spellcheck="false" i]');
    return decider ? wordOf(decider, "spellcheck") !== "false" : unknowable("spellcheck");
  },
  set spellcheck(value) {
    this.setAttribute("spellcheck", Boolean(value));
  },
  get popover() {
    const word = wordOf(this, "popover");
    if (word === undefined) return null;
    return word === "" || word === "auto" || word === "hint" ? word || "auto" : "manual";
  },
  set popover(value) {
    if (value === null) this.removeAttribute("popover");
    else this.setAttribute("popover", value);
  },
  get outerText() {
    return this.innerText;
  },
};
