// The types of what awb adds to the standard DOM, and of the module "awb".
// Put this file beside a handler, or name it in a `/// <reference path="…" />`.

interface Node {
  /** Tells of a fault at this node, and goes on: as a finding in a rule, and else as a warning. */
  report(message: string): void;
}

interface Element {
  /** Gives the element another name, in place. */
  rename(name: string): void;
  /** Renames an attribute, and its bindings in a template. */
  renameAttribute(oldName: string, newName: string): void;
  /** Renames each class for which `rename` gives a name, in a template's code too. */
  mapClasses(rename: (name: string) => string | string[] | null | undefined): void;
}

interface Document {
  /** The path of the page's file as it was named, or null if the page is from no file. */
  readonly path: string | null;
}

declare module "awb" {
  /** The values of `--data`. */
  export type Data = Record<string, any>;

  /**
   * An export that awb can run. If it returns a node that is not in the page, that node takes the target's place.
   * `Value` is the type of what it collects.
   */
  export interface Handler<Target extends Node = HTMLElement, Value = any> {
    (target: Target, data: Data): unknown;
    /** Whether it gets the `document`, and not each element, when nothing is selected. */
    once?: boolean;
    /** It is called once when all pages are done. A string that it returns is printed. */
    after?: (collected: Value[], data: Data) => string | void | Promise<string | void>;
  }

  /** Keeps a JSON value for the running handler's `after`. */
  export function collect(value: unknown): void;

  /** An element as an object: its name, attributes, text and descendants. `as.cs` lists its classes. */
  export interface Template {
    n?: string;
    as?: Record<string, string | string[]>;
    t?: string;
    ds?: Template[];
  }

  /** The class of the Node.js awb. With `asTree`, which is the default, a function gets each element in turn. */
  export default class Awb<Value = HTMLElement> {
    constructor(value: Value);
    readonly DOMTree: Value;
    static of<Value>(value: Value): Awb<Value>;
    static sow(seed?: string | Template): Awb;
    map(handler?: (value: Value) => unknown, asTree?: boolean): Awb<any>;
    chain(handler?: (value: Value) => Awb<any>, asTree?: boolean): Awb<any>;
    join(): Value;
    ap(other: Awb<any>, asTree?: boolean): Awb<any>;
    liftAN(curried: (value: Value) => unknown, ...others: (Awb<any> | boolean)[]): Awb<any>;
    serialize(indent?: number): string;
  }
}
