import { derive, type Entry, type Plugin } from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";
import { groupBy, textOf } from "blosxom-ts/kit";
import { decoded, letterKey, withoutExtension } from "./shared/text.ts";

/** The keys of the front matter that sites make addresses of. */
const ADDRESS_KEY = /slug$|^(old_)?(permalink|path|url|abbrlink)$/;
const OF_A_LIST = /^(tags?|categor(y|ies)|authors?|series|page)$/;
/** A date or a running number. */
const NUMBER_IN_FRONT = /^(\d{4}([_.-]\d\d?){2}|\d+)[_. -]+(?=\S)/;
const LANGUAGE_AT_END = /[._-](de|en|es|fr|ja|ko|pt|ru|zh)(-[a-z]{2,4})?$/i;

const partsOf = (path: string): string[] =>
  path
    .replace(/(\/index)?(\.(html?|php))?\/?$/i, "")
    .split("/")
    .filter(Boolean);

const unnumbered = (name: string): string => letterKey(name.replace(NUMBER_IN_FRONT, ""));

function namesOf({ url, folder, name, title, meta }: Entry): string[] {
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
  url: string;
  /** Its names, and each again after a `#` without the number in front. */
  keys: string[];
  /** The words of its address, file and date. */
  words: string[];
  /** Between a post and its translation, the one with no language in its address or name wins a tie. */
  length: number;
}

const byName = derive("posts by their names", ({ index, isoDate }) => {
  const shown = index.allLanguages.filter(
    ({ status, errorStatus }) => /published|page/.test(status) && !errorStatus,
  );
  const namesakes = shown.map((entry): Namesake => {
    const [url, stem] = [entry.url, withoutExtension(entry.file)];
    const own = `${decoded(url)}/${stem}/${isoDate(entry.date).slice(0, 10)}`;
    return {
      url,
      keys: [...new Set(namesOf(entry).flatMap((name) => [letterKey(name), `#${unnumbered(name)}`]))],
      words: [...own.split("/"), ...own.split(/[/._-]/)].map(letterKey),
      length: partsOf(url).length + Number(LANGUAGE_AT_END.test(stem)) / 2,
    };
  });
  return groupBy(namesakes, ({ keys }) => keys);
});

function guess(path: string, named: ReadonlyMap<string, readonly Namesake[]>): string | undefined {
  const [last = "", ...before] = partsOf(path).toReversed();
  // A short number is more likely a year or a list's page than a post.
  if (/^\d{1,4}$/.test(last) || OF_A_LIST.test(before[0] ?? "")) return undefined;
  const keys = before.map(letterKey);
  // Only one of the two may have a number in front: `5-tips` is not `10-tips`.
  const names = [letterKey(last), unnumbered(last), `#${letterKey(last)}`].filter((name) => /\w/.test(name));
  const [best, ...others] = names
    .flatMap((name, i) =>
      (named.get(name) ?? []).map(({ url, words, length }) => ({
        url,
        rank: keys.filter((key) => words.includes(key)).length * 1000 - i * 100 - length,
      })),
    )
    .sort((a, b) => b.rank - a.rank);
  return others.some(({ url, rank }) => rank === best?.rank && url !== best.url) ? undefined : best?.url;
}

/**
 * On a server, sends a reader from an unknown address to the one post whose name, slug or title it ends in.
 * @example plugins: [defaultPlugins(), guessAddresses()]
 */
export function guessAddresses(): Plugin {
  return {
    name: "guessAddresses",
    cacheable: true,
    pure: true,
    // A rule that redirects, or says that a page is gone, knows better.
    order: { skip: { when: "late", after: "rules" } },
    skip(ctx) {
      const { route, request, settings } = ctx;
      if (route.kind !== "missing" || settings.mode === "build" || !/^(GET|HEAD)$/.test(request.method))
        return;
      const url = guess(request.path, byName(ctx));
      if (!url) return;
      setHeader(ctx.header, "X-Redirect-By", "guessAddresses");
      // Not 301, which browsers would keep after the owner has put the post back at this address.
      ctx.redirect(url, 302);
    },
  };
}
