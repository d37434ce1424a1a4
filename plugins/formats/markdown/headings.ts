// An id and an anchor for each heading, and a table of contents on request.

import { escapeHtml, escapeUrl } from "blosxom-ts";
import { headingSlug } from "blosxom-ts/kit";
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { openingHeading, repeatsTitle } from "./title.ts";

interface Heading {
  level: number;
  id: string;
  text: string;
}

/** The headings of a text so far. A text that is rendered in slices has one for all of them, as `env.outline`. */
export interface Outline {
  counts: Map<string, number>;
  found: Heading[];
}

/** No text holds it, since markdown-it replaces it. */
const TOC_PLACE = "\0";
const TOC_MARK = /^(\[\[toc\]\]|\[toc\])$/i;
const OWN_ID = / \{#([\w:.-]+)\}$/;

export function textOfInline(inline: Token | undefined): string {
  const shown = (token: Token): string =>
    token.type === "softbreak" ? " " : token.type === "html_inline" ? "" : token.content;
  return (inline?.children ?? []).map(shown).join("").trim();
}

function htmlToken(state: StateCore, type: string, content: string): Token {
  const token = new state.Token(type, "", 0);
  token.content = content;
  return token;
}

function contents(all: readonly Heading[]): string {
  const open: number[] = [];
  let list = "";
  for (const { level, id, text } of all) {
    while (open.length > 1 && level <= (open.at(-2) ?? 0)) {
      open.pop();
      list += "</li></ul>";
    }
    const deeper = level > (open.at(-1) ?? 0);
    if (!deeper) open.pop();
    open.push(level);
    list += `${deeper ? "<ul>" : "</li>"}<li><a href="#${escapeUrl(id)}">${escapeHtml(text)}</a>`;
  }
  return list && `<div class="toc">${list}${"</li></ul>".repeat(open.length)}</div>\n`;
}

function label(state: StateCore, opening: Token, inline: Token, counts: Map<string, number>): Heading {
  const last = inline.children?.at(-1);
  const own = last?.type === "text" ? OWN_ID.exec(last.content) : null;
  if (own && last) last.content = last.content.slice(0, own.index);
  const text = textOfInline(inline);
  const slug = own?.[1] ?? headingSlug(text);
  let id = slug;
  while (counts.has(id)) {
    counts.set(slug, (counts.get(slug) ?? 0) + 1);
    id = `${slug}-${counts.get(slug)}`;
  }
  counts.set(id, 0);
  opening.attrSet("id", id);
  // Empty, and drawn by the style sheet, so that feeds and search show no stray mark.
  const anchor = `<a class="anchor" href="#${escapeUrl(id)}" aria-hidden="true" tabindex="-1"></a>`;
  inline.children?.push(htmlToken(state, "html_inline", anchor));
  return { level: Number(opening.tag[1]), id, text };
}

/** Takes out an opening heading that repeats the title. Its id stays if the post names it. */
function dropRepeatedTitle(state: StateCore, found: Heading[]): void {
  const { tokens, env, src } = state;
  const at = openingHeading(tokens);
  const [inline, first] = [tokens[at + 1], found[0]];
  if (at < 0 || !inline || !first || typeof env.title !== "string") return;
  if (!repeatsTitle(inline, first.text, env.title)) return;
  const named = src.includes(`#${first.id}`) || src.includes(`#${escapeUrl(first.id)}`);
  const target = `<span id="${escapeHtml(first.id)}"></span>\n`;
  tokens.splice(at, 3, ...(named ? [htmlToken(state, "html_block", target)] : []));
  found.shift();
}

/** Puts the contents into a text that was rendered in slices. */
export function withContents(html: string, { found }: Outline, always: boolean): string {
  if (!html.includes(TOC_PLACE)) return always ? contents(found) + html : html;
  return html.replace(TOC_PLACE, () => contents(found)).replaceAll(TOC_PLACE, "");
}

export function headings(parser: MarkdownIt): void {
  parser.core.ruler.push("headings", (state) => {
    const shared = state.env.outline as Outline | undefined;
    const { counts, found }: Outline = shared ?? { counts: new Map(), found: [] };
    state.tokens.forEach((token, i) => {
      const inline = state.tokens[i + 1];
      if (inline && token.type === "heading_open") found.push(label(state, token, inline, counts));
    });
    dropRepeatedTitle(state, found);
    const mark = state.tokens.findIndex(
      ({ type }, i) => type === "paragraph_open" && TOC_MARK.test(state.tokens[i + 1]?.content ?? ""),
    );
    if (mark < 0 && (shared || !state.env.toc)) return;
    state.tokens.splice(
      Math.max(0, mark),
      mark < 0 ? 0 : 3,
      htmlToken(state, "html_block", shared ? TOC_PLACE : contents(found)),
    );
  });
}
