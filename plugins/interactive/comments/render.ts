import { type Context, html, type Markup, type Printable } from "blosxom-ts";
import { type Comment, type FormField, formatDay } from "blosxom-ts/kit";

/** Up to a space, a quotation mark, full-width punctuation, or the middle of a link typed as Markdown. */
const ADDRESS =
  /\bhttps?:\/\/(?=[\w[]|[^\0-~])(?:(?!\]\()[^\s<>"`“”«»…—、-〃〈-】〔-〟！-／：-＠［-｀｛-､]){1,2000}/gi;
const TRAILING = /[.,;:!?'*‘’،؛؟۔।]/;
const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

/** Leaves out the sentence's punctuation. A closing bracket is the address's own if it opened there. */
function trimmed(typed: string): string {
  const unopened = new Map(
    Object.entries(OPENERS).map(([closer, opener]) => [
      closer,
      typed.split(closer).length - typed.split(opener).length,
    ]),
  );
  let end = typed.length;
  for (; ; end--) {
    const last = typed.charAt(end - 1);
    const extra = unopened.get(last) ?? 0;
    if (extra > 0) unopened.set(last, extra - 1);
    else if (!TRAILING.test(last)) return typed.slice(0, end);
  }
}

function renderLine(line: string): Printable {
  const parts: Printable[] = [];
  let from = 0;
  for (const { 0: typed, index } of line.matchAll(ADDRESS)) {
    const address = trimmed(typed);
    parts.push(line.slice(from, index), html`<a href="${address}" rel="nofollow ugc">${address}</a>`);
    from = index + address.length;
  }
  return [...parts, line.slice(from)];
}

/** A visitor's text: paragraphs and links, and nothing else. */
function renderText(text: string): Printable {
  const paragraphs = text
    .split(/\n[ \t]*\n/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
  return paragraphs.map(
    (paragraph) =>
      html`<p dir="auto">${paragraph.split("\n").map((line, i) => [i > 0 && html`<br>`, renderLine(line)])}</p>\n`,
  );
}

export function renderComment(
  ctx: Context,
  { id, fields, text }: Comment,
  questions: readonly FormField[],
): Markup {
  const date = new Date(fields.get("date") ?? "");
  const iso = Number.isNaN(date.getTime()) ? undefined : ctx.isoDate(date);
  const answers = questions.map(({ name, label = name }) => {
    const answer = fields.get(`answer-${name}`);
    return answer && html`<p class="answer"><b>${label}</b> <bdi>${answer}</bdi></p>\n`;
  });
  return html`<article class="comment" id="comment-${id}">
<p class="byline"><b><bdi>${fields.get("name")}</bdi></b>${iso && html` <time datetime="${iso}">${formatDay(ctx, iso)}</time>`}</p>
${renderText(text)}${answers}</article>\n`;
}
