// Running the binary that `AWB` names, from this folder.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** What a run that succeeds has written to its two streams. */
export function awb(flags, input = "") {
  const run = spawnSync(process.env.AWB, flags, { cwd: FOLDER, input, encoding: "utf8", maxBuffer: Infinity });
  assert.equal(run.status, 0, run.error ?? run.stderr);
  return run;
}

/** Gives `work` the path of a file for `--data`. */
export function withDataFile(values, work) {
  const folder = mkdtempSync(join(tmpdir(), "awb-"));
  try {
    const file = join(folder, "data.json");
    writeFileSync(file, JSON.stringify(values));
    return work(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
