// Ghost's export is the tables of its database, as JSON.
import { BlogError } from "../../../index.ts";
import { isRow, parsed, type Row, rowsOf, textIn } from "../exports/json.ts";

export interface Tables {
  /** Empty for a table that the export lacks. */
  rows(table: string): Row[];
  /** The first of these that has a value, since settings have been renamed. */
  setting(...keys: string[]): string;
}

/** Each database has its own way to write a yes. */
export const isOn = (value: unknown): boolean => /^(1|true)$/i.test(String(value));

export function tablesOf(json: string, name: string): Tables {
  const whole = parsed(json);
  // The parser's own message could quote a password from the file.
  if (whole === undefined)
    throw new BlogError(`${name} is damaged or cut short, so download the export again.`);
  const data = isRow(whole) ? (rowsOf(whole.db)[0] ?? whole).data : undefined;
  if (!isRow(data) || !Array.isArray(data.posts))
    throw new BlogError(
      `${name} is not an export of Ghost's, so name the file that Ghost's settings give under Export.`,
    );
  const settings = new Map(rowsOf(data.settings).map((row) => [textIn(row, "key"), textIn(row, "value")]));
  return {
    rows: (table) => rowsOf(data[table]),
    setting: (...keys) => keys.map((key) => settings.get(key)).find(Boolean) ?? "",
  };
}
