// Results in `.blosxom/`: each in a file of its own, or many in one table.
import { lengthOf } from "../util/chunks.ts";
import { hashOf } from "../util/stamp.ts";
import type { DiskCache } from "./disk-cache.ts";
import type { Cached, Store } from "./query.ts";
import type { Read } from "./reads.ts";

type PackedRead = [question: string, answer: string, isVolatile?: boolean, inner?: number[]];

/** Reads with inner ones that were found equal, since thousands of pages share the longest. */
const equals = new WeakMap<Read, Read>();

function isSame(a: Read, b: Read | undefined): boolean {
  if (a === b) return true;
  if (a[0] !== b?.[0] || a[1] !== b[1] || a[2] !== b[2] || a[3]?.length !== b[3]?.length) return false;
  if (!a[3] || equals.get(b) === a) return true;
  if (!a[3].every((read, i) => isSame(read, b[3]?.[i]))) return false;
  equals.set(b, a);
  return true;
}

/** Gives equal reads one result of `make`. Another thread's read, or an earlier process's, is an equal copy. */
function oncePerRead<Result>(make: (read: Read) => Result): (read: Read) => Result {
  const latest = new Map<string, { read: Read; result: Result }>();
  return (read) => {
    const known = latest.get(read[0]);
    if (known && isSame(known.read, read)) return known.result;
    const result = make(read);
    latest.set(read[0], { read, result });
    return result;
  };
}

/** Results share most of their reads, so each is added to `rows` once and then given by number. */
function packer(rows: PackedRead[]): (read: Read) => number {
  const numberOf: (read: Read) => number = oncePerRead(
    (read) =>
      rows.push(read[3] ? [read[0], read[1], read[2], read[3].map(numberOf)] : (read as PackedRead)) - 1,
  );
  return numberOf;
}

/** Turns the rows back into reads, in place, and gives the function that finds them by number. */
function unpack(rows: PackedRead[]): (numbers: number[]) => Read[] {
  const readsAt = (numbers: number[]): Read[] => numbers.map((at) => rows[at] as Read);
  for (const row of rows) if (row[3]) (row as unknown[])[3] = readsAt(row[3]);
  return readsAt;
}

export interface FileLayout<Value, At> {
  nameOf(key: string): string;
  /** Nothing, for a value that cannot be written. */
  encode(value: Value, at: At): (string | Buffer)[] | undefined;
  decode(bytes: Buffer, at: At): Value;
  maxBytes?: number;
  /** Writes a result again when it holds at a new version, so that the next process need not ask it all. */
  updates?: boolean;
}

/** Each key has one of a fixed number of files, so the folder is bounded with no sweeping or locks. */
export const inSlots =
  (prefix: string, count: number) =>
  (key: string): string =>
    `${prefix}-${Buffer.from(hashOf(key), "base64url").readUInt16BE() % count}`;

/** A file is a line of JSON with what the result read, and then its value. */
export function fileStore<Value, At>(disk: DiskCache, layout: FileLayout<Value, At>): Store<Value, At> {
  const { nameOf, encode, decode, maxBytes = Number.POSITIVE_INFINITY, updates } = layout;
  const set: Store<Value, At>["set"] = (key, { value, reads, version }, at) => {
    const parts = encode(value, at)?.map((part) => (typeof part === "string" ? Buffer.from(part) : part));
    if (!parts || lengthOf(parts) > maxBytes) return;
    const rows: PackedRead[] = [];
    const head = JSON.stringify([version, reads.map(packer(rows)), rows]);
    disk.write(nameOf(key), key, Buffer.from(`${head}\n`), ...parts);
  };
  return {
    get(key, at) {
      const bytes = disk.read(nameOf(key), key);
      if (!bytes) return undefined;
      const [[version, numbers, rows], rest] = splitJsonLine<[string, number[], PackedRead[]]>(bytes);
      return { value: decode(rest, at), reads: unpack(rows)(numbers), version };
    },
    set,
    update(key, cached, at, earlier) {
      if (updates && earlier !== cached.version) set(key, cached, at);
    },
  };
}

export function splitJsonLine<Head>(bytes: Buffer): [head: Head, rest: Buffer] {
  const end = bytes.indexOf(10);
  return [JSON.parse(bytes.toString("utf8", 0, end)), bytes.subarray(end + 1)];
}

type Row<Value> = [key: string, value: Value, version: number, reads: number[]];

/** Plain JSON for thousands of keys that are all wanted together. It is read at first use, and written on request. */
export class TableStore<Value> implements Store<Value, unknown> {
  /** When the table that was read had been written. */
  savedAt = 0;
  readonly #disk: DiskCache | undefined;
  readonly #name: string;
  readonly #key: string;
  #all: Map<string, Cached<Value>> | undefined;

  constructor(disk: DiskCache | undefined, name: string, key = "") {
    [this.#disk, this.#name, this.#key] = [disk, name, key];
  }

  get all(): Map<string, Cached<Value>> {
    if (this.#all) return this.#all;
    const [rows = [], versions = [], reads = [], savedAt = 0] =
      this.#disk?.readJson<[Row<Value>[], string[], PackedRead[], number]>(this.#name, this.#key) ?? [];
    this.savedAt = savedAt;
    const readsAt = unpack(reads);
    this.#all = new Map();
    for (const row of rows)
      this.#all.set(row[0], { value: row[1], reads: readsAt(row[3]), version: versions[row[2]] ?? "" });
    return this.#all;
  }

  get(key: string): Cached<Value> | undefined {
    return this.all.get(key);
  }

  readonly set = (key: string, cached: Cached<Value>): void => void this.all.set(key, cached);
  readonly update = this.set;

  /** Takes what may be another thread's result, whose revision means nothing here, and whose reads are all copies. */
  adopt(key: string, { value, reads, version }: Cached<Value>): void {
    if (this.get(key)?.value !== value) this.set(key, { value, reads: reads.map(this.#shared), version });
  }

  readonly #shared: (read: Read) => Read = oncePerRead((read) =>
    read[3] ? [read[0], read[1], read[2], read[3].map(this.#shared)] : read,
  );

  /** In place of what the disk has. */
  replace(results: Iterable<readonly [key: string, cached: Cached<Value>]>): void {
    this.#all = new Map();
    for (const [key, cached] of results) this.adopt(key, cached);
  }

  /** Forgets all other keys, and says how many there were. */
  retain(keys: { has(key: string): boolean }): number {
    const { size } = this.all;
    for (const key of this.all.keys()) if (!keys.has(key)) this.all.delete(key);
    return size - this.all.size;
  }

  save(): void {
    if (!this.#disk) return;
    const packed: PackedRead[] = [];
    const numberOf = packer(packed);
    const versions = [...new Set(Array.from(this.all.values(), ({ version }) => version))];
    const rows: Row<Value>[] = [];
    for (const [key, { value, reads, version }] of this.all)
      rows.push([key, value, versions.indexOf(version), reads.map(numberOf)]);
    this.#disk.writeJson(this.#name, this.#key, [rows, versions, packed, Date.now() + 1]);
  }
}
