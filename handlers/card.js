// Cards: classes for their parts, and one card for each record. `card.rs` does the same in Rust.

const HEADINGS = "h1, h2, h3, h4, h5, h6";
const CLASSES = new Map([
  ["p", "card__text"],
  ["img", "card__image"],
  ["a", "card__link"],
]);
for (const name of HEADINGS.split(", ")) CLASSES.set(name, "card__title");

/**
 * Gives the parts of each `.card` their classes, and its images lazy loading.
 * @param {HTMLElement} el
 */
export function transform(el) {
  const added = CLASSES.get(el.localName);
  if (!added || !el.matches(".card *")) return;
  // `classList.add` would also tidy the spaces between the other classes.
  if (!el.classList.contains(added)) el.className += /\S$/.test(el.className) ? ` ${added}` : added;
  if (el.localName === "img" && !el.hasAttribute("loading")) el.setAttribute("loading", "lazy");
}

/**
 * Replaces the first `.card` by a copy for each record of the data's first list.
 * A record may have `title` (or `name`), `text`, `image`, `alt` and `url` (or `link`).
 * @param {Document} page
 * @param {Record<string, unknown>} data
 */
export function populate(page, data) {
  const records = Object.values(data).find(Array.isArray);
  const template = page.querySelector(".card");
  if (!records) throw new Error("there are no records: give a list with --data FILE.json");
  if (!template) throw new Error("there is no .card to multiply");
  const lineStart = template.previousSibling?.textContent?.match(/\n[^\S\n]*$/)?.[0];
  records.forEach((record, index) => {
    const card = /** @type {Element} */ (template.cloneNode(true));
    card.removeAttribute("id");
    fill(card, record);
    if (lineStart && index > 0) template.before(lineStart);
    template.before(card);
  });
  template.remove();
}
populate.once = true;

/**
 * @param {Element} card
 * @param {Record<string, any>} record
 */
function fill(card, record) {
  for (const [selector, text] of [
    [HEADINGS, record.title ?? record.name],
    ["p", record.text],
  ]) {
    const part = card.querySelector(selector);
    if (!part || text == null) continue;
    // A heading that is all one link keeps its link.
    const link = part.querySelector("a");
    (link?.textContent.trim() === part.textContent.trim() ? link : part).textContent = text;
  }
  const attributes = [
    ["img", "src", record.image],
    ["img", "alt", record.alt],
    ["a", "href", record.url ?? record.link],
  ];
  for (const [selector, name, value] of attributes.filter(([, , value]) => value != null)) {
    if (name === "alt" || isSafeUrl(`${value}`)) card.querySelector(selector)?.setAttribute(name, value);
    else card.querySelector(selector)?.removeAttribute(name);
  }
}

/** @param {string} url */
function isSafeUrl(url) {
  const { protocol = "", pathname = "" } = URL.parse(url, "https://localhost/") ?? {};
  if (protocol === "data:") return /^image\/(png|jpeg|gif|webp|avif|bmp|x-icon)[;,]/i.test(pathname);
  return url !== "" && !/^(java|vb|live)script:$/.test(protocol);
}
