// `node:url`.

import { URL, URLSearchParams } from "../web/url.js";
import path from "./path.js";

/** @param {string | URL} url */
export function fileURLToPath(url) {
  const parsed = /** @type {any} */ (new URL(url));
  if (parsed.protocol !== "file:") throw new TypeError(`${url} is no file URL`);
  return decodeURIComponent(parsed.pathname);
}

/** @param {string} file */
function pathToFileURL(file) {
  return new URL(`file://${path.resolve(file).replace(/[%?#\\]/g, encodeURIComponent)}`);
}

export default { URL, URLSearchParams, fileURLToPath, pathToFileURL };
