// What a Blosxom blog's plugins did to its posts and addresses.
import path from "node:path";
import { someOf } from "../../report.ts";
import { addClassicOptions, addRules, ignore, type OldBlog } from "../classic/blog.ts";
import { guessMarkup, type Markup } from "../classic/bodies.ts";
import { below, type Tree, textOf } from "../classic/tree.ts";
import { readSettings } from "./settings.ts";

/** By name, each with its file. */
export type Plugins = ReadonlyMap<string, string>;

const ORDERS = [
  ["oldest", /^(sort_?)?reverse$/],
  ["path", /^sort_?by_?path$/],
] as const;

export const fileOf = (plugins: Plugins, names: RegExp): string | undefined =>
  [...plugins].find(([name]) => names.test(name.toLowerCase()))?.[1];

/** The files of the config and prefs plugins. `top` are those that hold for every page of the blog. */
export function prefsFiles(
  tree: Tree,
  plugins: Plugins,
  folders: readonly (string | undefined)[],
): { top: string[]; others: string[] } {
  const all = (fileOf(plugins, /^(config|prefs)$/) === undefined ? [] : folders)
    .flatMap((folder) => tree.filesIn(folder))
    .filter((file) => /^(config|(page|story)?prefs)(\.\w+)?$/.test(path.basename(file)))
    .filter((file) => /\$\w+::\w+.*=/.test(textOf(file)));
  const top = all.filter(
    (file) => folders.includes(path.dirname(file)) && /^(config|(page)?prefs)$/.test(path.basename(file)),
  );
  return { top, others: all.filter((file) => !top.includes(file)) };
}

export function markupOf(blog: OldBlog, plugins: Plugins): Markup {
  if (plugins.size === 0) return guessMarkup(blog);
  const markdown = fileOf(plugins, /markdown/);
  // Markdown.pl can leave the choice to each entry's meta-markup.
  if (markdown !== undefined && !/^(my|our) +\$g_blosxom_use_meta *= *1/m.test(textOf(markdown)))
    return "markdown";
  if (fileOf(plugins, /^(line_?breaks?|auto_?br|nl2br|convert_?breaks)$/) !== undefined) return "lines";
  // A markup that we do not read still has its paragraphs, unless each entry had to ask for it.
  const other = fileOf(plugins, /textile|wiki$|^tiki$|^text_/);
  const isForAll = other !== undefined && !textOf(other).includes("meta::markup");
  return isForAll || fileOf(plugins, /^(blox|auto_?(p|para(graph)?s?|format)|paragraphs?)$/) !== undefined
    ? "paragraphs"
    : "html";
}

/** The exclude plugin took the posts that its file names off the blog. Each line is how their paths start. */
function carryExclusions(blog: OldBlog, lists: readonly string[]): void {
  const lines = lists
    .flatMap((file) => textOf(file).split("\n"))
    .map((line) => line.trim())
    .filter(Boolean);
  const starts = lines.map((line) => line.replace(/\\(?=\W)|\.\*$|\$$|^\^/g, ""));
  const patterns = starts.filter((start) => /[*+?[(|\\]/.test(start));
  const excluded = [...blog.posts.keys()]
    .map((file) => below(blog.found.entries, file))
    .filter((file) => starts.some((start) => start !== "" && file.startsWith(start)));
  ignore(blog, excluded);
  if (excluded.length > 0) blog.found.carried.push(`These stay excluded: ${someOf(excluded)}.`);
  if (patterns.length > 0)
    blog.found.notes.push(
      `These patterns of exclude are not read: ${someOf(patterns)}. Put their posts on the list "ignore".`,
    );
}

export function carryPlugins(blog: OldBlog, plugins: Plugins, flavours: string | undefined): void {
  const { found } = blog;
  const exclude = fileOf(plugins, /^exclude$/);
  if (exclude !== undefined) {
    const name = readSettings([exclude]).values.get("ign_file") ?? "exclude";
    carryExclusions(
      blog,
      [found.entries, flavours ?? found.entries].map((folder) => path.join(folder, name)),
    );
  }
  if (plugins.has("hide"))
    found.notes.push(
      "The posts that hide kept out of lists are listed again. Give each the line meta-page: true.",
    );
  if (fileOf(plugins, /^(cooluri\d?|permalink|extensionless)$/) !== undefined)
    addClassicOptions(blog, { shortAddresses: true });
  if (fileOf(plugins, /^more_?entries$/) !== undefined)
    addClassicOptions(blog, { pageQuery: { name: "_start", first: 0, countsPosts: true } });
  else if (fileOf(plugins, /^(paginate.*|paging|pager)$/) !== undefined)
    addClassicOptions(blog, { pageQuery: { name: "page" } });
  const [order] = ORDERS.find(([, names]) => fileOf(plugins, names) !== undefined) ?? [];
  if (order) addRules(blog, [{ path: "/", order }]);
}
