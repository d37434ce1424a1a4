import { deleteField, readFields, setHandler } from "../header/fields.ts";
import { setHeader } from "../header/functions.ts";
import { presetContentType, readContentType } from "../render/content-type.ts";
import { dialectOf } from "../render/dialect.ts";
import { renderPage } from "../render/page.ts";
import { HttpError, messageOf } from "../util/errors.ts";
import { html, type Markup } from "../util/escape.ts";
import { describe } from "../util/log.ts";
import { restorePlaces } from "../util/source-map.ts";
import type { Exchange } from "./exchange.ts";
import { blankView } from "./match.ts";

/** These describe the response that was under way, not the error page. Cookies and policies stay. */
const STALE =
  /^(accept-ranges|age|attachment|(.+-)?cache-control|content-(?!security-policy|range$).+|etag|expires|last-modified|location|refresh)$/;

const toldInBuild = new Set<string>();

export function logFailure(ctx: Exchange, error: unknown): void {
  const culprit = ctx.plugins.culpritOf(error);
  const who = culprit ? `plugin "${culprit.plugin}" failed in ${culprit.hook}` : "failed";
  const post = /^(story|date)$/.test(culprit?.hook ?? "") ? ` (on ${ctx.storyFile})` : "";
  // A build would tell one mistake for each of its pages.
  if (toldInBuild.has(who + messageOf(error))) return;
  if (ctx.settings.mode === "build") toldInBuild.add(who + messageOf(error));
  // In place, so that a plugin which reports `ctx.error` has the owner's files and lines too.
  if (error instanceof Error) Reflect.set(error, "stack", restorePlaces(error.stack ?? ""));
  const told = error instanceof HttpError && typeof error.cause === "string";
  ctx.site.log.error(`${ctx.label}: ${who}: ${messageOf(error)}${post}`, told ? undefined : error);
}

function explain({ status, message, help, input, cause }: HttpError, dev: boolean): Markup {
  const shown =
    typeof input === "object"
      ? Object.entries(input)
          .map(([name, value]) => `${name}: ${value}`)
          .join("\n")
      : input;
  return html`<section class="error">
<h1>${status} ${message}</h1>
${help && html`<p>${help}</p>\n`}${shown && html`<pre>${shown}</pre>\n`}${dev && cause !== undefined && html`<pre>${describe(cause)}</pre>\n`}</section>
`;
}

function resetHeader(ctx: Exchange, status: number): void {
  const { header } = ctx;
  for (const name of readFields(header).keys()) {
    if (STALE.test(name) || (name === "content-range" && status !== 416)) deleteField(header, name);
  }
  setHandler(header, "header");
  setHeader(header, "status", status);
  presetContentType(ctx, "text/html");
}

/** The page with no template and no plugin, for when those are what failed. */
export function showPlainError(ctx: Exchange, error: HttpError): void {
  ctx.error = error;
  resetHeader(ctx, error.status);
  ctx.output = `<!doctype html>\n<html lang="en">\n${html`<title>${error.message}</title>`}\n${explain(error, ctx.settings.dev)}</html>\n`;
}

/** What was thrown, as the visitor may see it. A server's failure also goes to the log. */
export function toHttpError(ctx: Exchange, thrown: unknown): HttpError {
  const error = thrown instanceof HttpError ? thrown : new HttpError(500, undefined, { cause: thrown });
  if ((error.status >= 500 && error.cause !== undefined) || error !== thrown) logFailure(ctx, thrown);
  return error;
}

/** Replaces the response with an error page between the blog's own head and foot. */
export async function showError(ctx: Exchange, thrown: unknown): Promise<void> {
  const error = toHttpError(ctx, thrown);
  const { defaultFlavour } = ctx.settings;
  const { folder } = ctx.route;
  const earlier = ctx.startedPage;
  ctx.error = error;
  ctx.answered = false;
  ctx.show({ ...blankView("error", defaultFlavour, folder), title: error.message });
  // What gives the page its look stays. What described the page that failed does not.
  if (earlier) {
    const { blogTitle, stylesheets, css, bodyAttributes } = earlier;
    Object.assign(ctx.page, { blogTitle, stylesheets, css, bodyAttributes });
  }
  ctx.page.content = String(explain(error, ctx.settings.dev));

  // A plugin that failed in a page hook would fail again, and cost the error page its look.
  ctx.plugins.dropPageHooks(ctx.plugins.culpritOf(thrown));
  try {
    resetHeader(ctx, error.status);
    const type = readContentType(ctx, ctx.view.template("content_type", defaultFlavour, folder)?.text);
    if (!dialectOf(type).isHtml) return showPlainError(ctx, error);
    presetContentType(ctx, type);
    const page = await renderPage(ctx);
    if (!ctx.answered) ctx.body.setPieces(page);
  } catch (second) {
    if (!(second instanceof HttpError)) logFailure(ctx, second);
    showPlainError(ctx, error);
  }
}
