// An old layout knew where the picture in a post's front matter lies, so the post may name only its file.
import { posix } from "node:path";
import { type EntryIndex, escapePath, type MetaValue, type PendingEntry } from "blosxom-ts";
import { groupBy, isPictureName } from "blosxom-ts/kit";
import { bundleOf, endingMostLike } from "./files.ts";
import { decoded } from "./text.ts";

const KEYS = [
  "image",
  "cover",
  "images",
  "featured_image",
  "feature_image",
  "cover_image",
  "og_image",
  "thumbnail",
];
/** The names that themes have for a cover, such as `heroImage`, `header-img` and `imageUrl`. */
const THEMES_KEY =
  /^(?:(?:hero|cover|featured?|banner|header|main|post|preview|social|og|twitter|thumb(?:nail)?)[-_]?)?(?:image|img|photo|picture)?(?:[-_]?(?:url|src|path))?$/;

function nameCover(entry: PendingEntry): void {
  if (KEYS.some((key) => entry.meta[key])) return;
  const [, image] =
    Object.entries(entry.meta).find(
      ([key, value]) =>
        typeof value === "string" &&
        THEMES_KEY.test(key) &&
        (/im(a?g)|photo|picture/.test(key) ? /[./]/.test(value) : isPictureName(value)),
    ) ?? [];
  if (image) entry.meta = { ...entry.meta, image };
}

export function findCovers(entries: readonly PendingEntry[], others: EntryIndex["others"]): void {
  let shared: Map<string, string[]> | undefined;
  /** Not another post's own files, which may be hidden with it. */
  const sharedFiles = (): Map<string, string[]> => {
    const bundles = new Set(entries.map(bundleOf));
    const isShared = (name: string): boolean =>
      ![...name.matchAll(/\//g)].some(({ index }) => bundles.has(name.slice(0, index)));
    return groupBy([...others.keys()].filter(isShared), (name) => [posix.basename(name).toLowerCase()]);
  };
  function found(typed: MetaValue, entry: PendingEntry): MetaValue {
    if (typeof typed !== "string" || !/^(?!\/\/)[^:?#]+\.\w+$/.test(typed)) return typed;
    const path = decoded(typed);
    const starts = path.startsWith("/") ? ["/"] : [posix.dirname(entry.file), bundleOf(entry)];
    if (starts.some((start) => others.has(posix.join("/", start, path).slice(1)))) return typed;
    shared ??= sharedFiles();
    const file = endingMostLike(path, shared);
    return file ? escapePath(`/${file}`) : typed;
  }
  for (const entry of entries) {
    nameCover(entry);
    for (const key of KEYS) {
      const typed = entry.meta[key];
      if (!typed) continue;
      const value = Array.isArray(typed) ? typed.map((each) => found(each, entry)) : found(typed, entry);
      entry.meta = { ...entry.meta, [key]: value };
    }
  }
}
