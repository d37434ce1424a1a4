import { type Context, checkOptions, must, type Plugin, type Setup } from "blosxom-ts";
import { addPostFields, type PostField, type WordsOptions, wordsFor } from "blosxom-ts/kit";

export interface EditorOptions extends WordsOptions {
  /** The largest picture, in bytes. Default 20 MiB. */
  maxUpload?: number;
  /** The largest sound, video or PDF, in bytes. Default 500 MiB. */
  maxMedia?: number;
  /** More keys of the front matter to have fields for. */
  fields?: readonly PostField[];
  /** How many earlier versions of each post are kept. Default 20. */
  versions?: number;
}

const isEditors = ({ request, settings }: Context): boolean =>
  settings.mode !== "build" && /^\/admin(\/|$)/.test(request.path);

/**
 * Lets authors write posts in a browser, at `/admin/`. It needs `login()`.
 * @example plugins: [defaultPlugins(), login(), editor({ versions: 50 })]
 */
export function editor(options: EditorOptions = {}): Plugin {
  const {
    fields = [],
    words,
    ...given
  } = checkOptions("editor()", options, {
    maxUpload: must.count,
    maxMedia: must.count,
    versions: must.count,
    fields: [Array.isArray, "a list of fields"],
    words: must.object,
  });
  const wordsOf = wordsFor(words);
  const limits = { maxUpload: 20 * 2 ** 20, maxMedia: 500 * 2 ** 20, versions: 20, ...given };
  /** By `settings.stateDir`, since one plugin can serve several blogs. */
  const setups = new Map<string, Setup>();
  return {
    name: "editor",
    cacheable: true,
    pure: true,
    // No route, since a post or a folder named admin would win over that.
    order: {
      skip: { when: "early" },
      last: { when: "late", after: "rules", before: ["compress", "conditionalGet", "assets"] },
    },
    setup(setup) {
      setups.set(setup.settings.stateDir, setup);
      addPostFields(setup, fields);
    },
    skip(ctx) {
      const setup = isEditors(ctx) && setups.get(ctx.settings.stateDir);
      return setup
        ? import("./routes.ts")
            .then(({ answer }) => answer({ ctx, setup, ...limits }, wordsOf(ctx)))
            .then(() => true)
        : false;
    },
    last: (ctx) => (isEditors(ctx) ? import("./headers.ts").then(({ protect }) => protect(ctx)) : undefined),
  };
}
