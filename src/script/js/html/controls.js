// What the controls of forms share: their form, and their labels.

import { load } from "../bridge.js";
import { quoted } from "../dom/members.js";
import { elementWithId } from "../dom/parent_node.js";

/** @import { Element } from "../dom/element.js" */

const LABELABLE = 'button, input:not([type="hidden" i]), meter, output, progress, select, textarea';

/**
 * The element that an attribute names by its id.
 * @param {Element} element
 * @param {string} attribute
 * @returns {Element | null}
 */
export function namedBy(element, attribute) {
  return elementWithId(element.getRootNode(), element.getAttribute(attribute) ?? "");
}

/** @param {Element} control */
export function formOf(control) {
  if (!control.hasAttribute("form") || !control.isConnected) return control.closest("form");
  const named = namedBy(control, "form");
  return named?.localName === "form" ? named : null;
}

/** @param {Element} label */
function controlOf(label) {
  if (!label.hasAttribute("for")) return label.querySelector(LABELABLE);
  const named = namedBy(label, "for");
  return named?.matches(LABELABLE) ? named : null;
}

/** @param {Element} control */
function labelsOf(control) {
  /** @type {Element[]} */
  const candidates = control.getRootNode().querySelectorAll(`label:not([for]), label[for=${quoted(control.id)}]`);
  return [...candidates].filter(label => controlOf(label) === control);
}

/** @type {ThisType<Element>} */
export const IN_FORM = {
  get form() {
    return formOf(this);
  },
};

/** @type {ThisType<Element>} */
export const LABELLED = {
  get labels() {
    return this.matches(LABELABLE) ? load("dom/lists.js").fixedList(labelsOf(this)) : null;
  },
};

/** @type {ThisType<Element>} */
export const TYPED_BY_NAME = {
  get type() {
    return this.localName;
  },
};

/** @type {ThisType<Element>} */
export const LABEL = {
  get control() {
    return controlOf(this);
  },
  get form() {
    const control = controlOf(this);
    return control && formOf(control);
  },
};

/** @type {ThisType<Element>} */
export const LEGEND = {
  get form() {
    const parent = this.parentElement;
    return parent?.localName === "fieldset" ? formOf(parent) : null;
  },
};

/** @type {ThisType<Element>} */
export const TEXT_AREA = {
  get textLength() {
    return this.textContent?.length;
  },
};
