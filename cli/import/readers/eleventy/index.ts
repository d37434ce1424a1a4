import path from "node:path";
import { shortPath } from "../../../problems.ts";
import type { Found, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import {
  feedsAmong,
  filesBelow,
  firstOf,
  isFolder,
  staticFolders,
  textAt,
  urlOf,
  withoutEmpty,
} from "../shared/files.ts";
import { literalAt, withoutComments } from "../shared/javascript.ts";
import { postFolders } from "../shared/post-folders.ts";
import { folderData } from "./folder-data.ts";
import { copiedFolders } from "./scripts.ts";

const CONFIGS = [".eleventy", "eleventy.config"].flatMap((name) =>
  ["js", "cjs", "mjs", "ts"].map((extension) => `${name}.${extension}`),
);
const BUILT = /^(_site|dist|public|docs|build)$/;

/** Sites keep their title and address in a data file, under these usual names. */
function siteData(folder: string): Found["settings"] {
  const texts = filesBelow(folder)
    .filter((name) => /^(meta(data)?|site|config|global)\w*\.(json|[cm]?js)$/i.test(name))
    .map((name) => withoutComments(textAt(path.join(folder, name))));
  const find = (keys: string): string | undefined =>
    texts
      .map(
        (text) =>
          new RegExp(`^(?: {0,4}|\\t)["']?(?:${keys})["']?\\s*:[^"'\\n]*(["'])(.+?)\\1,?\\s*$`, "im").exec(
            text,
          )?.[2],
      )
      .find(Boolean);
  return {
    title: find("title|siteName|name"),
    description: find("description"),
    language: find("lang|language|locale"),
    url: urlOf(find("url|siteUrl|baseUrl|domain")),
  };
}

const CHANGES_ADDRESSES = /addUrlTransform|addGlobalData\(\s*["'`][\w.]*permalink/;

/** The global data files that can change every page's address. */
const globalPermalinks = (folder: string): string[] =>
  filesBelow(folder)
    .filter((name) => /^(eleventyComputed|permalink)\.[cm]?js$/.test(name))
    .filter(
      (name) =>
        name.startsWith("permalink") ||
        withoutComments(textAt(path.join(folder, name))).includes("permalink"),
    )
    .map((name) => path.join(folder, name));

export const eleventy: Reader = {
  name: "Eleventy",
  recognises: (root) =>
    firstOf(root, CONFIGS) !== undefined ||
    textAt(path.join(root, "package.json")).includes('"@11ty/eleventy"'),
  async read(request) {
    const { root, fromOut } = request;
    const [notes, carried, file] = [[] as string[], [] as string[], firstOf(root, CONFIGS)];
    const source = withoutComments(textAt(file ?? ""));
    const named = (key: string): string | undefined =>
      literalAt(source.slice(Math.max(0, source.search(/\bdir\w*["']?\s*[:=]\s*\{/))), key) ??
      literalAt(source, `set${key.replace(/^./, (first) => first.toUpperCase())}Directory`);
    const typed =
      named("input") ?? /--input[= ]["']?([\w./-]+)/.exec(textAt(path.join(root, "package.json")))?.[1];
    const start = path.posix
      .join(
        typed && isFolder(path.join(root, typed))
          ? typed
          : /\binput\b/.test(source) && isFolder(path.join(root, "src"))
            ? "src"
            : ".",
      )
      .replace(/\/$/, "");
    const input = path.join(root, start);
    const [includes, dataFolder, layouts] = ["includes", "data", "layouts"].map((key) =>
      named(key)?.replace(/^\.\/|\/$/g, ""),
    );
    const copied = copiedFolders(source, root, start);
    const assets = staticFolders(copied, request, { carried, notes });
    const ignore = [
      ...[root, input].flatMap((folder) => textAt(path.join(folder, ".eleventyignore")).split("\n")),
      ...[...source.matchAll(/ignores\.add\(["'`]([^"'`]+)/g)].map(([, glob = ""]) => glob),
    ].flatMap((line) =>
      /^\s*(#|$)/.test(line) ? [] : path.posix.join(line.trim()).replace(`${start}/`, ""),
    );
    const files = filesBelow(
      input,
      (folder) => BUILT.test(folder) || [includes ?? "_includes", layouts, ...ignore].includes(folder),
    );
    const posts = postFolders(input, files);

    const globalData = path.join(input, dataFolder ?? "_data");
    const settings = siteData(globalData);
    const scripts = [
      ...(file && CHANGES_ADDRESSES.test(source) ? [file] : []),
      ...globalPermalinks(globalData),
    ];
    const unknownSettings = scripts.map((script) => `the addresses that ${shortPath(script)} computes`);
    const proposals: string[] = [];
    const data = await folderData(input, files, settings.url, { notes, proposals, unknownSettings });
    const templates = files.filter((name) => /\.(njk|liquid|webc|hbs|pug|ejs|11ty\.[cm]?js)$/.test(name));
    if (templates.length > 0)
      notes.push(
        `Of these templates, only pages with no logic move: ${someOf(templates)}. Lists and feeds are made here; write any other in Markdown.`,
      );
    const outputPath = literalAt(source, "outputPath");
    const feeds = feedsAmong(input, files).map((feed) => [feed.path, feed.format]);
    const prefix = literalAt(source, "pathPrefix")?.replace(/^\/|\/$/g, "");
    return {
      entries: request.entries ?? path.join(input, posts[0] ?? ""),
      settings: {
        ...settings,
        url:
          prefix && settings.url && !settings.url.endsWith(prefix)
            ? `${settings.url}/${prefix}`
            : settings.url,
        timezone: "UTC",
      },
      options: {
        ...assets,
        ...(/\bbreaks: *true/.test(source) && { markdown: { breaks: true } }),
      },
      plugins: {
        eleventy: {
          root: fromOut(input),
          exactAddresses: true,
          ...withoutEmpty({
            posts: posts.length > 1 ? posts : [],
            data,
            ...(includes !== "_includes" && includes && { includes }),
            ...(dataFolder !== "_data" && dataFolder && { dataFolder }),
            ignore: [
              ...ignore,
              ...[layouts, start === "." && named("output")].flatMap((folder) => folder || []),
            ],
            feeds: Object.fromEntries([
              ...feeds,
              ...(outputPath ? [[outputPath, /type: *["']rss/.test(source) ? "rss" : "atom"]] : []),
            ]),
          }),
          ...(/\bfigcaption: *true/.test(source) && { captions: true }),
          ...(/markdownTemplateEngine["']?: *false/.test(source) && { templates: false }),
        },
      },
      ...{ carried, proposals, unknownSettings },
      notes: [
        ...notes,
        ...(file
          ? [
              `${shortPath(file)} is not run, so its filters, transforms and plugins do not apply. Its shortcodes can be Liquid files here.`,
            ]
          : []),
      ],
      templates: [file ?? "", path.join(root, "package.json"), path.join(input, includes ?? "_includes")],
    };
  },
};
