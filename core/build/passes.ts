// The order of a build's pages, and their threads. Neighbours share what one thread has in memory.
import type { EntryIndex } from "../content/types.ts";
import type { View } from "../plugin/context.ts";
import { groupBy } from "../util/group-by.ts";
import type { Job } from "./page-builder.ts";

/** A page whose posts are at most this far apart in time, counted in posts, is made along with theirs. */
const NEAR = 50;
/** Work is counted in posts' pages. */
const LIST_WORK = 8;
const WORK_PER_BATCH = 16;

export interface Batch<Item> {
  items: Item[];
  /** Its place among the threads, from 0 up to 1. */
  share: number;
}

export function inBatches<Item>(items: readonly Item[], size: number, share?: number): Batch<Item>[] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => ({
    items: items.slice(i * size, (i + 1) * size),
    share: share ?? (i * size) / items.length,
  }));
}

/**
 * First each post's own page, from the oldest, and with it the short lists and search data that show it, so that
 * one thread finishes its body. Then the other pages, each flavour on one thread, which renders its stories once.
 */
export function inPasses(
  jobs: readonly Job[],
  index: EntryIndex,
  viewAt: (url: string) => View | undefined,
): { work: number; batches: Batch<Job>[] }[] {
  const all = index.all.toReversed();
  const places = new Map(all.map(({ file }, i) => [file, i]));
  const posts = new Map(all.map(({ url }, i) => [url, i]));
  const near: { job: Job; place: number }[] = [];
  const others: { job: Job; flavour: string }[] = [];
  for (const job of jobs) {
    const own = posts.get(job[0]);
    const { entries = [], flavour = "" } = (own === undefined && viewAt(job[0])) || {};
    const shown = entries.length > NEAR ? [] : entries.map(({ file }) => places.get(file) ?? Number.NaN);
    const place = own ?? Math.max(...shown) + 0.5;
    if (own !== undefined || (shown.length > 0 && place - Math.min(...shown) < NEAR))
      near.push({ job, place });
    else others.push({ job, flavour: entries.length > 0 ? flavour : "" });
  }
  const first = near.sort((a, b) => a.place - b.place).map(({ job }) => job);
  // Lists as pages come first in every round, so they stay on the main thread.
  const groups = [...groupBy(others, ({ flavour }) => [flavour])]
    .sort(([a], [b]) => Number(b === "html") - Number(a === "html"))
    .map(([flavour, group]) => ({ jobs: group.map(({ job }) => job), each: flavour ? LIST_WORK : 1 }));
  const work = groups.reduce((sum, { jobs, each }) => sum + jobs.length * each, 0);
  let done = 0;
  const batches = groups.flatMap(({ jobs, each }) => {
    done += jobs.length * each;
    return inBatches(jobs, WORK_PER_BATCH / each, (done - (jobs.length * each) / 2) / work);
  });
  return [
    { work: first.length, batches: inBatches(first, 2 * WORK_PER_BATCH) },
    { work, batches },
  ];
}
