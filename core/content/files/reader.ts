import type { Settings } from "../../config/types.ts";
import { BlogError, codeOf, messageOf } from "../../util/errors.ts";
import { htmlToText } from "../../util/escape.ts";
import { composed, folderOf } from "../../util/paths.ts";
import { isEditedSince } from "../../util/stamp.ts";
import { bounded } from "../../util/timeout.ts";
import type { Zone } from "../../util/zone.ts";
import type { Entry, EntryFormat, Meta, ParsedEntry, Problem, Source } from "../types.ts";
import { type Restriction, restrictionIn } from "../visibility/audiences.ts";
import { dateInName, looksFuture, parseDate } from "./dates.ts";
import { type Decoded, decode, decodeFile, MAX_ENTRY_BYTES } from "./decode.ts";
import { splitLanguage } from "./languages.ts";
import { lineOfKey } from "./problems.ts";

/** What the index needs of one file. It is plain JSON, for the cache. */
export interface Summary {
  /** The file could not be read, which may pass while it stays as it is. */
  isPassing?: boolean;
  /** Absent for a file that is no entry, or is held back. */
  entry?: {
    title: string;
    time: number;
    dateSource: Entry["dateSource"];
    tags: readonly string[];
    draft: boolean;
    meta: Meta;
    visibleTo: Restriction;
  };
  /** Where the body starts, if the format took nothing from the text but what comes before that. */
  bodyAt?: number | undefined;
  problems?: Problem[] | undefined;
}

/** An entry's file, read for its body. */
export interface EntrySourceText {
  format: Pick<EntryFormat, "render">;
  titleHtml: string | undefined;
  body: string;
  raw: string;
}

export interface Reading {
  format: EntryFormat;
  text: string;
  parsed: ParsedEntry | undefined;
  guessedAt: number | undefined;
}

