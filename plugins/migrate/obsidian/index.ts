import { checkOptions, must, type Plugin } from "blosxom-ts";
import { type WordsOptions, wordsFor } from "blosxom-ts/kit";
import { backlinkVariables } from "./backlinks.ts";

export interface ObsidianOptions extends WordsOptions {
  /** A folder of the vault whose notes are public unless they say `publish: false`. */
  folder?: string;
  /** Makes `/Green-tea.html` of `/Green%20tea.html`. Default `false`. */
  readableAddresses?: boolean;
}

/**
 * Reads the entries folder as an Obsidian vault, of which only the notes that are marked for it are public.
 * @example plugins: [defaultPlugins({ markdown: { breaks: true, math: true } }), obsidian({ folder: "Blog" })]
 */
export function obsidian(options: ObsidianOptions = {}): Plugin {
  const {
    folder,
    readableAddresses = false,
    words,
  } = checkOptions("obsidian()", options, {
    folder: [(value) => typeof value === "string" && value !== "", 'a folder of the vault, such as "Blog"'],
    readableAddresses: must.boolean,
    words: must.object,
  });
  // A blog may name its heading for backlinks `related`.
  const wordsOf = wordsFor({ ...(words?.related && { backlinks: words.related }), ...words });
  return {
    name: "obsidian",
    cacheable: true,
    pure: true,
    // After the Markdown format is there, and after the plugins that hide posts.
    order: { setup: { when: "late", after: ["classicEntries", "stableDates", "permalinks"] } },
    setup: async (setup) => (await import("./setup.ts")).setUp(setup, folder, readableAddresses),
    head: (ctx) => backlinkVariables(ctx, wordsOf(ctx)),
  };
}
