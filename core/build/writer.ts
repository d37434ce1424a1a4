import fs from "node:fs";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { threadId } from "node:worker_threads";
import { isStream } from "../render/output.ts";
import { lengthOf, writeChunks } from "../util/chunks.ts";
import { BlogError } from "../util/errors.ts";
import { statOf } from "../util/stamp.ts";
import { keyOf, MANIFEST } from "./manifest.ts";

export interface WriterOptions {
  path: string;
  owned: ReadonlySet<string>;
  /** Replace files that no build wrote. */
  force: boolean;
}

export const TEMPORARY = ".blosxom-tmp";
const PIECE = 2 ** 20;

export function isSafeName(file: string): boolean {
  return !/(^|\/)(\.{1,2}|\.git|)(\/|$)|[\\\p{Cc}]/iu.test(file);
}

function sameFiles(a: string, b: string): boolean {
  const handles = [fs.openSync(a, "r"), fs.openSync(b, "r")];
  const [first, second] = handles.map((handle) => {
    const piece = Buffer.allocUnsafe(PIECE);
    return () => piece.subarray(0, fs.readSync(handle, piece));
  }) as [() => Buffer, () => Buffer];
  try {
    for (let piece = first(); piece.equals(second()); piece = first()) if (piece.length === 0) return true;
    return false;
  } finally {
    for (const handle of handles) fs.closeSync(handle);
  }
}

/** Writes one thread's files. A file is entered in the manifest, written aside and then moved into place, so none is ever half there. */
export class Writer {
  readonly written = new Set<string | undefined>();
  readonly options: WriterOptions;
  readonly #temporary: string;
  readonly #manifest: number;
  readonly #folders = new Set<string>();

  constructor(options: WriterOptions) {
    this.options = options;
    // A folder each, since threads that write in one folder wait for each other.
    this.#temporary = `${options.path}/${TEMPORARY}/${process.pid}-${threadId}/file`;
    this.#makeFolderOf(this.#temporary);
    this.#manifest = fs.openSync(`${options.path}/${MANIFEST}`, "a");
  }

  /** Leaves the file's date alone if it holds these bytes already. */
  async write(file: string, body: readonly Buffer[] | Readable): Promise<void> {
    if (!isSafeName(file) || file.startsWith(".blosxom"))
      throw new BlogError(`"${file}" cannot be a file of the site. Give the page another address.`);
    const { path, owned, force } = this.options;
    const target = `${path}/${file}`;
    const present = statOf(target);
    // Another page may be written while a stream is.
    const temporary = this.#temporary + (isStream(body) ? keyOf(file) : "");
    if (isStream(body)) await pipeline(body, fs.createWriteStream(temporary));
    if (present?.isFile()) {
      const same = isStream(body)
        ? sameFiles(temporary, target)
        : present.size === lengthOf(body) && Buffer.concat(body).equals(fs.readFileSync(target));
      if (same) return isStream(body) ? fs.rmSync(temporary) : undefined;
      if (!owned.has(keyOf(file)) && !force && !owned.has(keyOf(this.#asOnDisk(file))))
        throw new BlogError(`No build wrote ${target}, so it is left as it is. Move it, or pass --force.`);
    }
    if (!owned.has(keyOf(file))) fs.writeSync(this.#manifest, `${keyOf(file)}\n`);
    this.#makeFolderOf(target);
    if (!isStream(body)) writeChunks(temporary, body);
    fs.renameSync(temporary, target);
    this.written.add(file);
  }

  /** Whether a file is there, and nothing has touched it since a build that ended at this time. */
  isUntouched(file: string, since: number): boolean {
    return (statOf(`${this.options.path}/${file}`)?.ctimeMs ?? Number.POSITIVE_INFINITY) <= since;
  }

  /** A disk that ignores case keeps a name as it was first spelt. */
  #asOnDisk(file: string): string {
    return fs.realpathSync.native(`${this.options.path}/${file}`).slice(-file.length).replaceAll("\\", "/");
  }

  #makeFolderOf(file: string): void {
    const folder = file.slice(0, file.lastIndexOf("/"));
    if (!this.#folders.has(folder)) fs.mkdirSync(folder, { recursive: true });
    this.#folders.add(folder);
  }

  forgetFolders(): void {
    this.#folders.clear();
  }

  close(): void {
    fs.closeSync(this.#manifest);
  }
}
