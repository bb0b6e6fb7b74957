// The nodes that hold only text.

import { ChildNode } from "./child_node.js";
import { addMembers, orEmpty } from "./members.js";
import { Node } from "./node.js";

/** @param {CharacterData} node @param {number} offset */
function checkedOffset(node, offset) {
  if (offset >>> 0 > node.length) throw new DOMException("the offset is past the end of the text", "IndexSizeError");
  return offset >>> 0;
}

export class CharacterData extends ChildNode {
  /** @returns {string} */
  get data() {
    return this.textContent ?? "";
  }

  set data(text) {
    this.textContent = orEmpty(text);
  }

  get nodeValue() {
    return this.textContent;
  }

  set nodeValue(text) {
    this.textContent = text;
  }

  get length() {
    return this.data.length;
  }

  /** @param {number} offset @param {number} count */
  substringData(offset, count) {
    const start = checkedOffset(this, offset);
    return this.data.slice(start, start + (count >>> 0));
  }

  /** @param {string} text */
  appendData(text) {
    this.data += text;
  }

  /** @param {number} offset @param {string} text */
  insertData(offset, text) {
    this.replaceData(offset, 0, text);
  }

  /** @param {number} offset @param {number} count */
  deleteData(offset, count) {
    this.replaceData(offset, count, "");
  }

  /** @param {number} offset @param {number} count @param {string} text */
  replaceData(offset, count, text) {
    const start = checkedOffset(this, offset);
    const old = this.data;
    this.data = old.slice(0, start) + text + old.slice(start + (count >>> 0));
  }
}

export class Text extends CharacterData {
  // @ts-expect-error -- The tree makes the object, so there is no call of `super`.
  constructor(text = "") {
    return Reflect.get(globalThis, "document").createTextNode(text);
  }

  get $type() {
    return Node.TEXT_NODE;
  }

  get $name() {
    return "#text";
  }

  /** @param {number} offset */
  splitText(offset) {
    const end = checkedOffset(this, offset);
    const rest = this.$tree.document.createTextNode(this.data.slice(end));
    this.after(rest);
    this.data = this.data.slice(0, end);
    return rest;
  }
}

/** @type {ThisType<Node>} */
const TEXT_MEMBERS = {
  get wholeText() {
    let node = /** @type {Node | null} */ (this);
    while (node?.previousSibling instanceof Text) node = node.previousSibling;
    let text = "";
    for (; node instanceof Text; node = node.nextSibling) text += node.data;
    return text;
  },
  get assignedSlot() {
    return null;
  },
};
addMembers(Text.prototype, TEXT_MEMBERS);

export class Comment extends CharacterData {
  // @ts-expect-error -- The tree makes the object, so there is no call of `super`.
  constructor(text = "") {
    return Reflect.get(globalThis, "document").createComment(text);
  }

  get $type() {
    return Node.COMMENT_NODE;
  }

  get $name() {
    return "#comment";
  }
}

/** A template's code, which can be read, moved or removed. */
export class Code extends CharacterData {
  get $type() {
    return Node.PROCESSING_INSTRUCTION_NODE;
  }

  get $name() {
    return "#code";
  }
}
