import { checkOptions, must, type Plugin } from "blosxom-ts";
import { addShortcodes, onDemand, type WordsOptions, wordsFor } from "blosxom-ts/kit";
// Not on demand: a page that an earlier process cached is checked against these derived values.
import "./lists.ts";

export interface LiquidOptions extends WordsOptions {
  /** How many posts are in `recent`. Default 10. */
  recent?: number;
  /** How many are in `post.related`. Default 5. */
  related?: number;
}

/** A template that prints `content`, and never asks whether there is any, is for a pair of tags. */
const PRINTS_CONTENT = /\{\{-?\s*content\s*(\|(?!\s*default)|-?\}\})/;
const TESTS_CONTENT = /\b(if|unless|elsif)\b[^%]*\bcontent\b/;

/**
 * Templates in Liquid: chunks such as `story.html.liquid`, whole pages in `layouts/`, and `shortcodes/NAME.liquid`.
 * @example liquid({ recent: 5 })
 */
export function liquid(options: LiquidOptions = {}): Plugin {
  const {
    words,
    recent = 10,
    related = 5,
  } = checkOptions("liquid()", options, {
    recent: must.count,
    related: must.count,
    words: must.object,
  });
  const chosen = { recent, related, wordsOf: wordsFor(words) };
  const withLayouts = onDemand(() => import("./layouts.ts"));
  return {
    name: "liquid",
    cacheable: true,
    pure: true,
    replaceable: true,
    setup(setup) {
      const withEngine = onDemand(
        async () => new (await import("./engine.ts")).Engine(setup.settings, chosen),
      );
      setup.templateLanguage({
        extension: "liquid",
        fill: (ctx, file, text, scope) =>
          withEngine((engine) => engine.renderPage({ ctx, scope }, file, text)),
        layout: (ctx, chunk) =>
          ctx.blog.templates("layouts").some((name) => name.endsWith(".liquid"))
            ? withLayouts(({ layoutFor }) =>
                layoutFor(ctx, chunk, async (...given) =>
                  withEngine((engine) => engine.renderPage(...given)),
                ),
              )
            : undefined,
        check: (...given) => withEngine((engine) => engine.check(...given)),
      });
      addShortcodes(setup, (name, blog) => {
        const file = blog.template(`shortcodes/${name}.liquid`);
        return (
          file && {
            encloses:
              PRINTS_CONTENT.test(file.text()) && !TESTS_CONTENT.test(file.text()) ? "html" : undefined,
            render: (call) => withEngine((engine) => engine.renderShortcode(call, file)),
          }
        );
      });
    },
  };
}
