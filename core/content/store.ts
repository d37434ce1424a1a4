import { Inputs } from "../cache/inputs.ts";
import { currentRecorder, Recorder } from "../cache/recorder.ts";
import { BlogError } from "../util/errors.ts";
import { digest } from "../util/stamp.ts";
import type { Zone } from "../util/zone.ts";
import { Bodies } from "./body/bodies.ts";
import { derivedStore } from "./derived-values.ts";
import { Flavours } from "./files/flavours.ts";
import { scanEntries } from "./files/mounts.ts";
import { EntryReader } from "./files/reader.ts";
import { scan } from "./files/scan.ts";
import { listing, sortFiles } from "./files/sources.ts";
import { Summaries } from "./files/summaries.ts";
import { Watcher } from "./files/watcher.ts";
import { Indexer, type IndexerParts } from "./index/indexer.ts";
import { type ScanResult, Snapshot } from "./snapshot.ts";
import type { ViewParts } from "./view.ts";

export interface StoreParts extends IndexerParts {
  zone: Zone;
}

/** Keeps the snapshot current, reading again only the files that changed. */
export class EntryStore {
  readonly summaries: Summaries;
  readonly #parts: StoreParts;
  readonly #viewParts: ViewParts;
  readonly #reader: EntryReader;
  readonly #indexer: Indexer;
  readonly #watcher = new Watcher();
  #snapshot: Snapshot | undefined;
  #filesVersion = "";
  #forced = false;
  #mayBeWritten = false;
  #running: Promise<Snapshot> | undefined;

  constructor(parts: StoreParts) {
    const { settings, zone, plugins, disk } = parts;
    this.#parts = parts;
    this.#reader = new EntryReader(settings, zone, plugins.formats);
    this.summaries = new Summaries(this.#reader, plugins, disk, settings.mode === "build" ? 20 : 0);
    this.#indexer = new Indexer(parts, this.summaries);
    /** A file that is not as it was indexed calls for a new index. */
    const checked = <Text>(text: Text | undefined): Text | undefined => {
      if (text === undefined) this.#watcher.markStale();
      return text;
    };
    this.#viewParts = {
      ...{ settings, plugins, bodies: new Bodies(parts), derived: derivedStore(disk, settings) },
      readSource: async (entry, source) =>
        checked(
          source && (await this.#reader.textOf(entry, source, this.summaries.bodyAt(entry.file, source))),
        ),
      readRaw: (source) => checked(source && this.#reader.rawOf(source)),
    };
    if (settings.mode === "server") this.#watcher.watchForSwap(settings.entries);
    else this.#watcher.close();
  }

  /** The last snapshot, with no look at the files. */
  get latest(): Snapshot | undefined {
    return this.#snapshot;
  }

  /** Synchronous while nothing has changed, which is the path of nearly every request. */
  current(): Snapshot | Promise<Snapshot> {
    // A refresh under way may have passed a file before its change, so those who wait check again.
    if (this.#running) return this.#running.then(() => this.#running ?? this.current());
    const snapshot = this.#snapshot;
    const scanned = this.#watcher.stale ? undefined : snapshot?.scanned;
    if (snapshot && scanned && !this.#inputsHaveChanged(snapshot)) return snapshot;
    this.#running = this.snapshotOf(scanned ?? this.#scan())
      .catch((error: unknown) => {
        this.#watcher.markStale();
        throw error;
      })
      .finally(() => {
        this.#running = undefined;
      });
    return this.#running;
  }

  /** Says that a plugin may have written a file that pages read, so that the next request looks at them all. */
  expectWrites(): void {
    this.#mayBeWritten = true;
  }

  /** Many files are otherwise looked at only with the entries. */
  #inputsHaveChanged({ inputs }: Snapshot): boolean {
    const looks = inputs.areFew || this.#mayBeWritten;
    this.#mayBeWritten = false;
    return looks
      ? inputs.hasChanged()
      : Date.now() >= inputs.due || inputs.hasStateChanged(this.#parts.settings.stateDir);
  }

  /** Settles once requests see all that was written, or fetched, before the call. */
  async refresh(): Promise<void> {
    if (currentRecorder()?.isMaking("the index"))
      throw new BlogError(
        "refresh() would wait for the index that is being made. Call it from a hook or a timer.",
      );
    await this.#running?.catch(() => undefined);
    this.#forced = true;
    this.#watcher.markStale();
    await this.current();
  }

  close(): void {
    this.#watcher.close();
  }

  /** Another thread makes the same snapshot from the same scan and inputs. */
  async snapshotOf(scanned: ScanResult, inputs = new Inputs()): Promise<Snapshot> {
    const { settings, plugins } = this.#parts;
    const anew = this.#forced;
    this.#forced = false;
    const flavours = new Flavours(
      { entries: scanned.entries.files, flavours: scanned.flavours.files, theme: scanned.theme?.files },
      plugins,
      settings,
    );
    const { sources, others } = await new Recorder(inputs, "the index").run(() =>
      sortFiles(scanned.entries.files, flavours, this.#reader, plugins, settings),
    );
    const version = digest(listing(flavours.files), listing(sources), listing(others));
    const previous = anew || version !== this.#filesVersion ? undefined : this.#snapshot;
    if (previous?.valuesVersion === plugins.valuesVersion && !previous.inputs.hasChanged()) return previous;

    // Before anything reads them, so that a change in between is not missed.
    for (const file of plugins.watched) inputs.answer(`file:${file}`);
    const { problems } = scanned.entries;
    const built = await this.#indexer.index({ version, sources, others, flavours, problems, inputs }, anew);
    this.#filesVersion = version;
    this.#snapshot = new Snapshot({ built, flavours, sources, inputs }, scanned, this.#viewParts);
    return this.#snapshot;
  }

  #scan(): ScanResult {
    const { settings, plugins } = this.#parts;
    const { flavours, theme } = settings;
    return this.#watcher.during((onFolder) => ({
      entries: scanEntries(settings, plugins.mounts, onFolder),
      flavours: scan(flavours, [], onFolder),
      theme: theme === undefined ? undefined : scan(theme, [], onFolder),
    }));
  }
}
