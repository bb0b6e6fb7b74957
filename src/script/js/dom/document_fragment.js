// `DocumentFragment`.

import { Node } from "./node.js";
import { elementWithId, withChildren } from "./parent_node.js";

export class DocumentFragment extends withChildren(Node) {
  // @ts-expect-error -- The tree makes the object, so there is no call of `super`.
  constructor() {
    return Reflect.get(globalThis, "document").createDocumentFragment();
  }

  get $type() {
    return Node.DOCUMENT_FRAGMENT_NODE;
  }

  get $name() {
    return "#document-fragment";
  }

  /** @param {string} id */
  getElementById(id) {
    return elementWithId(this, id);
  }
}
