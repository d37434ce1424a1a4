// The dates that the old engines read, and that a new post would get an error for.
import type { ParsedEntry } from "blosxom-ts";

/** 30 February is a day in March to JavaScript and to Ruby. */
function rolledOver(typed: string): string {
  const [year = 0, month = 0, day = 0] = typed.split("-").map(Number);
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

const mended = (text: string): string =>
  text
    .replace(/(?<=\d) *\/ *(?=\d)/g, "/")
    .replace(/(?<=^\d\d?\/\d\d?\/)(?=\d\d$)/, "20")
    .replace(/^\d{4}-(0\d|1[01])-(29|3[01])/, rolledOver)
    // A month alone is its first day.
    .replace(/(?<=^\d{4}-\d\d)$/, "-01")
    .replace(/^(?=[a-z]{3,9},? \d{4}$)/i, "1 ")
    // A dash before the `T`, a digit too many, an offset that no place has, and a zone's name after its offset.
    .replace(/(?<=^\d{4}-\d\d-\d\d)-(?=T)|(?<=T\d\d:\d\d:\d\d)\d$/g, "")
    .replace(/(?<=:\d\d) ?[+-](1[5-9]|[2-9]\d):?\d\d$|(?<=[+-]\d{4}) \(.*\)$/, "");

export function withLenientDates(parsed: ParsedEntry): ParsedEntry {
  const dates = parsed.dates?.map((date) => ({ ...date, text: mended(date.text) }));
  return dates ? { ...parsed, dates } : parsed;
}
