// state/dates.txt. Lines are only ever appended, and the first for a file counts, so processes need no lock.
import fs from "node:fs";
import { createFile } from "blosxom-ts/kit";

export const DATES_FILE = "dates.txt";

const FORMAT = 1;
const HEADING = `# blosxom-ts dates, format ${FORMAT}\n# The first date of each entry. Commit this file. Edit a line to re-date its entry.\n`;
const LINE = /^(\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d)?(?:Z|[+-]\d\d:\d\d))?)[ \t]+(\S.*)$/;

export interface Recorded {
  /** The date as it was written, by the file's path. */
  dates: Map<string, { text: string; line: number }>;
  badLines: number[];
  /** Whether a later release wrote it. */
  newer: boolean;
}

export function parseRecord(text: string): Recorded {
  const recorded: Recorded = {
    dates: new Map(),
    badLines: [],
    newer: Number(/^# blosxom-ts dates, format (\d+)/.exec(text)?.[1]) > FORMAT,
  };
  text.split("\n").forEach((line, i) => {
    const [, date, name] = LINE.exec(line) ?? [];
    const file = name
      ?.trimEnd()
      .replace(/%(0A|0D|20|25)/g, decodeURIComponent)
      .normalize();
    if (date && file && !recorded.dates.has(file)) recorded.dates.set(file, { text: date, line: i + 1 });
    if (!date && !/^\s*(#|$)/.test(line)) recorded.badLines.push(i + 1);
  });
  return recorded;
}

/** `present` is the file's text as it was last read. */
export function appendDates(
  file: string,
  present: string | undefined,
  dates: ReadonlyMap<string, Date>,
): void {
  const lines = [...dates].map(
    ([name, date]) =>
      `${date.toISOString().slice(0, 19)}Z ${name.replace(/[\n\r]|^ |%(?=0A|0D|20|25)/g, encodeURIComponent)}\n`,
  );
  if (present === undefined && createFile(file, HEADING + lines.join(""))) return;
  // A line that an editor or a full disk left unfinished must not run into the next.
  fs.appendFileSync(file, (present && !present.endsWith("\n") ? "\n" : "") + lines.join(""), { flush: true });
}
