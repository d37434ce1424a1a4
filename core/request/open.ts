import path from "node:path";
import { bytesInFolder, bytesInMemory, keepIn } from "../cache/keep.ts";
import { firstTimeLogger } from "../content/files/problems.ts";
import type { Snapshot } from "../content/snapshot.ts";
import { EntryStore } from "../content/store.ts";
import type { Config } from "../plugin/config.ts";
import { type BlogOptions, type CommandOptions, loadConfig } from "../plugin/load.ts";
import type { OrderNumbers } from "../plugin/order.ts";
import { Registry } from "../plugin/registry.ts";
import type { Plugin, Setup } from "../plugin/types.ts";
import { FALLBACK_FLAVOURS } from "../render/fallbacks.ts";
import { BlogError, messageOf } from "../util/errors.ts";
import { createLog, withoutTokens } from "../util/log.ts";
import { statOf } from "../util/stamp.ts";
import { Zone } from "../util/zone.ts";
import type { Blog } from "./blog.ts";
import { Exchange } from "./exchange.ts";
import { bareFailure, joined } from "./finalize.ts";
import type { Incoming, Outgoing } from "./message.ts";
import { respond } from "./pipeline.ts";
import { routerOf } from "./router.ts";
import { cachesFor, type Site } from "./site.ts";

/** What the core is told of the bundled plugins and commands, since it knows none itself. */
export interface Bundled {
  defaultPlugins(): Plugin[];
  orderNumbers: OrderNumbers;
  preview(site: Site, texts: Parameters<Setup["preview"]>[0]): ReturnType<Setup["preview"]>;
}

/** Loads the config, and sets the plugins up. */
export async function openSite(
  source: Config | string,
  options: BlogOptions & Partial<CommandOptions>,
  { defaultPlugins, orderNumbers, preview }: Bundled,
): Promise<Site> {
  const { mode = options.watch === false ? "request" : "server", extraPlugins = [] } = options;
  const loaded = await loadConfig(source, { ...options, mode }, defaultPlugins);
  const { settings, plugins, disk, codeFiles } = loaded;
  if (!statOf(settings.entries)?.isDirectory()) {
    throw new BlogError(
      `There is no folder of entries at ${settings.entries}, so create it or name another with --entries.`,
    );
  }
  const log = createLog(settings.logLevel, options.log);
  const zone = new Zone(settings.timezone);
  const keep = keepIn(disk ? bytesInFolder(path.join(disk.folder, "kept")) : bytesInMemory(16));
  const registry = new Registry(
    [...plugins, ...extraPlugins.filter(({ name }) => !plugins.some((plugin) => plugin.name === name))],
    settings,
    zone,
    FALLBACK_FLAVOURS,
    async (key, make) => keep(key, make),
    orderNumbers,
  );
  await registry.setUp(log);
  const store = new EntryStore({ settings, zone, plugins: registry, disk, log });
  registry.refresh = () => store.refresh();
  const [logOnce, caches] = [firstTimeLogger(log), cachesFor(settings, disk)];
  const site = { settings, zone, log, logOnce, registry, store, ...caches, disk, codeFiles };
  registry.router = routerOf(site);
  registry.preview = (texts) => preview(site, texts);
  return site;
}

export async function handle(site: Site, incoming: Incoming): Promise<Outgoing | undefined> {
  let snapshot: Snapshot;
  try {
    const current = site.store.current();
    snapshot = current instanceof Promise ? await current : current;
  } catch (error) {
    site.log.error(`${incoming.method ?? "GET"} ${withoutTokens(incoming.url)}: ${messageOf(error)}`, error);
    return bareFailure(incoming.method);
  }
  const ctx = new Exchange(site, snapshot, incoming);
  const response = await respond(ctx);
  if (ctx.request.method !== "GET" && ctx.request.method !== "HEAD") site.store.expectWrites();
  return response && joined(response);
}

export function blogOf(site: Site): Blog {
  const { settings, log, store } = site;
  return {
    settings,
    log,
    handle: ((incoming: Incoming) => handle(site, incoming)) as Blog["handle"],
    index: async () => (await store.current()).index,
    close: () => store.close(),
  };
}
