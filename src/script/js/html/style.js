// An element's `style`. The properties that are not set keep their spelling.

import { host } from "../bridge.js";
import { orEmpty } from "../dom/members.js";

/** @import { Element } from "../dom/element.js" */

const IMPORTANT = /\s*!\s*important\s*$/i;

/**
 * The name in CSS for one in JavaScript, such as `marginTop`.
 * @param {string} key
 */
function propertyFor(key) {
  if (key === "cssFloat") return "float";
  return key.startsWith("--") ? key : key.replace(/^webkit|[A-Z]/g, start => `-${start.toLowerCase()}`);
}

class CSSStyleDeclaration {
  /** @param {Element} element */
  constructor(element) {
    this.$element = element;
  }

  /** It ends with a semicolon, so that a script can add to it. */
  get cssText() {
    const written = this.$element.getAttribute("style") ?? "";
    return /(^|;)\s*$/.test(written) ? written : `${written};`;
  }

  get length() {
    return host.styleNames(this.$element.$n).length;
  }

  /** @param {number} index */
  item(index) {
    return host.styleNames(this.$element.$n)[index] ?? "";
  }

  [Symbol.iterator]() {
    return host.styleNames(this.$element.$n).values();
  }

  /** @param {string} property */
  getPropertyValue(property) {
    return (host.style(this.$element.$n, property) ?? "").replace(IMPORTANT, "");
  }

  /** @param {string} property */
  getPropertyPriority(property) {
    return IMPORTANT.test(host.style(this.$element.$n, property) ?? "") ? "important" : "";
  }

  /** @param {string} property @param {unknown} value */
  setProperty(property, value, priority = "") {
    if (orEmpty(value) === "") {
      this.removeProperty(property);
      return;
    }
    const element = this.$element;
    const isFirst = this.cssText === "";
    element.$tree.noteEdit();
    host.setStyle(element.$n, property, priority ? `${value} !important` : `${value}`);
    // A browser ends each declaration with a semicolon, and the host goes on as the first one has begun.
    if (isFirst && element.$tree.markup === "html") element.setAttribute("style", this.cssText);
  }

  /** @param {string} property */
  removeProperty(property) {
    const element = this.$element;
    const old = this.getPropertyValue(property);
    const hadAttribute = element.hasAttribute("style");
    element.$tree.noteEdit();
    host.setStyle(element.$n, property, undefined);
    if (hadAttribute && !element.hasAttribute("style")) element.setAttribute("style", "");
    return old;
  }
}

/** @type {ProxyHandler<CSSStyleDeclaration>} */
const AS_PROPERTIES = {
  get(style, key) {
    if (typeof key === "symbol" || key in style) return Reflect.get(style, key);
    return /^\d+$/.test(key) ? style.item(Number(key)) : style.getPropertyValue(propertyFor(key));
  },
  set(style, key, value) {
    if (key === "cssText") style.$element.setAttribute("style", orEmpty(value));
    else style.setProperty(propertyFor(String(key)), value);
    return true;
  },
};

/** @param {Element} element */
export const styleOf = element => new Proxy(new CSSStyleDeclaration(element), AS_PROPERTIES);
