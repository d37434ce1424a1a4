// Snowball's stemmers. Each is a bundle of its own, which only a blog in that language loads.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
// The name that their package has for each language. English is in the search's own script.
import STEMMERS from "./stemmers.json" with { type: "json" };

export const bundled = (name: string): string =>
  join(dirname(createRequire(import.meta.url).resolve("blosxom-ts/package.json")), "dist", name);

/** The name of the language's bundle, if it has one. */
export function stemmerFile(language: string): string | undefined {
  const code = language.toLowerCase().replace(/[-_].*/, "");
  return Object.hasOwn(STEMMERS, code) ? `stemmers/${code}.js` : undefined;
}
