// The search page, and what answers its script.
import { type Context, derive, html, type Printable, raw } from "blosxom-ts";
import { type Words, withoutHost } from "blosxom-ts/kit";
import { countOfPosts } from "./corpus.ts";
import type { Results } from "./finder.ts";
import { MAX_QUERY } from "./layout.ts";
import type { Facts, Wording } from "./results.ts";
import { sendJson } from "./static-files.ts";
import { stemmerFile } from "./stemmers.ts";

const queryOf = (ctx: Context): string => (ctx.request.query.get("q") ?? "").trim().slice(0, MAX_QUERY);

/** The script works with the box that is the search page's own. */
export function formOf(ctx: Context, words: Words, query?: string): Printable {
  const id = query !== undefined && raw(' id="search-box"');
  return html`<form class="search" role="search" action="${ctx.url("/search/")}">
<input type="search" name="q" value="${query}" aria-label="${words.search}" maxlength="${MAX_QUERY}"${id} required>
<button>${words.search}</button>
</form>\n`;
}

/** The browser has no `formatPhrase`, so it gets the phrase once for each of the language's plural forms. */
function wordingOf({ settings, request }: Context, words: Words): Wording {
  const { results, noResults, similarResults, titleResults } = words;
  const language = settings.language.replaceAll("_", "-");
  const formOf = (name: string): string =>
    results.replace(/\{1[^|{}]*(\|[^{}]*)\}/g, (_, forms: string) =>
      (
        [name, "other"].map((each) => new RegExp(`\\|${each}:([^|]*)`).exec(forms)?.[1]).find(Boolean) ?? "#"
      ).replaceAll("#", "{1}"),
    );
  const names = results.includes("|") ? ["zero", "one", "two", "few", "many", "other"] : ["other"];
  const forms = Object.fromEntries(names.map((name) => [name, formOf(name)]));
  return { base: request.base, language, results: forms, noResults, similarResults, titleResults };
}

const hasArchive = derive("search fallback", (blog) => blog.resolve("/archive/") !== undefined);

/** A static host gives every query the same page. So there the message shows until the script takes it away. */
function scriptOf(ctx: Context, words: Words, results: Printable): Printable {
  const { mode, language, languagePath } = ctx.settings;
  const facts: Facts = {
    ...wordingOf(ctx, words),
    folder: languagePath,
    posts: countOfPosts(ctx),
    hasStemmer: stemmerFile(language) !== undefined,
  };
  const [path, name] = hasArchive(ctx) ? ["/archive/", words.archive] : ["/", words.home];
  const script = withoutHost(ctx.url("/search/client.js"));
  return html`<div id="search-results" data-search="${JSON.stringify(facts)}">${results}</div>
<p id="search-failed"${mode !== "build" && raw(" hidden")}>${words.searchFailed} <a href="${ctx.url(path)}">${name}</a></p>
<script type="module" src="${script}"></script>\n`;
}

export async function answerPage(ctx: Context): Promise<void> {
  const query = queryOf(ctx);
  if (query === "") return;
  const results = await (await import("./finder.ts")).findEntries(ctx, query);
  ctx.state.search = results;
  ctx.page.entries = results.entries;
}

/** In `head`, by when the page's share of the results is known. */
export async function showResults(ctx: Context, words: Words): Promise<void> {
  const [query, results] = [queryOf(ctx), ctx.state.search as Results | undefined];
  const shown =
    results && raw(await (await import("./finder.ts")).resultsOf(ctx, query, results, wordingOf(ctx, words)));
  ctx.page.content = String(html`${formOf(ctx, words, query)}${scriptOf(ctx, words, shown)}`);
}

export async function answerScript(ctx: Context, words: Words): Promise<void> {
  const from = Math.max(0, Number(ctx.request.query.get("from")) || 0);
  sendJson(
    ctx,
    await (await import("./finder.ts")).batchFrom(ctx, queryOf(ctx), from, wordingOf(ctx, words)),
  );
}
