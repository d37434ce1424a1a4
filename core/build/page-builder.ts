// The static adapter: one address through the pipeline, and into a file.

import fs from "node:fs";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { type Cached, Query, type Store } from "../cache/query.ts";
import type { Recorder } from "../cache/recorder.ts";
import { languageAt } from "../config/languages.ts";
import type { Settings } from "../config/types.ts";
import { isMedia } from "../content/files/flavours.ts";
import type { Snapshot } from "../content/snapshot.ts";
import type { Entry, Problem } from "../content/types.ts";
import type { ContentView } from "../content/view.ts";
import { getHeader } from "../header/functions.ts";
import { noncesIn } from "../header/policies.ts";
import { stateOf } from "../header/state.ts";
import type { HeaderField } from "../header/types.ts";
import type { View } from "../plugin/context.ts";
import { type Matched, pageRevision } from "../render/list-reads.ts";
import { isStream } from "../render/output.ts";
import type { Probe } from "../render/probe.ts";
import { prefixOf } from "../request/base-url.ts";
import { Exchange } from "../request/exchange.ts";
import type { Finalized } from "../request/finalize.ts";
import { respond } from "../request/pipeline.ts";
import { matchOf } from "../request/route.ts";
import type { Site } from "../request/site.ts";
import { BlogError, messageOf } from "../util/errors.ts";
import { splitName } from "../util/paths.ts";
import { digest, stampOfFile } from "../util/stamp.ts";
import { LATE } from "../util/timeout.ts";
import { isNotFoundPage, standsForFolder } from "./addresses.ts";
import type { Writer } from "./writer.ts";

/** What became of one address. It is plain JSON, cached for the next build. */
export interface Built {
  url: string;
  status: number;
  /** Absent for a redirect, and where there is nothing. */
  file?: string | undefined;
  /** The header fields that a static host can send, as JSON. */
  fields: string;
  problems?: Problem[] | undefined;
  /** What `inspect` found in the post that it is the page of. */
  findings?: Problem[] | undefined;
  included?: string[] | undefined;
  /** What a static host cannot do, such as "a cookie". */
  lost?: string[] | undefined;
  /** The stamp of the file that it is a copy of. */
  source?: string | undefined;
  failure?: string | undefined;
}

/**
 * Gives the function that looks for mistakes in a post, and adds the paths that it links to and that answer to `linked`.
 * What it reads counts as read by the post's page.
 */
export type Inspect = (
  site: Site,
  snapshot: Snapshot,
) => (entry: Entry, linked: Set<string>) => Promise<Problem[]>;

export interface Result {
  page: Cached<Built>;
  written: boolean;
}

/** `earlier` is given only while its file is as the last build left it. */
export type Job = readonly [url: string, earlier?: Built | undefined];

/** A static host works these out for itself. */
const HOSTS_OWN = /^(accept-ranges|content-length|date|etag|last-modified|set-cookie)$/i;

const FORM = Buffer.from('method="post"');

function carriedFields(ctx: Exchange, { fields }: Finalized): HeaderField[] {
  const carried = fields.filter(([name]) => !HOSTS_OWN.test(name));
  if (!/^([+-]|now$)/i.test(String(getHeader(ctx.header, "expires")))) return carried;
  // "+1d" counts from each request, as max-age does. A fixed date would soon be past.
  const timeOf = (wanted: string): number => Date.parse(fields.find(([name]) => name === wanted)?.[1] ?? "");
  const age: HeaderField = [
    "Cache-Control",
    `max-age=${Math.max(0, Math.round((timeOf("Expires") - timeOf("Date")) / 1000))}`,
  ];
  return [
    ...carried.filter(([name]) => name !== "Expires"),
    ...(getHeader(ctx.header, "cache-control") ? [] : [age]),
  ];
}

const isHtml = (fields: readonly HeaderField[]): boolean =>
  fields.some(([name, value]) => name === "Content-Type" && value.includes("html"));

function fileOf(url: string, { status, body, fields }: Finalized, settings: Settings): string {
  const path = decodeURIComponent(url).slice(1);
  // Under its own name, a host that knows no rules would serve an error page as a 200.
  if (status >= 400 && !isNotFoundPage(url, settings))
    return `_status/${status}-${Buffer.from(digest(isStream(body) ? url : body)).toString("hex", 0, 8)}.html`;
  if (path === "" || path.endsWith("/")) return `${path}index.html`;
  const isPage = !/\.[a-z]\w*$/i.test(path) && isHtml(fields);
  return isPage ? `${path}/index.html` : path;
}

/** Gives the name of the plugin that first put a nonce in the header. */
function watchForNonce(ctx: Exchange): () => string | undefined {
  let plugin: string | undefined;
  stateOf(ctx.header).observers.push((change) => {
    if (
      "values" in change &&
      change.name.startsWith("content-security") &&
      change.values.join().includes("'nonce-")
    )
      plugin ??= ctx.plugins.actor.plugin;
  });
  return () => plugin;
}

export class PageBuilder {
  readonly site: Site;
  readonly snapshot: Snapshot;
  readonly writer: Writer;
  readonly #cacheable: boolean;
  /** With a mount, a path that starts like the blog's prefix is not taken for it. */
  readonly #mount: string;
  readonly #query: Query<Built>;
  readonly #inspect: ReturnType<Inspect>;

  constructor(site: Site, snapshot: Snapshot, writer: Writer, store: Store<Built>, inspect: Inspect) {
    this.#inspect = inspect(site, snapshot);
    this.#query = new Query(store);
    const { hooks, pagePlugins } = site.registry;
    const active = [...pagePlugins, ...hooks.start, ...hooks.skip, ...hooks.last];
    this.site = site;
    this.snapshot = snapshot;
    this.writer = writer;
    this.#mount = prefixOf(site.settings.url);
    this.#cacheable = active.every(({ cacheable }) => cacheable);
  }

