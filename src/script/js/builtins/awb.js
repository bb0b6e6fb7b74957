// The module "awb": the class of the Node.js awb, on this tree, and `collect`.

import { host } from "../bridge.js";
import { currentDocument } from "../current_document.js";
import { Element } from "../dom/element.js";
import { Node } from "../dom/node.js";
import { page } from "../page.js";

/** @typedef {{n?: string, as?: Record<string, any>, t?: string, ds?: Template[]}} Template */

/**
 * The first element that a browser would put in the body.
 * @param {string} markup
 */
function fromMarkup(markup) {
  const holder = currentDocument().createElement("template");
  holder.innerHTML = markup;
  /** @type {Element[]} */
  const children = [...Reflect.get(holder, "content").children];
  const first = children.find(child => !child.matches("base, link, meta, script, style, title")) ?? children[0];
  first?.remove();
  return first ?? null;
}

/** @param {Template} template @returns {Element} */
function fromTemplate({ n: name = "div", as: attributes = {}, t: text = "", ds: children = [] }) {
  const element = currentDocument().createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (key === "cs") element.classList.add(...value);
    else element.setAttribute(key, value);
  }
  element.textContent = text;
  element.append(...children.map(fromTemplate));
  return element;
}

/**
 * An element that the handler has had, and whose children are still to come.
 * @typedef {{original: any, place: any, result: any, children: Element[]}} Visit
 */

/** @param {any} value @param {(value: any) => any} handler @param {Node} [place] @returns {Visit} */
function visit(value, handler, place) {
  const returned = handler(value) ?? value;
  const result = returned instanceof Awb ? returned.DOMTree : returned;
  const children = result instanceof Node ? [...(Reflect.get(result, "children") ?? [])] : [];
  return { original: value, place, result, children: children.reverse() };
}

/** @param {Visit} visited */
function putInPlace({ original, place, result }) {
  if (result !== original) {
    if (!(result instanceof Node && result.contains(original))) original.remove();
    place.before(result);
  }
  place.remove();
}

/**
 * Gives each element to `handler`, parents first, and puts what it returns in its place.
 * @param {any} value
 * @param {(value: any) => any} handler
 */
function walk(value, handler) {
  const top = visit(value, handler);
  const open = [top];
  for (let current = open.at(-1); current; current = open.at(-1)) {
    const child = current.children.pop();
    if (child) {
      // The handler may move the child, so an empty text keeps its place.
      const place = child.$tree.document.createTextNode("");
      child.before(place);
      open.push(visit(child, handler, place));
    } else {
      open.pop();
      if (current !== top) putInPlace(current);
    }
  }
  return top.result;
}

/**
 * A tree that is made while a module loads is kept as markup, and grows again in each page that uses it.
 * @param {Awb} instance
 */
function regrowInEachPage(instance) {
  if (!(instance.DOMTree instanceof Element)) return;
  const markup = instance.DOMTree.outerHTML;
  /** @type {Element | null} */
  let grown = null;
  const get = () => {
    if (grown?.$tree !== currentDocument().$tree) grown = fromMarkup(markup);
    return grown;
  };
  Object.defineProperty(instance, "DOMTree", { get });
}

/** @param {unknown} value */
function collect(value) {
  const json = JSON.stringify(value, (_, member) => {
    if (member instanceof Node)
      throw new TypeError("a node does not outlast its page: collect its text or its outerHTML");
    return member;
  });
  if (json === undefined) throw new TypeError(`collect takes a JSON value, but got ${typeof value}`);
  host.collect(json);
}

export default class Awb {
  static collect = collect;

  /** @param {any} value */
  constructor(value) {
    this.DOMTree = value;
    if (page.isLoading) page.afterLoading.push(() => regrowInEachPage(this));
  }

  /** @param {any} value */
  static of(value) {
    return new Awb(value);
  }

  /** @param {string | Template} [seed] */
  static sow(seed = "<div></div>") {
    return new Awb(typeof seed === "string" ? fromMarkup(seed) : fromTemplate(seed));
  }

  /** @param {(value: any) => any} [handler] */
  map(handler = value => value, asTree = true) {
    return new Awb(asTree ? walk(this.DOMTree, handler) : handler(this.DOMTree));
  }

  /** @returns {any} */
  join() {
    return this.DOMTree instanceof Awb ? this.DOMTree.join() : this.DOMTree;
  }

  /** @param {(value: any) => Awb} [handler] */
  chain(handler = Awb.of, asTree = true) {
    return new Awb(this.map(handler, asTree).join());
  }

  /** @param {Awb} other */
  ap(other, asTree = true) {
    return other.map(this.DOMTree, asTree);
  }

  /** @param {(value: any) => any} curried @param {any[]} others the other instances, and then perhaps `asTree` */
  liftAN(curried, ...others) {
    const asTree = typeof others.at(-1) === "boolean" ? others.pop() : true;
    let lifted = this.map(curried, false);
    for (const [index, other] of others.entries()) lifted = lifted.ap(other, asTree && index === others.length - 1);
    return lifted;
  }

  serialize(indent = 0) {
    return indent > 0 ? host.indented(this.DOMTree.$n, Math.trunc(indent)) : this.DOMTree.outerHTML;
  }
}
