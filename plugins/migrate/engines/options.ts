export interface OldAddresses {
  /** The old feeds, which answer where they did. In a path, `:list/` is any list's folder and `:tag` any tag. */
  feeds?: Readonly<Record<string, "atom" | "rss" | "json">>;
  /** The old lists of tags and categories, such as `"/category/:tag.html"`, which redirect to ours. */
  tagPaths?: readonly string[];
}

export interface ExactAddresses {
  /** Gives every address as the engine does. Without it a few differ, so that a blog which has them keeps them. */
  exactAddresses?: boolean;
}

export interface JekyllOptions extends OldAddresses, ExactAddresses {
  /** The folder that holds `_config.yml`, relative to the config. */
  root: string;
  /** What the old feed made its ids of: `post.id`, as jekyll-feed does, or `post.url`. Default `"id"`. */
  feedIds?: "id" | "url";
}

export interface HexoOptions extends OldAddresses, ExactAddresses {
  /** The folder that holds `_config.yml`, relative to the config. */
  root: string;
}

export interface HugoOptions extends OldAddresses, ExactAddresses {
  /** By section. `/` is the top, `fr/posts` is that section in French, and `/docs/**` is a pattern of paths. */
  permalinks?: Readonly<Record<string, string>>;
  /** More folders of content, each with its place among the entries, such as `{ "../content/french": "fr" }`. */
  folders?: Readonly<Record<string, string>>;
  /** The `assets` folder, whose pictures are published. */
  assets?: string;
  /** More folders whose pictures are published, such as a theme's `static`. */
  pictures?: readonly string[];
  /** The keys of the front matter that become tags too, unless the blog has them as taxonomies. Default `["categories"]`. */
  taxonomies?: readonly string[];
  /** Hugo's `frontmatter.date`: where a post's date comes from, such as `[":filename", ":default"]`. */
  dates?: readonly string[];
  /** Whether `2020-01-02-tea.md` has the slug `tea`, wherever its date comes from. */
  slugsInNames?: boolean;
  /** What the first language's addresses start with, such as `"/en"`. */
  prefix?: string;
  /** Leaves HTML's comments out of posts in Markdown, as Hugo does unless its renderer is `unsafe`. */
  hideComments?: boolean;
  /** Hugo's `ignoreFiles`: regular expressions for the paths to leave out. */
  ignoreFiles?: readonly string[];
  /** Hugo's `uglyURLs`: for all posts, or for those of these sections. */
  uglyURLs?: boolean | readonly string[];
  /** Hugo's `disablePathToLower`: addresses keep their capitals. */
  disablePathToLower?: boolean;
  /** Hugo's `removePathAccents`: addresses lose their accents. */
  removePathAccents?: boolean;
}

export interface ZolaOptions extends OldAddresses {
  /** Zola's `slugify.paths`. Default `"on"`. */
  slugify?: "on" | "safe" | "off";
  /** Zola's `slugify.paths_keep_dates`. */
  keepDates?: boolean;
  /** Zola's `ignored_content`. */
  ignore?: readonly string[];
}

export interface PelicanOptions extends OldAddresses {
  /** Pelican's settings for addresses, paths and metadata, under their own names. */
  settings?: Readonly<Record<string, unknown>>;
}

export interface EleventyOptions extends OldAddresses, ExactAddresses {
  /** The input folder, relative to the config. All other paths start there. */
  root: string;
  /** The folders of posts. All else is a page. Default: the entries folder. */
  posts?: readonly string[];
  /** By folder, or by a file's path without its extension: what its JavaScript data file gave, such as a `permalink` in Liquid. */
  data?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The format of each of the site's own filters for dates in permalinks, such as `{ slugDate: "yyyy/MM" }`. */
  dateFilters?: Readonly<Record<string, string>>;
  /** Eleventy's major version. Before 3, `slugify` made `what-s` of "what's". Default 3. */
  version?: number;
  /** Whether the site's own `slug` filter dropped all punctuation. Default `false`. */
  strictSlug?: boolean;
  /** Default `"_includes"`. */
  includes?: string;
  /** Default `"_data"`. */
  dataFolder?: string;
  /** Paths to leave out, with `*` and `**`. */
  ignore?: readonly string[];
  /** Whether Markdown goes through a template engine first. Default `true`. */
  templates?: boolean;
  /** Whether a picture that stands alone shows its description as a caption. Default `false`. */
  captions?: boolean;
  /** Whether `.mdx` files are published too. Default `false`. */
  mdx?: boolean;
}

export interface MarkdownSiteOptions extends OldAddresses {
  /** The pattern of the entries' addresses, such as `"/blog/:slug/"`. Default `"/:path/"`. */
  permalink?: string;
  /** More folders of posts, relative to the config, each with its pattern. */
  posts?: Readonly<Record<string, string>>;
  /** Folders of pages, each with its pattern. */
  pages?: Readonly<Record<string, string>>;
  /** Folders whose pictures the posts use, such as `src/assets`. */
  pictures?: readonly string[];
  /** Paths below the entries to leave out, with `*` and `**`. */
  ignore?: readonly string[];
  /** A key of the front matter, such as `"published"`. A post is a draft unless that is true. */
  publishedBy?: string;
  /** A key of the front matter that comes before `slug`, such as `"abbrlink"`. */
  slugKey?: string;
  /** Whether `.md` files are MDX too. Default `false`. */
  mdx?: boolean;
}

/** The kinds of problem by which `import` knows that addresses may change. */
export const PERMALINKS_IN_DOUBT = "Permalinks that need the old site's code";
export const CONTROL_IN_ADDRESS = "Addresses with a control character";
