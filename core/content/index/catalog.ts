import { isPast } from "../../cache/recorder.ts";
import type { Settings } from "../../config/types.ts";
import { memoized } from "../../header/memoized.ts";
import { escapePath } from "../../util/escape.ts";
import { groupBy } from "../../util/group-by.ts";
import { ancestry, composed } from "../../util/paths.ts";
import { hashOf } from "../../util/stamp.ts";
import { splitLanguage } from "../files/languages.ts";
import type { Summary } from "../files/reader.ts";
import { listing } from "../files/sources.ts";
import type { BlogFile, Entry, EntryIndex, PendingEntry, Problem, Source } from "../types.ts";
import { audiencesOf, mayView } from "../visibility/audiences.ts";
import { recordsStamp } from "./recorded-stamps.ts";

const NONE: readonly Entry[] = Object.freeze([]);
const foldersFrom = memoized((folder) => ancestry(folder).slice(0, -1));

export function byPath(a: Entry, b: Entry): number {
  return a.file < b.file ? -1 : Number(a.file > b.file);
}

export const SHARED_ADDRESS = "Two posts with one address";

function addressOf(folder: string, name: string, { defaultFlavour }: Settings): string {
  const inFolder = folder === "" ? "/" : `/${folder}/`;
  return escapePath(name === "index" ? inFolder : `${inFolder}${name}.${defaultFlavour}`);
}

export function toEntry(
  file: string,
  source: Source,
  summary: NonNullable<Summary["entry"]>,
  settings: Settings,
): PendingEntry {
  const { folder, name, language } = splitLanguage(composed(file), settings);
  return {
    file,
    folder,
    name,
    url: addressOf(folder, name, settings),
    title: summary.title,
    date: new Date(summary.time),
    dateSource: summary.dateSource,
    modified: new Date(source.mtimeMs),
    stamp: source.stamp,
    tags: summary.tags,
    status: summary.draft ? "draft" : "published",
    meta: summary.meta,
    visibleTo: summary.visibleTo,
    errorStatus: undefined,
    language: language?.tag,
  };
}

const isVisible = ({ status }: Entry, { dev }: Settings): boolean =>
  dev || status === "published" || status === "page";

