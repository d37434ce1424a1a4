// Which files are posts, and in which folder.
import fs from "node:fs";
import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { mediaTypeOf } from "../../../../kit/index.ts";
import { below, extensionOf, type Tree, tally, textOf } from "./tree.ts";

const CHUNK = /^(content[-_]type|head|foot|story|date(_head|_foot)?|writeback\w*|comment[\w-]*)\.\w+$/;
const OWN_FILE = /^(readme|licen[cs]e|copying|robots|humans|ads|requirements|index)([._-][a-z]{2,3})?\./i;
const NO_POSTS =
  /^(|html?|css|js|json|xml|rss\d*|atom|p[lmy]c?|pod|cgi|psgi|php|sh|rb|conf|ini|ya?ml|toml|wb|cmt|dat|index|log|bak|gz|tgz|zip|jar|docx?)$/i;
const USUAL_FOLDER = /^(entries|posts|data(dir)?|blog|weblog|articles|stories|content)$/i;

export const isMedia = (file: string): boolean =>
  /^(image|audio|video|font)\/|^text\/css|^application\/pdf/.test(mediaTypeOf(file));

export const isChunk = (file: string, extension: string): boolean =>
  CHUNK.test(path.basename(file)) && extensionOf(file) !== extension;

/** A story template of Blosxom's or Pyblosxom's, whatever its flavour. */
export const isStory = (file: string): boolean =>
  /^story\.\w+$/.test(path.basename(file)) &&
  !/\.(php|[jt]sx?|p[lmy]|sh)$/.test(file) &&
  /\$[({]?(\w+::)?body\b/.test(textOf(file));

const mayBePost = (file: string): boolean =>
  !OWN_FILE.test(path.basename(file)) && !path.basename(file).startsWith(".");

export const postsAmong = (files: readonly string[], extension: string): string[] =>
  files.filter((file) => extensionOf(file) === extension && mayBePost(file));

/** The commonest extension that is no program's, template's or picture's. */
export function guessExtension(files: readonly string[]): string | undefined {
  const texts = files.filter((file) => mayBePost(file) && !isMedia(file) && !isChunk(file, "txt"));
  return tally(texts.map(extensionOf)).find(([extension]) => !NO_POSTS.test(extension))?.[0];
}

/** Without a word from the settings: the folder with templates and most of the posts, or else one with a usual name. */
export function guessFolder(tree: Tree, extension: string): string | undefined {
  const { length } = postsAmong(tree.files, extension);
  const countIn = (folder: string): number => postsAmong(tree.filesIn(folder), extension).length;
  const withStory = tree.files.filter(isStory).map((file) => path.dirname(file));
  const named = tree.folders.filter(
    (folder) => folder !== tree.root && USUAL_FOLDER.test(path.basename(folder)),
  );
  // A category can have a usual name too, but not nearly all of the posts.
  return (
    withStory.find((folder) => countIn(folder) > length / 2) ??
    named.find(
      (folder) => countIn(folder) >= length * (/^(entries|posts)$/.test(path.basename(folder)) ? 0.5 : 0.8),
    )
  );
}

/**
 * What lies among the entries and would be taken for a post, but was none: the engine's own folders, and the kinds of
 * files that only we read. Folders end in a slash.
 */
export function nonPostsIn(
  tree: Tree,
  entries: string,
  extensions: readonly string[],
  ownFolders: readonly (string | undefined)[],
): string[] {
  const isTop = isInside(tree.root, entries);
  const beside = isTop ? ["plugins", "state", "cgi-bin"].map((name) => path.join(entries, name)) : [];
  const holdsPerl = (folder: string): boolean =>
    tree
      .filesIn(folder)
      .some(
        (file) => !extensions.includes(extensionOf(file)) && /^(#!|package \w+;|\$VAR1)/m.test(textOf(file)),
      );
  const folders = [...new Set([...ownFolders, ...beside.filter(holdsPerl)])].flatMap((folder) =>
    folder && folder !== entries && isInside(folder, entries) && fs.existsSync(folder)
      ? `${below(entries, folder)}/`
      : [],
  );
  const files = tree
    .filesIn(entries)
    .filter((file) => {
      const extension = extensionOf(file);
      // To the old engines, `.TXT` was another extension.
      if (!extensions.includes(extension))
        return /^(md|markdown)$/i.test(extension) || extensions.includes(extension.toLowerCase());
      if (/^readme\.rst$/i.test(path.basename(file))) return true;
      // Notes on the repository, such as HOW_TO_UPDATE.txt, have their names in capitals.
      return isTop && path.dirname(file) === entries && /^[A-Z]{2}[A-Z_-]+\.\w+$/.test(path.basename(file));
    })
    .map((file) => below(entries, file));
  return [...folders, ...files.filter((file) => !folders.some((folder) => file.startsWith(folder)))];
}
