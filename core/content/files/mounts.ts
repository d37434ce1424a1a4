// Joins the files of the entries folder and of the folders that plugins have mounted.
import type fs from "node:fs";
import type { Settings } from "../../config/types.ts";
import { statOf } from "../../util/stamp.ts";
import type { Mount } from "../types.ts";
import { tryReadText } from "./decode.ts";
import { type Scan, scan } from "./scan.ts";

/** Where two files want one name, the one in the entries folder wins, and then the one that was mounted first. */
export function scanEntries(
  settings: Settings,
  mounts: readonly Mount[],
  onFolder: (folder: string, stats: fs.Stats) => void,
): Scan {
  const { entries, flavours, theme, stateDir, pluginDir = "", build } = settings;
  const excluded = [flavours, stateDir, pluginDir, ...(theme ? [theme] : [])];
  const own = mounts.filter(({ folder }) => folder === entries);
  const result: Scan =
    own.length > 0 ? { files: new Map(), problems: [] } : scan(entries, excluded, onFolder);
  for (const { folder, skips, place } of [...own, ...mounts.filter((mount) => !own.includes(mount))]) {
    if (!statOf(folder)?.isDirectory())
      result.problems.push({
        file: folder,
        severity: "error",
        message: "The config names this folder, which is not there. Correct its path.",
      });
    const { files, problems } = scan(folder, [...excluded, entries, build.out], onFolder, skips);
    for (const problem of problems) result.problems.push({ ...problem, file: `${folder}/${problem.file}` });
    for (const [file, found] of files) {
      const placed = place?.(file, () => tryReadText(found.path, settings) ?? "");
      const { name = file, verbatim = found.verbatim } = placed ?? {};
      // A folder among the entries is scanned twice, and what its mount says of a file is the later word.
      const earlier = result.files.get(name);
      if (placed && (!earlier || (earlier.path === found.path && !earlier.mount)))
        result.files.set(name, {
          ...found,
          stamp: found.stamp + (verbatim ? "v" : ""),
          mount: folder,
          verbatim,
        });
    }
  }
  return result;
}
