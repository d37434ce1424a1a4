// The editor has a look of its own, since a theme may load scripts from anywhere.
import { type Context, type HttpError, html, type Markup, type Printable, raw } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { directionOf, userOf } from "blosxom-ts/kit";
import STYLE from "../editor.css";
import { reasonOf, say, wordsIn } from "../words.ts";

const PER_PAGE = 50;

export function adminUrl(
  { request }: Context,
  page: string,
  query: Readonly<Record<string, string>> = {},
): string {
  const parameters = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== ""));
  return `${request.base}/admin/${page}${parameters.size > 0 ? `?${parameters}` : ""}`;
}

export const wantsJson = ({ request }: Context): boolean => request.headers.accept === "application/json";

export const hiddenFields = (ctx: Context, fields: Readonly<Record<string, string>>): Printable =>
  Object.entries({ token: userOf(ctx)?.formToken ?? "", ...fields }).map(
    ([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`,
  );

export const timeOf = (ctx: Context, date: Date): Printable =>
  !Number.isNaN(date.getTime()) &&
  html`<time datetime="${ctx.isoDate(date)}">${ctx.isoDate(date).slice(0, 16).replace("T", " ")}</time>`;

export const noticeOf = (text: string | undefined | false): Printable =>
  text && html`<p class="notice" role="status">${text}</p>`;

/** The items of the page that the query asks for, and the links to the pages around it. */
export function paged<Item>(ctx: Context, items: readonly Item[]): [readonly Item[], Markup] {
  const { query, path } = ctx.request;
  const page = Math.max(1, Math.floor(Number(query.get("page"))) || 1);
  const link = (number: number, text: string): Markup =>
    html`<a href="${adminUrl(ctx, path.slice("/admin/".length), { ...Object.fromEntries(query), deleted: "", page: String(number) })}">${text}</a>`;
  return [
    items.slice((page - 1) * PER_PAGE, page * PER_PAGE),
    html`<p class="row">${page > 1 && link(page - 1, wordsIn(ctx).newer)}${items.length > page * PER_PAGE && link(page + 1, wordsIn(ctx).older)}</p>`,
  ];
}

export function showPage(ctx: Context, title: string, content: Printable, status = 200): void {
  const { base, path } = ctx.request;
  const [words, language] = [wordsIn(ctx), ctx.settings.language.replaceAll("_", "-")];
  const pages = {
    "": words.editorPosts,
    new: words.write,
    media: words.editorMedia,
    comments: words.editorComments,
    history: words.editorHistory,
  };
  const menu = Object.entries(userOf(ctx)?.isAuthor ? pages : {}).map(
    ([page, name]) =>
      html`<a href="${adminUrl(ctx, page)}"${path === `/admin/${page}` && html` aria-current="page"`}>${name}</a>`,
  );
  const page = html`<!doctype html>
<html lang="${language}" dir="${directionOf(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${words.editorName}</title>
<link rel="icon" href="data:,">
<style>${raw(STYLE)}</style>
</head>
<body>
<nav aria-label="${words.editorName}">${menu}</nav>
<main>
<h1>${title}</h1>
${content}
</main>
<footer class="row"><a href="${base}/">${words.editorBlog}</a><a href="${base}/login">${words.account}</a>${userOf(ctx) && html`<form method="post" action="${base}/logout"><button>${words.logOut}</button></form>`}</footer>
</body>
</html>
`;
  ctx.html(page, status);
  new Header(ctx.header).charset("UTF-8");
}

export function showJson(ctx: Context, value: object, status = 200): void {
  new Header(ctx.header).type("application/json").status(status);
  ctx.output = JSON.stringify(value);
}

export function showError(ctx: Context, error: HttpError): void {
  const reason = reasonOf(ctx, error);
  if (wantsJson(ctx)) showJson(ctx, { error: reason }, error.status);
  else
    showPage(ctx, say(ctx, "Failed"), html`<p class="notice error" role="alert">${reason}</p>`, error.status);
}

/** A phrase with markup for its values. */
export const sayWith = (phrase: string, ...values: Printable[]): Printable =>
  phrase.split(/\{(\d)\}/).map((part, i) => (i % 2 === 1 ? values[Number(part)] : part));

/** `choices` are the options of a second field, by value. */
export function searchForm(
  ctx: Context,
  page: string,
  name?: string,
  choices: Readonly<Record<string, string>> = {},
): Markup {
  const { query } = ctx.request;
  const options = Object.entries({ "": say(ctx, "All"), ...choices }).map(
    ([value, text]) =>
      html`<option value="${value}"${value === query.get(name ?? "") && html` selected`}>${text}</option>`,
  );
  return html`<form class="row search" role="search" action="${adminUrl(ctx, page)}">
<input type="search" name="q" value="${query.get("q")}" aria-label="${say(ctx, "FindWords")}" placeholder="${say(ctx, "FindWords")}">
${name && html`<select name="${name}" aria-label="${say(ctx, "Status")}">${options}</select>`}<button>${say(ctx, "Find")}</button></form>\n`;
}
