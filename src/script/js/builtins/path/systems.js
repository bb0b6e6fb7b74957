// The two ways to write a path.

import { host } from "../../bridge.js";
import { functionsFor } from "./functions.js";

/** @import { Root } from "./functions.js" */

export const posix = functionsFor({
  sep: "/",
  delimiter: ":",
  currentFolder() {
    const folder = host.currentFolder();
    return host.isWindows ? folder.replace(/^[a-z]:/i, "").replaceAll("\\", "/") : folder;
  },
  withOwnSeparators: path => path,
  rootOf(path) {
    const isAbsolute = path.startsWith("/");
    return { written: isAbsolute ? "/" : "", device: "", isAbsolute };
  },
  isSameName: (one, other) => one === other,
});

/** @param {string} path @returns {Root} */
function windowsRootOf(path) {
  const share = /^[\\/]{2}([^\\/]+)[\\/]+([^\\/]+)[\\/]?/.exec(path);
  if (share) return { written: share[0], device: `\\\\${share[1]}\\${share[2]}`, isAbsolute: true };
  const device = /^[a-z]:/i.test(path) ? path.slice(0, 2) : "";
  // `C:a` starts at the current folder of that drive.
  const isAbsolute = /^[\\/]/.test(path.slice(device.length));
  return { written: path.slice(0, device.length + Number(isAbsolute)), device, isAbsolute };
}

export const win32 = functionsFor({
  sep: "\\",
  delimiter: ";",
  currentFolder: () => host.currentFolder(),
  withOwnSeparators: path => path.replaceAll("/", "\\"),
  rootOf: windowsRootOf,
  isSameName: (one, other) => one.toLowerCase() === other.toLowerCase(),
});

Object.assign(posix, { posix, win32 });
Object.assign(win32, { posix, win32 });
