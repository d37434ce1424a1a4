import fs from "node:fs";
import path from "node:path";
import { statOf } from "../../../core/util/stamp.ts";
import { type Archive, archiveAt } from "../exports/archive.ts";
import { hasPostFiles, namesIn, startOf } from "../exports/detection.ts";
import type { Reader } from "../found.ts";

/** A backup has what an installation has in `content/`. */
const FOLDERS = ["", "content/"].flatMap((start) =>
  ["data", "settings", "images", "media", "files"].map((name) => start + name),
);
const EXPORT_START = /"exported_on"\s*:|^\W*db"\s*:\s*\[\s*\{\s*"(meta|data)"/;

/** Ghost puts the time at the end of the name. */
const timeIn = (name: string): string => /\d{4}(-\d\d){2,5}/.exec(name)?.[0] ?? "";
const latestFirst = (names: readonly string[]): string[] =>
  names.filter((name) => /\.json$/i.test(name)).sort((a, b) => timeIn(b).localeCompare(timeIn(a)));

export async function ghostFileAmong(archive: Archive): Promise<string | undefined> {
  for (const name of latestFirst([...archive.keys()]))
    for await (const start of /(^|\/)(themes|files)\//.test(name) ? [] : (archive.get(name)?.() ?? [])) {
      if (EXPORT_START.test(Buffer.from(start).toString("latin1"))) return name;
      break;
    }
  return undefined;
}

function exportAt(root: string): string | undefined {
  // A file that was named is worth the reader's own error.
  if (statOf(root)?.isFile())
    return /\.json$/i.test(root) || EXPORT_START.test(startOf(root)) ? root : undefined;
  if (hasPostFiles(root)) return undefined;
  const files = ["", "data", "content/data"].flatMap((below) =>
    namesIn(path.join(root, below)).map((name) => path.join(below, name)),
  );
  return latestFirst(files)
    .map((name) => path.join(root, name))
    .find((file) => EXPORT_START.test(startOf(file)));
}

export const ghost: Reader = {
  name: "Ghost",
  recognises: (root) => exportAt(root) !== undefined,
  async read(request) {
    const file = exportAt(request.root) ?? "";
    const folder = path.dirname(file);
    const isInBackup = path.basename(folder) === "data" && !fs.existsSync(path.join(folder, "content"));
    const name = `${isInBackup ? "data/" : ""}${path.basename(file)}`;
    const archive = new Map(archiveAt(isInBackup ? path.dirname(folder) : folder, FOLDERS));
    // It may be a link, which the archive leaves out.
    archive.set(name, () => fs.createReadStream(file));
    return (await import("./read.ts")).readGhost(archive, name, request);
  },
};
