// Liquid prints nothing for a name that it does not know.
import type { Entry, Problem } from "blosxom-ts";
import { ENGLISH_WORDS, nearest } from "blosxom-ts/kit";
import type { Variable } from "liquidjs";
import { BLOG_MEMBERS, GLOBALS, PAGE_MEMBERS } from "./globals.ts";
import { POST_MEMBERS } from "./post.ts";

/** Any other name is a mistake. */
const CLOSED: Readonly<Record<string, readonly string[]>> = {
  blog: BLOG_MEMBERS,
  words: Object.keys(ENGLISH_WORDS),
  pagination: ["number", "count", "previous", "next", "nav"],
};
/** Any other name is a key of the front matter. */
const OPEN: Readonly<Record<string, readonly string[]>> = {
  post: POST_MEMBERS,
  page: [...PAGE_MEMBERS, ...POST_MEMBERS],
};

/** `variables` are those that the template does not assign itself. */
export function misspeltVariables(
  file: string,
  text: string,
  variables: readonly Variable[],
  entries: readonly Entry[],
): Problem[] {
  // These get variables from their callers, and a caller those that its includes assign.
  const hasOthers = /[\\/](includes|shortcodes)[\\/]/.test(file) || /\{%-?\s*include\s/.test(text);
  const tests =
    text.match(/\{%-?\s*(?:if|elsif|unless|case)\s[^%]*|\{\{[^}|]*\|\s*default\b/g)?.join(" ") ?? "";
  const isTested = (name: string): boolean =>
    tests.split(/[^\w.-]+/).some((each) => `${each}.`.startsWith(`${name}.`));

  function faultIn([root = "", member]: readonly string[]):
    | [name: string, guess: string | undefined]
    | undefined {
    if (!GLOBALS.includes(root))
      return hasOthers || isTested(root)
        ? undefined
        : [root, POST_MEMBERS.includes(root) ? `post.${root}` : nearest(root, GLOBALS)];
    const known = CLOSED[root] ?? OPEN[root];
    if (!known || member === undefined || known.includes(member)) return undefined;
    const [name, guess] = [`${root}.${member}`, nearest(member, known)];
    const isKey = (): boolean => entries.some(({ meta }) => Object.hasOwn(meta, member.toLowerCase()));
    return OPEN[root] && (!guess || isTested(name) || isKey())
      ? undefined
      : [name, guess && `${root}.${guess}`];
  }

  return variables.flatMap(({ segments, location }): Problem[] => {
    const [name, guess] = faultIn(segments.slice(0, 2).filter((each) => typeof each === "string")) ?? [];
    if (!name) return [];
    const message = `Nothing provides ${name}, so it is empty. ${guess ? `Did you mean ${guess}?` : "Correct it, or assign it first."}`;
    return [{ file, line: location.row, severity: "warning", kind: "Empty template variables", message }];
  });
}
