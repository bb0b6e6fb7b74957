// What elements, fragments and documents share.

import { host, load, Place, Search } from "../bridge.js";
import { quoted } from "./members.js";
import { Node } from "./node.js";

/** @import { Element } from "./element.js" */

/**
 * @template {new (...given: any[]) => Node} Base
 * @param {Base} base
 */
export const withChildren = base =>
  class ParentNode extends base {
    get children() {
      return this.$view("children", load("dom/child_list.js").ofElements).list;
    }

    /** @returns {number} */
    get childElementCount() {
      return this.children.length;
    }

    /** @returns {Element | null} */
    get firstElementChild() {
      return nearestElement(this.firstChild, 1);
    }

    /** @returns {Element | null} */
    get lastElementChild() {
      return nearestElement(this.lastChild, -1);
    }

    /** @param {unknown[]} items */
    append(...items) {
      this.$tree.insert(this.$n, Place.APPEND, this.$tree.join(items));
    }

    /** @param {unknown[]} items */
    prepend(...items) {
      this.$tree.insert(this.$n, Place.PREPEND, this.$tree.join(items));
    }

    /** @param {unknown[]} items */
    replaceChildren(...items) {
      this.$tree.insert(this.$n, Place.CONTENT, this.$tree.join(items));
    }

    /** @param {string} selector @returns {Element | null} */
    querySelector(selector) {
      return this.$tree.wrap(host.search(this.$n, Search.FIRST, selector)[0] ?? 0);
    }

    /** @param {string} selector @returns {Element[]} */
    querySelectorAll(selector) {
      const found = host.search(this.$n, Search.ALL, selector).map(number => this.$tree.wrap(number));
      return load("dom/lists.js").fixedList(found);
    }

    /** @param {string} name */
    getElementsByTagName(name) {
      return load("dom/search_list.js").byName(this, `${name}`);
    }

    /** @param {string | null} namespace @param {string} name */
    getElementsByTagNameNS(namespace, name) {
      return load("dom/search_list.js").byNamespaceAndName(this, namespace || null, `${name}`);
    }

    /** @param {string} classes */
    getElementsByClassName(classes) {
      return load("dom/search_list.js").byClasses(this, `${classes}`);
    }
  };

/**
 * The node itself if it is an element, or else the next one in that direction.
 * @param {Node | null} node
 * @param {1 | -1} direction
 */
function nearestElement(node, direction) {
  if (!node || node.$type === Node.ELEMENT_NODE) return /** @type {Element | null} */ (node);
  return node.$tree.wrap(host.sibling(node.$n, direction, true));
}

/** @param {{querySelector(selector: string): Element | null}} scope @param {unknown} id */
export function elementWithId(scope, id) {
  return `${id}` === "" ? null : scope.querySelector(`[id=${quoted(id)}]`);
}
