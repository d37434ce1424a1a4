// A static build, top to bottom.
import fs from "node:fs";
import { Crawler, snapshotWith } from "../../core/build/crawler.ts";
import { keyOf } from "../../core/build/manifest.ts";
import type { Built } from "../../core/build/page-builder.ts";
import type { WorkerPool } from "../../core/build/worker-pool.ts";
import { Writer } from "../../core/build/writer.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import type { Site } from "../../core/request/site.ts";
import { messageOf } from "../../core/util/errors.ts";
import { groupBy } from "../../core/util/group-by.ts";
import { inspect } from "../check/post.ts";
import { hostFiles } from "../hosts/index.ts";
import { OutputFolder } from "./output.ts";

export interface BuildOptions {
  out: string;
  /** Replace files that no build wrote. */
  force: boolean;
  onProgress(done: number, total: number): void;
}

export interface BuildReport {
  snapshot: Snapshot;
  pages: readonly Built[];
  files: ReadonlySet<string>;
  written: number;
  removed: number;
  rendered: number;
  threads: number;
  failures: string[];
  /** What the static site cannot do. */
  notices: string[];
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

export async function buildSite(
  site: Site,
  pool: WorkerPool,
  { out, force, onProgress }: BuildOptions,
): Promise<BuildReport> {
  const snapshot = await snapshotWith(site, pool);
  const folder = new OutputFolder(out);
  const writer = new Writer({ path: out, owned: folder.owned, force });
  const crawler = new Crawler(site, snapshot, pool, writer, inspect);
  crawler.onProgress = onProgress;
  await crawler.crawl();
  const [{ results, rendered }, { threads }] = [crawler, pool];
  // They are idle now, and can end while this thread finishes.
  void pool.terminate();

  const blocked = [...results.values()]
    .filter(({ failure }) => /^(EEXIST|EISDIR|ENOTDIR)\b/.test(failure ?? ""))
    .map(({ url }) => url);
  const current = new Set([...results.values()].map(({ file }) => file));
  let removed = folder.remove(inTheWay(folder, blocked).filter((file) => !current.has(file)));
  await crawler.retry(blocked);

  const all = [...results.values()].sort((a, b) => (a.url < b.url ? -1 : 1));
  const failures = failuresOf(all);
  const files = new Set(all.flatMap(({ file, failure }) => (failure ? [] : (file ?? []))));
  const oldCopies = all.flatMap(({ file, failure }) => (failure ? (file ?? []) : []));
  const hosts = hostFiles(all, site.settings, out);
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
  crawler.save();
  const [written, { notices }] = [writer.written.size, hosts];
  return { snapshot, pages: all, files, written, removed, rendered, threads, failures, notices };
}
