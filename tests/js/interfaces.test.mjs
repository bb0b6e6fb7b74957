// Each member that jsdom gives a node is the same in awb, or throws and names itself, or is listed here.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { JSDOM, VirtualConsole } from "jsdom";
import { awb, FOLDER, withDataFile } from "./awb.mjs";
import interfaces from "./interfaces.js";

const words = text => text.trim().split(/\s+/);

const ABSENT_METHODS =
  words(`addEventListener addTextTrack assignedElements assignedNodes attachInternals attachShadow blur
  canPlayType captureEvents checkValidity clear click close createCDATASection createEvent createExpression
  createNSResolver createProcessingInstruction createRange dispatchEvent evaluate focus getBoundingClientRect
  getClientRects getContext getSVGDocument getSelection hasFocus load open pause play releaseEvents
  removeEventListener reportValidity requestSubmit reset select setCustomValidity setRangeText setSelectionRange
  stepDown stepUp submit toBlob toDataURL write writeln`);

/** Each has a pattern for `Interface.member`, and for a write `Interface.member = value`. */
const DIFFERENCES = [
  { why: "an address is as it is written", members: /\.(action|cite|data|href|poster|src)$/ },
  { why: "a relative link stays relative", members: /(Anchor|Area)Element\.(hash|search) = / },
  { why: "markup and style keep their spelling", members: /\.(innerHTML|outerHTML|style|style = .*)$/ },
  {
    why: "a file has no state but its attributes",
    members: /\.(checked|muted|selected) = |(Input|TextArea)Element\.value = /,
  },
  { why: "a value is written as it is given", members: /(Meter|Progress)Element\.\w+ = |\.(cols|rows|size|type) = / },
  { why: "a script's own value stands in for what awb cannot tell", members: /\.defaultPlaybackRate = / },
  { why: "what is put in a template goes to its content", members: /TemplateElement\.textContent = / },
  { why: "no media is loaded", members: /(Audio|Track|Video)Element\.[A-Z_]+$/ },
  { why: "these events are of other standards", members: /\.on(touch|webkit)/ },
  {
    why: "awb has none of SVG's own DOM",
    members: /SVG\w+\.(className|createSVG|.*Redraw|getElementById|required|system)/,
  },
  { why: "awb's page is loaded", members: /Document\.readyState$/ },
  { why: "jsdom lacks it", members: /^Element\.interface$|\.onvisibilitychange$/ },
  {
    why: "jsdom has no default or limit for it",
    members: /\.(crossOrigin|scrollAmount|scrollDelay)$|ImageElement\.(height|width)$/,
  },
];

function membersOf(node) {
  const reads = [];
  const writes = [];
  for (
    let holder = Object.getPrototypeOf(node);
    Object.getPrototypeOf(holder);
    holder = Object.getPrototypeOf(holder)
  ) {
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (name !== "constructor") reads.push(name);
      if (set && node.nodeType !== node.DOCUMENT_NODE && !name.startsWith("on")) writes.push(name);
    }
  }
  return { reads, writes };
}

function surveyInAwb(page, members) {
  const run = data => awb(["--syntax", "html", "--data", data, "interfaces.js", "run", "-f", page]);
  return JSON.parse(withDataFile({ members }, run).stderr);
}

function isExpected({ kind, member, ours, theirs }) {
  const [name] = member.split(" ");
  if (ours.startsWith("throws") && (ours.includes(`\`${name}\``) || theirs.startsWith("throws"))) return true;
  if (ours.endsWith("can have no content")) return true;
  if (theirs === "a function" && ours === "undefined" && ABSENT_METHODS.includes(name)) return true;
  return DIFFERENCES.some(({ members }) => members.test(`${kind}.${member}`));
}

test("the members of nodes are jsdom's", () => {
  const page = join(FOLDER, "interfaces.html");
  const options = { url: pathToFileURL(page).href, virtualConsole: new VirtualConsole() };
  const { document } = new JSDOM(readFileSync(page), options).window;
  const members = interfaces.nodesOf(document).map(membersOf);
  const inAwb = surveyInAwb(page, members);
  const faults = new Map();
  let compared = 0;
  for (const [index, results] of interfaces.survey(document, members).entries()) {
    for (const [member, theirs] of Object.entries(results)) {
      const found = { kind: results.interface, member, ours: inAwb[index][member], theirs };
      compared++;
      if (found.ours !== theirs && !isExpected(found)) faults.set(member, found);
    }
  }
  assert.deepEqual([...faults.values()], []);
  assert.ok(compared > 50_000, `only ${compared} were compared`);
});
