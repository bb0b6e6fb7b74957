// `DOMTokenList`, for `classList` and its like.

import { host } from "../bridge.js";
import { indexIn, List } from "./lists.js";
import { words } from "./members.js";

/** @import { Element } from "./element.js" */

/** In a template the host edits the classes, since it knows their branches and their code. */
export class DOMTokenList extends List {
  #element;
  #name;

  /** @param {Element} element @param {string} name */
  constructor(element, name) {
    super();
    this.#element = element;
    this.#name = name;
  }

  get #isCoded() {
    return this.#name === "class" && this.#element.$tree.markup !== "html";
  }

  /** @returns {string[]} */
  get #tokens() {
    return this.#isCoded ? host.classes(this.#element.$n) : [...new Set(words(this.value))];
  }

  set #tokens(tokens) {
    if (tokens.length > 0 || this.#element.hasAttribute(this.#name)) this.value = [...new Set(tokens)].join(" ");
  }

  /**
   * In a template, a token may be code with spaces in it.
   * @param {unknown} token
   */
  #checked(token) {
    const text = `${token}`;
    if (this.#element.$tree.markup === "html" && words(text)[0] !== text) {
      throw new DOMException(`\`${text}\` is not one word`, text === "" ? "SyntaxError" : "InvalidCharacterError");
    }
    return text;
  }

  /** @param {string[]} tokens @param {boolean} adds */
  #editCoded(tokens, adds) {
    this.#element.$tree.noteEdit();
    host.editClasses(this.#element.$n, tokens.join(" "), adds);
  }

  get value() {
    return this.#element.getAttribute(this.#name) ?? "";
  }

  set value(value) {
    this.#element.setAttribute(this.#name, value);
  }

  get length() {
    return this.#tokens.length;
  }

  /** @param {number} index */
  item(index) {
    return this.#tokens[index] ?? null;
  }

  toString() {
    return this.value;
  }

  /** @param {string} token */
  contains(token) {
    return this.#isCoded ? host.hasClass(this.#element.$n, token) : this.#tokens.includes(`${token}`);
  }

  /** @param {string[]} tokens */
  add(...tokens) {
    const added = tokens.map(token => this.#checked(token));
    if (this.#isCoded) this.#editCoded(added, true);
    else this.#tokens = [...words(this.value), ...added];
  }

  /** @param {string[]} tokens */
  remove(...tokens) {
    const gone = tokens.map(token => this.#checked(token));
    if (this.#isCoded) this.#editCoded(gone, false);
    else this.#tokens = words(this.value).filter(token => !gone.includes(token));
  }

  /** @param {string} token @param {boolean} [isWanted] */
  toggle(token, isWanted) {
    const isThere = this.contains(this.#checked(token));
    const willBeThere = isWanted === undefined ? !isThere : Boolean(isWanted);
    if (willBeThere && !isThere) this.add(token);
    if (isThere && !willBeThere) this.remove(token);
    return willBeThere;
  }

  /** @param {string} old @param {string} token */
  replace(old, token) {
    if (this.#isCoded) {
      this.#element.$tree.noteEdit();
      return host.replaceClass(this.#element.$n, old, token);
    }
    if (!this.contains(this.#checked(old))) return false;
    const replacement = this.#checked(token);
    this.#tokens = this.#tokens.map(own => (own === `${old}` ? replacement : own));
    return true;
  }
}

// An index is no property of the list itself, so it is found here.
Object.setPrototypeOf(
  DOMTokenList.prototype,
  new Proxy(new List(), {
    get: (base, key, list) => (indexIn(key) >= 0 ? (list.item(key) ?? undefined) : Reflect.get(base, key, list)),
    has: (base, key) => key in base || indexIn(key) >= 0,
  }),
);

/** @param {Element} element @param {string} name the attribute's */
export function tokensOf(element, name) {
  return element.$view(`tokens of ${name}`, () => new DOMTokenList(element, name));
}