  /** An earlier build's page, if all that it read is still the same. */
  async current(url: string): Promise<Built | undefined> {
    const revision = pageRevision(this.#viewAt(url), () => this.#routeOf(url));
    try {
      return (await this.#query.find(revision, url))?.value;
    } catch {
      // Rendering it will fail too, and say why.
      return undefined;
    }
  }

  /** Nothing for a route that fails, which is reported when its page is made. */
  viewOf(url: string): View | undefined {
    try {
      return this.#routeOf(url).view;
    } catch {
      return undefined;
    }
  }

  #routeOf(url: string): Matched {
    const { view, owner } = matchOf(this.#exchange(url));
    return { view, owner: owner?.plugin.name };
  }

  #viewAt(url: string): ContentView {
    return this.snapshot.viewFor([], languageAt(this.site.settings, url));
  }

  #exchange(url: string, probe?: Probe): Exchange {
    return new Exchange(this.site, this.snapshot, { url, mount: this.#mount }, probe);
  }

  /**
   * Bodies, and then pages, take each step together, which keeps its code in the processor's cache and gains 10%. They go
   * in turn if a plugin is not pure, and so may keep notes between its hooks. So do pictures, which need much memory.
   */
  async buildAll(jobs: readonly Job[]): Promise<Result[]> {
    this.writer.forgetFolders();
    const isTogether = ([url]: Job): boolean =>
      this.site.registry.arePure && !isMedia(splitName(url).extension);
    await Promise.allSettled(jobs.filter(isTogether).map(([url]) => this.#bodyAt(url)));
    const together = await Promise.all(jobs.map((job) => (isTogether(job) ? this.#make(job) : undefined)));
    const results: Result[] = [];
    for (const [i, job] of jobs.entries()) {
      const result = together[i];
      // It may have run out of time only because of the others.
      results.push(result && !result.page.value.failure?.includes(LATE) ? result : await this.#make(job));
      // The main thread hands out the others' work between its own pages.
      if (!result) await yieldToEventLoop();
    }
    return results;
  }

  #bodyAt(url: string): unknown {
    const view = this.#viewAt(url);
    const entry = view.index.byUrl(url);
    return entry && view.read(entry);
  }

  async #make([url, earlier]: Job): Promise<Result> {
    const ctx = this.#exchange(url, { audiences: [], included: new Set(), problems: new Set() });
    const revision = pageRevision(this.#viewAt(url), () => ctx.matched);
    const page = await this.#query.make(revision, url, (recorder) =>
      this.#build(ctx, recorder, earlier).catch((error: unknown) => {
        recorder.isCacheable = false;
        return { status: 0, fields: "[]", ...earlier, url, failure: messageOf(error) };
      }),
    );
    return { page, written: this.writer.written.has(page.value.file) };
  }

  async #build(ctx: Exchange, recorder: Recorder, earlier: Built | undefined): Promise<Built> {
    const [{ url }, probe] = [ctx.incoming, ctx.probe as Probe];
    const nonceSetter = watchForNonce(ctx);
    const response = (await respond(ctx)) as Finalized;
    try {
      if (ctx.error?.cause !== undefined) throw ctx.error.cause;
      if (noncesIn(ctx.header).length > 0)
        throw new BlogError(
          `The plugin "${nonceSetter()}" sets a CSP nonce, which a static file would give every visitor. Use a hash, or set none when settings.mode is "build".`,
        );
      const { answer, cacheable } = ctx.owner?.definition ?? {};
      recorder.isCacheable =
        this.#cacheable && ctx.startedPage?.cacheable !== false && (!answer || cacheable === true);
      recorder.add(ctx.questions());
      const { status, body, fields } = response;
      const lost = [
        ...(fields.some(([name]) => name.toLowerCase() === "set-cookie") ? ["a cookie"] : []),
        ...(!isStream(body) && isHtml(fields) && body.some((chunk) => chunk.includes(FORM))
          ? ["a form"]
          : []),
        ...(status === 405 ? ["a route that takes no GET"] : []),
      ];
      const { entry } = ctx.matched.view;
      const findings =
        entry?.url === url ? await recorder.during(() => this.#inspect(entry, probe.included)) : [];
      const built: Built = {
        url,
        status,
        fields: JSON.stringify(carriedFields(ctx, response)),
        problems: probe.problems.size > 0 ? [...probe.problems] : undefined,
        findings: findings.length > 0 ? findings : undefined,
        included: probe.included.size > 0 ? [...probe.included] : undefined,
        lost: lost.length > 0 ? lost : undefined,
      };
      const nothing =
        (status < 400 && standsForFolder(url)) ||
        status === 405 ||
        (status === 404 && !isNotFoundPage(url, this.site.settings)) ||
        (status >= 300 && status < 400);
      return nothing ? built : await this.#write(built, response, earlier);
    } finally {
      await response.end();
    }
  }

  async #write(built: Built, response: Finalized, earlier: Built | undefined): Promise<Built> {
    const file = fileOf(built.url, response, this.site.settings);
    const { body } = response;
    // So that a rebuild does not read every video again.
    const source =
      body instanceof fs.ReadStream ? `${body.path} ${stampOfFile(String(body.path))}` : undefined;
    const isSame = source !== undefined && source === earlier?.source;
    if (!isSame) await this.writer.write(file, body);
    return Object.assign(built, { file, source });
  }
}
