// The conventions of the engines that blogs come from. `blosxom import` turns the right one on.
import { BlogError, checkOptions, must, type OptionRules, type Plugin, type Setup } from "blosxom-ts";
import type {
  EleventyOptions,
  HexoOptions,
  HugoOptions,
  JekyllOptions,
  MarkdownSiteOptions,
  OldAddresses,
  PelicanOptions,
  ZolaOptions,
} from "./options.ts";

type Engine<Options> = () => Promise<{ setUp(setup: Setup, options: Options): void | Promise<void> }>;

const OLD_ADDRESSES: OptionRules<OldAddresses> = { feeds: must.object, tagPaths: must.strings };

function engine<Options extends object>(
  name: string,
  options: Options,
  rules: OptionRules<Options>,
  load: Engine<Options>,
): Plugin {
  const given = checkOptions(`${name}()`, options, rules);
  if ("root" in rules && !("root" in given))
    throw new BlogError(`${name}() needs "root", the old site's folder.`);
  return {
    name,
    cacheable: true,
    pure: true,
    // After the plugins that date entries, and after permalinks, whose addresses it replaces.
    order: {
      setup: {
        when: "late",
        after: ["classicEntries", "stableDates", "permalinks"],
        before: ["obsidian", "closeTags"],
      },
    },
    setup: async (setup) => (await load()).setUp(setup, given),
  };
}

/**
 * Reads a Jekyll site as it stands, with its `_config.yml`, includes and data.
 * @example jekyll({ root: "../old" })
 */
export function jekyll(options: JekyllOptions): Plugin {
  const rules = {
    ...OLD_ADDRESSES,
    exactAddresses: must.boolean,
    root: must.string,
    feedIds: must.oneOf("id", "url"),
  };
  return engine("jekyll", options, rules, () => import("./jekyll/index.ts"));
}

/**
 * Reads the entries as Hugo reads its `content` folder.
 * @example hugo({ permalinks: { posts: "/:year/:slug/" } })
 */
export function hugo(options: HugoOptions = {}): Plugin {
  const { boolean, object, string, strings } = must;
  const rules = {
    ...OLD_ADDRESSES,
    ...{
      permalinks: object,
      folders: object,
      assets: string,
      pictures: strings,
      ignoreFiles: strings,
      uglyURLs: must.either(boolean, strings),
      exactAddresses: boolean,
    },
    ...{
      disablePathToLower: boolean,
      removePathAccents: boolean,
      slugsInNames: boolean,
      dates: strings,
      hideComments: boolean,
      prefix: string,
      taxonomies: strings,
    },
  };
  return engine("hugo", options, rules, () => import("./hugo/index.ts"));
}

/**
 * Reads the entries as Zola reads its `content` folder.
 * @example zola({ slugify: "safe" })
 */
export function zola(options: ZolaOptions = {}): Plugin {
  const rules = {
    ...OLD_ADDRESSES,
    slugify: must.oneOf("on", "safe", "off"),
    keepDates: must.boolean,
    ignore: must.strings,
  };
  return engine("zola", options, rules, () => import("./zola/index.ts"));
}

/**
 * Reads a Hexo site as it stands, with its `_config.yml`.
 * @example hexo({ root: "../old" })
 */
export function hexo(options: HexoOptions): Plugin {
  return engine(
    "hexo",
    options,
    { ...OLD_ADDRESSES, exactAddresses: must.boolean, root: must.string },
    () => import("./hexo/index.ts"),
  );
}

/**
 * Reads the entries as Pelican reads its `content` folder.
 * @example pelican({ settings: { ARTICLE_URL: "{date:%Y}/{slug}/" } })
 */
export function pelican(options: PelicanOptions = {}): Plugin {
  return engine(
    "pelican",
    options,
    { ...OLD_ADDRESSES, settings: must.object },
    () => import("./pelican/index.ts"),
  );
}

/**
 * Reads an Eleventy site's Markdown, with its JSON data files.
 * @example eleventy({ root: "../old/src", posts: ["blog"] })
 */
export function eleventy(options: EleventyOptions): Plugin {
  const { boolean, object, string, strings } = must;
  const rules = {
    ...OLD_ADDRESSES,
    root: string,
    posts: strings,
    data: object,
    dateFilters: object,
    version: must.count,
    strictSlug: boolean,
    includes: string,
    dataFolder: string,
    ignore: strings,
    templates: boolean,
    captions: boolean,
    mdx: boolean,
    exactAddresses: boolean,
  };
  return engine("eleventy", options, rules, () => import("./eleventy/index.ts"));
}

/**
 * Reads the Markdown and MDX of a site whose own code made its pages, as with Astro, Next.js and Gatsby.
 * @example markdownSite({ permalink: "/blog/:slug/" })
 */
export function markdownSite(options: MarkdownSiteOptions = {}): Plugin {
  const { boolean, object, string, strings } = must;
  const rules = {
    ...OLD_ADDRESSES,
    permalink: string,
    posts: object,
    pages: object,
    pictures: strings,
    ignore: strings,
    publishedBy: string,
    slugKey: string,
    mdx: boolean,
  };
  return engine("markdownSite", options, rules, () => import("./markdown-site/index.ts"));
}
