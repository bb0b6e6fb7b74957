// What the host calls, and the globals. The other files are functions that `load` runs once.

const { page, wrap, Node, Element, ...tree } = load("tree");

/** @param {string} name @param {() => unknown} make */
function defineLazily(name, make) {
  const define = value => Object.defineProperty(globalThis, name, { value, writable: true, configurable: true })[name];
  Object.defineProperty(globalThis, name, { configurable: true, get: () => define(make()), set: define });
}

/** @param {number} namespace */
const inNamespace = namespace => class { static [Symbol.hasInstance](node) { return node instanceof Element && host.namespace(node.$n) === namespace; } };

for (const name of ["Text", "Comment", "CharacterData", "DocumentType", "Document", "DocumentFragment"]) globalThis[name] = tree[name];
Object.assign(globalThis, { Node, Element, global: globalThis });
Object.defineProperty(globalThis, "document", { configurable: true, get: () => wrap(1) });
defineLazily("HTMLElement", () => inNamespace(0));
defineLazily("SVGElement", () => inNamespace(1));
defineLazily("NodeList", () => load("lists").NodeList);
defineLazily("console", () => load("console"));
for (const name of ["URL", "URLSearchParams"]) defineLazily(name, () => load("url")[name]);

/** @type {Map<string, {exports: any}>} */
const required = new Map();

/** A CommonJS module, a JSON file or one of awb's own. `undefined` if it is an ES module. @param {string} path */
function commonModule(path) {
  if (required.has(path)) return required.get(path);
  const code = path.startsWith("awb:") ? null : host.compileCommon(path);
  if (code === undefined) return undefined;
  const module = { exports: code === null ? load(path.slice(4)) : typeof code === "string" ? JSON.parse(code) : {} };
  required.set(path, module);
  if (typeof code === "function") {
    const require = name => {
      const found = host.resolve(path, `${name}`);
      return (commonModule(found) ?? { exports: host.importNow(found) }).exports;
    };
    try {
      code.call(module.exports, module.exports, require, module, path, path.replace(/[\\/][^\\/]*$/, ""));
    } catch (error) {
      required.delete(path);
      throw error;
    }
  }
  return module;
}
globalThis[Symbol.for("awb.require")] = path => commonModule(path).exports;

/** An ES module that stands for a CommonJS one. @param {string} path */
function moduleSource(path) {
  const module = commonModule(path);
  const names = Object.keys(Object(module?.exports)).filter(name => name !== "default" && !path.endsWith(".json"));
  const exports = names.map((name, index) => `const e${index} = all[${JSON.stringify(name)}]; export { e${index} as ${JSON.stringify(name)} };`);
  return module && `const all = globalThis[Symbol.for("awb.require")](${JSON.stringify(path)}); export default all; ${exports.join(" ")}`;
}

/** @type {Map<string, Map<string, any>>} */
const loaded = new Map();

/** A module's exports. The members of its default object count too. @param {string} path */
function exportsOf(path) {
  if (!loaded.has(path)) {
    const common = commonModule(path);
    const namespace = common ? { default: common.exports } : host.importNow(path);
    const members = Object.entries(Object(namespace.default)).map(([name, member]) => [name, member, namespace.default]);
    const all = [...Object.entries(namespace), ...members.filter(([name]) => common || !(name in namespace))];
    loaded.set(path, new Map(all.map(([name, value, owner]) => [name, { value, owner }])));
    page.afterLoad?.();
  }
  return loaded.get(path);
}

/** @param {string} path */
const handlersOf = path => [...exportsOf(path)].filter(([, { value }]) => typeof value === "function").map(([name, { value }]) => [name, value.once ? "once" : ""]);

let shared = {}, data = shared;

/** @param {boolean} isNewPage @param {boolean} isTemplateOrXml @param {string} [sharedJson] @param {string} [ownJson] */
function beginPass(isNewPage, isTemplateOrXml, sharedJson, ownJson) {
  if (isNewPage) {
    page.nodes.forEach(node => {
      node.$n = 0;
      if (node.$views?.content) node.$views.content.$n = 0;
    });
    page.nodes = [];
  }
  page.isTemplateOrXml = isTemplateOrXml;
  page.shapeEdits++;
  if (sharedJson !== undefined) shared = JSON.parse(sharedJson) ?? {};
  data = ownJson === undefined ? shared : { ...shared, ...JSON.parse(ownJson) };
}

/** The number of the node that a handler's result puts in the element's place, or else 0. */
function replacement(result, element) {
  const node = result?.DOMTree ?? result;
  return node !== element && node instanceof Node && !node.isConnected ? node.$from : 0;
}

/** What the host calls for each element, and where the handler is written. @param {string} path @param {string} name */
function visitorFor(path, name) {
  const { value: handler, owner } = exportsOf(path).get(name);
  const visit = n => {
    const element = (page.nodes[n] ??= n === 1 ? wrap(n) : new Element(n));
    const result = handler.call(owner, element, data);
    if (result === undefined || result === element) return 0;
    return typeof result?.then === "function" ? Promise.resolve(result).then(done => replacement(done, element)) : replacement(result, element);
  };
  return Object.assign(visit, { place: `${handler.fileName ?? path}:${handler.lineNumber ?? 1}` });
}

return {
  moduleSource,
  handlersOf,
  beginPass,
  visitorFor,
  generate: (path, projectRootPath) => load("thru").generate(exportsOf(path).get("default")?.value, data, projectRootPath),
  runTasks: () => load("thru").runTasks(data),
};
