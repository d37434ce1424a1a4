// What `import` asks of the reader for each engine.
import type { Config, EntryIndex } from "../../index.ts";
import type { DefaultPluginsOptions } from "../../plugins/defaults.ts";
import type * as bundled from "../../plugins/index.ts";

type Bundled = typeof bundled;

/** Opt-in plugins by name, with their options as plain data, or `true` for none. */
export type OptIns = { [Name in keyof Bundled]?: Parameters<Bundled[Name]>[0] | true };

/** One of the old site's own shortcodes. */
export interface OldTemplate {
  file: string;
  /** Without it, the template cannot be translated. */
  language?: "go" | "tera";
  /** Fills in what the template looks up in other files of the site. */
  prepare?(source: string): string;
}

/** What an old blog's files say. */
export interface Found {
  /** Its name, where the reader's own does not tell. */
  engine?: string;
  /** An absolute path. */
  entries: string;
  settings: Pick<
    Config,
    | "title"
    | "description"
    | "language"
    | "languages"
    | "url"
    | "timezone"
    | "depth"
    | "numEntries"
    | "fileExtension"
    | "defaultFlavour"
    | "showFutureEntries"
    | "legacyEncoding"
    | "flavours"
  >;
  /** The path below which the site lay, such as `/blog`, if `settings.url` may lack it. */
  basePath?: string | undefined;
  /** For `defaultPlugins`, as plain data. */
  options: DefaultPluginsOptions;
  plugins: OptIns;
  /** The paths of its taxonomies, by their keys. Those that no post uses are left out of the config. */
  taxonomies?: Record<string, string>;
  /** The settings that bear on addresses, and are not followed. */
  unknownSettings?: string[];
  /** Whether the engine has no `draft: true` of its own, so that such a post may have had an address. */
  ignoresDrafts?: boolean;
  /** Whether the old site showed a post before its date. */
  servesFuture?: boolean;
  /** How the engine read `05/03/2020`, if it had a fixed way. */
  dateOrder?: "dmy" | "mdy";
  /** The patterns of addresses that are guessed, each with its grounds. */
  proposals?: string[];
  /** For the report: what came along, besides the posts and settings. */
  carried: string[];
  /** For the report: each thing that did not, and then the cure. */
  notes: string[];
  /** Recorded dates, by each file's path on the old server. */
  dates?: Map<string, Date>;
  /** The names of its Blosxom plugins. */
  oldPlugins?: string[];
  /** The files and folders of its old look, which may show that it loaded MathJax or KaTeX. */
  templates?: string[];
  shortcode?(name: string): OldTemplate | undefined;
  /** Writes state, such as comments, once the posts are known. It can add to `carried` and `notes`. */
  finish?(index: EntryIndex, stateDir: string): void | Promise<void>;
}

export interface ImportRequest {
  /** The absolute path of the file or folder that the reader has recognised. */
  root: string;
  /** The owner's word on where the posts are. */
  entries: string | undefined;
  /** The decoded paths of the old site's pages, if the owner has given them. */
  addresses: readonly string[];
  /** The folder of the new config. */
  out: string;
  /** An absolute path, as the new config must spell it. */
  fromOut(path: string): string;
}

export interface Reader {
  name: string;
  /** Whether a file or folder is this engine's. It reads, and never runs, what is there. */
  recognises(root: string): boolean;
  read(request: ImportRequest): Found | Promise<Found>;
}
