import type { Meta, ParsedEntry, PendingEntry, Setup } from "blosxom-ts";
import { entryFields, isYes, listOf, taxonomiesOf, textOf } from "blosxom-ts/kit";

/** An entry as if its front matter had these keys too. Its own win. */
export function withDefaults(parsed: ParsedEntry, defaults: Meta, file: string): ParsedEntry {
  if (Object.keys(defaults).length === 0) return parsed;
  const meta = { ...defaults, ...parsed.meta };
  const { title, dates = [], tags, draft } = entryFields({ meta, lineOf: () => undefined }, file);
  return {
    ...parsed,
    ...{ meta, tags, title: parsed.title ?? title, draft: parsed.draft || draft },
    dates: parsed.dates?.length ? parsed.dates : dates,
  };
}

/** Takes keys out of the way of the plugins that would read them otherwise. They are then `old_KEY`. */
export function setAside(parsed: ParsedEntry, ...keys: string[]): ParsedEntry {
  const pairs = Object.entries(parsed.meta ?? {}).map(([key, value]) => [
    keys.includes(key) ? `old_${key}` : key,
    value,
  ]);
  return { ...parsed, meta: Object.fromEntries(pairs) };
}

/** To the blog, `isDraft` is a slip for `draft`. An old site's code may well have read it. */
const withUsualDraft = (block: string): string =>
  /^draft\b/im.test(block) ? block : block.replace(/^is[-_]?draft\b/im, "draft");

/** The old engines read an indent of tabs, and a text that starts on the closing line. */
export const withTidyFrontMatter = (text: string): string =>
  text.replace(
    /^(\s*(---|\+\+\+)[ \t]*(?=\n).*?\n(?:\2|\.{3}(?=\n)))\u00a0*([^\s+-]?)/s,
    (_, block: string, _fence, start: string) =>
      withUsualDraft(block).replace(/^[ \t]*\t/gm, (indent) => indent.replaceAll("\t", "  ")) +
      (start && `\n${start}`),
  );

const UNLISTING = ["hidden", "hide", "unlisted"];

/** For engines that publish a `hidden` post at its address, while their themes keep it off the lists. */
export function withUnlisting(parsed: ParsedEntry, file: string): ParsedEntry {
  if (!UNLISTING.some((key) => isYes(parsed.meta?.[key]))) return parsed;
  const { meta = {} } = setAside(parsed, ...UNLISTING);
  const { draft } = entryFields({ meta, lineOf: () => undefined }, file);
  return draft ? parsed : { ...parsed, meta, draft, warnings: [] };
}

export function unlistIfHidden(entry: PendingEntry, { isPast }: Setup): void {
  // A page would not wait for its date.
  if (UNLISTING.some((key) => isYes(entry.meta[`old_${key}`])) && isPast(entry.date)) makePage(entry, false);
}

export const hasDate = ({ dateSource }: PendingEntry): boolean =>
  dateSource === "metadata" || dateSource === "name";

/** A theme may have read it as Markdown. Here a name is text. */
export function unlinkAuthor(entry: PendingEntry): void {
  const author = textOf(entry.meta.author);
  if (author?.includes("]("))
    entry.meta = { ...entry.meta, author: author.replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1") };
}

/** Categories and their like become tags, unless the blog has that taxonomy. */
export function addTerms(setup: Setup, entry: PendingEntry, key: string, names: readonly string[]): void {
  if (key !== "tags" && taxonomiesOf(setup).has(key.toLowerCase())) {
    // As a list, since each engine has its own way to part them.
    if (names.length > 0) entry.meta = { ...entry.meta, [key.toLowerCase()]: names };
    return;
  }
  const all = [...names, ...entry.tags].map((name) => [name.toLowerCase(), name] as const);
  const spelt = new Map(all);
  entry.tags = [...new Set([...entry.tags, ...names].map((name) => spelt.get(name.toLowerCase()) ?? name))];
}

export function addAlias(entry: PendingEntry, path: string): void {
  entry.meta = { ...entry.meta, aliases: [...listOf(entry.meta.aliases), `/${path}`.replace(/\/+/g, "/")] };
}

/** An old site can have hundreds of pages, so only those near the top are in the menu unless they say so. */
export function makePage(entry: PendingEntry, isInMenu: boolean): void {
  if (entry.status === "published") entry.status = "page";
  if (!isInMenu && entry.meta.menu === undefined) entry.meta = { ...entry.meta, menu: "false" };
  // With a date, it is most likely a post that was on no list.
  if (!isInMenu && hasDate(entry)) entry.meta = { showdate: "true", ...entry.meta };
}

export const isNearTop = ({ url }: PendingEntry): boolean => /^\/(pages\/)?[^/]+\/?$/.test(url);

/** `pages` takes a post with `layout: page` or a `menu` for a page. The old engine knew better. */
export function makePost(entry: PendingEntry): void {
  if (entry.status === "page") entry.status = "published";
}

/**
 * For engines that show a date in its own zone. Where the blog's zone would give another day, the time moves to
 * the nearest second of the typed day. A post that is still to come keeps its time.
 */
export function keepTypedDay(entry: PendingEntry, { isoDate, parseDate, isPast }: Setup): void {
  const day = /^\d{4}-\d\d-\d\d(?=[T ].*(Z|[+-]\d\d:?\d\d)$)/i.exec(textOf(entry.meta.date) ?? "")?.[0];
  const shown = day && entry.dateSource === "metadata" ? isoDate(entry.date).slice(0, 10) : undefined;
  if (
    day &&
    shown &&
    shown !== day &&
    Math.abs(Date.parse(shown) - Date.parse(day)) <= 2 * 86_400_000 &&
    isPast(entry.date)
  )
    entry.date = parseDate(`${day} ${shown < day ? "00:00:00" : "23:59:59"}`);
}
