import path from "node:path";
import { isYes, listOf, textOf } from "../../../core/content/files/front-matter/values.ts";
import type { Meta } from "../../../index.ts";
import { shortPath } from "../../problems.ts";
import type { Reader } from "../found.ts";
import { pagesUrl } from "../site-url.ts";
import {
  addressKeys,
  addressPlugins,
  basePathOf,
  feedsAmong,
  filesBelow,
  firstOf,
  isFolder,
  mapOf,
  settingsIn,
  textAt,
  unreadKeys,
  urlOf,
  wellKnownNotes,
  withoutEmpty,
} from "./shared/files.ts";

const CONFIGS = ["_config.yml", "_config.yaml"];
const READ =
  /^(title|name|description|tagline|url|baseurl|lang|language|locale|timezone|permalink|collections(_dir)?|defaults|(ex|in)clude|source|future|markdown|kramdown|feed|encoding|highlighter|paginate(_path)?|(data|includes)_dir)$/;

/** GitHub Pages puts a project's site below its name, if the config says nothing. */
function projectPath(root: string, { url, baseurl }: Meta): string[] {
  const start =
    url === undefined && baseurl === undefined && !urlOf(undefined, root) && pagesUrl(root)?.pathname;
  return start && start !== "/"
    ? [`the path ${start}, if GitHub Pages served the site. Then end url in the config with it`]
    : [];
}

export const jekyll: Reader = {
  name: "Jekyll",
  recognises: (root) => firstOf(root, [...CONFIGS, "_posts"]) !== undefined,
  read({ root, entries, fromOut }) {
    const [notes, unread] = [[] as string[], [] as string[]];
    const file = firstOf(root, CONFIGS);
    const given = settingsIn(file, unread);
    const source = path.resolve(root, textOf(given.source) ?? "");
    const files = filesBelow(source, (folder) => /^(_site|vendor)$/.test(folder));
    const postFolders = files.flatMap((name) => /^(.*\/)?_posts(?=\/)/.exec(name)?.[0] ?? []);
    const collections = Object.keys(mapOf(given.collections)).map((name) =>
      path.join(textOf(given.collections_dir) ?? "", `_${name}`),
    );
    const posts = firstOf(source, [...postFolders.toSorted((a, b) => a.length - b.length), ...collections]);

    const feeds = feedsAmong(
      source,
      files.filter((name) => !/^_(layouts|includes)\//.test(name)),
    );
    const usual = textOf(mapOf(given.feed).path);
    const archives = Object.values(mapOf(mapOf(given["jekyll-archives"]).permalinks))
      .flatMap(listOf)
      .filter((each) => each.includes(":name"));
    if (given.excerpt_separator && !/more/.test(textOf(given.excerpt_separator) ?? ""))
      notes.push("Excerpts end at <!-- more --> here, whatever excerpt_separator says. Put that mark in.");
    if (isFolder(path.join(source, "_drafts")))
      notes.push("_drafts is left out. Move a draft into _posts, with a date in its name, to publish it.");
    const ruby = files.filter((name) => /^_plugins\/.*\.rb$/.test(name)).map((name) => path.basename(name));
    if (ruby.length > 0)
      notes.push(
        `Ruby plugins do not run: ${ruby.join(", ")}. Their tags are shortcodes here; for the rest, write a plugin.`,
      );
    const undated = files.filter((name) =>
      /(^|\/)_posts\/(.*\/)?(?!\d{2,4}-\d\d?-\d\d?-)[^/]+\.(md|markdown)$/.test(name),
    );
    if (undated.length > 0)
      notes.push(
        `These have no date in their names, so they are left out, as by Jekyll: ${undated.join(", ")}. Rename them.`,
      );
    return {
      entries: entries ?? posts ?? path.join(source, "_posts"),
      settings: {
        title: textOf(given.title ?? given.name),
        description: textOf(given.description ?? given.tagline),
        language: textOf(given.lang ?? given.language ?? given.locale),
        url: urlOf(given.url, root, source),
        // GitHub Pages builds in UTC, and to Ruby a bare offset means that too.
        timezone: textOf(given.timezone)?.replace(/^[+-].*/, "UTC") ?? "UTC",
      },
      basePath: basePathOf(textOf(given.baseurl)),
      ignoresDrafts: true,
      servesFuture: isYes(given.future),
      dateOrder: "dmy",
      options: {},
      plugins: {
        jekyll: {
          root: fromOut(root),
          exactAddresses: true,
          ...withoutEmpty({
            feeds: Object.fromEntries([
              ...(usual ? [[path.posix.join("/", usual), "atom"]] : []),
              ...feeds.map((feed) => [feed.path, feed.format]),
            ]),
            tagPaths: archives.map((each) => each.replace(":name", ":tag")),
          }),
          ...(feeds[0] && !/post\.id\b/.test(feeds[0].text) && { feedIds: "url" as const }),
        },
      },
      taxonomies: {
        categories: archives.find((each) => /categor/.test(each))?.replace(/:.*/, "") ?? "/categories/",
      },
      unknownSettings: [
        ...unread,
        ...projectPath(root, given),
        ...addressKeys(Object.keys(given), READ),
        ...addressPlugins([
          ...[given.plugins, given.gems].flatMap(listOf),
          ...(textAt(path.join(root, "Gemfile")).match(/(?<=^\s*gem ["'])jekyll[\w-]+/gm) ?? []),
          ...ruby,
        ]),
      ],
      carried: [`The pages, collections and other files of ${shortPath(source)}, where they are.`],
      notes: [
        ...notes,
        ...wellKnownNotes([path.join(source, ".well-known")]),
        ...unreadKeys(file, Object.keys(given), READ),
      ],
      templates: [file ?? "", path.join(source, "_includes"), path.join(source, "_layouts")],
    };
  },
};
