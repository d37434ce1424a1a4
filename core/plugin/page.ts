import type { Entry, EntryText } from "../content/types.ts";
import type { Markup, Printable } from "../util/escape.ts";

/** A template on its way into the page. Its variables are filled in after the hooks. */
export interface Chunk {
  template: string;
}

/** Pieces of HTML. What `html` gives can be pushed as it is, so use `String()` on a piece that you read. */
export interface MarkupList extends Array<string> {
  push(...pieces: (string | Markup)[]): number;
}

export interface Story extends Chunk {
  readonly entry: Entry;
  /** The finished body, as `ctx.read(entry)` gives it. */
  readonly text: EntryText;
  /** Whether no other story comes before it on the page. */
  readonly isFirst: boolean;
  /** The page's `author`. Reading it here leaves the story fit for other pages. */
  readonly pageAuthor: string | undefined;
  /** HTML. */
  title: string;
  /** HTML. */
  body: string;
  /** Where its title leads, which is `$permalink`. A link post has another site's address here. */
  url: string;
  /** Markup for the theme to show beside the date, and below the text. */
  readonly byline: MarkupList;
  readonly footer: MarkupList;
}

export interface ChunkQuery {
  /** `content_type`, `head`, `date`, `story`, `foot`, or a name that a plugin asked for. */
  readonly chunk: string;
  readonly flavour: string;
  readonly folder: string;
  /** What the usual look-up gives. */
  readonly found: string | undefined;
}

export type PageOrder = "newest" | "oldest" | "title" | "path";

/** The parts of an HTML page that plugins can supply without anyone editing a template. */
export interface PageParts {
  /** Text for `<title>`. */
  title: string | undefined;
  author: string | undefined;
  /** `<meta>` tags: text by name, or by property such as `og:image`. */
  meta: Record<string, string>;
  /** URLs. One that starts with a single `/` is below the blog's root. */
  stylesheets: string[];
  css: string[];
  /** Markup for the end of `<head>`. */
  head: MarkupList;
  bodyAttributes: Record<string, string>;
  /** Markup between the head chunk and the first story. */
  before: MarkupList;
  /** Markup between the last story and the foot chunk. */
  after: MarkupList;
}

/** What this request's page will show. Change it in `start`, `skip`, a route or a page hook. */
export interface Page extends PageParts {
  /** Every entry of the route, on this page or not. Assign a new list to change it. */
  entries: readonly Entry[];
  /** How many `entries` there are, and those on this page. Unlike `entries`, these do not tie a cached page to all. */
  readonly total: number;
  readonly shown: readonly Entry[];
  order: PageOrder;
  /** The page shows `numEntries` entries, from `offset` on. */
  offset: number;
  numEntries: number;
  /** `$blog_title` on this page. */
  blogTitle: string;
  /** Markup to show between head and foot, in place of the stories. */
  get content(): string | undefined;
  set content(markup: string | Markup | undefined);
  /** Markup for the theme to show in the site's menu, and in its footer. */
  readonly menu: MarkupList;
  readonly footer: MarkupList;
  /** Set it to `false` to keep this one page out of the cache. */
  cacheable: boolean;
}

/** Lists and maps are for templates that can loop. */
export type VariableValue = Printable | readonly VariableValue[] | { readonly [key: string]: VariableValue };

/**
 * What a page hook returns to give templates `$plugin::name`. A string is text and gets escaped;
 * `html` and `raw` make markup. A function runs only if a template uses the variable.
 */
export type Variables = Readonly<
  Record<string, VariableValue | Promise<VariableValue> | (() => VariableValue | Promise<VariableValue>)>
>;
