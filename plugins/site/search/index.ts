import { type Context, html, type Plugin, type Printable, raw } from "blosxom-ts";
import { menuLink, onlyWords, type Words, type WordsOptions } from "blosxom-ts/kit";
import { countOfPosts } from "./corpus.ts";
import type { Wording } from "./results.ts";
import { addStaticFiles } from "./static-files.ts";

const MAX_QUERY = 200;

const queryOf = (ctx: Context): string => (ctx.request.query.get("q") ?? "").trim().slice(0, MAX_QUERY);

function formOf(ctx: Context, words: Words, query = ""): Printable {
  return html`<form class="search" role="search" action="${ctx.url("/search/")}">
<input type="search" name="q" value="${query}" aria-label="${words.search}" maxlength="${MAX_QUERY}" required>
<button>${words.search}</button>
</form>\n`;
}

/** The browser has no `formatPhrase`, so it gets the phrase once for each of the language's plural forms. */
function phrasesOf({ settings }: Context, { results, noResults }: Words): Omit<Wording, "base"> {
  const language = settings.language.replaceAll("_", "-");
  const formOf = (name: string): string =>
    results.replace(/\{1[^|{}]*(\|[^{}]*)\}/g, (_, forms: string) =>
      (
        [name, "other"].map((each) => new RegExp(`\\|${each}:([^|]*)`).exec(forms)?.[1]).find(Boolean) ?? "#"
      ).replaceAll("#", "{1}"),
    );
  const names = results.includes("|") ? ["zero", "one", "two", "few", "many", "other"] : ["other"];
  return { language, noResults, results: Object.fromEntries(names.map((name) => [name, formOf(name)])) };
}

/** A static host gives every query this page, and there the script finds the results. */
function placeholder(ctx: Context, words: Words): Printable {
  const facts = JSON.stringify({
    base: ctx.request.base,
    ...phrasesOf(ctx, words),
    folder: ctx.settings.languagePath,
    posts: countOfPosts(ctx),
  });
  const script = ctx.url("/search/client.js").replace(/^\w+:\/\/[^/]+/, "");
  return html`<div id="search-results" data-search="${facts}"></div>\n<script type="module" src="${script}"></script>\n`;
}

async function answer(ctx: Context): Promise<void> {
  const query = queryOf(ctx);
  if (query !== "") ctx.page.entries = await (await import("./finder.ts")).findEntries(ctx, query);
}

/** In `head`, by when the page's share of the results is known. */
async function showResults(ctx: Context, words: Words): Promise<void> {
  const query = queryOf(ctx);
  const wording = { ...phrasesOf(ctx, words), base: ctx.request.base };
  const results =
    query === ""
      ? placeholder(ctx, words)
      : raw(await (await import("./finder.ts")).resultsOf(ctx, query, wording));
  ctx.page.content = String(html`${formOf(ctx, words, query)}${results}`);
}

/**
 * Full-text search at `/search?q=`. In a static build it runs in the browser.
 * @example search({ words: { search: "Find" } })
 */
export function search(options: WordsOptions = {}): Plugin {
  const wordsOf = onlyWords("search()", options);
  return {
    name: "search",
    cacheable: true,
    pure: true,
    setup(setup) {
      setup.route({
        match: ({ path, flavour, settings }) =>
          /^\/search\/?$/.test(path) && flavour === settings.defaultFlavour
            ? { title: wordsOf({ settings }).search, pagedByQuery: true }
            : undefined,
        answer,
        sitemap: false,
        urls: () => ["/search/"],
      });
      addStaticFiles(setup);
    },
    head(ctx) {
      const here = ctx.route.kind === "search";
      const variables = {
        form: () => formOf(ctx, wordsOf(ctx)),
        link: () => menuLink(ctx, "/search/", wordsOf(ctx).search, here),
      };
      return here ? showResults(ctx, wordsOf(ctx)).then(() => variables) : variables;
    },
  };
}
