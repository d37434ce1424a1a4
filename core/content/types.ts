import type { Settings } from "../config/types.ts";
import type { Placement } from "../util/order.ts";

export type EntryStatus = "published" | "draft" | "scheduled" | "page";

export type MetaValue = string | readonly MetaValue[] | { readonly [key: string]: MetaValue };

/** An entry's metadata, with lower-case keys and every value as it was typed. */
export type Meta = Readonly<Record<string, MetaValue | undefined>>;

/** What the index knows about one post. The text is read on demand, with `ctx.read(entry)`. */
export interface Entry {
  /** Relative to the entries folder: `birds/heron.txt`. */
  readonly file: string;
  /** `birds`, or `""` at the top. A language's folder is no part of it, nor its tag of `name`. */
  readonly folder: string;
  /** `heron`. */
  readonly name: string;
  /** The encoded path below the blog's root: `/birds/heron.html`. */
  readonly url: string;
  /** Plain text. */
  readonly title: string;
  readonly date: Date;
  readonly dateSource: "metadata" | "name" | "recorded" | "mtime";
  readonly modified: Date;
  /** Differs whenever the file may have changed, so it suits a cache's key. */
  readonly stamp: string;
  readonly tags: readonly string[];
  readonly status: EntryStatus;
  readonly meta: Meta;
  /** The audiences that may see it, in lower case. Without it, everybody may. */
  readonly visibleTo?: readonly string[] | undefined;
  /** The one of the config's `languages` that it belongs to. */
  readonly language?: string | undefined;
  /** Set on the owner's page for an error, such as `404.md`. */
  readonly errorStatus?: number | undefined;
}

type Amendable =
  "url" | "title" | "date" | "dateSource" | "tags" | "status" | "meta" | "visibleTo" | "errorStatus";

/** An entry on its way into the index, where `setup.amend` can still change it. */
export type PendingEntry = Omit<Entry, Amendable> & {
  -readonly [Key in keyof Pick<Entry, Amendable>]: Entry[Key];
};

export interface Heading {
  readonly level: number;
  readonly id: string | undefined;
  readonly text: string;
}

/** What one pass over a piece of HTML finds. */
export interface HtmlParts {
  /** The HTML before `<!-- more -->`, with its open elements closed. */
  readonly excerpt: string | undefined;
  /** The words in that mark, as in `<!--more Read on-->`. */
  readonly moreText: string | undefined;
  /** The words that a reader sees, on one line. */
  readonly text: string;
  /** Each Chinese or Japanese character counts as a word. */
  readonly wordCount: number;
  readonly headings: readonly Heading[];
  readonly links: readonly { readonly href: string; readonly text: string }[];
  readonly pictures: readonly { readonly src: string; readonly alt: string }[];
}

interface Target {
  /** The encoded path below the blog's root, if it leads to something there. For a post, that is its `url`. */
  readonly path: string | undefined;
}

/** A finished body. Each part is made when it is first asked for. */
export interface Body extends HtmlParts {
  /** The title as HTML, where the format allows markup in it. */
  readonly titleHtml: string | undefined;
  /** HTML, after every transform. Its links are as the author typed them. */
  readonly body: string;
  /** The file as it was written. */
  readonly raw: string;
  /** Plain text: the `description`, `summary` or `excerpt` of the front matter, or else its opening. */
  readonly summary: string;
  /** In whole minutes, at least one. */
  readonly readingTime: number;
  readonly links: readonly (HtmlParts["links"][number] & Target)[];
  readonly pictures: readonly (HtmlParts["pictures"][number] & Target)[];
  /** What transforms reported. */
  readonly problems: readonly Problem[];
}

export interface EntryText extends Body {
  /**
   * The HTML for a place, with links that work there and ids that no other post on the page has.
   * A list gets the excerpt, if there is one. With `markup`, that is finished in place of the body.
   */
  html(place: "page" | "list" | "feed", markup?: string): string;
}

