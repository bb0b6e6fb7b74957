// `NamedNodeMap`, for an element's `attributes`.

import { listed } from "./attr.js";
import { List, liveList, regathered } from "./lists.js";

/** @import { Attr } from "./attr.js" */
/** @import { Element } from "./element.js" */

export class NamedNodeMap extends List {
  /** @param {Element} element */
  constructor(element) {
    super();
    this.$element = element;
  }

  /** @param {string} name */
  getNamedItem(name) {
    return this.$element.getAttributeNode(name);
  }

  /** @param {string | null} namespace @param {string} localName */
  getNamedItemNS(namespace, localName) {
    return this.$element.getAttributeNodeNS(namespace, localName);
  }

  /** @param {Attr} attr */
  setNamedItem(attr) {
    return this.$element.setAttributeNode(attr);
  }

  /** @param {Attr} attr */
  setNamedItemNS(attr) {
    return this.$element.setAttributeNode(attr);
  }

  /**
   * Unlike the standard's, it lets the attribute be absent.
   * @param {string} name
   */
  removeNamedItem(name) {
    const attr = this.getNamedItem(name);
    this.$element.removeAttribute(name);
    return attr;
  }

  /** @param {string | null} namespace @param {string} localName */
  removeNamedItemNS(namespace, localName) {
    const attr = this.getNamedItemNS(namespace, localName);
    return attr && this.$element.removeAttributeNode(attr);
  }
}

/** @param {Element} element */
export function attributesOf(element) {
  const items = regathered(element, () => element.getAttributeNames().map(name => listed(element, name)));
  return liveList(items, new NamedNodeMap(element), (_, name) => element.getAttributeNode(name));
}
