// The less common members of nodes, and the properties that reflect attributes.

const { page, wrap, insert, numberOf, orEmpty, NAMESPACES, Node, Element, Text, CharacterData, Document, DocumentFragment } = load("tree");
Object.setPrototypeOf(Node.prototype, Object.prototype);

/** @param {Function} kind @param {object} members */
const extend = (kind, members) => Object.defineProperties(kind.prototype, Object.getOwnPropertyDescriptors(members));

/** The host's numbers for the places. */
const ADJACENT = { beforeend: 0, afterbegin: 1, beforebegin: 2, afterend: 3 };

/** @param {Element} element @param {string} where @param {(parent: number) => number} make */
function insertAdjacent(element, where, make) {
  const place = ADJACENT[`${where}`.toLowerCase()];
  if (place === undefined) throw new DOMException(`\`${where}\` is none of ${Object.keys(ADJACENT).join(", ")}`, "SyntaxError");
  const parent = place < 2 ? element : element.parentNode;
  if (parent) insert(element.$n, place, make(parent.$n));
  return parent !== null;
}

/** A template's content has the template's own number, and stands for its children. */
class TemplateContent extends DocumentFragment {
  get $from() {
    const fragment = document.createDocumentFragment();
    while (this.firstChild) fragment.append(this.firstChild);
    return fragment.$n;
  }
  get parentNode() { return null; }
  get previousSibling() { return null; }
  get nextSibling() { return null; }
  cloneNode(isDeep = false) { return wrap(wrap(this.$n).cloneNode(isDeep).content.$from); }
}

Object.assign(Node.prototype, { ...Node });
extend(Node, {
  /** @param {Node | null} other */
  isSameNode(other) { return other === this; },
  /** @param {string} message */
  report(message) {
    if (message === undefined) throw new TypeError("report takes a message");
    host.report(this.$n, `${message}`);
  },
  normalize() {
    for (let child = this.firstChild, next; child; child = next) {
      while (child instanceof Text && child.data !== "" && child.nextSibling instanceof Text) child.data += this.removeChild(child.nextSibling).data;
      next = child.nextSibling;
      if (child instanceof Text && child.data === "") child.remove();
      else child.normalize();
    }
  },
});

extend(CharacterData, {
  /** @param {string} text */
  appendData(text) { this.data += text; },
});

extend(Text, {
  /** @param {number} offset */
  splitText(offset) {
    const rest = document.createTextNode(this.data.slice(offset));
    this.after(rest);
    this.data = this.data.slice(0, offset);
    return rest;
  },
});

extend(Element, {
  get innerText() { return host.readableText(this.$n); },
  set innerText(text) {
    const pieces = orEmpty(text).split(/\r\n?|\n/).flatMap(line => [document.createElement("br"), line]);
    this.replaceChildren(...pieces.slice(1).filter(piece => piece !== ""));
  },
  getAttributeNames() { return host.attrNames(this.$n); },
  hasAttributes() { return this.getAttributeNames().length > 0; },
  /** @param {string} name @param {boolean} [isWanted] */
  toggleAttribute(name, isWanted = !this.hasAttribute(name)) {
    if (!isWanted) this.removeAttribute(name);
    else if (!this.hasAttribute(name)) page.edits++, host.setAttr(this.$n, `${name}`, undefined);
    return !!isWanted;
  },
  /** @param {string} name */
  rename(name) {
    page.shapeEdits++;
    host.rename(this.$n, `${name}`);
  },
  /** @param {string} oldName @param {string} newName */
  renameAttribute(oldName, newName) {
    page.edits++;
    host.renameAttr(this.$n, `${oldName}`, `${newName}`);
  },
  /** @param {(name: string) => string | string[] | null | undefined} rename */
  mapClasses(rename) {
    if (typeof rename !== "function") throw new TypeError("mapClasses takes a function");
    const oldsAndNews = [];
    for (const name of host.classNames(this.$n)) {
      const given = rename(name) ?? name;
      const renamed = Array.isArray(given) ? given.join(" ") : given;
      if (typeof renamed !== "string") throw new TypeError(`mapClasses got ${typeof renamed} for \`${name}\`: return a string`);
      if (renamed !== name) oldsAndNews.push(name, renamed);
    }
    page.edits++;
    host.renameClasses(this.$n, oldsAndNews);
  },
  /** Attributes are kept as they are written, so the name has its prefix. */
  setAttributeNS(_namespace, name, value) { this.setAttribute(name, value); },
  /** @param {string} where @param {string} markup */
  insertAdjacentHTML(where, markup) { insertAdjacent(this, where, parent => host.parse(parent, `${markup}`)); },
  /** @param {string} where @param {string} text */
  insertAdjacentText(where, text) { insertAdjacent(this, where, () => document.createTextNode(text).$n); },
  /** @param {string} where @param {Element} element */
  insertAdjacentElement(where, element) { return insertAdjacent(this, where, () => numberOf(element)) ? element : null; },
});

