// The globals. Most are made when a script first reads them.

import { load } from "./bridge.js";
import { Element } from "./dom/element.js";
import { unknowable } from "./dom/members.js";
import { Node } from "./dom/node.js";
import { INTERFACE_NAMES, interfaceNamed } from "./html/interfaces.js";

/** @import { LazyModules } from "./host.js" */

/** @type {[keyof LazyModules, string][]} */
const LAZY_GLOBALS = [
  ["dom/attr.js", "Attr"],
  ["dom/character_data.js", "CharacterData Comment Text"],
  ["dom/document.js", "Document"],
  ["dom/document_fragment.js", "DocumentFragment"],
  ["dom/document_type.js", "DocumentType"],
  ["dom/implementation.js", "DOMImplementation"],
  ["dom/lists.js", "HTMLCollection NodeList"],
  ["dom/named_node_map.js", "NamedNodeMap"],
  ["dom/node_filter.js", "NodeFilter"],
  ["dom/node_iterator.js", "NodeIterator"],
  ["dom/token_list.js", "DOMTokenList"],
  ["dom/tree_walker.js", "TreeWalker"],
  ["html/constructors.js", "Image Option"],
  ["html/dom_parser.js", "DOMParser"],
  ["html/form.js", "HTMLFormControlsCollection RadioNodeList"],
  ["html/select.js", "HTMLOptionsCollection"],
  ["html/xml_serializer.js", "XMLSerializer"],
  ["web/console.js", "console"],
  ["web/encoding.js", "TextDecoder TextEncoder"],
  ["web/location.js", "location"],
  ["web/structured_clone.js", "structuredClone"],
  ["web/timers.js", "clearInterval clearTimeout setInterval setTimeout"],
  ["web/url.js", "URL URLSearchParams"],
];

const UNKNOWABLE =
  "innerHeight innerWidth outerHeight outerWidth pageXOffset pageYOffset " +
  "screenLeft screenTop screenX screenY scrollX scrollY";

/** @param {string} name @param {unknown} value */
function define(name, value) {
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  return value;
}

/** @param {string} name @param {(name: string) => unknown} make */
function defineLazily(name, make) {
  // One function is both the getter and the setter, since every run makes over a hundred of these.
  const access = (/** @type {unknown[]} */ ...assigned) => define(name, assigned.length > 0 ? assigned[0] : make(name));
  Object.defineProperty(globalThis, name, { configurable: true, get: access, set: access });
}

Object.assign(globalThis, { Element, Node });
for (const name of ["global", "parent", "self", "top", "window"]) define(name, globalThis);
// A library that finds a `window` expects this too.
define("navigator", { userAgent: "awb", platform: "", language: "en-US" });
// This is the standard's answer where there is no screen.
define("devicePixelRatio", 1);
Object.defineProperty(globalThis, "document", {
  configurable: true,
  get: () => load("current_document.js").currentDocument(),
});
for (const [module, names] of LAZY_GLOBALS) {
  const make = (/** @type {string} */ name) => Reflect.get(load(module), name);
  for (const name of names.split(" ")) defineLazily(name, make);
}
for (const name of INTERFACE_NAMES) defineLazily(name, interfaceNamed);
for (const name of UNKNOWABLE.split(" ")) defineLazily(name, unknowable);

// The engine's own methods for locales ignore their arguments.
/** @type {[Function, string][]} */
const LOCALE_METHODS = [
  [Array, "toLocaleString"],
  [BigInt, "toLocaleString"],
  [Date, "toLocaleDateString toLocaleString toLocaleTimeString"],
  [Number, "toLocaleString"],
  [String, "localeCompare toLocaleLowerCase toLocaleUpperCase"],
  [Object.getPrototypeOf(Uint8Array), "toLocaleString"],
];
for (const [kind, names] of LOCALE_METHODS) {
  for (const name of names.split(" ")) {
    kind.prototype[name] = function (/** @type {unknown[]} */ ...given) {
      return load("web/locale.js").METHODS[kind.name][name](this, ...given);
    };
  }
}
