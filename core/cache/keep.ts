// Bytes whose key says all that they depend on: a query that reads nothing.
import fs from "node:fs";
import path from "node:path";
import { digest, statOf, toHex } from "../util/stamp.ts";
import { type Awaitable, andThen } from "../util/timeout.ts";
import { DiskCache } from "./disk-cache.ts";
import { fileStore, inSlots } from "./disk-store.ts";
import { Inputs } from "./inputs.ts";
import { memoryStore, ownBytes } from "./memory-store.ts";
import { Query, type Store } from "./query.ts";
import { volatileRevision } from "./reads.ts";
import { currentRecorder } from "./recorder.ts";

export type Keep = (key: string, make: () => Awaitable<Buffer>) => Awaitable<Buffer>;

const DAY = 86_400_000;
/** A file that has not been used for so long is removed, when another is written. */
const MAX_IDLE = 90 * DAY;

const ALWAYS = volatileRevision(new Inputs(), () => "", 0);

export function bytesInMemory(megabytes: number): Store<Buffer> {
  const store = memoryStore<Buffer>(megabytes, ({ length }) => length);
  return {
    get: store.get,
    set: (key, cached, at) => store.set(key, { ...cached, value: ownBytes(cached.value) }, at),
  };
}

export function bytesInSlots(disk: DiskCache): Store<Buffer> {
  const nameOf = inSlots("bytes", 1024);
  return fileStore(disk, { nameOf, maxBytes: 2 ** 20, encode: (bytes) => [bytes], decode: (bytes) => bytes });
}

/** The same on a miss as on a hit. */
function asBuffer(made: unknown): Buffer {
  if (Buffer.isBuffer(made)) return made;
  if (typeof made === "string" || made instanceof Uint8Array) return Buffer.from(made);
  throw new TypeError(
    "Only bytes can be cached under a key. For data, return Buffer.from(JSON.stringify(data)).",
  );
}

export function keepIn(store: Store<Buffer>): Keep {
  const query = new Query(store, (key) => `the bytes for "${key}"`);
  return (key, make) => {
    // What `make` reads is its caller's to depend on.
    const caller = currentRecorder();
    const work = async (): Promise<Buffer> => asBuffer(await (caller ? caller.during(make) : make()));
    return andThen(query.get(ALWAYS, key, work), ({ value }) => value);
  };
}

function quietly(work: () => void): void {
  try {
    work();
  } catch {
    // Another process may be tidying too, or the folder may be read-only.
  }
}

const idleTime = (file: string): number => Date.now() - (statOf(file)?.mtimeMs ?? Date.now());

function prune(folder: string): void {
  const mark = path.join(folder, "pruned");
  if (statOf(mark) && idleTime(mark) < DAY) return;
  fs.writeFileSync(mark, "");
  for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name)))
    if (idleTime(file) > MAX_IDLE) fs.rmSync(file, { force: true });
}

/** These outlast a change of the config, and of the engine. They stay in memory if the folder cannot be written. */
export function bytesInFolder(folder: string): Store<Buffer> {
  const [disk, memory] = [new DiskCache(folder, null), bytesInMemory(16)];
  const nameOf = (key: string): string => toHex(digest(key));
  let hasPruned = false;
  return {
    get(key, at) {
      const value = disk.read(nameOf(key), key);
      if (!value) return memory.get(key, at);
      const file = path.join(folder, nameOf(key));
      if (idleTime(file) > DAY) quietly(() => fs.utimesSync(file, new Date(), new Date()));
      return { value, reads: [], version: "" };
    },
    set(key, cached, at) {
      if (!disk.write(nameOf(key), key, cached.value)) memory.set(key, cached, at);
      if (!hasPruned) quietly(() => prune(folder));
      hasPruned = true;
    },
  };
}
