// `node:path`, with slashes.

/** @param {string} path */
const isAbsolute = path => path.startsWith("/");

/** The folders of a path, with `.` and `..` worked out. @param {string} path */
function steps(path) {
  const kept = [];
  for (const step of path.split("/").filter(step => step && step !== ".")) {
    if (step === ".." && kept.length && kept.at(-1) !== "..") kept.pop();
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
  return `/${steps(all.slice(Math.max(0, all.findLastIndex(isAbsolute))).join("/")).join("/")}`;
}

/** @param {string} from @param {string} to */
function relative(from, to) {
  const [up, down] = [steps(resolve(from)), steps(resolve(to))];
  while (up.length && up[0] === down[0]) up.shift(), down.shift();
  return [...up.map(() => ".."), ...down].join("/");
}

/** @param {string} path */
function parse(path) {
  const [trimmed, root] = [path.replace(/\/+$/, ""), isAbsolute(path) ? "/" : ""];
  const [slash, base] = [trimmed.lastIndexOf("/"), trimmed.split("/").at(-1)];
  const dot = base.lastIndexOf(".") > 0 && base !== ".." ? base.lastIndexOf(".") : base.length;
  return { root, dir: slash > 0 ? trimmed.slice(0, slash) : root, base, ext: base.slice(dot), name: base.slice(0, dot) };
}

/** @param {string} path */
function basename(path, suffix = "") {
  const { base } = parse(path);
  return suffix && base !== suffix && base.endsWith(suffix) ? base.slice(0, -suffix.length) : base;
}

/** @param {Partial<ReturnType<typeof parse>>} parts */
function format({ root = "", dir, name = "", ext = "", base = name + ext.replace(/^(?=[^.])/, ".") }) {
  return dir && dir !== root ? `${dir}/${base}` : root + base;
}

const path = { sep: "/", delimiter: ":", isAbsolute, normalize, join, resolve, relative, parse, format, basename, dirname: path => parse(path).dir || ".", extname: path => parse(path).ext };
return Object.assign(path, { posix: path });
