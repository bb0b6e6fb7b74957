// The controls of a `<form>` and a `<fieldset>`.

import {
  elementsNamed,
  HTMLCollection,
  indexIn,
  liveCollection,
  liveList,
  NodeList,
  regathered,
} from "../dom/lists.js";
import { reserveNames } from "../dom/members.js";
import { collectionOf } from "../dom/search_list.js";
import { formOf } from "./controls.js";

/** @import { Element } from "../dom/element.js" */

const LISTED = 'button, fieldset, input:not([type="image" i]), object, output, select, textarea';

/** @param {any} list @returns {any[]} */
const radiosIn = list => [...list].filter(control => control.type === "radio");

/** The controls that share a name. */
export class RadioNodeList extends NodeList {
  get value() {
    return radiosIn(this).find(radio => radio.checked)?.value ?? "";
  }

  set value(value) {
    const chosen = radiosIn(this).find(radio => radio.value === `${value}`);
    if (chosen) chosen.checked = true;
  }
}

export class HTMLFormControlsCollection extends HTMLCollection {
  /** @param {string} name */
  namedItem(name) {
    const named = elementsNamed(this, name);
    return named.length > 1 ? liveList(named, new RadioNodeList()) : (named[0] ?? null);
  }
}

/** @param {Element} form @returns {Element[]} */
function gatherControls(form) {
  const all = form.getRootNode().querySelectorAll(LISTED);
  return [...all].filter(control => formOf(control) === form);
}

/** @param {Element} form */
function controlsOf(form) {
  const make = () => {
    const items = regathered(form, () => gatherControls(form));
    return liveCollection(items, new HTMLFormControlsCollection());
  };
  return form.$view("elements", make);
}

/**
 * The control that a property of a form names, as in `form.email`.
 * @param {Element} form
 * @param {string} property
 */
export function controlOf(form, property) {
  const controls = controlsOf(form);
  return indexIn(property) >= 0 ? controls[property] : (controls.namedItem(property) ?? undefined);
}

/** @type {ThisType<Element>} */
export const FORM = {
  get elements() {
    return controlsOf(this);
  },
  get length() {
    return controlsOf(this).length;
  },
  [Symbol.iterator]() {
    return controlsOf(this).values();
  },
};
reserveNames(FORM, "blur checkValidity click focus reportValidity requestSubmit reset submit");

/** @type {ThisType<Element>} */
export const FIELD_SET = {
  get elements() {
    return this.$view("elements", set => collectionOf(set, [`${LISTED}, input`]));
  },
  get type() {
    return "fieldset";
  },
};
