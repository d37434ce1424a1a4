// Finds the post that each lost page of the old site showed. A wrong alias is worse than none, since none is reported.
import { distance } from "fastest-levenshtein";
import { groupBy } from "../../core/util/group-by.ts";
import { type Entry, htmlToText } from "../../index.ts";
import { namesakeAt, namesakesOf, namesOf } from "../../plugins/migrate/engines/shared/namesakes.ts";
import { dashed, decoded } from "../../plugins/migrate/engines/shared/text.ts";
import type { OldAddress } from "../check/old-site.ts";
import { textAt } from "./readers/shared/files.ts";

export const ALIASES_FILE = "aliases.txt";
const DAY = 86_400_000;

/** What a built page may be called. Its `<title>` often has the blog's name too. */
function titlesOf({ file, line }: OldAddress): string[] {
  const page = line === undefined ? textAt(file) : "";
  const texts = [...page.matchAll(/<(h1|title)\b[^>]*>(.*?)<\/\1>/gis)].map(([, , text = ""]) =>
    htmlToText(text),
  );
  const parts = texts.flatMap((text) => text.split(/ [|·•–—-] /));
  return [...new Set([...texts, ...parts].map(dashed))].filter(Boolean);
}

/** A year in the address must be the post's, in any zone. */
function fitsYear(address: string, { date, file }: Entry): boolean {
  const year = /\/((?:19|20)\d\d)(?=\/|-\d\d-\d\d)/.exec(address)?.[1];
  const own = [-DAY, DAY].map((more) => String(new Date(date.getTime() + more).getUTCFullYear()));
  return !year || own.includes(year) || file.includes(year);
}

const shapeOf = (address: string): string => address.replace(/[^/]+\/?$/, "").replace(/\d/g, "0");
const lastOf = (address: string): string =>
  decoded(address)
    .replace(/(\.html)?\/?$/, "")
    .replace(/.*\//, "");

export interface Match {
  address: string;
  entry: Entry;
}

/**
 * A page is matched by the name that its address ends in, or else by its title. Each of `entries` gets at most one:
 * that whose address is shaped as most are, and then that which is spelt most like the post's name.
 */
export function matchPages(
  pages: readonly OldAddress[],
  entries: readonly Entry[],
  { title, isoDate }: { title: string; isoDate(date: Date): string },
): Match[] {
  const named = namesakesOf(entries, isoDate);
  const matches = pages.flatMap((page): Match | [] => {
    const { address } = page;
    // An alias has no query, and a feed is no post.
    if (/\?|\.(xml|rss|atom|json)$|\/(feed|rss)\/?$/.test(address)) return [];
    const titles = titlesOf(page).filter((each) => each !== dashed(title));
    const asked = [
      decoded(address),
      ...titles.map((each) => decoded(address).replace(/[^/]+\/?$/, () => each)),
    ];
    const entry = asked
      .map((path) => namesakeAt(path, named))
      .find((each) => each && fitsYear(address, each));
    return entry ? { address, entry } : [];
  });
  const alike = groupBy(matches, ({ address }) => [shapeOf(address)]);
  const usualness = ({ address }: Match): number => alike.get(shapeOf(address))?.length ?? 0;
  const away = ({ address, entry }: Match): number =>
    Math.min(...namesOf(entry).map((name) => distance(name.toLowerCase(), lastOf(address).toLowerCase())));
  return [...groupBy(matches, ({ entry }) => [entry.file]).values()].flatMap((claims) =>
    claims.toSorted((a, b) => usualness(b) - usualness(a) || away(a) - away(b)).slice(0, 1),
  );
}

/** The lines for the file of `aliasList`. */
export const aliasLines = (aliases: readonly Match[]): string =>
  aliases
    .map(
      ({ address, entry }) => `${decoded(address).replace(/[\s%?#]/g, encodeURIComponent)} ${entry.file}\n`,
    )
    .join("");
