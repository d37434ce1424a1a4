// What is there, and no visitor can reach.

import fs from "node:fs";
import path from "node:path";
import { addressesOf } from "../../core/build/addresses.ts";
import { readText } from "../../core/content/files/decode.ts";
import { lineOfKey } from "../../core/content/files/problems.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { listedBy } from "../../core/request/router.ts";
import type { Site } from "../../core/request/site.ts";
import { statOf } from "../../core/util/stamp.ts";
import type { EntryIndex, Problem, RouteDefinition, Settings } from "../../index.ts";
import { CommentStore, postOf } from "../../kit/comment-store.ts";

/** These answer at an entry's address on purpose, or report it themselves. */
const SHARING = ["contact", "rules", "entryResponse"];

function matchesOwnPage(
  { match }: RouteDefinition,
  asked: string,
  index: EntryIndex,
  settings: Settings,
): boolean {
  const target = {
    ...index,
    path: asked,
    index,
    settings,
    flavour: settings.defaultFlavour,
    resolve: () => undefined,
  };
  return typeof match === "string" || match(target)?.title !== undefined;
}

export function hiddenRoutes({ registry, settings }: Site, index: EntryIndex): Problem[] {
  return registry.routes
    .filter(({ plugin }) => !SHARING.includes(plugin.name))
    .flatMap(({ plugin, definition }) =>
      // A route for files lists thousands, and loses none to a post.
      (plugin.name === "assets" ? [] : listedBy(definition, index)).flatMap((url): Problem[] => {
        const plain = decodeURIComponent(url);
        const file = index.at(plain)?.file;
        const hidden = `the address ${url}, and so hides the page of the plugin "${plugin.name}".`;
        if (file) return [{ file, severity: "warning", message: `This has ${hidden} Remove or rename it.` }];
        const folder = plain.length > 1 && plain.endsWith("/") ? plain.slice(1, -1) : undefined;
        if (folder === undefined || index.inFolder(folder).length === 0) return [];
        // An old address, or a list that another engine had, is as well served by the folder.
        if (!matchesOwnPage(definition, plain, index, settings)) return [];
        return [
          { file: folder, severity: "warning", message: `This folder has ${hidden} Rename the folder.` },
        ];
      }),
    );
}

/** A build writes both `/tags` and `/tags/` to `tags/index.html`. */
export function sharedFiles(site: Site, snapshot: Snapshot): Problem[] {
  const { index, content } = snapshot.publicView;
  let built: ReadonlySet<string> | undefined;
  return index.allLanguages.flatMap(({ file, url }): Problem[] => {
    const other = /\/$|\.[a-z]\w*$/i.test(url) ? undefined : content.resolve(decodeURIComponent(`${url}/`));
    if (!other || other.kind === "alias" || other.entry?.file === file) return [];
    built ??= addressesOf(site, snapshot);
    // A list's later pages are not listed, but asked for by its first.
    if (!built.has(`${url}/`) && !/\/page\/\d+$/.test(url)) return [];
    const owner = other.entry?.file ?? "one of the blog's own pages";
    return [
      {
        file,
        line: lineOfKey(snapshot.sources.get(file), "permalink"),
        severity: "warning",
        kind: "Pages that a static site loses",
        message: `This has the address ${url}, and ${owner} has ${url}/. A static site has one file for both, so ${other.entry ? "one of them" : "that page"} is lost. Give this post another permalink.`,
      },
    ];
  });
}

/** A folder such as `2024` is harmless while it holds all the posts of that year. */
export function hiddenArchives({ zone, settings }: Site, index: EntryIndex): Problem[] {
  const years = new Set(index.entries.flatMap(({ folder }) => /^\d{4}(?=\/|$)/.exec(folder) ?? []));
  return [...(settings.build.dateArchives ? years : [])].flatMap((year): Problem[] => {
    const other = index.entries.find(
      ({ folder, date }) => !`${folder}/`.startsWith(`${year}/`) && zone.iso(date).startsWith(year),
    );
    const message = `This folder has the address /${year}/, and so hides that year's archive, which would list ${other?.file} too. Rename the folder, or move that post into it.`;
    return other ? [{ file: year, severity: "warning", message }] : [];
  });
}

export function unloadedPlugins({ settings: { root, pluginDir }, codeFiles }: Site): Problem[] {
  const folder = path.join(root, "plugins");
  if (pluginDir || !statOf(folder)?.isDirectory()) return [];
  const loaded = codeFiles.map((file) => path.resolve(file));
  const isPlugin = (file: string): boolean =>
    /[^_]\.m?[jt]s$/.test(file) && /^export default\b/m.test(readText(file, undefined) ?? "");
  const message = 'This plugin is not loaded. Add pluginDir: "plugins" to the config, or import it there.';
  return fs
    .readdirSync(folder)
    .flatMap((name) => (name.startsWith("_") ? [] : path.join(folder, name)))
    .filter((file) => !loaded.includes(file) && isPlugin(file))
    .map((file) => ({ file, severity: "warning", message }));
}

export function orphanedComments({ settings }: Site, index: EntryIndex): Problem[] {
  const posts = new Set(index.all.map(postOf));
  const orphaned = new CommentStore(settings.stateDir)
    .all(() => undefined)
    .filter(({ post }) => !posts.has(post));
  return [...new Map(orphaned.map(({ post, file }) => [post, file]))].map(([post, file]) => ({
    file,
    severity: "warning",
    message: `There is no post ${post}, so its comments are not shown. Rename their folder as the post is named now.`,
  }));
}
