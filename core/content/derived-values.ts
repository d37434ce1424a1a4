import type { DiskCache } from "../cache/disk-cache.ts";
import { fileStore, inSlots, splitJsonLine } from "../cache/disk-store.ts";
import { UNKNOWN } from "../cache/inputs.ts";
import { mapStore, memoryStore } from "../cache/memory-store.ts";
import { type Cached, Query, type Store } from "../cache/query.ts";
import { type Read, type Revision, readOfQuery } from "../cache/reads.ts";
import type { Recorder } from "../cache/recorder.ts";
import type { Settings } from "../config/types.ts";
import { hashOf } from "../util/stamp.ts";
import { type Awaitable, andThen, isThenable } from "../util/timeout.ts";
import { type Derivation, derivations } from "./derive.ts";
import type { ContentPlugins } from "./plugins.ts";
import { deserialize, serialize } from "./serialize.ts";
import type { Content, EntryIndex } from "./types.ts";

/** A key may come from a visitor, so only so many values are in memory. */
const MAX_KEYED = 50_000;
/** Of the values that are on disk and have more bytes than this, only the most recent are also in memory. */
const LARGE = 2 ** 14;
const RECENT_MEGABYTES = 17;
const MAX_FILE_BYTES = 2 ** 24;

export interface DerivingView extends Revision {
  readonly key: string;
  readonly index: EntryIndex;
  readonly content: Content;
  isVolatile(question: string): boolean;
}

interface Derived {
  readonly data: unknown;
  readonly isPromised: boolean;
  /** Only such a value costs more to make than to check, so only it outlasts its view. */
  readonly readBodies: boolean;
  /** Worked out when it is first needed. */
  hash?: string;
  /** Its size on disk, if it is there. */
  bytes?: number;
}

export type DerivedStore = Store<Derived, DerivingView>;

const hashOfText = (text: string): string => (text.length > 16 ? hashOf(text) : text);

function partsOf(question: string): [id: string, key: string] {
  const colon = question.indexOf(":", "derived:".length);
  return [question.slice("derived:".length, colon), question.slice(colon + 1)];
}

/** A plain text is written as it is, and unpacked only if someone needs more than its hash. */
function derivedFiles(disk: DiskCache, mode: Settings["mode"]): DerivedStore {
  return fileStore<Derived, DerivingView>(disk, {
    // Two values in one slot would be made on every request.
    nameOf: inSlots("derived", 2 ** 16),
    maxBytes: MAX_FILE_BYTES,
    // The next build will have to check it again anyway.
    updates: mode !== "build",
    encode(value, { index }) {
      const text = serialize(value.data, index);
      if (text === undefined) return undefined;
      value.hash = hashOfText(text);
      if (text.length <= MAX_FILE_BYTES) value.bytes = text.length;
      return [`${JSON.stringify(value.hash)}\n`, text];
    },
    decode(bytes, { index }) {
      const [hash, rest] = splitJsonLine<string>(bytes);
      let unpacked: { data: unknown } | undefined;
      return {
        ...{ isPromised: true, readBodies: true, hash, bytes: rest.length },
        get data() {
          unpacked ??= { data: deserialize(rest.toString(), index) };
          return unpacked.data;
        },
      };
    },
  });
}

/** Where the values that read bodies go. */
export function derivedStore(disk: DiskCache | undefined, { mode }: Settings): DerivedStore {
  return disk && mode !== "server" ? derivedFiles(disk, mode) : mapStore(MAX_KEYED);
}

/** The derived values of one view, each made once. */
export class DerivedValues {
  readonly #view: DerivingView;
  readonly #plugins: ContentPlugins;
  readonly #query: Query<Derived, DerivingView>;
  readonly #whole = mapStore<Derived>(Number.POSITIVE_INFINITY);
  readonly #keyed = mapStore<Derived>(MAX_KEYED);
  readonly #recent = memoryStore<Derived>(RECENT_MEGABYTES, ({ bytes = 0 }) => bytes);
  /** The ids that have given a value with no promise. That reads no body, so it is not looked for in the store. */
  readonly #immediate = new Set<string>();

  constructor(view: DerivingView, store: DerivedStore, plugins: ContentPlugins) {
    this.#view = view;
    this.#plugins = plugins;
    // A value may differ between a build and a request, which share the cache.
    const keyOf = (question: string): string => `${view.content.settings.mode} ${view.key}\0${question}`;
    const ofView: DerivedStore = {
      get: (question) =>
        this.#inMemory(question) ??
        (this.#immediate.has(partsOf(question)[0]) ? undefined : store.get(keyOf(question), view)),
      set: (question, cached) => {
        if (cached.value.readBodies) store.set(keyOf(question), cached, view);
        this.#own(question, cached.value).set(question, cached, view);
        if (!cached.value.isPromised) this.#immediate.add(partsOf(question)[0]);
      },
      update: (question, cached, _, earlier) => {
        this.#own(question, cached.value).set(question, cached, view);
        store.update?.(keyOf(question), cached, view, earlier);
      },
    };
    this.#query = new Query(ofView, (question) => {
      const [id, key] = partsOf(question);
      return `the derived value "${id}"${key && ` for ${key}`}`;
    });
  }

  value(question: string): unknown {
    return andThen(this.#get(question), ({ value }) =>
      value.isPromised ? Promise.resolve(value.data) : value.data,
    );
  }

  /** A value that cannot be compared is like no earlier one. */
  ask(question: string): Awaitable<Read> {
    const { index, inputs } = this.#view;
    return andThen(this.#get(question), ({ value, reads }) => {
      const text = value.hash === undefined ? serialize(value.data, index) : undefined;
      if (text !== undefined) value.hash = hashOfText(text);
      return readOfQuery(question, value.hash ?? inputs.answer(UNKNOWN), reads);
    });
  }

  isVolatile(question: string): boolean {
    return this.#inMemory(question)?.reads.some((read) => read[2]) ?? true;
  }

  #inMemory(question: string): Cached<Derived> | undefined {
    return this.#own(question).get(question, this.#view) ?? this.#recent.get(question, this.#view);
  }

  #own(question: string, value?: Derived): Store<Derived, unknown> {
    if (question.indexOf(":", "derived:".length) === question.length - 1) return this.#whole;
    return value?.bytes && value.bytes > LARGE ? this.#recent : this.#keyed;
  }

  #get(question: string): Awaitable<Cached<Derived>> {
    return this.#query.get(this.#view, question, (recorder) => {
      const [id, key] = partsOf(question);
      const data = (derivations.get(id) as Derivation)(this.#view.content, key);
      return andThen(data, (settled) => this.#finish(settled, isThenable(data), recorder));
    });
  }

  #finish(data: unknown, isPromised: boolean, recorder: Recorder): Derived {
    const readBodies = isPromised && [...recorder.questions].some((question) => question.startsWith("body:"));
    // Within one view no other answer can change, so its version stands for them all.
    if (!readBodies) recorder.retain((question) => this.#view.isVolatile(question));
    recorder.add(readBodies ? this.#plugins.dependencies("page") : ["version:"]);
    return { data, isPromised, readBodies };
  }
}
