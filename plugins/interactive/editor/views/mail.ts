import { type Context, html, type Printable } from "blosxom-ts";
import { outboxOf } from "blosxom-ts/kit";
import type { Editing } from "../types.ts";
import { say } from "../words.ts";
import { adminUrl, hiddenFields, noticeOf, paged, showPage, timeOf } from "./layout.ts";

/** For the editor's first page, which is where the owner looks. */
export function mailNotice(ctx: Context): Printable {
  const { length } = outboxOf(ctx.settings).all(ctx.log.warn);
  return (
    length > 0 &&
    html`<p class="notice warning"><a href="${adminUrl(ctx, "mail")}">${say(ctx, "MailCount", length)}</a></p>`
  );
}

export function showMail({ ctx }: Editing): void {
  const all = outboxOf(ctx.settings).all(ctx.log.warn).reverse();
  const [shown, links] = paged(ctx, all);
  const rows = shown.map(
    ({ id, fields, text }) => html`<li><b><bdi>${fields.get("subject")}</bdi></b>
<p class="quiet">${timeOf(ctx, new Date(fields.get("date") ?? ""))}${fields.has("reason") && html` · <bdi>${fields.get("reason")}</bdi>`}</p>
<p class="typed" dir="auto">${text}</p>
<form class="row" method="post" action="${adminUrl(ctx, "resend")}">${hiddenFields(ctx, { id })}
<button name="action" value="send" class="main">${say(ctx, "SendAgain")}</button><button name="action" value="delete">${say(ctx, "Delete")}</button></form></li>\n`,
  );
  const content = html`${noticeOf(ctx.request.query.has("sent") && say(ctx, "MailSent"))}
${all.length > 0 ? html`<ul class="items">${rows}</ul>${links}` : html`<p>${say(ctx, "NoMail")}</p>`}`;
  showPage(ctx, say(ctx, "Mail"), content);
}
