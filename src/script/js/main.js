// What the host calls.

import { load } from "./bridge.js";
import { Node } from "./dom/node.js";
import { Tree } from "./dom/tree.js";
import "./globals.js";
import { exportsOf } from "./modules.js";
import { page } from "./page.js";

/** @import { Markup } from "./host.js" */

export { standInFor } from "./modules.js";

/** @param {string} path */
export function beginLoading(path) {
  page.isLoading = true;
  exportsOf(path);
}

/** It is called once the module's jobs and timers are done, even if it has failed. */
export function endLoading() {
  page.isLoading = false;
  for (const task of page.afterLoading.splice(0)) task();
}

/** @param {string} path */
export function handlersOf(path) {
  const handlers = [];
  for (const [name, { value }] of exportsOf(path)) {
    if (typeof value !== "function") continue;
    handlers.push({ name, runsOnce: Boolean(value.once), hasAfter: typeof value.after === "function" });
  }
  return handlers;
}

/** The values that all pages have, and those of the current one. */
let sharedData = {};
let data = sharedData;

/**
 * @param {boolean} isNewPage
 * @param {Markup} markup
 * @param {string | undefined} sharedJson
 * @param {string | undefined} ownJson
 */
export function beginPass(isNewPage, markup, sharedJson, ownJson) {
  if (isNewPage || !page.tree) {
    page.tree?.retire();
    page.tree = new Tree(0, markup);
  } else {
    page.tree.catchUp();
  }
  if (sharedJson !== undefined) sharedData = JSON.parse(sharedJson) ?? {};
  data = ownJson === undefined ? sharedData : { ...sharedData, ...JSON.parse(ownJson) };
}

/**
 * The node that a handler's result puts in the place of its element, if any.
 * @param {any} result
 * @param {Node} element
 */
function replacementIn(result, element) {
  const node = result?.DOMTree ?? result;
  if (node === element || !(node instanceof Node)) return undefined;
  return load("replacement.js").canReplace(node) ? node : undefined;
}

/**
 * Where a function is written.
 * @param {any} written
 * @param {string} path
 */
const placeOf = (written, path) =>
  `${written.fileName ?? path}:${written.lineNumber ?? 1}:${written.columnNumber ?? 1}`;

/**
 * What the host calls for each element.
 * @param {string} path
 * @param {string} name
 */
export function visitorFor(path, name) {
  const { value: handler, owner } = exportsOf(path).get(name) ?? {};
  /** @param {number} number @param {number} classKey */
  const visit = (number, classKey) => {
    const element = /** @type {Tree} */ (page.tree).wrapAs(number, classKey);
    const result = handler.call(owner, element, data);
    if (result === undefined || result === element) return undefined;
    if (typeof result?.then !== "function") return replacementIn(result, element);
    return Promise.resolve(result).then(settled => replacementIn(settled, element));
  };
  visit.place = placeOf(handler, path);
  return visit;
}

/** @param {Node} node @param {number} element @param {number} parent @param {number} previous @param {number} next */
export function putInPlace(node, element, parent, previous, next) {
  load("replacement.js").putInPlace(node, { element, parent, previous, next });
}

/** @param {string} path @param {string} name @param {string} collectedJson */
export async function runAfter(path, name, collectedJson) {
  const handler = exportsOf(path).get(name)?.value;
  const result = await handler.after(JSON.parse(collectedJson), data);
  return typeof result === "string" ? result : undefined;
}

/** @param {string} path @param {string} target */
export function generate(path, target) {
  return load("generators.js").generate(exportsOf(path).get("default")?.value, data, target);
}

export const runTasks = () => load("generators.js").runTasks(data);
export const runNextTimer = () => load("web/timers.js").runNext();
export const dropTimers = () => load("web/timers.js").dropAll();
