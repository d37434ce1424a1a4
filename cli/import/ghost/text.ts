// The part of a post's text that Ghost showed on the web.
import { escapeHtml } from "../../../index.ts";
import { isRow, parsed, type Row, textIn } from "../exports/json.ts";

const GATED = /<!--\s{0,9}kg-gated-block:begin(.*?)-->(.*?)(?:<!--\s{0,9}kg-gated-block:end\s{0,9}-->|$)/gs;
const EMAIL_CARD = /"type":\s?"email(-cta)?"|\["email(-cta)?",/;
const WORDS = /^(text|markdown|html|code|caption|calloutText|heading|content|src|url)$/;

/** The words in either editor's own format, with an empty line after each block. */
function wordsIn(value: unknown): string {
  if (Array.isArray(value)) {
    // Mobiledoc writes a run of text as [0, marks that open, how many close, text].
    if (value.length === 4 && value[0] === 0 && typeof value[3] === "string") return value[3];
    return value.map(wordsIn).join("") + (value.some(Array.isArray) ? "\n\n" : "");
  }
  if (!isRow(value)) return "";
  if (typeof value.text === "string") return value.text;
  const parts = Object.entries(value).map(([key, item]) =>
    typeof item === "string" && WORDS.test(key) ? `${item}\n\n` : wordsIn(item),
  );
  return parts.join("") + (/link/.test(String(value.type)) ? "" : "\n\n");
}

export function textOf(row: Row, notes: string[]): { html: string; isRough: boolean } {
  const source = textIn(row, "lexical") || textIn(row, "mobiledoc");
  const whole = textIn(row, "html");
  if (whole === "") {
    const words = (
      wordsIn(parsed(source)).trim() ||
      textIn(row, "markdown") ||
      textIn(row, "plaintext")
    ).split(/\n{2,}/);
    const html = words.flatMap((each) => (each.trim() ? `<p>${escapeHtml(each)}</p>` : [])).join("");
    if (html)
      notes.push(
        "The export has no HTML for FILES, so each is a draft with only its words. Format it, and remove its draft line.",
      );
    return { html, isRough: html !== "" };
  }
  const html = whole.replace(GATED, (_, rule: string, text: string) => {
    if (/\bnonMember:"?true\b/.test(rule)) return text;
    notes.push(
      "Cards that only members saw are left out of FILES. Copy them from Ghost into a post with visibleTo.",
    );
    return "";
  });
  if (EMAIL_CARD.test(source))
    notes.push(
      "Cards that were only in the email are left out of FILES. Copy them from Ghost if the post needs them.",
    );
  return { html, isRough: false };
}
