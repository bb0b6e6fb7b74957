import Awb from "awb";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { shout } from "./lib/text.js";
import units from "./lib/units.json";

/** Leaves only the facts in the body, one a line. */
function report(document, facts) {
  const lines = Object.entries(facts).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const pre = document.createElement("pre");
  pre.textContent = lines.join("\n");
  document.body.replaceChildren(pre);
}

function throws(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

export function read(document, data) {
  const list = document.getElementById("trees");
  const [oak, elm] = list.children;
  const link = elm.querySelector("a");
  const input = document.querySelector("input");
  const circle = document.querySelector("circle");
  const content = document.querySelector("template").content;
  report(document, {
    data,
    classes: [
      list instanceof Node,
      list instanceof Element,
      list instanceof HTMLElement,
      circle instanceof SVGElement,
      circle instanceof HTMLElement,
      oak.firstChild instanceof Text,
      oak.lastChild instanceof Comment,
      document instanceof Document,
      content instanceof DocumentFragment,
      list.childNodes instanceof NodeList,
    ],
    nodes: [...oak.childNodes].map(node => [node.nodeType, node.nodeName, node.nodeValue, node.data]),
    connected: [oak.isConnected, oak.cloneNode().isConnected, list.contains(link), oak.ownerDocument === document],
    parents: [link.parentNode.nodeName, link.parentElement.nodeName, list.childElementCount],
    ends: [list.firstElementChild === oak, list.lastElementChild === elm],
    siblings: [oak.nextSibling === elm, elm.previousSibling === oak, oak.previousElementSibling, oak.nextElementSibling === elm],
    names: [list.tagName, list.localName, circle.tagName, circle.namespaceURI],
    lists: [list.id, list.className, [...list.classList], link.relList.contains("next")],
    maps: [list.dataset.kindOf, list.style.color, list.style.getPropertyValue("color")],
    markup: [elm.innerHTML, link.outerHTML, list.textContent, link.innerText, content.firstChild.outerHTML],
    attributes: [...link.attributes].map(({ name, value }) => `${name}=${value}`),
    lookups: [link.getAttributeNames(), link.getAttribute("rel"), link.getAttribute("id"), link.hasAttribute("href")],
    reflected: [link.href, input.value, input.checked, input.hidden, input.title],
    searches: [
      document.querySelectorAll("li").length,
      link.matches("li > a"),
      link.closest("ul") === list,
      list.getElementsByTagName("li").length,
      document.getElementsByClassName("wide").length,
      document.getElementsByName("elm").length,
    ],
    page: [document.documentElement.nodeName, document.head.nodeName, document.title],
    urls: [new URL(link.href, "https://example.org/a/b/").href, new URLSearchParams("q=a+b").get("q")],
    imports: [shout("oak"), units.unit, path.join("a", "..", "b.html"), path.extname("b.html"), fileURLToPath("file:///a%20b")],
    refused: [throws(() => (list.onclick = null)), throws(() => input.append("text"))],
  });
}
read.once = true;

export function edit(document, data) {
  const list = document.getElementById("trees");
  const [oak, elm] = list.children;
  const input = document.querySelector("input");
  document.title = data.site;

  list.classList.add("new");
  list.classList.remove("wide");
  list.classList.toggle("open");
  list.classList.replace("list", "grid");
  list.dataset.treeCount = 2;
  delete list.dataset.kindOf;
  list.style.marginTop = "1px";
  list.style.removeProperty("color");
  oak.setAttribute("title", 'An "oak"');
  oak.toggleAttribute("hidden");
  elm.removeAttribute("name");
  elm.ariaLabel = "Elm";
  input.checked = false;
  input.value = "4";

  oak.firstChild.splitText(1).data = "AK";
  oak.normalize();
  oak.removeChild(oak.lastChild);
  elm.prepend("<");
  elm.append(document.createComment("end"));
  elm.insertAdjacentHTML("beforebegin", "<li>Ash</li>");
  elm.insertAdjacentText("beforeend", "&");
  list.insertBefore(oak.cloneNode(true), oak).className = "copy";

  const fragment = document.createDocumentFragment();
  fragment.appendChild(document.createElement("hr"));
  fragment.appendChild(document.createTextNode("end"));
  list.after(fragment);
  list.before(document.createElement("br"));
  input.insertAdjacentElement("afterend", document.createElement("output")).innerHTML = "<b>4</b>";

  const circle = document.querySelector("circle");
  circle.parentNode.replaceChild(document.createElementNS(circle.namespaceURI, "clipPath"), circle);
  document.querySelector("template").replaceWith("gone");
  document.querySelector("br").outerHTML = "<wbr>";
  document.querySelector("hr").remove();
  console.log("This goes to standard error.");
}
edit.once = true;

export async function figure(el) {
  const figure = document.createElement(await Promise.resolve("figure"));
  figure.append(el);
  return figure;
}

export function badge(el) {
  const tree = Awb.sow({ n: "b", as: { cs: ["badge"] }, t: "new", ds: [{ n: "i" }] });
  const marked = tree.map(each => {
    each.title = each.localName;
    return each;
  });
  el.append(marked.join(), Awb.sow("<u>a</u>").chain(Awb.of).serialize());
  el.append(Awb.of(n => n + 1).ap(Awb.of(1), false).join());
  el.append(Awb.of(2).liftAN(a => b => a * b, Awb.of(3), false).join());
}

export function inTemplate(el) {
  el.classList.add("all");
  el.dataset.first = el.firstChild.nodeName;
}

export function fail() {
  throw new Error("This stops the page.");
}

export default function (el) {
  el.lang = "en";
}
