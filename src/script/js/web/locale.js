// The methods that take a locale. Each heeds its locale and options, or throws.
//
// Without a locale they take en-US, whatever the machine's is, so that a page comes out the same everywhere.

import { host } from "../bridge.js";
import { formatDate, formatNumber } from "./english.js";

/** @typedef {Record<string, any>} Options */

/**
 * The first of the locales that are asked for.
 * @param {unknown} locales
 * @returns {string}
 */
function tagOf(locales) {
  const first = Array.isArray(locales) ? locales[0] : locales;
  return first === undefined ? "en-US" : `${first}`;
}

/**
 * @param {string} method
 * @param {(value: any, options: Options) => string | undefined} format gives nothing for options that it cannot heed
 * @returns {(value: any, locales?: unknown, options?: Options) => string}
 */
function inEnglish(method, format) {
  return (value, locales, options = {}) => {
    const tag = tagOf(locales);
    const advice = "awb has no Intl, so use a package or format it yourself";
    if (!/^en(-US)?$/i.test(tag)) throw new RangeError(`${method} cannot heed the locale ${tag}: ${advice}`);
    const given = Object.fromEntries(Object.entries(options).filter(([, option]) => option !== undefined));
    const text = format(value, given);
    if (text === undefined) throw new RangeError(`${method} cannot heed ${JSON.stringify(given)}: ${advice}`);
    return text;
  };
}

/** @type {Map<string, (one: unknown, other: unknown) => number>} */
const collators = new Map();

/** @param {string} tag @param {Options} options */
function makeCollator(tag, { usage = "sort", sensitivity = "variant", ignorePunctuation, ...options }) {
  if (usage !== "sort" || !["base", "accent", "case", "variant"].includes(sensitivity)) {
    throw new RangeError(`localeCompare cannot heed ${JSON.stringify({ usage, sensitivity })}`);
  }
  const keywords = { co: options.collation, kf: options.caseFirst, kn: options.numeric };
  if (keywords.kn !== undefined) keywords.kn = Boolean(keywords.kn);
  const given = Object.entries(keywords).filter(([, value]) => value !== undefined);
  // Of two keywords with one name the first counts, and an option overrides the tag.
  const [language, ...extension] = tag.split("-u-");
  const parts = [...given.flat(), ...extension];
  const whole = parts.length > 0 ? `${language}-u-${parts.join("-")}` : language;
  return host.collator(whole, sensitivity, Boolean(ignorePunctuation));
}

/** @param {unknown} one @param {unknown} other @param {unknown} [locales] @param {Options} [options] */
function localeCompare(one, other, locales, options) {
  const tag = tagOf(locales);
  const key = options === undefined ? tag : tag + JSON.stringify(options);
  const collator = collators.get(key) ?? makeCollator(tag, options ?? {});
  collators.set(key, collator);
  return collator(one, other);
}

/** @param {"toLowerCase" | "toUpperCase"} method @returns {(text: unknown, locales?: unknown) => string} */
function inCase(method) {
  return (text, locales) => {
    const tag = tagOf(locales);
    if (/^(az|el|lt|tr)\b/i.test(tag)) throw new RangeError(`awb does not have the rules of ${tag} for capitals`);
    return `${text}`[method]();
  };
}

/** @param {ArrayLike<any>} items @param {unknown[]} given */
const listToLocaleString = (items, ...given) => Array.from(items, item => item?.toLocaleString(...given) ?? "").join();

/**
 * By the names of their classes. Each takes first what was `this`.
 * @type {Record<string, Record<string, Function>>}
 */
export const METHODS = {
  Array: { toLocaleString: listToLocaleString },
  TypedArray: { toLocaleString: listToLocaleString },
  BigInt: { toLocaleString: inEnglish("toLocaleString", formatNumber) },
  Number: { toLocaleString: inEnglish("toLocaleString", formatNumber) },
  Date: {
    toLocaleDateString: inEnglish("toLocaleDateString", (date, options) => formatDate(date, options, "date")),
    toLocaleString: inEnglish("toLocaleString", (date, options) => formatDate(date, options, "both")),
    toLocaleTimeString: inEnglish("toLocaleTimeString", (date, options) => formatDate(date, options, "time")),
  },
  String: { localeCompare, toLocaleLowerCase: inCase("toLowerCase"), toLocaleUpperCase: inCase("toUpperCase") },
};
