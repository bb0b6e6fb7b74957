// Formats numbers and dates with many options. awb and Node.js each run this, for `locale.test.mjs`.

/** Every choice of one value for each option, where `undefined` leaves the option out. */
function combinations(choices) {
  let all = [{}];
  for (const [name, values] of Object.entries(choices)) {
    all = all.flatMap(options => values.map(value => ({ ...options, [name]: value })));
  }
  return all;
}

const DIGITS = [undefined, "numeric", "2-digit"];
const NAMES = [undefined, "long", "short"];
const STYLES = [undefined, "full", "long", "medium", "short"];

const DATE_OPTIONS = [
  ...combinations({ weekday: NAMES, year: DIGITS, month: [...DIGITS, "long", "short"], day: DIGITS, hour: DIGITS }),
  ...combinations({ hour: DIGITS, minute: DIGITS, second: DIGITS, hour12: [undefined, true, false] }),
  ...combinations({ dateStyle: STYLES, timeStyle: STYLES }),
];
const NUMBER_OPTIONS = combinations({
  minimumFractionDigits: [undefined, 0, 2, 5],
  maximumFractionDigits: [undefined, 0, 2],
  useGrouping: [undefined, false],
});

/** `null` stands for a throw. */
function attempt(value, method, options) {
  try {
    return value[method]("en-US", options).replaceAll("\u202f", " ");
  } catch {
    return null;
  }
}

function results() {
  const all = {};
  for (const date of [new Date(Date.UTC(2024, 2, 5, 0, 4, 9)), new Date(Date.UTC(1999, 11, 31, 13))]) {
    for (const method of ["toLocaleDateString", "toLocaleString", "toLocaleTimeString"]) {
      for (const options of DATE_OPTIONS) {
        all[JSON.stringify([date, method, options])] = attempt(date, method, { ...options, timeZone: "UTC" });
      }
    }
  }
  for (const number of [0, -0.0001, 0.5, 1.005, 999.9995, -1234567.891, 1e21, 1e-7, NaN, -Infinity, 12345n]) {
    for (const options of NUMBER_OPTIONS) {
      all[JSON.stringify([String(number), options])] = attempt(number, "toLocaleString", options);
    }
  }
  return all;
}

module.exports = { results, run: () => console.log(JSON.stringify(results())) };
