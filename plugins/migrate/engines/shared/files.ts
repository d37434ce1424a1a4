// The files that posts name, and where the old site had them.
import { posix } from "node:path";
import {
  type BodyContext,
  derive,
  type Entry,
  type EntryIndex,
  escapeHtml,
  escapePath,
  htmlToText,
  type Setup,
} from "blosxom-ts";
import { groupBy, textOf } from "blosxom-ts/kit";
import { decoded, withoutExtension } from "./text.ts";

/** The folder of a post's own files: that of an `index.md`, or else the one with the post's name. */
export function bundleOf({ file, name }: Entry): string {
  return (name === "index" ? posix.dirname(file) : withoutExtension(file)).normalize();
}

/** Where those files were: below the post's address. */
export const bundlePathOf = ({ url }: Entry): string => `${decoded(url).replace(/\/$|\.html?$/, "")}/`;

/** The folder that the theme Chirpy puts before the path of each of a post's pictures. */
export const mediaFoldersOf = ({ meta }: Entry): string[] =>
  [textOf(meta.media_subpath ?? meta.img_path) ?? []].flat().map((folder) => posix.join("/", folder));

const MEDIA_FOLDER = /^(?:media_subpath|img_path): *["']?\/?([^"'\n]+?)\/?["']?\s*$/m;

/** A post names the files of its own folder by their names alone, which a hidden post's files may have too. */
export const ownFiles: Parameters<Setup["uses"]>[0] = ({ text, file, files }) => {
  const folders = [withoutExtension(file).normalize(), ...(MEDIA_FOLDER.exec(text)?.slice(1) ?? [])];
  const isNamed = (name: string): boolean => text.includes(name) || text.includes(escapePath(name));
  return folders
    .map((folder) => `${folder}/`)
    .flatMap((start) => files.filter((each) => each.startsWith(start) && isNamed(each.slice(start.length))));
};

/** The name among the entries of the file that the old site had at a decoded path. */
export function fileAt(index: EntryIndex, path: string): string | undefined {
  if (index.others.has(path.slice(1))) return path.slice(1);
  for (let end = path.lastIndexOf("/"); end > 0; end = path.lastIndexOf("/", end - 1)) {
    const start = path.slice(0, end);
    const entry = index.at(`${start}/`) ?? index.at(`${start}.html`) ?? index.at(start);
    const name = entry && bundleOf(entry) + path.slice(end);
    if (name && index.others.has(name)) return name;
  }
  return undefined;
}

/** The engine hides the files beside a hidden `index.md` by itself, and knows nothing of the other kind of bundle. */
export function hideBundles(
  entries: readonly Entry[],
  { isPast, settings }: Setup,
  hide: (folder: string, audiences?: readonly string[]) => void,
): void {
  const withPosts = new Set(
    entries.flatMap(({ file }) =>
      [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index).normalize()),
    ),
  );
  for (const entry of entries) {
    const { status, date, visibleTo, name } = entry;
    const isOut =
      status === "page" || (status === "published" && (settings.showFutureEntries || isPast(date)));
    if (name !== "index" && (!isOut || visibleTo) && !withPosts.has(bundleOf(entry)))
      hide(bundleOf(entry), isOut ? visibleTo : []);
  }
}

const targetAt = derive("old site's target", ({ index }, path: string) => {
  const file = fileAt(index, path);
  return file === undefined ? (index.byFile(path.slice(1)) ?? index.at(path))?.url : escapePath(`/${file}`);
});

const byLastPart = derive("files by their last part", ({ index }) =>
  groupBy([...index.others.keys()], (name) => [posix.basename(name).toLowerCase()]),
);

/** The one file whose path ends most like this one. `byName` has the files by their last part, in small letters. */
export function endingMostLike(
  path: string,
  byName: ReadonlyMap<string, readonly string[]>,
): string | undefined {
  const parts = path.toLowerCase().split("/");
  const all = byName.get(parts.at(-1) ?? "") ?? [];
  const found = parts
    .map((_, i) => all.filter((name) => `/${name.toLowerCase()}`.endsWith(`/${parts.slice(i).join("/")}`)))
    .find(({ length }) => length > 0);
  // Smaller copies lie in folders below the picture's own.
  return found?.find((name) =>
    found.every((other) => other === name || other.startsWith(`${posix.dirname(name)}/`)),
  );
}

/** Shortcodes and render hooks knew where pictures lie. */
const namesakeOf = derive("picture's namesake", (blog, path: string) => {
  const found = endingMostLike(path, byLastPart(blog));
  return found && escapePath(`/${found}`);
});

/** Without the blog's own scheme, host and sub-path, however the first two are spelt. */
function withoutOwnStart(href: string, url: string | undefined): string {
  const bare = (address: string): string => address.replace(/^(https?:)?\/\/(www\.)?/i, "//");
  const starts = url ? [bare(url), new URL(url).pathname].map((start) => start.replace(/\/$/, "")) : [];
  const start = starts.find((each) => each !== "" && bare(href).startsWith(`${each}/`));
  return start ? bare(href).slice(start.length) : href;
}

function locate(href: string, isPicture: boolean, entry: Entry, blog: BodyContext): string | undefined {
  const own = withoutOwnStart(href.trim(), blog.settings.url);
  const [, typed = "", rest] = /^([^?#]*)(.*)$/s.exec(own) ?? [];
  if (typed === "" || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(typed)) return undefined;
  const path = decoded(typed).replaceAll("\\", "/");
  const starts = path.startsWith("/")
    ? ["/", ...(isPicture ? [`/${bundleOf(entry)}`] : [])]
    : [
        decoded(entry.url).replace(/[^/]*$/, ""),
        `/${posix.dirname(entry.file)}`,
        `/${bundleOf(entry)}`,
        `/${entry.folder}`,
        "/",
      ];
  for (const start of [...(isPicture ? mediaFoldersOf(entry) : []), ...starts]) {
    const found = targetAt(blog, posix.join(start, path));
    if (found) return found + rest;
  }
  // On the blog's own host, but outside these files, there may be another picture of that name.
  if (!isPicture || /^(https?:)?\/\//i.test(href)) return undefined;
  // A translation's folder has the name of its original's.
  return namesakeOf(blog, path.startsWith("./") ? posix.join(bundleOf(entry), path) : path);
}

const TAG = /<(a|img|source|video|audio|iframe|embed|object|script|link)\s[^<>]*>/gi;
const ADDRESS = /(\s(?:href|src|poster|data)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

/** Points each link and picture at its target here, if the blog has it. */
export function withFoundFiles(markup: string, entry: Entry, blog: BodyContext): string {
  return markup.replace(TAG, (tag, name: string) =>
    tag.replace(ADDRESS, (attribute, start: string, double?: string, single?: string, bare?: string) => {
      const found = locate(
        htmlToText(double ?? single ?? bare ?? ""),
        name.toLowerCase() === "img",
        entry,
        blog,
      );
      return found ? `${start}"${escapeHtml(found)}"` : attribute;
    }),
  );
}
