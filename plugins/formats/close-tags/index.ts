import type { BodyContext, Plugin } from "blosxom-ts";
import { findRepairs, type Repair } from "./balance.ts";

const MOST_REPORTED = 5;

const MESSAGES: Readonly<Record<Repair["fault"], string>> = {
  open: "is never closed, so it is closed with the post. Close it, or write it as code if it is meant to show.",
  unterminated:
    "is never closed and would hide the rest of the page, so it is shown as text. Close it, or write it as code.",
  unknown: "is read as a tag, so it does not show. Write it as code, or its < as &lt;.",
  unopened: "closes nothing in the post, so it is left out. Remove it, or add its opening tag.",
};

function repaired(markup: string, { report }: BodyContext): string {
  let [result, copied] = ["", 0];
  for (const [i, { fault, at, typed, start, end, text }] of findRepairs(markup).entries()) {
    if (i < MOST_REPORTED)
      report(`${typed}${typed === "<!--" ? "" : ">"} ${MESSAGES[fault]}`, {
        near: typed,
        offset: at,
        kind: "Unbalanced HTML",
      });
    result += markup.slice(copied, start) + text;
    copied = end;
  }
  return result + markup.slice(copied);
}

/**
 * Keeps each post's HTML to itself: an element that is left open, or an end tag too many, cannot damage the page.
 * @example plugins: [markdown(), closeTags()]
 */
export function closeTags(): Plugin {
  return {
    name: "closeTags",
    cacheable: true,
    pure: true,
    replaceable: true,
    // After other plugins' transforms.
    order: { setup: { when: "late", after: ["classicEntries", "stableDates", "permalinks", "obsidian"] } },
    setup: ({ transform }) => transform({ stage: "html", apply: (text, _, blog) => repaired(text, blog) }),
  };
}
