// The ways in which a property reflects an attribute. Each gives the accessors for an attribute's name.

import { host, load } from "../bridge.js";

/** @import { Element } from "../dom/element.js" */

/** @typedef {{get(this: Element): any, set(this: Element, value: any): void}} Accessors */
/** @typedef {(attribute: string) => Accessors} Reflection */

/** The attributes whose names are not their properties' in lower case. @type {Record<string, string>} */
const ATTRIBUTES = {
  acceptCharset: "accept-charset",
  ch: "char",
  chOff: "charoff",
  defaultChecked: "checked",
  defaultMuted: "muted",
  defaultSelected: "selected",
  defaultValue: "value",
  encoding: "enctype",
  htmlFor: "for",
  httpEquiv: "http-equiv",
  relList: "rel",
};

/** @param {string} property */
export const attributeFor = property => ATTRIBUTES[property] ?? property.toLowerCase();

/**
 * If a template's code has a part in an attribute: the start of it that is sure.
 * @param {Element} element
 * @param {string} attribute
 */
export function sureStartOf(element, attribute) {
  return element.$tree.markup === "html" ? undefined : host.sureStartOf(element.$n, attribute);
}

/** @param {Element} element @param {string} attribute @returns {never} */
export function refuseCode(element, attribute) {
  const value = element.getAttribute(attribute);
  throw new Error(`awb cannot tell what code makes of ${attribute}="${value}": read it with getAttribute`);
}

/**
 * An attribute's value, for a property that must understand it.
 * @param {Element} element
 * @param {string} attribute
 */
export function sureValue(element, attribute) {
  if (sureStartOf(element, attribute) !== undefined) refuseCode(element, attribute);
  return element.getAttribute(attribute);
}

/** An address stays as it is written, since a file has none to resolve it against. @type {Reflection} */
export const text = attribute => ({
  get() {
    return this.getAttribute(attribute) ?? "";
  },
  set(value) {
    this.setAttribute(attribute, value);
  },
});

/** @type {Reflection} */
export const flag = attribute => ({
  get() {
    return this.hasAttribute(attribute);
  },
  set(value) {
    this.toggleAttribute(attribute, Boolean(value));
  },
});

/** @type {Reflection} */
export const tokens = attribute => ({
  get() {
    return load("dom/token_list.js").tokensOf(this, attribute);
  },
  set(value) {
    this.setAttribute(attribute, value);
  },
});

/**
 * A whole number. One that is past `most` counts as `most`, and one below `least` as absent.
 * @param {number} usual
 * @returns {Reflection}
 */
export function integer(usual, least = 0, most = 2 ** 31 - 1) {
  return attribute => ({
    get() {
      const number = parseInt(sureValue(this, attribute) ?? "", 10);
      return number >= least ? Math.min(number, most) + 0 : usual;
    },
    set(value) {
      this.setAttribute(attribute, value | 0);
    },
  });
}

/**
 * One of some words, in any case. A value with a template's code in it stays as it is written.
 * @param {string} known
 * @param {string | null} missing what it is without the attribute
 * @param {string | null} [invalid] what any other value means
 * @returns {Reflection}
 */
export function keyword(known, missing, invalid = missing) {
  return attribute => ({
    get() {
      const value = this.getAttribute(attribute);
      if (value === null) return missing;
      if (known.split(" ").includes(value.toLowerCase())) return value.toLowerCase();
      return sureStartOf(this, attribute) === undefined ? invalid : value;
    },
    set(value) {
      if (missing === null && (value === null || value === undefined)) this.removeAttribute(attribute);
      else this.setAttribute(attribute, value);
    },
  });
}

/** The element's own text. @type {Reflection} */
export const content = () => ({
  get() {
    return this.textContent;
  },
  set(value) {
    this.textContent = value;
  },
});

/** @param {object} prototype @param {string} property @param {Reflection} reflection */
export function addReflected(prototype, property, reflection) {
  Object.defineProperty(prototype, property, { ...reflection(attributeFor(property)), configurable: true });
}
