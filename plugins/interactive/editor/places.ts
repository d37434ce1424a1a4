// Where the editor may write: below the entries folder, through no link, and in none of the blog's own folders.
import fs from "node:fs";
import path from "node:path";
import type { Settings } from "blosxom-ts";
import { fileNameOf, pathBelow } from "blosxom-ts/kit";
import { Refusal } from "./words.ts";

const BAD_PART = /^$|^\.|[\\\p{Cc}]|^node_modules$/u;

/** The absolute path of a file, which need not be there yet. */
export function placeOf(
  file: string,
  { entries, flavours, theme, stateDir, pluginDir, build }: Settings,
): string {
  const parts = file.split("/");
  const full = path.join(entries, file);
  // Disks may ignore case.
  const isIn = (folder: string | undefined): boolean =>
    folder !== undefined &&
    pathBelow(entries, folder) !== undefined &&
    pathBelow(folder.toLowerCase(), full.toLowerCase()) !== undefined;
  const isLink = (_: string, i: number): boolean => {
    try {
      return fs.lstatSync(path.join(entries, ...parts.slice(0, i + 1))).isSymbolicLink();
    } catch {
      return false;
    }
  };
  if (
    parts.some((part) => BAD_PART.test(part)) ||
    [flavours, theme, stateDir, pluginDir, build.out].some(isIn)
  )
    throw new Refusal(403, "Outside");
  if (parts.some(isLink)) throw new Refusal(403, "ThroughLink");
  return full;
}

/** Short enough to leave room for a date or a random ending within a name's 255 bytes. */
export const safeName = (text: string, fallback: string): string => fileNameOf(text, fallback, 50);

/** A folder that is there keeps its name, and a new one its first `_`, since either may be what hides the post. */
export function folderFor(typed: string, settings: Settings): string {
  const folder = typed.trim().replace(/^\/+|\/+$/g, "");
  const chosen =
    folder === "" || fs.existsSync(placeOf(folder, settings)) ? folder : plainFolder(folder, settings);
  const isFile = (_: string, i: number, parts: string[]): boolean =>
    fs.existsSync(placeOf(parts.slice(0, i + 1).join("/"), settings)) &&
    !fs.statSync(placeOf(parts.slice(0, i + 1).join("/"), settings)).isDirectory();
  if (chosen !== "" && (/^admin(\/|$)/i.test(chosen) || chosen.split("/").some(isFile)))
    throw new Refusal(422, "BadFolder", typed);
  return chosen;
}

function plainFolder(folder: string, settings: Settings): string {
  return folder.split("/").reduce((above, typedPart, depth) => {
    const part = typedPart.trim();
    if (part && fs.existsSync(placeOf(path.posix.join(above, part), settings)))
      return path.posix.join(above, part);
    return depth < 8
      ? path.posix.join(above, (part.startsWith("_") ? "_" : "") + safeName(part, "posts"))
      : above;
  }, "");
}
