// What looks like Markdown's own syntax, and is not.
import { unescape as decode } from "node:querystring";
import { htmlToText, type Problem } from "blosxom-ts";
import { replaceInProse, SourceScanner } from "blosxom-ts/kit";

const NEAR_MISSES: readonly (readonly [RegExp, string])[] = [
  [
    /!\[[^\]\n]{0,200}\]\((?!<)[^\s()"']{1,200} [^\n()"']{1,200}\)/,
    "has a space in its path. Put the path between < and >.",
  ],
  [/!\[\[[^\]\n]{1,200}\]\]/, "is a wiki's way to show a picture. Write ![](name.jpg)."],
  [/\{: ?[.#t][^\n{}]{0,200}\}/, "is kramdown's. Use HTML, or [[toc]] for the contents."],
];

/** Code shows its text as typed on purpose. */
function withoutCode(markup: string): string {
  let [result, copied] = ["", 0];
  for (const { mark, index } of new SourceScanner(markup, false).marks("(?!)"))
    [result, copied] = [`${result}${markup.slice(copied, index)} `, index + mark.length];
  return result + markup.slice(copied);
}

/** The first of each kind on a line. What is gone from `body` was a transform's to read. */
export function nearMisses(file: string, source: string, body: string | undefined): Problem[] {
  const found = NEAR_MISSES.filter(([pattern]) => pattern.test(source));
  if (found.length === 0 || !/\.(md|markdown)$/i.test(file)) return [];
  const shown = body && decode(withoutCode(body).replace(/&#?\w+;/g, htmlToText));
  return found.flatMap(([pattern, advice]) => {
    const problems: Problem[] = [];
    let [line, counted] = [1, 0];
    replaceInProse(source, pattern, ({ 0: typed, index }) => {
      [line, counted] = [line + source.slice(counted, index).split("\n").length - 1, index];
      const message = `${typed} is shown as typed: it ${advice}`;
      if (problems.at(-1)?.line !== line && shown?.includes(typed.replace(/(?<=\w)\W.*/, "")) !== false)
        problems.push({ file, line, severity: "warning", kind: "Other kinds of Markdown", message });
      return typed;
    });
    return problems;
  });
}
