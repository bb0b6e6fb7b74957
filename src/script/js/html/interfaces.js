// The class of each kind of element, which is made from its row when it is first needed.

import { Language } from "../bridge.js";
import { Element } from "../dom/element.js";
import { addMembers, addUnknowable } from "../dom/members.js";
import { INTERFACES } from "./interface_table.js";
import { addReflected, flag, text } from "./reflection.js";

export const INTERFACE_NAMES = Object.keys(INTERFACES);

/** @type {Map<string, typeof Element>} */
const made = new Map([["Element", Element]]);

/** @param {string} name @returns {typeof Element} */
export function interfaceNamed(name) {
  const known = made.get(name);
  if (known) return known;
  const row = INTERFACES[name];
  const kind = class extends interfaceNamed(row.parent ?? "HTMLElement") {};
  Object.defineProperty(kind, "name", { value: name });
  const { prototype } = kind;
  for (const property of row.text?.split(" ") ?? []) addReflected(prototype, property, text);
  for (const property of row.flags?.split(" ") ?? []) addReflected(prototype, property, flag);
  for (const [property, reflection] of Object.entries(row.others ?? {})) addReflected(prototype, property, reflection);
  if (row.unknowable) addUnknowable(prototype, row.unknowable);
  for (const members of row.members?.() ?? []) addMembers(prototype, members);
  made.set(name, kind);
  return kind;
}

/** The name of the interface for each name of an element. @type {Map<string, string>} */
const byElement = new Map();
for (const name of INTERFACE_NAMES) {
  for (const element of INTERFACES[name].elements?.split(" ") ?? []) byElement.set(element, name);
}

/** @param {number} language @param {string} name */
export function interfaceOf(language, name) {
  if (language === Language.SVG) return interfaceNamed(name === "svg" ? "SVGSVGElement" : "SVGElement");
  if (language === Language.MATHML) return interfaceNamed("MathMLElement");
  if (language === Language.OTHER_XML) return Element;
  return interfaceNamed(byElement.get(name) ?? (name.includes("-") ? "HTMLElement" : "HTMLUnknownElement"));
}
