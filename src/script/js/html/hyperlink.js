// The parts of a link's URL, and an image map's links.

import { host, load, URL_PARTS } from "../bridge.js";
import { refuseCode, sureStartOf } from "./reflection.js";

/** @import { Element } from "../dom/element.js" */

/** @param {Element} link @param {string} address */
function partsOf(link, address) {
  // Most links to other sites need no search for a `<base>`.
  if (/^[a-z]+:\/\//i.test(address)) return host.parseUrl(address, undefined);
  const base = Reflect.get(link, "baseURI");
  // No link resolves against the URL of standard input, and a script should see there what it sees in a file.
  const resolved = host.parseUrl(address, base === "about:blank" ? "file:///" : base);
  // A link such as `//oak.example:81` names its host, though a file's URL can have no port.
  return resolved ?? (address.trim().startsWith("//") ? host.parseUrl(address, "https://a/") : undefined);
}

/** @param {Element} link @param {string} part */
function read(link, part) {
  const index = URL_PARTS.indexOf(part);
  const partIn = (/** @type {string | null} */ address) => {
    const parts = address === null ? undefined : partsOf(link, address);
    return parts?.[index] ?? (part === "protocol" ? ":" : "");
  };
  const start = sureStartOf(link, "href");
  if (start === undefined) return partIn(link.getAttribute("href"));
  // In `https://oak.example/{{ page }}` the host is sure, since two unlike endings give the same one.
  const guess = partIn(`${start}a`);
  return guess === partIn(`${start}x://b:c@d:1/e?f#g`) ? guess : refuseCode(link, "href");
}

/**
 * The standard would make a relative address absolute, and so write the path of this machine's file into the page.
 * @param {string} address
 * @param {string} part
 * @param {string} value
 */
function changedRelative(address, part, value) {
  if (part !== "hash" && part !== "search") {
    throw new Error(`cannot set \`${part}\` of the relative link "${address}": assign to \`href\``);
  }
  const end = address.search(/[?#]|$/);
  const parts = host.setUrlPart(`https://a/${address.slice(end)}`, part, value);
  return address.slice(0, end) + parts[0].slice("https://a/".length);
}

/** @param {Element} link @param {string} part @param {unknown} value */
function write(link, part, value) {
  if (sureStartOf(link, "href") !== undefined) refuseCode(link, "href");
  const address = link.getAttribute("href");
  if (address === null) return;
  const isAbsolute = host.parseUrl(address, undefined) !== undefined;
  const changed = isAbsolute ? host.setUrlPart(address, part, value)[0] : changedRelative(address, part, `${value}`);
  link.setAttribute("href", changed);
}

/** @type {ThisType<Element>} */
export const HYPERLINK = {
  get origin() {
    return read(this, "origin");
  },
  toString() {
    return this.getAttribute("href") ?? "";
  },
};
for (const part of URL_PARTS.slice(URL_PARTS.indexOf("protocol"))) {
  Object.defineProperty(HYPERLINK, part, {
    configurable: true,
    get() {
      return read(this, part);
    },
    set(value) {
      write(this, part, value);
    },
  });
}

/** @type {ThisType<Element>} */
export const MAP = {
  get areas() {
    return this.$view("areas", map => load("dom/search_list.js").collectionOf(map, ["area"]));
  },
};
