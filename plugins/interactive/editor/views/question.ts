// Shows what a change would bring out, and asks the author.
import { type Context, html, type Markup } from "blosxom-ts";
import type { Item, Widening } from "../widening.ts";
import { adminUrl, hiddenFields, showPage, timeOf } from "./layout.ts";

const rowOf = (ctx: Context, { file, title, audiences, from }: Item): Markup =>
  html`<li>${title !== undefined && html`“<bdi>${title}</bdi>”, `}<bdi>${file}</bdi>: for <b>${audiences?.join(", ") ?? "everybody"}</b>${from && html`, from ${timeOf(ctx, from)}`}</li>\n`;

/** It belongs in the form that is to be sent again. Only its own button agrees. */
export const questionOf = (ctx: Context, { items, digest }: Widening, verb: string): Markup =>
  html`<section class="notice warning" role="alert"><h2>These would get more readers</h2>
<ul>${items.map((item) => rowOf(ctx, item))}</ul>
<p>Nothing has changed yet. To keep a post hidden, first make it a draft or give it an audience.</p>
<p><button name="agreed" value="${digest}">Show them, and ${verb}</button></p></section>\n`;

/** For a form that has no text, such as the one that deletes. */
export function showQuestion(
  ctx: Context,
  action: string,
  fields: URLSearchParams,
  widening: Widening,
): void {
  const kept = [...fields].filter(([name]) => name !== "token" && name !== "agreed");
  const content = html`<form method="post" action="${adminUrl(ctx, action)}">${hiddenFields(ctx, Object.fromEntries(kept))}
${questionOf(ctx, widening, action)}</form>
<p><a href="${adminUrl(ctx, "")}">Leave everything as it is</a></p>`;
  showPage(ctx, "Are you sure?", content, widening.status);
}
