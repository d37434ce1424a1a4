import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import type { Settings } from "../../config/types.ts";
import { decodeCharset } from "../../util/charset.ts";
import { codeOf } from "../../util/errors.ts";

export const MAX_ENTRY_BYTES = 16 * 2 ** 20;
const GUESS = "windows-1252";

export interface Decoded {
  /** Without a byte-order mark, and with LF line ends. */
  text: string;
  encoding: string;
  /** The first line that is not UTF-8, when the encoding had to be guessed. */
  guessedAt?: number;
}

function unicodeEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000") return "utf-32le";
  if (start === "0000feff") return "utf-32be";
  // Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return "utf-16le";
  return /^(feff|00(?!00)..00(?!00)..)/.test(start) ? "utf-16be" : undefined;
}

function tidy(text: string): string {
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** The one place where an entry's or a template's bytes become text. */
export function decode(bytes: Buffer, legacyEncoding: string | undefined): Decoded {
  const unicode =
    bytes[0] === 0 || bytes[1] === 0 || (bytes[0] ?? 0) >= 0xfe ? unicodeEncoding(bytes) : undefined;
  if (unicode) return { text: tidy(decodeCharset(bytes, unicode)), encoding: unicode };
  if (isUtf8(bytes)) return { text: tidy(bytes.toString()), encoding: "utf-8" };
  if (legacyEncoding) return { text: tidy(decodeCharset(bytes, legacyEncoding)), encoding: legacyEncoding };

  // Line by line, so that one pasted byte does not garble a file that is otherwise UTF-8.
  const lines = bytes
    .toString("latin1")
    .split(/\r\n?|\n/)
    .map((line) => Buffer.from(line, "latin1"));
  const text = lines.map((line) => (isUtf8(line) ? line.toString() : decodeCharset(line, GUESS))).join("\n");
  return { text: tidy(text), encoding: GUESS, guessedAt: lines.findIndex((line) => !isUtf8(line)) + 1 };
}

export function decodeFile(file: string, legacyEncoding: string | undefined): Decoded {
  return decode(fs.readFileSync(file), legacyEncoding);
}

/** Nothing, if there is no such file. */
export function readText(file: string, legacyEncoding: string | undefined): string | undefined {
  try {
    return decodeFile(file, legacyEncoding).text;
  } catch (error) {
    if (/^(ENOENT|ENOTDIR|EISDIR)$/.test(codeOf(error) ?? "")) return undefined;
    throw error;
  }
}

/** Nothing, if it is too large for an entry or cannot be read. */
export function tryReadText(file: string, { legacyEncoding }: Settings): string | undefined {
  try {
    return fs.statSync(file).size > MAX_ENTRY_BYTES ? undefined : decodeFile(file, legacyEncoding).text;
  } catch {
    return undefined;
  }
}
