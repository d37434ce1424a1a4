import { type Context, HttpError, html, type Markup } from "blosxom-ts";
import { decodeText } from "blosxom-ts/kit";
import { History, type Version } from "../history.ts";
import type { Editing } from "../types.ts";
import { adminUrl, hiddenFields, noticeOf, paged, showPage, timeOf } from "./layout.ts";

const factsOf = (ctx: Context, { isDeleted, author, date }: Version): Markup =>
  html`<p class="quiet">${isDeleted ? "Deleted" : "Replaced"} by <bdi>${author}</bdi>, ${timeOf(ctx, date)}</p>`;

export function showHistory({ ctx }: Editing): void {
  const { query } = ctx.request;
  const all = new History(ctx.settings.stateDir)
    .all()
    .filter(({ file }) => file === (query.get("file") ?? file));
  const [shown, links] = paged(ctx, all);
  const rows = shown.map(
    (version) =>
      html`<li><a href="${adminUrl(ctx, "version", { id: version.id })}" dir="auto">${version.title}</a>${factsOf(ctx, version)}</li>\n`,
  );
  const content = html`${noticeOf(query.has("deleted") && "The post is deleted. You can restore it from here.")}
${all.length > 0 ? html`<ul class="items">${rows}</ul>${links}` : html`<p>There are no earlier versions.</p>`}`;
  showPage(ctx, "History", content);
}

export function showVersion({ ctx }: Editing): void {
  const history = new History(ctx.settings.stateDir);
  const version = history.find(ctx.request.query.get("id") ?? "");
  if (!version) throw new HttpError(404, "This version is no longer in the history.");
  const content = html`${factsOf(ctx, version)}
<form method="post" action="${adminUrl(ctx, "restore")}">${hiddenFields(ctx, { id: version.id })}
<p><button class="main">Restore this version</button></p></form>
<p class="quiet">It comes back as it was. If that gives it more readers, you are asked first. What it replaces goes to the history.</p>
<pre>${decodeText(history.bytesOf(version), ctx.settings.legacyEncoding).text}</pre>`;
  showPage(ctx, version.title, content);
}
