// The finished index on disk, so that a CGI request among unchanged files only has to check them.

import type { DiskCache } from "../../cache/disk-cache.ts";
import { fileStore } from "../../cache/disk-store.ts";
import type { Store } from "../../cache/query.ts";
import type { Revision } from "../../cache/reads.ts";
import type { Settings } from "../../config/types.ts";
import { composed } from "../../util/paths.ts";
import { splitLanguage } from "../files/languages.ts";
import type { SortedFiles } from "../files/sources.ts";
import type { Entry, Problem } from "../types.ts";
import { type BuiltCatalog, Catalog } from "./catalog.ts";

/** What most classic entries have, and their rows therefore leave out. */
const USUAL = {
  dateSource: "mtime",
  status: "published",
  tags: Object.freeze([]),
  meta: Object.freeze({}),
} as const;
const USUAL_TEXT = JSON.stringify(USUAL);

type Rest = Pick<Entry, keyof typeof USUAL | "visibleTo" | "errorStatus">;

/** The first number is the source's place in the scan, which is the same while the files are. */
type Row = [
  source: number,
  folder: string,
  name: string,
  url: string,
  title: string,
  time: number,
  rest?: Rest,
];

interface Packed extends Omit<BuiltCatalog, "catalog" | "hiddenFiles"> {
  hiddenFiles: [string, readonly string[]][];
  rows: Row[];
  /** The sources that turned out to be no entries. */
  others: string[];
  problems: readonly Problem[];
}

function rowOf(entry: Entry, place: number): Row {
  const { folder, name, url, title, date, dateSource, status, tags, meta, visibleTo, errorStatus } = entry;
  const rest = { dateSource, status, tags, meta, visibleTo, errorStatus };
  const always = [place, folder, name, url, title, date.getTime()] as const;
  return JSON.stringify(rest) === USUAL_TEXT ? [...always] : [...always, rest];
}

function pack(
  { catalog: { all, others, problems }, hiddenFiles, ...rest }: BuiltCatalog,
  { sources }: SortedFiles,
): Packed {
  const places = new Map([...sources.keys()].map((file, i) => [file, i]));
  return {
    ...rest,
    hiddenFiles: [...hiddenFiles],
    rows: all.map((entry) => rowOf(entry, places.get(entry.file) ?? -1)),
    others: [...sources.keys()].filter((file) => others.has(composed(file))),
    problems,
  };
}

function unpack(packed: Packed, { sources, ...sorted }: SortedFiles, settings: Settings): BuiltCatalog {
  const [files, found] = [[...sources.keys()], [...sources.values()]];
  const entries = packed.rows.map((row): Entry => {
    const file = files[row[0]] ?? "";
    const source = found[row[0]];
    const rest: Rest = row[6] ?? USUAL;
    return Object.freeze({
      file,
      folder: row[1],
      name: row[2],
      url: row[3],
      title: row[4],
      date: new Date(row[5]),
      dateSource: rest.dateSource,
      modified: new Date(source?.mtimeMs ?? 0),
      stamp: source?.stamp ?? "",
      tags: rest.tags,
      status: rest.status,
      meta: rest.meta,
      visibleTo: rest.visibleTo,
      errorStatus: rest.errorStatus,
      language: settings.languages[0] && splitLanguage(file, settings).language?.tag,
    });
  });
  const others = new Map(sorted.others);
  for (const file of packed.others) {
    const source = sources.get(file);
    if (source) others.set(composed(file), source);
  }
  return {
    catalog: new Catalog(entries, others, packed.problems, settings),
    version: packed.version,
    hiddenFiles: new Map(packed.hiddenFiles),
    audiences: packed.audiences,
  };
}

/** The key must be the files' version, since a row names its source by place. */
export function catalogFile(
  disk: DiskCache,
  settings: Settings,
): Store<BuiltCatalog, Revision & SortedFiles> {
  return fileStore(disk, {
    nameOf: () => "catalog",
    encode: (built, files) => [JSON.stringify(pack(built, files))],
    decode: (bytes, files) => unpack(JSON.parse(bytes.toString()), files, settings),
  });
}
