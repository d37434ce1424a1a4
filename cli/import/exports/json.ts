// Reads data whose shape cannot be trusted.

export type Row = Readonly<Record<string, unknown>>;

export const isRow = (value: unknown): value is Row =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const rowsOf = (value: unknown): Row[] => (Array.isArray(value) ? value.filter(isRow) : []);

export const textIn = (row: Row | undefined, key: string): string =>
  /^(string|number|boolean)$/.test(typeof row?.[key]) ? String(row?.[key]).trim() : "";

/** Nothing, for what is not JSON. */
export function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
