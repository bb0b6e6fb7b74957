// The bytes of a file, with those methods of Node.js's `Buffer` that read.

import { asCharacters, TextDecoder, TextEncoder } from "../web/encoding.js";

/** @param {Uint8Array} bytes @param {string} label */
const decoded = (bytes, label) => new TextDecoder(label, { ignoreBOM: true }).decode(bytes);

/** @type {Record<string, (bytes: any) => string>} */
const ENCODINGS = {
  ascii: bytes => asCharacters(bytes.map((/** @type {number} */ byte) => byte & 0x7f)),
  base64: bytes => bytes.toBase64(),
  base64url: bytes => bytes.toBase64({ alphabet: "base64url", omitPadding: true }),
  binary: asCharacters,
  hex: bytes => bytes.toHex(),
  latin1: asCharacters,
  utf8: bytes => decoded(bytes, "utf-8"),
  utf16le: bytes => decoded(bytes, "utf-16le"),
};

/** @param {string | Uint8Array} wanted */
const searchedFor = wanted => asCharacters(typeof wanted === "string" ? new TextEncoder().encode(wanted) : wanted);

export class Buffer extends Uint8Array {
  /** @param {number} [start] @param {number} [end] */
  toString(encoding = "utf8", start, end) {
    const name = encoding.toLowerCase().replace("-", "");
    if (!Object.hasOwn(ENCODINGS, name)) throw new TypeError(`there is no encoding \`${encoding}\``);
    return ENCODINGS[name](this.subarray(start, end));
  }

  /** @param {number | string | Uint8Array} wanted */
  indexOf(wanted, start = 0) {
    if (typeof wanted === "number") return super.indexOf(wanted, start);
    return asCharacters(this).indexOf(searchedFor(wanted), start < 0 ? this.length + start : start);
  }

  /** @param {number | string | Uint8Array} wanted */
  lastIndexOf(wanted, start = this.length) {
    if (typeof wanted === "number") return super.lastIndexOf(wanted, start);
    return asCharacters(this).lastIndexOf(searchedFor(wanted), start < 0 ? this.length + start : start);
  }

  /** @param {number | string | Uint8Array} wanted */
  includes(wanted, start = 0) {
    return this.indexOf(wanted, start) >= 0;
  }

  /** @param {Uint8Array} other */
  equals(other) {
    return this.length === other.length && this.every((byte, index) => byte === other[index]);
  }
}

// `readUInt32BE`, `readInt8` and their like.
for (const [type, getter] of Object.entries({ Int: "getInt", UInt: "getUint", Uint: "getUint" })) {
  for (const size of ["8", "16BE", "16LE", "32BE", "32LE"]) {
    /** @this {Buffer} */
    const read = function (offset = 0) {
      const view = new DataView(this.buffer, this.byteOffset, this.byteLength);
      return Reflect.get(view, getter + parseInt(size, 10)).call(view, offset, size.endsWith("LE"));
    };
    Object.defineProperty(Buffer.prototype, `read${type}${size}`, { value: read, writable: true, configurable: true });
  }
}
