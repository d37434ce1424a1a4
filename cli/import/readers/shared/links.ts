// What the links between a site's posts show of its addresses.
import { groupBy } from "../../../../core/util/group-by.ts";
import {
  addressOf,
  type PostFacts,
  tokensOf,
} from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { decoded } from "../../../../plugins/migrate/engines/shared/text.ts";

const NAMES = ["slug", "id", "path", "name", "undated", "title"];

/** The paths of the links that may lead to the site itself. */
export function ownLinks(texts: readonly string[], url: string | undefined): string[] {
  const own = url?.replace(/^https?:\/\/(www\.)?/, "") ?? " ";
  const links = texts.flatMap((text) => [
    ...text.matchAll(/(?<!!\[[^[\]\n]{0,200})(?:\]\(|href="|<loc>|<link>)([^\s"<)#?]+)/g),
  ]);
  const paths = links.map(([, href = ""]) => href.replace(/^https?:\/\/(www\.)?/, "").replace(own, ""));
  return [...new Set(paths.filter((each) => /^\/[^/]/.test(each)).map(decoded))];
}

/** Each pattern that would give a post this path. */
function patternsFor(link: string, tokens: Readonly<Record<string, string>>): string[] {
  return NAMES.flatMap((name) => {
    const own = `/${tokens[name]?.replace(/^\/|\/$/g, "")}`;
    const bare = link.replace(/\/$/, "");
    if (!bare.endsWith(own)) return [];
    const { year, month, day } = tokens;
    const start = `${bare.slice(0, -own.length)}/`
      .replace(`/${year}/`, "/:year/")
      .replace(`:year/${month}/`, ":year/:month/")
      .replace(`:month/${day}/`, ":month/:day/");
    return `${start}:${name}`;
  });
}

/** The pattern that most links to the posts fit, and how many do. `usual`, and then its token, wins where the links do not decide. */
export function patternFromLinks(
  posts: readonly PostFacts[],
  links: readonly string[],
  usual: string,
  isRouted: boolean,
): { pattern: string; count: number } {
  const lastOf = (text: string): string => text.replace(/\/$/, "").replace(/.*\//, "");
  const byLast = groupBy(
    posts.map(tokensOf),
    (tokens) => new Set(NAMES.map((name) => lastOf(tokens[name] ?? ""))),
  );
  const seen = links.flatMap((link) =>
    (byLast.get(lastOf(link)) ?? []).flatMap((each) => patternsFor(link, each)),
  );
  // Links may be older than the route.
  const startOf = (pattern: string): string => pattern.replace(/:.*/, "");
  const candidates = [...new Set([usual, ...seen])].filter(
    (each) => !isRouted || startOf(each) === startOf(usual),
  );
  const bare = new Set(links.map((link) => link.replace(/\/$/, "")));
  const counted = candidates.map((pattern) => {
    const addresses = posts.map((post) => addressOf(pattern, post).replace(/\/$/, ""));
    return { pattern, count: addresses.filter((each) => bare.has(each)).length };
  });
  const [token = ""] = /:\w+$/.exec(usual) ?? [];
  const isAlike = ({ pattern }: { pattern: string }): number => Number(pattern.endsWith(token));
  const [own = { pattern: usual, count: 0 }] = counted;
  const [best = own] = counted.toSorted((a, b) => b.count - a.count || isAlike(b) - isAlike(a));
  // A link or two among many posts may be from an older site.
  if (best.count < Math.min(3, posts.length / 10)) return own;
  // A few stale links do not outweigh a route.
  return isRouted && best.count <= own.count * 2 ? own : best;
}
