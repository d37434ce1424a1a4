import {
  type Context,
  checkOptions,
  derive,
  escapeUrl,
  html,
  htmlToText,
  must,
  type Plugin,
  raw,
  type Story,
  type Variables,
} from "blosxom-ts";
import {
  blogNameOf,
  folderPath,
  languageOf,
  listPathOf,
  subjectOf,
  textOf,
  textsIn,
  updatedOf,
  type WordsOptions,
  wordsFor,
} from "blosxom-ts/kit";
import { extrasOf, reportUnknownType } from "./extras.ts";
import { FEEDS } from "./templates.ts";

export interface FeedsOptions extends WordsOptions {
  /** Default: all three. */
  formats?: readonly ("atom" | "rss" | "json")[];
  /** Posts in a feed. Default: `numEntries`. */
  limit?: number;
  /** Default: the blog's title. */
  author?: string;
  /** Gives RSS items the ids of Blosxom's own feed, so that readers do not see old posts again. Default `false`. */
  blosxomIds?: boolean;
}

const RULES = {
  formats: [
    (value: unknown) => Array.isArray(value) && value.every((name) => Object.hasOwn(FEEDS, name)),
    'a list of "atom", "rss" and "json"',
  ],
  limit: must.count,
  author: must.string,
  blosxomIds: must.boolean,
  words: must.object,
} as const;

const isList = derive("is a list", (blog, path: string) => (blog.resolve(path)?.entries.length ?? 0) > 0);

/** The list whose feeds a page offers: its own folder, tag or plugin's list, or else the whole blog. */
function feedPathOf(ctx: Context, format: string | undefined): string {
  const { kind, folder, entry, pagedByQuery } = ctx.route;
  if (entry || pagedByQuery || ["home", "folder", "archive", "error"].includes(kind))
    return folderPath(kind === "folder" ? folder : "");
  const path = listPathOf(ctx);
  return path.endsWith("/") && isList(ctx, `${decodeURIComponent(path)}index.${format}`) ? path : "/";
}

function titleOf(ctx: Context, whole: boolean): string {
  return [whole ? "" : subjectOf(ctx), blogNameOf(ctx)].filter(Boolean).join(" · ");
}

function itemOf(ctx: Context, story: Story, { blosxomIds, author }: FeedsOptions): Variables {
  const { entry } = story;
  const [guid] = textsIn(entry.meta.guid, "value", "rendered", "text", "id");
  const own = textOf(entry.meta.id);
  const link = ctx.url(entry.url);
  const classic = blosxomIds && ctx.route.flavour === "rss";
  const usual = classic ? ctx.url(folderPath(entry.folder) + escapeUrl(entry.name)) : link;
  // Readers know an old post by its guid, so that goes out as it is. An `id` such as "42" is unique only here.
  const id = guid ?? (own === undefined ? usual : URL.canParse(own) ? own : ctx.url(`/#${escapeUrl(own)}`));
  return {
    id,
    language: () => {
      const language = languageOf(entry);
      return language !== undefined && language !== ctx.settings.language && html` xml:lang="${language}"`;
    },
    id_is_link: String(id === link),
    title: entry.title,
    published: () => ctx.isoDate(entry.date),
    updated: () => ctx.isoDate(updatedOf(entry, ctx.blog.parseDate)),
    rfc822: () => entry.date.toUTCString(),
    comma: raw(story.isFirst ? "" : ","),
    extras: () => extrasOf(ctx, story, author ?? story.pageAuthor),
  };
}

/**
 * Atom, RSS 2.0 and JSON Feed for the blog, each folder, each tag and each plugin's list, as `index.atom` and so on.
 * @example feeds({ formats: ["atom"], limit: 20, author: "The editors" })
 */
export function feeds(options: FeedsOptions = {}): Plugin {
  const {
    formats = ["atom", "rss", "json"],
    limit,
    author,
    blosxomIds = false,
    words,
  } = checkOptions("feeds()", options, RULES);
  const wordsOf = wordsFor(words);
  const isFeed = (ctx: Context): boolean => (formats as readonly string[]).includes(ctx.route.flavour);

  function updated(ctx: Context): string {
    const times = ctx.page.shown.map((entry) => updatedOf(entry, ctx.blog.parseDate).getTime());
    return ctx.isoDate(new Date(times.reduce((a, b) => Math.max(a, b), 0)));
  }

  return {
    name: "feeds",
    cacheable: true,
    pure: "strict",
    // After rules, whose order for a folder's page would keep new posts out of its feed.
    order: { filter: { when: "late", after: "rules" } },
    setup(setup) {
      for (const name of formats)
        setup.flavour(name, { ...FEEDS[name]?.chunks, content_type: FEEDS[name]?.type ?? "", date: "" });
    },
    filter(ctx) {
      if (!isFeed(ctx)) return;
      // A plugin's list may have markup of its own for its page.
      if (!ctx.error && ctx.page.content !== undefined && ctx.route.total > 0) ctx.page.content = undefined;
      ctx.page.order = "newest";
      if (Number.isFinite(ctx.page.numEntries)) ctx.page.numEntries = limit ?? ctx.settings.numEntries;
    },
    head(ctx) {
      const path = feedPathOf(ctx, formats[0]);
      const home = (): string => ctx.route.entry?.url ?? listPathOf(ctx);
      if (ctx.route.kind === "home" || path !== "/")
        for (const name of formats) ctx.include(`${path}index.${name}`);
      return {
        links: () =>
          formats.map(
            (name) =>
              html`<link rel="alternate" type="${FEEDS[name]?.type}" title="${titleOf(ctx, path === "/")} (${FEEDS[name]?.name})" href="${ctx.url(`${path}index.${name}`)}">\n`,
          ),
        link: () =>
          formats[0] && html`<a href="${ctx.url(`${path}index.${formats[0]}`)}">${wordsOf(ctx).feed}</a>`,
        title: () => titleOf(ctx, false),
        description: () => htmlToText(ctx.settings.description) || blogNameOf(ctx),
        author: () => author ?? ctx.page.author ?? blogNameOf(ctx),
        home: () => ctx.url(home()),
        self: () => ctx.url(ctx.route.entry ? undefined : `${home()}index.${ctx.route.flavour}`),
        updated: () => updated(ctx),
      };
    },
    story(ctx, story) {
      if (ctx.route.entry) reportUnknownType(ctx, story);
      return isFeed(ctx) ? itemOf(ctx, story, { blosxomIds, author }) : undefined;
    },
  };
}
