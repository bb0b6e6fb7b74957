#!/usr/bin/env node
// The `awb` command of the npm package. It runs the binary in this platform's package, and stands in for it.

"use strict";

const { spawn } = require("node:child_process");
const { fstatSync } = require("node:fs");
const { constants } = require("node:os");

const PACKAGE = `awb-${process.platform}-${process.arch}`;
const BINARY = process.platform === "win32" ? "awb.exe" : "awb";

/** @type {NodeJS.Signals[]} */
const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2"];

/** Ends as awb does after an error, since 1 would mean "no match". @param {string} message */
function fail(message) {
  console.error(`awb: ${message}`);
  process.exitCode = 2;
}

/** @param {string} binary @param {unknown} error */
function failToStart(binary, error) {
  const hint = process.platform === "linux" ? ": it needs a system with glibc, and the right to run it" : "";
  fail(`cannot run ${binary} (${error})${hint}`);
}

function findBinary() {
  try {
    return require.resolve(`${PACKAGE}/${BINARY}`);
  } catch {
    return undefined;
  }
}

/** @param {number} descriptor */
function isOpen(descriptor) {
  try {
    fstatSync(descriptor);
    return true;
  } catch {
    return false;
  }
}

/**
 * The three standard streams, and each descriptor that an argument names, as a shell's `<(command)` does.
 * Node.js would close the low ones.
 * @param {string[]} given
 */
function streamsFor(given) {
  /** @type {(number | "inherit" | "ignore")[]} */
  const streams = ["inherit", "inherit", "inherit"];
  for (const argument of given) {
    const named = /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(argument);
    const descriptor = Number(named?.[1] ?? 0);
    if (descriptor <= 2 || !isOpen(descriptor)) continue;
    while (streams.length < descriptor) streams.push("ignore");
    streams[descriptor] = descriptor;
  }
  return streams;
}

/** Dies as the binary has, so that a shell sees the signal and stops its loop. @param {NodeJS.Signals} signal */
function dieBy(signal) {
  // Node.js ignores some signals, and then this code stands.
  process.exitCode = 128 + constants.signals[signal];
  if (process.platform === "win32") return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/** @param {string} binary */
function run(binary) {
  // The listeners come first, or an early signal would end this process and leave awb running. Windows
  // has few of these signals, and there it ends awb at once.
  for (const signal of SIGNALS) {
    process.on(signal, () => child.kill(process.platform === "win32" ? "SIGTERM" : signal));
  }
  const given = process.argv.slice(2);
  const child = spawn(binary, given, { stdio: streamsFor(given) });
  child.on("error", error => failToStart(binary, error));
  child.on("exit", (code, signal) => {
    if (signal) dieBy(signal);
    else process.exitCode = code ?? 2;
  });
}

const binary = findBinary();
if (binary) {
  try {
    run(binary);
  } catch (error) {
    // Node.js reports the usual faults as an event, and throws the others.
    failToStart(binary, error);
  }
} else {
  fail(
    `the package ${PACKAGE}, which has the binary for this platform, is not installed: install it beside awb, ` +
      "without --omit=optional. Where there is no such package, as for musl, build awb with Cargo",
  );
}
