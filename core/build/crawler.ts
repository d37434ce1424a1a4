// Gets each address its page, from the last build or anew, and follows the addresses that pages ask for.
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { TableStore } from "../cache/disk-store.ts";
import { Inputs } from "../cache/inputs.ts";
import type { Snapshot } from "../content/snapshot.ts";
import type { Site } from "../request/site.ts";
import { addressesOf } from "./addresses.ts";
import { type Built, type Inspect, type Job, PageBuilder, type Result } from "./page-builder.ts";
import { inBatches, inPasses } from "./passes.ts";
import type { Task } from "./worker.ts";
import type { WorkerPool } from "./worker-pool.ts";
import type { Writer } from "./writer.ts";

/** Reads the changed entries on all threads. */
export async function snapshotWith({ store }: Site, pool: WorkerPool): Promise<Snapshot> {
  store.summaries.delegate = async (unread, total) => {
    // Even one changed post touches lists that grow with the blog.
    if (unread.length > 0) pool.grow(Math.max(unread.length, total / 5));
    const batches = inBatches(unread, 100).map(({ items, share }) =>
      pool.run(share, { read: items } satisfies Task, () => store.summaries.readAll(items, new Inputs())),
    );
    return (await Promise.all(batches)).flat();
  };
  return store.current();
}

export class Crawler {
  readonly results = new Map<string, Built>();
  rendered = 0;
  onProgress: ((done: number, total: number) => void) | undefined;
  #total = 0;
  readonly #seen = new Set<string>();
  readonly #posts: ReadonlySet<string>;
  readonly #pool: WorkerPool;
  readonly #builder: PageBuilder;
  readonly #last: TableStore<Built>;

  constructor(site: Site, snapshot: Snapshot, pool: WorkerPool, writer: Writer, inspect: Inspect) {
    const [{ scanned, inputs }, summaries] = [snapshot, site.store.summaries.table.all];
    pool.init({ scanned, inputs: inputs.state, summaries, output: writer.options } satisfies Task);
    this.#pool = pool;
    this.#last = new TableStore(site.disk, "build", writer.options.path);
    this.#builder = new PageBuilder(site, snapshot, writer, this.#last, inspect);
    this.#posts = new Set(snapshot.publicView.index.allLanguages.map(({ url }) => url));
  }

  /** A change to a post touches its lists. Workers render those while this thread verifies the rest. */
  async crawl(): Promise<void> {
    const addresses = [...addressesOf(this.#builder.site, this.#builder.snapshot)].sort();
    const isKnown = (url: string): boolean =>
      (this.#posts.has(url) || !url.endsWith("/")) && this.#last.get(url) !== undefined;
    await Promise.all([
      this.#follow(addresses.filter((url) => !isKnown(url))),
      this.#follow(addresses.filter(isKnown)),
    ]);
  }

  async retry(urls: readonly string[]): Promise<void> {
    this.#take(await this.#builder.buildAll(urls.map((url) => [url])));
  }

  /** Call it after the last write. A few pages are cheaper to render again next time than to save all the rest for. */
  save(): void {
    this.#last.retain(this.results);
    if (this.rendered * 500 > this.results.size) this.#last.save();
  }

  #take(done: readonly Result[]): void {
    for (const { page, written } of done) {
      this.#last.adopt(page.value.url, page);
      this.results.set(page.value.url, page.value);
      if (written) this.#builder.writer.written.add(page.value.file);
    }
  }

  /** `/tags` and `/tags/` are one file, which a post gets before a list. */
  #isFree(url: string): boolean {
    const posts = this.#posts;
    return posts.has(url) || !url.endsWith("/") || !posts.has(url.slice(0, -1)) || /\.[a-z]\w*\/$/i.test(url);
  }

  async #follow(addresses: readonly string[]): Promise<void> {
    const [pool, builder] = [this.#pool, this.#builder];
    const urls = addresses.filter((url) => !this.#seen.has(url) && this.#seen.add(url) && this.#isFree(url));
    if (urls.length === 0) return;
    const jobs = await pool.during(() => this.#outdated(urls));
    this.#total += jobs.length;
    for (const { work, batches } of inPasses(jobs, builder.snapshot.index, (url) => builder.viewOf(url))) {
      pool.grow(work);
      const running = batches.map(async ({ items, share }) => {
        this.#take(await pool.run(share, { build: items } satisfies Task, () => builder.buildAll(items)));
        this.rendered += items.length;
        this.onProgress?.(this.rendered, this.#total);
      });
      await Promise.all(running);
    }
    await this.#follow(urls.flatMap((url) => this.results.get(url)?.included ?? []));
  }

  async #outdated(urls: readonly string[]): Promise<Job[]> {
    const [builder, last] = [this.#builder, this.#last];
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
