// Which feeds the old blog had, and how each spelt an item's id.
import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { groupBy } from "../../../../core/util/group-by.ts";
import { isIdPattern } from "../../../../plugins/classic/classic-entries/feeds.ts";
import type { OldFeed } from "../../../../plugins/index.ts";
import { shortPath } from "../../../problems.ts";
import type { Plugins } from "../blosxom/plugins.ts";
import { readSettings } from "../blosxom/settings.ts";
import { addClassicOptions, ignore, type OldBlog } from "./blog.ts";
import { below, extensionOf, textOf } from "./tree.ts";

/** What old variables are called in the option, or their values. */
type Spellings = Readonly<Record<string, string | undefined>>;

/** Those that Pyblosxom comes with. Its `rss` has no ids, so readers go by the link, which is our id. */
const PYBLOSXOM: Readonly<Record<string, OldFeed>> = {
  rss20: { format: "rss", id: "$file_path" },
  atom: { format: "atom", id: "$url/$yr/$mo_num/$da/$name" },
};
/** The flavours that Blosxom's plugins bring. */
const FLAVOUR_OF: Spellings = { atomfeed: "atom", atomsummary: "atomsum", rss20: "rss20" };
const PLUGIN_VARIABLE = /\$(?!blosxom::|meta::)\w+::\w/;
const VARIABLE = /<\$([\w:]+) ?\/>|\$\((?:\w+\()?(\w+)\)?\)|\$\{?(\w+(?:::\w+)?)\}?/g;

const flavourOf = (file: string): string => /(\w+)\.flav$/.exec(path.dirname(file))?.[1] ?? extensionOf(file);

function formatOf(text: string): OldFeed["format"] | undefined {
  if (/<feed\b|atom\+xml/.test(text) && !/<(rss|html|rdf:RDF)\b/i.test(text)) return "atom";
  return /<(rss|rdf:RDF)\b/.test(text) && !/<(html|body)\b/i.test(text) ? "rss" : undefined;
}

/** A reader knows an item by the first of these that it has. */
function idIn(text: string): string | undefined {
  return [
    /<id>([^\n]*?)<\/id>/g,
    /<guid\b[^<>]*>(.*?)<\/guid>/g,
    /<item rdf:about="([^"]*)/g,
    /<link>(.*?)<\/link>/g,
  ]
    .flatMap((pattern) => [...text.matchAll(pattern)].map(([, id = ""]) => id.trim()))
    .find((id) => /\b(fn|file_path\w*|guid)\b/.test(id));
}

function feedOf(
  { found }: OldBlog,
  name: string,
  format: OldFeed["format"],
  typed: string | undefined,
  spellings: Spellings,
): OldFeed {
  const known: Spellings = {
    flavour: name,
    default_flavour: found.settings.defaultFlavour ?? "html",
    ...spellings,
  };
  const id = typed?.replace(VARIABLE, (_, ...names: (string | undefined)[]) => {
    const variable = (names.slice(0, 3).find(Boolean) ?? "").replace(/^blosxom::|_urlencoded$/, "");
    return (Object.hasOwn(known, variable) && known[variable]) || `$${variable}`;
  });
  if (id !== undefined && isIdPattern(id)) return { format, id };
  found.notes.push(
    `The ids in index.${name} cannot be worked out${typed ? ` from ${typed}` : ""}, so feed readers will show its posts once more. Set feeds.${name}.id in the options of classicEntries.`,
  );
  return { format };
}

function addFeeds(blog: OldBlog, all: Readonly<Record<string, OldFeed>>): void {
  const feeds = Object.entries(all).filter(([name, { format, id }]) => name !== format || id);
  if (feeds.length === 0) return;
  addClassicOptions(blog, { feeds: Object.fromEntries(feeds) });
  blog.found.carried.push(`The feeds ${feeds.map(([name]) => `index.${name}`).join(", ")}.`);
}

export function carryPyblosxomFeeds(blog: OldBlog, templates: readonly string[]): void {
  const feeds = { ...PYBLOSXOM };
  const spellings = { base_url: "$url", fn: "$name", guid: "$file_path" };
  for (const [name, files] of groupBy(templates, (file) => [flavourOf(file)])) {
    const chunk = (start: string): string =>
      textOf(files.find((file) => path.basename(file).startsWith(start)) ?? "");
    const format = formatOf(chunk("head")) ?? feeds[name]?.format;
    if (format && chunk("story")) feeds[name] = feedOf(blog, name, format, idIn(chunk("story")), spellings);
  }
  // The link is our own feed's id already.
  if (feeds.rss?.id === "$url/$file_path.html") delete feeds.rss;
  addFeeds(blog, feeds);
}

/** A feed's own flavour stays in use, unless it needs a plugin. Then ours answers in its place. */
export function carryBlosxomFeeds(
  blog: OldBlog,
  templates: readonly string[],
  plugins: Plugins,
  values: ReadonlyMap<string, string>,
): void {
  const { found, fromOut } = blog;
  const byFlavour = groupBy(templates, (file) => [extensionOf(file)]);
  const bringers = new Map(
    [...plugins].flatMap(([plugin, file]) =>
      Object.hasOwn(FLAVOUR_OF, plugin) ? [[FLAVOUR_OF[plugin] ?? "", { plugin, file }] as const] : [],
    ),
  );
  const isInUse = (file: string): boolean =>
    isInside(file, found.entries) ||
    (found.settings.flavours !== undefined && fromOut(file).startsWith(`${found.settings.flavours}/`));
  const feeds: Record<string, OldFeed> = {};
  for (const name of new Set([...byFlavour.keys(), ...bringers.keys()])) {
    const files = byFlavour.get(name) ?? [];
    const { plugin = "atomfeed", file = "" } = bringers.get(name) ?? {};
    const text = files.map((each) => textOf(each)).join("\n");
    const story = files.find((each) => path.basename(each).startsWith("story."));
    const format = formatOf(text) ?? (bringers.has(name) ? (/^atom/.test(name) ? "atom" : "rss") : undefined);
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
