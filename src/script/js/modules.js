// CommonJS, and the exports of a module of either kind.

import { host, load } from "./bridge.js";

const BUILT_IN = "builtin:";

/** @type {Map<string, {exports: any}>} */
const required = new Map();

/**
 * A CommonJS module, a JSON file or one of awb's own, which runs now unless it has run. An ES module gives none.
 * @param {string} path
 */
function commonModule(path) {
  const known = required.get(path);
  if (known) return known;
  if (path.startsWith(BUILT_IN)) {
    const name = /** @type {"builtins/awb.js"} */ (`builtins/${path.slice(BUILT_IN.length)}.js`);
    return { exports: load(name).default };
  }
  const code = host.compileCommon(path);
  if (code === undefined) return undefined;
  const module = { exports: typeof code === "string" ? parseJson(code, path) : {} };
  required.set(path, module);
  if (typeof code === "function") runCommon(code, module, path);
  return module;
}

/** @param {string} text @param {string} path */
function parseJson(text, path) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${path} is not valid JSON: ${/** @type {Error} */ (error).message}`, { cause: error });
  }
}

/** @param {Function} code @param {{exports: any}} module @param {string} path */
function runCommon(code, module, path) {
  const require = (/** @type {unknown} */ name) => {
    const found = host.resolve(path, name);
    const common = commonModule(found);
    return common ? common.exports : host.importNow(found);
  };
  const folder = path.replace(/[\\/][^\\/]*$/, "");
  try {
    code.call(module.exports, module.exports, require, module, path, folder);
  } catch (error) {
    required.delete(path);
    throw error;
  }
}

Reflect.set(globalThis, Symbol.for("awb.require"), (/** @type {string} */ path) => commonModule(path)?.exports);

/**
 * The source of an ES module that stands for a CommonJS one.
 * @param {string} path
 */
export function standInFor(path) {
  const module = commonModule(path);
  if (!module) return undefined;
  let source = `const all = globalThis[Symbol.for("awb.require")](${JSON.stringify(path)}); export default all;`;
  const names = path.endsWith(".json") ? [] : Object.keys(Object(module.exports));
  for (const [index, name] of names.entries()) {
    const quoted = JSON.stringify(name);
    if (name !== "default") source += `const e${index} = all[${quoted}]; export { e${index} as ${quoted} };`;
  }
  return source;
}

/** @typedef {Map<string, {value: any, owner?: unknown}>} Exports */

/** @type {Map<string, Exports>} */
const exportsByPath = new Map();

/**
 * A module's exports. The members of its default object count too.
 * @param {string} path
 */
export function exportsOf(path) {
  const known = exportsByPath.get(path);
  if (known) return known;
  const common = commonModule(path);
  const namespace = common ? { default: common.exports } : host.importNow(path);
  /** @type {Exports} */
  const all = new Map();
  for (const [name, value] of Object.entries(namespace)) all.set(name, { value });
  for (const [name, value] of Object.entries(Object(namespace.default))) {
    if (common || !all.has(name)) all.set(name, { value, owner: namespace.default });
  }
  exportsByPath.set(path, all);
  return all;
}
