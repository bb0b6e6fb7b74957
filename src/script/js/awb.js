// The class of the Node.js awb, on this tree.

const { page, Node, Element } = load("tree");

/** @typedef {{n?: string, as?: Record<string, any>, t?: string, ds?: Template[]}} Template */

/** The first element that a browser would put in the body. @param {string} markup */
function fromMarkup(markup) {
  const holder = document.createElement("template");
  holder.innerHTML = markup;
  const { children } = holder.content;
  const first = [...children].find(element => !element.matches("base, link, meta, script, style, title")) ?? children[0] ?? null;
  first?.remove();
  return first;
}

/** @param {Template} template */
function fromTemplate({ n: name = "div", as: attributes = {}, t: text = "", ds: children = [] }) {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (key === "cs") element.classList.add(...value);
    else element.setAttribute(key, value);
  }
  element.textContent = text;
  element.append(...children.map(fromTemplate));
  return element;
}

/** Gives each element to `handler`, parents first, and puts what it returns in its place. */
function walk(value, handler) {
  const result = handler(value) ?? value;
  const top = result instanceof Awb ? result.DOMTree : result;
  for (const child of top instanceof Node ? [...(top.children ?? [])] : []) {
    const place = document.createTextNode("");
    child.before(place);
    const done = walk(child, handler);
    if (done !== child && !(done instanceof Node && done.contains(child))) child.remove();
    if (done !== child) place.before(done);
    place.remove();
  }
  return top;
}

/** The instances that are made while a module loads, when there is no page yet. */
const early = /** @type {Awb[]} */ ([]);

// Such a tree is kept as markup, and grows again in each page that uses it.
page.afterLoad = () => {
  for (const instance of early.splice(0)) {
    if (!(instance.DOMTree instanceof Element)) continue;
    let [markup, grown] = [instance.DOMTree.outerHTML, instance.DOMTree];
    Object.defineProperty(instance, "DOMTree", { get: () => (grown.$n ? grown : (grown = fromMarkup(markup))) });
  }
};

class Awb {
  /** @param {any} value */
  constructor(value) {
    this.DOMTree = value;
    if (host.isLoading()) early.push(this);
  }
  /** @param {any} value */
  static of(value) { return new Awb(value); }
  /** @param {string | Template} [seed] */
  static sow(seed = "<div></div>") { return new Awb(typeof seed === "string" ? fromMarkup(seed) : fromTemplate(seed)); }
  /** @param {(value: any) => any} [handler] */
  map(handler = value => value, asTree = true) { return new Awb(asTree ? walk(this.DOMTree, handler) : handler(this.DOMTree)); }
  join() { return this.DOMTree instanceof Awb ? this.DOMTree.join() : this.DOMTree; }
  /** @param {(value: any) => Awb} [handler] */
  chain(handler = Awb.of, asTree = true) { return new Awb(this.map(handler, asTree).join()); }
  /** @param {Awb} other */
  ap(other, asTree = true) { return other.map(this.DOMTree, asTree); }
  /** @param {(value: any) => any} curried @param {(Awb | boolean)[]} others */
  liftAN(curried, ...others) {
    const asTree = typeof others.at(-1) === "boolean" ? others.pop() : true;
    let lifted = this.map(curried, false);
    others.forEach((other, index) => (lifted = lifted.ap(other, asTree && index === others.length - 1)));
    return lifted;
  }
  serialize(indent = 0) { return indent > 0 ? host.indented(this.DOMTree.$n, Math.trunc(indent)) : this.DOMTree.outerHTML; }
}

return Awb;
