// The languages of a site whose translations have their language in front of their addresses.
import { groupBy } from "../../../../core/util/group-by.ts";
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

/** The first one first, or nothing if the code does not show that there are several. */
export function languagesOf(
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
  const named =
    /^lang(?:uage)?: *["']?([a-z]{2}(?:-\w+)?)\b/m.exec(byTag.get("")?.[0]?.text ?? "")?.[1] ??
    literalAt(texts, "(?:defaultLocale|defaultLang(?:uage)?|DEFAULT_(?:LOCALE|LANG(?:UAGE)?))");
  const first =
    named ??
    (titles === undefined
      ? tags[0]
      : (Object.entries(SCRIPTS).find(([, script]) => script.test(titles))?.[0] ?? "en"));
  const all = [...new Set([first ?? [], tags].flat())];
  return all.length > 1 && (named || titles === undefined || !tags.includes(first ?? "")) ? all : undefined;
}
