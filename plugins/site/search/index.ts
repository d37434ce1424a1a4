import type { Plugin } from "blosxom-ts";
import { menuLink, onlyWords, type WordsOptions } from "blosxom-ts/kit";
import { RESULTS_PATH } from "./layout.ts";
import { answerPage, answerScript, formOf, showResults } from "./page.ts";
import { addStaticFiles } from "./static-files.ts";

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
        answer: answerPage,
        sitemap: false,
        urls: () => ["/search/"],
      });
      setup.route({
        match: ({ path }) => (path === RESULTS_PATH ? { kind: "search-data" } : undefined),
        answer: (ctx) => answerScript(ctx, wordsOf(ctx)),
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
