// The reading half of `node:fs`. The host keeps it to the folders that `--allow-read` names.

import { host } from "../bridge.js";
import { URL } from "../web/url.js";
import { Buffer } from "./buffer.js";
import nodePath from "./path.js";
import { fileURLToPath } from "./url.js";

/** @import { FileFacts } from "../host.js" */

/** @param {unknown} path */
function pathOf(path) {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path !== "string") throw new TypeError("a path must be a string or a file URL");
  return path;
}

class Entry {
  #kind;

  /** @param {FileFacts} facts */
  constructor(facts) {
    this.#kind = facts.kind;
  }

  isFile() {
    return this.#kind === "file";
  }

  isDirectory() {
    return this.#kind === "folder";
  }

  isSymbolicLink() {
    return this.#kind === "link";
  }
}

/** @param {any} error */
const isAbsence = error => error?.code === "ENOENT" || error?.code === "ENOTDIR";

/**
 * @param {boolean} followsLink
 * @returns {(path: unknown, options?: {throwIfNoEntry?: boolean}) => object | undefined}
 */
function statter(followsLink) {
  return (path, options) => {
    try {
      const facts = host.fileFacts(pathOf(path), followsLink);
      const { size, modified } = facts;
      return Object.assign(new Entry(facts), { size, mtimeMs: modified, mtime: new Date(modified) });
    } catch (error) {
      if (options?.throwIfNoEntry === false && isAbsence(error)) return undefined;
      throw error;
    }
  };
}

const statSync = statter(true);
const lstatSync = statter(false);

/**
 * Outside the readable folders it throws, since "no" could be wrong.
 * @param {unknown} path
 */
const existsSync = path => statSync(path, { throwIfNoEntry: false }) !== undefined;

const constants = { F_OK: 0, R_OK: 4 };

/** @param {unknown} path */
function accessSync(path, mode = constants.F_OK) {
  if (mode !== constants.F_OK && mode !== constants.R_OK) throw new Error("a script can only read files");
  statSync(path);
}

/** @param {unknown} path */
const realpathSync = path => host.realPath(pathOf(path));

/** @param {unknown} path @param {string | {encoding?: string | null} | null} [options] */
function readFileSync(path, options) {
  const encoding = typeof options === "string" ? options : options?.encoding;
  const bytes = new Buffer(host.readFile(pathOf(path)).buffer);
  return encoding ? bytes.toString(encoding) : bytes;
}

/** @param {unknown} path @param {{withFileTypes?: boolean, recursive?: boolean}} [options] */
function readdirSync(path, options) {
  const top = pathOf(path);
  const found = [];
  const folders = [""];
  for (const folder of folders) {
    const parentPath = folder ? nodePath.join(top, folder) : top;
    for (const name of host.readFolder(parentPath)) {
      const entry = new Entry(host.fileFacts(`${parentPath}/${name}`, false));
      const relative = nodePath.join(folder, name);
      found.push(options?.withFileTypes ? Object.assign(entry, { name, parentPath, path: parentPath }) : relative);
      if (options?.recursive && entry.isDirectory()) folders.push(relative);
    }
  }
  return found;
}

/**
 * The bytes of each open file, and how far it has been read.
 * @type {Map<number, {bytes: Uint8Array, position: number}>}
 */
const openFiles = new Map();
let lastDescriptor = 2;

/** @param {unknown} path */
function openSync(path, flags = "r") {
  if (flags !== "r") throw new Error("a script can only read files");
  openFiles.set(++lastDescriptor, { bytes: host.readFile(pathOf(path)), position: 0 });
  return lastDescriptor;
}

/** @param {number} descriptor */
function opened(descriptor) {
  const file = openFiles.get(descriptor);
  if (!file) throw Object.assign(new Error(`EBADF: no file is open as ${descriptor}`), { code: "EBADF" });
  return file;
}

/** @param {number} descriptor @param {Uint8Array} target @param {number | null} [position] */
function readSync(descriptor, target, offset = 0, length = target.length - offset, position = null) {
  if (typeof offset !== "number") throw new TypeError("readSync takes its offset, length and position as arguments");
  const file = opened(descriptor);
  const goesOn = position === null || position === -1;
  const start = goesOn ? file.position : position;
  const bytes = file.bytes.subarray(start, start + length);
  target.set(bytes, offset);
  if (goesOn) file.position += bytes.length;
  return bytes.length;
}

/** @param {number} descriptor */
const fstatSync = descriptor => ({ size: opened(descriptor).bytes.length, isFile: () => true });

/** @param {number} descriptor */
function closeSync(descriptor) {
  opened(descriptor);
  openFiles.delete(descriptor);
}

/** Those that come in three forms, by their names without `Sync`. @type {Record<string, Function>} */
const READERS = {
  access: accessSync,
  lstat: lstatSync,
  readFile: readFileSync,
  readdir: readdirSync,
  realpath: realpathSync,
  stat: statSync,
};

/** @type {Record<string, any>} */
export const promises = { constants };

/** @type {Record<string, any>} */
const fs = { constants, promises, closeSync, existsSync, fstatSync, openSync, readSync };

for (const [name, read] of Object.entries(READERS)) {
  fs[`${name}Sync`] = read;
  promises[name] = async (/** @type {unknown[]} */ ...given) => read(...given);
  fs[name] = (/** @type {any[]} */ ...given) => {
    const callback = given.pop();
    promises[name](...given).then((/** @type {unknown} */ result) => callback(null, result), callback);
  };
}

export default fs;
