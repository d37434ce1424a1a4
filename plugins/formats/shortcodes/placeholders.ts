// While a format renders a post, a placeholder stands for each shortcode. This puts their HTML in their places.
import { unescape as unescapeUrl } from "node:querystring";
import { escapeHtml, htmlToText } from "blosxom-ts";
import { headingSlug, Placeholders } from "blosxom-ts/kit";

export const PLACEHOLDERS = new Placeholders("use");
const ANY = PLACEHOLDERS.pattern;
const TAG_OR_PLACEHOLDER = new RegExp(`<(/?)([a-z][^\\s/<>]*)(?=[\\s/>])[^<>]*>|${ANY.source}`, "gi");
const PARAGRAPH = /<p>(.*?)(?:<\/p>|(?=<p[\s>])|$)/gs;
const BLOCK =
  /<(address|article|aside|blockquote|details|div|dl|fieldset|figure|footer|form|h[1-6]|header|hr|nav|ol|p|pre|section|table|ul)[\s/>]/i;
const VOID = /^(br|img|input|wbr)$/i;

export const placeholdersIn = (text: string): string[] => text.match(ANY) ?? [];

/** Takes blocks out of a paragraph, since a browser would end it at the first. */
function withoutBlocks(paragraph: string, inside: string, outputs: ReadonlyMap<string, string>): string {
  const found = placeholdersIn(inside);
  if (found.length === 0) return paragraph;
  const isAlone = inside.replace(ANY, "").trim() === "";
  if (isAlone && found.every((each) => /^\s*(<|$)/.test(outputs.get(each) ?? ""))) return inside;
  const pieces = [""];
  let [depth, copied] = [0, 0];
  for (const { 0: token, 1: closing, 2: name, index } of inside.matchAll(TAG_OR_PLACEHOLDER)) {
    if (name && !VOID.test(name)) depth += closing ? -1 : 1;
    if (name || depth > 0 || !BLOCK.test(outputs.get(token) ?? "")) continue;
    pieces.splice(-1, 1, inside.slice(copied, index), token, "");
    copied = index + token.length;
  }
  if (copied === 0) return paragraph;
  return pieces
    .with(-1, inside.slice(copied))
    .map((piece, i) => {
      const text = piece.trim().replace(/^<br>\s*|<br>$/g, "");
      return i % 2 === 1 || text === "" ? text : `<p>${text}</p>`;
    })
    .filter(Boolean)
    .join("\n");
}

const idOf = (heading: string): string => headingSlug(htmlToText(heading).trim());

/** Markdown has made a heading's id without the words that its shortcodes give. */
function withHeadingIds(markup: string, outputs: ReadonlyMap<string, string>): string {
  const renamed = new Map<string, string>();
  for (const [, id = "", heading = ""] of markup.matchAll(/<h[1-6] id="([^"]*)">(.{1,2000}?)<\/h[1-6]>/g)) {
    const whole = heading.replace(ANY, (placeholder) => outputs.get(placeholder) ?? "");
    if (whole !== heading && id.startsWith(idOf(heading)))
      renamed.set(id, idOf(whole) + id.slice(idOf(heading).length));
  }
  if (renamed.size === 0) return markup;
  return markup.replace(/(?<=<h[1-6] id="| href="#)[^"]*/g, (id) => renamed.get(unescapeUrl(id)) ?? id);
}

/** Puts each placeholder's HTML in its place. `outputOf` is told whether that is in code. */
export async function replacePlaceholders(
  markup: string,
  outputOf: (placeholder: string, inCode: boolean) => Promise<string>,
): Promise<string> {
  const outputs = new Map<string, string>();
  let [text, copied, codeDepth] = ["", 0, 0];
  for (const { 0: token, 1: closing, 2: name, index } of markup.matchAll(TAG_OR_PLACEHOLDER)) {
    if (name && /^(pre|code)$/i.test(name)) codeDepth = Math.max(0, codeDepth + (closing ? -1 : 1));
    const made: string[] = [];
    for (const placeholder of placeholdersIn(token))
      made.push(await outputOf(decodeURIComponent(placeholder), codeDepth > 0));
    let [changed, next] = [token, 0];
    // An attribute takes text.
    if (name) changed = token.replace(ANY, () => escapeHtml(htmlToText(made[next++] ?? "")));
    else if (codeDepth > 0) changed = made.join("");
    else outputs.set(token, made.join(""));
    text += markup.slice(copied, index) + changed;
    copied = index + token.length;
  }
  return withHeadingIds(text + markup.slice(copied), outputs)
    .replace(PARAGRAPH, (paragraph, inside: string) => withoutBlocks(paragraph, inside, outputs))
    .replace(ANY, (placeholder) => outputs.get(placeholder) ?? "");
}
