// Timers. They run once the handler has returned, in the order of their times, on a clock that jumps ahead.

import { host } from "../bridge.js";

/** @typedef {{id: number, time: number, run: () => void, period: number | undefined}} Timer */

/** With no waiting, an interval that is never cleared would run for ever. */
const MOST_IN_A_ROW = 1_000_000;

/** The next to run is the last. @type {Timer[]} */
let queue = [];
/** The ids of the timers that are neither done nor cleared. @type {Set<number>} */
const active = new Set();
let lastId = 0;
let now = 0;
let runInARow = 0;

/** @param {Timer} timer */
function enqueue(timer) {
  let low = 0;
  let high = queue.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (queue[middle].time > timer.time) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, timer);
  host.noteTimer();
}

/** @param {Function} callback @param {unknown} delay @param {unknown[]} given @param {boolean} repeats */
function start(callback, delay, given, repeats) {
  if (typeof callback !== "function") throw new TypeError("a timer takes a function");
  // Time must pass with each timer, or one that sets itself again would keep the later ones from running.
  const wait = Math.max(1, Number(delay) | 0);
  const id = ++lastId;
  active.add(id);
  enqueue({ id, time: now + wait, run: () => callback(...given), period: repeats ? wait : undefined });
  return id;
}

/** @param {Function} callback @param {unknown} [delay] @param {unknown[]} given */
export const setTimeout = (callback, delay, ...given) => start(callback, delay, given, false);

/** @param {Function} callback @param {unknown} [delay] @param {unknown[]} given */
export const setInterval = (callback, delay, ...given) => start(callback, delay, given, true);

/** @param {unknown} id */
export function clearTimeout(id) {
  active.delete(Number(id));
}

export const clearInterval = clearTimeout;

export function dropAll() {
  queue = [];
  active.clear();
  runInARow = 0;
}

/** Runs the next timer, and tells whether there was one. */
export function runNext() {
  let timer = queue.pop();
  while (timer && !active.has(timer.id)) timer = queue.pop();
  if (!timer) {
    dropAll();
    return false;
  }
  if (++runInARow > MOST_IN_A_ROW) throw new Error("timers go on without end: clear each setInterval");
  now = timer.time;
  if (timer.period === undefined) active.delete(timer.id);
  else enqueue({ ...timer, time: now + timer.period });
  timer.run();
  return true;
}
