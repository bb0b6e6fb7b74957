// The functions of `node:path`, for either way to write a path.

/**
 * How a path starts.
 * @typedef {object} Root
 * @property {string} written
 * @property {string} device A drive such as `C:`, a share such as `\\server\share`, or nothing.
 * @property {boolean} isAbsolute
 */

/**
 * @typedef {object} System
 * @property {string} sep
 * @property {string} delimiter
 * @property {() => string} currentFolder
 * @property {(path: string) => string} withOwnSeparators It keeps the length.
 * @property {(path: string) => Root} rootOf
 * @property {(one: string, other: string) => boolean} isSameName
 */

/** @param {string[]} paths */
function checked(paths) {
  if (paths.some(path => typeof path !== "string")) throw new TypeError("a path must be a string");
  return paths.filter(Boolean);
}

/** @param {System} system */
export function functionsFor({ sep, delimiter, currentFolder, withOwnSeparators, rootOf, isSameName }) {
  /** @param {string} path */
  const isAbsolute = path => rootOf(path).isAbsolute;

  /** @param {string} path */
  const afterRoot = path => withOwnSeparators(path.slice(rootOf(path).written.length));

  /**
   * The folders of what follows a root, with `.` and `..` worked out.
   * @param {string} rest
   * @param {boolean} startsAtTop
   */
  function steps(rest, startsAtTop) {
    const kept = [];
    for (const step of rest.split(sep)) {
      if (step === "" || step === ".") continue;
      if (step === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
      else if (step !== ".." || !startsAtTop) kept.push(step);
    }
    return kept;
  }

  /** @param {string} path */
  function normalize(path) {
    const root = rootOf(path);
    const rest = afterRoot(path);
    let inner = steps(rest, root.isAbsolute).join(sep);
    if (inner === "" && !root.isAbsolute) inner = ".";
    if (inner !== "" && rest.endsWith(sep)) inner += sep;
    // What is left of `a\..\C:\b` must not start at a drive.
    if (root.written === "" && rootOf(inner).device !== "") return `.${sep}${inner}`;
    return root.device + (root.isAbsolute ? sep : "") + inner;
  }

  /** @param {string[]} paths */
  function join(...paths) {
    const parts = checked(paths).map(withOwnSeparators);
    let joined = parts.join(sep);
    // Only the first part can name a server: `\` and `a\b` do not make `\\a\b`.
    const namesServer = parts.length > 0 && rootOf(`${parts[0]}${sep}share`).device !== "";
    while (!namesServer && joined.startsWith(sep + sep)) joined = joined.slice(1);
    return normalize(joined);
  }

  /** @param {string[]} paths */
  function resolve(...paths) {
    const all = [currentFolder(), ...checked(paths)];
    const device = all.map(path => rootOf(path).device).findLast(Boolean) ?? "";
    const onDevice = all.filter(path => isSameName(rootOf(path).device || device, device));
    const fromLastRoot = onDevice.slice(Math.max(0, onDevice.findLastIndex(isAbsolute)));
    return device + sep + steps(fromLastRoot.map(afterRoot).join(sep), true).join(sep);
  }

  /** @param {string} from @param {string} to */
  function relative(from, to) {
    const start = resolve(from);
    const end = resolve(to);
    if (!isSameName(rootOf(start).device, rootOf(end).device)) return end;
    const up = steps(afterRoot(start), true);
    const down = steps(afterRoot(end), true);
    let shared = 0;
    while (shared < Math.min(up.length, down.length) && isSameName(up[shared], down[shared])) shared++;
    return [...up.slice(shared).map(() => ".."), ...down.slice(shared)].join(sep);
  }

  /** @param {string} path */
  function parse(path) {
    const root = rootOf(path).written;
    let rest = afterRoot(path);
    while (rest.endsWith(sep)) rest = rest.slice(0, -1);
    const slash = rest.lastIndexOf(sep);
    const base = rest.slice(slash + 1);
    const dot = base.lastIndexOf(".") > 0 && base !== ".." ? base.lastIndexOf(".") : base.length;
    return {
      root,
      dir: path.slice(0, root.length + Math.max(slash, 0)),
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
    return dir && dir !== root ? dir + sep + base : root + base;
  }

  return { sep, delimiter, isAbsolute, normalize, join, resolve, relative, parse, format, basename, dirname, extname };
}
