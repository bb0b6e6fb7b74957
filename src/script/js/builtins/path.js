// `node:path`, with slashes.

import { host } from "../bridge.js";

/** @param {string} path */
const isAbsolute = path => path.startsWith("/");

/**
 * The folders of a path, with `.` and `..` worked out.
 * @param {string} path
 */
function steps(path) {
  const kept = [];
  for (const step of path.split("/")) {
    if (step === "" || step === ".") continue;
    if (step === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (step !== ".." || !isAbsolute(path)) kept.push(step);
  }
  return kept;
}

/** @param {string} path */
function normalize(path) {
  const inner = steps(path).join("/") || (isAbsolute(path) ? "" : ".");
  return (isAbsolute(path) ? "/" : "") + inner + (inner && path.endsWith("/") ? "/" : "");
}

/** @param {string[]} paths */
function checked(paths) {
  if (paths.some(path => typeof path !== "string")) throw new TypeError("a path must be a string");
  return paths.filter(Boolean);
}

/** @param {string[]} paths */
const join = (...paths) => normalize(checked(paths).join("/"));

/** @param {string[]} paths */
function resolve(...paths) {
  const all = [host.currentFolder(), ...checked(paths)];
  const fromLastRoot = all.slice(Math.max(0, all.findLastIndex(isAbsolute)));
  return `/${steps(fromLastRoot.join("/")).join("/")}`;
}

/** @param {string} from @param {string} to */
function relative(from, to) {
  const up = steps(resolve(from));
  const down = steps(resolve(to));
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return [...up.slice(shared).map(() => ".."), ...down.slice(shared)].join("/");
}

/** @param {string} path */
function parse(path) {
  const trimmed = path.replace(/\/+$/, "");
  const root = isAbsolute(path) ? "/" : "";
  const slash = trimmed.lastIndexOf("/");
  const base = trimmed.slice(slash + 1);
  const dot = base.lastIndexOf(".") > 0 && base !== ".." ? base.lastIndexOf(".") : base.length;
  return {
    root,
    dir: slash > 0 ? trimmed.slice(0, slash) : root,
    base,
    ext: base.slice(dot),
    name: base.slice(0, dot),
  };
}

/** @param {string} path */
function basename(path, suffix = "") {
  const { base } = parse(path);
  return suffix && base !== suffix && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
}

/** @param {string} path */
const dirname = path => parse(path).dir || ".";

/** @param {string} path */
const extname = path => parse(path).ext;

/** @param {Partial<ReturnType<typeof parse>>} parts */
function format({ root = "", dir, name = "", ext = "", base = name + ext.replace(/^(?=[^.])/, ".") }) {
  return dir && dir !== root ? `${dir}/${base}` : root + base;
}

const functions = { isAbsolute, normalize, join, resolve, relative, parse, format, basename, dirname, extname };
const path = { sep: "/", delimiter: ":", ...functions };

export default Object.assign(path, { posix: path });
