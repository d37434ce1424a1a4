import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { matcherFor } from "../../../../plugins/migrate/engines/shared/text.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import {
  basePathOf,
  feedsAmong,
  filesBelow,
  firstOf,
  isFolder,
  staticFolders,
  textAt,
  urlOf,
  withoutEmpty,
} from "../shared/files.ts";
import { literalAt, unescaped, withoutComments, zoneIn } from "../shared/javascript.ts";
import { postFolders } from "../shared/post-folders.ts";
import { hasStrictSlug, permalinksOf } from "./permalinks.ts";
import { copiedFolders } from "./scripts.ts";

const CONFIGS = [".eleventy", "eleventy.config", "eleventy"].flatMap((name) =>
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
      .map((typed) => typed && unescaped(typed))
      .find(Boolean);
  return {
    title: find("title|siteName|name"),
    description: find("description"),
    language: find("lang|language|locale"),
    url: urlOf(find("url|siteUrl|baseUrl|domain")),
  };
}

export const eleventy: Reader = {
  name: "Eleventy",
  recognises: (root) =>
    firstOf(root, CONFIGS) !== undefined ||
    textAt(path.join(root, "package.json")).includes('"@11ty/eleventy"'),
  async read(request) {
    const { root, fromOut } = request;
    const [notes, carried, file] = [[] as string[], [] as string[], firstOf(root, CONFIGS)];
    const source = withoutComments(textAt(file ?? ""));
    const starts = [...source.matchAll(/\bdir\w*["']?\s*[:=]\s*\{/g)].map(({ index }) => index);
    // The last comes first, since an earlier one is more likely a plugin's option.
    const named = (key: string): string | undefined =>
      literalAt(source.slice(starts.at(-1)), key, source) ??
      literalAt(source.slice(starts[0]), key, source) ??
      literalAt(source, `set${key.replace(/^./, (first) => first.toUpperCase())}Directory`);
    const typed =
      named("input") ?? /--input[= ]["']?([\w./-]+)/.exec(textAt(path.join(root, "package.json")))?.[1];
    const start = path.posix
      .join(
        typed && isFolder(path.join(root, typed))
          ? typed
          : isFolder(path.join(root, /\binput\b/.test(source) ? "src" : "src/_includes"))
            ? "src"
            : ".",
      )
      .replace(/\/$/, "");
    const input = path.join(root, start);
    const [includes, dataFolder, layouts] = ["includes", "data", "layouts"].map((key) =>
      named(key)?.replace(/^\.\/|\/$/g, ""),
    );
    const ofGit = /setUseGitIgnore\(\s*false/.test(source)
      ? []
      : textAt(path.join(root, ".gitignore")).split("\n");
    const markdown = filesBelow(root).filter((name) => name.endsWith(".md"));
    const ignore = [
      ...ofGit.filter((line) => markdown.some(matcherFor([line.trim()]))),
      ...[root, input].flatMap((folder) => textAt(path.join(folder, ".eleventyignore")).split("\n")),
      ...[...source.matchAll(/ignores\.add\(["'`]([^"'`]+)/g)].map(([, glob = ""]) => glob),
    ].flatMap((line) =>
      /^\s*(#|$)/.test(line) ? [] : path.posix.join(".", line.trim()).replace(`${start}/`, ""),
    );
    const files = filesBelow(
      input,
      (folder) => BUILT.test(folder) || [includes ?? "_includes", layouts, ...ignore].includes(folder),
    );
    const unbuilt = /["',]markdown["',]/.test(source)
      ? []
      : files.filter((name) => name.endsWith(".markdown"));
    if (unbuilt.length > 0)
      notes.push(`These are in ignore, since Eleventy did not build .markdown files: ${someOf(unbuilt)}.`);
    const mdx = /addExtension\(\s*\[?["']mdx|plugin-mdx/.test(source);
    const posts = postFolders(input, mdx ? files : files.filter((name) => !name.endsWith(".mdx")));

    // The pictures among the posts are published anyway, and their sources must not be.
    const copied = copiedFolders(source, root, start).filter(([folder]) =>
      ["", ...posts].every((each) => !isInside(path.join(input, each), folder)),
    );
    const assets = staticFolders(copied, request, { carried, notes });
    const code = filesBelow(root, (folder) => BUILT.test(folder))
      .filter((name) => /(?<!\.min)\.[cm]?[jt]s$/.test(name))
      .map((name) => withoutComments(textAt(path.join(root, name))))
      .concat(source)
      .filter((text) => /addFilter|slugify|luxon|dayjs|moment|date-fns/.test(text))
      .join("\n");
    const globalData = path.join(input, dataFolder ?? "_data");
    const settings = siteData(globalData);
    const layoutFolder = path.join(input, layouts ?? includes ?? "_includes");
    const site = {
      config: file,
      input,
      files,
      posts,
      code,
      globalData,
      layouts: layoutFolder,
      url: settings.url,
      addresses: request.addresses,
    };
    const { data, dateFilters, proposals, unknownSettings } = await permalinksOf(site, notes);
    if (!typed && start === "." && /\binput\b/.test(source.slice(starts.at(-1) ?? source.length)))
      unknownSettings?.push("the input folder, which code names. Set it as root of eleventy()");
    if (/ignores\.add\((?!["'`])|addPreprocessor\(/.test(source))
      notes.push("The config's code leaves some files out. Compare `blosxom list` with the old site.");
    const templates = files.filter((name) => /\.(njk|liquid|webc|hbs|pug|ejs|11ty\.[cm]?js)$/.test(name));
    if (templates.length > 0)
      notes.push(
        `Of these templates, only posts with a date and pages with no logic move: ${someOf(templates)}. Lists and feeds are made here; write any other in Markdown.`,
      );
    const outputPath = literalAt(source, "outputPath");
    const feeds = feedsAmong(input, files).map((feed) => [feed.path, feed.format]);
    return {
      entries: request.entries ?? path.join(input, posts[0] ?? ""),
      settings: {
        ...settings,
        timezone: zoneIn([code]),
      },
      basePath: basePathOf(literalAt(source, "pathPrefix")),
      ignoresDrafts: true,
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
            dateFilters,
            strictSlug: hasStrictSlug(code),
            version: Number(
              /"@11ty\/eleventy"\s*:\s*"\W*([12])\./.exec(textAt(path.join(root, "package.json")))?.[1],
            ),
            mdx,
            ...(includes !== "_includes" && includes && { includes }),
            ...(dataFolder !== "_data" && dataFolder && { dataFolder }),
            ignore: [
              ...new Set(
                [...ignore, ...unbuilt, layouts, start === "." && named("output")].flatMap(
                  (each) => each || [],
                ),
              ),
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
