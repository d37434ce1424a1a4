import { type Inputs, isInput, UNKNOWN } from "../cache/inputs.ts";
import { learn, nextRevisionId, type Read, type Revision } from "../cache/reads.ts";
import { note } from "../cache/recorder.ts";
import type { Settings } from "../config/types.ts";
import { splitName } from "../util/paths.ts";
import { hashOf } from "../util/stamp.ts";
import { type Awaitable, andThen, isThenable, within } from "../util/timeout.ts";
import type { Bodies } from "./body/bodies.ts";
import { BodyReading, type Finished } from "./body/body.ts";
import { finish, renderAlone } from "./body/finish.ts";
import { VIEW } from "./derive.ts";
import { type DerivedStore, DerivedValues } from "./derived-values.ts";
import type { ChunkTemplate, Flavours } from "./files/flavours.ts";
import type { EntrySourceText } from "./files/reader.ts";
import { listing } from "./files/sources.ts";
import { type BuiltCatalog, type Catalog, hashOfEntries, hashOfEntry, hashOfFacts } from "./index/catalog.ts";
import { recordsStamps, stampQuestion } from "./index/recorded-stamps.ts";
import type { ContentPlugins } from "./plugins.ts";
import type { Content, Entry, EntryIndex, Source } from "./types.ts";

export interface ViewParts {
  settings: Settings;
  plugins: ContentPlugins;
  bodies: Bodies;
  derived: DerivedStore;
  /** Both give nothing if the file has gone, or may have stopped being fit to show, since it was indexed. */
  readSource(entry: Entry, source: Source | undefined): Promise<EntrySourceText | undefined>;
  readRaw(source: Source | undefined): string | undefined;
}

/** What all the views of a snapshot share. */
export interface ViewFiles {
  readonly built: BuiltCatalog;
  readonly flavours: Flavours;
  readonly sources: ReadonlyMap<string, Source>;
  readonly inputs: Inputs;
  readonly valuesVersion: string;
}

/** The question for everything in the index. */
export const WHOLE_INDEX = "index:";

/** The question for every file that is no entry, templates too. */
export const OTHER_FILES = "files:";

export const templateQuestion = (chunk: string, flavour: string, folder: string): string =>
  `template:${chunk}\0${flavour}\0${folder}`;

/** A template can name any folder. */
const MAX_LISTINGS = 20_000;

/** The same index, with each look-up noted. */
function recording(index: EntryIndex): EntryIndex {
  const noted = <Value>(question: string, value: Value): Value => {
    note(question);
    return value;
  };
  return {
    get entries() {
      return noted(WHOLE_INDEX, index.entries);
    },
    get all() {
      return noted(WHOLE_INDEX, index.all);
    },
    get allLanguages() {
      return noted(WHOLE_INDEX, index.allLanguages);
    },
    get others() {
      return noted("others:", index.others);
    },
    get problems() {
      return noted(WHOLE_INDEX, index.problems);
    },
    at: (path) => noted(`at:${path}`, index.at(path)),
    byFile: (file) => noted(`entry:${file}`, index.byFile(file)),
    inFolder: (folder) => noted(`folder:${folder}`, index.inFolder(folder)),
  };
}

/** One snapshot as one set of audiences may see it, in one language. It answers the questions that queries note. */
export class ContentView implements Revision {
  readonly id: number = nextRevisionId();
  /** The same for the same audiences and language, and `""` for the public in the first. */
  readonly key: string;
  /** Differs whenever an entry, a template or another file among the entries does, but for recorded stamps. */
  readonly version: string;
  readonly known = new Map<string, Read>();
  readonly inputs: Inputs;
  readonly flavours: Flavours;
  readonly index: Catalog;
  readonly content: Content;
  readonly #files: ViewFiles;
  readonly #parts: ViewParts;
  readonly #listings = new Map<string, readonly string[]>();
  readonly #derived: DerivedValues;

  constructor(files: ViewFiles, index: Catalog, key: string, audiences: readonly string[], parts: ViewParts) {
    const own = { [VIEW]: this };
    this.key = key;
    this.version = hashOf(files.built.version + files.valuesVersion + listing(files.flavours.files)) + key;
    this.inputs = files.inputs;
    this.flavours = files.flavours;
    this.#files = files;
    this.index = Object.assign(index, own);
    this.#parts = parts;
    this.#derived = new DerivedValues(this, parts.derived, parts.plugins);
    this.content = {
      ...own,
      ...parts.plugins.helpers,
      settings: parts.settings,
      index: Object.assign(recording(index), own),
      template(name) {
        note(`template-file:${name}`);
        return files.flavours.file(name);
      },
      templates: (folder) => {
        note(`template-files:${folder}`);
        return this.#names(folder);
      },
      resolve(path) {
        note("version:");
        return parts.plugins.router?.resolve(files, audiences, path);
      },
      routePaths() {
        note("version:");
        return parts.plugins.router?.paths(files, audiences) ?? [];
      },
      render: (extension, text, meta) => renderAlone(extension, text, meta, this.content, parts.plugins),
      read: async (entry) => {
        const finished = await this.read(entry);
        return finished && new BodyReading(finished, entry, this);
      },
    };
  }

