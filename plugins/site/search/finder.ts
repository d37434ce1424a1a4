// A search on the server.
import type { Context, Entry } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import {
  countOfPosts,
  indexOfPart,
  partsOf,
  progress,
  readDocuments,
  searched,
  stemmerOf,
  termsOfSegment,
  titlesOfPart,
} from "./corpus.ts";
import { type Found, find, type Index } from "./find.ts";
import { countOfParts, countOfSegments, upTo } from "./layout.ts";
import { correctableTermsIn } from "./postings.ts";
import { BATCH, type Batch, renderItems, renderResults, summaryOf, type Wording } from "./results.ts";
import { tokensOf } from "./terms.ts";

/** How long a reader waits for the index, in milliseconds, before the titles are searched instead. */
const MAX_WAIT = 700;

/** A small blog's first search is whole, however slow the machine. */
const ALWAYS_WHOLE = 2;

/** Reading cached parts does not count as waiting, or a large blog under CGI would never be searched whole. */
async function partsInTime(ctx: Context, count: number): Promise<string[][] | undefined> {
  const parts: string[][] = [];
  for (let waited = 0; parts.length < count; ) {
    if (count > ALWAYS_WHOLE && waited > MAX_WAIT) return undefined;
    const [started, made] = [performance.now(), progress.partsMade];
    parts.push(await indexOfPart(ctx, String(parts.length)));
    if (progress.partsMade > made) waited += performance.now() - started;
  }
  return parts;
}

/** After the answer, a server makes the rest. A CGI process must end, so there the next search goes on. */
function finishIndex(ctx: Context): void {
  if (ctx.settings.mode !== "server") return;
  partsOf(ctx, 0, countOfParts(countOfPosts(ctx))).catch((error) => ctx.log.error(`search: ${error}`));
}

export interface Results extends Found {
  readonly entries: readonly Entry[];
  readonly isByTitles: boolean;
}

export async function findEntries(ctx: Context, text: string): Promise<Results> {
  const posts = countOfPosts(ctx);
  const whole = tokensOf(text).length > 0 ? await partsInTime(ctx, countOfParts(posts)) : [];
  const parts = whole ?? [];
  if (!whole) {
    ctx.page.cacheable = false;
    new Header(ctx.header).set("Cache-Control", "no-store").set("Retry-After", 1);
    for (const part of upTo(countOfParts(posts))) parts.push(await titlesOfPart(ctx, String(part)));
  }
  const index: Index = {
    posts,
    bucket: async (number) => parts.map((buckets) => buckets[number] ?? ""),
    terms: async () =>
      whole
        ? (
            await Promise.all(upTo(countOfSegments(posts)).map((each) => termsOfSegment(ctx, String(each))))
          ).flat()
        : correctableTermsIn(parts.flat()),
  };
  const found = await find(index, text, await stemmerOf(ctx));
  if (!whole) finishIndex(ctx);
  const entries = searched(ctx);
  return { ...found, entries: found.posts.flatMap((post) => entries[post] ?? []), isByTitles: !whole };
}

async function batchOf(
  ctx: Context,
  query: string,
  results: Results,
  shown: readonly Entry[],
  wording: Wording,
): Promise<Batch> {
  const sought = { ...results, stemmer: await stemmerOf(ctx) };
  const total = results.entries.length;
  return {
    summary: summaryOf(query, { ...results, total }, wording),
    items: renderItems(sought, await readDocuments(ctx, shown, !results.isByTitles), wording),
    total,
  };
}

/** This page's share of the results, as HTML. Other plugins may have taken some away. */
export async function resultsOf(
  ctx: Context,
  query: string,
  results: Results,
  wording: Wording,
): Promise<string> {
  return renderResults(
    await batchOf(ctx, query, { ...results, entries: ctx.page.entries }, ctx.page.shown, wording),
  );
}

export async function batchFrom(ctx: Context, query: string, from: number, wording: Wording): Promise<Batch> {
  const results = await findEntries(ctx, query);
  return batchOf(ctx, query, results, results.entries.slice(from, from + BATCH), wording);
}
