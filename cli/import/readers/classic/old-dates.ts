// The dates that old plugins kept outside the posts.
import path from "node:path";
import { readDateIndex } from "./perl.ts";
import { textOf } from "./tree.ts";

const INDEX = /entries_?(index|[ck]ache|timestamp)|^\.?index\.(dat|cache)$/i;
const MAX_INDEX = 2 ** 26;

/** From the files of entries_index, entries_cache and similar plugins among these. */
export function indexedDates(files: readonly string[]): Map<string, Date> {
  const dates = new Map<string, Date>();
  for (const file of files.filter((name) => INDEX.test(path.basename(name)))) {
    // Where two indexes differ, the earlier date is the first one.
    for (const [entry, date] of readDateIndex(textOf(file, undefined, MAX_INDEX)))
      if (date < (dates.get(entry) ?? new Date(8e15))) dates.set(entry, date);
  }
  return dates;
}

/** `2004-08-09-13-30` or `2004-08-09`, on this machine's clock, whose zone the new config gets. */
function localDate(stamp: string): Date {
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0] = stamp.split("-").map(Number);
  return new Date(year, month - 1, day, hour, minute);
}

/** From Pyblosxom's `timestamps` file, and from the ends of names, as its pyfilenamemtime reads them. */
export function stampedDates(timestamps: string, names: readonly string[]): Map<string, Date> {
  const named = names.flatMap((name) => {
    const stamp = /(\d{4}-[01]\d-[0-3]\d(-[0-2]\d-[0-5]\d)?)\.\w+$/.exec(name)?.[1];
    return stamp ? [[name, localDate(stamp)] as const] : [];
  });
  const listed = [...timestamps.matchAll(/^(\d{4}(?:-\d\d){2,4})[ \t]+(?:\.?\/)?(\S.*)/gm)].map(
    ([, stamp = "", name = ""]) => [name.trim(), localDate(stamp)] as const,
  );
  return new Map([...named, ...listed]);
}
