// Adding members to an interface, and the rule for the values that awb cannot know.

import { load } from "../bridge.js";

/** @import { Node } from "./node.js" */

/** @param {string} name @returns {never} */
export function unknowable(name) {
  throw new Error(`awb cannot tell \`${name}\` from a file`);
}

/**
 * A property that cannot be set stays free for a script's own value, unless it is refused by its name.
 * @param {string} name
 * @returns {(this: Node, value: unknown) => void}
 */
function ownSetter(name) {
  return function (value) {
    load("html/other_properties.js").assign(this, name, value);
  };
}

/**
 * Adds the fields that the tree sets on each new node. A prototype that lacks them sends that assignment all the way
 * up, to the proxy for unknown properties.
 * @param {object} prototype
 */
export function addFields(prototype) {
  Object.defineProperty(prototype, "$n", { value: 0, writable: true });
  Object.defineProperty(prototype, "$tree", { value: null, writable: true });
  Object.defineProperty(prototype, "$views", { value: undefined, writable: true });
}

/**
 * Adds the getters, setters and methods of an object.
 * @param {object} prototype
 * @param {object} members
 */
export function addMembers(prototype, members) {
  for (const name of Reflect.ownKeys(members)) {
    const descriptor = /** @type {PropertyDescriptor} */ (Object.getOwnPropertyDescriptor(members, name));
    descriptor.enumerable = false;
    if (descriptor.get) descriptor.set ??= ownSetter(String(name));
    Object.defineProperty(prototype, name, descriptor);
  }
}

/**
 * Adds properties that throw when they are read.
 * @param {object} prototype
 * @param {string} names
 */
export function addUnknowable(prototype, names) {
  for (const name of names.split(" ")) {
    Object.defineProperty(prototype, name, { configurable: true, get: () => unknowable(name), set: ownSetter(name) });
  }
}

/**
 * Adds methods that stay undefined, but whose names are taken. A sanitizer asks `name in form` to find the
 * controls that would hide one of them in a browser.
 * @param {object} prototype
 * @param {string} names
 */
export function reserveNames(prototype, names) {
  for (const name of names.split(" ")) Object.defineProperty(prototype, name, { writable: true, configurable: true });
}

/**
 * The standard takes null for the empty string in some places.
 * @param {unknown} value
 */
export const orEmpty = value => (value === null ? "" : `${value}`);

/**
 * The words of an attribute.
 * @param {string} list
 * @returns {string[]}
 */
export const words = list => list.match(/[^ \t\n\f\r]+/g) ?? [];

/**
 * As a string of CSS.
 * @param {unknown} text
 */
export const quoted = text => `"${`${text}`.replace(/["\\\n\r\f]/g, c => `\\${c.charCodeAt(0).toString(16)} `)}"`;
