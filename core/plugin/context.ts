/// <reference types="node" preserve="true" />
import type { Readable } from "node:stream";
import type { Settings } from "../config/types.ts";
import type { Content, Entry, EntryIndex, EntryText, Problem, View } from "../content/types.ts";
import type { HeaderObject } from "../header/types.ts";
import type { HttpError } from "../util/errors.ts";
import type { Markup } from "../util/escape.ts";
import type { Log } from "../util/log.ts";
import type { Page, Variables } from "./page.ts";

export type Strings = Readonly<Record<string, string | undefined>>;

export interface BodyOptions {
  /** In bytes. A larger body is answered with 413. Default 1 MiB. */
  limit?: number;
}

/** What the visitor sent. It reads the same under every adapter, and none of it can be trusted. */
export interface BlogRequest {
  /** In upper case. */
  readonly method: string;
  /** Decoded, below the blog's root, starting with `/`. */
  readonly path: string;
  readonly query: URLSearchParams;
  /** By lower-case name. */
  readonly headers: Strings;
  readonly cookies: Strings;
  /** The blog's absolute address for this request, with its prefix and no final slash. */
  readonly base: string;
  /** The visitor's IP address. */
  readonly address: string;
  /** The CGI variables of RFC 3875. */
  readonly env: Strings;
  body(options?: BodyOptions): Promise<Buffer>;
  /** The body in pieces, with no limit, for one that is too large to hold. It can be read only once. */
  stream(): AsyncIterable<Uint8Array>;
  /** The text fields of a URL-encoded or multipart form. */
  form(options?: BodyOptions): Promise<URLSearchParams>;
}

export type { View };

export interface Route extends View {
  /** How many `entries` there are. */
  readonly total: number;
  /** Any other method gets 405, unless a `skip` hook answers. A `start` hook may add to them. */
  readonly methods: string[];
}

export interface RouteTarget {
  /** Decoded, below the blog's root. A final `index.FLAVOUR` is taken off, and so is a language's prefix. */
  readonly path: string;
  readonly flavour: string;
  readonly index: EntryIndex;
  readonly settings: Settings;
  /** What another path shows, in the same flavour. */
  resolve(path: string): View | undefined;
}

export interface RouteDefinition {
  /** A path such as `/hello`, or a function that says what a path shows and returns nothing for others. */
  match: string | ((target: RouteTarget) => Partial<View> | undefined);
  /** The page's heading and title, as text, unless `match` gives one. */
  title?: string;
  /** Default GET and HEAD. */
  methods?: readonly string[];
  /** Sets `ctx.output` for a body of its own, or `ctx.page` for a page in the blog's look. */
  answer?(ctx: Context): void | Promise<void>;
  /** Promises that `answer` depends on the path and the blog's files alone. */
  cacheable?: boolean;
  /**
   * The encoded paths that a static build should write. Default: `match`, if it is a path.
   * `/old/*` is asked for as it stands, and its redirect or error is carried for all of `/old/`.
   */
  urls?(index: EntryIndex): Iterable<string>;
  /** Those of its `urls` that have a title or list entries are in the sitemap, unless this is `false`. */
  sitemap?: boolean;
}

export interface UrlOptions {
  /** Parameters to set. `undefined` leaves one out. */
  query?: Readonly<Record<string, string | number | undefined>>;
  /** Parameters of this request to carry along. */
  keep?: readonly string[];
}

/** Text is sent in the charset that the final header declares; bytes and streams as they are. */
export type Output = string | Uint8Array | Readable;

/** Something that the owner should hear of. Each kind is throttled by itself. */
export interface Alert {
  readonly kind: string;
  readonly subject: string;
  readonly text: string;
}

/** One request, as its plugins see it. */
export interface Context {
  readonly request: BlogRequest;
  /** Changed only through `blosxom-ts/header`. */
  readonly header: HeaderObject;
  readonly route: Route;
  readonly page: Page;
  /** As this visitor may see it. A page that looks here is rendered again after any edit; `derive` avoids that. */
  readonly index: EntryIndex;
  /** The blog as a transform has it. Unlike with `index`, a page depends only on the look-ups that it makes here. */
  readonly blog: Content;
  /** What the `audiences` hooks gave, in lower case. */
  readonly audiences: readonly string[];
  /** The `ctx.state` of the Koa app around the blog, such as its logged-in user. It is empty elsewhere. */
  readonly appState: Readonly<Record<string, unknown>>;
  /** Add to it, and the `alerts` plugin tells the owner. */
  readonly alerts: Alert[];
  readonly settings: Settings;
  readonly log: Log;
  /** For a plugin's notes from one hook to the next. Use the plugin's name as the key. */
  readonly state: Record<string, unknown>;
  /** Set while the response is an error page. An unexpected failure is a 500 with a `cause`. */
  readonly error: HttpError | undefined;
  /** In `end`: what went out. Absent if the request was passed on to the surrounding app. */
  readonly sent: { readonly status: number; readonly bytes: number } | undefined;
  /** The response's body. */
  output: Output;
  /** The body as it will be sent, unless it is a stream. A cached page gives the same Buffer each time. */
  bytes(): Buffer | undefined;
  /** Answers at once with this HTML. */
  html(body: string | Markup, status?: number): void;
  /** Answers at once with a redirect, by default 302. A path is taken to be below the blog's root. */
  redirect(to: string, status?: number): void;
  /** The absolute URL of an encoded path below the blog's root, by default this request's. A list's is in the page's language. */
  url(path?: string, options?: UrlOptions): string;
  /** An entry's finished body, or nothing if it is hidden from this visitor or its file has just gone. */
  read(entry: Entry): Promise<EntryText | undefined>;
  /** Finishes text as if it were an entry's body, in the format of its `file`, which need be no post. */
  finish(entry: Entry, text: string): Promise<EntryText>;
  /**
   * A template such as `byline` (in the page's flavour) or `robots.txt`, looked up like `head`, with the
   * page's variables filled in. `variables` are given to it as `$plugin::name`.
   */
  chunk(name: string, variables?: Variables): Promise<string | undefined>;
  /** Tells the owner of a mistake that the page can do without. In `interpolate`, the file is by default the template's. */
  report(message: string, place?: Partial<Omit<Problem, "message">>): void;
  /** Asks a static build to write this encoded path too. It does nothing at other times. */
  include(path: string): void;
  /** ISO 8601 in the blog's zone. */
  isoDate(date: Date): string;
  /** Caches costly bytes beside the pages. `key` must say everything that they depend on. */
  remember(key: string, make: () => Buffer | Promise<Buffer>): Buffer | Promise<Buffer>;
}