extend(Document, {
  get doctype() { return [...this.childNodes].find(node => node.nodeType === Node.DOCUMENT_TYPE_NODE) ?? null; },
  get title() { return (this.querySelector("html|title")?.textContent ?? "").replace(/[ \t\n\f\r]+/g, " ").replace(/^ | $/g, ""); },
  set title(text) {
    const title = this.querySelector("html|title") ?? this.head?.appendChild(this.createElement("title"));
    if (!title) throw new Error("the page has no <head> to put a title in");
    title.textContent = `${text}`;
  },
  /** @param {string} namespace @param {string} name */
  createElementNS(namespace, name) { return wrap(host.createElement(`${name}`, Math.max(0, NAMESPACES.indexOf(namespace)))); },
  /** @param {Node} node */
  importNode(node, isDeep = false) { return node.cloneNode(isDeep); },
  /** @param {string} name */
  getElementsByName(name) { return this.querySelectorAll(`[name=${load("lists").quoted(`${name}`)}]`); },
});

const CONTROLS = "button fieldset input optgroup option select textarea";
const MEDIA = "audio embed frame iframe img input script source track video";

/** The kind of value, the properties, and the elements that have them, if not all do. */
const REFLECTED = [
  ["text", "title lang dir accessKey slot nonce contentEditable inputMode autocapitalize enterKeyHint popover role", ""],
  ["text", "href target", "a area base link form"],
  ["text", "rel hreflang download ping referrerPolicy", "a area link form img iframe script"],
  ["text", "src crossOrigin integrity srcset sizes", `${MEDIA} link`],
  ["text", "alt loading decoding fetchPriority useMap", "area img input iframe link script"],
  ["text", "type", "a button embed input link object ol script source style"],
  ["text", "name", `${CONTROLS} a details form iframe map meta object output slot`],
  ["text", "placeholder pattern min max step accept autocomplete formAction wrap", "button form input meter progress select textarea"],
  ["text", "action method enctype", "form"],
  ["text", "content httpEquiv media as charset", "link meta script source style"],
  ["text", "htmlFor label", "label optgroup option output track"],
  ["text", "cite dateTime", "blockquote del ins q time"],
  ["text", "poster preload kind srclang allow srcdoc sandbox", "audio iframe track video"],
  ["text", "scope headers abbr", "td th"],
  ["text", "value", "button data input li meter option progress"],
  ["flag", "hidden inert autofocus", ""],
  ["flag", "disabled required readOnly multiple checked selected", `${CONTROLS} link`],
  ["flag", "async defer noModule open reversed noValidate", "details dialog form ol script"],
  ["flag", "controls autoplay loop muted playsInline allowFullscreen", "audio iframe video"],
  ["number", "width height", "canvas embed iframe img input object source video"],
  ["number", "tabIndex", ""],
  ["number", "colSpan rowSpan span start rows cols size maxLength minLength", "col colgroup input ol select td textarea th"],
];
const DEFAULTS = { tabIndex: -1, maxLength: -1, minLength: -1, colSpan: 1, rowSpan: 1, span: 1, start: 1 };
const ATTRIBUTES = { htmlFor: "for", httpEquiv: "http-equiv" };

/** @typedef {{get(this: Element): unknown, set(this: Element, value: any): void}} Accessor */
/** @param {string} kind @param {string} property @returns {Accessor} */
function reflection(kind, property, name = ATTRIBUTES[property] ?? property.toLowerCase()) {
  if (kind === "flag") return { get() { return this.hasAttribute(name); }, set(value) { this.toggleAttribute(name, !!value); } };
  if (kind === "text") return { get() { return this.getAttribute(name) ?? ""; }, set(value) { this.setAttribute(name, value); } };
  return {
    get() { const number = parseInt(this.getAttribute(name), 10); return Number.isNaN(number) ? (DEFAULTS[property] ?? 0) : number; },
    set(value) { this.setAttribute(name, value | 0); },
  };
}

