// The console, all of which goes to standard error.

const { Node, Element } = load("tree");

/** @param {any} value @param {number} [depth] @returns {string} */
function show(value, depth = 0) {
  if (typeof value === "string") return depth ? JSON.stringify(value) : value;
  if (typeof value === "function") return `[Function ${value.name}]`;
  if (value instanceof Node) return value instanceof Element ? value.cloneNode().outerHTML : value.nodeName;
  if (typeof value !== "object" || value === null || [Error, RegExp, Date, URL].some(kind => value instanceof kind)) return String(value);
  if (depth > 3) return "…";
  if (value[Symbol.iterator]) return `[ ${Array.from(value, item => show(item, depth + 1)).join(", ")} ]`;
  return `{ ${Object.entries(value).map(([key, member]) => `${key}: ${show(member, depth + 1)}`).join(", ")} }`;
}

/** @param {unknown[]} values */
function log(...values) {
  const fill = sign => (sign === "%%" ? "%" : values.length ? show(values.shift()) : sign);
  const first = typeof values[0] === "string" && values.length > 1 ? [values.shift().replace(/%[sdifoO%]/g, fill)] : [];
  host.log([...first, ...values.map(value => show(value))].join(" "));
}

return { log, info: log, warn: log, error: log, debug: log, dir: log, table: log, trace: log, assert: (holds, ...values) => void (holds || log("Assertion failed:", ...values)) };
