// What the links between a site's posts show of its addresses.
import { prefixOf } from "../../../../core/request/base-url.ts";
import { groupBy } from "../../../../core/util/group-by.ts";
import {
  addressOf,
  type PostFacts,
  tokensOf,
} from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { decoded } from "../../../../plugins/migrate/engines/shared/text.ts";

const NAMES = ["slug", "id", "path", "name", "undated", "title", "titleId"];

/** The paths of the links that may lead to the site itself. */
export function ownLinks(texts: readonly string[], url: string | undefined): string[] {
  const own = url?.replace(/^https?:\/\/(www\.)?/, "") ?? " ";
  const links = texts.flatMap((text) => [
    ...text.matchAll(/(?<!!\[[^[\]\n]{0,200})(?:\]\(|href="|<loc>|<link>)([^\s"<)#?]+)/g),
  ]);
  const paths = links.map(([, href = ""]) => href.replace(/^https?:\/\/(www\.)?/, "").replace(own, ""));
  return [...new Set(paths.filter((each) => /^\/[^/]/.test(each)).map(decoded))];
}

/** What shows a site's addresses, as paths below the blog's root. */
export interface Links {
  paths: readonly string[];
  /** Whether they are the old site's own list, which the owner gave. Links in posts may be stale. */
  areSure: boolean;
}

export function linksOf(
  texts: readonly string[],
  addresses: readonly string[],
  url: string | undefined,
  basePath = prefixOf(url),
): Links {
  const areSure = addresses.length > 0;
  const paths = areSure ? addresses : ownLinks(texts, url);
  return {
    paths: paths.map((each) => (each.startsWith(`${basePath}/`) ? each.slice(basePath.length) : each)),
    areSure,
  };
}

/** Each pattern that would give a post this path. */
function patternsFor(link: string, tokens: Readonly<Record<string, string>>): string[] {
  const [, bare = "", ending = ""] = /^(.*?)(?:\/|(\.html))?$/s.exec(link) ?? [];
  const { year, month, day, category } = tokens;
  return NAMES.flatMap((name) => {
    const own = tokens[name]?.replace(/^\/|\/$/g, "") ?? "";
    if (![`/${own}`, `/${year}-${month}-${day}-${own}`].some((end) => own && bare.endsWith(end))) return [];
    const start = bare
      .slice(0, -own.length)
      .replace(`/${year}-${month}-${day}-`, "/:year-:month-:day-")
      .replace(`/${year}/`, "/:year/")
      .replace(`:year/${month}/`, ":year/:month/")
      .replace(`:month/${day}/`, ":month/:day/")
      .replace(`/${category || " "}/`, "/:category/");
    return `${start}:${name}${ending}`;
  });
}

/** The pattern that most links to the posts fit, and how many do. `usual`, and then its token, wins where the links do not decide. */
export function patternFromLinks(
  posts: readonly PostFacts[],
  { paths: links, areSure }: Links,
  usual: string,
  hasRoute: boolean,
): { pattern: string; count: number } {
  const isRouted = hasRoute && !areSure;
  const lastOf = (text: string): string =>
    text
      .replace(/(\/|\.html)$/, "")
      .replace(/.*\//, "")
      .replace(/^\d{4}-\d\d-\d\d-/, "");
  const byLast = groupBy(
    posts.map(tokensOf),
    (tokens) => new Set(NAMES.map((name) => lastOf(tokens[name] ?? ""))),
  );
  const seen = links.flatMap((link) =>
    (byLast.get(lastOf(link)) ?? []).flatMap((each) => patternsFor(link, each)),
  );
  // Links may be older than the route.
  const startOf = (pattern: string): string => pattern.replace(/[:{].*/, "");
  const candidates = [...new Set([usual, ...seen])].filter(
    (each) => !isRouted || startOf(each) === startOf(usual),
  );
  const bare = new Set(links.map((link) => link.replace(/\/$/, "")));
  // A translation has its original's address, below its own language.
  const untranslated = posts.filter(({ file }) => !/\.[a-z]{2}\.\w+$/.test(file));
  const originals = untranslated.length > 0 ? untranslated : posts;
  const counted = candidates.map((pattern) => {
    const addresses = originals.map((post) => addressOf(pattern, post).replace(/\/$/, ""));
    // An address that several posts would share is right for one at most.
    const sharing = groupBy(addresses, (each) => [each]);
    return {
      pattern,
      count: addresses.filter((each) => bare.has(each) && sharing.get(each)?.length === 1).length,
    };
  });
  const [token = ""] = /:\w+$/.exec(usual) ?? [];
  const isAlike = ({ pattern }: { pattern: string }): number => Number(pattern.endsWith(token));
  const [own = { pattern: usual, count: 0 }] = counted;
  const [best = own] = counted.toSorted((a, b) => b.count - a.count || isAlike(b) - isAlike(a));
  // A link or two among many posts may be from an older site.
  if (best.count < Math.min(3, posts.length / 10)) return own;
  // The old site's list has every post, so a pattern that fits few is that of one section.
  if (areSure && best.count * 2 < originals.length) return own;
  // A few stale links do not outweigh a route.
  return isRouted && best.count <= own.count * 2 ? own : best;
}
