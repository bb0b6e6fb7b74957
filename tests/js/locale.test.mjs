import assert from "node:assert/strict";
import { test } from "node:test";
import { awb } from "./awb.mjs";
import locale from "./locale.js";

test("what awb formats for a locale is what Node.js does", () => {
  const theirs = locale.results();
  const ours = Object.entries(JSON.parse(awb(["locale.js", "run"], "<p>").stderr));
  const answered = ours.filter(([, text]) => text !== null);
  const wrong = answered.filter(([call, text]) => text !== theirs[call]);
  assert.deepEqual(
    wrong.map(([call, text]) => `${call}: ${text}, and not ${theirs[call]}`),
    [],
  );
  assert.ok(answered.length > 1000, `only ${answered.length} were answered`);
});
