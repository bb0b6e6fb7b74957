// The live lists of the matches of selectors, such as that of `getElementsByTagName`.

import { host, Search } from "../bridge.js";
import { liveCollection, regathered } from "./lists.js";
import { quoted, words } from "./members.js";

/** @import { Element } from "./element.js" */
/** @import { HTMLCollection } from "./lists.js" */
/** @import { Node } from "./node.js" */

/**
 * The matches of each selector in turn.
 *
 * The host remembers a search for as long as no edit bears on it. So after an edit it is asked for one
 * item at a time, until so many have been read that it pays to fetch them all again.
 */
class Matches {
  #scope;
  #selectors;
  #version = 0;
  /** @type {number[] | undefined} */
  #all;
  #readsBeforeFetch = 0;
  #countAtFetch = 0;

  /** @param {Node} scope @param {string[]} selectors */
  constructor(scope, selectors) {
    this.#scope = scope;
    this.#selectors = selectors;
  }

  #fetched() {
    const { version } = this.#scope.$tree;
    if (version !== this.#version) {
      this.#version = version;
      this.#all = undefined;
      this.#readsBeforeFetch = this.#countAtFetch / 4;
    }
    if (!this.#all && this.#readsBeforeFetch-- <= 0) {
      this.#all = this.#selectors.flatMap(selector => host.search(this.#scope.$n, Search.ALL, selector));
      this.#countAtFetch = this.#all.length;
    }
    return this.#all;
  }

  get length() {
    const all = this.#fetched();
    if (all) return all.length;
    let count = 0;
    for (const selector of this.#selectors) count += host.countMatches(this.#scope.$n, selector);
    return count;
  }

  /** @param {number} index */
  at(index) {
    const scope = this.#scope;
    const all = this.#fetched();
    if (all) return scope.$tree.wrap(all[index] ?? 0);
    let rest = index;
    for (const selector of this.#selectors) {
      const found = host.matchAt(scope.$n, selector, rest);
      if (found) return scope.$tree.wrap(found);
      rest -= host.countMatches(scope.$n, selector);
    }
    return null;
  }
}

/** @param {Node} scope @param {string[]} selectors @param {HTMLCollection} [base] */
export function collectionOf(scope, selectors, base) {
  return liveCollection(new Matches(scope, selectors), base);
}

/** @param {Node} scope @param {string} name */
export function byName(scope, name) {
  if (name === "" || name === "*") return collectionOf(scope, name ? [name] : []);
  const escaped = name.replace(/^[\d-]|[^\w-]/gu, c => `\\${c.codePointAt(0)?.toString(16)} `);
  return collectionOf(scope, [escaped]);
}

/** @param {Node} scope @param {string | null} namespace @param {string} name */
export function byNamespaceAndName(scope, namespace, name) {
  const isWanted = (/** @type {Element} */ element) =>
    (name === "*" || element.localName === name) && (namespace === "*" || element.namespaceURI === namespace);
  return liveCollection(regathered(scope, () => [...byName(scope, "*")].filter(isWanted)));
}

/** @param {Node} scope @param {string} classes */
export function byClasses(scope, classes) {
  const selector = words(classes)
    .map(word => `[class~=${quoted(word)}]`)
    .join("");
  return collectionOf(scope, selector ? [selector] : []);
}
