// The posts that a `cascade` in Hugo's config keeps off the site.
import path from "node:path";
import picomatch from "picomatch";
import { isMap, isYes, textOf } from "../../../../core/content/files/front-matter/values.ts";
import type { Meta } from "../../../../index.ts";
import { CONTENT } from "../../../../plugins/migrate/engines/shared/conventions.ts";
import { hidesPosts } from "../../../../plugins/site/drafts/cascade.ts";
import { filesBelow, mapOf, metaOf, textAt } from "../shared/files.ts";

interface Page {
  /** In its folder of content. */
  file: string;
  /** Among the entries. */
  name: string;
  /** What Hugo matches, which is neither its file nor its address. */
  logicalPath: string;
  language: string;
  meta: Meta;
}

const ENDING = /(?:\/index)?(?:\.([a-z]{2}(?:-\w+)?))?\.\w+$/;

/** `languages` has the default one first. A folder's place starts with the language that it holds. */
async function pagesIn(folder: string, place: string, languages: readonly string[]): Promise<Page[]> {
  const own = languages.find((tag) => `${place}/`.startsWith(`${tag}/`));
  const pages: Page[] = [];
  for (const file of filesBelow(folder).filter(
    (each) => CONTENT.test(each) && !/(^|\/)_index\./.test(each),
  )) {
    const below = path.posix.join("/", place.slice(own?.length), file).toLowerCase();
    pages.push({
      file,
      name: path.posix.join(place, file),
      logicalPath: below.replaceAll(" ", "-").replace(ENDING, ""),
      language: ENDING.exec(below)?.[1] ?? own ?? languages[0] ?? "en",
      meta: await metaOf(textAt(path.join(folder, file))),
    });
  }
  return pages;
}

/** To Hugo, `**` crosses slashes wherever it stands. */
const matches = (glob: Meta[string], text: string): boolean =>
  picomatch.isMatch(text, (textOf(glob) || "**").toLowerCase().replaceAll("**", "{*,*/**/*}"));

const keepsBack = (given: Meta): boolean =>
  hidesPosts(given) || Date.parse(textOf(given.expirydate) ?? "") < Date.now();

/** A page's own front matter overrules the cascade. */
function hides(given: Meta, { logicalPath, language, meta }: Page): boolean {
  const target = mapOf(given.target ?? given._target);
  const languages = [target.lang ?? mapOf(mapOf(target.sites).matrix).languages].flat();
  return (
    matches(target.environment, "production") &&
    matches(target.path, logicalPath) &&
    languages.some((glob) => matches(glob, language)) &&
    keepsBack({ ...given, ...meta, ...(meta._build && { build: meta._build }) })
  );
}

/** Those of the site, and those of each language. */
const cascadesIn = ({ cascade, languages }: Meta): Meta[] => [
  ...[cascade].flat().filter(isMap).map(mapOf),
  ...Object.entries(mapOf(languages)).flatMap(([lang, own]) =>
    cascadesIn(mapOf(own)).map((given) => ({
      ...given,
      target: { ...mapOf(given.target ?? given._target), lang },
    })),
  ),
];

/** The keys that a cascade hands down, and that have no effect here. */
export const unfollowedKeys = (settings: Meta): string[] => [
  ...new Set(
    cascadesIn(settings).flatMap((given) =>
      Object.keys(given).filter((key) => !/^_?target$/.test(key) && !keepsBack({ [key]: given[key] ?? "" })),
    ),
  ),
];

/** As whole folders where it can be, and else as files. `contents` are the folders of content, each with its place. */
export async function hiddenByCascade(
  settings: Meta,
  contents: ReadonlyMap<string, string>,
  languages: readonly string[],
): Promise<{ folders: string[]; files: string[] }> {
  const hiding = cascadesIn(settings).filter(keepsBack);
  const pages: Page[] = [];
  for (const [folder, place] of hiding.length > 0 ? contents : [])
    pages.push(...(await pagesIn(folder, place, languages)));
  const isHidden = (page: Page): boolean => hiding.some((given) => hides(given, page));
  const shown = pages.filter((page) => !isHidden(page));
  const hidden = pages.filter((page) => isHidden(page) && !isYes(page.meta.draft));
  const folderOf = ({ name }: Page): string | undefined =>
    [...name.matchAll(/\//g)]
      .map(({ index }) => name.slice(0, index))
      .find((folder) => !shown.some((other) => other.name.startsWith(`${folder}/`)));
  return {
    folders: [...new Set(hidden.flatMap((page) => folderOf(page) ?? []))],
    files: hidden.flatMap((page) => (folderOf(page) ? [] : page.file)),
  };
}
