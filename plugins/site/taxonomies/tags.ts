import { checkOptions, must, type Plugin } from "blosxom-ts";
import { labelList, type WordsOptions, wordsFor } from "blosxom-ts/kit";
import { declare, PATH_RULE } from "./options.ts";
import { addToBlog, indexLink, redirectSpelling, taxonomyOf, termData, termList } from "./routes.ts";
import { termsOf } from "./terms.ts";

export interface TagsOptions extends WordsOptions {
  /** Reads `tags: two words` as two tags, as Jekyll does. Default `false`. */
  splitOnSpaces?: boolean;
  /** Of their index. Default `"/tags/"`, which otherwise redirects. */
  path?: string;
  /** Of their index. An `_index.md` at the path wins. */
  title?: string;
  /** Whether the site's menu links to their index. Default `true`. */
  menu?: boolean;
  /** Whether the sitemap has their lists. Default `false`. */
  sitemap?: boolean;
}

const { boolean } = must;
const RULES = {
  words: must.object,
  splitOnSpaces: boolean,
  path: PATH_RULE,
  title: must.string,
  menu: boolean,
  sitemap: boolean,
};

/**
 * `/tags/` and `/tags/NAME/`, and links to them.
 * @example tags({ words: { tags: "Topics" } })
 */
export function tags(options: TagsOptions = {}): Plugin {
  const { words, splitOnSpaces, sitemap = false, ...given } = checkOptions("tags()", options, RULES);
  const wordsOf = wordsFor(words);
  const taxonomy = taxonomyOf(declare("tags", given), wordsOf);
  return {
    name: "tags",
    cacheable: true,
    pure: "strict",
    setup(setup) {
      if (splitOnSpaces)
        setup.amend((entries) => {
          for (const entry of entries.filter(({ meta }) => typeof meta.tags === "string"))
            entry.tags = [...new Set(entry.tags.flatMap((tag) => tag.split(/\s+/)))];
        });
      addToBlog(setup, taxonomy, wordsOf, sitemap);
    },
    skip: (ctx) => redirectSpelling(ctx, taxonomy),
    head: (ctx) => ({
      link: () => taxonomy.menu && indexLink(ctx, taxonomy),
      list: () => termList(ctx, "tags"),
      all: () => termData(ctx, "tags"),
    }),
    story: (ctx, { entry }) => ({
      names: () => entry.tags.join(", "),
      links: () => labelList(ctx, termsOf(ctx, taxonomy, entry), "tag"),
    }),
  };
}