/** What a path shows. */
export interface View {
  /** `home`, `folder`, `entry`, `archive`, `redirect`, `missing`, `error`, or a plugin's own word. */
  readonly kind: string;
  readonly flavour: string;
  /** Where the look-up of head and foot begins. */
  readonly folder: string;
  /** Newest first. */
  readonly entries: readonly Entry[];
  /** Set on an entry's own page. */
  readonly entry?: Entry | undefined;
  /** In digits, on a date archive. */
  readonly year?: string | undefined;
  readonly month?: string | undefined;
  readonly day?: string | undefined;
  /** What the page is about, as text. */
  readonly title?: string | undefined;
  /** From 1, on a later page of a list. */
  readonly pageNumber?: number | undefined;
  /** Set by a route whose entries depend on the query, as a search's do. Its pages are then `?page=2`. */
  readonly pagedByQuery?: boolean | undefined;
  /** A route's own findings in the path. */
  readonly params: Readonly<Record<string, string | undefined>>;
}

/** The blog as one visitor may see it, for transforms and derived values. All that they read is recorded. */
export interface Content {
  readonly settings: Settings;
  readonly index: EntryIndex;
  read(entry: Entry): Promise<Body | undefined>;
  /** What a decoded path below the blog's root shows, be it a post, a list or a plugin's route. Use it in `derive`. */
  resolve(path: string): View | undefined;
  /** The encoded paths that plugins' routes list for the sitemap, in every language. Use it in `derive`. */
  routePaths(): string[];
  /** A file's text, decoded as entries are; nothing if it does not exist. Relative to the config. */
  readText(file: string): string | undefined;
  /** A file of the flavours folder, or else of the theme, such as `includes/card.liquid`. */
  template(name: string): TemplateFile | undefined;
  /** The names of all such files below a folder. */
  templates(folder: string): readonly string[];
  /**
   * Renders text with the format for an extension such as `"md"`. Nothing, if the blog has no such format. The format
   * takes its options from `meta`, which in a transform is by default the post's.
   */
  render(extension: string, text: string, meta?: Meta): string | Promise<string> | undefined;
  /** Caches costly bytes across processes. `key` must say all that they depend on, and start with the plugin's name. */
  keep(key: string, make: () => Buffer | Promise<Buffer>): Promise<Buffer>;
  /** Whether a time has come. What asks is made again when it does. */
  isPast(date: Date): boolean;
  /** Reads a date as entries' dates are read. Throws a `BlogError` that says what is wrong. */
  parseDate(text: string): Date;
  /** ISO 8601 in the blog's zone. */
  isoDate(date: Date): string;
}

/** What a body needs of its page. A URL that starts with one `/` is below the blog's root. */
export interface Need {
  readonly stylesheet?: string | undefined;
  readonly script?: string | undefined;
  /** Sources for the Content-Security-Policy, with spaces between, by directive. */
  readonly csp?: Readonly<Record<string, string>> | undefined;
}

/** What a transform, or a format's `render`, can do while one body is made. */
export interface BodyContext extends Content {
  /**
   * Tells the owner of a problem. The line is the one that holds `near`, which starts at `offset` in the text, or
   * comes after `earlier` others like it in the body as typed.
   */
  report(
    message: string,
    options?: {
      near?: string;
      offset?: number;
      earlier?: number;
      kind?: string;
      severity?: Problem["severity"];
    },
  ): void;
  /** Gives every page that shows this body something, once. With `near`, only if the page shows that HTML. */
  need(need: Need, options?: { near?: string }): void;
}

export interface Transform {
  /** Before the format renders the body, or after it and before links are resolved. */
  stage: "source" | "html";
  apply(text: string, entry: Entry, blog: BodyContext): string | Promise<string>;
  /** Where it runs among the other transforms of its stage. A number is early below 0, and late above it. */
  order?: number | Placement;
}

export interface Problem {
  /** Relative to the entries folder. */
  readonly file: string;
  readonly line?: number | undefined;
  readonly severity: "warning" | "error";
  /** What `check` groups it under, such as "Broken link". Default: its first sentence, without names and numbers. */
  readonly kind?: string | undefined;
  /** What is wrong, and then the cure. */
  readonly message: string;
}

/** Tells the owner of a problem. With `key`, the line is the one that sets that key in the entry. */
export type Report = (problem: Problem & { readonly key?: string }) => void;

/** What a format makes of a file's text. */
export interface ParsedEntry {
  /** Plain text. Default: the text of `titleHtml`, else the file's name. */
  title?: string | undefined;
  titleHtml?: string | undefined;
  /** The source that `render` gets, or HTML if the format has no `render`. */
  body: string;
  /** Dates as they were typed, the best first. The engine reads them, in the blog's zone. */
  dates?: readonly { text: string; line?: number | undefined }[] | undefined;
  tags?: readonly string[] | undefined;
  draft?: boolean | undefined;
  meta?: Meta | undefined;
  warnings?: readonly { line?: number | undefined; message: string }[] | undefined;
}

