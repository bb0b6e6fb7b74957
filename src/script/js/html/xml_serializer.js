// `XMLSerializer`, with which libraries turn an `<svg>` into a file.

import { host } from "../bridge.js";
import { ChildNode } from "../dom/child_node.js";
import { NAMESPACES } from "../dom/element.js";
import { escapedForXml } from "../dom/implementation.js";
import { checkIsNode, Node } from "../dom/node.js";

/** @import { Element } from "../dom/element.js" */

const VOID = /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

/**
 * The namespace of each prefix that is declared, with "" for none.
 * @typedef {Record<string, string | null>} Scope
 */

/** @param {string} value */
const quoted = value => `"${escapedForXml(value).replace(/[\t\n\r]/g, space => `&#${space.charCodeAt(0)};`)}"`;

/**
 * A start tag up to its `>`. It adds to `scope` what the tag declares.
 * @param {Element} element
 * @param {Scope} scope
 */
function openTag(element, scope) {
  let attributes = "";
  const used = new Map([[Reflect.get(element, "prefix") ?? "", element.namespaceURI]]);
  for (const { name, value, prefix, namespaceURI } of element.attributes) {
    attributes += ` ${name}=${quoted(value)}`;
    if (name === "xmlns" || name.startsWith("xmlns:")) scope[name.slice("xmlns:".length)] = value || null;
    else if (prefix !== null && prefix !== "xml") used.set(prefix, namespaceURI);
  }
  let declarations = "";
  for (const [prefix, namespace] of used) {
    const name = prefix === "" ? "xmlns" : `xmlns:${prefix}`;
    if (scope[prefix] === namespace || element.hasAttribute(name)) continue;
    declarations += ` ${name}=${quoted(namespace ?? "")}`;
    scope[prefix] = namespace;
  }
  return `<${nameOf(element)}${declarations}${attributes}`;
}

/** @param {Element} element */
const nameOf = element => (element.$tree.markup === "xml" ? element.tagName : element.localName);

/** @param {any} node one that has no children */
function leaf(node) {
  if (node.$type === Node.TEXT_NODE) return escapedForXml(node.data).replaceAll("&quot;", '"');
  // In XML a comment may be a processing instruction, and a doctype may declare entities.
  if (node.$tree.markup === "xml" && node instanceof ChildNode) return host.markup(node.$n, false);
  if (node.$type === Node.COMMENT_NODE) return `<!--${node.data}-->`;
  if (node.$type !== Node.DOCUMENT_TYPE_NODE) return node.data ?? "";
  const keyword = node.publicId ? ` PUBLIC "${node.publicId}"` : node.systemId && " SYSTEM";
  return `<!DOCTYPE ${node.name}${keyword}${node.systemId && ` "${node.systemId}"`}>`;
}

export class XMLSerializer {
  /** @param {Node} root */
  serializeToString(root) {
    checkIsNode(root);
    if (root.$tree.markup === "xml" && root.$type === Node.DOCUMENT_NODE) return host.markup(root.$n, true);
    let text = "";
    /** Nodes and end tags, of which the last comes next. @type {({node: any, scope: Scope} | string)[]} */
    const pending = [{ node: root, scope: { "": null } }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (typeof next === "string") {
        text += next;
        continue;
      }
      const { node } = next;
      const scope = { ...next.scope };
      const holder = node.nodeName === "TEMPLATE" ? node.content : node;
      if (node.$type !== Node.ELEMENT_NODE) {
        text += leaf(node);
      } else if (node.namespaceURI === NAMESPACES[0] && VOID.test(node.localName)) {
        text += `${openTag(node, scope)} />`;
      } else if (node.namespaceURI !== NAMESPACES[0] && !node.firstChild) {
        text += `${openTag(node, scope)}/>`;
      } else {
        text += `${openTag(node, scope)}>`;
        pending.push(`</${nameOf(node)}>`);
      }
      for (let child = holder.lastChild; child; child = child.previousSibling) pending.push({ node: child, scope });
    }
    return text;
  }
}