/** A `%` that starts no escape stands for itself. */
function decodedUrl(url: string): string {
  return url.replace(/%[0-7][\da-f]|(%[89a-f][\da-f])+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

const hashes = new WeakMap<object, string>();

function hashOnce(value: object, describe: () => string): string {
  const hash = hashes.get(value) ?? hashOf(describe());
  hashes.set(value, hash);
  return hash;
}

/** Differs whenever anything that the index says of the entry does, but for its file's stamp. */
export function hashOfFacts(entry: Entry | undefined): string {
  if (!entry) return "";
  const { file, url, title, date, dateSource, tags, status, meta, visibleTo, errorStatus } = entry;
  return hashOnce(entry, () =>
    JSON.stringify([file, url, title, +date, dateSource, tags, status, meta, visibleTo, errorStatus]),
  );
}

/** With its stamp, unless that is a question of its own. */
export function hashOfEntry(entry: Entry | undefined): string {
  return entry ? hashOfFacts(entry) + (recordsStamp(entry) ? "" : entry.stamp) : "";
}

export function hashOfEntries(entries: readonly Entry[]): string {
  const describe = (): string => entries.map(hashOfEntry).join();
  return Object.isFrozen(entries) ? hashOnce(entries, describe) : hashOf(describe());
}

/** Plugins give addresses as for a blog with one language. */
function withPrefix(url: string, { language }: Entry, { languages }: Settings): string {
  const prefix = languages.find(({ tag }) => tag === language)?.path ?? "";
  return url.startsWith(`${prefix}/`) ? url : prefix + url;
}

/** The address that an entry's file gives it, and then that with a number, until one is free. */
function freeAddress(entry: Entry, taken: ReadonlyMap<string, Entry>, settings: Settings): string {
  const addressAs = (name: string): string =>
    withPrefix(addressOf(entry.folder, name, settings), entry, settings);
  let url = addressAs(entry.name);
  for (let n = 2; taken.has(url); n++) url = addressAs(`${entry.name}-${n}`);
  return url;
}

/** Of two entries that want one address, a public one gets it, and then the first by path. */
function settleAddresses(entries: readonly PendingEntry[], problems: Problem[], settings: Settings): void {
  const holders = new Map<string, Entry>();
  const inTurn = [...entries.filter((entry) => !audiencesOf(entry)), ...entries.filter(audiencesOf)];
  const later = inTurn.filter((entry) => holders.has(entry.url) || !holders.set(entry.url, entry));
  for (const entry of later) {
    const url = freeAddress(entry, holders, settings);
    const message = `${holders.get(entry.url)?.file} has the same address, ${entry.url}, so this post is at ${url}. Give one of them another name or slug.`;
    problems.push({ file: entry.file, severity: "error", kind: SHARED_ADDRESS, message });
    entry.url = url;
    holders.set(url, entry);
  }
}

/** Schedules what is not due, gives each entry an address of its own, and puts them newest first. */
export function arrange(pending: PendingEntry[], problems: Problem[], settings: Settings): Entry[] {
  for (const entry of pending.sort(byPath)) {
    if (entry.status === "published" && !settings.showFutureEntries && !isPast(entry.date))
      entry.status = "scheduled";
    // One spelling for each address, whatever a plugin gave.
    if (/[^\w./~-]/.test(entry.url)) entry.url = escapePath(composed(decodedUrl(entry.url)));
    if (entry.language) entry.url = withPrefix(entry.url, entry, settings);
  }
  settleAddresses(
    pending.filter((entry) => isVisible(entry, settings)),
    problems,
    settings,
  );
  // The sort is stable, so equal dates stay in path order.
  return pending.toSorted((a, b) => b.date.getTime() - a.date.getTime());
}

export interface BuiltCatalog {
  catalog: Catalog;
  /** A digest of all in it. */
  version: string;
  hiddenFiles: ReadonlyMap<string, readonly string[]>;
  /** Every audience that an entry or a folder names. */
  audiences: readonly string[];
}

/** The frozen entries in order, with the look-ups that routing needs. */
export class Catalog implements EntryIndex {
  readonly entries: readonly Entry[];
  readonly all: readonly Entry[];
  readonly allLanguages: readonly Entry[];
  readonly others: ReadonlyMap<string, BlogFile>;
  readonly problems: readonly Problem[];
  readonly #settings: Settings;
  #byUrl: Map<string, Entry> | undefined;
  #byFile: Map<string, Entry> | undefined;
  #byFolder: Map<string, Entry[]> | undefined;

  constructor(
    arranged: readonly Entry[],
    others: ReadonlyMap<string, BlogFile>,
    problems: readonly Problem[],
    settings: Settings,
    language?: string,
  ) {
    this.allLanguages = Object.freeze(arranged);
    this.all = language ? Object.freeze(arranged.filter((entry) => entry.language === language)) : arranged;
    this.entries = Object.freeze(
      this.all.filter((entry) => isVisible(entry, settings) && entry.status !== "page"),
    );
    this.others = others;
    this.problems = problems;
    this.#settings = settings;
  }

  get hashOfOthers(): string {
    return hashOnce(this.others, () => listing(this.others));
  }

  /** Without all that these audiences may not see. A preview shows everything. */
  seenBy(
    audiences: readonly string[],
    hiddenFiles: ReadonlyMap<string, readonly string[]>,
    language: string | undefined,
  ): Catalog {
    const settings = this.#settings;
    if (settings.dev) return new Catalog(this.all, this.others, this.problems, settings, language);
    const entries = this.all.filter((entry) => mayView(audiences, audiencesOf(entry)));
    const others =
      hiddenFiles.size > 0
        ? new Map([...this.others].filter(([file]) => mayView(audiences, hiddenFiles.get(file))))
        : this.others;
    const shown = new Set(this.problems.length > 0 ? entries.map(({ file }) => file) : []);
    return new Catalog(
      entries,
      others,
      this.problems.filter(({ file }) => shown.has(file) || others.has(file)),
      settings,
      language,
    );
  }

  at(path: string): Entry | undefined {
    return this.byUrl(escapePath(path));
  }

  byUrl(url: string): Entry | undefined {
    this.#byUrl ??= this.#mapBy((entry) => (isVisible(entry, this.#settings) ? entry.url : undefined));
    return this.#byUrl.get(url);
  }

  byFile(file: string): Entry | undefined {
    this.#byFile ??= this.#mapBy((entry) => entry.file);
    // macOS stores a name's accents apart from their letters.
    return this.#byFile.get(file) ?? this.#byFile.get(file.normalize("NFD"));
  }

  inFolder(folder: string): readonly Entry[] {
    if (folder === "") return this.entries;
    this.#byFolder ??= groupBy(this.entries, (entry) => foldersFrom(entry.folder));
    return Object.freeze(this.#byFolder.get(folder) ?? NONE);
  }

  #mapBy(keyOf: (entry: Entry) => string | undefined): Map<string, Entry> {
    const map = new Map<string, Entry>();
    for (const entry of this.allLanguages) {
      const key = keyOf(entry);
      if (key !== undefined) map.set(key, entry);
    }
    return map;
  }
}
