// `TextEncoder` and `TextDecoder`.

import { host } from "../bridge.js";

export class TextEncoder {
  get encoding() {
    return "utf-8";
  }

  encode(text = "") {
    return host.encode(text);
  }

  /** @param {string} text @param {Uint8Array} target */
  encodeInto(text, target) {
    const bytes = host.encode(text);
    let written = Math.min(bytes.length, target.length);
    const isInsideCharacter = (/** @type {number} */ index) => (bytes[index] & 0xc0) === 0x80;
    while (isInsideCharacter(written)) written--;
    const fitting = bytes.subarray(0, written);
    target.set(fitting);
    return { read: new TextDecoder("utf-8", { ignoreBOM: true }).decode(fitting).length, written };
  }
}

/**
 * A string with one character for each byte.
 * @param {Uint8Array} bytes
 */
export function asCharacters(bytes) {
  const MOST_ARGUMENTS = 8192;
  const pieces = [];
  for (let start = 0; start < bytes.length; start += MOST_ARGUMENTS) {
    pieces.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + MOST_ARGUMENTS)));
  }
  return pieces.join("");
}

/** @param {unknown} source */
function bytesOf(source) {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (source instanceof ArrayBuffer || source instanceof SharedArrayBuffer) return new Uint8Array(source);
  throw new TypeError("decode takes an ArrayBuffer or a view of one");
}

export class TextDecoder {
  /** The host's decoder, while a stream goes on. @type {ReturnType<typeof host.decoder> | undefined} */
  #stream;

  /** @param {{fatal?: boolean, ignoreBOM?: boolean}} [options] */
  constructor(label = "utf-8", options) {
    const name = host.encodingNamed(label);
    if (!name) throw new RangeError(`there is no encoding \`${label}\``);
    this.encoding = name.toLowerCase();
    this.fatal = Boolean(options?.fatal);
    this.ignoreBOM = Boolean(options?.ignoreBOM);
  }

  /** @param {unknown} [source] @param {{stream?: boolean}} [options] */
  decode(source = new Uint8Array(), options) {
    const decoder = this.#stream ?? host.decoder(this.encoding, this.fatal, this.ignoreBOM);
    const text = decoder(asCharacters(bytesOf(source)), !options?.stream);
    this.#stream = options?.stream && text !== undefined ? decoder : undefined;
    if (text === undefined) throw new TypeError(`the bytes are not valid ${this.encoding}`);
    return text;
  }
}
