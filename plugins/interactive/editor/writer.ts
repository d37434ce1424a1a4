// Every change to the entries. Each is whole or not made, brings nothing else out unasked, and puts what it replaces
// in the history first.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path, { posix } from "node:path";
import { createFile, decodeText, replaceFile, syncFolder, userOf } from "blosxom-ts/kit";
import { commentFolder, moveComments } from "./comment-files.ts";
import { History, type Version } from "./history.ts";
import { withLock } from "./lock.ts";
import { placeOf } from "./places.ts";
import { isPublished, type OpenPost } from "./posts.ts";
import type { Editing } from "./types.ts";
import { UnsavedPictures } from "./unsaved-pictures.ts";
import type { NewPicture } from "./uploads.ts";
import { type Change, checkWidening } from "./widening.ts";

/** The file is no longer what the form was made from. */
export class Conflict extends Error {}

/** By their paths below the entries folder. */
export type Pictures = ReadonlyMap<string, Buffer>;

interface Saving {
  file: string;
  /** Among the entries. */
  name: string;
  bytes: Buffer;
  old: OpenPost | undefined;
  pictures: Pictures;
  /** The date that the file gets, for a post that has no other. */
  modified: Date | undefined;
  /** The version that is being restored. */
  source?: Version;
  mayPublish?: boolean;
}

const HOUR_MS = 3_600_000;

/** A process that was killed in a save has left one. */
function removeTemporaries(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((each) => /^\.[\da-f-]{36}\.tmp$/.test(each)))
    if (Date.now() - fs.lstatSync(path.join(folder, name)).mtimeMs > HOUR_MS)
      fs.rmSync(path.join(folder, name));
}

function replacePost(full: string, bytes: Buffer, modified: Date | undefined): void {
  const mode = fs.existsSync(full) ? fs.statSync(full).mode & 0o777 : undefined;
  replaceFile(full, bytes, mode, modified);
  // The umask has narrowed the mode of the new file.
  if (mode !== undefined) fs.chmodSync(full, mode);
  removeTemporaries(path.dirname(full));
}

export class Writer {
  readonly #editing: Editing;
  readonly #history: History;
  readonly #unsaved: UnsavedPictures;

  constructor(editing: Editing) {
    this.#editing = editing;
    this.#history = new History(editing.setup.settings.stateDir);
    this.#unsaved = new UnsavedPictures(editing.setup.settings);
  }

  /** Only for a post that everybody may read. */
  addPictures(pictures: Pictures): Promise<void> {
    return this.#change(() => {
      for (const [file, bytes] of pictures) createFile(placeOf(file, this.#editing.setup.settings), bytes);
    });
  }

