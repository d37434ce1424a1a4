import { createHash } from "node:crypto";
import type { Entry } from "blosxom-ts";
import { textOf, textsIn } from "blosxom-ts/kit";
import { type Data, dataOf, stringOf } from "../shared/data.ts";
import {
  decoded,
  escapePattern,
  strftime,
  transliterate,
  withoutAccents,
  withoutExtension,
} from "../shared/text.ts";

const DATES: Readonly<Record<string, string>> = {
  year: "%Y",
  month: "%m",
  i_month: "%-m",
  day: "%d",
  i_day: "%-d",
  hour: "%H",
  minute: "%M",
  second: "%S",
};

/** Letters with a stroke, ligatures and full-width forms. */
const OTHER_LATIN = /[ÆØæøĐđĦħıĿ-łŒœŦŧƀ-ƃƆ-ƌƐ-ƓƕƗ-ƚƝ-ƟǄ-ǌǤǥǱ-ǳɓɔɖɗɛɨＡ-Ｚａ-ｚ]/g;

/** Hexo leaves the marks of other scripts alone. */
const inPlainLatin = (text: string): string =>
  text
    .replace(/\p{sc=Latin}/gu, withoutAccents)
    .replaceAll("ß", "s")
    .replace(OTHER_LATIN, transliterate);

/** A name as Hexo puts it in addresses. */
export function slugize(text: string, config: Data, isExact: boolean): string {
  const slug = (isExact ? inPlainLatin(text) : withoutAccents(text))
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g, "-")
    .replace(/^-|-$/g, "");
  return config.filename_case === 1
    ? slug.toLowerCase()
    : config.filename_case === 2
      ? slug.toUpperCase()
      : slug;
}

/** What `new_post_name` says that a file's name holds. */
export function partsOfName(
  file: string,
  config: Data,
  isExact: boolean,
): Readonly<Record<string, string | undefined>> {
  const pattern = escapePattern(withoutExtension(stringOf(config.new_post_name) ?? ":title.md")).replace(
    /:(\w*[a-z])/g,
    (_, name: string) =>
      `(?<${name}>${name === "year" ? "\\d{4}" : !DATES[name] ? ".+?" : isExact && !name.startsWith("i_") ? "\\d\\d" : "\\d\\d?"})`,
  );
  const stem = withoutExtension(file);
  return new RegExp(`^${pattern}$`).exec(stem)?.groups ?? { title: slugize(stem, {}, isExact) };
}

export const categoriesOf = ({ meta }: Entry): string[] => textsIn(meta.categories ?? meta.category);

/** Lists in the list are separate hierarchies of categories, and the last gives the address. */
function lastHierarchyOf(entry: Entry): string[] {
  const typed = entry.meta.categories ?? entry.meta.category;
  return Array.isArray(typed) && typed.some(Array.isArray) ? textsIn(typed.at(-1)) : categoriesOf(entry);
}

/**
 * The decoded address that Hexo gives a post. Before version 5, its own `permalink` was only the slug.
 * `lacks` hears of each token that has no value, for which the post's name stands.
 */
export function addressOf(
  entry: Entry,
  iso: string,
  config: Data,
  { isOld, isExact }: { isOld: boolean; isExact: boolean },
  lacks: (token: string) => void = () => undefined,
): string {
  // The post's own files go in a folder at its address.
  const asFolder = (path: string): string =>
    isExact && config.post_asset_folder === true && !/(\/|\.html)$/.test(path) ? `${path}/` : path;
  const own = textOf(entry.meta.old_permalink);
  if (own && !isOld) return asFolder(decoded(own));
  const named = partsOfName(entry.file, config, isExact);
  const title = own ?? named.title ?? entry.name;
  const renamed = dataOf(config.category_map);
  const values: Record<string, string | undefined> = {
    ...named,
    title,
    name: title.replace(/.*\//, ""),
    post_title: slugize(entry.title, { filename_case: 1 }, isExact),
    category:
      (isExact ? lastHierarchyOf : categoriesOf)(entry)
        .map((name) => slugize(stringOf(renamed[name]) ?? name, config, isExact))
        .join("/") ||
      (stringOf(config.default_category) ?? "uncategorized"),
    timestamp: isExact ? String(Math.floor(entry.date.getTime() / 1000)) : undefined,
    hash: createHash("sha1")
      .update(`${title}${Math.floor(entry.date.getTime() / 1000)}`)
      .digest("hex")
      .slice(0, 12),
  };
  const pattern = stringOf(config.permalink) ?? ":year/:month/:day/:title/";
  const path = pattern.replace(/:(\w*[a-z\d])/gi, (token, name: string) => {
    if (DATES[name]) return strftime(DATES[name], iso);
    const value =
      values[name] ??
      textOf(entry.meta[name.toLowerCase()]) ??
      stringOf(dataOf(config.permalink_defaults)[name]);
    if (value === undefined) lacks(token);
    return value ?? title;
  });
  return dataOf(config.pretty_urls).trailing_html === false
    ? asFolder(path).replace(/\.html$/, "")
    : asFolder(path);
}
