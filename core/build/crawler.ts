// Gets each address its page, from the last build or anew, and follows the addresses that pages ask for.
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { TableStore } from "../cache/disk-store.ts";
import type { Snapshot } from "../content/snapshot.ts";
import type { Built, Job, PageBuilder, Result } from "./page-builder.ts";
import { inPasses } from "./passes.ts";
import type { Task } from "./worker.ts";
import type { WorkerPool } from "./worker-pool.ts";

export interface CrawlerParts {
  snapshot: Snapshot;
  pool: WorkerPool;
  builder: PageBuilder;
  last: TableStore<Built>;
  onProgress(done: number, total: number): void;
}

export class Crawler {
  readonly results = new Map<string, Built>();
  readonly written = new Set<string | undefined>();
  rendered = 0;
  #total = 0;
  readonly #seen = new Set<string>();
  readonly #posts: ReadonlySet<string>;
  readonly #parts: CrawlerParts;

  constructor(parts: CrawlerParts) {
    this.#parts = parts;
    this.#posts = new Set(parts.snapshot.publicView.index.allLanguages.map(({ url }) => url));
  }

  /** A new post moves the pages of its lists. Workers render those while this thread verifies the rest. */
  async crawl(addresses: readonly string[]): Promise<void> {
    const [posts, { last }] = [this.#posts, this.#parts];
    const isKnown = (url: string): boolean => (posts.has(url) || !url.endsWith("/")) && !!last.get(url);
    await Promise.all([
      this.#follow(addresses.filter((url) => !isKnown(url))),
      this.#follow(addresses.filter(isKnown)),
    ]);
  }

  take(done: readonly Result[]): void {
    for (const { page, written } of done) {
      this.#parts.last.adopt(page.value.url, page);
      this.results.set(page.value.url, page.value);
      if (written) this.written.add(page.value.file);
    }
  }

  /** `/tags` and `/tags/` are one file, which a post gets before a list. */
  #isFree(url: string): boolean {
    const posts = this.#posts;
    return posts.has(url) || !url.endsWith("/") || !posts.has(url.slice(0, -1)) || /\.[a-z]\w*\/$/i.test(url);
  }

  async #follow(addresses: readonly string[]): Promise<void> {
    const { snapshot, pool, builder, onProgress } = this.#parts;
    const urls = addresses.filter((url) => !this.#seen.has(url) && this.#seen.add(url) && this.#isFree(url));
    if (urls.length === 0) return;
    const jobs = await pool.during(() => this.#outdated(urls));
    this.#total += jobs.length;
    for (const { work, batches } of inPasses(jobs, snapshot.index, (url) => builder.viewOf(url))) {
      pool.grow(work);
      const running = batches.map(async ({ items, share }) => {
        this.take(await pool.run(share, { build: items } satisfies Task, () => builder.buildAll(items)));
        this.rendered += items.length;
        onProgress(this.rendered, this.#total);
      });
      await Promise.all(running);
    }
    await this.#follow(urls.flatMap((url) => this.results.get(url)?.included ?? []));
  }

  async #outdated(urls: readonly string[]): Promise<Job[]> {
    const { builder, last } = this.#parts;
    const jobs: Job[] = [];
    for (const [i, url] of urls.entries()) {
      const earlier = last.get(url)?.value;
      const intact =
        !earlier?.file || builder.writer.isUntouched(earlier.file, last.savedAt) ? earlier : undefined;
      const current = intact && (await builder.current(url));
      if (current) this.results.set(url, current);
      else jobs.push([url, intact]);
      // The workers' replies, and the lists that those ask for, go before the many posts.
      if (i % 50 === 0 && this.#posts.has(url)) await yieldToEventLoop();
    }
    return jobs;
  }
}
