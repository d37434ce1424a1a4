// `setup.preview`: a second blog in memory, with the same plugins, in which nothing is hidden.
import path from "node:path";
import { buffer } from "node:stream/consumers";
import type { ScanResult, Snapshot } from "../core/content/snapshot.ts";
import { EntryStore } from "../core/content/store.ts";
import type { Entry, Problem, Source } from "../core/content/types.ts";
import type { Preview } from "../core/plugin/preview.ts";
import { prefixOf } from "../core/request/base-url.ts";
import { Exchange } from "../core/request/exchange.ts";
import { type Finalized, joined } from "../core/request/finalize.ts";
import { respond } from "../core/request/pipeline.ts";
import { cachesFor, type Site } from "../core/request/site.ts";
import { createLog } from "../core/util/log.ts";
import { digest } from "../core/util/stamp.ts";

type Texts = Readonly<Record<string, string | null>>;

interface Opened {
  site: Site;
  snapshot: Snapshot;
}

/** Each text is placed as its file would be, by any mount of the entries folder. */
function withTexts({ scanned }: Snapshot, texts: Texts, { settings, registry }: Site): ScanResult {
  const files = new Map<string, Source>(scanned.entries.files);
  const mount = registry.mounts.find(({ folder }) => folder === settings.entries);
  for (const [file, text] of Object.entries(texts)) {
    const onDisk = path.join(settings.entries, file);
    const [known, old] = [...files].find(([, source]) => source.path === onDisk) ?? [];
    if (known !== undefined) files.delete(known);
    if (text === null) continue;
    const placed = mount?.place ? mount.place(file, () => text) : {};
    // A mount may choose by what is on the disk, where the text is not yet.
    if (placed)
      files.set(placed.name ?? file, {
        ...{ path: onDisk, text, size: text.length, mtimeMs: old?.mtimeMs ?? Date.now() },
        ...{ stamp: digest("unsaved", text), verbatim: placed.verbatim },
      });
  }
  return { ...scanned, entries: { ...scanned.entries, files } };
}

async function open(real: Site, current: Snapshot, texts: Texts): Promise<Opened> {
  const { zone, registry } = real;
  const settings = { ...real.settings, dev: true, mode: "request" } as const;
  const log = createLog("error", () => undefined);
  const store = new EntryStore({
    settings,
    zone,
    plugins: registry,
    disk: undefined,
    log,
  });
  const { summaries } = real.store;
  // Under CGI the index may have come whole from the cache.
  await summaries.of(current.sources, current.inputs);
  store.summaries.adopt(summaries.table.all);
  const snapshot = await store.snapshotOf(withTexts(current, texts, real));
  // Such a plugin may have kept the unsaved entries for its other hooks.
  if (
    real.settings.mode === "server" &&
    Object.keys(texts).length > 0 &&
    [...registry.indexing].some(({ pure }) => !pure)
  )
    await real.store.refresh();
  return {
    site: { ...real, settings, log, store, ...cachesFor(settings, undefined), disk: undefined },
    snapshot,
  };
}

async function get({ site, snapshot }: Opened, url: string, base: string): ReturnType<Preview["get"]> {
  const { host, protocol } = new URL(base);
  const incoming = { url, mount: prefixOf(base), headers: { host }, secure: protocol === "https:" };
  const ctx = new Exchange(site, snapshot, incoming, {
    audiences: [],
    problems: new Set(),
    included: new Set(),
  });
  const { status, fields, body } = joined((await respond(ctx)) as Finalized);
  try {
    const type = fields.find(([name]) => name.toLowerCase() === "content-type")?.[1] ?? "";
    return { status, type, body: Buffer.isBuffer(body) ? body : await buffer(body) };
  } finally {
    // Not `end`: this is no visit, and must not be logged as one.
    ctx.body.release();
  }
}

/** As `blosxom check` finds it. */
async function checkPost({ site, snapshot }: Opened, entry: Entry): Promise<Problem[]> {
  const checker = new (await import("./check/post.ts")).PostChecker(site, snapshot);
  const { withCauses } = await import("./check/links.ts");
  return [...withCauses(await checker.check(entry), snapshot, site.settings), ...checker.visitor.problems];
}

export async function previewOf(site: Site, texts: Texts): Promise<Preview> {
  const current = await site.store.current();
  let opening: Promise<Opened> | undefined;
  const opened = (): Promise<Opened> => {
    opening ??= open(site, current, texts);
    return opening;
  };
  const shown = Object.keys(texts).length > 0 ? await opened() : { site, snapshot: current };
  const { index, sources, built } = shown.snapshot;
  return {
    index,
    sources: new Map([...sources].filter(([file]) => !index.others.has(file.normalize()))),
    hiddenFiles: built.hiddenFiles,
    get: async (url, base) => get(await opened(), url, base),
    async check(entry) {
      // Only the real blog shows that a published post links to a draft.
      const chosen = entry.status === "published" || entry.status === "page" ? shown : await opened();
      const found = await checkPost(chosen, chosen.snapshot.index.byFile(entry.file) ?? entry);
      return [...index.problems, ...found].filter(({ file }) => file === entry.file);
    },
  };
}
