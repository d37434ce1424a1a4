import type { DiskCache } from "../../cache/disk-cache.ts";
import { layered, memoryStore } from "../../cache/memory-store.ts";
import { Query } from "../../cache/query.ts";
import { learn, type Read, type Revision, readOfQuery } from "../../cache/reads.ts";
import type { Recorder } from "../../cache/recorder.ts";
import type { Settings } from "../../config/types.ts";
import type { Log } from "../../util/log.ts";
import { type Awaitable, andThen } from "../../util/timeout.ts";
import { logProblem } from "../files/problems.ts";
import type { EntrySourceText } from "../files/reader.ts";
import type { ContentPlugins } from "../plugins.ts";
import type { Content, Entry, EntryIndex } from "../types.ts";
import type { Finished } from "./body.ts";
import { bodyFiles } from "./body-files.ts";
import { finish } from "./finish.ts";

export interface BodyView extends Revision {
  readonly content: Content;
  readonly index: EntryIndex;
  /** Nothing, if the file has gone or stopped being fit to show since it was indexed. */
  readSource(entry: Entry): Promise<EntrySourceText | undefined>;
}

export interface BodiesParts {
  settings: Settings;
  plugins: ContentPlugins;
  disk: DiskCache | undefined;
  log: Log;
}

/** A build's lists go through the whole blog, so where that cannot fit in memory, a fifth of the room does as well. */
export const roomFor =
  (megabytes: number) =>
  ({ index }: Pick<BodyView, "index">): number =>
    index.all.length > 8000 ? Math.ceil(megabytes / 5) : megabytes;

/** A build needs one batch of bodies, unless plugins give it more lists. */
function megabytesFor({ settings, plugins }: BodiesParts, hasFiles: boolean): number {
  if (settings.mode !== "build") return 8;
  return plugins.routes.length === 0 ? 16 : hasFiles ? 160 : 1536;
}

/** Finishes bodies on demand. Audiences share one for as long as all that it read is the same to them. */
export class Bodies {
  readonly #parts: BodiesParts;
  readonly #query: Query<Finished | undefined, BodyView>;

  constructor(parts: BodiesParts) {
    const { settings, plugins, disk } = parts;
    // With no plugin's lists, few bodies are shown twice.
    const isWorthFiles = settings.mode !== "server" && plugins.routes.length > 0;
    const files = disk && isWorthFiles && plugins.canCacheBodies ? bodyFiles(disk) : undefined;
    const room = megabytesFor(parts, files !== undefined);
    // The HTML and its text, at two bytes a character. The longest cost the most to make again, so each fits.
    const bytesOf = (body?: Finished): number =>
      Math.min(4 * (body?.parsed.markup.length ?? 0), (Math.min(room, 48) * 2 ** 20) / 3);
    this.#parts = parts;
    this.#query = new Query(
      layered<Finished | undefined, BodyView>(
        memoryStore(files && settings.mode === "build" ? roomFor(room) : room, bytesOf),
        files,
      ),
      (key) => `the body of ${key.split("\0")[0]}`,
    );
  }

  /** The body, and the read that stands for it. */
  get(view: BodyView, entry: Entry): Awaitable<{ body: Finished | undefined; read: Read }> {
    const { languagePath } = view.content.settings;
    const key = languagePath ? `${entry.file}\0${languagePath}` : entry.file;
    return andThen(
      this.#query.get(view, key, (recorder) => this.#make(view, entry, recorder)),
      ({ value, reads }) => ({
        body: value,
        read: learn(view, readOfQuery(`body:${entry.file}`, value?.hash ?? reads[0]?.[1] ?? "", reads)),
      }),
    );
  }

  async #make(view: BodyView, entry: Entry, recorder: Recorder): Promise<Finished | undefined> {
    const { settings, plugins, log } = this.#parts;
    recorder.add([`facts:${entry.file}`, `stamp:${entry.file}`]);
    const source = await view.readSource(entry);
    // The file changed under the snapshot, so what is made without it belongs to no version.
    recorder.isCacheable = source !== undefined;
    const body = source && (await finish(entry, source, view.content, plugins));
    // A build lists them at its end.
    if (settings.mode !== "build") for (const problem of body?.problems ?? []) logProblem(log, problem);
    recorder.add(plugins.dependencies("body"));
    return body;
  }
}
