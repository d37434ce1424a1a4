import type { Meta } from "blosxom-ts";
import { listOf, textOf } from "blosxom-ts/kit";
import { slug } from "github-slugger";
import { dashed, withoutExtension } from "../shared/text.ts";

/** What a post's address can be made of. */
export interface PostFacts {
  /** Its path in its folder of posts. */
  file: string;
  meta: Meta;
  title: string;
  /** As `2020-01-02`. */
  day: string;
  /** The blog's own, which no address has. */
  language?: string | undefined;
}

/** A `permalink` or a `path` with no slash in front is a slug too. */
const SLUG_KEYS = ["slug", "permalink", "path"];

function valueAt(meta: Meta, key: string): string | undefined {
  const [first] = [meta[key] ?? meta[`old_${key}`]].flat();
  return textOf(first);
}

export const slugIn = (meta: Meta): string | undefined =>
  SLUG_KEYS.map((key) => valueAt(meta, key)).find((text) => text && !text.includes("://"));

/** For a site that has another name for `slug`. */
export const withSlugFrom = (key: string | undefined, meta: Meta): Meta =>
  key && textOf(meta[key.toLowerCase()]) ? { ...meta, slug: meta[key.toLowerCase()] ?? "" } : meta;

export const LANGUAGE_TAG = /^[a-z]{2}(-\w+)?$/;

export const languageIn = (meta: Meta): string | undefined =>
  LANGUAGE_TAG.exec(textOf(meta.lang ?? meta.language ?? meta.locale) ?? "")?.[0];

/** `:name` is one of ours, and `{key}` a value in the front matter. */
export const TOKEN = /:([a-z]+(?:Id)?)|\{(\w+)\}/g;

export function tokensOf({ file, meta, title, day, language }: PostFacts): Record<string, string> {
  const own = slugIn(meta);
  const [category = ""] = listOf(meta.category ?? meta.categories);
  // To Next.js, a folder in brackets only groups files.
  const path = withoutExtension(file).replace(/(?<=^|\/)\([^/]*\)\/|(^|\/)index$/g, "");
  const name = path.replace(/.*\//, "");
  const [year = "", month = "", date = ""] = day.split("-");
  return {
    path,
    name,
    slug: own ?? name,
    id:
      own ??
      path
        .split("/")
        .map((part) => slug(part))
        .join("/"),
    undated: own ?? name.replace(/^(\d{4}-\d\d-\d\d|\d{4}-\d\d(?!-\d\d\b)|\d{8})[-_ ]+/, ""),
    category: slug(category),
    title: own ?? dashed(title.toLowerCase().replace(/['’]/g, "")),
    language: languageIn(meta) === language ? "" : (languageIn(meta) ?? ""),
    titleId: own ?? slug(title),
    ...{ year, month, day: date },
  };
}

export function addressOf(pattern: string, facts: PostFacts): string {
  const tokens = tokensOf(facts);
  return pattern
    .replace(TOKEN, (typed, name?: string, key = "") =>
      name ? (tokens[name] ?? typed) : (valueAt(facts.meta, key.toLowerCase()) ?? ""),
    )
    .replace(/\/{2,}/g, "/");
}
