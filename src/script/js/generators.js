// Generators, as thru.js runs them.

/** What earlier files have left. @type {Record<string, any>} */
const store = {};

/**
 * @param {unknown} methods
 * @param {object} conf
 * @param {string} projectRootPath
 * @returns {Promise<[string, string]>} the file's content, or else the reason that it has none
 */
export async function generate(methods, conf, projectRootPath) {
  if (typeof methods !== "object" || methods === null) {
    throw new TypeError("a generator's default export, or its module.exports, is an object of methods");
  }
  const passedOn = { projectRootPath };
  const left = {};
  let pieces = [];
  let reason = "it is empty";
  for (const [name, method] of Object.entries(methods)) {
    if (typeof method !== "function") throw new TypeError(`\`${name}\` is no method`);
    const result = (await method.call(methods, conf, passedOn, store)) || {};
    if (typeof result !== "object") throw new TypeError(`\`${name}\` returned a ${typeof result}: return { content }`);
    const { content, forNext, isReady, isEmpty, ...rest } = result;
    if (content) pieces.push(content);
    Object.assign(passedOn, forNext);
    Object.assign(left, rest);
    if (isEmpty) pieces = [];
    if (isEmpty && typeof isEmpty === "string") reason = isEmpty;
    if (isEmpty || isReady) break;
  }
  Object.assign(store, left);
  return [pieces.join("\n"), reason];
}

/** @param {object} conf */
export async function runTasks(conf) {
  for (const [key, task] of Object.entries(store)) {
    if (key.includes("Task") && typeof task === "function") await task(conf, store);
  }
}
