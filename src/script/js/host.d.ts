// What Rust gives to these modules, and the few globals that QuickJS has beyond the language's.

/** A node's number, plus 2^32 times that of its document. */
export type Handle = number;

/** A node's number within its document, or 0 for none. */
export type NodeNumber = number;

export type Markup = "html" | "xml" | "template";

export interface FileFacts {
  kind: "file" | "folder" | "link" | "other";
  size: number;
  modified: number;
}

/** An argument that is `unknown` becomes a string, as in the standard. */
export interface Host {
  classKey(node: Handle): number;
  language(element: Handle): number;
  name(element: Handle, inCapitals: boolean): string;
  related(node: Handle, relation: number): NodeNumber;
  sibling(node: Handle, distance: number, onlyElements: boolean): NodeNumber;
  children(node: Handle, onlyElements: boolean): NodeNumber[];
  top(node: Handle): NodeNumber;
  holder(node: Handle): NodeNumber;
  text(node: Handle): string | undefined;
  readableText(node: Handle): string;
  markup(node: Handle, contentOnly: boolean): string;
  indented(node: Handle, width: number): string;
  doctypeParts(doctype: Handle): [name: string, publicId: string, systemId: string];
  search(scope: Handle, search: number, selector: unknown): NodeNumber[];
  countMatches(scope: Handle, selector: string): number;
  matchAt(scope: Handle, selector: string, index: number): NodeNumber;
  attr(element: Handle, name: unknown): string | undefined;
  sureStartOf(element: Handle, name: string): string | undefined;
  attrNames(element: Handle): string[];
  classes(element: Handle): string[];
  hasClass(element: Handle, name: unknown): boolean;
  classNames(element: Handle): string[];
  style(element: Handle, property: unknown): string | undefined;
  styleNames(element: Handle): string[];
  path(node: Handle): string | undefined;
  encoding(node: Handle): string;
  isQuirky(node: Handle): boolean;

  setAttr(element: Handle, name: unknown, value: string | undefined): void;
  setCopiedAttr(element: Handle, name: string, value: string): void;
  removeAttr(element: Handle, name: unknown): void;
  editClasses(element: Handle, classes: string, adds: boolean): void;
  replaceClass(element: Handle, old: unknown, replacement: unknown): boolean;
  rename(element: Handle, name: unknown): void;
  renameAttr(element: Handle, old: unknown, replacement: unknown): void;
  renameClasses(element: Handle, oldsAndNews: string[]): void;
  report(node: Handle, message: unknown): void;
  setStyle(element: Handle, property: unknown, value: string | undefined): void;
  setText(node: Handle, text: unknown): void;
  create(beside: Handle, kind: number, text: unknown): NodeNumber;
  createElement(beside: Handle, name: unknown, namespace: number): NodeNumber;
  createDoctype(beside: Handle, name: unknown, publicId: unknown, systemId: unknown): NodeNumber;
  parse(parent: Handle, markup: unknown): NodeNumber;
  copy(node: Handle, isDeep: boolean): NodeNumber;
  /** The old and the new number of each node in turns, from the top down. */
  copyAcross(node: Handle, into: Handle, isDeep: boolean): NodeNumber[];
  insert(anchor: Handle, place: number, node: Handle): void;
  remove(node: Handle): void;
  /** A `blank` document is HTML that is read as a page is. XML that is not well-formed gives none. */
  parseDocument(kind: "html" | "xml" | "blank", text: unknown): { base: Handle; keeper: unknown } | undefined;
  collect(json: string): void;

  resolve(base: string, name: unknown): string;
  compileCommon(path: string): Function | string | undefined;
  importNow(path: string): any;
  noteTimer(): void;

  log(line: string): void;
  readonly isWindows: boolean;
  currentFolder(): string;
  collator(tag: string, sensitivity: string, ignoresPunctuation: boolean): (one: unknown, other: unknown) => number;
  encode(text: unknown): Uint8Array<ArrayBuffer>;
  encodingNamed(label: unknown): string | undefined;
  decoder(label: string, isFatal: boolean, keepsMark: boolean): (bytes: string, isLast: boolean) => string | undefined;
  readFile(path: string): Uint8Array<ArrayBuffer>;
  readFolder(path: string): string[];
  realPath(path: string): string;
  fileFacts(path: string, followsLink: boolean): FileFacts;
  parseUrl(url: unknown, base: string | undefined): string[] | undefined;
  setUrlPart(href: string, part: string, value: unknown): string[];
  parseQuery(query: string): string[][];
  writeQuery(pairs: string[][]): string;
  fileUrl(path: string): string | undefined;
}

