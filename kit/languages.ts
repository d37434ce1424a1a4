import { textOf } from "../core/content/files/front-matter/values.ts";
import { translationKeyOf } from "../core/content/files/languages.ts";
import { type Context, derive, type Entry, html, type Printable } from "../core/plugin/api.ts";
import { groupBy } from "../core/util/group-by.ts";
import { isDestination } from "./entry-status.ts";

const RIGHT_TO_LEFT =
  /^(ar|arz|ckb|dv|fa|he|iw|ks|ps|sd|syr|ug|ur|yi)\b(?!.*-(latn|deva|cyrl))|-(arab|hebr|thaa|nkoo|adlm)\b/i;

/**
 * The way that a language is written.
 * @example directionOf("ar") // "rtl"
 */
export const directionOf = (language: string): "ltr" | "rtl" =>
  RIGHT_TO_LEFT.test(language.replaceAll("_", "-")) ? "rtl" : "ltr";

/**
 * The `lang` of a post's front matter, or else the one of the config's `languages` that it belongs to.
 * @example languageOf(entry) ?? ctx.settings.language
 */
export function languageOf({ meta, language }: Pick<Entry, "meta" | "language">): string | undefined {
  const typed = textOf(meta.lang)?.replaceAll("_", "-");
  return typed && /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8})?$/i.test(typed)
    ? typed
    : language;
}

/**
 * `lang` and `dir` for an element, if its language is not the page's.
 * @example html`<p${languageAttributes(ctx, languageOf(entry))}>${entry.title}</p>`
 */
export function languageAttributes(
  { settings }: Pick<Context, "settings">,
  language: string | undefined,
): Printable {
  const isOther =
    language !== undefined && language.toLowerCase() !== settings.language.toLowerCase().replaceAll("_", "-");
  return isOther && html` lang="${language}" dir="${directionOf(language)}"`;
}

export interface Translation {
  language: string;
  url: string;
  title: string;
}

const groups = derive("translations", ({ index }) =>
  groupBy(index.allLanguages.filter(isDestination), (entry) => [translationKeyOf(entry)]),
);

/**
 * A post in each language that has it, its own too, by the post's file. Nothing, if it is in only one.
 * @example translationsOf(ctx, entry.file).length
 */
export const translationsOf = derive("translations of a post", (blog, file: string): Translation[] => {
  const entry = blog.index.byFile(file);
  const group = (entry && groups(blog).get(translationKeyOf(entry))) ?? [];
  const found = blog.settings.languages.flatMap(({ tag }) => {
    const other = tag === entry?.language ? entry : group.find(({ language }) => language === tag);
    return other ? { language: tag, url: other.url, title: other.title } : [];
  });
  return found.length > 1 ? found : [];
});
