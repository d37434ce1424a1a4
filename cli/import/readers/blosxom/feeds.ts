// The feeds among a Blosxom blog's flavours and plugins.
import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { groupBy } from "../../../../core/util/group-by.ts";
import type { OldFeed } from "../../../../plugins/index.ts";
import { shortPath } from "../../../problems.ts";
import { ignore, type OldBlog } from "../classic/blog.ts";
import { addFeeds, feedOf, formatOf, idIn, type Spellings } from "../classic/old-feeds.ts";
import { below, extensionOf, textOf } from "../classic/tree.ts";
import type { Plugins } from "./plugins.ts";
import { readSettings } from "./settings.ts";

/** The flavours that Blosxom's plugins bring. */
const FLAVOUR_OF: Spellings = { atomfeed: "atom", atomsummary: "atomsum", rss20: "rss20" };
const PLUGIN_VARIABLE = /\$(?!blosxom::|meta::)\w+::\w/;

/** A feed's own flavour stays in use, unless it needs a plugin. Then ours answers in its place. */
export function carryBlosxomFeeds(
  blog: OldBlog,
  templates: readonly string[],
  plugins: Plugins,
  values: ReadonlyMap<string, string>,
): void {
  const { found, fromOut } = blog;
  const byFlavour = groupBy(templates, (file) => [extensionOf(file)]);
  const pluginByFlavour = new Map(
    [...plugins].flatMap(([plugin, file]) =>
      Object.hasOwn(FLAVOUR_OF, plugin) ? [[FLAVOUR_OF[plugin] ?? "", { plugin, file }] as const] : [],
    ),
  );
  const isInUse = (file: string): boolean =>
    isInside(file, found.entries) ||
    (found.settings.flavours !== undefined && fromOut(file).startsWith(`${found.settings.flavours}/`));
  const feeds: Record<string, OldFeed> = {};
  for (const name of new Set([...byFlavour.keys(), ...pluginByFlavour.keys()])) {
    const files = byFlavour.get(name) ?? [];
    const { plugin = "atomfeed", file = "" } = pluginByFlavour.get(name) ?? {};
    const text = files.map((each) => textOf(each)).join("\n");
    const story = files.find((each) => path.basename(each).startsWith("story."));
    const format =
      formatOf(text) ?? (pluginByFlavour.has(name) ? (/^atom/.test(name) ? "atom" : "rss") : undefined);
    if (!format || (story && isInUse(story) && !PLUGIN_VARIABLE.test(text))) continue;
    const { url = "" } = found.settings;
    const domain =
      values.get(`${plugin}::id_domain`) ||
      readSettings([file]).values.get("id_domain") ||
      /^https?:\/\/(?:www\.)?([^/]+)/.exec(url)?.[1];
    const spellings = Object.fromEntries(
      [plugin, "atomfeed"].flatMap((owner) => [
        [`${owner}::colon`, ":"],
        [`${owner}::id_domain`, domain],
        [`${owner}::utc_yr`, "$utc_yr"],
      ]),
    );
    // A plugin without an id of its own builds on atomfeed.
    const sources = story ? [story] : [file, ...(format === "atom" ? [plugins.get("atomfeed") ?? ""] : [])];
    const typed = sources.map((each) => idIn(textOf(each).replaceAll("\\$", "$"))).find(Boolean);
    feeds[name] = feedOf(blog, name, format, typed, spellings);
    const own = files.filter((each) => isInside(each, found.entries));
    ignore(
      blog,
      own.map((each) => below(found.entries, each)),
    );
    if (story && isInUse(story) && !own.includes(story))
      found.notes.push(
        `${shortPath(story)} needs an old plugin. Move that flavour's files away, and our own feed takes its address and its ids.`,
      );
  }
  addFeeds(blog, feeds);
}
