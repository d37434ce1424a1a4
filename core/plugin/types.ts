import type { Settings } from "../config/types.ts";
import type {
  Amendment,
  Content,
  Entry,
  EntryFormat,
  EntryIndex,
  EntrySource,
  FileFinder,
  FormatDefinition,
  Mount,
  Problem,
  Report,
  Transform,
} from "../content/types.ts";
import type { Log } from "../util/log.ts";
import type { Placement } from "../util/order.ts";
import type { Awaitable } from "../util/timeout.ts";
import type { Context, RouteDefinition } from "./context.ts";
import type { Chunk, ChunkQuery, Story, Variables } from "./page.ts";
import type { Preview } from "./preview.ts";
import type { TemplateLanguage } from "./templates.ts";

export type Check = (blog: Content, report: Report) => Awaitable<void>;

/** `source` is the whole file, and `body` its finished HTML, if that can be made. `index` has hidden posts too. */
export type PostCheck = (
  post: {
    readonly entry: Entry;
    readonly source: string;
    readonly body: string | undefined;
    readonly index: EntryIndex;
  },
  report: (problem: Problem) => void,
) => Awaitable<void>;

/** What a plugin can add to the blog, once a process. */
export interface Setup
  extends Pick<Content, "settings" | "readText" | "keep" | "isPast" | "parseDate" | "isoDate"> {
  readonly log: Log;
  /** Reads more kinds of files as entries. Its results are cached until something that they read changes. */
  format(format: FormatDefinition): void;
  /**
   * The format that reads an extension so far, for a plugin that builds on it.
   * @example setup.format({ extensions: ["mdown"], render: setup.formatFor("md")?.render })
   */
  formatFor(extension: string): EntryFormat | undefined;
  /**
   * Adds another folder's files to the entries, where they are.
   * @example setup.mount({ folder: "../photos", place: (file) => ({ name: `photos/${file}` }) })
   */
  mount(mount: Mount): void;
  /**
   * Changes every body, for every reader of it: pages, feeds, search and `check`.
   * @example setup.transform({ stage: "html", apply: (text) => text.replaceAll("(c)", "©") })
   */
  transform(transform: Transform): void;
  /** Adds a flavour's templates by chunk name. The blog's own files win over them, chunk by chunk. */
  flavour(name: string, chunks: Readonly<Record<string, string>>): void;
  /**
   * Lets templates be written in another language.
   * @example setup.templateLanguage({ extension: "plain", fill: (_ctx, _file, text) => text })
   */
  templateLanguage(language: TemplateLanguage): void;
  /** Answers paths that name no entry, folder or archive. */
  route(route: RouteDefinition): void;
  /** Changes entries' addresses, dates, status or metadata, each time the index is made. It sees hidden ones too. */
  amend(change: Amendment): void;
  /**
   * Adds work that only `blosxom check` does. Its `blog` has what every audience together may see.
   * @example setup.check(({ index }, report) => { for (const { file, tags } of index.entries) if (!tags[0]) report({ file, severity: "warning", message: "Add a tag." }) })
   */
  check(check: Check): void;
  /**
   * Adds a check of one post as it was typed, for `blosxom check` and the editor. It gets drafts too.
   * @example setup.checkPost(({ entry, source }, report) => { if (source.includes("TODO")) report({ file: entry.file, severity: "warning", message: "Finish it." }) })
   */
  checkPost(check: PostCheck): void;
  /**
   * Says which files a text uses without spelling out their names, so that they are hidden with the post.
   * @example setup.uses(({ text, folder, files }) => (text.includes("[map]") ? files.filter((file) => file === `${folder}/map.gpx`) : []))
   */
  uses(find: FileFinder): void;
  /** Makes the index and the pages anew whenever this file, or anything in this folder, changes. */
  watch(file: string): void;
  /** Says that pages depend on a value from outside the blog's files, so that none is cached from a run with another. */
  dependOn(value: string): void;
  /**
   * Makes the index anew. Once it settles, new requests see what the plugin has written or fetched.
   * @example createFile(`${setup.settings.entries}/tea.md`, "# Tea"); await setup.refresh()
   */
  refresh(): Promise<void>;
  /**
   * Gives the whole blog, as it would be if these files had these texts, or with `null` were absent. Nothing is written.
   * @example const { index } = await setup.preview({ "birds/heron.md": "# Heron" })
   */
  preview(texts?: Readonly<Record<string, string | null>>): Promise<Preview>;
}