  /** A file that no post uses. The history has it as a deleted post with no text. */
  removeFile(file: string, audiences: readonly string[] | undefined): Promise<void> {
    return this.#change(() => {
      const { ctx, setup } = this.#editing;
      const full = placeOf(file, setup.settings);
      const facts = { file, title: file, author: userOf(ctx)?.name ?? "", isDeleted: true, audiences };
      this.#history.add(
        { ...facts, modified: fs.statSync(full).mtime },
        Buffer.alloc(0),
        new Map([[file, fs.readFileSync(full)]]),
      );
      fs.rmSync(full);
    });
  }

  restoreFile(version: Version): Promise<void> {
    return this.#change(async () => {
      const { file, audiences, id } = version;
      const full = placeOf(file, this.#editing.setup.settings);
      if (fs.existsSync(full)) throw new Conflict();
      await this.#check(undefined, { file, text: "", pictures: [], formerly: { audiences } });
      createFile(full, this.#history.bytesOf(version, 0));
      this.#history.markRestored(id);
    });
  }

  /** Nobody sees them until a post that names them is saved. */
  holdPictures(pictures: readonly NewPicture[]): Promise<void> {
    return this.#change(() => {
      for (const { name, bytes } of pictures) if (bytes) this.#unsaved.add(name, bytes);
    });
  }

  save({ file, name, bytes, old, pictures, modified, source, mayPublish }: Saving): Promise<void> {
    return this.#change(async () => {
      const { settings } = this.#editing.setup;
      const full = placeOf(file, settings);
      const { text } = decodeText(bytes, settings.legacyEncoding);
      const held = this.#unsaved
        .namedIn(text)
        .map((name) => ({ name, to: posix.join(posix.dirname(file), name) }));
      const fresh = [...pictures].flatMap(([to, content]) =>
        fs.existsSync(placeOf(to, settings)) ? [] : { name: randomUUID(), to, content },
      );
      const deletion = source && this.#history.follow(source).deletion;
      await this.#check(old, {
        ...{ file, text, mayPublish, pictures: [...held, ...fresh].map(({ to }) => to) },
        formerly: deletion && { audiences: deletion.audiences },
      });
      if (old) this.#verify(old);
      else if (fs.existsSync(full)) throw new Conflict();
      try {
        // They take their room on the disk first, but their place only once the post is there to hide them.
        for (const { name, content } of fresh) this.#unsaved.add(name, content);
        if (!old?.bytes.equals(bytes)) {
          if (old) this.#keep(old, false, new Map());
          replacePost(full, bytes, modified);
        }
        if (deletion)
          this.#bringBack(
            deletion.id,
            commentFolder(name, settings),
            deletion.file === file ? undefined : file,
          );
        for (const { name, to } of [...held, ...fresh]) this.#unsaved.moveTo(name, placeOf(to, settings));
      } finally {
        this.#unsaved.tidy(fresh.map(({ name }) => name));
      }
    });
  }

  /** The pictures go first, since without their post they could become public. */
  delete(old: OpenPost, pictures: readonly string[]): Promise<void> {
    return this.#change(async () => {
      const placed = (file: string): string => placeOf(file, this.#editing.setup.settings);
      const comments = await this.#ownComments(old);
      await this.#check(old, { file: old.file, text: null, pictures });
      this.#verify(old);
      const contents = new Map(pictures.map((file) => [file, fs.readFileSync(placed(file))]));
      this.#remove(old, contents, comments, () => {
        for (const file of [...pictures, old.file]) fs.rmSync(placed(file));
      });
      const folder = path.dirname(old.path);
      syncFolder(folder);
      if (posix.dirname(old.file) !== "." && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    });
  }

  /** Under the lock, so that two changes that are harmless alone cannot bring something out together. */
  async #check(old: OpenPost | undefined, change: Omit<Change, "oldText">): Promise<void> {
    const { setup, agreed = null } = this.#editing;
    // Another replica may have written since the index was made.
    if (setup.settings.mode === "server") await setup.refresh();
    await checkWidening({ ...change, oldText: old?.text ?? null }, agreed, setup);
  }

  #verify({ path: full, bytes }: OpenPost): void {
    if (!fs.existsSync(full) || !fs.readFileSync(full).equals(bytes)) throw new Conflict();
  }

  /** The folder of its comments, unless a post such as `tea.txt` beside `tea.md` has the same. */
  async #ownComments({ name }: OpenPost): Promise<string | undefined> {
    const { settings, preview } = this.#editing.setup;
    const folder = commentFolder(name, settings);
    const isShared = [...(await preview()).sources.keys()].some(
      (other) => other !== name && commentFolder(other, settings) === folder,
    );
    return isShared ? undefined : folder;
  }

  /** The comments leave before the post does, so that no crash leaves them to the next post at its path. */
  #remove(old: OpenPost, pictures: Pictures, comments: string | undefined, work: () => void): void {
    const id = this.#keep(old, true, pictures);
    try {
      if (comments) moveComments(comments, this.#history.commentFolder(id));
      work();
    } catch (error) {
      this.#bringBack(id, comments);
      throw error;
    }
  }

  #bringBack(id: string, comments: string | undefined, as?: string): void {
    if (comments) moveComments(this.#history.commentFolder(id), comments);
    this.#history.markRestored(id, as);
  }

  #keep({ file, entry, bytes, path: full }: OpenPost, isDeleted: boolean, pictures: Pictures): string {
    const { ctx } = this.#editing;
    const facts = { file, title: entry?.title ?? file, author: userOf(ctx)?.name ?? "", isDeleted };
    const audiences = isPublished(entry) ? entry?.visibleTo : [];
    return this.#history.add({ ...facts, audiences, modified: fs.statSync(full).mtime }, bytes, pictures);
  }

  /** One at a time across processes, so that two saves of one version cannot both pass. */
  async #change(work: () => void | Promise<void>): Promise<void> {
    const { settings, refresh } = this.#editing.setup;
    await withLock(path.join(settings.stateDir, "run/editor"), 2, async () => {
      await work();
      // Only now, since the work may have needed a version that is to go.
      this.#history.prune(this.#editing.versions);
    });
    // Under CGI, the next request looks at the files anyway.
    if (settings.mode === "server") await refresh();
  }
}