export interface EntryFormat {
  /** Without their dots. A later format takes an extension over from an earlier one. */
  extensions: readonly string[];
  /**
   * Returns nothing for a file that is no entry. Throw a `BlogError` to hold the file back. Unless it gives
   * `draft`, the engine reads the front matter and drafts for it.
   */
  parse(text: string, file: string): ParsedEntry | undefined | Promise<ParsedEntry | undefined>;
  /** Turns the parsed body into HTML, when a page shows it. */
  render?(body: string, entry: Entry, blog: BodyContext): string | Promise<string>;
  /** Whether a date at the start of a file's name dates the entry. Default `true`. */
  datedByName?: boolean;
}

/** A format as `setup.format` takes it. Without `parse`, a file is front matter and then the body. */
export type FormatDefinition = Omit<EntryFormat, "parse"> & Partial<Pick<EntryFormat, "parse">>;

/** A candidate for the index, as the `entries` hook lists it. */
export interface EntrySource {
  /** A path below the entries folder. Its extension picks the format. */
  readonly file: string;
  readonly modified: Date;
  /** For an entry that is not on disk. */
  readonly text?: string;
}

export interface BlogFile {
  /** The absolute path. */
  readonly path: string;
  readonly size: number;
  readonly mtimeMs: number;
  /** Differs whenever the file may have changed. */
  readonly stamp: string;
  /** The folder that it was mounted from. */
  readonly mount?: string;
  /** Set if it is published as it is, whatever its extension. */
  readonly verbatim?: boolean | undefined;
}

/** An entry's file. One that is not on disk has its text. */
export interface Source extends BlogFile {
  readonly text?: string | undefined;
}

/** A folder whose files join the entries. One that names the entries folder itself decides about that one's files. */
export interface Mount {
  /** Relative to the config. */
  folder: string;
  /** Whether to pass over a folder below it, such as `themes/old`, unread. */
  skips?(folder: string): boolean;
  /**
   * A file's `name` among the entries, by default its own, or nothing to leave it out. A `verbatim` file is neither a
   * post nor a template. It is asked at every scan, so it should seldom call `text`.
   */
  place?(file: string, text: () => string): { name?: string; verbatim?: boolean } | undefined;
}

export interface TemplateFile extends BlogFile {
  /** 0 among the entries, 1 in the flavours folder and 2 in the theme. The lower wins. */
  readonly rank: 0 | 1 | 2;
  text(): string;
}

/** The blog's files at one moment, without what is hidden from the visitor. Any change makes a new index. */
export interface EntryIndex {
  /** The posts that lists show, newest first. */
  readonly entries: readonly Entry[];
  /** Pages too. In a preview and in `blog.index()`, also drafts and scheduled posts. */
  readonly all: readonly Entry[];
  /** With `languages`, the lists here have only the page's language. This has `all` of every one. */
  readonly allLanguages: readonly Entry[];
  /** What the entries folder holds besides entries and templates, by relative path. */
  readonly others: ReadonlyMap<string, BlogFile>;
  readonly problems: readonly Problem[];
  /** The visible entry at a decoded path, such as `/birds/heron.html`. */
  at(path: string): Entry | undefined;
  /** The entry of a file, such as `birds/heron.md`. */
  byFile(file: string): Entry | undefined;
  /** The listed posts in a folder and below it, newest first. */
  inFolder(folder: string): readonly Entry[];
}

/** Gives those of `files` that a text in `folder` uses. All paths are below the entries folder. */
export type FileFinder = (source: {
  readonly text: string;
  readonly file: string;
  readonly folder: string;
  readonly files: readonly string[];
  /** The text is a hidden post's, so a file that it may mean is better named than left out. */
  readonly isHidden: boolean;
}) => Iterable<string>;

/** Keeps a folder's entries and files for some audiences. With none, they are drafts. */
export type HideFolder = (folder: string, audiences?: readonly string[]) => void;

/** `others` are the files that are no entries, as in the index. */
export type Amendment = (
  entries: readonly PendingEntry[],
  report: Report,
  others: EntryIndex["others"],
  hideFolder: HideFolder,
) => void | Promise<void>;
