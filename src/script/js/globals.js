// The globals. Most are made when a script first reads them.

import { load } from "./bridge.js";
import { currentDocument } from "./current_document.js";
import { CharacterData, Comment, Text } from "./dom/character_data.js";
import { Document } from "./dom/document.js";
import { DocumentFragment } from "./dom/document_fragment.js";
import { DocumentType } from "./dom/document_type.js";
import { Element } from "./dom/element.js";
import { unknowable } from "./dom/members.js";
import { Node } from "./dom/node.js";
import { INTERFACE_NAMES, interfaceNamed } from "./html/interfaces.js";

/** @import { LazyModules } from "./host.js" */

/** @type {[keyof LazyModules, string][]} */
const LAZY_GLOBALS = [
  ["dom/attr.js", "Attr"],
  ["dom/implementation.js", "DOMImplementation"],
  ["dom/lists.js", "HTMLCollection NodeList"],
  ["dom/named_node_map.js", "NamedNodeMap"],
  ["dom/node_filter.js", "NodeFilter"],
  ["dom/node_iterator.js", "NodeIterator"],
  ["dom/token_list.js", "DOMTokenList"],
  ["dom/tree_walker.js", "TreeWalker"],
  ["html/dom_parser.js", "DOMParser"],
  ["html/form.js", "HTMLFormControlsCollection RadioNodeList"],
  ["html/select.js", "HTMLOptionsCollection Option"],
  ["html/xml_serializer.js", "XMLSerializer"],
  ["web/console.js", "console"],
  ["web/encoding.js", "TextDecoder TextEncoder"],
  ["web/location.js", "location"],
  ["web/structured_clone.js", "structuredClone"],
  ["web/timers.js", "clearInterval clearTimeout setInterval setTimeout"],
  ["web/url.js", "URL URLSearchParams"],
];

const UNKNOWABLE =
  "devicePixelRatio innerHeight innerWidth outerHeight outerWidth pageXOffset pageYOffset " +
  "screenLeft screenTop screenX screenY scrollX scrollY";

/** @param {string} name @param {unknown} value */
function define(name, value) {
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  return value;
}

/** @param {string} name @param {(name: string) => unknown} make */
function defineLazily(name, make) {
  const get = () => define(name, make(name));
  const set = define.bind(null, name);
  Object.defineProperty(globalThis, name, { configurable: true, get, set });
}

Object.assign(globalThis, { CharacterData, Comment, Document, DocumentFragment, DocumentType, Element, Node, Text });
Object.assign(globalThis, { global: globalThis, self: globalThis, window: globalThis });
// A library that finds a `window` expects this too.
define("navigator", { userAgent: "awb", platform: "", language: "en-US" });
Object.defineProperty(globalThis, "document", { configurable: true, get: currentDocument });
for (const [module, names] of LAZY_GLOBALS) {
  for (const name of names.split(" ")) defineLazily(name, name => Reflect.get(load(module), name));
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
];
for (const [kind, names] of LOCALE_METHODS) {
  for (const name of names.split(" ")) {
    kind.prototype[name] = function (/** @type {unknown[]} */ ...given) {
      return load("web/locale.js").METHODS[kind.name][name](this, ...given);
    };
  }
}
