// Libraries from npm give in awb what they give in jsdom. `AWB_PAGES` names a folder of more pages to try.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { JSDOM, VirtualConsole } from "jsdom";
import { awb, FOLDER, withDataFile } from "./awb.mjs";

const pages = [join(FOLDER, "interfaces.html"), join(FOLDER, "../../examples/page.html")];
const more = process.env.AWB_PAGES;
if (more) pages.push(...readdirSync(more).map(name => resolve(more, name)));

// The libraries look for these globals when they load.
const { window } = new JSDOM("<!DOCTYPE html>");
const { document, DOMParser, XMLSerializer } = window;
Object.assign(globalThis, { window, document, DOMParser, XMLSerializer });
const { jobs } = await import("./libraries.mjs");

/** The standard now escapes these in attributes, and jsdom does not yet. */
const comparable = result => JSON.stringify(result).replaceAll("&lt;", "<").replaceAll("&gt;", ">");

for (const page of pages) {
  test(page, () => {
    const source = new TextDecoder().decode(readFileSync(page));
    const reading = ["--quiet", "--syntax", "html", "--document", "--no-scripting", "--encoding", "UTF-8"];
    const run = data => awb([...reading, "--data", data, "libraries.mjs", "run", "--check", "-f", page]);
    const [printed] = withDataFile({ source }, run).stderr.split("\n");
    const ours = JSON.parse(printed);
    const options = { url: pathToFileURL(page).href, virtualConsole: new VirtualConsole() };
    const inJsdom = new JSDOM(source, options).window.document;
    for (const [name, job] of Object.entries(jobs)) {
      assert.equal(comparable(ours[name]), comparable(job(inJsdom, source)), name);
    }
  });
}
