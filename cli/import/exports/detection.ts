// What tells an export from other files and folders, without reading all of it.
import fs from "node:fs";
import { statOf } from "../../../core/util/stamp.ts";

/** Empty for what is not a file. */
export function startOf(file: string): string {
  if (!statOf(file)?.isFile()) return "";
  const handle = fs.openSync(file, "r");
  try {
    const bytes = Buffer.alloc(16_384);
    return bytes.toString("latin1", 0, fs.readSync(handle, bytes));
  } finally {
    fs.closeSync(handle);
  }
}

export const namesIn = (folder: string): string[] =>
  statOf(folder)?.isDirectory() ? fs.readdirSync(folder) : [];

/** A folder of posts may keep the export that they were once made from. */
export const hasPostFiles = (folder: string): boolean =>
  namesIn(folder).some((name) => /^(?!readme|licen[cs]e).*\.(md|markdown)$/i.test(name));
