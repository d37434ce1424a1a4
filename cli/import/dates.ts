// What the old blog's dates show, and those that it had recorded.
import { DATE_KEYS } from "../../core/content/files/front-matter/fields.ts";
import type { Entry } from "../../index.ts";
import type { Found } from "./found.ts";

export function dateOrderOf(entries: readonly Entry[], { dateOrder, notes }: Found): Found["dateOrder"] {
  const pairs = entries.flatMap(({ meta }) =>
    DATE_KEYS.flatMap((key) => [
      ...String(meta[key]).matchAll(/(?<![\d/.-])(\d\d?) ?[-/.] ?(\d\d?)(?: ?[-/.] ?\d{4}\b|\/\d\d$)/g),
    ]),
  );
  const [dayFirst = 0, monthFirst = 0] = [1, 2].map(
    (at) => pairs.filter((pair) => Number(pair[at]) > 12).length,
  );
  if (dayFirst > 0 !== monthFirst > 0) return dayFirst > 0 ? "dmy" : "mdy";
  if (pairs.length > 0 && dayFirst === 0 && dateOrder) return dateOrder;
  const doubt =
    dayFirst > 0
      ? `${dayFirst} dates have the day first and ${monthFirst} the month`
      : "No date shows whether the day or the month comes first";
  if (pairs.length > 0) notes.push(`${doubt}, so set dateOrder yourself: "dmy" or "mdy".`);
  return undefined;
}

/** The old index has each file's path on the old server, which ends in its path among the entries. */
export function carriedDates(dates: ReadonlyMap<string, Date>, entries: readonly Entry[]): Map<string, Date> {
  const files = new Set(entries.map(({ file }) => file.normalize()));
  const tailsOf = (old: string): string[] =>
    old
      .normalize()
      .split("/")
      .map((_, i, segments) => segments.slice(i).join("/"));
  // The commonest start is the old data folder. By its name alone, a deleted `x/a.txt` could date `a.txt`.
  const starts = new Map<string, number>();
  for (const old of dates.keys()) {
    for (const tail of tailsOf(old).filter((name) => files.has(name)))
      starts.set(
        old.normalize().slice(0, -tail.length),
        (starts.get(old.normalize().slice(0, -tail.length)) ?? 0) + 1,
      );
  }
  const [root = ""] = [...starts].sort(([a, one], [b, other]) => other - one || a.length - b.length)[0] ?? [];
  const below = [...dates].map(
    ([old, date]) =>
      [old.normalize().startsWith(root) ? old.normalize().slice(root.length) : "", date] as const,
  );
  return new Map(below.filter(([file]) => files.has(file)));
}
