// The languages of a site whose translations have their language in front of their addresses.

import { groupBy } from "../../../../core/util/group-by.ts";
import type { Rule } from "../../../../plugins/index.ts";
import { LANGUAGE_TAG, languageIn } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import type { Found } from "../../found.ts";
import { literalAt } from "../shared/javascript.ts";
import type { MarkdownFolder } from "./folders.ts";
import type { Code, Route } from "./routes.ts";

const IN_PATH = /^([a-z]{2}(?:-[a-zA-Z]{2,4})?)\/|\.([a-z]{2}(?:-[a-zA-Z]{2,4})?)\.\w+$/;
const SCRIPTS = {
  ja: /\p{sc=Hiragana}{2}/u,
  ko: /\p{sc=Hangul}/u,
  zh: /\p{sc=Han}/u,
  ru: /\p{sc=Cyrillic}/u,
};

/** A highlighter has a `defaultLang` too, such as `js`. */
function defaultLanguageIn(code: Code): string | undefined {
  const all = [...code.values()];
  const others = all.filter((text) => !/rehype|shiki/.test(text));
  return [
    literalAt(all.join("\n"), "(?:defaultLocale|DEFAULT_LOCALE)"),
    literalAt(others.join("\n"), "(?:defaultLang(?:uage)?|DEFAULT_LANG(?:UAGE)?)"),
    literalAt([...code].flatMap(([file, text]) => (/config/.test(file) ? text : [])).join("\n"), "locale"),
  ].find((tag) => LANGUAGE_TAG.test(tag ?? ""));
}

/** The first one first, or nothing if the code does not show that there are several. */
function languagesInPaths(
  { posts }: MarkdownFolder,
  routes: readonly Route[],
  code: Code,
): string[] | undefined {
  const texts = [...code.values()].filter((text) => /locale|lang|i18n/i.test(text)).join("\n");
  const hasAny =
    (routes.length > 0 && routes.every(({ language }) => language === "*")) ||
    /\bi18n\b[^}]*\blocales\b/.test(
      [...code].flatMap(([file, text]) => (file.includes(".config.") ? text : [])).join(),
    );
  // A folder named `ml` or `cs` is more likely a subject.
  const isLanguage = (tag: string): boolean =>
    routes.some(({ language }) => language === tag) || (hasAny && new RegExp(`["']${tag}["']`).test(texts));
  const byTag = groupBy(posts, ({ file }) => {
    const tag = IN_PATH.exec(file)?.slice(1).join("");
    return [tag && isLanguage(tag) ? tag : ""];
  });
  const tags = [...byTag].sort(([, a], [, b]) => b.length - a.length).flatMap(([tag]) => tag || []);
  const titles = byTag
    .get("")
    ?.map(({ title }) => title)
    .join();
  const { meta = {} } = byTag.get("")?.[0] ?? {};
  const named = languageIn(meta) ?? defaultLanguageIn(code);
  const first =
    named ??
    (titles === undefined
      ? tags[0]
      : (Object.entries(SCRIPTS).find(([, script]) => script.test(titles))?.[0] ?? "en"));
  const all = [...new Set([first ?? [], tags].flat())];
  return all.length > 1 && (named || titles === undefined || !tags.includes(first ?? "")) ? all : undefined;
}

export interface Languages {
  settings: Pick<Found["settings"], "language" | "languages">;
  /** What the patterns of addresses start with. */
  start: string;
  rules: Rule[];
}

export function languagesOf(main: MarkdownFolder, routes: readonly Route[], code: Code): Languages {
  const languages = languagesInPaths(main, routes, code);
  const byKey = [...groupBy(main.posts, ({ meta }) => [languageIn(meta) ?? ""])];
  // An original seldom has its language in its name.
  const unmarked = ([tag, posts]: (typeof byKey)[number]): number =>
    posts.filter(({ file }) => !file.split(/[/._-]/).includes(tag)).length;
  const [commonest] = byKey.toSorted((a, b) => unmarked(b) - unmarked(a))[0] ?? [];
  // Only a key of the front matter tells a translation.
  const areKeyed = !languages && byKey.length > 1 && routes.some(({ language }) => language);
  const first = languages?.[0] ?? defaultLanguageIn(code) ?? (areKeyed ? commonest : undefined);
  // The routes may have given the first language a prefix too.
  const isPrefixed =
    first &&
    routes.length > 0 &&
    routes.every(({ language }) => language === "*") &&
    (languages || !main.posts.some(({ file }) => file.split("/").includes(first)));
  return {
    settings: areKeyed ? { language: first || undefined } : { languages },
    start: areKeyed ? "/:language" : "",
    rules: isPrefixed ? [{ path: `/${first}/**`, redirect: "/$1" }] : [],
  };
}
