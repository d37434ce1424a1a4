import type { Bundled } from "../core/request/open.ts";
import { defaultPlugins } from "../plugins/defaults.ts";

const ENGINE = { setup: 15, source: -10, html: -10 };

export const BUNDLED: Bundled = {
  defaultPlugins,
  preview: async (site, texts) => (await import("./owner-preview.ts")).previewOf(site, texts ?? {}),
  /** Other people's plugins choose their numbers by these, so they never change. A new hook needs none. */
  orderNumbers: {
    assets: { last: 95 },
    classicEntries: { setup: 1, source: -10, html: -10 },
    closeTags: { setup: 100 },
    compress: { last: 80 },
    conditionalGet: { last: 90 },
    drafts: { setup: -10 },
    editor: { skip: -100, last: 75 },
    entryResponse: { last: -10 },
    errorPages: { head: 50, last: -10 },
    excerpts: { story: -20 },
    feeds: { filter: 110 },
    links: { story: -10 },
    login: { story: 100, last: 75 },
    mathjax: { source: -5, html: -50 },
    obsidian: { setup: 50, source: -1000, html: -90 },
    pagination: { head: -10 },
    permalinks: { setup: 10 },
    pictures: { head: 50, story: 50 },
    post: { story: 60 },
    rules: { start: -100, skip: 100, filter: 100, head: 100, foot: 100, last: 70 },
    securityHeaders: { start: -110 },
    shortcodes: { source: 100, html: -100 },
    stableDates: { setup: 5 },
    translations: { setup: -5 },
    ...{ eleventy: ENGINE, hexo: ENGINE, hugo: ENGINE, jekyll: ENGINE, pelican: ENGINE, zola: ENGINE },
  },
};
