import type { DiskCache } from "../../cache/disk-cache.ts";
import { TableStore } from "../../cache/disk-store.ts";
import type { Inputs } from "../../cache/inputs.ts";
import { type Cached, Query } from "../../cache/query.ts";
import { nextRevisionId, type Revision, volatileRevision } from "../../cache/reads.ts";
import { note } from "../../cache/recorder.ts";
import { hashOf } from "../../util/stamp.ts";
import type { ContentPlugins } from "../plugins.ts";
import type { Source } from "../types.ts";
import type { EntryReader, Summary } from "./reader.ts";

export type Unread = [file: string, source: Source];

/** The questions for the source's own file, and for all that the formats depend on besides. */
const [SOURCE, FORMATS] = ["source:", "formats:"];

/** What each source says, read again only when it has changed. */
export class Summaries {
  /** Set by a build, to share the reading among its threads. */
  delegate: ((unread: Unread[], total: number) => Promise<Cached<Summary>[]>) | undefined;
  readonly table: TableStore<Summary>;
  readonly #query: Query<Summary>;
  readonly #reader: EntryReader;
  readonly #plugins: ContentPlugins;
  readonly #tolerance: number;
  #isFirst = true;

  /** Up to `tolerance` changed files are cheaper to read again next time than to write all the rest for. */
  constructor(reader: EntryReader, plugins: ContentPlugins, disk: DiskCache | undefined, tolerance: number) {
    this.table = new TableStore(disk, "summaries");
    this.#query = new Query(this.table, (file) => `the summary of ${file}`);
    this.#reader = reader;
    this.#plugins = plugins;
    this.#tolerance = tolerance;
  }

  /** Starts from what another thread, or another blog in memory, has read. */
  adopt(summaries: ReadonlyMap<string, Cached<Summary>>): void {
    this.table.replace(summaries);
    this.#isFirst = false;
  }

  /** Where this very source's body starts, if that is known without the disk, and depends on no other file. */
  bodyAt(file: string, { stamp }: Source): number | undefined {
    const cached = this.#isFirst ? undefined : this.table.get(file);
    return cached?.reads.length === 2 && cached.reads[0]?.[1] === stamp ? cached.value.bodyAt : undefined;
  }

  /** Gives the revision in which one source is summed up. */
  #revisions(inputs: Inputs): (source: Source) => Revision {
    const [id, formats] = [nextRevisionId(), hashOf(this.#plugins.formatsVersion(inputs))];
    const shared = (question: string): string => (question === FORMATS ? formats : inputs.answer(question));
    return ({ stamp }) => volatileRevision(inputs, (asked) => (asked === SOURCE ? stamp : shared(asked)), id);
  }

  async readAll(sources: readonly Unread[], inputs: Inputs): Promise<Cached<Summary>[]> {
    const [revisionOf, all] = [this.#revisions(inputs), [] as Cached<Summary>[]];
    for (const [file, source] of sources) {
      const cached = await this.#query.make(revisionOf(source), file, async (recorder) => {
        const summary = await this.#reader.summarize(file, source);
        recorder.add([SOURCE, FORMATS]);
        recorder.isCacheable = !summary.isPassing;
        // Through JSON: a slice of a file's text would keep the whole of it in memory.
        return JSON.parse(JSON.stringify(summary)) as Summary;
      });
      all.push(cached);
    }
    return all;
  }

  /** `changed` says whether any was read anew, and `removed` whether a source may have gone. */
  async of(
    sources: ReadonlyMap<string, Source>,
    inputs: Inputs,
  ): Promise<{ summaries: ReadonlyMap<string, Summary>; changed: boolean; removed: boolean }> {
    const [revisionOf, summaries] = [this.#revisions(inputs), new Map<string, Summary>()];
    const unread: Unread[] = [];
    const take = (file: string, { value, reads }: Cached<Summary>): void => {
      summaries.set(file, value);
      for (const [question] of reads) if (question !== SOURCE && question !== FORMATS) note(question);
    };
    const wasEmpty = this.table.all.size === 0;
    const gone = this.table.retain(sources);
    for (const [file, source] of sources) {
      const cached = this.#query.find(revisionOf(source), file) as Cached<Summary> | undefined;
      if (cached) take(file, cached);
      else unread.push([file, source]);
    }
    const read = await (this.delegate?.(unread, sources.size) ?? this.readAll(unread, inputs));
    for (const [i, [file]] of unread.entries()) {
      take(file, read[i] as Cached<Summary>);
      this.table.adopt(file, read[i] as Cached<Summary>);
    }
    // A server writes it once: its later changes cost the next process only those files.
    if (this.#isFirst && Math.max(unread.length, gone) > this.#tolerance) this.table.save();
    this.#isFirst = false;
    return { summaries, changed: unread.length + gone > 0, removed: wasEmpty || gone > 0 };
  }
}
