// Calls of `node:path` and `node:url` for both systems. It runs in awb and in Node.js.

const { posix, win32 } = require("node:path");
const { fileURLToPath, pathToFileURL } = require("node:url");

const RESTS = ["", ".", "..", "a", "A/b.tar.gz", "a/", "a//b/../.c", "../../a b", "a/./b/", "a/../..", "100%/#é?"];
const WINDOWS_RESTS = [...RESTS, ...RESTS.map(rest => rest.replaceAll("/", "\\")), "a\\b/c.d"];

const under = (roots, rests) => [...new Set(roots.flatMap(root => rests.map(rest => root + rest)))];

// Node.js gives `/..` the extension `.`, and `..` none.
const POSIX_PATHS = under(["", "/"], [...RESTS, "a\\b", "C:/a"]).filter(path => path !== "/..");
const ROOTED_WINDOWS_PATHS = under(["C:\\", "c:/", "D:\\", "\\\\server\\share\\x\\", "//far/share/x/"], WINDOWS_RESTS);
const WINDOWS_PATHS = [...under(["", "\\", "/", "C:"], WINDOWS_RESTS), ...ROOTED_WINDOWS_PATHS];

const FILE_URLS = ["file:///C:/a%20b/%C3%A9.js", "file:///c:/", "file://localhost/C:/a", "file://server/share/a"];

function results() {
  const all = {};
  const record = (system, name, ...given) => {
    all[JSON.stringify([system.sep, name, ...given])] = system[name](...given);
  };
  for (const [system, paths, top] of [
    [posix, POSIX_PATHS, "/top/inner"],
    [win32, WINDOWS_PATHS, "C:\\top\\inner"],
  ]) {
    for (const path of paths) {
      for (const name of ["isAbsolute", "normalize", "basename", "dirname", "extname", "parse"]) {
        record(system, name, path);
      }
      record(system, "format", system.parse(path));
      for (const other of paths) {
        // Versions of Node.js differ on a drive in the middle of a path, which names no file.
        if (!other.includes(":")) record(system, "join", path, other);
        record(system, "resolve", top, path, other);
        record(system, "relative", system.resolve(top, path), system.resolve(top, other));
      }
    }
  }
  for (const url of FILE_URLS) all[url] = fileURLToPath(url, { windows: true });
  for (const path of ["C:\\a b\\..\\100%\\#é.js", "c:/a", "\\\\server\\share\\a b"]) {
    all[path] = pathToFileURL(path, { windows: true }).href;
  }
  all.modules = [require("node:path/posix").sep, require("node:path/win32").sep, posix.win32.delimiter];
  return all;
}

module.exports = { results, run: () => console.log(JSON.stringify(results())) };
