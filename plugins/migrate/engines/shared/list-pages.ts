import type { ParsedEntry, PendingEntry } from "blosxom-ts";
import { replaceTags, textOf } from "blosxom-ts/kit";
import { isNearTop, makePage } from "./front-matter.ts";

const OWN_LISTS = ["/", "/archive/", "/tags/", "/search/"];
const LOOP = /\{%-?\s*(for \w+ in|assign \w+ ?=) ?(site\.(posts|tags|categories)|paginator\.|collections\.)/;

/** Marks a page that only lists posts, or that its layout filled. */
export function withListMark(parsed: ParsedEntry): ParsedEntry {
  const untagged = replaceTags(parsed.body, ({ opening, name }) =>
    opening === "{%" && !name.startsWith("include") ? "" : undefined,
  );
  const isList = untagged.replace(/<!--.*?-->|<[^<>]*>(?<!<(img|iframe)\b[^<>]*>)/gs, "").trim() === "";
  return isList || LOOP.test(parsed.body)
    ? { ...parsed, meta: { ...parsed.meta, old_list: "true" } }
    : parsed;
}

/** Makes a page of an entry that has its address. A list of posts gives way to the one that is made here. */
export function makePageOrRedirect(entry: PendingEntry, folders: ReadonlySet<string>): void {
  const { meta, url } = entry;
  const isMoved = meta.redirect_to !== undefined || meta.redirect !== undefined;
  makePage(entry, isNearTop(entry) && !meta.old_list && !isMoved && meta.title !== undefined);
  if (url === "/" || url.endsWith("/404.html")) entry.status = "draft";
  if (!meta.old_list || isMoved) return;
  const name = `${url} ${textOf(meta.layout)} ${textOf(meta.type)}`;
  const list = /tag|categor/i.test(name)
    ? "/tags/"
    : /search/i.test(name)
      ? "/search/"
      : /archiv|post|blog|article|year/i.test(name)
        ? "/archive/"
        : undefined;
  const folder = url.replace(/\/?$/, "/");
  if (OWN_LISTS.includes(folder) || folders.has(folder.slice(1, -1))) entry.status = "draft";
  else if (list) entry.meta = { ...entry.meta, menu: "false", redirect: list };
}
