// Addresses as Hugo 0.162 gives them.
import type { Entry, Meta } from "blosxom-ts";
import { categoryOf, textOf } from "blosxom-ts/kit";
import type { HugoOptions } from "../options.ts";
import { decoded, escapePattern, withoutAccents } from "../shared/text.ts";
import { cut, datePart, TOKEN } from "./tokens.ts";

/** The front matter of a folder's `_index.md`, if it has one. */
export type Sections = (folder: string) => Meta | undefined;

/** Spaces between words make one dash, unless one is there. */
export function sanitize(text: string, { disablePathToLower, removePathAccents }: HugoOptions): string {
  const kept = (removePathAccents ? withoutAccents(text) : text)
    .replace(/%(?![\da-f]{2})|[^\p{L}\p{M}\p{Nd}\s%./\\_#+~@-]/giu, "")
    .trim()
    .replace(/(?<=-)\s+|\s+(?=-)/g, "")
    .replace(/\s+/g, "-");
  // Go makes small letters one by one, with no regard to their neighbours.
  return disablePathToLower ? kept : kept.replace(/./gu, (letter) => [...letter.toLowerCase()][0] ?? "");
}

/** How Hugo knows a file or a folder. */
const logical = (path: string): string => path.replaceAll(" ", "-");

/** One of Hugo's patterns of paths, as a regular expression. */
export const globSource = (typed: string): string =>
  escapePattern(typed)
    .replaceAll("\\*\\*", ".*")
    .replaceAll("\\*", "[^/]*")
    .replaceAll("\\?", "[^/]")
    .replace(/\\\{(.*?)\\\}/g, (_, choices: string) => `(?:${choices.replaceAll(",", "|")})`);

const globOf = (typed: string): RegExp => new RegExp(`^${globSource(typed.toLowerCase())}$`);

/** The first that fits, and those for the entry's language before the others. */
function patternFor(
  path: string,
  section: string,
  language: string | undefined,
  { permalinks = {} }: HugoOptions,
): string | undefined {
  const fits = (key: string): boolean => (/^\/./.test(key) ? globOf(key).test(path) : key === section);
  const keys = Object.keys(permalinks);
  const key =
    keys.find((each) => each.startsWith(`${language}/`) && fits(each.slice(`${language}/`.length))) ??
    keys.find(fits);
  return key === undefined ? undefined : permalinks[key];
}

/** Hugo calls a section with no file of its own by its name in the plural. */
const plural = (name: string): string =>
  /[^s]s$/.test(name)
    ? name
    : /([^aeiou]y|s|x|z|ch|sh)$/.test(name)
      ? `${name.replace(/y$/, "i")}es`
      : `${name}s`;

export function exactAddressOf(entry: Entry, iso: string, options: HugoOptions, sectionAt: Sections): string {
  const { meta, folder, name, language } = entry;
  const parent = categoryOf(entry);
  const basename = name === "index" ? folder.replace(/.*\//, "") : name;
  const slug =
    textOf(meta.slug) ??
    (options.slugsInNames ? /^\d{4}-\d\d-\d\d[-_ ]*(.+)/.exec(basename)?.[1] : undefined);
  const above = parent
    .split("/")
    .filter(Boolean)
    .map((_, i, all) => all.slice(0, i + 1).join("/"));
  const ancestors = above.filter((each, i) => i === 0 || sectionAt(each));
  const sections = logical(ancestors.at(-1) ?? "")
    .toLowerCase()
    .split("/")
    .filter(Boolean);
  const slugs = ancestors.map((each) => {
    const own = sectionAt(each);
    return own ? (textOf(own.slug) ?? textOf(own.title) ?? each.replace(/.*\//, "")) : plural(each);
  });
  const title = textOf(meta.title) === undefined ? "" : entry.title;
  const values: Record<string, string | undefined> = {
    ...{ title, slug: slug ?? title, section: sections[0] ?? "", sectionslug: slugs[0] ?? "" },
    ...{ filename: basename, contentbasename: basename },
    ...{ slugorfilename: slug ?? basename, slugorcontentbasename: slug ?? basename },
  };
  const valueFor = (key: string, range?: string): string | undefined =>
    /^section(slug)?s$/.test(key)
      ? cut(
          (key === "sections" ? sections : slugs).map((each) => sanitize(each, options)),
          range,
        )
      : Object.hasOwn(values, key)
        ? sanitize(values[key] ?? "", options)
        : datePart(key, iso);
  // Hugo reads the result as a query's value, in which a plus is a space.
  const expand = (pattern: string): string =>
    decoded(
      pattern
        .replace(TOKEN, (token, key: string, range?: string) => valueFor(key, range) ?? token)
        .replaceAll("+", " "),
    );

  const own =
    typeof meta.url === "string" && textOf(meta.url) && !/^\w+:\/\//.test(meta.url) ? meta.url : undefined;
  if (own) {
    const filled = own.replace(/\\:|:(\w+)(?:\[(.*?)\])?/g, (token, key?: string, range?: string) =>
      key ? (valueFor(key, range) ?? token) : ":",
    );
    return decoded(/\.[^/]*$/.test(filled) ? filled : `${filled}/`);
  }
  const path = logical(`/${parent}/${basename}`.replace("//", "/")).toLowerCase();
  const pattern = patternFor(path, sections[0] ?? "/", language, options);
  const spelt = (part: string): string => (options.disablePathToLower ? part : logical(part));
  const parts = [`/${spelt(parent)}`, slug ?? spelt(basename)];
  const address = decoded(
    pattern ? sanitize(expand(pattern), options) : parts.map((part) => sanitize(part, options)).join("/"),
  );
  const { uglyURLs } = options;
  const isUgly = typeof uglyURLs === "object" ? uglyURLs.includes(sections[0] ?? "") : uglyURLs;
  return isUgly ? `${address.replace(/\/$/, "")}.html` : `${address}/`;
}
