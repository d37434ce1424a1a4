// Folders that are hidden as a whole: by their own `_index.md` or `index.md`, or by a plugin.

import type { Settings } from "../../config/types.ts";
import { BlogError, messageOf } from "../../util/errors.ts";
import { groupBy } from "../../util/group-by.ts";
import { ancestry, composed, folderOf } from "../../util/paths.ts";
import { parseFrontMatter } from "../files/front-matter/index.ts";
import { isMap, isNo, listOf } from "../files/front-matter/values.ts";
import { splitFolder, splitLanguage } from "../files/languages.ts";
import { lineOfKey } from "../files/problems.ts";
import type { BlogFile, HideFolder, Meta, PendingEntry, Report } from "../types.ts";
import { audienceNames, restrictionIn, seemsRestricted } from "./audiences.ts";
import { namesAudience } from "./mistakes.ts";

/** With a typo in its extension too. The home page's own `index.md` is no entry. */
const FOLDER_FILE = /(^|\/)_index(\.[\w-]+)?\.(md|markdown)$|(^|\/)_?index\.(m[a-z]?d|markdown)[\w.]*$/i;

const isIndex = (name: string): boolean => /^_?index(\.md)?$/i.test(name);

export class HiddenFolders {
  /** The audiences that may see each folder. */
  readonly audiences = new Map<string, readonly string[]>();
  /** The metadata of the folders' own files that name no audience. */
  readonly #unrestricted: { file: string; meta: Meta }[] = [];
  readonly #entries: readonly PendingEntry[];
  readonly #settings: Settings;
  #byFolder: Map<string, PendingEntry[]> | undefined;

  constructor(entries: readonly PendingEntry[], settings: Settings) {
    this.#entries = entries;
    this.#settings = settings;
  }

  /** An entry that names its own audiences keeps them. */
  readonly hide: HideFolder = (given, audiences = []) => {
    const folder = composed(given.split("/").filter(Boolean).join("/"));
    const names = audienceNames([audiences].flat());
    if (names.length === 0 || !this.audiences.has(folder)) this.audiences.set(folder, names);
    for (const entry of this.#below(folder)) {
      if (names.length === 0) entry.status = "draft";
      else entry.visibleTo ??= names;
    }
  };

  /** `heldBack` are the files that could not be read. One that speaks for its folder may have meant to hide it. */
  async applyFolderFiles(
    others: ReadonlyMap<string, BlogFile>,
    heldBack: ReadonlyMap<string, BlogFile>,
    readText: (file: string) => string | undefined,
    report: Report,
  ): Promise<void> {
    const found: [folder: string, audiences: readonly string[]][] = this.#entries.flatMap(
      ({ file, name, language, visibleTo }) => {
        // index.fr.md speaks for itself, since it shares its folder with other languages.
        const isShared = language !== this.#settings.languages[0]?.tag && !/(^|\/)index\.\w+$/.test(file);
        return isIndex(name) && visibleTo && !isShared ? [[folderOf(composed(file)), visibleTo]] : [];
      },
    );
    const mayRestrict = ({ path }: BlogFile): boolean => {
      const text = readText(path);
      return text === undefined || seemsRestricted(text);
    };
    for (const [name, source] of heldBack) {
      const file = composed(name);
      if (FOLDER_FILE.test(file) && mayRestrict(source)) found.push([folderOf(file), []]);
      if (!file.includes("/") || !isIndex(splitLanguage(file, this.#settings).name)) continue;
      if (mayRestrict(source)) found.push([folderOf(file), []]);
      // Without a date of its own, a post beside it is one of its parts.
      for (const entry of this.#below(folderOf(file)))
        if (entry.folder === folderOf(file) && entry.dateSource === "mtime") entry.status = "draft";
    }
    for (const [file, source] of others) {
      if (!FOLDER_FILE.test(file)) continue;
      try {
        const { meta = {} } = await parseFrontMatter(readText(source.path) ?? "", "");
        const places = [meta, ...[meta.cascade].flat().filter(isMap)];
        const audiences = places
          .map((given) => restrictionIn(given, (key) => lineOfKey(source, key)))
          .find(Boolean);
        if (audiences) found.push([folderOf(file), audiences]);
        else this.#unrestricted.push(...places.map((given) => ({ file, meta: given })));
        if (readText(source.path) === undefined) found.push([folderOf(file), []]);
      } catch (error) {
        if (!mayRestrict(source)) continue;
        const line = error instanceof BlogError ? error.line : undefined;
        const message = `${messageOf(error)} Until then, its folder's posts are drafts.`;
        report({ file, line, severity: "error", message });
        found.push([folderOf(file), []]);
      }
    }
    // The deepest first, so that the nearest has the word.
    for (const [folder, audiences] of found.sort(([a], [b]) => b.length - a.length))
      this.hide(folder, audiences);
  }

  /** Hides each folder whose own file seems to be meant to, and each post that does. Gives those posts. */
  holdNearMisses(report: Report): PendingEntry[] {
    const named = new Set([
      ...this.#entries.flatMap(({ visibleTo }) => visibleTo ?? []),
      ...[...this.audiences.values()].flat(),
    ]);
    const result = "its folder's posts are drafts";
    const indexes = this.#entries.filter(({ name, file }) => isIndex(name) && file.includes("/"));
    for (const { file, meta } of [...this.#unrestricted, ...indexes]) {
      if (listOf(meta.private).length === 0 || isNo(meta.private)) continue;
      const message = `Because of this line, ${result}. To keep them for some readers, write "visibleTo".`;
      report({ file, key: "private", severity: "warning", message });
      this.hide(folderOf(file));
    }
    for (const own of this.#unrestricted)
      if (namesAudience(own, named, report, result)) this.hide(folderOf(own.file));
    const unclear = this.#entries.filter(
      (entry) =>
        !entry.visibleTo &&
        entry.status !== "draft" &&
        namesAudience(entry, named, report, "the post is a draft"),
    );
    for (const entry of unclear) {
      entry.status = "draft";
      if (isIndex(entry.name)) this.hide(entry.folder);
    }
    return unclear;
  }

  #below(folder: string): readonly PendingEntry[] {
    const foldersOf = ({ file, folder, language }: PendingEntry): Iterable<string> =>
      language
        ? new Set(
            [
              folder,
              folderOf(composed(file)),
              ...[language, language.toLowerCase()].map((tag) => (folder ? `${tag}/${folder}` : tag)),
            ].flatMap(ancestry),
          )
        : ancestry(folder);
    this.#byFolder ??= groupBy(this.#entries, foldersOf);
    // What hides a folder of the first language hides its translations too.
    const { folder: rest, language } = splitFolder(folder, this.#settings);
    return this.#byFolder.get(language?.path === "" && rest !== "" ? rest : folder) ?? [];
  }
}
