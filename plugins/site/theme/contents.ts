// The contents list of a long post.
import { escapeUrl, html, type Printable, raw, type Story } from "blosxom-ts";
import { isNo, isYes, type Words } from "blosxom-ts/kit";

const FEWEST_HEADINGS = 3;
/** About three screens of text. */
const FEWEST_WORDS = 600;
/** One that the author has placed, in our Markdown or another engine's. */
const OWN_LIST = /(class|id)="(toc|table-of-contents|TableOfContents|markdown-toc)"/;

/** The two highest levels of headings. */
export function contentsOf({ entry: { meta }, text }: Story, words: Words): Printable {
  const asked = meta.toc ?? meta.showtoc;
  if (isNo(asked) || (text.wordCount < FEWEST_WORDS && !isYes(asked)) || OWN_LIST.test(text.body)) return "";
  const headings = text.headings.filter(({ id, text: title }) => id && title);
  const [top = 0, second = top] = [...new Set(headings.map(({ level }) => level))].sort();
  const sections: { link: Printable; parts: Printable[]; isTop: boolean }[] = [];
  for (const { level, id = "", text: title } of headings.filter(({ level }) => level <= second)) {
    const [link, last] = [html`<a href="#${escapeUrl(id)}">${title}</a>`, sections.at(-1)];
    if (level > top && last?.isTop) last.parts.push(html`<li>${link}</li>`);
    else sections.push({ link, parts: [], isTop: level === top });
  }
  if (sections.reduce((sum, { parts }) => sum + 1 + parts.length, 0) < FEWEST_HEADINGS) return "";
  const items = sections.map(
    ({ link, parts }) => html`<li>${link}${parts.length > 0 && html`<ol>${parts}</ol>`}</li>`,
  );
  // The page may have given a heading another id.
  const list = raw(text.html("page", String(html`<ol>${items}</ol>`)));
  return html`<nav class="contents" aria-label="${words.contents}"><details><summary>${words.contents}</summary>${list}</details></nav>\n`;
}
