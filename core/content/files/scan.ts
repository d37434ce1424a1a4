import fs from "node:fs";
import { sep } from "node:path";
import { isInside } from "../../util/disk-paths.ts";
import { codeOf } from "../../util/errors.ts";
import { stampOf, statOf } from "../../util/stamp.ts";
import type { BlogFile, Problem } from "../types.ts";

export interface Scan {
  /** By path below the root, with `/` between folders. */
  files: Map<string, BlogFile>;
  problems: Problem[];
}

/** Dot files, editors' backups and locks, and installed packages. */
const IGNORED = /^\.|^~\$|~$|^#.*#$|^node_modules$/;

/** The one folder with a dot that is meant for visitors (RFC 8615). None of its files is a post. */
const WELL_KNOWN = /^(static\/)?\.well-known\//;

/** Lists the files below `root`. `onFolder` runs before each folder is read, so a watch misses nothing. */
export function scan(
  root: string,
  excluded: readonly string[],
  onFolder: (folder: string, stats: fs.Stats) => void,
  skips?: (folder: string) => boolean,
): Scan {
  const result: Scan = { files: new Map(), problems: [] };
  const trees: string[] = [];
  const inodes = excluded.map((folder) => statOf(folder)?.ino);

  /** The config may spell a folder in another case, or reach it through a link. */
  function isExcluded(folder: string, { ino }: fs.Stats): boolean {
    const isSame = (other: string): boolean =>
      fs.realpathSync.native(other) === fs.realpathSync.native(folder);
    return excluded.some((other, i) => other === folder || (inodes[i] === ino && isSame(other)));
  }

  /** A link is followed only to somewhere new, so that no loop forms and no post appears twice. */
  function isNewTree(folder: string): boolean {
    const real = fs.realpathSync.native(folder);
    if (trees.some((tree) => isInside(real, tree) || isInside(tree, real))) return false;
    trees.push(real);
    return true;
  }

  function visit(folder: string, prefix: string, stats: fs.Stats): void {
    let names: string[];
    try {
      if ((prefix === "" || fs.lstatSync(folder).isSymbolicLink()) && !isNewTree(folder)) return;
      onFolder(folder, stats);
      names = fs.readdirSync(folder);
    } catch (error) {
      if (codeOf(error) === "ENOENT") return;
      const message = `Cannot read this folder (${codeOf(error)}). Check its permissions.`;
      result.problems.push({ file: prefix || ".", severity: "error", message });
      return;
    }
    const isWellKnown = WELL_KNOWN.test(prefix);
    for (const name of names) {
      if (IGNORED.test(name) && !(name === ".well-known" && WELL_KNOWN.test(`${prefix}${name}/`))) continue;
      const path = folder + sep + name;
      const found = statOf(path);
      if (found?.isFile()) {
        result.files.set(prefix + name, {
          path,
          size: found.size,
          mtimeMs: found.mtimeMs,
          stamp: stampOf(found),
          ...(isWellKnown && { verbatim: true }),
        });
      } else if (found?.isDirectory()) {
        if (!isExcluded(path, found) && !skips?.(prefix + name)) visit(path, `${prefix}${name}/`, found);
      } else if (!found && name.includes("\uFFFD")) {
        const message = "This name is not UTF-8, so it is left out. Rename it, for example with convmv.";
        result.problems.push({ file: prefix + name, severity: "error", message });
      }
    }
  }

  const stats = statOf(root);
  if (stats?.isDirectory()) visit(root, "", stats);
  return result;
}
