// From the files to the index: summaries, folders' own files, the plugins' amendments, and who may see what.

import type { DiskCache } from "../../cache/disk-cache.ts";
import { type Inputs, isInput } from "../../cache/inputs.ts";
import { layered, mapStore } from "../../cache/memory-store.ts";
import { Query } from "../../cache/query.ts";
import { type Revision, volatileRevision } from "../../cache/reads.ts";
import type { Recorder } from "../../cache/recorder.ts";
import type { Settings } from "../../config/types.ts";
import { located } from "../../util/errors.ts";
import type { Log } from "../../util/log.ts";
import { composed } from "../../util/paths.ts";
import { digest } from "../../util/stamp.ts";
import { removeOtherBodies } from "../body/body-files.ts";
import { tryReadText } from "../files/decode.ts";
import type { Flavours } from "../files/flavours.ts";
import { lineOfKey, logProblem } from "../files/problems.ts";
import { listing, type SortedFiles } from "../files/sources.ts";
import type { Summaries } from "../files/summaries.ts";
import type { ContentPlugins } from "../plugins.ts";
import type { Entry, PendingEntry, Problem, Report, Source } from "../types.ts";
import { hiddenFiles } from "../visibility/hidden-files.ts";
import { HiddenFolders } from "../visibility/hidden-folders.ts";
import { doubtUndated, followOriginals } from "../visibility/originals.ts";
import { arrange, type BuiltCatalog, Catalog, hashOfEntries, hashOfEntry, toEntry } from "./catalog.ts";
import { catalogFile } from "./catalog-cache.ts";
import { fileFactsOf } from "./file-facts.ts";
import { recordsStamps, withRecordedStamp } from "./recorded-stamps.ts";

export interface IndexFiles extends SortedFiles {
  /** Stands for the names and stamps of all the files. */
  version: string;
  flavours: Flavours;
  problems: readonly Problem[];
  inputs: Inputs;
}

export interface IndexerParts {
  settings: Settings;
  plugins: ContentPlugins;
  disk: DiskCache | undefined;
  log: Log;
}

export class Indexer {
  readonly #parts: IndexerParts;
  readonly #summaries: Summaries;
  readonly #query: Query<BuiltCatalog, Revision & SortedFiles>;
  #previous: BuiltCatalog | undefined;

  constructor(parts: IndexerParts, summaries: Summaries) {
    const { settings, plugins, disk } = parts;
    const isForDisk =
      settings.mode === "request" && [...plugins.indexing].every(({ cacheable }) => cacheable);
    const file = disk && isForDisk ? catalogFile(disk, settings) : undefined;
    this.#parts = parts;
    this.#summaries = summaries;
    this.#query = new Query(layered(mapStore(1), file), () => "the index");
  }

  /** With `anew`, the plugins amend the entries even if nothing that is recorded has changed. */
  async index(files: IndexFiles, anew: boolean): Promise<BuiltCatalog> {
    const { version, inputs } = files;
    const answer = (question: string): string =>
      isInput(question) ? inputs.answer(question) : this.#parts.plugins.valuesVersion;
    const at = { ...files, ...volatileRevision(inputs, answer) };
    const { value } = await this.#query[anew ? "make" : "get"](at, version, (recorder) =>
      this.#make(files, recorder),
    );
    this.#previous = value;
    return value;
  }

  async #make(files: IndexFiles, recorder: Recorder): Promise<BuiltCatalog> {
    const { settings, plugins, disk, log } = this.#parts;
    const { sources } = files;
    const { summaries, changed, removed } = await this.#summaries.of(sources, files.inputs);
    if (removed && disk) removeOtherBodies(disk, sources.keys());
    const [pending, problems, others] = [[] as PendingEntry[], [...files.problems], new Map(files.others)];
    const heldBack = new Map<string, Source>();
    for (const [file, source] of sources) {
      const summary = summaries.get(file);
      if (summary?.problems) problems.push(...summary.problems);
      const entry = summary?.entry && toEntry(file, source, summary.entry, settings);
      // As with index.md, a language's home page is its list.
      if (entry && !(entry.language && entry.url === "/")) pending.push(entry);
      else if (summary?.problems) heldBack.set(file, source);
      else if (source.path) others.set(composed(file), source);
    }
    const report: Report = ({ key, ...problem }) => {
      problems.push({
        line: lineOfKey(sources.get(problem.file) ?? others.get(problem.file), key),
        ...problem,
      });
    };

    const read = (path: string): string | undefined => tryReadText(path, settings);
    const folders = new HiddenFolders(pending, settings);
    await folders.applyFolderFiles(others, heldBack, read, report);
    for (const amend of plugins.amenders) await amend(pending, report, others, folders.hide);
    const unclear = folders.holdNearMisses(report);
    if (settings.languages.length > 1)
      followOriginals(pending, this.#brokenTexts(sources, others, pending, unclear), settings, report);
    doubtUndated(pending, settings, report);
    const entries = arrange(pending, problems, settings).map(
      recordsStamps(this.#parts) ? withRecordedStamp : (entry) => this.#unchanged(entry) ?? entry,
    );
    for (const entry of entries) Object.freeze(entry);
    const catalog = new Catalog(entries, others, problems, settings);
    // Otherwise every CGI request would log the same problems.
    const isLogged = settings.mode === "server" || (changed && settings.mode === "request");
    const known = new Set(this.#previous?.catalog.problems.map(located));
    for (const problem of isLogged ? problems : [])
      if (!known.has(located(problem))) logProblem(log, problem);

    const facts = fileFactsOf(catalog, files, settings, plugins, read);
    const hidden = hiddenFiles(facts, folders.audiences);
    recorder.add(plugins.dependencies("index"));
    return {
      catalog,
      version: digest(hashOfEntries(catalog.all), listing(others), JSON.stringify([[...hidden], problems])),
      hiddenFiles: hidden,
      audiences: [
        ...new Set([...entries.flatMap(({ visibleTo }) => visibleTo ?? []), ...[...hidden.values()].flat()]),
      ],
    };
  }

  /** The sources that an error hides, be it their own or an amendment's. */
  #brokenTexts(
    sources: SortedFiles["sources"],
    others: SortedFiles["others"],
    entries: readonly PendingEntry[],
    unclear: readonly PendingEntry[],
  ): Map<string, string | undefined> {
    const whole = new Set(entries.map(({ file }) => file));
    for (const { file } of unclear) whole.delete(file);
    const broken = [...sources].filter(([file]) => !whole.has(file) && !others.has(composed(file)));
    return new Map(
      broken.map(([file, { text, path }]) => [file, text ?? tryReadText(path, this.#parts.settings)]),
    );
  }

  /** The same object as before, so that the entries in a cached value are those of the new index too. */
  #unchanged(entry: Entry): Entry | undefined {
    const earlier = this.#previous?.catalog.byFile(entry.file);
    return hashOfEntry(earlier) === hashOfEntry(entry) ? earlier : undefined;
  }
}
