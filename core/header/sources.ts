// Reads fields from `Headers`, maps and lists of pairs.
import { decodeField } from "./bytes.ts";
import { parseHttpDate } from "./expires.ts";
import { toList } from "./fields.ts";
import { type Aliases, normalizeName } from "./names.ts";
import { stateOf } from "./state.ts";
import type { HeaderInput, HeaderObject, HeaderSource } from "./types.ts";

/** As fields on the wire these mean something else than the properties of their names. */
const AMBIGUOUS = /^(attachment|charset|cookies?|nph|target|type|ur[il])$/;

/** By its methods, since servers bring classes of their own. */
export const isHeaders = (source: unknown): boolean =>
  isIterable(source) && typeof (source as { getSetCookie?: unknown }).getSetCookie === "function";

export const isIterable = (source: unknown): source is Iterable<unknown> =>
  typeof source === "object" && source !== null && Symbol.iterator in source;

/** A field as it was sent, in the form of the property that generates it again. */
function fromWire(name: string, bytes: string): HeaderInput {
  if (AMBIGUOUS.test(name))
    throw new TypeError(
      `These Headers have a field named ${name}, which would be sent as another. Give a response's Headers, or delete the field.`,
    );
  const value = decodeField(Buffer.from(bytes, "latin1"));
  // A cache takes any other text for a time in the past (RFC 9111, section 5.3).
  if (name === "expires") return parseHttpDate(value) ? value : 0;
  return name === "p3p" ? (/\bCP="([^"]*)"/i.exec(value)?.[1] ?? "") : value;
}

/** A plain object or a request's header is given back as it is. Of any other source, a name that repeats has a list. */
export function objectOf(source: HeaderSource, aliases: Aliases): HeaderObject {
  if (!isIterable(source)) {
    stateOf(source);
    return source;
  }
  const isWire = isHeaders(source);
  const fields = new Map<string, HeaderInput>();
  for (const pair of source) {
    if (!Array.isArray(pair) || pair.length !== 2 || typeof pair[0] !== "string")
      throw new TypeError('Each item of a list of fields is a name and a value, as in [["Vary", "Cookie"]].');
    const [name, given] = pair as [string, HeaderInput | undefined];
    if (given === undefined) continue;
    const key = `-${normalizeName(name, aliases)}`;
    const value = isWire ? fromWire(name, String(given)) : given;
    // Cookies are always a list, so that `add` appends them.
    const earlier = fields.get(key) ?? (key === "-cookie" ? [] : undefined);
    fields.set(key, earlier === undefined ? value : [...toList(earlier), ...toList(value)]);
  }
  return Object.fromEntries(fields);
}
