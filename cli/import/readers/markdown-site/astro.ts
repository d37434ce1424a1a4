import type { Code } from "./routes.ts";

const COLLECTION =
  /(\w+)\s*[=:]\s*defineCollection\((?:(?!defineCollection).)*?\bbase: *["'`](?:\.\/)?([^"'`$]*?)\/?["'`]/gs;

/** The code that defines the collections. */
export const contentConfigs = (code: Code): string[] =>
  [...code].flatMap(([file, text]) => (/content[./]config\./.test(file) ? text : []));

/** The name of each collection that Astro loads from a folder, by that folder. */
export const collectionsIn = (code: Code): Map<string, string> =>
  new Map(
    contentConfigs(code)
      .flatMap((text) => [...text.matchAll(COLLECTION)])
      .map(([, name = "", folder = ""]) => [folder, name]),
  );
