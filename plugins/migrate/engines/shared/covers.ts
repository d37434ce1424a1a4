// An old layout knew where the picture in a post's front matter lies, so the post may name only its file.
import { posix } from "node:path";
import { type EntryIndex, escapePath, type PendingEntry } from "blosxom-ts";
import { groupBy } from "blosxom-ts/kit";
import { bundleOf, endingMostLike } from "./files.ts";
import { decoded } from "./text.ts";

const KEYS = ["image", "cover", "featured_image", "feature_image", "cover_image", "og_image", "thumbnail"];

export function findCovers(entries: readonly PendingEntry[], others: EntryIndex["others"]): void {
  let shared: Map<string, string[]> | undefined;
  /** Not another post's own files, which may be hidden with it. */
  const sharedFiles = (): Map<string, string[]> => {
    const bundles = new Set(entries.map(bundleOf));
    const isShared = (name: string): boolean =>
      ![...name.matchAll(/\//g)].some(({ index }) => bundles.has(name.slice(0, index)));
    return groupBy([...others.keys()].filter(isShared), (name) => [posix.basename(name).toLowerCase()]);
  };
  for (const entry of entries)
    for (const key of KEYS) {
      const typed = entry.meta[key];
      if (typeof typed !== "string" || !/^(?!\/\/)[^:?#]+\.\w+$/.test(typed)) continue;
      const path = decoded(typed);
      const starts = path.startsWith("/") ? ["/"] : [posix.dirname(entry.file), bundleOf(entry)];
      if (starts.some((start) => others.has(posix.join("/", start, path).slice(1)))) continue;
      shared ??= sharedFiles();
      const found = endingMostLike(path, shared);
      if (found) entry.meta = { ...entry.meta, [key]: escapePath(`/${found}`) };
    }
}
