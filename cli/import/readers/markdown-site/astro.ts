import type { Code } from "./routes.ts";

const COLLECTION =
  /(\w+)\s*[=:]\s*defineCollection\((?:(?!defineCollection).)*?\bbase: *["'`](?:\.\/)?([^"'`$]*?)\/?["'`]/gs;

/** The name of each collection that Astro loads from a folder, by that folder. */
export const collectionsIn = (code: Code): Map<string, string> =>
  new Map(
    [...code]
      .filter(([file]) => /content[./]config\./.test(file))
      .flatMap(([, text]) => [...text.matchAll(COLLECTION)])
      .map(([, name = "", folder = ""]) => [folder, name]),
  );
