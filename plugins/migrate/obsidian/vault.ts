// Which of the vault's files join the blog, and where each note's links lead.
import fs from "node:fs";
import path from "node:path";
import type { Settings } from "blosxom-ts";
import { digestOf, mediaTypeOf } from "blosxom-ts/kit";
import { readableName } from "./addresses.ts";
import { attempt, filesOfVault, templateTest } from "./files.ts";
import { Names } from "./names.ts";
import { type Note, readNote, seemsMarked } from "./note.ts";
import type { Targets } from "./targets.ts";

export interface Survey {
  /** The name among the entries of each file that joins them. */
  placed: Map<string, string>;
  /** By note. */
  targets: Map<string, Targets>;
}

type Facts = Pick<Note, "aliases" | "names">;

export const isNote = (file: string): boolean => /\.md$/i.test(file);

const isAttachment = (file: string): boolean =>
  /^(image|audio|video)\/|^application\/(pdf|zip|epub|gpx)\b/.test(mediaTypeOf(file)) &&
  !/\.m?ts$/i.test(file);

/** A folder of its own lets it be hidden with the notes that use it, and tells nothing of the vault's folders. */
function attachmentName(file: string, isReadable: boolean): string {
  const id = Buffer.from(digestOf(Buffer.from(file.normalize())), "base64url").toString("hex", 0, 6);
  const name = path.posix.basename(file).normalize();
  return `vault-files/${id}/${isReadable ? readableName(name) : name}`;
}

export class Vault {
  readonly #settings: Settings;
  readonly #prefix: string | undefined;
  readonly #readableAddresses: boolean;
  #known = new Map<string, { stamp: string; facts: Facts | undefined }>();
  #survey: Survey | undefined;
  #isFresh = false;

  constructor(settings: Settings, folder: string | undefined, readableAddresses: boolean) {
    this.#readableAddresses = readableAddresses;
    this.#settings = settings;
    this.#prefix = folder && path.posix.join("/", folder.normalize(), "/").slice(1);
  }

  /** As the last scan found it. A build's other threads have no scan of their own. */
  get survey(): Survey {
    this.#survey ??= this.#makeSurvey();
    return this.#survey;
  }

  read(text: string, file: string): Note {
    return readNote(text, file, this.#isInFolder(file));
  }

  /** For the mount. A scan runs without a pause, so one survey serves until the next pause. */
  place(file: string): { name: string; verbatim: boolean } | undefined {
    if (!this.#isFresh) {
      this.#survey = this.#makeSurvey();
      this.#isFresh = true;
      queueMicrotask(() => (this.#isFresh = false));
    }
    // It is never shown, and may hide its folder.
    const name = /(^|\/)_index\.md$/.test(file) ? file : this.survey.placed.get(file);
    return name === undefined ? undefined : { name, verbatim: !isNote(file) };
  }

  #isInFolder(file: string): boolean {
    return this.#prefix !== undefined && file.normalize().startsWith(this.#prefix);
  }

  /** Nothing for a private note. */
  #factsOf(file: string, full: string): Facts | undefined {
    const text = attempt(() =>
      fs
        .readFileSync(full, "utf8")
        .replace(/^\uFEFF/, "")
        .replace(/\r\n?/g, "\n"),
    );
    if (!this.#isInFolder(file) && !seemsMarked(text ?? "")) return undefined;
    const note = text === undefined ? undefined : attempt(() => this.read(text, file));
    // The engine holds back one that cannot be read, and says why.
    if (!note) return { aliases: [], names: [] };
    // Through JSON: a slice of the text would keep the whole of it in memory.
    return note.isChosen
      ? JSON.parse(JSON.stringify({ aliases: note.aliases, names: note.names }))
      : undefined;
  }

  #chosenNotes(files: readonly string[]): [string, Facts][] {
    const isTemplate = templateTest(this.#settings.entries);
    const notes = files.filter(
      (file) => isNote(file) && !/\.excalidraw\.md$/i.test(file) && !isTemplate(file),
    );
    this.#known = new Map(
      notes.map((file) => {
        const full = path.join(this.#settings.entries, file);
        const stats = attempt(() => fs.statSync(full));
        const stamp = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
        const known = this.#known.get(file);
        return [file, known?.stamp === stamp ? known : { stamp, facts: this.#factsOf(file, full) }];
      }),
    );
    return [...this.#known].flatMap(([file, { facts }]): [string, Facts][] => (facts ? [[file, facts]] : []));
  }

  #makeSurvey(): Survey {
    const files = filesOfVault(this.#settings);
    const notes = this.#chosenNotes(files);
    const names = new Names(
      files,
      notes.flatMap(([file, { aliases }]) => aliases.map((alias) => [alias, file] as const)),
    );
    const placed = new Map(notes.map(([file]) => [file, file]));
    const targetOf = (name: string, from: string): [string, string][] => {
      const file = names.find(name, from);
      if (file && !placed.has(file) && isAttachment(file))
        placed.set(file, attachmentName(file, this.#readableAddresses));
      return file ? [[name, placed.get(file) ?? ""]] : [];
    };
    const targets = notes.map(
      ([file, facts]) =>
        [file, Object.fromEntries(facts.names.flatMap((name) => targetOf(name, file)))] as const,
    );
    return { placed, targets: new Map(targets) };
  }
}
