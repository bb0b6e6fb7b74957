// `node:url`.

import { host } from "../bridge.js";
import { URL, URLSearchParams } from "../web/url.js";
import { posix, win32 } from "./path/systems.js";

/** @typedef {{windows?: boolean}} Options */

/** @param {string | URL} url @param {Options} [options] */
export function fileURLToPath(url, options) {
  const parsed = /** @type {any} */ (new URL(url));
  if (parsed.protocol !== "file:") throw new TypeError(`${url} is no file URL`);
  const decoded = decodeURIComponent(parsed.pathname);
  if (!(options?.windows ?? host.isWindows)) return decoded;
  const path = decoded.replaceAll("/", "\\");
  if (parsed.hostname !== "") return `\\\\${parsed.hostname}${path}`;
  if (!/^\\[a-z]:/i.test(path)) throw new TypeError(`${url} names neither a drive nor a server`);
  return path.slice(1);
}

/** @param {string} path */
const escaped = path => path.replace(/[%?#\\]/g, encodeURIComponent);

/** @param {string} file @param {Options} [options] */
function pathToFileURL(file, options) {
  if (!(options?.windows ?? host.isWindows)) return new URL(`file://${escaped(posix.resolve(file))}`);
  const path = escaped(win32.resolve(file).replaceAll("\\", "/"));
  // A share's server becomes the URL's host.
  return new URL(path.startsWith("//") ? `file:${path}` : `file:///${path}`);
}

export default { URL, URLSearchParams, fileURLToPath, pathToFileURL };
