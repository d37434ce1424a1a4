// Blosxom's variables for a whole page.

import type { Context } from "../plugin/context.ts";
import { htmlToText } from "../util/escape.ts";
import { splitName } from "../util/paths.ts";
import type { Dialect } from "./dialect.ts";
import type { Probe } from "./probe.ts";

export interface PageScope {
  readonly ctx: Context & { pageUses: number; readonly probe: Probe | undefined };
  readonly dialect: Dialect;
  readonly contentType: string;
}

type Getter = (scope: PageScope) => string;

const text =
  (read: (ctx: Context) => string | number | undefined): Getter =>
  ({ ctx, dialect }) =>
    dialect.text(String(read(ctx) ?? ""));

/** The path without its date, its `index.FLAVOUR` and its outer slashes. */
function pathInfo({ route, request }: Context): string {
  const { entry, folder, flavour } = route;
  if (!entry) return folder;
  return `${folder}${folder && "/"}${entry.name}.${splitName(request.path).extension || flavour}`;
}

/** What the page is about: a plugin's title, else the entry, folder or date, beside the blog's name. */
function pageTitle({ page, route }: Context): string {
  const date = [route.year, route.month, route.day].filter(Boolean).join("-");
  const subject = route.entry?.title ?? route.title ?? [route.folder, date].filter(Boolean).join(", ");
  return page.title ?? [subject, htmlToText(page.blogTitle)].filter(Boolean).join(" - ");
}

export const PAGE_VARIABLES: ReadonlyMap<string, Getter> = new Map(
  Object.entries<Getter>({
    blog_title: ({ ctx, dialect }) => dialect.setting(ctx.page.blogTitle),
    blog_description: ({ ctx, dialect }) => dialect.setting(ctx.settings.description),
    blog_language: text((ctx) => ctx.settings.language),
    blog_encoding: () => "UTF-8",
    url: text((ctx) => ctx.request.base),
    flavour: text((ctx) => ctx.route.flavour),
    content_type: ({ contentType }) => contentType,
    path_info: text(pathInfo),
    path_info_full: text((ctx) => ctx.request.path.replace(/\/$/, "")),
    path_info_yr: text((ctx) => ctx.route.year),
    path_info_mo: text((ctx) => ctx.route.params.month ?? ctx.route.month),
    path_info_mo_num: text((ctx) => ctx.route.month),
    path_info_da: text((ctx) => ctx.route.day),
    default_flavour: text((ctx) => ctx.settings.defaultFlavour),
    depth: text((ctx) => ctx.settings.depth),
    file_extension: text((ctx) => ctx.settings.fileExtension),
    num_entries: text(({ page, settings }) =>
      Number.isFinite(page.numEntries) ? page.numEntries : settings.numEntries,
    ),
    show_future_entries: text((ctx) => Number(ctx.settings.showFutureEntries)),
    datadir: text((ctx) => ctx.settings.entries),
    config_dir: text((ctx) => ctx.settings.root),
    plugin_dir: text((ctx) => ctx.settings.pluginDir),
    plugin_state_dir: text((ctx) => ctx.settings.stateDir),
    static_dir: text((ctx) => ctx.settings.build.out),
    // The Blosxom whose templates these are, and the switches that are fixed here.
    version: () => "2.1.2",
    encode_xml_entities: () => "1",
    static_entries: () => "1",
    static_or_dynamic: () => "dynamic",
    "page::title": text(pageTitle),
  }),
);
