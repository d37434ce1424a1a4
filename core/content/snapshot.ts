import type { Inputs } from "../cache/inputs.ts";
import { settingsIn } from "../config/languages.ts";
import type { Language } from "../config/types.ts";
import type { Flavours } from "./files/flavours.ts";
import type { Scan } from "./files/scan.ts";
import type { BuiltCatalog, Catalog } from "./index/catalog.ts";
import type { Entry, Source } from "./types.ts";
import { ContentView, type ViewFiles, type ViewParts } from "./view.ts";

const MAX_VIEWS = 32;

const keyOf = (audiences: readonly string[], language: Language | undefined): string =>
  (audiences.length > 0 ? JSON.stringify(audiences) : "") + (language?.path ?? "");

export interface ScanResult {
  entries: Scan;
  flavours: Scan;
  theme: Scan | undefined;
}

/** The blog's files at one moment. A request keeps one snapshot from start to end. */
export class Snapshot implements ViewFiles {
  readonly scanned: ScanResult;
  readonly flavours: Flavours;
  readonly sources: ReadonlyMap<string, Source>;
  readonly inputs: Inputs;
  /** Stands for what plugins gave to `dependOn`. */
  readonly valuesVersion: string;
  readonly built: BuiltCatalog;
  readonly #parts: ViewParts;
  readonly #views = new Map<string, ContentView>();
  #public: ContentView | undefined;

  constructor(files: Omit<ViewFiles, "valuesVersion">, scanned: ScanResult, parts: ViewParts) {
    this.scanned = scanned;
    this.flavours = files.flavours;
    this.sources = files.sources;
    this.inputs = files.inputs;
    this.valuesVersion = parts.plugins.valuesVersion;
    this.built = files.built;
    this.#parts = parts;
  }

  /** Everything, as the owner sees it. Plugins get a view. */
  get index(): Catalog {
    return this.built.catalog;
  }

  /** Every audience that an entry or a folder names. */
  get audiences(): readonly string[] {
    return this.built.audiences;
  }

  /** What a visitor in no audience sees. */
  get publicView(): ContentView {
    this.#public ??= this.#newView([], this.#parts.settings.languages[0]);
    return this.#public;
  }

  /** By default in the first language. */
  viewFor(
    audiences: readonly string[],
    language: Language | undefined = this.#parts.settings.languages[0],
  ): ContentView {
    // Visitors who differ only in audiences that no post names share a view.
    const known = audiences.filter((name) => this.built.audiences.includes(name));
    const key = keyOf(known, language);
    if (key === "") return this.publicView;
    const view = this.#views.get(key) ?? this.#newView(known, language);
    // A map keeps its order, so the first is the one that was used longest ago.
    this.#views.delete(key);
    if (this.#views.size >= MAX_VIEWS + this.#parts.settings.languages.length)
      this.#views.delete(this.#views.keys().next().value ?? "");
    this.#views.set(key, view);
    return view;
  }

  /** The view of an entry's own readers. */
  viewOf({ visibleTo = [], language }: Entry): ContentView {
    return this.viewFor(
      visibleTo,
      this.#parts.settings.languages.find(({ tag }) => tag === language),
    );
  }

  #newView(audiences: readonly string[], language: Language | undefined): ContentView {
    const index = this.index.seenBy(audiences, this.built.hiddenFiles, language?.tag);
    const settings = settingsIn(this.#parts.settings, language);
    return new ContentView(this, index, keyOf(audiences, language), audiences, { ...this.#parts, settings });
  }
}
