// The host's functions, the numbers that they take, and the loading of the rarely used modules.

/** @import { Host, LazyModules } from "./host.js" */

/** @type {Host} */
export const host = Reflect.get(globalThis, "__awbHost");
Reflect.deleteProperty(globalThis, "__awbHost");

export const Relation = { PARENT: 0, FIRST_CHILD: 1, LAST_CHILD: 2, PREVIOUS: 3, NEXT: 4 };
export const Place = { APPEND: 0, PREPEND: 1, BEFORE: 2, AFTER: 3, CONTENT: 4 };
export const Search = { ITSELF: 0, CLOSEST: 1, FIRST: 2, ALL: 3 };
export const Kind = { ELEMENT: 0, TEXT: 1, COMMENT: 2, DOCTYPE: 3, DOCUMENT: 4, FRAGMENT: 5, CODE: 6 };
export const Language = { HTML: 0, SVG: 1, MATHML: 2, OTHER_XML: 3 };

/** The parts of a URL, in the order that the host gives them. */
export const URL_PARTS = "href origin protocol username password host hostname port pathname search hash".split(" ");

/** The number of a document's root. */
export const ROOT = 1;

/** A template's content has the template's own number plus this. */
export const CONTENT = 2 ** 30;

/** @type {Record<string, any>} */
const loaded = {};

/**
 * No module may call this at its top level, since the engine cannot link to a module that is running.
 * @template {keyof LazyModules} Name
 * @param {Name} name
 * @returns {LazyModules[Name]}
 */
export function load(name) {
  return (loaded[name] ??= host.importNow(`awb:${name}`));
}
