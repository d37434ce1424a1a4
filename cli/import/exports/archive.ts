// The files of an export, whether they are in a ZIP or in a folder.
import fs from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { BlogError, codeOf, messageOf } from "../../../core/util/errors.ts";
import { statOf } from "../../../core/util/stamp.ts";
import { shortPath } from "../../problems.ts";

/** Each file's bytes, by its path with slashes. No path leads upwards. */
export type Archive = ReadonlyMap<string, () => AsyncIterable<Uint8Array>>;

/** The files in `root`, and all below the named folders of it. Links among them are not followed. */
export function archiveAt(root: string, folders: readonly string[]): Archive {
  const namesIn = (below: string): string[] =>
    fs.readdirSync(path.join(root, below), { withFileTypes: true }).flatMap((item) => {
      if (item.isDirectory()) return below === "" ? [] : namesIn(`${below}${item.name}/`);
      return item.isFile() ? below + item.name : [];
    });
  const present = folders.filter((folder) => statOf(path.join(root, folder))?.isDirectory());
  const names = ["", ...present.map((folder) => `${folder}/`)].flatMap(namesIn);
  return new Map(names.map((name) => [name.normalize(), () => fs.createReadStream(path.join(root, name))]));
}

/** `start` is a folder with its slash, or empty. */
export const partOf = (archive: Archive, start: string): Archive =>
  new Map(
    [...archive].flatMap(([name, bytes]) =>
      name.startsWith(start) ? [[name.slice(start.length), bytes]] : [],
    ),
  );

export async function textOf(bytes: AsyncIterable<Uint8Array> | undefined): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of bytes ?? []) chunks.push(chunk);
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** It overwrites nothing, and leaves no half of a file. */
export async function copyOut(archive: Archive, name: string, file: string): Promise<void> {
  const bytes = archive.get(name);
  if (!bytes || fs.lstatSync(file, { throwIfNoEntry: false })) return;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    await pipeline(bytes(), fs.createWriteStream("", { fd: fs.openSync(file, "wx") }));
  } catch (error) {
    if (codeOf(error) !== "EEXIST" && fs.existsSync(file)) fs.rmSync(file);
    if (error instanceof BlogError) throw error;
    throw new BlogError(
      `Cannot copy ${name} to ${shortPath(file)} (${codeOf(error) ?? messageOf(error)}), so check the folder and its permissions.`,
    );
  }
}
