import { checkOptions, must, type OptionRules, type Plugin } from "blosxom-ts";
import type { WordsOptions } from "blosxom-ts/kit";
import { closeTags } from "./formats/close-tags/index.ts";
import { type HeaderLinesOptions, headerLines as headerLinesWith } from "./formats/header-lines.ts";
import { htmlEntries } from "./formats/html-entries.ts";
import { type LiquidOptions, liquid } from "./formats/liquid/index.ts";
import { type MarkdownOptions, markdown } from "./formats/markdown/index.ts";
import { type ShortcodesOptions, shortcodes, shortcodesOff } from "./formats/shortcodes/index.ts";
import { type CompressOptions, compress } from "./http/compress.ts";
import { type ConditionalGetOptions, conditionalGet } from "./http/conditional-get.ts";
import { entryResponse } from "./http/entry-response.ts";
import { type HealthOptions, health } from "./http/health.ts";
import { rules } from "./http/rules/index.ts";
import type { Rule } from "./http/rules/types.ts";
import { type SecurityHeadersOptions, securityHeaders } from "./http/security-headers.ts";
import { archives } from "./site/archives.ts";
import { type AssetsOptions, assets } from "./site/assets/index.ts";
import { type DraftsOptions, drafts } from "./site/drafts/index.ts";
import { errorPages } from "./site/error-pages.ts";
import { excerpts } from "./site/excerpts.ts";
import { type FeedsOptions, feeds } from "./site/feeds/index.ts";
import { links } from "./site/links.ts";
import { navigation } from "./site/navigation.ts";
import { type PagesOptions, pages } from "./site/pages/index.ts";
import { pagination } from "./site/pagination.ts";
import { type PermalinksOptions, permalinks } from "./site/permalinks/index.ts";
import { type PicturesOptions, pictures } from "./site/pictures/index.ts";
import { postVariables } from "./site/post-variables.ts";
import { search } from "./site/search/index.ts";
import { seo } from "./site/seo.ts";
import { type SitemapOptions, sitemap } from "./site/sitemap.ts";
import {
  KEYS_RULE,
  type TagsOptions,
  type Taxonomies,
  tags,
  tagsOptionsIn,
  taxonomies,
} from "./site/taxonomies/index.ts";
import { type ThemeOptions, theme } from "./site/theme/index.ts";
import { type TranslationsOptions, translations } from "./site/translations/index.ts";

/**
 * Reads the lines below a classic entry's title, Blosxom's `meta-key: value` and Pyblosxom's `#key value`,
 * and a date at the start of its name.
 * @example plugins: [markdown(), headerLines({ markup: "markdown" })]
 */
export const headerLines = (options?: HeaderLinesOptions): Plugin => headerLinesWith(options, markdown);

/** A plugin's options, `false` to switch it off, or another plugin to take its place. */
type Choice<Options = never> = Options | Plugin | boolean;

export interface DefaultPluginsOptions extends WordsOptions {
  markdown?: Choice<MarkdownOptions>;
  htmlEntries?: Choice;
  headerLines?: Choice<HeaderLinesOptions>;
  shortcodes?: Choice<ShortcodesOptions>;
  drafts?: Choice<DraftsOptions>;
  pages?: Choice<PagesOptions>;
  errorPages?: Choice<WordsOptions>;
  permalinks?: Choice<PermalinksOptions | string>;
  assets?: Choice<AssetsOptions>;
  pictures?: Choice<PicturesOptions>;
  theme?: Choice<ThemeOptions>;
  liquid?: Choice<LiquidOptions>;
  postVariables?: Choice;
  seo?: Choice;
  feeds?: Choice<FeedsOptions>;
  tags?: Choice<TagsOptions>;
  taxonomies?: Choice<Taxonomies>;
  archives?: Choice<WordsOptions>;
  search?: Choice<WordsOptions>;
  health?: Choice<HealthOptions>;
  sitemap?: Choice<SitemapOptions>;
  pagination?: Choice<WordsOptions>;
  navigation?: Choice<WordsOptions>;
  translations?: Choice<TranslationsOptions>;
  excerpts?: Choice<WordsOptions>;
  links?: Choice;
  closeTags?: Choice;
  entryResponse?: Choice;
  rules?: Choice<readonly Rule[]>;
  securityHeaders?: Choice<SecurityHeadersOptions>;
  compress?: Choice<CompressOptions>;
  conditionalGet?: Choice<ConditionalGetOptions>;
}

type Name = Exclude<keyof DefaultPluginsOptions, "words">;

/** In the order that their routes are tried. */
const FACTORIES: Readonly<Record<Name, (options?: never) => Plugin>> = {
  markdown,
  htmlEntries,
  headerLines,
  shortcodes,
  drafts,
  pages,
  errorPages,
  permalinks,
  assets,
  pictures,
  theme,
  liquid,
  postVariables,
  seo,
  feeds,
  tags,
  taxonomies,
  archives,
  search,
  health,
  sitemap,
  pagination,
  navigation,
  translations,
  excerpts,
  links,
  closeTags,
  entryResponse,
  rules,
  securityHeaders,
  compress,
  conditionalGet,
};

const SPEAKING: readonly Name[] = [
  "markdown",
  "errorPages",
  "shortcodes",
  "theme",
  "liquid",
  "feeds",
  "tags",
  "archives",
  "search",
  "pagination",
  "navigation",
  "translations",
  "excerpts",
];
const PLAIN: readonly Name[] = ["htmlEntries", "postVariables", "seo", "links", "closeTags", "entryResponse"];

const isPlugin = (choice: unknown): choice is Plugin =>
  typeof (choice as Partial<Plugin> | undefined)?.name === "string";

const RULES = Object.fromEntries([
  ["words", must.object],
  ...(Object.keys(FACTORIES) as Name[]).map((name) => [
    name,
    PLAIN.includes(name)
      ? must.either(must.boolean, [isPlugin, "a plugin"])
      : [
          (value: unknown) =>
            typeof value === "string" ? name === "permalinks" : typeof value !== "function" && value !== null,
          `its options, false, or a plugin${name === "theme" ? " (a look's name goes in the config's own theme)" : ""}`,
        ],
  ]),
  ["taxonomies", must.either(must.oneOf(false), KEYS_RULE)],
]) as OptionRules<DefaultPluginsOptions>;

/**
 * The plugins that a blog has when its config lists none.
 * @example plugins: [defaultPlugins({ markdown: { math: true }, search: false }), greeter]
 */
export function defaultPlugins(options: DefaultPluginsOptions = {}): Plugin[] {
  const { words, ...choices } = checkOptions("defaultPlugins()", options, RULES);
  const shared = { ...words, ...(choices.theme as WordsOptions | undefined)?.words };
  const declared =
    typeof choices.taxonomies === "boolean" || isPlugin(choices.taxonomies) ? undefined : choices.taxonomies;
  return (Object.keys(FACTORIES) as Name[]).flatMap((name) => {
    const choice = choices[name] === true ? undefined : choices[name];
    if (name === "shortcodes" && choice === false) return shortcodesOff();
    if (choice === false || isPlugin(choice)) return choice || [];
    // Most blogs have no rules, and then need not run them.
    if (name === "rules" && choice === undefined) return [];
    if (name === "taxonomies") return declared ? taxonomies({ keys: declared, words: shared }) : [];
    const given = choice as WordsOptions | undefined;
    const own = name === "tags" && declared ? { ...tagsOptionsIn(declared), ...given } : given;
    return FACTORIES[name](
      (SPEAKING.includes(name) ? { ...own, words: { ...shared, ...own?.words } } : choice) as never,
    );
  });
}
