// Finds the post whose name, slug or title an address ends in.
import type { Entry } from "blosxom-ts";
import { groupBy, textOf } from "blosxom-ts/kit";
import { decoded, letterKey, withoutExtension } from "./text.ts";

/** The keys of the front matter that sites make addresses of. */
const ADDRESS_KEY = /slug$|^(old_)?(permalink|path|url|abbrlink)$/;
const OF_A_LIST = /^(tags?|categor(y|ies)|authors?|series|page)$/;
/** A date or a running number. */
const NUMBER_IN_FRONT = /^(\d{4}([_.-]\d\d?){2}|\d+)[_. -]+(?=\S)/;
const LANGUAGE_AT_END = /[._-](de|en|es|fr|ja|ko|pt|ru|zh)(-[a-z]{2,4})?$/i;

/** A date at the end is one name, with any number below it: `2020/01/02` is `2020-01-02`. */
const partsOf = (path: string): string[] =>
  path
    .replace(/\b\d{4}(\/\d\d){2}(\/\d{1,4})?(?=(\/index)?(\.html?)?\/?$)/, (date) =>
      date.replaceAll("/", "-"),
    )
    .replace(/(\/index)?(\.(html?|php))?\/?$/i, "")
    .split("/")
    .filter(Boolean);

const unnumbered = (name: string): string => letterKey(name.replace(NUMBER_IN_FRONT, ""));

export function namesOf({ url, folder, name, title, meta }: Entry): string[] {
  const typed = Object.keys(meta).flatMap((key) => (ADDRESS_KEY.test(key) && textOf(meta[key])) || []);
  const paths = [
    decoded(url),
    `${folder}/${name}`,
    `${folder}/${name.replace(LANGUAGE_AT_END, "")}`,
    ...typed,
  ];
  return [...paths.flatMap((path) => partsOf(path).at(-1) ?? []), title];
}

interface Namesake {
  entry: Entry;
  /** Its names, and each again after a `#` without the number in front. */
  keys: string[];
  /** The words of its address, file and date. */
  words: string[];
  /** Between a post and its translation, the one with no language in its address or name wins a tie. */
  length: number;
}

export type Namesakes = ReadonlyMap<string, readonly Namesake[]>;

export function namesakesOf(entries: readonly Entry[], isoDate: (date: Date) => string): Namesakes {
  const namesakes = entries.map((entry): Namesake => {
    const [url, stem] = [entry.url, withoutExtension(entry.file)];
    const own = `${decoded(url)}/${stem}/${isoDate(entry.date).slice(0, 10)}`;
    return {
      entry,
      keys: [...new Set(namesOf(entry).flatMap((name) => [letterKey(name), `#${unnumbered(name)}`]))],
      words: [...own.split("/"), ...own.split(/[/._-]/)].map(letterKey),
      length: partsOf(url).length + Number(LANGUAGE_AT_END.test(stem)) / 2,
    };
  });
  return groupBy(namesakes, ({ keys }) => keys);
}

export function namesakeAt(path: string, named: Namesakes): Entry | undefined {
  const [last = "", ...before] = partsOf(path).toReversed();
  // A short number is more likely a year or a list's page than a post.
  if (/^\d{1,4}$/.test(last) || OF_A_LIST.test(before[0] ?? "")) return undefined;
  const keys = before.map(letterKey);
  // Only one of the two may have a number in front: `5-tips` is not `10-tips`.
  const names = [letterKey(last), unnumbered(last), `#${letterKey(last)}`].filter((name) => /\w/.test(name));
  const [best, ...others] = names
    .flatMap((name, i) =>
      (named.get(name) ?? []).map(({ entry, words, length }) => ({
        entry,
        rank: keys.filter((key) => words.includes(key)).length * 1000 - i * 100 - length,
      })),
    )
    .sort((a, b) => b.rank - a.rank);
  return others.some(({ entry, rank }) => rank === best?.rank && entry !== best.entry)
    ? undefined
    : best?.entry;
}
