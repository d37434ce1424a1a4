// A static build, top to bottom.

import fs from "node:fs";
import type { Worker } from "node:worker_threads";
import { addressesOf } from "../../core/build/addresses.ts";
import { Crawler } from "../../core/build/crawler.ts";
import { keyOf } from "../../core/build/manifest.ts";
import { type Built, type Inspect, PageBuilder } from "../../core/build/page-builder.ts";
import { inBatches } from "../../core/build/passes.ts";
import type { Task } from "../../core/build/worker.ts";
import { WorkerPool } from "../../core/build/worker-pool.ts";
import { Writer } from "../../core/build/writer.ts";
import { TableStore } from "../../core/cache/disk-store.ts";
import { Inputs } from "../../core/cache/inputs.ts";
import type { Problem } from "../../core/content/types.ts";
import { audiencesOf } from "../../core/content/visibility/audiences.ts";
import type { Site } from "../../core/request/site.ts";
import { messageOf } from "../../core/util/errors.ts";
import { groupBy } from "../../core/util/group-by.ts";
import { lockFolder } from "./lock.ts";
import { cannotWrite, OutputFolder, refuseSources } from "./output.ts";

export interface HostFile {
  name: string;
  text: string;
  /** A file of the owner's own in its place does as well. */
  isMarker?: boolean;
}

export interface BuildOptions {
  out: string;
  /** Replace files that no build wrote. */
  force: boolean;
  /** Starts a thread that opens the same blog and calls `runWorker`. */
  spawn(): Worker;
  /** The most to use. By default there is one for each core. */
  threads: number | undefined;
  /** The files that tell static hosts about these pages, and what none of them can be told. */
  hostFiles(pages: readonly Built[]): { files: HostFile[]; notices: string[] };
  inspect: Inspect;
  /** Another build is writing to the folder. */
  onWait(): void;
  onProgress(done: number, total: number): void;
}

export interface BuildReport {
  files: ReadonlySet<string>;
  written: number;
  removed: number;
  rendered: number;
  threads: number;
  problems: readonly Problem[];
  /** What `inspect` found. The site is whole in spite of these. */
  findings: readonly Problem[];
  /** How many entries are for an audience, which a static site does not have. */
  leftOut: number;
  failures: string[];
  /** What the static site cannot do. */
  notices: string[];
  warnings: string[];
}

/** An old file may stand where a folder must now be, or the other way round. */
function inTheWay(folder: OutputFolder, urls: readonly string[]): string[] {
  if (urls.length === 0) return [];
  const paths = urls.map((url) => process.getBuiltinModule("node:querystring").unescape(url).slice(1));
  return folder
    .ownedFiles()
    .filter((file) => paths.some((path) => `${path}/`.startsWith(`${file}/`) || file.startsWith(`${path}/`)));
}

/** One line for each cause, since a plugin's mistake fails every page alike. */
function failuresOf(pages: readonly Built[]): string[] {
  return [...groupBy(pages, ({ failure }) => (failure ? [failure] : []))].map(
    ([failure, [first, ...more]]) =>
      `${first?.url}${more.length > 0 ? ` and ${more.length} more` : ""}: ${failure}`,
  );
}

async function buildWith(
  pool: WorkerPool,
  site: Site,
  { out, force, hostFiles, inspect, onProgress }: BuildOptions,
): Promise<BuildReport> {
  const { summaries } = site.store;
  summaries.delegate = async (sources, total) => {
    // Even one changed post touches lists that grow with the blog.
    if (sources.length > 0) pool.grow(Math.max(sources.length, total / 5));
    const batches = inBatches(sources, 100).map(({ items, share }) =>
      pool.run(share, { read: items } satisfies Task, () => summaries.readAll(items, new Inputs())),
    );
    return (await Promise.all(batches)).flat();
  };
  const snapshot = await site.store.current();
  const addresses = addressesOf(site, snapshot);
  const folder = new OutputFolder(out);
  const output = { path: out, owned: folder.owned, force };
  const { scanned, inputs } = snapshot;
  pool.init({ scanned, inputs: inputs.state, summaries: summaries.table.all, output } satisfies Task);
  const writer = new Writer(output);
  const last = new TableStore<Built>(site.disk, "build", out);
  const builder = new PageBuilder(site, snapshot, writer, last, inspect);
  const crawler = new Crawler({ snapshot, pool, builder, last, onProgress });
  await crawler.crawl([...addresses].sort());
  const [{ results, written, rendered }, { threads }] = [crawler, pool];
  pool.terminate();

  const blocked = [...results.values()]
    .filter(({ failure }) => /^(EEXIST|EISDIR|ENOTDIR)\b/.test(failure ?? ""))
    .map(({ url }) => url);
  const current = new Set([...results.values()].map(({ file }) => file));
  let removed = folder.remove(inTheWay(folder, blocked).filter((file) => !current.has(file)));
  crawler.take(await builder.buildAll(blocked.map((url) => [url])));

  const all = [...results.values()].sort((a, b) => (a.url < b.url ? -1 : 1));
  const failures = failuresOf(all);
  const files = new Set(all.flatMap(({ file, failure }) => (failure ? [] : (file ?? []))));
  const oldCopies = all.flatMap(({ file, failure }) => (failure ? (file ?? []) : []));
  const pagesWritten = writer.written;
  const hosts = hostFiles(all);
  for (const { name: file, text, isMarker } of hosts.files) {
    if (isMarker && !folder.owned.has(keyOf(file)) && fs.existsSync(`${out}/${file}`)) continue;
    try {
      await writer.write(file, [Buffer.from(text)]);
      files.add(file);
    } catch (error) {
      failures.push(`${file}: ${messageOf(error)}`);
      if (folder.owned.has(keyOf(file))) files.add(file);
    }
  }
  writer.close();
  // A page that failed keeps its old copy, unless that may show something which has now left the site.
  if (oldCopies.length > 0 && !folder.hasOthers([...files, ...oldCopies]))
    for (const file of oldCopies) files.add(file);
  removed += folder.close(files);
  // A few pages are cheaper to render again next time than to write all the rest for.
  last.retain(results);
  if (rendered * 500 > all.length) last.save();
  return {
    files,
    written: written.size + writer.written - pagesWritten,
    removed,
    rendered,
    threads,
    problems: [...snapshot.index.problems, ...all.flatMap(({ problems = [] }) => problems)],
    findings: all.flatMap(({ findings = [] }) => findings),
    leftOut: snapshot.index.all.filter((entry) => audiencesOf(entry)?.length).length,
    failures,
    notices: hosts.notices,
    warnings: [...pool.warnings],
  };
}

export async function buildSite(site: Site, options: BuildOptions): Promise<BuildReport> {
  refuseSources(options.out, site.settings);
  // Before the entries are read, so that a build that has waited has the latest of them.
  const unlock = await lockFolder(options.out, options.onWait).catch((error: unknown) => {
    throw cannotWrite(options.out, error);
  });
  const pool = new WorkerPool(options.spawn, options.threads);
  try {
    return await buildWith(pool, site, options);
  } finally {
    pool.terminate();
    unlock();
  }
}
