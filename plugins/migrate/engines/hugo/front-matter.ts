// The keys of the front matter that Hugo reads in a way of its own.
import type { Meta, ParsedEntry } from "blosxom-ts";
import { isMap, textOf } from "blosxom-ts/kit";

const PUBLISH_DATE = ["publishdate", "pubdate", "published"];
/** What a word in Hugo's `frontmatter.date` stands for. */
const KEYS: Readonly<Record<string, readonly string[]>> = {
  ":default": ["date", ...PUBLISH_DATE, "lastmod", "modified"],
  publishdate: PUBLISH_DATE,
  lastmod: ["lastmod", "modified"],
};
const DATED_NAME = /(?:^|\/)(\d{4}-\d\d-\d\d)[-_ ]*([^/]*?)(?:\/index)?(?:\.[a-z]{2}(?:-\w+)?)?\.\w+$/;

const dateAt = (meta: Meta, keys: readonly string[]): string | undefined =>
  keys.map((key) => textOf(meta[key])).find((text) => /\d/.test(text ?? ""));

/** The first of `sources` that the post has. A name gives the slug only if it gives the date. */
function dateFrom(sources: readonly string[], meta: Meta, file: string): Meta {
  const [, day, slug] = DATED_NAME.exec(file) ?? [];
  for (const source of sources.map((each) => each.toLowerCase())) {
    if (source === ":filename" && day) return { date: day, ...(slug && !meta.slug && { slug }) };
    const date = dateAt(meta, KEYS[source] ?? [source]);
    if (date) return { date };
  }
  return {};
}

export function withHugosKeys(
  parsed: ParsedEntry,
  file: string,
  sources: readonly string[] = [],
): ParsedEntry {
  const own = parsed.meta ?? {};
  const chosen = dateFrom(sources, own, file);
  const [from, until] = [dateAt(own, PUBLISH_DATE), dateAt(own, ["expirydate", "unpublishdate"])];
  // Any other would be an error there, and here the blog's own reading of it stays.
  const isIso = (text = ""): boolean => /^\d{4}-\d\d-\d\d/.test(text);
  const meta = {
    ...own,
    ...(typeof own.slug === "string" && { slug: own.slug.replace(/^\/+(?=[^/])|(?<=[^/])\/+$/g, "") }),
    ...(isIso(from) && { publishdate: from }),
    ...(isIso(until) && { expirydate: until }),
    ...chosen,
  };
  const date =
    textOf(chosen.date) ?? (parsed.dates?.length ? undefined : dateAt(own, ["lastmod", "modified"]));
  const build = own.build ?? own._build;
  return {
    ...parsed,
    meta,
    dates: date && date !== parsed.dates?.[0]?.text ? [{ text: date }] : parsed.dates,
    draft: parsed.draft || (isMap(build) && build.render === "link"),
  };
}