/** The modules that are loaded when they are first needed. */
export interface LazyModules {
  "builtins/awb.js": typeof import("./builtins/awb.js");
  "builtins/fs.js": typeof import("./builtins/fs.js");
  "builtins/fs_promises.js": typeof import("./builtins/fs_promises.js");
  "builtins/path.js": typeof import("./builtins/path.js");
  "builtins/path_posix.js": typeof import("./builtins/path_posix.js");
  "builtins/path_win32.js": typeof import("./builtins/path_win32.js");
  "builtins/url.js": typeof import("./builtins/url.js");
  "current_document.js": typeof import("./current_document.js");
  "dom/adoption.js": typeof import("./dom/adoption.js");
  "dom/attr.js": typeof import("./dom/attr.js");
  "dom/character_data.js": typeof import("./dom/character_data.js");
  "dom/child_list.js": typeof import("./dom/child_list.js");
  "dom/comparison.js": typeof import("./dom/comparison.js");
  "dom/document.js": typeof import("./dom/document.js");
  "dom/document_fragment.js": typeof import("./dom/document_fragment.js");
  "dom/document_type.js": typeof import("./dom/document_type.js");
  "dom/implementation.js": typeof import("./dom/implementation.js");
  "dom/lists.js": typeof import("./dom/lists.js");
  "dom/named_node_map.js": typeof import("./dom/named_node_map.js");
  "dom/namespaces.js": typeof import("./dom/namespaces.js");
  "dom/node_filter.js": typeof import("./dom/node_filter.js");
  "dom/node_iterator.js": typeof import("./dom/node_iterator.js");
  "dom/search_list.js": typeof import("./dom/search_list.js");
  "dom/token_list.js": typeof import("./dom/token_list.js");
  "dom/tree_walker.js": typeof import("./dom/tree_walker.js");
  "dom/watched_edits.js": typeof import("./dom/watched_edits.js");
  "generators.js": typeof import("./generators.js");
  "html/constructors.js": typeof import("./html/constructors.js");
  "html/controls.js": typeof import("./html/controls.js");
  "html/dataset.js": typeof import("./html/dataset.js");
  "html/dom_parser.js": typeof import("./html/dom_parser.js");
  "html/form.js": typeof import("./html/form.js");
  "html/gauges.js": typeof import("./html/gauges.js");
  "html/hyperlink.js": typeof import("./html/hyperlink.js");
  "html/input.js": typeof import("./html/input.js");
  "html/other_properties.js": typeof import("./html/other_properties.js");
  "html/rows/text.js": typeof import("./html/rows/text.js");
  "html/rows/metadata.js": typeof import("./html/rows/metadata.js");
  "html/rows/links.js": typeof import("./html/rows/links.js");
  "html/rows/embedded.js": typeof import("./html/rows/embedded.js");
  "html/rows/tables.js": typeof import("./html/rows/tables.js");
  "html/rows/forms.js": typeof import("./html/rows/forms.js");
  "html/rows/foreign.js": typeof import("./html/rows/foreign.js");
  "html/select.js": typeof import("./html/select.js");
  "html/style.js": typeof import("./html/style.js");
  "html/table.js": typeof import("./html/table.js");
  "html/xml_serializer.js": typeof import("./html/xml_serializer.js");
  "replacement.js": typeof import("./replacement.js");
  "web/console.js": typeof import("./web/console.js");
  "web/encoding.js": typeof import("./web/encoding.js");
  "web/locale.js": typeof import("./web/locale.js");
  "web/location.js": typeof import("./web/location.js");
  "web/structured_clone.js": typeof import("./web/structured_clone.js");
  "web/timers.js": typeof import("./web/timers.js");
  "web/url.js": typeof import("./web/url.js");
}

declare global {
  class DOMException extends Error {
    constructor(message: string, name: string);
  }
  function queueMicrotask(job: () => void): void;
}
