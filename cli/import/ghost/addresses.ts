// Where Ghost had its posts, lists and feeds.
import { escapePath } from "../../../index.ts";
import { type Archive, textOf } from "../exports/archive.ts";
import type { Tables } from "./tables.ts";

const USUAL = "/:slug/";
const KNOWN = /^(\/(:(year|month|day|slug)|[\w-]+))+\/$/;

/** Ghost's own routes.yaml, with any one pattern for the posts. */
const PLAIN_ROUTES =
  /^routes:(\{\})?collections:\/:permalink:[\w/{}-]+template:-?indextaxonomies:tag:\/tag\/\{slug\}\/author:\/author\/\{slug\}\/$/;

export async function patternOf(tables: Tables, content: Archive, notes: string[]): Promise<string> {
  const routes = (
    await textOf((content.get("settings/routes.yaml") ?? content.get("routes.yaml"))?.())
  ).replace(/#.*|["']/g, "");
  const patterns = [...routes.matchAll(/permalink:\s*(\S+)/g)].map(([, each = ""]) =>
    each.replace(/\{(\w+)\}/g, ":$1"),
  );
  const [pattern = tables.setting("permalinks") || USUAL, ...others] = patterns;
  const isKnown = others.length === 0 && KNOWN.test(pattern) && pattern.includes(":slug");
  if (!isKnown || (routes.trim() && !PLAIN_ROUTES.test(routes.replace(/\s/g, ""))))
    notes.push(
      `Ghost had routes of its own, and posts are now at ${isKnown ? pattern : USUAL}. Give other old addresses as aliases or rules.`,
    );
  return isKnown ? pattern : USUAL;
}

export function pathOf(pattern: string, slug: string, date: string | undefined, timeZone: string): string {
  if (!date || pattern === USUAL) return `/${slug}/`;
  const format = new Intl.DateTimeFormat("en", {
    timeZone,
    year: "numeric",
    month: "2-digit",
    day: "2-digit",
  });
  const parts = new Map<string, string>(
    format.formatToParts(new Date(date)).map(({ type, value }) => [type, value]),
  );
  return pattern.replace(/:(\w+)/g, (_, token: string) => parts.get(token) ?? slug);
}

export const FEED_RULES = [
  ...["/rss", "/rss/", "/feed/"].map((path) => ({ path, exact: true, redirect: "/index.rss" })),
  ...["tag", "author"].map((kind) => ({ path: `/${kind}/*/rss/`, redirect: `/${kind}/$1/index.rss` })),
];

export const movedList = (from: string, to: string): { path: string; redirect: string } => ({
  path: `/${from}/`,
  redirect: `${escapePath(`/${to}/`)}$1`,
});
