export type { FormField, Words, WordsOptions } from "blosxom-ts/kit";
export { createMailer, type Mail, type Mailer, type MailOptions } from "blosxom-ts/kit";
export { type BlogrollOptions, blogroll } from "./classic/blogroll/index.ts";
export { type CalendarOptions, calendar } from "./classic/calendar/index.ts";
export { classicEntries } from "./classic/classic-entries/index.ts";
export type { ClassicEntriesOptions, OldFeed, PageQuery } from "./classic/classic-entries/types.ts";
export { type ClassicTemplatesOptions, classicTemplates } from "./classic/classic-templates/index.ts";
export { dateFullname } from "./classic/date-fullname.ts";
export { type FileVariablesOptions, fileVariables } from "./classic/file-variables.ts";
export { type RecentEntriesOptions, recentEntries } from "./classic/recent-entries.ts";
export { type DefaultPluginsOptions, defaultPlugins, headerLines } from "./defaults.ts";
export { closeTags } from "./formats/close-tags/index.ts";
export type { HeaderLinesOptions } from "./formats/header-lines.ts";
export { htmlEntries } from "./formats/html-entries.ts";
export { type LiquidOptions, liquid } from "./formats/liquid/index.ts";
export { type MarkdownOptions, markdown } from "./formats/markdown/index.ts";
export { type MathjaxOptions, mathjax } from "./formats/mathjax/index.ts";
export { mermaid } from "./formats/mermaid/index.ts";
export { restructuredText } from "./formats/restructured-text/index.ts";
export { type ShortcodesOptions, shortcodes } from "./formats/shortcodes/index.ts";
export { type AccessLogOptions, accessLog } from "./http/access-log.ts";
export { type AlertsOptions, alerts } from "./http/alerts.ts";
export { type CgiScript, type CgiScriptsOptions, cgiScripts } from "./http/cgi-scripts/index.ts";
export { type CompressOptions, compress } from "./http/compress.ts";
export { type ConditionalGetOptions, conditionalGet } from "./http/conditional-get.ts";
export { entryResponse } from "./http/entry-response.ts";
export { type HealthOptions, health } from "./http/health.ts";
export { rules } from "./http/rules/index.ts";
export type { Rule, RuleAdditions, RuleSettings } from "./http/rules/types.ts";
export { type SecurityHeadersOptions, securityHeaders } from "./http/security-headers.ts";
export { type CommentsOptions, comments } from "./interactive/comments/index.ts";
export { type ContactOptions, contact } from "./interactive/contact.ts";
export { type EditorOptions, editor } from "./interactive/editor/index.ts";
export { type LoginOptions, login } from "./interactive/login/index.ts";
export { type AliasListOptions, aliasList } from "./migrate/alias-list.ts";
export { guessAddresses } from "./migrate/engines/guess-addresses.ts";
export { eleventy, hexo, hugo, jekyll, markdownSite, pelican, zola } from "./migrate/engines/index.ts";
export type {
  EleventyOptions,
  HexoOptions,
  HugoOptions,
  JekyllOptions,
  MarkdownSiteOptions,
  PelicanOptions,
  ZolaOptions,
} from "./migrate/engines/options.ts";
export { type ObsidianOptions, obsidian } from "./migrate/obsidian/index.ts";
export { type WordpressOptions, wordpress } from "./migrate/wordpress/index.ts";
export { archives } from "./site/archives.ts";
export { type AssetsOptions, assets } from "./site/assets/index.ts";
export { type DraftsOptions, drafts } from "./site/drafts/index.ts";
export { errorPages } from "./site/error-pages.ts";
export { excerpts } from "./site/excerpts.ts";
export { type FeedsOptions, feeds } from "./site/feeds/index.ts";
export { links } from "./site/links.ts";
export { navigation } from "./site/navigation.ts";
export { type PagesOptions, pages } from "./site/pages/index.ts";
export { pagination } from "./site/pagination.ts";
export { type PermalinksOptions, permalinks } from "./site/permalinks/index.ts";
export { type PicturesOptions, pictures } from "./site/pictures/index.ts";
export { type PodcastOptions, podcast } from "./site/podcast/index.ts";
export { postVariables } from "./site/post-variables.ts";
export { search } from "./site/search/index.ts";
export { seo } from "./site/seo.ts";
export { type SitemapOptions, sitemap } from "./site/sitemap.ts";
export { type StableDatesOptions, stableDates } from "./site/stable-dates/index.ts";
export {
  type TagsOptions,
  type Taxonomies,
  type TaxonomiesOptions,
  type TaxonomyOptions,
  tags,
  taxonomies,
} from "./site/taxonomies/index.ts";
export { type ThemeOptions, theme } from "./site/theme/index.ts";
export { type TranslationsOptions, translations } from "./site/translations/index.ts";
