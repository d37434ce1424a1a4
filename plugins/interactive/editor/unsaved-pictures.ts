// A picture beside a hidden post can be public until the post names it. So it waits in a folder that the blog never
// reads, since its name starts with a dot. That is among the entries, so that a save needs no more room on the disk.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { HttpError, type Settings } from "blosxom-ts";
import { createFile } from "blosxom-ts/kit";
import { moveFile } from "./move-file.ts";

const DAY_MS = 86_400_000;
const KEPT_MS = 30 * DAY_MS;

export class UnsavedPictures {
  readonly #folder: string;

  constructor({ entries }: Settings) {
    this.#folder = path.join(entries, ".unsaved-pictures");
  }

  add(name: string, bytes: Buffer): void {
    createFile(this.#placeOf(name), bytes);
  }

  /** Where a large file gathers until it is whole and checked. */
  partFile(id: string = randomUUID()): string {
    if (!/^[\w-]{8,40}$/.test(id)) throw new HttpError(400, "That is no upload's id.");
    const file = this.#placeOf(`.part-${id}`);
    fs.mkdirSync(this.#folder, { recursive: true });
    return file;
  }

  addPart(name: string, part: string): void {
    fs.renameSync(part, this.#placeOf(name));
  }

  #placeOf(name: string): string {
    if (fs.existsSync(this.#folder) && !this.#isFolder())
      throw new HttpError(
        403,
        "The editor needs the name .unsaved-pictures among the entries. Rename what has it.",
      );
    return path.join(this.#folder, name);
  }

  /** Each name has a random ending, so a text that holds one means that picture. */
  namedIn(text: string): string[] {
    return this.#names().filter((name) => text.includes(name) || text.includes(encodeURI(name)));
  }

  pathOf(name: string): string {
    return path.join(this.#folder, name);
  }

  moveTo(name: string, file: string): void {
    moveFile(path.join(this.#folder, name), file);
  }

  /** Removes these, those that no save has claimed in a month, and then the folder if it is empty. */
  tidy(unwanted: readonly string[] = []): void {
    for (const name of this.#names()) {
      const file = path.join(this.#folder, name);
      if (unwanted.includes(name) || Date.now() - fs.lstatSync(file).mtimeMs > KEPT_MS) fs.rmSync(file);
    }
    for (const name of this.#isFolder() ? fs.readdirSync(this.#folder) : [])
      if (name.startsWith(".part-") && Date.now() - fs.lstatSync(this.pathOf(name)).mtimeMs > DAY_MS)
        fs.rmSync(this.pathOf(name));
    if (this.#isFolder() && fs.readdirSync(this.#folder).length === 0) fs.rmdirSync(this.#folder);
  }

  #isFolder(): boolean {
    return fs.lstatSync(this.#folder, { throwIfNoEntry: false })?.isDirectory() === true;
  }

  #names(): string[] {
    const found = this.#isFolder() ? fs.readdirSync(this.#folder, { withFileTypes: true }) : [];
    return found.flatMap((each) => (each.isFile() && !each.name.startsWith(".") ? each.name : []));
  }
}
