// The output folder. Its manifest lists the files that builds wrote, and no other file is replaced or removed.
import fs from "node:fs";
import path from "node:path";
import { keyOf, MANIFEST } from "../../core/build/manifest.ts";
import { isSafeName, TEMPORARY } from "../../core/build/writer.ts";
import type { Settings } from "../../core/config/types.ts";
import { isInside } from "../../core/util/disk-paths.ts";
import { BlogError, codeOf } from "../../core/util/errors.ts";
import { ancestry } from "../../core/util/paths.ts";
import { statOf } from "../../core/util/stamp.ts";

const HEADING =
  "# blosxom-ts build, format 2: hashes of the names of the files that it may replace or remove\n";

const formatManifest = (keys: Iterable<string>): string =>
  HEADING +
  [...keys]
    .sort()
    .map((key) => `${key}\n`)
    .join("");

/** Format 1 has each file's path, after a slash. */
function parseManifest(text: string): Set<string> {
  return new Set(
    text
      .split(/\r?\n/)
      .flatMap((line) => (line.startsWith("/") ? keyOf(line.slice(1)) : /^[\w-]+$/.test(line) ? line : [])),
  );
}

/** With links resolved, even if its last folders are yet to be made. */
function realOf(file: string): string {
  // A drive that does not exist has no parent to try.
  if (file === path.dirname(file)) return file;
  return fs.existsSync(file)
    ? fs.realpathSync.native(file)
    : path.join(realOf(path.dirname(file)), path.basename(file));
}

export function refuseSources(
  out: string,
  { root, entries, flavours, stateDir, pluginDir = root }: Settings,
): void {
  const real = realOf(out);
  const sources = [entries, flavours, stateDir, pluginDir].filter((folder) => folder !== root);
  const clash =
    [root, ...sources].find((folder) => isInside(realOf(folder), real)) ??
    [entries, ...sources].find((folder) => isInside(real, realOf(folder)));
  if (clash)
    throw new BlogError(
      `The output folder ${out} overlaps the blog's own files in ${clash}, so choose another with --out.`,
    );
  if (statOf(out)?.isFile()) throw new BlogError(`${out} is a file, so choose a folder with --out.`);
}

export function cannotWrite(folder: string, error: unknown): BlogError {
  return new BlogError(
    `Cannot write to ${folder} (${codeOf(error)}), so check its permissions or choose another with --out.`,
  );
}

function filesIn(root: string, folder = ""): string[] {
  return fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((item) => {
    const file = folder + item.name;
    if (!isSafeName(file) || file.startsWith(".blosxom")) return [];
    try {
      return item.isDirectory() ? filesIn(root, `${file}/`) : file;
    } catch {
      // A build could not have written there either.
      return [];
    }
  });
}

export class OutputFolder {
  readonly path: string;
  /** The manifest's keys of what earlier builds wrote. */
  readonly owned: ReadonlySet<string>;

  constructor(folder: string) {
    this.path = folder;
    const manifest = path.join(folder, MANIFEST);
    try {
      fs.rmSync(path.join(folder, TEMPORARY), { recursive: true, force: true });
      fs.mkdirSync(path.join(folder, TEMPORARY), { recursive: true });
      if (!fs.existsSync(manifest)) fs.writeFileSync(manifest, formatManifest([]));
    } catch (error) {
      throw cannotWrite(folder, error);
    }
    this.owned = parseManifest(fs.readFileSync(manifest, "utf8"));
  }

  /** The files that are there, and that earlier builds wrote. */
  ownedFiles(): string[] {
    return filesIn(this.path).filter((file) => this.owned.has(keyOf(file)));
  }

  /** Removes owned files, and the folders that this empties. */
  remove(files: Iterable<string>): number {
    let removed = 0;
    for (const file of files) {
      const target = path.join(this.path, file);
      try {
        if (!isInside(fs.realpathSync(path.dirname(target)), fs.realpathSync(this.path))) continue;
        fs.unlinkSync(target);
        removed++;
        for (let folder = path.dirname(target); folder !== this.path; folder = path.dirname(folder))
          fs.rmdirSync(folder);
      } catch {
        // It is gone already, or its folder holds more.
      }
    }
    return removed;
  }

  #removeOthers(files: ReadonlySet<string>, keys: ReadonlySet<string>): number {
    const byLowerCase = new Map([...files].map((file) => [file.toLowerCase(), file]));
    const others = this.ownedFiles().filter((file) => !keys.has(keyOf(file)));
    return this.remove(others.filter((file) => !this.#respell(file, byLowerCase.get(file.toLowerCase()))));
  }

  /** On a disk that ignores case, an old file may be the very file that is now spelt otherwise. */
  #respell(old: string, current: string | undefined): boolean {
    const idOf = (file: string): bigint | undefined =>
      fs.statSync(path.join(this.path, file), { bigint: true, throwIfNoEntry: false })?.ino;
    if (current === undefined || idOf(old) !== idOf(current)) return false;
    const [from, to] = [ancestry(old), ancestry(current)];
    // By way of another name, since some disks take a change of case for no change.
    const aside = path.join(this.path, TEMPORARY, "respelt");
    for (const [i, name] of from.entries()) {
      if (path.posix.basename(name) === path.posix.basename(to[i] ?? name)) continue;
      fs.renameSync(path.join(this.path, name), aside);
      fs.renameSync(aside, path.join(this.path, to[i] ?? name));
    }
    return true;
  }

  /** Whether a file that a build wrote is there besides these. */
  hasOthers(files: readonly string[]): boolean {
    const keys = new Set(files.map(keyOf));
    return (
      [...this.owned].some((key) => !keys.has(key)) &&
      this.ownedFiles().some((file) => !keys.has(keyOf(file)))
    );
  }

  /** Leaves these files and a manifest of them, and says how many others it removed. */
  close(files: ReadonlySet<string>): number {
    const keys = new Set([...files].map(keyOf));
    const hasOthers = [...this.owned].some((key) => !keys.has(key));
    const removed = hasOthers ? this.#removeOthers(files, keys) : 0;
    const text = formatManifest(keys);
    const [manifest, temporary] = [
      path.join(this.path, MANIFEST),
      path.join(this.path, TEMPORARY, "manifest"),
    ];
    if (fs.readFileSync(manifest, "utf8") !== text) {
      try {
        fs.writeFileSync(temporary, text);
        fs.renameSync(temporary, manifest);
      } catch (error) {
        throw cannotWrite(manifest, error);
      }
    }
    fs.rmSync(path.join(this.path, TEMPORARY), { recursive: true, force: true });
    return removed;
  }
}
