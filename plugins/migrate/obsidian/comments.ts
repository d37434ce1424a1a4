import { SourceScanner } from "blosxom-ts/kit";

/** A `%%` is plain text only in backticks and fences. The scanner would also pass over these, so they are looked for too. */
const NO_CODE = /<(?=[!a-z])|^(?: {4}|\t)(?!.*(?:```|~~~))/.source;

/** A comment that is never closed has no `end`, and runs to the end of the text. */
function* commentsIn(text: string): Generator<{ start: number; end?: number }> {
  const scanner = new SourceScanner(text, true);
  for (const { mark, index: start } of scanner.marks(`%%|${NO_CODE}`)) {
    if (mark !== "%%") continue;
    const closing = text.indexOf("%%", start + 2);
    scanner.position = closing < 0 ? text.length : closing + 2;
    yield closing < 0 ? { start } : { start, end: closing + 2 };
  }
}

export function withoutComments(text: string, onUnclosed?: (offset: number) => void): string {
  if (!text.includes("%%")) return text;
  let [result, copied] = ["", 0];
  for (const { start, end } of commentsIn(text)) {
    const before = text.slice(copied, start);
    if (end === undefined) {
      onUnclosed?.(start);
      return result + before;
    }
    copied = end;
    // A line left empty would end its paragraph, list or table.
    const lineAt = before.lastIndexOf("\n");
    const isAlone = lineAt >= 0 && text[copied] === "\n" && !/[^\s>]/.test(before.slice(lineAt));
    result += isAlone ? before.slice(0, lineAt) : before;
  }
  return result + text.slice(copied);
}

/** Without the comments' words, and with all else at the same offset. */
export function blankComments(text: string): string {
  let result = "";
  for (const { start, end = text.length } of commentsIn(text))
    result += text.slice(result.length, start) + "%".repeat(end - start);
  return result + text.slice(result.length);
}
