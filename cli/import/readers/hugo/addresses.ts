// Hugo's settings that decide addresses, and those of them that cannot be followed.
import { isMap, isYes, listOf, textOf } from "../../../../core/content/files/front-matter/values.ts";
import type { Meta } from "../../../../index.ts";
import { datePart, TOKEN } from "../../../../plugins/migrate/engines/hugo/tokens.ts";
import { mapOf } from "../shared/files.ts";

const NAMED = /^(title|slug|sections?|sectionslugs?|(slugor)?(filename|contentbasename))$/;

/** The patterns for one kind of page: flat or under the kind's name, or as a list with targets. */
export function permalinksIn(
  { permalinks }: Meta,
  kind: string,
  start = "",
): [key: string, pattern: string][] {
  const all = mapOf(permalinks);
  const listed = (Array.isArray(permalinks) ? permalinks.map(mapOf) : []).flatMap(({ pattern, target }) => {
    const { kind: kinds = "*", path = "/**", lang, environment = "*" } = mapOf(target);
    const language = textOf(lang) ?? listOf(mapOf(mapOf(mapOf(target).sites).matrix).languages)[0];
    const fits =
      new RegExp(`\\b${kind}\\b|^\\*+$`).test(String(kinds)) && /production|^\*+$/.test(String(environment));
    return fits
      ? [[`${language ? `${language}/` : ""}${String(path).replace(/^\/?/, "/")}`, pattern] as const]
      : [];
  });
  const flat = kind === "section" ? {} : all;
  const pairs = [...Object.entries({ ...flat, ...mapOf(all[kind]) }), ...listed].flatMap(
    ([key, pattern]): [string, string][] => (typeof pattern === "string" ? [[start + key, pattern]] : []),
  );
  // Of two for one target, the first wins.
  return pairs.filter(([key], i) => pairs.findIndex(([other]) => other === key) === i);
}

export function uglyUrlsIn({ uglyurls, outputformats }: Meta): boolean | string[] {
  const { ugly, nougly } = mapOf(mapOf(outputformats).html);
  if (isYes(nougly) || isYes(ugly)) return !isYes(nougly);
  return isMap(uglyurls)
    ? Object.keys(uglyurls).filter((section) => isYes(uglyurls[section]))
    : isYes(uglyurls);
}

export function unknownAddressSettings(given: Meta, languages: readonly Meta[]): string[] {
  const patterns = [given, ...languages].flatMap((each) => permalinksIn(each, "page"));
  const tokens = patterns.flatMap(([, pattern]) =>
    Array.from(pattern.matchAll(TOKEN), ([, key = ""]) => key),
  );
  const targets = (Array.isArray(given.permalinks) ? given.permalinks : []).map((each) =>
    mapOf(mapOf(each).target),
  );
  const { path, basename, mediatype } = mapOf(mapOf(given.outputformats).html);
  const ofSections = permalinksIn(given, "section").filter(([key]) => key !== "/**");
  return [
    ...tokens.flatMap((key) =>
      NAMED.test(key) || datePart(key, "2000-01-01T00:00:00") ? [] : `the token :${key} in permalinks`,
    ),
    ...patterns.flatMap(([key]) => (/[[!]/.test(key) ? `the target ${key} in permalinks` : [])),
    ...targets
      .flatMap(Object.keys)
      .flatMap((key) =>
        /^(kind|path|lang|sites|environment)$/.test(key) ? [] : `the target's ${key} in permalinks`,
      ),
    ...ofSections.map(([key]) => `the permalink of the section ${key}, whose list stays at its folder`),
    ...(listOf(mapOf(given.frontmatter).date)[0]?.toLowerCase() === ":git" ? ["the dates from git"] : []),
    ...((path ?? basename ?? mediatype) ? ["outputFormats.html"] : []),
    ...(/"(url|slug)"/.test(JSON.stringify(given.cascade ?? "")) ? ["a url or slug in cascade"] : []),
    ...(new Set(languages.flatMap(({ baseurl }) => textOf(baseurl) ?? [])).size > 1
      ? ["a baseURL for each language"]
      : []),
  ];
}
