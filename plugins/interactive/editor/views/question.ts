// Shows what a change would bring out, and asks the author.
import { type Context, html, type Markup } from "blosxom-ts";
import type { Item, Widening } from "../widening.ts";
import { say, wordsIn } from "../words.ts";
import { adminUrl, hiddenFields, sayWith, showPage, timeOf } from "./layout.ts";

const rowOf = (ctx: Context, { file, title, audiences, from }: Item): Markup =>
  html`<li>${title !== undefined && html`“<bdi>${title}</bdi>”, `}<bdi>${file}</bdi>: ${sayWith(wordsIn(ctx).editorForReaders, html`<b>${audiences?.join(", ") ?? say(ctx, "Everybody")}</b>`)}${from && html`, ${sayWith(wordsIn(ctx).editorFrom, timeOf(ctx, from))}`}</li>\n`;

/** It belongs in the form that is to be sent again. Only its own button agrees. */
export const questionOf = (ctx: Context, { items, digest }: Widening): Markup =>
  html`<section class="notice warning" role="alert"><h2>${say(ctx, "MoreReaders")}</h2>
<ul>${items.map((item) => rowOf(ctx, item))}</ul>
<p>${say(ctx, "NothingChanged")}</p>
<p><button name="agreed" value="${digest}">${say(ctx, "ShowThem")}</button></p></section>\n`;

/** For a form that has no text, such as the one that deletes. */
export function showQuestion(
  ctx: Context,
  action: string,
  fields: URLSearchParams,
  widening: Widening,
): void {
  const kept = [...fields].filter(([name]) => name !== "token" && name !== "agreed");
  const content = html`<form method="post" action="${adminUrl(ctx, action)}">${hiddenFields(ctx, Object.fromEntries(kept))}
${questionOf(ctx, widening)}</form>
<p><a href="${adminUrl(ctx, "")}">${say(ctx, "Leave")}</a></p>`;
  showPage(ctx, say(ctx, "Sure"), content, widening.status);
}
