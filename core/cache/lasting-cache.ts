// Costly bytes whose key says all that they depend on. They outlast a change of the config, and of the engine.
import fs from "node:fs";
import path from "node:path";
import { digest, statOf, toHex } from "../util/stamp.ts";
import { type ByteCache, memoryCache } from "./byte-cache.ts";
import { DiskCache } from "./disk-cache.ts";

const DAY = 86_400_000;
/** A file that has not been used for so long is removed, when another is written. */
const MAX_IDLE = 90 * DAY;

export class LastingCache {
  readonly #folder: string | undefined;
  readonly #disk: DiskCache | undefined;
  /** For a blog that has no folder for this, or cannot write it. */
  readonly #memory: ByteCache = memoryCache();
  readonly #running = new Map<string, Promise<Buffer>>();
  #hasPruned = false;

  constructor(folder: string | undefined) {
    this.#folder = folder;
    this.#disk = folder === undefined ? undefined : new DiskCache(folder, null);
  }

  /** Those who ask at the same time share the work. */
  readonly keep = async (key: string, make: () => Buffer | Promise<Buffer>): Promise<Buffer> => {
    const name = toHex(digest(key));
    const kept = this.#memory.get(key) ?? this.#disk?.read(name, key);
    if (kept) {
      this.#tidy(() => this.#touch(name));
      return kept;
    }
    const running =
      this.#running.get(key) ?? this.#make(name, key, make).finally(() => this.#running.delete(key));
    this.#running.set(key, running);
    return running;
  };

  async #make(name: string, key: string, make: () => Buffer | Promise<Buffer>): Promise<Buffer> {
    const bytes = await make();
    if (!this.#disk?.write(name, key, bytes)) this.#memory.set(key, bytes);
    if (!this.#hasPruned) this.#tidy((folder) => this.#prune(folder));
    return bytes;
  }

  #tidy(work: (folder: string) => void): void {
    try {
      if (this.#folder !== undefined) work(this.#folder);
    } catch {
      // Another process may be tidying too, or the folder may be read-only.
    }
  }

  #touch(name: string): void {
    const file = path.join(this.#folder ?? "", name);
    if (Date.now() - (statOf(file)?.mtimeMs ?? Date.now()) > DAY) fs.utimesSync(file, new Date(), new Date());
  }

  #prune(folder: string): void {
    this.#hasPruned = true;
    const mark = path.join(folder, "pruned");
    if (Date.now() - (statOf(mark)?.mtimeMs ?? 0) < DAY) return;
    fs.writeFileSync(mark, "");
    for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name)))
      if (Date.now() - (statOf(file)?.mtimeMs ?? Date.now()) > MAX_IDLE) fs.rmSync(file, { force: true });
  }
}
