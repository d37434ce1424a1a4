import fs from "node:fs";
import path from "node:path";
import type { Content } from "../core/plugin/api.ts";

/**
 * The names of the files in a folder, in order. What asks is made again when anything in the folder changes.
 * @example for (const file of filesIn(ctx.blog, "quotes")) ctx.log.debug(file)
 */
export function filesIn(
  { settings, readText }: Pick<Content, "settings" | "readText">,
  given: string,
): string[] {
  const folder = path.resolve(settings.root, given);
  // A folder has no text, but the reading is recorded.
  readText(folder);
  const statOf = (file: string): fs.Stats | undefined => fs.statSync(file, { throwIfNoEntry: false });
  if (!statOf(folder)?.isDirectory()) return [];
  return fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith(".") && statOf(path.join(folder, name))?.isFile())
    .sort();
}