export interface Hooks {
  /** Once a process. */
  setup(setup: Setup): Awaitable<void>;
  /** Replaces the list of sources, given those found on disk or by the plugin before. */
  entries(found: readonly EntrySource[], settings: Settings): Awaitable<readonly EntrySource[]>;
  /** Replaces the look-up of templates. `undefined` keeps what was found. The first to offer it wins. */
  template(ctx: Context, query: ChunkQuery): Awaitable<string | undefined>;
  /** Replaces the filling of templates. `variable` gives escaped values. The first to offer it wins. */
  interpolate(
    ctx: Context,
    template: string,
    variable: (name: string) => string | undefined,
  ): Awaitable<string>;
  /** Replaces the order of a page's entries, given a copy. The first plugin to offer it wins. */
  sort(ctx: Context, entries: Entry[]): Awaitable<readonly Entry[]>;
  /**
   * Every request, before it is routed: the audiences that this visitor is in. The plugins' answers add up.
   * @example audiences: (ctx) => (ctx.appState.isMember ? ["members"] : [])
   */
  audiences(ctx: Context): Awaitable<readonly string[] | undefined>;
  /** Every request. `false` turns the plugin off for this one. */
  start(ctx: Context): Awaitable<boolean | void>;
  /** Every request. `true` skips the page, and `ctx.output` is the body. */
  skip(ctx: Context): Awaitable<boolean | void>;
  /** Before sorting: narrow `ctx.page.entries`. */
  filter(ctx: Context): Awaitable<Variables | void>;
  head(ctx: Context, head: Chunk): Awaitable<Variables | void>;
  /** Before each story. Its text is written only when it differs from the last. */
  date(ctx: Context, date: Chunk & { readonly entry: Entry }): Awaitable<Variables | void>;
  /** For each story. Its variables end with the story. */
  story(ctx: Context, story: Story): Awaitable<Variables | void>;
  foot(ctx: Context, foot: Chunk): Awaitable<Variables | void>;
  /** Every request, with `ctx.output`: the last chance to change the header. */
  last(ctx: Context): unknown;
  /** After the response. */
  end(ctx: Context): unknown;
}

export type HookName = keyof Hooks;

export interface Plugin extends Partial<Hooks> {
  /** Unique in the blog. It is the `plugin` in `$plugin::name`, with `_` for each dash. */
  readonly name: string;
  /**
   * Promises that the page hooks, transforms and `amend` depend on the route and the blog's files alone, so that their
   * results can be cached. A static build takes it to cover the request hooks too.
   */
  readonly cacheable?: boolean;
  /**
   * Promises besides that it reads the blog's files only through the engine, and keeps what it works out only
   * through `derive` or under `ctx.index`. Its pages then depend on what they read, and on nothing else.
   * `"strict"` also promises that its `date` and `story` hooks share no notes with any other call, so that
   * a story can be rendered once for many lists.
   */
  readonly pure?: boolean | "strict";
  /** It is left out if the blog has another plugin of this name, so that a new default breaks no blog. */
  readonly replaceable?: boolean;
  /** Where each hook runs among those of other plugins. A number is early below 0, and late above it. */
  readonly order?: Readonly<Partial<Record<HookName, number | Placement>>>;
}

/**
 * Gives a plugin its type, for the editor's hints.
 * @example definePlugin({ name: "year", cacheable: true, head: (ctx) => ({ count: ctx.index.entries.length }) })
 */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
