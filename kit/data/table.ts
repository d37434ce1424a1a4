// CSV and its kin, as spreadsheets and people save them.
import { BlogError } from "../../core/util/errors.ts";
import { lazy } from "../../core/util/lazy.ts";

const csv = lazy<typeof import("csv-parse/sync")>("csv-parse/sync");

const SEPARATORS: Readonly<Record<string, string>> = { ",": "commas", ";": "semicolons", "\t": "tabs" };

interface Row {
  cells: string[];
  line: number;
}

function rowsOf(text: string, delimiter: string): Row[] {
  const records = csv().parse(text, {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    ...{ trim: true, info: true, relax_column_count: true, relax_quotes: true },
  }) as unknown as { record: string[]; info: { lines: number } }[];
  return records.flatMap(({ record, info }) =>
    record.some(Boolean) ? { cells: record, line: info.lines } : [],
  );
}

/** Without the empty cells at its end. */
const widthOf = (row: Row | undefined): number => (row?.cells.findLastIndex(Boolean) ?? -1) + 1;

/** The separator that parts the names, and the rows that it gives. */
function rowsWithSeparator(text: string, usual: string): Row[] {
  const tried = Object.keys(SEPARATORS).flatMap((separator) => {
    try {
      return { separator, rows: rowsOf(text, separator) };
    } catch {
      return [];
    }
  });
  const parting = tried.filter(({ rows }) => (rows[0]?.cells.length ?? 0) > 1);
  const even = parting.filter(({ rows }) =>
    rows.every(({ cells }) => cells.length === rows[0]?.cells.length),
  );
  const [first, second] = even.length > 0 ? even : parting;
  const own = [first, second].find((each) => each?.separator === usual);
  // A name such as `price, EUR` above `1,50` parts as evenly as the semicolons do.
  const hasDecimals = usual === "," && even.length > 1 && /^.*, .*\r?\n.*\d,\d/.test(text);
  if (first && second && (!own || hasDecimals))
    throw new BlogError(
      `The columns may be parted by ${SEPARATORS[first.separator]} or by ${SEPARATORS[second.separator]}. Add a first line such as sep=; to say which.`,
      { line: 1 },
    );
  // One name above rows that all have more columns is a title, whatever parts them.
  const titled = tried.find(
    ({ rows }) => rows.length > 2 && rows.slice(-2).every(({ cells }) => cells.length > 1),
  );
  return (own ?? first ?? titled)?.rows ?? rowsOf(text, usual);
}

function checkNames([names, ...rows]: readonly Row[]): void {
  if (!names) return;
  const { cells, line } = names;
  if (widthOf(names) === 1 && rows.slice(0, 5).some((row) => widthOf(row) > 1))
    throw new BlogError(
      `"${cells[0]}" is the only name here, but the rows below have more columns. If it is a title, remove it, so that the names come first. Otherwise put each value in quotes.`,
      { line },
    );
  const nameless = cells.findIndex((name, i) => i > 0 && name === "" && rows[0]?.cells[i]);
  if (nameless > 0)
    throw new BlogError(
      `Column ${nameless + 1} has no name. Name it, or if the names are in the next row, remove this one.`,
      { line },
    );
  const twice = cells.find((name, i) => name && cells.indexOf(name) < i);
  if (twice) throw new BlogError(`Two columns are named "${twice}". Rename one.`, { line });
}

/** An object for each row, by the names in the first. With `isLoose`, a row may have more or fewer cells. */
export function parseTable(
  text: string,
  usual: string,
  isLoose: boolean,
): Record<string, string | undefined>[] {
  const [said = "", separator] =
    /^"?sep=(.)"?[^\w\n]*?$/im.exec(text.slice(0, text.search(/[\r\n]|$/))) ?? [];
  const all = separator ? rowsOf(text.slice(said.length), separator) : rowsWithSeparator(text, usual);
  checkNames(all);
  const [names, ...rows] = all;
  const count = widthOf(names);
  return rows.map((row) => {
    if (!isLoose && (row.cells.length < count || widthOf(row) > count))
      throw new BlogError(
        `This is not CSV: the row has ${row.cells.length} cells, for ${count} names. Give it one for each, with quotes around a value that has the separator.${row === rows[0] ? " If the line above it is a title, remove that." : ""}`,
        { line: row.line },
      );
    return Object.fromEntries(Array.from({ length: count }, (_, i) => [names?.cells[i], row.cells[i]]));
  });
}