  /** Nothing, if the entry is hidden, or its file has gone or stopped being fit to show. */
  async read({ file }: Entry): Promise<Finished | undefined> {
    note(`entry:${file}`);
    const entry = this.index.byFile(file);
    if (!entry) return undefined;
    note(`body:${file}`);
    return (await this.#parts.bodies.get(this, entry)).body;
  }

  /** It is cached only as a part of what asks for it. */
  finish(entry: Entry, body: string): Promise<Finished> {
    const { plugins } = this.#parts;
    for (const question of plugins.dependencies("body")) note(question);
    const format = plugins.formats.get(splitName(entry.file).extension.toLowerCase()) ?? {};
    return finish(entry, { format, body, raw: body, titleHtml: undefined }, this.content, plugins);
  }

  readSource(entry: Entry): Promise<EntrySourceText | undefined> {
    return this.#parts.readSource(entry, this.#files.sources.get(entry.file));
  }

  /** Few pages want it, so it is read again and not cached with the body. */
  rawOf({ file }: Entry): string {
    note(stampQuestion(file));
    const text = this.#parts.readRaw(this.#files.sources.get(file));
    if (text === undefined) note(UNKNOWN);
    return text ?? "";
  }

  derived(question: string): unknown {
    note(question);
    return this.#derived.value(question);
  }

  /** A chunk's template, from the usual places. */
  template(chunk: string, flavour: string, folder: string): ChunkTemplate | undefined {
    note(templateQuestion(chunk, flavour, folder));
    return this.flavours.find(chunk, flavour, folder, this.#isHiddenEntry);
  }

  /** A post can have the name of a chunk that a plugin asks for, such as `error.html`. */
  readonly #isHiddenEntry = (file: string): boolean =>
    this.#files.sources.has(file) && !this.index.byFile(file) && !this.index.others.has(file);

  #names(folder: string): readonly string[] {
    const names = this.#listings.get(folder) ?? Object.freeze(this.flavours.list(folder));
    if (this.#listings.size < MAX_LISTINGS) this.#listings.set(folder, names);
    return names;
  }

  #hashOfTemplate(subject: string): string {
    const [chunk = "", flavour = "", folder = ""] = subject.split("\0");
    const { text, language, file } = this.flavours.find(chunk, flavour, folder, this.#isHiddenEntry) ?? {};
    return hashOf(JSON.stringify([text, language, file?.rank, this.flavours.has(flavour, folder)]));
  }

  ask(question: string): Awaitable<Read> {
    if (!question.startsWith("derived:") && !question.startsWith("body:")) {
      const answer = this.#answer(question);
      return learn(this, this.isVolatile(question) ? [question, answer, true] : [question, answer]);
    }
    // A query that fails is like no earlier one.
    const failed = (): Read => [question, this.inputs.answer(UNKNOWN), true];
    try {
      const read = andThen(this.#askQuery(question), (made) => learn(this, made));
      return isThenable(read) ? within(this.content.settings.timeout, read).catch(failed) : read;
    } catch {
      return failed();
    }
  }

  #askQuery(question: string): Awaitable<Read> {
    if (question.startsWith("derived:")) return this.#derived.ask(question);
    const entry = this.index.byFile(question.slice("body:".length));
    return entry ? andThen(this.#parts.bodies.get(this, entry), ({ read }) => read) : [question, ""];
  }

  #answer(question: string): string {
    const colon = question.indexOf(":");
    const subject = question.slice(colon + 1);
    const { index, flavours } = this;
    const { built, sources, valuesVersion } = this.#files;
    switch (question.slice(0, colon)) {
      case "entry":
        return hashOfEntry(index.byFile(subject));
      case "facts":
        return hashOfFacts(index.byFile(subject));
      case "stamp":
        return subject === "" ? hashOf(listing(sources)) : (sources.get(subject)?.stamp ?? "");
      case "at":
        return hashOfEntry(index.at(subject));
      case "folder":
        return hashOfEntries(index.inFolder(subject));
      case "others":
        return index.hashOfOthers;
      case "files":
        return built.catalog.hashOfOthers + hashOf(listing(flavours.files));
      case "index":
        return built.version + hashOf(this.key);
      case "template":
        return this.#hashOfTemplate(subject);
      case "template-file": {
        const file = flavours.file(subject);
        return file ? `${file.rank} ${file.stamp}` : "";
      }
      case "template-files":
        return this.#names(subject).length > 0 ? hashOf(this.#names(subject).join("\0")) : "";
      case "version":
        return this.version;
      case "values":
        return valuesVersion;
      default:
        return this.inputs.answer(question);
    }
  }

  isVolatile(question: string): boolean {
    if (question.startsWith("derived:")) return this.#derived.isVolatile(question);
    if (question.startsWith("stamp:")) return recordsStamps(this.#parts);
    return question.startsWith("body:") || isInput(question);
  }
}
