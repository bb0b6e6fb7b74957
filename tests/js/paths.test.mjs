import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { awb } from "./awb.mjs";
import paths from "./paths.js";

test("paths and file URLs are as in Node.js, for POSIX and for Windows", () => {
  const theirs = Object.entries(paths.results());
  const ours = JSON.parse(awb(["paths.js", "run"], "<p>").stderr);
  const wrong = theirs.filter(([call, result]) => !isDeepStrictEqual(ours[call], result));
  assert.deepEqual(
    wrong.slice(0, 20).map(([call, result]) => `${call}: ${JSON.stringify(ours[call])}, not ${JSON.stringify(result)}`),
    [],
  );
  assert.ok(theirs.length > 10_000, `only ${theirs.length} calls`);
});
