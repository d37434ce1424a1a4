// Fields go out as UTF-8. A byte of an old program's field that is no UTF-8 is kept as the lone surrogate
// U+DC00 plus that byte, which no real text holds, and goes out as it came.
import { isUtf8 } from "node:buffer";

const KEPT_BYTE = /([\udc80-\udcff])/u;

export function decodeField(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
}

export function encodeField(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  return Buffer.concat(text.split(KEPT_BYTE).map((part, i) => Buffer.from(part, i % 2 ? "latin1" : "utf8")));
}

/** Node and `Headers` write a field's characters as single bytes. CGI sends UTF-8, so they must too. */
export function asBytes(value: string): string {
  return /[^\t -~]/.test(value) ? encodeField(value).toString("latin1") : value;
}
