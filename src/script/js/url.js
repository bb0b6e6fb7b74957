// `URL`, `URLSearchParams` and `node:url`. The host parses.

const PARTS = ["href", "origin", "protocol", "username", "password", "host", "hostname", "port", "pathname", "search", "hash"];

/** The URL that a list of parameters belongs to. @type {WeakMap<URLSearchParams, URL>} */
const owners = new WeakMap();

class URLSearchParams {
  #own = /** @type {string[][]} */ ([]);
  /** @param {string | Iterable<string[]> | Record<string, string>} [init] */
  constructor(init = "") {
    if (typeof init !== "object") this.#own = host.parseQuery(`${init}`.replace(/^\?/, ""));
    else this.#own = Array.from(init[Symbol.iterator] ? init : Object.entries(init), ([name, value]) => [`${name}`, `${value}`]);
  }
  get #pairs() { return owners.has(this) ? host.parseQuery(owners.get(this).search.slice(1)) : this.#own; }
  set #pairs(pairs) {
    if (owners.has(this)) owners.get(this).search = host.writeQuery(pairs);
    else this.#own = pairs;
  }
  get size() { return this.#pairs.length; }
  /** @param {string} name */
  getAll(name) { return this.#pairs.filter(pair => pair[0] === `${name}`).map(pair => pair[1]); }
  /** @param {string} name */
  get(name) { return this.getAll(name)[0] ?? null; }
  /** @param {string} name @param {string} [value] */
  has(name, value) { return this.getAll(name).some(own => value === undefined || own === `${value}`); }
  /** @param {string} name @param {string} value */
  append(name, value) { this.#pairs = [...this.#pairs, [`${name}`, `${value}`]]; }
  /** @param {string} name @param {string} [value] */
  delete(name, value) { this.#pairs = this.#pairs.filter(pair => pair[0] !== `${name}` || (value !== undefined && pair[1] !== `${value}`)); }
  /** @param {string} name @param {string} value */
  set(name, value) {
    const [first, others] = [this.#pairs.findIndex(pair => pair[0] === `${name}`), this.#pairs.filter(pair => pair[0] !== `${name}`)];
    this.#pairs = others.toSpliced(first < 0 ? others.length : first, 0, [`${name}`, `${value}`]);
  }
  sort() { this.#pairs = this.#pairs.toSorted(([one], [other]) => (one > other) - (one < other)); }
  /** @param {(value: string, name: string, all: URLSearchParams) => void} take */
  forEach(take) { for (const [name, value] of this) take(value, name, this); }
  entries() { return this.#pairs.map(pair => [...pair]).values(); }
  keys() { return this.#pairs.map(pair => pair[0]).values(); }
  values() { return this.#pairs.map(pair => pair[1]).values(); }
  [Symbol.iterator]() { return this.entries(); }
  toString() { return host.writeQuery(this.#pairs); }
}

class URL {
  #parts; #parameters;
  /** @param {string | URL} url @param {string | URL} [base] */
  constructor(url, base) {
    this.#parts = host.parseUrl(`${url}`, base === undefined ? base : `${base}`);
    if (!this.#parts) throw new TypeError(`Invalid URL: ${url}`);
  }
  static canParse(url, base) { return !!host.parseUrl(`${url}`, base === undefined ? base : `${base}`); }
  static parse(url, base) { return URL.canParse(url, base) ? new URL(url, base) : null; }
  static {
    PARTS.forEach((part, index) => Object.defineProperty(this.prototype, part, {
      get() { return this.#parts[index]; },
      set(value) { this.#parts = part === "href" ? new URL(value).#parts : host.setUrlPart(this.href, part, `${value}`); },
    }));
  }
  get searchParams() {
    if (!this.#parameters) owners.set((this.#parameters = new URLSearchParams()), this);
    return this.#parameters;
  }
  toString() { return this.href; }
  toJSON() { return this.href; }
}

/** @param {string | URL} url */
function fileURLToPath(url) {
  if (new URL(url).protocol !== "file:") throw new TypeError(`${url} is no file URL`);
  return decodeURIComponent(new URL(url).pathname);
}

/** @param {string} path */
const pathToFileURL = path => new URL(`file://${load("path").resolve(path).replace(/[%?#\\]/g, encodeURIComponent)}`);

return { URL, URLSearchParams, fileURLToPath, pathToFileURL };
