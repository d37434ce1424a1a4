// Posts that their author may believe to be hidden.
import type { Entry, EntryIndex, Problem } from "blosxom-ts";

const bundles = new WeakMap<EntryIndex, ReadonlySet<string>>();

function isInBundle({ folder }: Entry, index: EntryIndex): boolean {
  if (!bundles.has(index))
    bundles.set(index, new Set(index.all.flatMap((entry) => (entry.name === "index" ? entry.folder : []))));
  return bundles.get(index)?.has(folder) === true;
}

export function warningsAbout(entry: Entry, index: EntryIndex): Problem[] {
  const { file, folder, name, status, dateSource } = entry;
  if (status !== "published" || entry.visibleTo) return [];
  const undated = dateSource === "mtime" || dateSource === "recorded";
  const why = /(^|\/)drafts(\/|$)/i.test(folder)
    ? "its folder is named drafts. To hide it, name the folder _drafts."
    : undated && name !== "index" && isInBundle(entry, index)
      ? "it lies beside another post's index file. Give it a date, or draft: true."
      : undefined;
  return why ? [{ file, severity: "warning", message: `This is published, although ${why}` }] : [];
}
