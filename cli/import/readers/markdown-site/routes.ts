// Proposes the pattern of a site's addresses, where its code decides them.
import path from "node:path";
import { groupBy } from "../../../../core/util/group-by.ts";
import {
  addressOf,
  type PostFacts,
  tokensOf,
} from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { decoded } from "../../../../plugins/migrate/engines/shared/text.ts";
import { textAt } from "../shared/files.ts";

const ROUTE = /^(?:src\/)?(?:pages|app)(\/.*\[.*?)(?:\/(?:page|index))?\.(?:astro|[jt]sx?)$/;
const OF_A_LIST =
  /\b(tags?|categor(y|ies)|authors?|series|topics?|page|api|og|\w+-image|route|layout|loading)\b|\.\w+$/i;
const SHOWS_A_POST = /\brender\b|<Content\b|mdx|markdown|dangerouslySet|getPost|post\b/i;
const NAMES = ["slug", "id", "path", "name", "undated", "title"];

/** The file that shows the posts of a folder, and its path with `:post` for the post's own part. */
export function routeOf(
  root: string,
  files: readonly string[],
  folder: string,
): { file: string; pattern: string; isNamed: boolean } | undefined {
  const name = path.posix.basename(folder).replace(/^_|s$/g, "").replace(/\W/g, ".");
  const routes = files.flatMap((file) => {
    const route = ROUTE.exec(file)?.[1]?.replace(/\/\([^/]*\)|\/\[+(?:\.\.\.)?(?:lang|locale)\]+/g, "");
    const text = route ? textAt(path.join(root, file)) : "";
    // In Next.js's app folder, only a page is one.
    if (/^(src\/)?app\//.test(file) && !/\/page\.\w+$/.test(file)) return [];
    if (!route || OF_A_LIST.test(route.replaceAll("...", ""))) return [];
    const pattern = route.replace(/\[(year|month|day)\]/g, ":$1").replace(/\[.*\]/, ":post");
    const [inPath, inText] = [
      new RegExp(`/${name}s?/`).test(route),
      new RegExp(`["'/]_?${name}s?["'/]`).test(text),
    ];
    const score = 2 * Number(inPath) + 2 * Number(inText) + Number(/blog|post|article|writing/.test(route));
    // An old address, which only leads on.
    if (/\b(permanentR|r)edirect\(/.test(text) && !/<[A-Za-z][\w.]*[\s/][^<>]*=|\/>/.test(text)) return [];
    if (!inPath && !SHOWS_A_POST.test(text)) return [];
    return { file, pattern, isNamed: inPath || inText, score };
  });
  return routes.sort((a, b) => b.score - a.score || a.pattern.length - b.pattern.length)[0];
}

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
