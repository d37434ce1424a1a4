// What a path names: an entry, a folder, a date archive, and only then a plugin's route.

import { VIEW } from "../content/derive.ts";
import type { Entry } from "../content/types.ts";
import type { View } from "../plugin/context.ts";
import type { PluginRoute } from "../plugin/registry.ts";
import { folderOf, splitName } from "../util/paths.ts";
import { datesIn, entriesOfPeriod } from "./archive.ts";
import type { Exchange } from "./exchange.ts";

export interface Match {
  view: View;
  owner?: PluginRoute | undefined;
}

const NO_PARAMS = Object.freeze({});

export function blankView(kind: string, flavour: string, folder = ""): View {
  return { kind, flavour, folder, entries: [], params: NO_PARAMS };
}

function entryView(entry: Entry, flavour: string): View {
  return { kind: "entry", flavour, folder: entry.folder, entries: [entry], entry, params: NO_PARAMS };
}

/** `path` ends in `/` for a list, or in any extension for an entry. */
function plainView(ctx: Exchange, path: string, flavour: string, anyExtension: boolean): View | undefined {
  const { settings } = ctx;
  const { index } = ctx.view;
  const address = settings.languagePath + path;
  const entry =
    index.at(address) ??
    (anyExtension ? index.at(address.replace(/[^./]+$/, settings.defaultFlavour)) : undefined);
  if (!path.endsWith("/")) return entry && entryView(entry, flavour);

  // A post at a folder's own address has the page, and leaves the other flavours to the folder's list.
  const folder = path.slice(1, -1);
  const entries = index.inFolder(folder);
  if (entry && (flavour === settings.defaultFlavour || entries.length === 0))
    return entryView(entry, flavour);
  if (folder !== "" && entries.length === 0) return undefined;
  return { kind: folder === "" ? "home" : "folder", flavour, folder, entries, params: NO_PARAMS };
}

function blogView(ctx: Exchange, path: string, flavour: string, anyExtension: boolean): View | undefined {
  const plain = plainView(ctx, path, flavour, anyExtension);
  if (plain) return plain;
  for (const dated of datesIn(path)) {
    const view = plainView(ctx, dated.rest, flavour, anyExtension);
    const entries = view ? entriesOfPeriod(view.entries, dated, ctx.site.zone) : [];
    if (!view || entries.length === 0) continue;
    const { year, month, day, monthText } = dated;
    const kind = view.entry ? "entry" : "archive";
    return { ...view, kind, entries, year, month, day, params: { month: monthText } };
  }
  return undefined;
}

function pluginMatch(ctx: Exchange, path: string, flavour: string, asked: string): Match | undefined {
  let owner: PluginRoute | undefined;
  const resolve = (other: string): View | undefined => {
    const view = blogView(ctx, other, flavour, false);
    const inner = view ? { view } : pluginMatch(ctx, other, flavour, other);
    owner = inner?.owner;
    return inner?.view;
  };
  const target = { path, flavour, index: ctx.view.index, settings: ctx.settings, resolve, [VIEW]: ctx.view };
  for (const route of ctx.site.registry.routes) {
    const { match, title } = route.definition;
    owner = undefined;
    const found =
      typeof match === "string"
        ? match === path || match === asked
          ? {}
          : undefined
        : ctx.plugins.as(route.plugin.name, "match", () => match(target));
    // A route that only rewrites a path leaves the answer to the route that it resolved to.
    if (found)
      return {
        view: { ...blankView(route.plugin.name, flavour), ...(title && { title }), ...found },
        owner: route.definition.answer ? route : (owner ?? route),
      };
  }
  return undefined;
}

function matchExactly(ctx: Exchange, asked: string): Match | undefined {
  const { flavours } = ctx.view;
  const { name, extension } = splitName(asked);
  const chosen = (ctx.request.queryString && ctx.request.query.get("flav")) || undefined;
  const listPath = name === "index" && extension ? asked.slice(0, asked.lastIndexOf("/") + 1) : asked;

  // An entry whose own address has no flavour, or an odd one, comes in the default flavour.
  const exact = ctx.view.index.at(ctx.settings.languagePath + asked);
  const flavour = chosen ?? ((exact ? "" : extension) || ctx.settings.defaultFlavour);
  const view = blogView(ctx, exact ? asked : listPath, flavour, extension !== "");
  if (view && flavours.has(flavour, view.folder)) {
    // The folder of one post that has moved is that post's old address, if a route says so.
    const isBundle =
      view.kind === "folder" &&
      view.entries.every((each) => each.name === "index" && each.folder === view.folder);
    const moved = isBundle ? pluginMatch(ctx, listPath, flavour, asked) : undefined;
    return moved?.view.kind === "alias" ? moved : { view };
  }

  const known = flavours.has(flavour, folderOf(asked.slice(1)));
  const routed = known
    ? pluginMatch(ctx, listPath, flavour, asked)
    : chosen
      ? undefined
      : pluginMatch(ctx, asked, ctx.settings.defaultFlavour, asked);
  // A `template` hook may know a flavour that no file does. Rendering finds out.
  return routed ?? (view && ctx.site.registry.hooks.template.length > 0 ? { view } : undefined);
}

/** Below a language's prefix, the rest of the path is matched. A file or an alias may have the whole path. */
function matchInLanguage(ctx: Exchange, path: string): Match | undefined {
  const { languagePath } = ctx.settings;
  const rest = path.slice(languagePath.length);
  if (languagePath === "") return matchExactly(ctx, path);
  const match = rest === "" || ctx.view.index.others.has(path.slice(1)) ? undefined : matchExactly(ctx, rest);
  return match ?? pluginMatch(ctx, path, ctx.settings.defaultFlavour, path);
}

export function matchPath(ctx: Exchange, path: string): Match | undefined {
  ctx.chooseLanguage(path);
  const match = matchInLanguage(ctx, path);
  if (match || path.endsWith("/") || !matchInLanguage(ctx, `${path}/`)) return match;
  return { view: blankView("redirect", ctx.settings.defaultFlavour) };
}

/** The nearest folder with posts, so that an error page there has that folder's look. */
export function nearestFolder(ctx: Exchange): string {
  let folder = "";
  for (const segment of ctx.request.path.slice(ctx.settings.languagePath.length).split("/").slice(1, -1)) {
    const deeper = folder === "" ? segment : `${folder}/${segment}`;
    if (ctx.view.index.inFolder(deeper).length === 0) break;
    folder = deeper;
  }
  return folder;
}
