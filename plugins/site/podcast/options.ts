import { BlogError, checkOptions, must, type OptionRules } from "blosxom-ts";
import { type WordsOf, type WordsOptions, wordsFor } from "blosxom-ts/kit";
import { CATEGORIES } from "./categories.ts";

export interface PodcastOptions extends WordsOptions {
  /** The folder of entries whose RSS feed is the podcast. Default: the whole blog. */
  folder?: string;
  /** A square JPEG or PNG of 1400 to 3000 pixels: a path from the blog's top, or a URL. */
  artwork?: string;
  /** One of Apple's categories or a list, such as `"Science"` or `"Science/Nature"`. */
  category?: string | readonly string[];
  /** Default `false`. */
  explicit?: boolean;
  /** Default: the feed's. */
  title?: string;
  /** Default: the feed's. */
  description?: string;
  /** Default: the blog's title. */
  author?: string;
  /** Published in the feed. Directories send their proof of ownership there. */
  email?: string;
  /** Whether the episodes are meant to be heard in order. Default `false`. */
  serial?: boolean;
  /** The show's lasting id. Default: made from the feed's address, so set it before that changes. */
  guid?: string;
  /** Asks other hosts not to import the feed. Default `false`. */
  locked?: boolean;
}

export type Show = PodcastOptions & {
  folder: string;
  artwork: string;
  category: string | readonly string[];
  wordsOf: WordsOf;
};

const isCategory = (value: unknown): boolean =>
  typeof value === "string" && Object.hasOwn(CATEGORIES, value.split("/")[0]?.trim() ?? "");

const RULES: OptionRules<PodcastOptions> = {
  folder: must.string,
  artwork: [
    (value) => typeof value === "string" && /\.(jpe?g|png)($|\?)/i.test(value),
    "the path or URL of a .jpg or .png file",
  ],
  category: [
    (value) => [value].flat().length > 0 && [value].flat().every(isCategory),
    `one of ${Object.keys(CATEGORIES).join(", ")}, with any subcategory after a slash`,
  ],
  explicit: must.boolean,
  title: must.string,
  description: must.string,
  author: must.string,
  email: must.string,
  serial: must.boolean,
  guid: must.string,
  locked: must.boolean,
  words: must.object,
};

export function checkShow(options: PodcastOptions): Show {
  const { folder = "", artwork, category, ...rest } = checkOptions("podcast()", options, RULES);
  if (!artwork || !category)
    throw new BlogError(
      'podcast() needs "artwork" and "category", as in { artwork: "/show.jpg", category: "Science" }.',
    );
  return {
    ...rest,
    folder: folder.replace(/^\/+|\/+$/g, ""),
    artwork,
    category,
    wordsOf: wordsFor(rest.words),
  };
}
