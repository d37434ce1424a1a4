import path from "node:path";
import { shortPath } from "../../../problems.ts";
import type { Reader } from "../../found.ts";
import {
  addressKeys,
  filesBelow,
  firstOf,
  isFolder,
  textAt,
  unreadKeys,
  urlOf,
  withoutEmpty,
} from "../shared/files.ts";
import { readPython } from "./python.ts";

const CONFIGS = ["pelicanconf.py", "pelican.conf.py", "settings.py"];
/** What the plugin reads, under these same names. */
const PASSED_ON =
  /^((ARTICLE|PAGE)_(URL|LANG_URL|PATHS|EXCLUDES)|STATIC_PATHS|IGNORE_FILES|(FILENAME|PATH|EXTRA_PATH|DEFAULT)_METADATA|DEFAULT_(LANG|CATEGORY)|USE_FOLDER_AS_CATEGORY|SLUGIFY_\w+|SLUG_REGEX_SUBSTITUTIONS|I18N_SUBSITES)$/;
const READ = new RegExp(
  `${PASSED_ON.source}|^(SITE(NAME|URL|SUBTITLE)|TIMEZONE|PATH|AUTHOR|(TAG|CATEGORY)_URL|(ARTICLE|PAGE|TAG|CATEGORY)\\w*_SAVE_AS|(TAG_|CATEGORY_)?FEED_(ALL_)?(ATOM|RSS))$`,
);
const USUAL_FEEDS = { FEED_ALL_ATOM: "feeds/all.atom.xml", CATEGORY_FEED_ATOM: "feeds/{slug}.atom.xml" };

const withTag = (pattern: string): string => `/${pattern.replace(/\{\w+\}|%s/, ":tag").replace(/^\//, "")}`;

export const pelican: Reader = {
  name: "Pelican",
  recognises(root) {
    const file = firstOf(root, CONFIGS);
    return file !== undefined && (!file.endsWith("settings.py") || /^SITENAME\b/m.test(textAt(file)));
  },
  read({ root, entries }) {
    const files = [firstOf(root, CONFIGS) ?? "", path.join(root, "publishconf.py")];
    const values = new Map<string, unknown>(Object.entries(USUAL_FEEDS));
    const notes = files.flatMap((file) =>
      [...readPython(textAt(file), values)].flatMap(([name, line]) =>
        READ.test(name)
          ? `${shortPath(file)}:${line}: only Python can work out ${name}. Set it in the config yourself.`
          : [],
      ),
    );
    const text = (name: string): string | undefined =>
      (typeof values.get(name) === "string" && String(values.get(name))) || undefined;
    const settings = Object.fromEntries([...values].filter(([name]) => PASSED_ON.test(name)));
    if (settings.I18N_SUBSITES)
      settings.I18N_SUBSITES = Object.fromEntries(
        Object.keys(settings.I18N_SUBSITES).map((tag) => [tag, {}]),
      );
    if (text("ARTICLE_URL")?.includes("{author")) settings.AUTHOR = text("AUTHOR");
    // Where only the file's name was set, that is the address that answered.
    for (const kind of ["ARTICLE", "PAGE"])
      if (!text(`${kind}_URL`) && text(`${kind}_SAVE_AS`)) settings[`${kind}_URL`] = text(`${kind}_SAVE_AS`);
    const feeds = [...values.keys()].flatMap((name) =>
      /^((TAG|CATEGORY)_)?FEED_(ALL_)?(ATOM|RSS)$/.test(name) && text(name)
        ? [[withTag(text(name) ?? ""), name.endsWith("RSS") ? "rss" : "atom"]]
        : [],
    );
    const typed = path.resolve(root, text("PATH") ?? "content");
    const content =
      entries ?? (isFolder(typed) ? typed : (firstOf(root, ["content", "src", "posts"]) ?? root));
    return {
      entries: content,
      settings: {
        title: text("SITENAME"),
        description: text("SITESUBTITLE"),
        language: text("DEFAULT_LANG"),
        url: urlOf(text("SITEURL"), root, path.join(typed, "extra")),
        timezone: text("TIMEZONE") ?? "UTC",
      },
      options: text("AUTHOR") ? { feeds: { author: text("AUTHOR") ?? "" } } : {},
      plugins: {
        ...(filesBelow(content).some((file) => /\.rst$/i.test(file)) && { restructuredText: true }),
        pelican: withoutEmpty({
          settings,
          ...(feeds.map(([at]) => at).join() !== Object.values(USUAL_FEEDS).map(withTag).join() && {
            feeds: Object.fromEntries(feeds),
          }),
          ...((text("TAG_URL") ?? text("CATEGORY_URL")) && {
            tagPaths: [
              text("TAG_URL") ?? "tag/{slug}.html",
              text("CATEGORY_URL") ?? "category/{slug}.html",
            ].map(withTag),
          }),
        }),
      },
      taxonomies: { categories: `/${(text("CATEGORY_URL") ?? "category/").replace(/\{.*/, "")}` },
      unknownSettings: addressKeys([...values.keys()], READ),
      carried: [],
      notes: [
        ...notes,
        ...unreadKeys(
          files[0],
          [...values.keys()].filter((name) => /^[A-Z]/.test(name) && values.get(name) !== null),
          READ,
        ),
      ],
      templates: [...files, path.resolve(root, text("THEME") ?? "theme", "templates")],
    };
  },
};
