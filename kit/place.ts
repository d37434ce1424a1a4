// Where a page is, and what it is called.
import { type Context, type Entry, escapePath, htmlToText } from "../core/plugin/api.ts";
import { formatDay } from "./dates.ts";
import { type ListFile, listFileOf } from "./list-files.ts";

/**
 * The encoded path of a list's first page, with no flavour.
 * @example listPathOf(ctx) // "/birds/" on /birds/page/2/
 */
export function listPathOf({ request, route }: Context): string {
  const path = request.path.replace(/\/index\.[^./]+$/, "/");
  return escapePath(route.pageNumber ? path.replace(/page\/\d+\/$/, "") : path);
}

/**
 * The encoded path of a folder's list.
 * @example ctx.url(folderPath(entry.folder)) // "https://example.org/birds/"
 */
export function folderPath(folder: string): string {
  return folder === "" ? "/" : escapePath(`/${folder}/`);
}

/**
 * `/a/b/` however the folder was typed, so that `startsWith` says what lies in it.
 * @example inSlashes("a/b") // "/a/b/"
 */
export const inSlashes = (folder: string): string => `/${folder}/`.replace(/\/+/g, "/");

/**
 * The folder that files a post. That of `trips/rome/index.md` is `trips`.
 * @example categoryOf(entry) // "trips" for trips/rome/index.md
 */
export function categoryOf({ folder, name }: Entry): string {
  return name === "index" ? folder.slice(0, Math.max(0, folder.lastIndexOf("/"))) : folder;
}

function periodOf(ctx: Context): string | undefined {
  const { year, month, day } = ctx.route;
  return month ? formatDay(ctx, `${year}-${month}-${day ?? "01"}`, day ? "day" : "month") : year;
}

/**
 * What the page is about, as text; `""` on the home page.
 * @example subjectOf(ctx) || blogNameOf(ctx)
 */
export function subjectOf(ctx: Context): string {
  const { entry, title, folder } = ctx.route;
  const ofFolder = (): string => folder && (listFileOf(ctx, folder)?.title ?? folder.replace(/.*\//, ""));
  return entry?.title ?? title ?? [ofFolder(), periodOf(ctx)].filter(Boolean).join(", ");
}

/**
 * The blog's title on this page, as text.
 * @example ctx.page.title = `Map · ${blogNameOf(ctx)}`
 */
export function blogNameOf({ page }: Context): string {
  return htmlToText(page.blogTitle);
}

/**
 * The `_index.md` at the address of this page's list.
 * @example pageFileOf(ctx)?.meta.description
 */
export function pageFileOf(ctx: Context): ListFile | undefined {
  if (ctx.route.entry || ctx.error) return undefined;
  const path = decodeURIComponent(listPathOf(ctx)).slice(ctx.settings.languagePath.length);
  return listFileOf(ctx, path.replace(/^\/|\/$/g, ""));
}

/**
 * A URL without its host, so that a copy of the blog on another one uses its own file.
 * @example withoutHost(ctx.url("/map.js")) // "/blog/map.js"
 */
export const withoutHost = (url: string): string => url.replace(/^\w+:\/\/[^/]+/, "");
