// `HTMLMeterElement` and `HTMLProgressElement`, whose numbers keep within one another.

import { sureValue } from "./reflection.js";

/** @import { Element } from "../dom/element.js" */

/** @param {Element} element @param {string} attribute */
export function decimalOf(element, attribute) {
  const number = parseFloat(sureValue(element, attribute) ?? "");
  return Number.isFinite(number) ? number : undefined;
}

/** @param {number} number @param {number} least @param {number} most */
const clamp = (number, least, most) => Math.min(Math.max(number, least), most);

/** @param {Element} meter @returns {Record<string, number>} */
function numbersOfMeter(meter) {
  const min = decimalOf(meter, "min") ?? 0;
  const max = Math.max(min, decimalOf(meter, "max") ?? 1);
  const value = clamp(decimalOf(meter, "value") ?? 0, min, max);
  const low = clamp(decimalOf(meter, "low") ?? min, min, max);
  const high = clamp(decimalOf(meter, "high") ?? max, low, max);
  const optimum = clamp(decimalOf(meter, "optimum") ?? (min + max) / 2, min, max);
  return { min, max, value, low, high, optimum };
}

/** @param {Element} progress @returns {Record<string, number>} */
function numbersOfProgress(progress) {
  const written = decimalOf(progress, "max") ?? 0;
  const max = written > 0 ? written : 1;
  const value = clamp(decimalOf(progress, "value") ?? 0, 0, max);
  return { max, value, position: progress.hasAttribute("value") ? value / max : -1 };
}

/** @param {object} members @param {string} names @param {(element: Element) => Record<string, number>} numbersOf */
function withNumbers(members, names, numbersOf) {
  for (const name of names.split(" ")) {
    Object.defineProperty(members, name, {
      configurable: true,
      get() {
        return numbersOf(this)[name];
      },
      set(value) {
        this.setAttribute(name, value);
      },
    });
  }
  return members;
}

export const METER = withNumbers({}, "high low max min optimum value", numbersOfMeter);

/** @type {ThisType<Element>} */
const POSITION = {
  get position() {
    return numbersOfProgress(this).position;
  },
};

export const PROGRESS = withNumbers(POSITION, "max value", numbersOfProgress);
