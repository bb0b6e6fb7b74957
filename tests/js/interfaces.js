// Reads and writes the members of a page's nodes. awb and jsdom each run this, and `interfaces.test.mjs` compares them.

function nodesOf(document) {
  const nodes = [];
  const walker = document.createTreeWalker(document);
  for (let node = document; node; node = walker.nextNode()) nodes.push(node, ...(node.attributes ?? []));
  return nodes;
}

function describe(value, nodes) {
  if (typeof value === "function") return "a function";
  if (value === undefined) return "undefined";
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (value.window === value) return "the window";
  if (value.nodeType) return `${value.nodeName} ${nodes.indexOf(value)}`;
  if (value[Symbol.iterator]) return `[${Array.from(value, item => describe(item, nodes))}]`;
  return "an object";
}

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return `throws ${error.message}`;
  }
}

const VALUES = ["Oak 1", 7, true, false];

/** For each node, `members` lists the names to read, and those to write. */
function survey(document, members) {
  const nodes = nodesOf(document);
  const written = (node, name, value) => {
    const copy = node.cloneNode();
    copy[name] = value;
    return JSON.stringify([Array.from(copy.attributes ?? [], attr => [attr.name, attr.value]), copy.textContent]);
  };
  return nodes.map((node, index) => {
    const results = { interface: Object.prototype.toString.call(node).slice("[object ".length, -1) };
    for (const name of members[index].reads) results[name] = attempt(() => describe(node[name], nodes));
    for (const name of members[index].writes) {
      for (const value of VALUES) results[`${name} = ${value}`] = attempt(() => written(node, name, value));
    }
    return results;
  });
}

function run(document, data) {
  console.log(JSON.stringify(survey(document, data.members)));
}
run.once = true;

module.exports = { nodesOf, survey, run };
