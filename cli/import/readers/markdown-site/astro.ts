// The collections that Astro's content config loads from folders.
import { posix } from "node:path";
import picomatch from "picomatch";
import { literalAt, QUOTED } from "../shared/javascript.ts";
import { NOT_FOR_READERS } from "./folders.ts";
import type { Code } from "./routes.ts";

const CONFIG = /content[./]config\./;
const COLLECTION = /([\w-]+)["']?\s*[=:]\s*defineCollection\((?=((?:(?!defineCollection).)*))/gs;
const BASE = new RegExp(`\\bbase: *(?:${QUOTED}|(\\w+)\\s*[,}])`);
const PATTERN = new RegExp(`\\bpattern:\\s*(?:${QUOTED}|\\[(?:\\s*${QUOTED},?)+\\s*\\])(?=\\s*[,}])`);

export interface Collection {
  name: string;
  /** From the site's root. */
  folder: string;
  /** Below that folder. One with `!` in front leaves files out. */
  globs: string[];
  /** False if the rest of the code names other collections, and never this one. */
  isUsed: boolean;
  /** Whether a file with no `draft` is one. */
  startsAsDraft: boolean;
}

function folderIn(text: string, code: Code): string | undefined {
  const constantAt = (name: string): string => literalAt([...code.values()].join("\n"), name) ?? "$";
  const [, typed, constant] = BASE.exec(text) ?? [];
  const base = constant
    ? constantAt(constant)
    : typed?.replace(/\$\{(\w+)\}/g, (_, name) => constantAt(name));
  return base?.includes("$") ? undefined : base?.replace(/^(\.\/)+|\/$/g, "");
}

export function collectionsIn(code: Code): Collection[] {
  const textOf = (areConfigs: boolean): string =>
    [...code].flatMap(([file, text]) => (CONFIG.test(file) === areConfigs ? text : [])).join("\n");
  const [config, rest] = [textOf(true), textOf(false)];
  const exported = /\bcollections\b[^=\n]*=\s*\{[^{}]*\}/.exec(config)?.[0] ?? "";
  const all = [...config.matchAll(COLLECTION)].map(([, constant = "", text = ""]) => {
    const name = new RegExp(`([\\w-]+)["']?\\s*:\\s*${constant}\\b`).exec(exported)?.[1] ?? constant;
    return { name, text, isNamed: new RegExp(`["'\`]${name}["'\`]`).test(rest) };
  });
  return all.flatMap(({ name, text, isNamed }) => {
    const folder = folderIn(text, code);
    if (folder === undefined) return [];
    const typed = [...(PATTERN.exec(text)?.[0] ?? "").matchAll(new RegExp(QUOTED, "g"))];
    const globs = typed.map(([, glob = ""]) => glob);
    return {
      ...{ name, folder, globs: globs.length > 0 && !globs.join().includes("${") ? globs : ["**"] },
      isUsed: isNamed || !all.some((other) => other.isNamed),
      startsAsDraft: /\bdraft:[^,]*\.default\(true\)/.test(text) && /\bdraft\b/.test(rest),
    };
  });
}

/** Whether any collection loads a file, by its path from the site's root. Astro matches with picomatch too. */
export function loaderOf(collections: readonly Collection[]): (file: string) => boolean {
  const loaders = collections.map(({ folder, globs }) => {
    const ignore = globs.flatMap((glob) => (glob.startsWith("!") ? glob.slice(1) : []));
    const wanted = globs.filter((glob) => glob !== "" && !glob.startsWith("!"));
    return { folder, matches: picomatch(wanted, { ignore }) };
  });
  return (file) =>
    loaders.some(({ folder, matches }) => {
      const below = posix.relative(`/${folder}`, `/${file}`);
      return !below.startsWith("../") && matches(below);
    });
}

/** Whether a file is loaded only by collections that no page asks for. */
export function isUnusedIn(collections: readonly Collection[]): (file: string) => boolean {
  const [loads, shows] = [loaderOf(collections), loaderOf(collections.filter(({ isUsed }) => isUsed))];
  return (file) => loads(file) && !shows(file);
}

/** As in the theme AstroPaper, where a folder such as `_2023` holds posts and is no part of their addresses. */
export function groupingFolders(main: string, files: readonly string[], code: Code): string[] {
  const drops = [...code.values()].some((text) =>
    /\.split\(["']\/["']\)[^;]*!\w+\.startsWith\(["']_["']\)/.test(text),
  );
  if (!drops) return [];
  const loads = loaderOf(collectionsIn(code));
  const folders = files.flatMap((file) => {
    const name = file.startsWith(`${main}/`) && /^_[^/]+(?=\/)/.exec(file.slice(main.length + 1))?.[0];
    return name && loads(file) && !NOT_FOR_READERS.test(name) ? `${main}/${name}` : [];
  });
  return [...new Set(folders)];
}
