import path from "node:path";
import { isNo, listOf, textOf } from "../../../core/content/files/front-matter/values.ts";
import { sourceOf } from "../../../plugins/migrate/engines/hexo/source.ts";
import { shortPath } from "../../problems.ts";
import type { Reader } from "../found.ts";
import {
  addressKeys,
  addressPlugins,
  filesBelow,
  firstOf,
  isFolder,
  mapOf,
  settingsIn,
  textAt,
  unreadKeys,
  urlOf,
} from "./shared/files.ts";
import { postFolders } from "./shared/post-folders.ts";

const READ =
  /^((sub)?title|description|language|timezone|url|root|permalink(_defaults)?|pretty_urls|(source|tag|archive|category|code)_dir|skip_render|exclude|new_post_name|filename_case|post_asset_folder|default_category|category_map|feed|future|encrypt|hide_posts|ignore|marked|theme)$/;

/** Many a repository is only the source folder. Jekyll would want a date in each post's name. */
function isBareSource(root: string): boolean {
  const posts = filesBelow(path.join(root, "_posts")).filter((name) => name.endsWith(".md"));
  return (
    !firstOf(root, ["package.json", "../_config.yml", "Gemfile"]) &&
    posts.filter((name) => !/(^|\/)\d{4}-\d\d?-\d\d?-/.test(name)).length * 2 > posts.length
  );
}

export const hexo: Reader = {
  name: "Hexo",
  recognises: (root) =>
    firstOf(root, ["_config.yml"])
      ? /"hexo"\s*:/.test(textAt(path.join(root, "package.json"))) ||
        isFolder(path.join(root, "scaffolds")) ||
        /^(source_dir|new_post_name|public_dir):/m.test(textAt(path.join(root, "_config.yml")))
      : isBareSource(root),
  read({ root, entries, fromOut }) {
    const [notes, unread, file] = [[] as string[], [] as string[], path.join(root, "_config.yml")];
    const given = settingsIn(file, unread);
    const source = sourceOf(root, textOf(given.source_dir));
    const [site, base] = [urlOf(given.url, source, root), textOf(given.root)?.replace(/\/$/, "")];
    if (isFolder(path.join(source, "_drafts")))
      notes.push("_drafts is left out. Move a draft into _posts to publish it.");
    const scripts = filesBelow(path.join(root, "scripts"));
    if (scripts.length > 0)
      notes.push(
        `Scripts do not run: ${scripts.join(", ")}. Their tags are shortcodes here; for the rest, write a plugin.`,
      );
    const usual = path.join(source, "_posts");
    // Some sites copy their posts there as they build.
    const [other] =
      entries || isFolder(usual)
        ? []
        : postFolders(
            root,
            filesBelow(root, (folder) => /^(themes|scaffolds|source)$/.test(folder)),
          ).filter(Boolean);
    if (other)
      notes.push(
        `There is no ${shortPath(usual)}, so the posts are taken from ${other}. If that is wrong, use --entries.`,
      );
    const theme = textOf(given.theme) ?? "landscape";
    return {
      entries: entries ?? (other ? path.join(root, other) : usual),
      settings: {
        title: textOf(given.title),
        description: textOf(given.description) ?? textOf(given.subtitle),
        language: listOf(given.language).find((tag) => tag !== "default"),
        url: site && base?.startsWith("/") ? new URL(site).origin + base : site,
        timezone: textOf(given.timezone),
      },
      basePath: site || !base?.startsWith("/") ? undefined : base,
      ignoresDrafts: true,
      servesFuture: !isNo(given.future),
      options: isNo(mapOf(given.marked).breaks) ? {} : { markdown: { breaks: true } },
      plugins: { hexo: { root: fromOut(root), exactAddresses: true } },
      taxonomies: { categories: `/${textOf(given.category_dir) ?? "categories"}/` },
      unknownSettings: [
        ...unread,
        ...(textAt(file) ? [] : [`permalink, since there is no ${shortPath(file)}`]),
        ...addressKeys(Object.keys(given), READ),
        ...addressPlugins([
          ...(textAt(path.join(root, "package.json")).match(/(?<=")hexo-[\w-]+/g) ?? []),
          ...scripts,
        ]),
        ...scripts.flatMap((name) =>
          textAt(path.join(root, "scripts", name)).includes("post_permalink")
            ? `the permalinks that scripts/${name} makes`
            : [],
        ),
        ...(/:id\b/.test(String(given.permalink)) ? ["the token :id in permalink"] : []),
      ],
      carried: [`The pages and other files of ${shortPath(source)}, where they are.`],
      notes: [...notes, ...unreadKeys(file, Object.keys(given), READ)],
      templates: [
        file,
        ...["package.json", `_config.${theme}.yml`, `themes/${theme}/_config.yml`].map((name) =>
          path.join(root, name),
        ),
      ],
    };
  },
};