/** @type {Accessor} */
const asText = { get() { return this.textContent; }, set(text) { this.textContent = text; } };

/** Where a property means something of its own. @type {Record<string, Record<string, Accessor>>} */
const OWN = {
  text: { a: asText, option: asText, script: asText, title: asText },
  content: { template: { get() { return ((this.$views ??= {}).content ??= new TemplateContent(this.$n)); }, set() { refuse("content"); } } },
  relList: Object.fromEntries(["a", "area", "form", "link"].map(name => [name, { get() { return this.$view("relList"); }, set(value) { this.rel = value; } }])),
  value: {
    textarea: asText,
    option: { ...reflection("text", "value"), get() { return this.getAttribute("value") ?? this.textContent.trim(); } },
    select: {
      get() { return this.querySelector("option:checked")?.value ?? ""; },
      set(value) { for (const option of this.querySelectorAll("option")) option.selected = option.value === `${value}`; },
    },
  },
};

/** @param {string} property @param {string} [element] @returns {never} */
function refuse(property, element) {
  throw new TypeError(`awb has no property \`${property}\`${element ? ` on <${element}>` : ""} to assign to: use setAttribute for an attribute`);
}

/** @param {string} property @param {(element: string) => Accessor | undefined} accessorFor */
function define(property, accessorFor) {
  Object.defineProperty(Element.prototype, property, {
    configurable: true,
    get() { return accessorFor(this.localName)?.get.call(this); },
    set(value) { (accessorFor(this.localName) ?? refuse(property, this.localName)).set.call(this, value); },
  });
}

for (const property of Object.keys(OWN)) define(property, element => OWN[property][element]);
for (const [kind, properties, elements] of REFLECTED) {
  const holders = elements.split(" ");
  for (const property of properties.split(" ")) {
    const accessor = reflection(kind, property);
    define(property, element => OWN[property]?.[element] ?? (!elements || holders.includes(element) ? accessor : undefined));
  }
}

/** Standard properties that awb lacks, since they have no plain meaning in a file. */
const LACKING = new Set(`acceptCharset accessKeyLabel adoptedStyleSheets align alinkColor autocorrect axis background bgColor blocking border
  caption capture cellPadding cellSpacing ch chOff clear color compact cookie coords currentTime data default defaultChecked defaultMuted
  defaultSelected defaultValue designMode dirName domain draggable encoding face fgColor files formEnctype formMethod formNoValidate formTarget
  frame frameBorder hash high host hostname hspace imageSizes imageSrcset indeterminate isMap length link linkColor location longDesc low
  marginHeight marginWidth noShade noWrap optimum outerText part password pathname playbackRate popoverTargetAction popoverTargetElement port
  protocol returnValue rev rules scrollLeft scrollTop scrolling search selectedIndex selectionDirection selectionEnd selectionStart shape
  spellcheck srcObject summary tFoot tHead translate username vAlign vLink valueAsDate valueAsNumber vlinkColor volume vspace
  writingSuggestions`.split(/\s+/));

/** @param {string} property */
const ariaName = property => (/^aria[A-Z]/.test(property) && !/Elements?$/.test(property) ? `aria-${property.slice(4).toLowerCase()}` : null);

// Any other name is the script's own, as it would be in a browser.
Object.setPrototypeOf(Node.prototype, new Proxy({}, {
  get: (base, key, node) => (typeof key === "string" && ariaName(key) && node instanceof Element ? node.getAttribute(ariaName(key)) : base[key]),
  set(_, key, value, node) {
    if (typeof key === "string" && ariaName(key) && node instanceof Element) {
      if (value === null || value === undefined) node.removeAttribute(ariaName(key));
      else node.setAttribute(ariaName(key), value);
      return true;
    }
    if (typeof key === "string" && (LACKING.has(key) || key in Element.prototype || /^(on[a-z]{3,}|aria[A-Z].*)$/.test(key))) refuse(key);
    return Reflect.defineProperty(node, key, { value, writable: true, enumerable: true, configurable: true });
  },
}));
for (const property of ["body", "head"]) {
  Object.defineProperty(Document.prototype, property, { set() { refuse(property); } });
}

return {};
