// The class of each kind of element, which is made from its row when it is first needed.

import { Language, load } from "../bridge.js";
import { Element } from "../dom/element.js";
import { addFields, addMembers, addUnknowable } from "../dom/members.js";
import { INTERFACE_INDEX } from "./interface_index.js";
import { addReflected, flag, text } from "./reflection.js";

/** @import { Reflection } from "./reflection.js" */

/**
 * What an interface has. One that adds nothing to HTMLElement has no row.
 * @typedef {object} Row
 * @property {string} [parent] HTMLElement, unless it is given
 * @property {string} [text] the properties that give an attribute as it is written
 * @property {string} [flags] those that tell whether an attribute is there
 * @property {Record<string, Reflection>} [others]
 * @property {string} [unknowable] those that throw when they are read
 * @property {() => object[]} [members] the rest
 */

export const INTERFACE_NAMES = Object.values(INTERFACE_INDEX).flatMap(Object.keys);

/** @param {string} name @returns {Row} */
function rowOf(name) {
  const module = Object.keys(INTERFACE_INDEX).find(module => name in INTERFACE_INDEX[module]);
  return load(/** @type {"html/rows/text.js"} */ (module)).ROWS[name] ?? {};
}

/** @type {Map<string, typeof Element>} */
const made = new Map([["Element", Element]]);

/** @param {string} name @returns {typeof Element} */
export function interfaceNamed(name) {
  const known = made.get(name);
  if (known) return known;
  const row = rowOf(name);
  const kind = class extends interfaceNamed(row.parent ?? "HTMLElement") {};
  Object.defineProperty(kind, "name", { value: name });
  const { prototype } = kind;
  addFields(prototype);
  for (const property of row.text?.split(" ") ?? []) addReflected(prototype, property, text);
  for (const property of row.flags?.split(" ") ?? []) addReflected(prototype, property, flag);
  for (const [property, reflection] of Object.entries(row.others ?? {})) addReflected(prototype, property, reflection);
  if (row.unknowable) addUnknowable(prototype, row.unknowable);
  for (const members of row.members?.() ?? []) addMembers(prototype, members);
  made.set(name, kind);
  return kind;
}

/** The names of the interfaces of the HTML elements that have been met. @type {Map<string, string>} */
const byElement = new Map();

/** @param {string} element */
function findInterfaceName(element) {
  for (const group of Object.values(INTERFACE_INDEX)) {
    for (const name in group) {
      if (group[name].includes(element) && group[name].split(" ").includes(element)) return name;
    }
  }
  return element.includes("-") ? "HTMLElement" : "HTMLUnknownElement";
}

/** @param {number} language @param {string} name */
export function interfaceOf(language, name) {
  if (language === Language.SVG) return interfaceNamed(name === "svg" ? "SVGSVGElement" : "SVGElement");
  if (language === Language.MATHML) return interfaceNamed("MathMLElement");
  if (language === Language.OTHER_XML) return Element;
  const found = byElement.get(name) ?? findInterfaceName(name);
  byElement.set(name, found);
  return interfaceNamed(found);
}
