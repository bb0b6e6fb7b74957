// Seeded sequences of DOM calls. awb, jsdom and a browser each run this, and must give the same lines.

/** It reads no list, so that those keep the state that edits leave them in. */
function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

function trace(seed) {
  const below = n => (((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n) | 0;
  const pick = items => items[below(items.length)];
  const text = () => pick(["a", "b c", "<&>", "", "é\u00a0", "\n"]);
  const word = () => pick(["x", "y", "z"]);
  const markup = () =>
    pick([
      "<b class=x>1</b>2",
      "<!--c-->",
      "<p id=y>a<p>b",
      "",
      "<span><i>3</i></span>",
      "&amp;",
      "<template><b>t</b></template>",
    ]);
  const selector = () =>
    pick(["b", ".x", "#y", "div > *", "span i", ":not(.y)", ":first-child", "[data-a-b]", ":scope > b"]);
  const top = document.createElement("div");
  top.innerHTML = "<div id=x class='x y'>a<b>b</b><!--c--><span title=t>d<i></i></span></div><p>e</p>f";
  const nodes = [];
  const note = node => {
    if (!nodes.includes(node)) nodes.push(node);
    for (const child of childrenOf(node)) note(child);
    return node;
  };
  const node = () => pick(nodes.filter(one => one !== top && one.nodeName !== "TEMPLATE"));
  const el = () => pick(nodes.filter(one => one instanceof Element && one.nodeName !== "TEMPLATE"));
  const fresh = () =>
    note(
      pick([
        () => document.createElement(pick(["B", "span", "a"])),
        () => document.createTextNode(text()),
        () => document.createComment(word()),
      ])(),
    );
  const item = () => pick([text, node, fresh, fresh])();
  const items = () => Array.from({ length: below(3) }, item);
  const where = () => pick(["beforebegin", "afterbegin", "beforeend", "afterend"]);
  const child = () => {
    const one = node();
    return one.parentNode instanceof Element ? one : top.appendChild(fresh());
  };
  const childElement = () => {
    const one = child();
    return one instanceof Element ? one : top.appendChild(note(document.createElement("b")));
  };
  const name = value => {
    if (value instanceof Node) return nodes.indexOf(value);
    return typeof value === "object" && value !== null ? Array.from(value, name).join() : value;
  };
  // A cycle is refused by both, but the standard has moved some of several nodes by then.
  const outside = (anchor, all) => all.filter(one => !(one instanceof Node && one !== anchor && one.contains(anchor)));
  const inside = (parent, all) => outside(parent, all).filter(one => one !== parent);
  // These last through all the calls, and so must follow every edit.
  const lists = [top.children, top.childNodes, top.firstChild.childNodes, top.getElementsByTagName("b")];
  const filter = one => ({ B: NodeFilter.FILTER_REJECT, SPAN: NodeFilter.FILTER_SKIP })[one.nodeName] ?? 1;
  const iterator = document.createNodeIterator(top, NodeFilter.SHOW_ALL, filter);
  const walker = document.createTreeWalker(top, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, filter);
  const MOVES = ["parentNode", "firstChild", "lastChild", "previousSibling", "nextSibling", "previousNode", "nextNode"];
  const other = new DOMParser().parseFromString(
    "<p class=x>g</i>h<b>i</b></p><template><u>j</u></template>",
    "text/html",
  );
  const calls = {
    walk: () => {
      if (!top.contains(walker.currentNode)) walker.currentNode = top;
      return [walker[pick(MOVES)](), walker[pick(MOVES)](), walker[pick(MOVES)](), walker.currentNode];
    },
    position: (a = node(), b = node()) => {
      const position = a.compareDocumentPosition(b);
      return position & Node.DOCUMENT_POSITION_DISCONNECTED || position;
    },
    equal: (n = node()) => [n.isEqualNode(node()), n.isEqualNode(n.cloneNode(true)), n.isEqualNode(n.cloneNode())],
    adopt: () => el().append(note(other.body.firstChild ?? other.createElement("b"))),
    giveAway: (n = child()) => [other.body.appendChild(n), n.ownerDocument === other, other.body.childNodes.length],
    importNode: () => el().append(note(document.importNode(other.body.lastChild ?? fresh(), below(2) > 0))),
    moveAttribute: (from = el(), to = el(), attr = from.getAttributeNode(pick(["id", "class", "title"]))) => [
      from.removeAttributeNode(attr).value,
      to.setAttributeNode(attr)?.value,
      attr.ownerElement,
    ],
    editText: (n = pick(nodes.filter(one => one instanceof Text))) => [
      n.replaceData(below(3), below(2), word()),
      note(n.splitText(below(3))),
      n.wholeText,
    ],
    append: (e = el()) => e.append(...inside(e, items())),
    prepend: (e = el()) => e.prepend(...inside(e, items())),
    replaceChildren: (e = el()) => e.replaceChildren(...inside(e, items())),
    before: (n = child()) => n.before(...outside(n, items())),
    after: (n = child()) => n.after(...outside(n, items())),
    replaceWith: (n = child()) => n.replaceWith(...outside(n, items())),
    remove: () => node().remove(),
    appendChild: () => el().appendChild(node()),
    insertBefore: (n = child()) => n.parentNode.insertBefore(pick([fresh, node])(), pick([n, null])),
    replaceChild: (n = child()) => n.parentNode.replaceChild(fresh(), n),
    removeChild: () => el().removeChild(child()),
    fragment: (f = document.createDocumentFragment()) => (
      f.append(fresh(), text()),
      el().appendChild(f),
      f.childNodes.length
    ),
    adjacentHtml: () => childElement().insertAdjacentHTML(where(), markup()),
    adjacentText: () => childElement().insertAdjacentText(where(), text()),
    adjacentElement: () => childElement().insertAdjacentElement(where(), note(document.createElement("i"))),
    clone: () => top.append(node().cloneNode(below(2) > 0)),
    // Both keep a lone text node where they can, so there is a comment beside it first.
    textContent: (n = node()) => (n.append?.(document.createComment("")), (n.textContent = text())),
    innerHtml: (e = el()) => (e.append(document.createComment("")), (e.innerHTML = markup())),
    // Chromium joins the texts at either end, which the standard does not ask for.
    outerHtml: () => (childElement().outerHTML = `<i></i>${markup()}<!---->`),
    setAttribute: () => el().setAttribute(pick(["ID", "class", "title"]), pick([word, text])()),
    removeAttribute: () => el().removeAttribute(pick(["id", "class", "title"])),
    toggleAttribute: () => el().toggleAttribute("hidden"),
    reflect: (e = el()) => (
      (e[pick(["id", "title", "className", "hidden", "lang"])] = word()),
      [e.id, e.title, e.hidden, e.className]
    ),
    classes: (list = el().classList) => [
      list[pick(["add", "remove", "toggle", "contains"])](word()),
      list.replace(word(), word()),
      list.length,
      list,
    ],
    dataset: (e = el()) => (below(3) ? (e.dataset.aB = text()) : delete e.dataset.aB, Object.entries(e.dataset)),
    style: (e = el()) => (
      (e.style[pick(["marginTop", "top"])] = pick(["1px", "2em", ""])),
      [e.style.top, e.style.length]
    ),
    search: (e = el(), s = selector()) => [e.querySelector(s), e.querySelectorAll(s), e.matches(s), e.closest(s)],
    collections: (e = el()) => [
      e.getElementsByTagName("b"),
      e.getElementsByClassName("x y"),
      e.children,
      e.childElementCount,
    ],
    live: (e = el(), all = e.childNodes) => [all.length, e.append("z"), all.length],
    links: (n = node()) => [
      n.parentNode,
      n.parentElement,
      n.previousSibling,
      n.nextElementSibling,
      n.lastChild,
      top.contains(n),
      n.nodeType,
      n.textContent,
    ],
    normalize: () => el().normalize(),
  };
  const dump = one => {
    const attributes =
      one instanceof Element
        ? Array.from(one.attributes, found => `${found.name}=${found.value}`.replace(/^(style=.*?);?$/, "$1")).sort()
        : "";
    return `${one.nodeName}[${attributes}${one.nodeValue ?? ""}](${childrenOf(one.content ?? one).map(dump)})`;
  };
  note(top);
  return Array.from({ length: 40 }, () => {
    const call = pick(Object.keys(calls));
    let result;
    try {
      result = name(calls[call]());
    } catch {
      result = "threw";
    }
    note(top);
    const read = lists.map(list => name([list.length, list[below(list.length + 1)]]));
    const step = below(3) ? iterator.nextNode() : iterator.previousNode();
    const line = `${JSON.stringify([call, result, read, dump(top)])} iterator ${name(step)}`;
    return line.replace(/[^ -~]|[<>&]/g, c => `%${c.charCodeAt(0)}`);
  }).join("\n");
}

const traces = () => Array.from({ length: 300 }, (_, seed) => trace(seed + 1)).join("\n");
if (typeof module === "undefined") document.body.textContent = traces();
else module.exports = { run: () => console.log(traces()) };
