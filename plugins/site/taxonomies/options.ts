import { BlogError, checkOptions, escapePath, must } from "blosxom-ts";

export interface TaxonomyOptions {
  /** Of its index, with each term below it. Default: the key, as in `"/series/"`. */
  path?: string;
  /** Of its index. Default: the key. An `_index.md` at the path wins. */
  title?: string;
  /** Lists a term's posts from the first on, and numbers them. Default: `true` for `series` alone. */
  ordered?: boolean;
  /** Whether the site's menu links to its index. Default `true`. */
  menu?: boolean;
}

/** Keys of the front matter, each with its options, its path or `true`. */
export type Taxonomies = readonly string[] | Readonly<Record<string, TaxonomyOptions | string | boolean>>;

export interface Declared extends Required<Omit<TaxonomyOptions, "title">> {
  key: string;
  title: string | undefined;
}

/** These say who sees a post or where it is, and are no words for readers. */
const NO_TERMS = /^(title|date|visible[-_]?to|draft|published?|permalink|url|path|slug|aliases|headers)$/;
const TAKEN = ["/archive/", "/search/", "/page/", "/admin/", "/login/"];

export const PATH_RULE = [
  (value: unknown) => typeof value === "string" && /[^/]/.test(value) && !/[?#:*\\]|(^|\/)[.\s]/.test(value),
  'a path such as "/topics/"',
] as const;

const RULES = { path: PATH_RULE, title: must.string, ordered: must.boolean, menu: must.boolean };

export function declare(typed: string, given: TaxonomyOptions | string | true): Declared {
  const key = typed
    .toLowerCase()
    .replace(/^author$/, "authors")
    .replace(/^tag$/, "tags");
  if (!/^[\p{L}_][\p{L}\d_-]*$/u.test(key) || NO_TERMS.test(key))
    throw new BlogError(
      `"${typed}" cannot be a taxonomy. Name a key of the front matter, such as "categories".`,
    );
  const options = given === true ? {} : typeof given === "string" ? { path: given } : given;
  const checked = checkOptions(`The taxonomy "${typed}"`, options, RULES);
  const { path = typed.toLowerCase(), title, ordered = key === "series", menu = true } = checked;
  return { key, path: escapePath(`/${path}/`.replace(/\/+/g, "/").normalize()), title, ordered, menu };
}

export const KEYS_RULE = must.either(
  [must.strings[0], 'a list of keys, such as ["categories", "series"]'],
  [must.object[0], 'each key with its options, such as { series: { path: "/courses/" } }'],
);

export function declareAll(options: Taxonomies): Declared[] {
  const pairs = Array.isArray(options) ? options.map((key) => [key, true] as const) : Object.entries(options);
  const all = pairs.flatMap(([key, given]) =>
    given === false || given === undefined ? [] : declare(key, given),
  );
  const taken = new Set([...TAKEN, ...(all.some(({ key }) => key === "tags") ? [] : ["/tags/"])]);
  for (const { key, path } of all) {
    if (all.filter((other) => other.key === key).length > 1)
      throw new BlogError(`The taxonomy "${key}" is declared twice. Remove one.`);
    if (taken.has(path))
      throw new BlogError(
        `The taxonomy "${key}" cannot be at ${path}, which is taken. Give it another "path".`,
      );
    taken.add(path);
  }
  return all;
}
