import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { JSDOM } from "jsdom";
import { awb, FOLDER } from "./awb.mjs";

test("random calls give what jsdom gives", () => {
  const { window } = new JSDOM("<!DOCTYPE html>", { runScripts: "outside-only" });
  window.eval(readFileSync(join(FOLDER, "dom_calls.js"), "utf8"));
  const theirs = window.document.body.textContent.split("\n");
  const ours = awb(["dom_calls.js", "run"], "<p>").stderr.trimEnd().split("\n");
  for (const [index, line] of theirs.entries()) assert.equal(ours[index], line, `after ${theirs[index - 1]}`);
  assert.equal(ours.length, 12_000);
});
