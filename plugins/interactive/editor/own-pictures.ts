import fs from "node:fs";
import { posix } from "node:path";
import type { Preview, Setup } from "blosxom-ts";
import { mediaTypeOf, pathBelow } from "blosxom-ts/kit";
import type { OpenPost } from "./posts.ts";

export const isMedia = (file: string): boolean =>
  /^(image|audio|video)\/|^application\/pdf/.test(mediaTypeOf(file)) && !/\.m?ts$/i.test(file);

/** As a whole name: `photo1.jpg` does not name `1.jpg`. */
export const isNamedIn = (source: string, picture: string): boolean =>
  [posix.basename(picture), encodeURI(posix.basename(picture))].some((name) =>
    source
      .split(name)
      .some(
        (before, i, parts) =>
          i < parts.length - 1 &&
          !/[\p{L}\p{N}%._-]$/u.test(before.slice(-2)) &&
          !/^[\p{L}\p{N}]/u.test(parts[i + 1] ?? ""),
      ),
  );

/** The media that are this post's alone: in its own folder, or beside it and named in it, and named in no other post. */
export function ownPictures(
  { file, text }: Pick<OpenPost, "file" | "text">,
  { index, sources }: Preview,
  { settings }: Setup,
): string[] {
  const below = (path: string): string => pathBelow(settings.entries, path) ?? "";
  const start = `${posix.dirname(file)}/`.replace(/^\.\/$/, "");
  const others = [...sources.values()].filter(({ path }) => path && below(path) !== file);
  const isBundle =
    start !== "" && /\/index\.[^/]+$/.test(file) && !others.some(({ path }) => below(path).startsWith(start));
  const own = [...index.others.values()]
    .flatMap(({ path }) => (fs.lstatSync(path, { throwIfNoEntry: false })?.isFile() && below(path)) || [])
    .filter(
      (picture) => picture.startsWith(start) && isMedia(picture) && (isBundle || isNamedIn(text, picture)),
    );
  if (own.length === 0) return [];
  // A bundle's cover.jpg is not another bundle's, so there the other post must name the folder too.
  const users = others
    .map(({ path }) => fs.readFileSync(path, "utf8"))
    .filter((source) => !isBundle || source.includes(`${posix.basename(start)}/`));
  return own.filter((picture) => !users.some((source) => isNamedIn(source, picture)));
}
