// The console, all of which goes to standard error.

import { host } from "../bridge.js";
import { Element } from "../dom/element.js";
import { Node } from "../dom/node.js";
import { URL } from "./url.js";

const DEEPEST = 3;

/** @param {any} value @returns {string} */
function show(value, depth = 0) {
  if (typeof value === "string") return depth > 0 ? JSON.stringify(value) : value;
  if (typeof value === "function") return `[Function ${value.name}]`;
  if (value instanceof Node) return value instanceof Element ? value.cloneNode().outerHTML : value.nodeName;
  if (typeof value !== "object" || value === null) return String(value);
  if ([Error, RegExp, Date, URL].some(kind => value instanceof kind)) return String(value);
  if (depth > DEEPEST) return "…";
  if (value[Symbol.iterator]) return `[ ${Array.from(value, item => show(item, depth + 1)).join(", ")} ]`;
  const members = Object.entries(value).map(([key, member]) => `${key}: ${show(member, depth + 1)}`);
  return `{ ${members.join(", ")} }`;
}

/**
 * Fills each `%s` and its like with the next of the `values`, which it takes away.
 * @param {string} format
 * @param {unknown[]} values
 */
function filled(format, values) {
  return format.replace(/%[sdifoO%]/g, sign => {
    if (sign === "%%") return "%";
    return values.length > 0 ? show(values.shift()) : sign;
  });
}

/** @param {unknown[]} values */
function log(...values) {
  const [first, ...rest] = values;
  if (typeof first === "string" && rest.length > 0) {
    const start = filled(first, rest);
    host.log([start, ...rest.map(value => show(value))].join(" "));
  } else {
    host.log(values.map(value => show(value)).join(" "));
  }
}

/** @param {unknown} holds @param {unknown[]} values */
function assert(holds, ...values) {
  if (!holds) log("Assertion failed:", ...values);
}

export const console = { log, info: log, warn: log, error: log, debug: log, dir: log, table: log, trace: log, assert };
