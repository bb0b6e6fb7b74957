// `DocumentType`.

import { host } from "../bridge.js";
import { ChildNode } from "./child_node.js";
import { Node } from "./node.js";

export class DocumentType extends ChildNode {
  get $type() {
    return Node.DOCUMENT_TYPE_NODE;
  }

  get $name() {
    return this.name;
  }

  get name() {
    return host.doctypeParts(this.$n)[0];
  }

  get publicId() {
    return host.doctypeParts(this.$n)[1];
  }

  get systemId() {
    return host.doctypeParts(this.$n)[2];
  }

  get textContent() {
    return null;
  }

  set textContent(_) {}
}
