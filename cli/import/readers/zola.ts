import path from "node:path";
import { isNo, isYes, listOf, textOf, textsIn } from "../../../core/content/files/front-matter/values.ts";
import type { Reader } from "../found.ts";
import {
  firstOf,
  mapOf,
  settingsIn,
  staticFolders,
  textAt,
  unreadKeys,
  urlOf,
  withoutEmpty,
} from "./shared/files.ts";

const CONFIGS = ["zola.toml", "config.toml"];
const READ =
  /^(title|description|base_url|default_language|languages|taxonomies|slugify|generate_(feeds?|rss)|feed_filenames?|theme|ignored_content)$/;

export const zola: Reader = {
  name: "Zola",
  recognises: (root) => /^base_url\s*=/m.test(textAt(firstOf(root, CONFIGS) ?? "")),
  read(request) {
    const { root } = request;
    const [notes, carried, file] = [[] as string[], [] as string[], firstOf(root, CONFIGS)];
    const unread: string[] = [];
    const given = settingsIn(file, unread);
    const language = textOf(given.default_language) ?? "en";
    const tags = Array.isArray(given.languages)
      ? textsIn(given.languages, "code")
      : Object.keys(mapOf(given.languages));
    const others = tags
      .filter((tag) => tag.toLowerCase() !== language.toLowerCase())
      .map((tag) => [
        tag,
        withoutEmpty(
          Object.fromEntries(
            ["title", "description"].map((key) => [key, textOf(mapOf(mapOf(given.languages)[tag])[key])]),
          ),
        ),
      ]);
    const themed = [root, ...listOf(given.theme).map((name) => path.join(root, "themes", name))];
    const { paths, paths_keep_dates } = mapOf(given.slugify);
    const feeds = listOf(
      given.feed_filenames ??
        given.feed_filename ??
        (given.generate_rss && !isNo(given.generate_rss) ? "rss.xml" : undefined),
    );
    const taxonomies = textsIn(given.taxonomies, "name");
    return {
      entries: request.entries ?? path.join(root, "content"),
      settings: {
        title: textOf(given.title),
        description: textOf(given.description),
        ...(others.length > 0
          ? { languages: Object.fromEntries([[language, {}], ...others]) }
          : { language }),
        url: urlOf(given.base_url, root, path.join(root, "static")),
      },
      options: staticFolders([[path.join(root, "static"), "/"]], request, { carried, notes }),
      plugins: {
        zola: withoutEmpty({
          ...((paths === "safe" || paths === "off") && { slugify: paths }),
          keepDates: isYes(paths_keep_dates),
          ignore: listOf(given.ignored_content),
          ...(feeds.join() !== "atom.xml" && {
            feeds: Object.fromEntries(
              feeds.map((name) => [
                `/:list/${name}`,
                /rss/.test(name) ? "rss" : /json/.test(name) ? "json" : "atom",
              ]),
            ),
          }),
          ...(taxonomies.join() !== "tags" && {
            tagPaths: taxonomies.map((name) => `/${name.toLowerCase()}/:tag/`),
          }),
        }),
      },
      taxonomies: Object.fromEntries(taxonomies.map((name) => [name, `/${name.toLowerCase()}/`])),
      unknownSettings: [...unread, ...(given.taxonomy_root ? ["taxonomy_root"] : [])],
      carried,
      notes: [...notes, ...unreadKeys(file, Object.keys(given), READ)],
      templates: [file ?? "", path.join(root, "templates")],
      shortcode(name) {
        const own = themed
          .map((folder) =>
            firstOf(
              folder,
              ["html", "md"].map((ending) => `templates/shortcodes/${name}.${ending}`),
            ),
          )
          .find(Boolean);
        return own ? { file: own, language: "tera" } : undefined;
      },
    };
  },
};
