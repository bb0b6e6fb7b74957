// `structuredClone`.

import { Node } from "../dom/node.js";

const UNCLONABLE = [Node, Promise, WeakMap, WeakRef, WeakSet];
const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

/** @param {Error} error */
function copyOfError(error) {
  const Kind = ERRORS.find(kind => kind.name === error.name) ?? Error;
  const copy = new Kind(error.message);
  copy.stack = error.stack;
  return copy;
}

/**
 * A copy of an object, without what it holds.
 * @param {any} value
 * @param {(value: any) => any} copy
 */
function shellOf(value, copy) {
  if (Array.isArray(value)) return new Array(value.length);
  if (value instanceof Date) return new Date(value);
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (value instanceof Error) return copyOfError(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (value instanceof DataView) return new DataView(copy(value.buffer), value.byteOffset, value.byteLength);
  if (ArrayBuffer.isView(value)) {
    const kind = Reflect.get(globalThis, Reflect.get(value, Symbol.toStringTag));
    return new kind(copy(value.buffer), value.byteOffset, Reflect.get(value, "length"));
  }
  const isBoxed = [BigInt, Boolean, Number, String].some(kind => value instanceof kind);
  return isBoxed ? Object(value.valueOf()) : {};
}

/** @param {any} shell @param {any} value @param {(value: any) => any} copy */
function fill(shell, value, copy) {
  if (value instanceof Map) {
    for (const [key, member] of value) shell.set(copy(key), copy(member));
  } else if (value instanceof Set) {
    for (const member of value) shell.add(copy(member));
  } else if (value instanceof Error) {
    if ("cause" in value) shell.cause = copy(value.cause);
  } else if (Array.isArray(shell) || Object.getPrototypeOf(shell) === Object.prototype) {
    for (const [key, member] of Object.entries(value)) {
      // To assign would take a key of `__proto__` for the prototype.
      Object.defineProperty(shell, key, { value: copy(member), writable: true, enumerable: true, configurable: true });
    }
  }
}

/** @param {unknown} original */
export function structuredClone(original) {
  /** @type {Map<object, any>} */
  const copies = new Map();
  /** @param {any} value @returns {any} */
  const copy = value => {
    const isObject = typeof value === "object" && value !== null;
    if (typeof value === "function" || typeof value === "symbol" || UNCLONABLE.some(kind => value instanceof kind)) {
      throw new DOMException(`${isObject ? String(value) : `a ${typeof value}`} cannot be cloned`, "DataCloneError");
    }
    if (isObject && !copies.has(value)) copies.set(value, shellOf(value, copy));
    return isObject ? copies.get(value) : value;
  };
  const result = copy(original);
  // A map's loop also meets the entries that are added meanwhile, so nothing recurses.
  for (const [value, shell] of copies) fill(shell, value, copy);
  return result;
}
