import path from "node:path";
import { DiskCache } from "../cache/disk-cache.ts";
import type { Compiled } from "../config/compile.ts";
import { importModules } from "../config/modules.ts";
import { resolveSettings } from "../config/settings.ts";
import type { Settings, StaticHost } from "../config/types.ts";
import { isInside } from "../util/disk-paths.ts";
import { BlogError } from "../util/errors.ts";
import type { LogWriter } from "../util/log.ts";
import { placed } from "../util/options.ts";
import { statOf } from "../util/stamp.ts";
import { checkPlugins } from "./check.ts";
import type { Config } from "./config.ts";
import { type DropIns, loadDropIns } from "./drop-ins.ts";
import type { Plugin } from "./types.ts";

export interface BlogOptions {
  /** The folder that a config object's paths are relative to. Default: the working directory. */
  root?: string;
  /** Replaces the config's `entries`. Relative to the working directory. */
  entries?: string;
  /** Shows drafts, and stacks in error pages. Never for a public server. */
  dev?: boolean;
  /**
   * `true`, the default, suits a server: it watches the files and caches pages in memory.
   * `false` suits CGI and tests: it checks the files on every request and caches pages on disk.
   */
  watch?: boolean;
  /** Gets each line of the log. Default: standard error. */
  log?: LogWriter;
}

/** What the project's own commands can ask besides. */
export interface CommandOptions {
  mode: Settings["mode"];
  /** They run after the blog's own, unless it has one of that name. */
  extraPlugins?: readonly Plugin[];
  /** In place of the config's. */
  url?: string | undefined;
  hosts?: readonly StaticHost[] | undefined;
}

type Options = BlogOptions & CommandOptions;

export interface Loaded {
  settings: Settings;
  plugins: Plugin[];
  /** Absent when nothing tells us that the plugins' code is still the same. */
  disk: DiskCache | undefined;
  /** The files of the config and the drop-in plugins. */
  codeFiles: string[];
}

type CachedConfig = Compiled & { zone?: string | undefined };

function settingsOf(given: Config, root: string, options: Options, checkedZone?: string): Settings {
  const { url, hosts, entries, mode, dev = false } = options;
  const config =
    url || hosts
      ? { ...given, ...(url && { url }), ...(hosts && { build: { ...given.build, hosts } }) }
      : given;
  return resolveSettings(config, { root, dev, mode, entries, checkedZone });
}

async function loadPlugins(
  config: Config,
  settings: Settings,
  cache: DiskCache | undefined,
  defaults: () => Plugin[],
): Promise<{ plugins: Plugin[]; dropped: DropIns["compiled"] }> {
  const listed = (config.plugins ?? defaults()).flat().filter((value) => value !== false);
  const { candidates, compiled } = await loadDropIns(settings.pluginDir, settings.root, cache);
  return { plugins: checkPlugins([...listed.map((value) => ({ value })), ...candidates]), dropped: compiled };
}

async function loadFile(file: string, options: Options, defaults: () => Plugin[]): Promise<Loaded> {
  const root = path.dirname(file);
  const folder = path.join(root, ".blosxom");
  const codeCache = new DiskCache(folder);
  const cached = codeCache.readJson<CachedConfig>("config", file);
  const { exports, compiled, fresh } = await importModules([file], root, cached);
  const config = exports[0]?.default as Config | undefined;
  if (config === undefined)
    throw new BlogError("The config has no default export. Write `export default { ... }`.");

  const settings = settingsOf(config, root, options, cached?.zone);
  // Serving never writes among the entries, even when they share a folder with the config.
  const cache = isInside(folder, settings.entries) ? undefined : codeCache;
  if (fresh)
    cache?.writeJson("config", file, { ...compiled, zone: settings.timezone } satisfies CachedConfig);

  const { plugins, dropped } = await loadPlugins(config, settings, cache, defaults);
  const stamps = { ...compiled.stamps, ...dropped.stamps };
  const names = plugins.map((plugin) => plugin.name);
  const machineZone = settings.timezone ?? [process.env.TZ, statOf("/etc/localtime")?.ino];
  const code = compiled.code + dropped.code;
  const variables = [...code.matchAll(/process\.env(?:\.|\[")(\w+)/g)].map(
    ([, name = ""]) => process.env[name],
  );
  // A build shares its bodies with CGI and `check`, unless the owner's plugins may tell them apart.
  const isApart = /\bmode\b/.test(code) && settings.mode === "build";
  const scope = JSON.stringify([variables, { ...settings, mode: isApart }, machineZone, names, stamps]);
  return {
    settings,
    plugins,
    disk: cache && new DiskCache(folder, scope),
    codeFiles: Object.keys(stamps),
  };
}

export async function loadConfig(
  source: Config | string,
  options: Options,
  defaults: () => Plugin[],
): Promise<Loaded> {
  if (typeof source !== "string") {
    const settings = settingsOf(source, path.resolve(options.root ?? "."), options);
    const { plugins } = await loadPlugins(source, settings, undefined, defaults);
    return { settings, plugins, disk: undefined, codeFiles: [] };
  }
  const file = path.resolve(source);
  if (!statOf(file)?.isFile()) throw new BlogError(`There is no config at ${file}. Correct the path.`);
  if (!/\.[cm]?[jt]s$/.test(file)) {
    throw new BlogError("A config is a TypeScript or JavaScript module, such as blosxom.config.ts.", {
      file,
    });
  }
  return loadFile(file, options, defaults).catch((error: unknown) => {
    throw placed(error, file);
  });
}
