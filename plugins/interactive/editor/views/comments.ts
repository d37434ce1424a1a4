import { type Context, type Entry, html, type Markup, type Printable } from "blosxom-ts";
import { type Comment, CommentStore } from "blosxom-ts/kit";
import type { Editing } from "../types.ts";
import { say } from "../words.ts";
import { adminUrl, hiddenFields, paged, showPage, timeOf } from "./layout.ts";

const button = (value: string, text: string, isMain = false): Markup =>
  html`<button name="action" value="${value}"${isMain && html` class="main"`}>${text}</button>`;

function rowOf(ctx: Context, { id, post, pending, fields, text }: Comment, entry: Entry | undefined): Markup {
  const details = [...fields].flatMap(([key, value]) =>
    /^(date|name)$/.test(key) ? [] : html` · <bdi>${value}</bdi>`,
  );
  const name = fields.get("name") ?? "";
  const place = entry
    ? html`<a href="${ctx.request.base}${entry.url}#comment-${id}" dir="auto">${entry.title}</a>`
    : html`<bdi>${post}</bdi>`;
  return html`<li><p class="row"><input type="checkbox" name="id" value="${id}" aria-label="${say(ctx, "Select", name)}"><span><b><bdi>${name}</bdi></b> · ${place}</span></p>
<p class="quiet">${pending && html`<span class="status draft">${say(ctx, "Waiting")}</span> `}${timeOf(ctx, new Date(fields.get("date") ?? ""))}${details}</p>
<p class="typed" dir="auto">${text}</p>
<p class="row">${pending && button(`approve ${id}`, say(ctx, "Approve"), true)}${button(`delete ${id}`, say(ctx, "Delete"))}</p></li>\n`;
}

export async function showComments({ ctx, setup }: Editing): Promise<void> {
  const { query } = ctx.request;
  const store = new CommentStore(ctx.settings.stateDir);
  const all = store
    .all(ctx.log.warn)
    .reverse()
    .sort((a, b) => Number(b.pending) - Number(a.pending));
  const entries = new Map(
    (await setup.preview()).index.allLanguages.map((entry) => [store.folderOf(entry), entry]),
  );
  const [shown, links] = paged(ctx, all);
  const formOf = (content: Printable): Markup =>
    html`<form method="post" action="${adminUrl(ctx, "moderate")}">${hiddenFields(ctx, { page: query.get("page") ?? "" })}${content}</form>\n`;
  const deleted = query.get("deleted")?.split(" ") ?? [];
  const undo = html`<p class="notice row" role="status">${say(ctx, "CommentsDeleted", deleted.length)} ${deleted.map((id) => html`<input type="hidden" name="id" value="${id}">`)}${button("undo", say(ctx, "Undo"))}</p>`;
  const rows = shown.map((comment) =>
    rowOf(ctx, comment, entries.get(store.folderOf({ file: `${comment.post}.md` }))),
  );
  const list = html`<ul class="items">${rows}</ul>
<p class="row actions" role="group" aria-label="${say(ctx, "WithSelected")}"><span class="quiet">${say(ctx, "WithSelected")}</span>${button("approve", say(ctx, "Approve"))}${button("delete", say(ctx, "Delete"))}</p>`;
  const content = html`${all.length > 0 ? formOf(list) : html`<p>${say(ctx, "NoComments")}</p>`}${links}`;
  showPage(ctx, say(ctx, "Comments"), [deleted.length > 0 && formOf(undo), content]);
}
