// Snowball's stemmers. Each is a bundle of its own, which only a blog in that language loads.
// The name that their package has for each language. English is in the search's own script.
import STEMMERS from "./stemmers.json" with { type: "json" };

/** The name of the language's bundle, if it has one. */
export function stemmerFile(language: string): string | undefined {
  const code = language.toLowerCase().replace(/[-_].*/, "");
  return Object.hasOwn(STEMMERS, code) ? `stemmers/${code}.js` : undefined;
}
