import type { Inputs } from "../cache/inputs.ts";
import type {
  Amendment,
  Content,
  EntryFormat,
  EntrySource,
  FileFinder,
  Mount,
  Transform,
  View,
} from "./types.ts";

/** A flavour's templates, by chunk name. */
export type Chunks = Readonly<Record<string, string>>;

export type Helpers = Pick<Content, "readText" | "keep" | "isPast" | "parseDate" | "isoDate">;

/** Matches paths for the content layer, which lies below the routes. `snapshot` is the one that a view was made from. */
export interface Router {
  resolve(snapshot: object, audiences: readonly string[], path: string): View | undefined;
  paths(snapshot: object, audiences: readonly string[]): string[];
}

/** What the plugins add to the reading of files. */
export interface ContentPlugins {
  readonly formats: ReadonlyMap<string, EntryFormat>;
  readonly mounts: readonly Mount[];
  readonly transforms: readonly Transform[];
  readonly flavours: ReadonlyMap<string, Chunks>;
  /** The template languages, by extension. */
  readonly languages: ReadonlyMap<string, unknown>;
  readonly amenders: readonly Amendment[];
  readonly fileFinders: readonly FileFinder[];
  readonly listEntries: ((found: readonly EntrySource[]) => Promise<readonly EntrySource[]>) | undefined;
  /** The plugins that see every entry as the index is made. */
  readonly indexing: ReadonlySet<{ readonly cacheable?: boolean }>;
  readonly routes: readonly unknown[];
  readonly router: Router | undefined;
  /** Whether a body that one process has finished is as good in another. */
  readonly canCacheBodies: boolean;
  /** Whether every plugin promises that the engine sees all that it reads. */
  readonly arePure: boolean;
  readonly helpers: Helpers;
  readonly watched: ReadonlySet<string>;
  /** Stands for the values given to `dependOn`. */
  readonly valuesVersion: string;
  /** Stands for all that the plugins with a format have declared. */
  formatsVersion(inputs: Inputs): string;
  /** The questions that every result of a kind depends on, besides what it reads. */
  dependencies(kind: "index" | "body" | "page"): readonly string[];
}
