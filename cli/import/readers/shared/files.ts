// Reading an old site's files, without running any.
import fs from "node:fs";
import path from "node:path";
import { readText } from "../../../../core/content/files/decode.ts";
import { parseFrontMatter } from "../../../../core/content/files/front-matter/index.ts";
import { parseSettings } from "../../../../core/content/files/front-matter/read.ts";
import { isMap, textOf } from "../../../../core/content/files/front-matter/values.ts";
import { scan } from "../../../../core/content/files/scan.ts";
import { messageOf } from "../../../../core/util/errors.ts";
import { statOf } from "../../../../core/util/stamp.ts";
import type { BlogError, Meta, MetaValue } from "../../../../index.ts";
import { inUsualYaml } from "../../../../plugins/migrate/engines/shared/data.ts";
import { withTidyFrontMatter } from "../../../../plugins/migrate/engines/shared/front-matter.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, ImportRequest } from "../../found.ts";

export const isFolder = (folder: string): boolean => statOf(folder)?.isDirectory() === true;

export const textAt = (file: string): string => (statOf(file)?.isFile() && readText(file, undefined)) || "";

export const firstOf = (root: string, names: readonly string[]): string | undefined =>
  names.map((name) => path.join(root, name)).find((file) => fs.existsSync(file));

/** Paths below a folder, with slashes. */
export const filesBelow = (folder: string, skips?: (folder: string) => boolean): string[] => [
  ...scan(folder, [], () => undefined, skips).files.keys(),
];

/** Empty if it cannot be read, which the trial of the new config reports. */
export async function metaOf(text: string): Promise<Meta> {
  try {
    return (await parseFrontMatter(withTidyFrontMatter(text), "")).meta ?? {};
  } catch {
    return {};
  }
}

/** A map with its keys in lower case, or else an empty one. */
export const mapOf = (value: MetaValue | undefined): Meta =>
  isMap(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item]))
    : {};

/** A file that cannot be read is named in `unread`, as one of `unknownSettings`. */
export function settingsIn(file: string | undefined, unread: string[]): Meta {
  const language = file?.endsWith(".toml") ? "toml" : file?.endsWith(".json") ? "json" : "yaml";
  try {
    return file ? parseSettings(inUsualYaml(textAt(file), file).replace(/^---.*$/gm, ""), language) : {};
  } catch (error) {
    const place = [shortPath(file ?? ""), (error as BlogError).line].filter(Boolean).join(":");
    const reason = messageOf(error).replace("The front matter", "It");
    unread.push(`all settings in ${place}. ${reason} Then remove the config and import again`);
    return {};
  }
}

/** The blog's address. A site that names none may have its domain in a CNAME file. */
export function urlOf(typed: MetaValue | undefined, ...folders: string[]): string | undefined {
  const url = textOf(typed)
    ?.replace(/^\/\/|^(?=[\w-]+\.\w)/, "https://")
    .replace(/\/+$/, "");
  if (url && /^https?:\/\/(?!localhost|127\.|yoursite\.com)/.test(url)) return url;
  const domain = folders
    .map((folder) => textAt(path.join(folder, "CNAME")).trim().split(/\s/)[0])
    .find(Boolean);
  return domain && `https://${domain.replace(/^https?:\/\//, "")}${url?.startsWith("/") ? url : ""}`;
}

/** A setting such as `blog/` or `https://example.org/blog`, as `/blog`. */
export const basePathOf = (typed: string | undefined): string | undefined =>
  typed?.replace(/^https?:\/\/[^/]+|^\.(?=\/|$)|\/+$/g, "").replace(/^(?=[^/])/, "/");

/** A note, if the old site has a `.well-known` folder that it may or may not have published. */
export const wellKnownNotes = (folders: readonly string[]): string[] =>
  folders
    .filter(isFolder)
    .map(
      (folder) =>
        `If ${shortPath(folder)} is to be published, give it the path "/.well-known" in assets.folders.`,
    );

/** The option that publishes these folders where they are. */
export function staticFolders(
  folders: readonly (readonly [folder: string, at: string])[],
  { fromOut }: ImportRequest,
  { carried, notes }: Pick<Found, "carried" | "notes">,
): Found["options"] {
  const isDotted = (at: string): boolean => /\/\.(?!well-known(\/|$))/.test(at);
  const present = folders.filter(([folder, at]) => isFolder(folder) && !isDotted(at));
  for (const [folder, at] of folders.filter(([each]) => isFolder(each))) {
    if (isDotted(at))
      notes.push(`${shortPath(folder)} is not published, since its path ${at} has a dot folder.`);
    else if (at.includes("/.") || isFolder(path.join(folder, ".well-known")))
      carried.push(`The files of /.well-known/, from ${shortPath(folder)}.`);
  }
  if (present.length === 0) return {};
  carried.push(`The files in ${present.map(([folder]) => shortPath(folder)).join(", ")}, where they are.`);
  return { assets: { folders: Object.fromEntries(present.map(([folder, at]) => [fromOut(folder), at])) } };
}

/** Without what is unset or empty, which keeps the config short. */
export function withoutEmpty<Options extends object>(options: Options): Options {
  const isSet = (value: unknown): boolean =>
    typeof value === "object" && value !== null ? Object.keys(value).length > 0 : Boolean(value);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isSet(value))) as Options;
}

/** Names the keys of the old settings that nothing here has read. */
export function unreadKeys(file: string | undefined, keys: readonly string[], read: RegExp): string[] {
  const left = keys.filter((key) => !read.test(key));
  return file && left.length > 0
    ? [
        `These settings of ${shortPath(file)} are for the old engine, its plugins or its theme: ${left.join(", ")}. If you miss one, the manual's list of plugins may have its like.`,
      ]
    : [];
}

/** The old site's templates that are feeds, by the address that each had. */
export function feedsAmong(
  folder: string,
  files: readonly string[],
): { path: string; format: "atom" | "rss" | "json"; text: string }[] {
  return files
    .filter(
      (file) => /\.(xml|atom|rss|json|njk|liquid|html)$/.test(file) && /feed|atom|rss|\.xml$/i.test(file),
    )
    .flatMap((file) => {
      const text = textAt(path.join(folder, file));
      const format = /<feed\b/.test(text)
        ? "atom"
        : /<rss\b/.test(text)
          ? "rss"
          : text.includes("jsonfeed.org")
            ? "json"
            : undefined;
      const own = /^\s*["']?permalink["']? ?: *["']?([^\s"',{]+)/m.exec(text)?.[1];
      return format && text.startsWith("---") && /\{%-?\s*for\b/.test(text)
        ? { path: path.posix.join("/", own ?? file.replace(/\.(njk|liquid)$/, "")), format, text }
        : [];
    });
}

/** The settings that were not read, and by their names decide addresses. */
export const addressKeys = (keys: readonly string[], read: RegExp): string[] =>
  keys.filter((key) => !read.test(key) && /permalink|slug|^(article|page)\w*_(url|save_as)$/i.test(key));

/** The old engine's plugins that, by their names, give posts other addresses. */
export const addressPlugins = (names: readonly string[]): string[] =>
  [...new Set(names)]
    .filter((name) =>
      /polyglot|i18n|multi(ple)?[-_]?lang|permalink|slug|pinyin|url[-_]?(rewrit|translit)/i.test(name),
    )
    .map((name) => `the plugin ${name}`);
