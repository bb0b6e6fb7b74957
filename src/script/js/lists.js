// The lists and maps that belong to a node. Each reads the page again when that has changed.

const { page } = load("tree");

class NodeList {
  /** @param {number} index */
  item(index) { return this[index] ?? null; }
}
for (const name of ["forEach", "entries", "keys", "values", Symbol.iterator]) NodeList.prototype[name] = Array.prototype[name];

/** @template T @param {() => T[]} gather @param {() => number} version @param {object} [base] */
function live(gather, version, base = new NodeList()) {
  let seen = -1, known = [];
  const items = () => (seen === version() ? known : ((known = gather()), (seen = version()), known));
  const isIndex = key => typeof key === "string" && key.charCodeAt(0) <= 57;
  return new Proxy(base, {
    get: (_, key, list) => (key === "length" || isIndex(key) ? items()[key] : Reflect.get(base, key, list)),
    has: (_, key) => (isIndex(key) ? key in items() : key in base),
    ownKeys: () => Object.keys(items()),
    getOwnPropertyDescriptor: (_, key) => (isIndex(key) ? Object.getOwnPropertyDescriptor(items(), key) : undefined),
    set: (_, key) => { throw new TypeError(`cannot assign to \`${String(key)}\` of a live list`); },
  });
}
const ofShape = () => page.shapeEdits;
const ofAll = () => page.shapeEdits + page.edits;

/** @param {any} first @param {string} step */
function following(first, step) {
  const all = [];
  for (let node = first; node; node = node[step]) all.push(node);
  return all;
}

/** As a CSS string. @param {string} text */
const quoted = text => `"${text.replace(/["\\\n\r\f]/g, c => `\\${c.charCodeAt(0).toString(16)} `)}"`;

/** @param {string} list */
const words = list => list.match(/[^ \t\n\f\r]+/g) ?? [];

/** @param {unknown} token */
function checked(token) {
  if (!page.isTemplateOrXml && words(`${token}`)[0] !== `${token}`) throw new DOMException(`\`${token}\` is not one word`, "InvalidCharacterError");
  return `${token}`;
}

/** In a template the host edits the classes, since it knows their branches and their code. */
class DOMTokenList extends NodeList {
  #element; #name;
  /** @param {any} element @param {string} name */
  constructor(element, name) { super(); this.#element = element; this.#name = name; }
  get #isCoded() { return page.isTemplateOrXml && this.#name === "class"; }
  get #tokens() { return this.#isCoded ? host.classes(this.#element.$n) : [...new Set(words(this.value))]; }
  set #tokens(tokens) { if (tokens.length || this.#element.hasAttribute(this.#name)) this.value = [...new Set(tokens)].join(" "); }
  get value() { return this.#element.getAttribute(this.#name) ?? ""; }
  set value(value) { this.#element.setAttribute(this.#name, value); }
  get length() { return this.#tokens.length; }
  /** @param {number} index */
  item(index) { return this.#tokens[index] ?? null; }
  toString() { return this.value; }
  /** @param {string} token */
  contains(token) { return this.#isCoded ? host.hasClass(this.#element.$n, `${token}`) : this.#tokens.includes(`${token}`); }
  /** @param {string[]} tokens */
  add(...tokens) {
    if (this.#isCoded) page.edits++, host.editClasses(this.#element.$n, tokens.join(" "), true);
    else this.#tokens = [...words(this.value), ...tokens.map(checked)];
  }
  /** @param {string[]} tokens */
  remove(...tokens) {
    const gone = tokens.map(checked);
    if (this.#isCoded) page.edits++, host.editClasses(this.#element.$n, gone.join(" "), false);
    else this.#tokens = words(this.value).filter(token => !gone.includes(token));
  }
  /** @param {string} token @param {boolean} [isWanted] */
  toggle(token, isWanted = !this.contains(checked(token))) {
    if (!!isWanted !== this.contains(token)) isWanted ? this.add(token) : this.remove(token);
    return !!isWanted;
  }
  /** @param {string} old @param {string} token */
  replace(old, token) {
    if (this.#isCoded) {
      page.edits++;
      return host.replaceClass(this.#element.$n, `${old}`, `${token}`);
    }
    if (!this.contains(checked(old))) return false;
    this.#tokens = this.#tokens.map(own => (own === `${old}` ? checked(token) : own));
    return true;
  }
}
// An index is no property of the list itself, so it is found here.
Object.setPrototypeOf(DOMTokenList.prototype, new Proxy(new NodeList(), {
  get: (base, key, list) => (typeof key === "string" && /^\d+$/.test(key) ? (list.item(+key) ?? undefined) : base[key]),
  has: (base, key) => key in base || (typeof key === "string" && /^\d+$/.test(key)),
}));

/** @param {any} element @param {string} name */
const attribute = (element, name) => ({
  name,
  nodeName: name,
  ownerElement: element,
  get value() { return element.getAttribute(name) ?? ""; },
  set value(value) { element.setAttribute(name, value); },
  get nodeValue() { return this.value; },
  set nodeValue(value) { this.value = value; },
});

/** @param {any} element */
function attributes(element) {
  const getNamedItem = name => (element.hasAttribute(name) ? attribute(element, name) : null);
  const base = new Proxy(Object.assign(new NodeList(), { getNamedItem, removeNamedItem: name => element.removeAttribute(name) }), {
    get: (own, key) => own[key] ?? (typeof key === "string" ? (getNamedItem(key) ?? undefined) : undefined),
  });
  return live(() => element.getAttributeNames().map(name => attribute(element, name)), ofAll, base);
}

/** @param {any} element */
function dataset(element) {
  const nameOf = key => `data-${key.replace(/[A-Z]/g, c => `-${c.toLowerCase()}`)}`;
  const valueOf = key => (typeof key === "string" ? (element.getAttribute(nameOf(key)) ?? undefined) : undefined);
  return new Proxy({}, {
    get: (base, key) => valueOf(key) ?? base[key],
    has: (_, key) => valueOf(key) !== undefined,
    set(_, key, value) {
      if (/-[a-z]/.test(key)) throw new DOMException(`\`${key}\` is no name in a dataset: write it in camel case`, "SyntaxError");
      return element.setAttribute(nameOf(key), value), true;
    },
    deleteProperty: (_, key) => (element.removeAttribute(nameOf(key)), true),
    ownKeys: () => element.getAttributeNames().filter(name => name.startsWith("data-")).map(name => name.slice(5).replace(/-([a-z])/g, (_, c) => c.toUpperCase())),
    getOwnPropertyDescriptor: (_, key) => (valueOf(key) === undefined ? undefined : { value: valueOf(key), writable: true, enumerable: true, configurable: true }),
  });
}

return {
  NodeList,
  quoted,
  attributes,
  dataset,
  fixed: nodes => Object.setPrototypeOf(nodes, NodeList.prototype),
  childNodes: node => live(() => following(node.firstChild, "nextSibling"), ofShape),
  children: node => live(() => following(node.firstElementChild, "nextElementSibling"), ofShape),
  classList: element => new DOMTokenList(element, "class"),
  relList: element => new DOMTokenList(element, "rel"),
  byName: (node, name) => live(() => node.$findAll(name === "*" ? name : name.replace(/^\d|[^\w-]/gu, c => `\\${c.codePointAt(0).toString(16)} `)), ofShape),
  byClasses: (node, classes) => live(() => (words(classes).length ? node.$findAll(words(classes).map(word => `[class~=${quoted(word)}]`).join("")) : []), ofAll),
};
