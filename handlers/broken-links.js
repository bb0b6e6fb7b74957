// Lists a site's links that lead to no page, no file or no id.
//
//     awb --check --allow-read site handlers/broken-links.js check -f site
//
// `/` is the deepest folder that holds all the pages, unless `--data` has a `root`.

import { collect } from "awb";
import path from "node:path";

/** @typedef {{file: string, base: string, ids: string[], addresses: string[]}} Page */

/** Any origin will do, to resolve the addresses within the site against. */
const SITE = "https://site.invalid";

const ATTRIBUTES = {
  href: "a, area, link, use",
  src: "audio, embed, iframe, img, script, source, track, video",
  srcset: "img, source",
  poster: "video",
  data: "object",
};

/**
 * @param {Element} element
 * @param {string} attribute
 */
function addressesIn(element, attribute) {
  const value = element.getAttribute(attribute) ?? "";
  if (attribute !== "srcset") return [value];
  return Array.from(value.matchAll(/(?:^|,)\s*(\S*[^\s,])/g), ([, address]) => address);
}

/** @param {Document} document */
export function check(document) {
  if (document.path === null) throw new Error("the links of standard input lead nowhere: name the site with -f");
  const addresses = new Set();
  for (const [attribute, elements] of Object.entries(ATTRIBUTES)) {
    for (const element of document.querySelectorAll(`:is(${elements})[${attribute}]`)) {
      if (element.matches(`:has-code(${attribute})`)) {
        element.report(`this ${attribute} has code, and is not checked`);
        continue;
      }
      for (const address of addressesIn(element, attribute)) addresses.add(address);
    }
  }
  const ids = Array.from(document.querySelectorAll("[id]"), element => element.id);
  const names = Array.from(document.querySelectorAll("a[name]"), anchor => anchor.getAttribute("name"));
  const base = document.querySelector("base[href]")?.getAttribute("href") ?? "";
  collect({ file: document.path, base, ids: [...ids, ...names], addresses: [...addresses] });
}
check.once = true;

/**
 * @param {Page[]} pages
 * @param {{root?: string}} data
 */
check.after = async (pages, data) => {
  // Without `--allow-read` the import fails, and only the pages are known.
  const fs = await import("node:fs").catch(() => undefined);
  const site = new Site(data.root, pages, fs);
  const lines = [];
  for (const page of pages) {
    for (const address of page.addresses) {
      const fault = site.faultOf(address, page);
      if (fault) lines.push(`${page.file}: ${address}: ${fault}`);
    }
  }
  if (site.unchecked > 0) console.warn(`${site.unchecked} of the links lead to other files: --allow-read checks those`);
  return lines.join("\n");
};

/**
 * @param {string} file
 * @param {string} folder
 */
function isInside(file, folder) {
  const [firstStep] = path.relative(folder, file).split("/");
  return firstStep !== "..";
}

/** @param {Page[]} pages */
function commonFolder(pages) {
  let folder = path.resolve(path.dirname(pages[0]?.file ?? "."));
  for (const { file } of pages) {
    while (!isInside(file, folder)) folder = path.dirname(folder);
  }
  return folder;
}

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * @param {string} address
 * @param {Page} page
 * @param {string} root the folder that `/` stands for
 */
function resolved(address, page, root) {
  const steps = path.relative(root, page.file).split("/");
  const own = `${SITE}/${steps.map(encodeURIComponent).join("/")}`;
  return URL.parse(address, URL.parse(page.base, own) ?? own);
}

class Site {
  /** How many links it could not judge. */
  unchecked = 0;

  /**
   * @param {string | undefined} root
   * @param {Page[]} pages
   * @param {typeof import("node:fs") | undefined} fs
   */
  constructor(root, pages, fs) {
    this.root = path.resolve(root ?? commonFolder(pages));
    this.isRootGuessed = root === undefined;
    this.fs = fs;
    this.idsByFile = new Map(pages.map(page => [path.resolve(page.file), new Set(page.ids)]));
  }

  /**
   * @param {string} address
   * @param {Page} page
   */
  faultOf(address, page) {
    const url = resolved(address, page, this.root);
    if (!url) return "this is no URL";
    if (url.origin !== SITE) return undefined;
    const target = this.fileOf(url, address, page);
    // A server also answers for a folder with its index, and for a name without its ending.
    const candidates = [target, path.join(target, "index.html"), `${target}.html`];
    const ids = candidates.map(file => this.idsByFile.get(file)).find(Boolean);
    if (!ids) return this.faultOfFile(candidates);
    const id = url.hash.slice(1).replace(/:~:.*/, "");
    const isTop = id === "" || id.toLowerCase() === "top";
    return isTop || ids.has(id) || ids.has(decoded(id)) ? undefined : "the page has no such id";
  }

  /**
   * A server stops `..` at its root, but a guessed root may be only a part of the site: from
   * `docs/a.html`, `../main.css` is then the file beside `docs`.
   *
   * @param {URL} url the address, resolved within the root
   * @param {string} address
   * @param {Page} page
   */
  fileOf(url, address, page) {
    if (this.isRootGuessed) {
      const onDisk = resolved(address, page, "/") ?? url;
      // Only a relative address depends on where the root is.
      const isRelative = onDisk.pathname !== url.pathname;
      if (isRelative) return path.normalize(decoded(onDisk.pathname));
    }
    return path.join(this.root, decoded(url.pathname));
  }

  /** @param {string[]} candidates the first is the path as it is linked */
  faultOfFile(candidates) {
    const [linked] = candidates;
    const isPage = ["", ".htm", ".html"].includes(path.extname(linked));
    const wouldBeAmongPages = isPage && isInside(linked, this.root);
    if (!this.fs && !wouldBeAmongPages) {
      this.unchecked++;
      return undefined;
    }
    try {
      const isThere = candidates.some(file => this.fs?.existsSync(file) && this.fs.statSync(file).isFile());
      return isThere ? undefined : `there is no such ${isPage ? "page" : "file"}`;
    } catch (error) {
      return `it cannot be checked: ${/** @type {Error} */ (error).message}`;
    }
  }
}
