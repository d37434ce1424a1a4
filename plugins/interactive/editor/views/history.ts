import fs from "node:fs";
import { type Context, html, type Markup, type Printable } from "blosxom-ts";
import { decodeText } from "blosxom-ts/kit";
import { diffWordsWithSpace } from "diff";
import { matching } from "../find.ts";
import { History, type Version } from "../history.ts";
import { isMedia } from "../own-pictures.ts";
import { placeOf } from "../places.ts";
import type { Editing } from "../types.ts";
import { Refusal, say, wordsIn } from "../words.ts";
import { adminUrl, hiddenFields, noticeOf, paged, sayWith, searchForm, showPage, timeOf } from "./layout.ts";

const factsOf = (ctx: Context, { isDeleted, author, date }: Version): Markup =>
  html`<p class="quiet">${sayWith(wordsIn(ctx)[isDeleted ? "editorDeletedBy" : "editorReplacedBy"], html`<bdi>${author}</bdi>`, timeOf(ctx, date))}</p>`;

const textIn = ({ settings }: Context, bytes: Buffer): string =>
  decodeText(bytes, settings.legacyEncoding).text;

export function showHistory({ ctx }: Editing): void {
  const { query } = ctx.request;
  const history = new History(ctx.settings.stateDir);
  const isGone = ({ isDeleted, restored = "no" }: Version): boolean => isDeleted && restored === "no";
  const chosen = history
    .all()
    .filter(
      (version) =>
        version.file === (query.get("file") ?? version.file) &&
        (query.get("show") !== "deleted" || isGone(version)),
    );
  const all = matching(chosen, query.get("q") ?? "", (version) => [
    version.title,
    () => textIn(ctx, history.bytesOf(version)),
  ]);
  const [shown, links] = paged(ctx, all);
  const rows = shown.map(
    (version) =>
      html`<li><a href="${adminUrl(ctx, "version", { id: version.id })}" dir="auto">${version.title}</a>${factsOf(ctx, version)}</li>\n`,
  );
  const content = html`${noticeOf(query.has("deleted") && say(ctx, "IsDeleted"))}${searchForm(ctx, "history", "show", { deleted: say(ctx, "OnlyDeleted") })}
${all.length > 0 ? html`<ul class="items">${rows}</ul>${links}` : html`<p>${say(ctx, "NoVersions")}</p>`}`;
  showPage(ctx, say(ctx, "History"), content);
}

/** Nothing, if there is no file to compare with, or the two are too far apart. */
function differences(ctx: Context, history: History, version: Version, text: string): Printable {
  const now = history.follow(version);
  const file = placeOf(now.file, ctx.settings);
  if (isMedia(file) || !fs.existsSync(file) || now.deletion) return undefined;
  const changes = diffWordsWithSpace(textIn(ctx, fs.readFileSync(file)), text, { timeout: 1000 });
  const marked = changes?.map(({ value, added, removed }) =>
    added ? html`<ins>${value}</ins>` : removed ? html`<del>${value}</del>` : value,
  );
  return (
    marked && html`<h2>${say(ctx, "Differences")}</h2><pre>${marked}</pre>\n<h2>${say(ctx, "WholeFile")}</h2>`
  );
}

export function showVersion({ ctx }: Editing): void {
  const history = new History(ctx.settings.stateDir);
  const version = history.find(ctx.request.query.get("id") ?? "");
  if (!version) throw new Refusal(404, "NoVersion");
  const text = textIn(ctx, history.bytesOf(version));
  const content = html`${factsOf(ctx, version)}
<form method="post" action="${adminUrl(ctx, "restore")}">${hiddenFields(ctx, { id: version.id })}
<p><button class="main">${say(ctx, "Restore")}</button></p></form>
<p class="quiet">${say(ctx, "RestoreHelp")}</p>
${differences(ctx, history, version, text)}${text && html`<pre>${text}</pre>`}`;
  showPage(ctx, version.title, content);
}
