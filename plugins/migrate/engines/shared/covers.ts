// An old layout knew where the picture in a post's front matter lies, so the post may name only its file.
import { posix } from "node:path";
import { type EntryIndex, escapePath, type Meta, type MetaValue, type PendingEntry } from "blosxom-ts";
import { groupBy, isMap, isPictureName } from "blosxom-ts/kit";
import { bundleOf, endingMostLike, mediaFoldersOf } from "./files.ts";
import { decoded } from "./text.ts";

/** The keys that the blog reads by itself, and those that it reads in a map below them. */
const KEYS = "image cover images featured_image feature_image cover_image og_image thumbnail header".split(
  " ",
);
const INNER_KEY = /^(path|url|src|image|feature|teaser)$/;
/** Each theme has its own name for the cover, such as `heroImage`, `splash` or `top_img`. The surest come first. */
const THEMES_KEYS = [
  /^(?!.*(thumb|og|social|twitter|share|index)).*(cover|hero|banner|header|feature|splash|top|main)/,
  /^(?!.*(thumb|og|social|twitter|share|index))/,
  /./,
];
const NO_COVER = /author|avatar|profile|logo|icon|alt|caption|credit|link|gallery|color|^old_/;

/** Each text in the front matter, with its keys. Of a list, only the first item counts. */
function textsBelow(value: Meta | MetaValue | undefined, key: string): [key: string, text: string][] {
  if (typeof value === "string") return [[key, value]];
  if (Array.isArray(value)) return /^(images|photos|covers?)$/.test(key) ? textsBelow(value[0], key) : [];
  return Object.entries(value ?? {}).flatMap(([inner, item]) =>
    textsBelow(item, `${key}${key && "."}${inner.toLowerCase()}`),
  );
}

function nameCover(entry: PendingEntry): void {
  const pictures = textsBelow(entry.meta, "").filter(
    ([key, text]) =>
      !NO_COVER.test(key) &&
      (isPictureName(text.replace(/[?#].*/, "")) ||
        (/im(a?g)|photo|picture|cover|hero|banner/.test(key) && /^(https?:)?\/\S+$/.test(text))),
  );
  const isRead = ([key]: [string, string]): boolean => {
    const [outer = "", inner] = key.split(".");
    return KEYS.includes(outer) && (!inner || INNER_KEY.test(inner));
  };
  // The page does not show a picture that is only for previews, and a theme's key may name one that it did.
  if (pictures.filter(isRead).some(([key]) => !/^(images|og_image|thumbnail)/.test(key))) return;
  const [best] = THEMES_KEYS.flatMap((pattern) => pictures.filter(([key]) => pattern.test(key)));
  if (best && !isRead(best)) entry.meta = { ...entry.meta, image: best[1] };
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
    if (Array.isArray(typed)) return typed.map((each) => found(each, entry));
    if (isMap(typed))
      return Object.fromEntries(Object.entries(typed).map(([key, item]) => [key, found(item, entry)]));
    if (typeof typed !== "string" || !/^(?!\/\/)[^:?#]+\.\w+$/.test(typed)) return typed;
    const path = decoded(typed);
    const own = mediaFoldersOf(entry)
      .map((folder) => posix.join(folder, path))
      .find((each) => others.has(each.slice(1)));
    if (own) return escapePath(own);
    const starts = path.startsWith("/") ? ["/"] : [posix.dirname(entry.file), bundleOf(entry)];
    if (starts.some((start) => others.has(posix.join("/", start, path).slice(1)))) return typed;
    // Such as `../../blog/tea/cup.jpg`, which goes out of the entries folder and back.
    const beside = posix.join(bundleOf(entry), posix.basename(path));
    if (path.endsWith(`/${beside}`) && others.has(beside)) return escapePath(`/${beside}`);
    shared ??= sharedFiles();
    const file = endingMostLike(path, shared);
    return file ? escapePath(`/${file}`) : typed;
  }
  for (const entry of entries) {
    nameCover(entry);
    for (const key of KEYS) {
      const typed = entry.meta[key];
      if (typed) entry.meta = { ...entry.meta, [key]: found(typed, entry) };
    }
  }
}
