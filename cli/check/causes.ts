// Why a link is broken, and what to do about it.
import fs from "node:fs";
import path from "node:path";
import { unescape as decode } from "node:querystring";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { audiencesOf } from "../../core/content/visibility/audiences.ts";
import type { Settings } from "../../core/plugin/api.ts";
import { isInside } from "../../core/util/disk-paths.ts";
import { groupBy } from "../../core/util/group-by.ts";
import { ancestry } from "../../core/util/paths.ts";
import { statOf } from "../../core/util/stamp.ts";

function isLink(file: string): boolean {
  try {
    return fs.lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}

function leavesEntries(file: string, { entries }: Settings): boolean {
  const real = (name: string): string => fs.realpathSync.native(path.join(entries, name));
  return !isInside(real(file), real(""));
}

/** For a name that is among the entries. */
function whyUnserved(file: string, { index, built }: Snapshot, settings: Settings): string | undefined {
  const onDisk = (name: string): string => path.join(settings.entries, name);
  const stats = statOf(onDisk(file));
  const link = ancestry(file).find((name) => name !== "" && isLink(onDisk(name)));
  if (!stats)
    return link && !statOf(onDisk(link))
      ? `${link} is a symbolic link to nothing. Put the file in its place.`
      : undefined;
  if (index.problems.some((problem) => problem.file === file && problem.severity === "error"))
    return `${file} is held back. Mend its own error.`;
  if (stats.isDirectory())
    return "The folder has no published post, so it has no page. Link to a file in it.";
  if (/(^|\/)(\.|_drafts\/|node_modules\/)/.test(file))
    return "The file is there, but nothing is served from a dot file or folder, _drafts or node_modules. Move it.";
  if (built.hiddenFiles.has(file))
    return "The file is there, but is hidden with the posts around it. Move it out of their folder.";
  if (link && (leavesEntries(file, settings) || !index.others.has(file)))
    return `${link} is a symbolic link, and a file is served only from its own place among the entries. Put a copy there instead.`;
  if (index.others.has(file) && /\.(gif|jpe?g|png|webp|avif|hei[cf]|tiff?)$/i.test(file))
    return "The picture is there, but is held back. Mend its own error.";
  return index.others.has(file)
    ? "The file is there, but is not served. Add its extension to assets.extensions."
    : undefined;
}

const keyOf = (file: string): string => path.posix.basename(file).toLowerCase();

/** `byName` has the blog's files by `keyOf`. */
function whyMissing(file: string, typed: string, byName: Map<string, string[]>, { root }: Settings): string {
  if (/^www\.|^[\w-]+\.(com|net|org|io)(\/|$)/.test(typed)) return "Start it with https://.";
  if (/^[\w.+-]+@[\w-]+\.[a-z.]+$/i.test(typed) && !/@\dx\./.test(typed)) return "Start it with mailto:.";
  if (/^(~|\/Users|\/home)\//.test(typed))
    return "It is on your own disk. Copy the file beside the post, and write its name alone.";
  if (typed.includes("\\")) return "Write / between folders, and not a backslash.";
  const names = byName.get(keyOf(file)) ?? [];
  const namesake = names.find((name) => name !== file && name.toLowerCase() === file.toLowerCase());
  if (namesake) return `The file is spelt ${namesake}.`;
  const aside = ["static", "public", "."].find(
    (folder) => file !== "" && statOf(path.join(root, folder, file))?.isFile(),
  );
  if (aside) return `It is at ${path.posix.join(aside, file)}, outside the entries. Move it among them.`;
  const [elsewhere, ...more] = names.filter(
    (name) => path.posix.basename(name) === path.posix.basename(file) && name !== file,
  );
  return elsewhere && more.length === 0 ? `Did you mean /${elsewhere}?` : "Correct it, or add what it names.";
}

/** For a file that a mount passes over, which the index therefore does not have. */
function whyLeftOut(typed: string, folder: string, { entries }: Settings): string | undefined {
  const name = decode(typed.replace(/[?#].*/s, "")).replaceAll("\0", "");
  return /^[^/]/.test(name) && statOf(path.resolve(entries, folder, name))?.isFile()
    ? "The file is there, but is not published from beside a post. Move it to a folder that assets.folders names."
    : undefined;
}

/** Gives the cause for a link, from the encoded path that it leads to, its text, and the folder of its source. */
export function causeFinder(
  snapshot: Snapshot,
  settings: Settings,
): (url: string, typed: string, folder: string) => string {
  const { index } = snapshot;
  // A moved blog can have thousands of broken links, so none of them goes through all the files.
  const byName = groupBy([...index.others.keys(), ...index.all.map(({ file }) => file)], (name) => [
    keyOf(name),
  ]);
  return (url, typed, folder) => {
    const file = decode(url)
      .replace(/^\/|\/$|\0/g, "")
      .normalize();
    const hidden = [index.byUrl(url), index.byFile(file)].find((entry) => entry && audiencesOf(entry));
    if (hidden)
      return `${hidden.file} is ${audiencesOf(hidden)?.length ? `only for ${hidden.visibleTo?.join(", ")}` : "not published yet"}.`;
    return (
      whyUnserved(file, snapshot, settings) ??
      (byName.has(keyOf(file)) ? undefined : whyLeftOut(typed, folder, settings)) ??
      whyMissing(file, typed, byName, settings)
    );
  };
}