function titleFromName(file: string, settings: Settings): string {
  const { name } = splitLanguage(file, settings);
  return composed(name.toLowerCase() === "index" ? folderOf(file).replace(/.*\//, "") : name);
}

/** Reads one file through its format. */
export class EntryReader {
  readonly #settings: Settings;
  readonly #zone: Zone;
  readonly #formats: ReadonlyMap<string, EntryFormat>;
  /** A build checks a post's text soon after it has made its body. */
  readonly #recent = new Map<Source, string>();

  constructor(settings: Settings, zone: Zone, formats: ReadonlyMap<string, EntryFormat>) {
    this.#settings = settings;
    this.#zone = zone;
    this.#formats = formats;
  }

  formatOf(file: string): EntryFormat | undefined {
    return this.#formats.get(file.slice(file.lastIndexOf(".") + 1 || file.length).toLowerCase());
  }

  /** Nothing, if the file has gone or stopped being fit to show since it was indexed. With `bodyAt` it is not parsed again. */
  async textOf(entry: Entry, source: Source, bodyAt?: number): Promise<EntrySourceText | undefined> {
    const [known, raw] = [this.formatOf(entry.file), bodyAt === undefined ? undefined : this.rawOf(source)];
    if (known && raw !== undefined)
      return { format: known, titleHtml: undefined, body: raw.slice(bodyAt), raw };
    let reading: Reading;
    try {
      reading = await this.#read(entry.file, source);
      // An edit since the scan may have hidden it.
      const visibleTo = restrictionIn(reading.parsed?.meta ?? {}, () => undefined);
      if (
        visibleTo &&
        String(visibleTo) !== String(entry.visibleTo) &&
        isEditedSince(source.path, source.stamp)
      )
        return undefined;
    } catch {
      return undefined;
    }
    const { format, parsed, text } = reading;
    if (!parsed || (parsed.draft && entry.status !== "draft")) return undefined;
    return { format, titleHtml: parsed.titleHtml, body: parsed.body, raw: text };
  }

  /** The file as it was indexed, or nothing if it has changed since, and so may be hidden now. */
  rawOf(source: Source): string | undefined {
    if (this.#recent.has(source)) return this.#recent.get(source);
    try {
      const { text } = this.#decode(source);
      if (source.text === undefined && isEditedSince(source.path, source.stamp)) return undefined;
      if (this.#settings.mode === "build") this.#recent.set(source, text);
      if (this.#recent.size > 64) this.#recent.delete(this.#recent.keys().next().value as Source);
      return text;
    } catch {
      return undefined;
    }
  }

  async #read(file: string, source: Source): Promise<Reading> {
    const format = this.formatOf(file);
    if (!format) throw new BlogError("No format reads this extension. Add one with setup.format().");
    if (source.size > MAX_ENTRY_BYTES)
      throw new BlogError("An entry can be at most 16 MiB. Split it, or move it.");
    const { text, guessedAt } = this.#decode(source);
    return {
      format,
      text,
      guessedAt,
      parsed: await bounded(this.#settings.timeout, format.parse(text, file)),
    };
  }

  #decode({ path, text }: Source): Decoded {
    return text === undefined
      ? decodeFile(path, this.#settings.legacyEncoding)
      : decode(Buffer.from(text), undefined);
  }

  /** Never throws: a file that cannot be read is held back, since it may be a draft. */
  async summarize(file: string, source: Source): Promise<Summary> {
    try {
      return this.#summarize(file, source, await this.#read(file, source));
    } catch (error) {
      const code = codeOf(error);
      if (code === "ENOENT") return { isPassing: true };
      const line = error instanceof BlogError ? error.line : undefined;
      const why = code ? `Cannot read this file (${code}). Check its permissions.` : messageOf(error);
      const problem: Problem = { file, line, severity: "error", message: `${why} The file is held back.` };
      return { isPassing: code !== undefined, problems: [problem] };
    }
  }

  #summarize(file: string, source: Source, { format, text, parsed, guessedAt }: Reading): Summary {
    if (!parsed) return {};
    const problems = (parsed.warnings ?? []).map(
      (warning): Problem => ({ file, severity: "warning", ...warning }),
    );
    if (guessedAt !== undefined) {
      const message =
        "This is not UTF-8, so it is read as Windows-1252. Save it as UTF-8, or set legacyEncoding.";
      problems.push({ file, line: guessedAt, severity: "warning", message });
    }
    const inName = format.datedByName === false ? undefined : dateInName(file);
    const entry = {
      title:
        (parsed.title ?? htmlToText(parsed.titleHtml ?? "")).trim() || titleFromName(file, this.#settings),
      ...this.#date(file, source, parsed.dates ?? [], inName, problems),
      tags: parsed.tags ?? [],
      draft: parsed.draft ?? false,
      meta: parsed.meta ?? {},
      visibleTo: restrictionIn(parsed.meta ?? {}, (key) => lineOfKey(source, key)),
    };
    const isRest = parsed.titleHtml === undefined && text.endsWith(parsed.body);
    return {
      entry,
      bodyAt: isRest ? text.length - parsed.body.length : undefined,
      problems: problems.length ? problems : undefined,
    };
  }

  #date(
    file: string,
    source: Source,
    typed: NonNullable<ParsedEntry["dates"]>,
    inName: string | undefined,
    problems: Problem[],
  ): { time: number; dateSource: Entry["dateSource"] } {
    const candidates = inName === undefined ? typed : [...typed, { text: inName }];
    const faults: { line: number | undefined; why: string; text: string }[] = [];
    const report = (severity: Problem["severity"], instead: string): void => {
      for (const { line, why } of faults)
        problems.push({ file, line, severity, message: `${why} Until then, ${instead} is used.` });
    };
    for (const [i, { text, line }] of candidates.entries()) {
      try {
        const time = parseDate(text, this.#zone, this.#settings.dateOrder);
        report("warning", i < typed.length ? `the date on line ${line}` : "the date in its name");
        return { time, dateSource: i < typed.length ? "metadata" : "name" };
      } catch (error) {
        faults.push({ line, text, why: messageOf(error) });
      }
    }
    // Its file's date would publish it now.
    const early = faults.find(({ text }) => looksFuture(text));
    if (early) throw new BlogError(early.why, early);
    report("error", "the file's own date");
    // Whole seconds, as in Blosxom, so that files copied together sort by path.
    return { time: Math.floor(source.mtimeMs / 1000) * 1000, dateSource: "mtime" };
  }
}
