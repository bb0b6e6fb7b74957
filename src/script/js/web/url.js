// `URL` and `URLSearchParams`. The host parses.

import { host, URL_PARTS } from "../bridge.js";

/** The URL that a list of parameters belongs to. @type {WeakMap<URLSearchParams, any>} */
const owners = new WeakMap();

export class URLSearchParams {
  /** @type {string[][]} */
  #own = [];

  /** @param {string | Iterable<string[]> | Record<string, string>} [init] */
  constructor(init = "") {
    if (typeof init !== "object") {
      this.#own = host.parseQuery(`${init}`.replace(/^\?/, ""));
      return;
    }
    const pairs = Symbol.iterator in init ? init : Object.entries(init);
    this.#own = Array.from(pairs, ([name, value]) => [`${name}`, `${value}`]);
  }

  get #pairs() {
    return owners.has(this) ? host.parseQuery(owners.get(this).search.slice(1)) : this.#own;
  }

  set #pairs(pairs) {
    if (owners.has(this)) owners.get(this).search = host.writeQuery(pairs);
    else this.#own = pairs;
  }

  get size() {
    return this.#pairs.length;
  }

  /** @param {string} name */
  getAll(name) {
    return this.#pairs.filter(([own]) => own === `${name}`).map(([, value]) => value);
  }

  /** @param {string} name */
  get(name) {
    return this.getAll(name)[0] ?? null;
  }

  /** @param {string} name @param {string} [value] */
  has(name, value) {
    return this.getAll(name).some(own => value === undefined || own === `${value}`);
  }

  /** @param {string} name @param {string} value */
  append(name, value) {
    this.#pairs = [...this.#pairs, [`${name}`, `${value}`]];
  }

  /** @param {string} name @param {string} [value] */
  delete(name, value) {
    const goes = (/** @type {string[]} */ pair) =>
      pair[0] === `${name}` && (value === undefined || pair[1] === `${value}`);
    this.#pairs = this.#pairs.filter(pair => !goes(pair));
  }

  /** @param {string} name @param {string} value */
  set(name, value) {
    const first = this.#pairs.findIndex(([own]) => own === `${name}`);
    const others = this.#pairs.filter(([own]) => own !== `${name}`);
    this.#pairs = others.toSpliced(first < 0 ? others.length : first, 0, [`${name}`, `${value}`]);
  }

  sort() {
    this.#pairs = this.#pairs.toSorted(([one], [other]) => Number(one > other) - Number(one < other));
  }

  /** @param {(value: string, name: string, all: URLSearchParams) => void} take */
  forEach(take) {
    for (const [name, value] of this) take(value, name, this);
  }

  entries() {
    return this.#pairs.map(pair => [...pair]).values();
  }

  keys() {
    return this.#pairs.map(([name]) => name).values();
  }

  values() {
    return this.#pairs.map(([, value]) => value).values();
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  toString() {
    return host.writeQuery(this.#pairs);
  }
}

/** @param {unknown} url @param {unknown} base */
const parse = (url, base) => host.parseUrl(url, base === undefined ? undefined : `${base}`);

export class URL {
  #parts;
  /** @type {URLSearchParams | undefined} */
  #parameters;

  /** @param {string | URL} url @param {string | URL} [base] */
  constructor(url, base) {
    const parts = parse(url, base);
    if (!parts) throw new TypeError(`Invalid URL: ${url}`);
    this.#parts = parts;
  }

  /** @param {string | URL} url @param {string | URL} [base] */
  static canParse(url, base) {
    return parse(url, base) !== undefined;
  }

  /** @param {string | URL} url @param {string | URL} [base] */
  static parse(url, base) {
    return URL.canParse(url, base) ? new URL(url, base) : null;
  }

  static {
    for (const [index, part] of URL_PARTS.entries()) {
      Object.defineProperty(this.prototype, part, {
        /** @this {URL} */
        get() {
          return this.#parts[index];
        },
        /** @this {URL} */
        set(value) {
          this.#parts = part === "href" ? new URL(value).#parts : host.setUrlPart(this.toString(), part, value);
        },
      });
    }
  }

  get searchParams() {
    this.#parameters ??= new URLSearchParams();
    owners.set(this.#parameters, this);
    return this.#parameters;
  }

  toString() {
    return this.#parts[0];
  }

  toJSON() {
    return this.toString();
  }
}
