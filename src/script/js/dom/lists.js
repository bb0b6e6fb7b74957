// `NodeList` and `HTMLCollection`, and what makes a list live.

/** @import { Element } from "./element.js" */
/** @import { Node } from "./node.js" */

/**
 * What a live list reads. `at` gets an index that is not negative.
 * @typedef {{readonly length: number, at(index: number): any}} Items
 */

export class List {
  /** @param {number} index @returns {any} */
  item(index) {
    return Reflect.get(this, index >>> 0) ?? null;
  }

  get [Symbol.toStringTag]() {
    return this.constructor.name;
  }
}
for (const name of ["entries", "forEach", "keys", "values", Symbol.iterator]) {
  const value = Reflect.get(Array.prototype, name);
  Object.defineProperty(List.prototype, name, { value, writable: true, configurable: true });
}

export class NodeList extends List {}

export class HTMLCollection extends List {
  /** @param {string} name @returns {any} */
  namedItem(name) {
    return elementsNamed(this, name)[0] ?? null;
  }
}

/** @param {any} list @param {string} name @returns {Element[]} */
export function elementsNamed(list, name) {
  const wanted = `${name}`;
  if (wanted === "") return [];
  return [...list].filter(element => element.id === wanted || element.getAttribute("name") === wanted);
}

/** @template {Node} Item @param {Item[]} nodes @returns {Item[]} */
export function fixedList(nodes) {
  return Object.setPrototypeOf(nodes, NodeList.prototype);
}

/**
 * The index that a property's name spells, or else -1.
 * @param {string | symbol} key
 */
export function indexIn(key) {
  if (typeof key !== "string" || key.charCodeAt(0) > 57) return -1;
  const index = Number(key) >>> 0;
  return String(index) === key ? index : -1;
}

/**
 * A list with the methods of `base`, whose indexes and length are those that `items` has at each moment.
 * @param {Items} items
 * @param {List} base
 * @param {(list: any, name: string) => unknown} [named] finds the item that another property names
 * @returns {any}
 */
export function liveList(items, base, named) {
  const has = (/** @type {number} */ index) => index >= 0 && index < items.length;
  return new Proxy(base, {
    get(_, key, list) {
      if (key === "length") return items.length;
      const index = indexIn(key);
      if (index >= 0) return items.at(index) ?? undefined;
      if (!named || typeof key === "symbol" || key in base) return Reflect.get(base, key, list);
      return named(list, key) ?? undefined;
    },
    has: (_, key) => key === "length" || has(indexIn(key)) || key in base,
    ownKeys: () => Array.from({ length: items.length }, (_, index) => String(index)),
    getOwnPropertyDescriptor(_, key) {
      const index = indexIn(key);
      return has(index) ? { value: items.at(index), enumerable: true, configurable: true } : undefined;
    },
    set(_, key, value, list) {
      const isOwn = key !== "length" && indexIn(key) < 0;
      if (!isOwn) throw new TypeError(`cannot assign to \`${String(key)}\` of a live list`);
      return key in base ? Reflect.set(base, key, value, list) : Reflect.set(base, key, value);
    },
  });
}

/** @param {Items} items @param {HTMLCollection} [base] */
export function liveCollection(items, base = new HTMLCollection()) {
  return liveList(items, base, (list, name) => list.namedItem(name));
}

/**
 * Items that are gathered again after any edit of the tree that `owner` is in.
 * @param {Node} owner
 * @param {() => unknown[]} gather
 * @returns {Items}
 */
export function regathered(owner, gather) {
  let version = 0;
  /** @type {unknown[]} */
  let known = [];
  const current = () => {
    if (version !== owner.$tree.version) known = gather();
    version = owner.$tree.version;
    return known;
  };
  return {
    get length() {
      return current().length;
    },
    at: index => current()[index],
  };
}

/** Where each list's last search has ended. @type {WeakMap<object, number>} */
const lastPositions = new WeakMap();

/**
 * The index of an item, or -1. The search starts where the last one ended, so that to ask of each item in turn is
 * linear.
 * @param {ArrayLike<Node>} list
 * @param {Node} item
 */
export function positionIn(list, item) {
  const { length } = list;
  const start = lastPositions.get(list) ?? 0;
  for (let step = 0; step < length; step++) {
    const index = (start + step) % length;
    if (list[index] !== item) continue;
    lastPositions.set(list, index);
    return index;
  }
  return -1;
}
