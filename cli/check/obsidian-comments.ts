// Obsidian's `%%comments%%`, which are private in a vault and plain text in any other blog.
import type { Entry, Problem } from "../../core/content/types.ts";
import { SourceScanner } from "../../kit/index.ts";

/** Mermaid and TeX have comments with the same mark. */
const OTHER_LANGUAGE = /\$\$[^$]{1,2000}\$\$|<div class=["']?mermaid\b[\s\S]{0,5000}?<\/div>/.source;
/** Not a doubled sign of per cent, a row of them, or an operator between numbers. */
const OPENING = /(?<![\d%]|\d )%%(?![%{])|(?<=\d )%%(?![%{]| ?\d)/.source;

/** Where each comment outside code starts. One that is never closed counts only if it starts a line. */
export function commentsIn(text: string): number[] {
  if (!text.includes("%%")) return [];
  const scanner = new SourceScanner(text, true);
  const starts: number[] = [];
  for (const { mark, index } of scanner.marks(`${OTHER_LANGUAGE}|${OPENING}`)) {
    if (mark !== "%%") continue;
    const closing = text.indexOf("%%", index + 2);
    if (closing >= 0 || /(^|\n)%%\s$/.test(text.slice(Math.max(0, index - 1), index + 3))) starts.push(index);
    scanner.position = closing < 0 ? text.length : closing + 2;
  }
  return starts;
}

/** The message leaves the comment's words out, since a build's log may be public. */
export function shownComments(entry: Entry, source: string, body: string | undefined): Problem[] {
  const { file, meta, title } = entry;
  if (!/\.(md|markdown)$/i.test(file)) return [];
  const starts = commentsIn(source);
  if (starts.length === 0) return [];
  // obsidian() takes them out, and another plugin may too, or make code of them.
  const inHead = JSON.stringify([title, meta]).includes("%%");
  const marks = [...new SourceScanner(body ?? "", false).marks("%%")];
  if (!inHead && !marks.some(({ mark }) => mark === "%%")) return [];
  const message =
    "Readers see this %%comment%%. If the folder is an Obsidian vault, add obsidian() to the plugins, which hides comments and unmarked notes. Otherwise remove it, or write it as code.";
  let [line, counted] = [1, 0];
  const lines = starts.map((start) => {
    [line, counted] = [line + source.slice(counted, start).split("\n").length - 1, start];
    return line;
  });
  return [...new Set(lines)].map((line) => ({
    file,
    line,
    severity: "warning",
    kind: "Comments that readers see",
    message,
  }));
}
