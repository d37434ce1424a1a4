import { type Plugin, raw } from "blosxom-ts";
import { directionOf, withoutHost, wordsFor } from "blosxom-ts/kit";
import { nameOf, SCRIPT, scriptOf, socialLinks, switchOf } from "./frame.ts";
import { headingOf, introOf, titleOf } from "./heading.ts";
import { ICON, iconPath, sendIcon } from "./icon.ts";
import { optionsFrom, type ThemeOptions } from "./options.ts";
import { showStory } from "./story.ts";
import { CHUNKS, STYLE_SHEET } from "./templates.ts";

export type { ThemeOptions };

/**
 * The default look, as the flavour `html` and `/theme.css`, and all that the bundled looks share. The blog's own files
 * win, chunk by chunk.
 * @example theme({ accent: "teal", font: "sans", lists: "summaries" })
 */
export function theme(given: ThemeOptions = {}): Plugin {
  const options = optionsFrom(given);
  const wordsOf = wordsFor(options.words);
  return {
    name: "theme",
    cacheable: true,
    pure: "strict",
    // After the plugins that fill a story's slots.
    order: { story: { when: "late", before: "pictures" } },
    setup({ flavour, route, settings }) {
      for (const name of ["html", "htm", "xhtml"])
        if (name === "html" || name === settings.defaultFlavour) flavour(name, CHUNKS);
      flavour("css", { theme: STYLE_SHEET });
      route({ match: ICON, cacheable: true, answer: (ctx) => sendIcon(ctx, options.accent) });
      route({
        match: "/theme.css",
        answer: async (ctx) => (await import("./answers.ts")).sendStyleSheet(ctx, options),
      });
      // A page that has it asks the build for it.
      route({
        match: SCRIPT,
        urls: () => [],
        answer: async (ctx) => (await import("./answers.ts")).sendScript(ctx),
      });
    },
    head(ctx) {
      const [words, { page, request }] = [wordsOf(ctx), ctx];
      return {
        title: () => titleOf(ctx, words),
        heading: () => !ctx.route.entry && headingOf(ctx, options, words),
        intro: () => introOf(ctx, options),
        kind: `on-${ctx.route.kind}`,
        direction: directionOf(ctx.settings.language),
        home: () => ctx.url("/"),
        name: () => nameOf(ctx, options),
        stylesheet: () => withoutHost(`${request.base}/theme.css`),
        script: () => options.script !== false && scriptOf(ctx, words),
        switch: () => options.script !== false && switchOf(words),
        icon: () => withoutHost(request.base + iconPath(ctx)),
        social: () => socialLinks(ctx, options),
        menu_items: () => page.menu.map((markup) => raw(` ${markup}`)),
        footer_items: () => page.footer.map((markup) => raw(`<div>${markup}</div>\n`)),
        skip: words.skip,
        menu: words.menu,
        options: () => ({
          lists: options.lists,
          related: options.related !== false,
          reading_time: options.readingTime !== false,
        }),
      };
    },
    story: (ctx, story) => showStory(ctx, story, options, wordsOf(ctx)),
  };
}
