// The pictures that `gallery` shows, whether the shortcode is the pictures plugin's or the blog's own.
import type { Setup } from "blosxom-ts";
import { galleryFolder, groupBy, isPictureName, replaceTags } from "blosxom-ts/kit";

const byFolder = new WeakMap<readonly string[], ReadonlyMap<string, readonly string[]>>();

function picturesAmong(files: readonly string[]): ReadonlyMap<string, readonly string[]> {
  const known =
    byFolder.get(files) ??
    groupBy(files.filter(isPictureName), (file) => [file.slice(0, file.lastIndexOf("/") + 1)]);
  byFolder.set(files, known);
  return known;
}

/** The folders that are named on the line of a tag that is like a gallery, whatever its brackets, quotes and case. */
function likelyFolders(text: string, from: string, folders: Iterable<string>): string[] {
  const words = (typed: string): string =>
    ` ${typed
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(" ")} `;
  const lines = (text.match(/(?<=[{[][{%<\s]*gal+[ae]?r+(?:y|ie)\b).*/gi) ?? []).map(words);
  const start = from && `${from}/`;
  return lines.length === 0
    ? []
    : [...folders].filter(
        (folder) =>
          folder.startsWith(start) &&
          folder !== start &&
          lines.some((line) => line.includes(words(folder.slice(start.length)))),
      );
}

/** A gallery in what looks like code counts too, since only the post's format can tell. */
export const inGalleries: Parameters<Setup["uses"]>[0] = ({ text, folder, files, isHidden }) => {
  if (!(isHidden ? /gal/i.test(text) : text.includes("gallery"))) return [];
  const pictures = picturesAmong(files);
  const folders = new Set(isHidden ? likelyFolders(text, folder, pictures.keys()) : []);
  replaceTags(text, (tag) => {
    const isGallery = tag.name === "gallery" && /^\{\{[<%]/.test(tag.opening) && tag.kind !== "close";
    if (isGallery) folders.add(galleryFolder(tag, folder));
    return undefined;
  });
  return [...folders].flatMap((each) => pictures.get(each) ?? []);
};
