import { serializeCookie } from "./cookie.ts";
import { expiryDate } from "./expires.ts";
import { isSingleValued } from "./names.ts";
import { isStatus } from "./status.ts";
import type { Cookie, HeaderValue } from "./types.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to refuse
const CONTROL = /[\0-\x08\x0a-\x1f\x7f]/;

export function isCookieObject(value: unknown): value is Cookie {
  return typeof value === "object" && value !== null && !(value instanceof Date) && !Array.isArray(value);
}

function isScalar(value: unknown): boolean {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

function checkValue(name: string, value: HeaderValue): void {
  if (name === "cookie" && isCookieObject(value)) {
    checkValue(name, serializeCookie(value, Date.now()));
  } else if (value instanceof URL) {
    throw new TypeError(`The ${name} header needs a string, so give the URL's href.`);
  } else if (!isScalar(value)) {
    throw new TypeError(
      `The ${name} header needs a string, a number or a valid Date. To remove a field, use deleteHeader().`,
    );
  } else if (typeof value === "string" && CONTROL.test(value)) {
    throw new TypeError(
      `The ${name} header holds a line break or another control character. Encode or remove it.`,
    );
  } else if (name === "status" && value !== "" && !isStatus(value)) {
    throw new TypeError(`Cannot read the status ${JSON.stringify(value)}. Use 404 or "404 Not Found".`);
  } else if (name === "expires" && value !== "") {
    expiryDate(value, Date.now());
  }
}

/** Throws unless the values can be sent under this normalised name. */
export function checkValues(name: string, values: readonly HeaderValue[]): void {
  if (values.length > 1 && isSingleValued(name)) {
    throw new TypeError(`The ${name} header takes one value, not a list of ${values.length}.`);
  }
  for (const value of values) checkValue(name, value);
}
