// The collections that Astro's content config loads from folders.
import { posix } from "node:path";
import picomatch from "picomatch";
import { QUOTED } from "../shared/javascript.ts";
import type { Code } from "./routes.ts";

const COLLECTION = /(\w+)\s*[=:]\s*defineCollection\((?=((?:(?!defineCollection).)*))/gs;
const BASE = /\bbase: *["'`](?:\.\/)?([^"'`$]*?)\/?["'`]/;
const PATTERN = new RegExp(`\\bpattern:\\s*(?:${QUOTED}|\\[(?:\\s*${QUOTED},?)+\\s*\\])(?=\\s*[,}])`);

export interface Collection {
  name: string;
  /** From the site's root. */
  folder: string;
  /** Below that folder. One with `!` in front leaves files out. */
  globs: string[];
}

export function collectionsIn(code: Code): Collection[] {
  const configs = [...code].flatMap(([file, text]) => (/content[./]config\./.test(file) ? text : []));
  return [...configs.join("\n").matchAll(COLLECTION)].flatMap(([, name = "", text = ""]) => {
    const folder = BASE.exec(text)?.[1];
    const typed = [...(PATTERN.exec(text)?.[0] ?? "").matchAll(new RegExp(QUOTED, "g"))];
    const globs = typed.map(([, glob = ""]) => glob);
    const isPlain = globs.length > 0 && !globs.join().includes("${");
    return folder === undefined ? [] : { name, folder, globs: isPlain ? globs : ["**"] };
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
