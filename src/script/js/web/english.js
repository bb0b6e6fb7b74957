// Numbers and dates as the locale en-US has them. Each function gives `undefined` for options that it cannot heed.

/** @import { Options } from "./locale.js" */

/**
 * A number that is not negative, times 10 to the `power` and rounded half up.
 * @param {number | bigint} number
 * @param {number} power
 */
function scaled(number, power) {
  // It is the shortest spelling that is rounded, so 1.005 goes up to 1.01.
  const [mantissa, exponent = "0"] = String(number).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const shift = Number(exponent) - fraction.length + power;
  const digits = BigInt(whole + fraction);
  const factor = 10n ** BigInt(Math.abs(shift));
  return shift >= 0 ? digits * factor : (digits + factor / 2n) / factor;
}

/** @param {any} value @param {Options} options */
export function formatNumber(value, options) {
  const { minimumFractionDigits, maximumFractionDigits, useGrouping = true, style = "decimal", ...others } = options;
  const least = minimumFractionDigits ?? 0;
  const most = maximumFractionDigits ?? Math.max(least, 3);
  const hasDigits = Number.isInteger(least) && Number.isInteger(most) && least >= 0 && least <= most && most <= 100;
  if (!hasDigits || typeof useGrouping !== "boolean" || style !== "decimal" || Object.keys(others).length > 0) {
    return undefined;
  }
  const number = value.valueOf();
  if (Number.isNaN(number)) return "NaN";
  const sign = number < 0 || Object.is(number, -0) ? "-" : "";
  const size = sign ? -number : number;
  if (size === Infinity) return `${sign}∞`;
  const digits = String(scaled(size, most)).padStart(most + 1, "0");
  const whole = digits.slice(0, digits.length - most);
  const fraction = digits.slice(whole.length).replace(/0+$/, "").padEnd(least, "0");
  const grouped = useGrouping ? whole.replace(/\B(?=(\d{3})+$)/g, ",") : whole;
  return fraction ? `${sign}${grouped}.${fraction}` : sign + grouped;
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** @type {Record<string, Options>} */
const DATE_STYLES = {
  full: { weekday: "long", month: "long", day: "numeric", year: "numeric" },
  long: { month: "long", day: "numeric", year: "numeric" },
  medium: { month: "short", day: "numeric", year: "numeric" },
  short: { month: "numeric", day: "numeric", year: "2-digit" },
};
/** @type {Record<string, Options>} */
const TIME_STYLES = {
  medium: { hour: "numeric", minute: "2-digit", second: "2-digit" },
  short: { hour: "numeric", minute: "2-digit" },
};
const USUAL_DATE = { month: "numeric", day: "numeric", year: "numeric" };

const NUMERIC = ["numeric", "2-digit"];
const NAMED = ["long", "short"];

/** The styles that each field can have. @type {Record<string, string[]>} */
const FIELDS = { weekday: NAMED, month: [...NUMERIC, ...NAMED], day: NUMERIC, year: NUMERIC };

/** The fields that can stand together. */
const FIELD_SETS = /^((weekday )?month day( year)?|month year|weekday|month|day|year)$/;

/** @param {number} number @param {string | undefined} style */
const digitsOf = (number, style) =>
  style && (style === "2-digit" ? String(number % 100).padStart(2, "0") : `${number}`);

/** @param {string} name @param {string | undefined} style */
const nameOf = (name, style) => style && (style === "short" ? name.slice(0, 3) : name);

/** @param {Date} date whose fields in UTC are the ones to show @param {Options} fields */
function dateText(date, fields) {
  const names = Object.keys(FIELDS).filter(name => FIELDS[name].includes(fields[name]));
  if (names.length < Object.keys(fields).length || !FIELD_SETS.test(names.join(" "))) return undefined;
  const weekday = nameOf(WEEKDAYS[date.getUTCDay()], fields.weekday);
  const day = digitsOf(date.getUTCDate(), fields.day);
  const year = digitsOf(date.getUTCFullYear(), fields.year);
  let rest;
  if (NAMED.includes(fields.month)) {
    const month = nameOf(MONTHS[date.getUTCMonth()], fields.month);
    rest = [month, day && year ? `${day},` : day, year].filter(Boolean).join(" ");
  } else {
    rest = [digitsOf(date.getUTCMonth() + 1, fields.month), day, year].filter(Boolean).join("/");
  }
  return [weekday, rest].filter(Boolean).join(", ");
}

/** @param {Date} date @param {Options} fields */
function timeText(date, { hour, minute, second, hour12 = true }) {
  const isHeeded = [hour, minute ?? hour, second ?? hour].every(style => NUMERIC.includes(style));
  if (!isHeeded || hour12 !== true || (second && !minute)) return undefined;
  const hours = date.getUTCHours();
  const numbers = [
    digitsOf(hours % 12 || 12, hour),
    minute && digitsOf(date.getUTCMinutes(), "2-digit"),
    second && digitsOf(date.getUTCSeconds(), "2-digit"),
  ];
  return `${numbers.filter(Boolean).join(":")} ${hours < 12 ? "AM" : "PM"}`;
}

/**
 * @param {Date} date
 * @param {Options} options
 * @param {"date" | "time" | "both"} usual what it shows unless fields of that part are asked for
 */
export function formatDate(date, options, usual) {
  const { timeZone, dateStyle, timeStyle, hour12, ...fields } = options;
  if (Number.isNaN(date.getTime())) return "Invalid Date";
  if (timeZone !== undefined && timeZone !== "UTC") return undefined;
  if (dateStyle && (!DATE_STYLES[dateStyle] || usual === "time")) return undefined;
  if (timeStyle && (!TIME_STYLES[timeStyle] || usual === "date")) return undefined;
  const shown = timeZone ? date : new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  const { hour, minute, second, ...ofDate } = { ...DATE_STYLES[dateStyle], ...TIME_STYLES[timeStyle], ...fields };
  const asksDate = Object.keys(ofDate).length > 0;
  const asksTime = Boolean(hour ?? minute ?? second);
  const isUsualWhole = usual === "both" && !asksDate && !asksTime;
  const parts = [];
  if (asksDate || usual === "date" || isUsualWhole) parts.push(dateText(shown, asksDate ? ofDate : USUAL_DATE));
  if (asksTime || usual === "time" || isUsualWhole) {
    parts.push(timeText(shown, { ...(asksTime ? { hour, minute, second } : TIME_STYLES.medium), hour12 }));
  }
  // Without its day, a date is joined to a time in ways of its own.
  if (parts.includes(undefined) || (parts.length > 1 && asksDate && !ofDate.day)) return undefined;
  return parts.join(ofDate.month === "long" ? " at " : ", ");
}
