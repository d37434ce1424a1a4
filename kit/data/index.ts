// Data files: YAML, JSON, TOML and tables.
import { parseYamlData } from "../../core/content/files/front-matter/yaml.ts";
import { BlogError } from "../../core/util/errors.ts";
import { lazy } from "../../core/util/lazy.ts";
import { parseTable } from "./table.ts";

const toml = lazy<typeof import("smol-toml")>("smol-toml");

const PARSERS: Readonly<Record<string, (text: string, isLoose: boolean) => unknown>> = {
  yaml: parseYamlData,
  yml: parseYamlData,
  json: (text) => JSON.parse(text),
  // Through JSON, so that a date stays as it was typed.
  toml: (text) => JSON.parse(JSON.stringify(toml().parse(text))),
  csv: (text, isLoose) => parseTable(text, ",", isLoose),
  tsv: (text, isLoose) => parseTable(text, "\t", isLoose),
};

const extensionOf = (file: string): string => file.slice(file.lastIndexOf(".") + 1).toLowerCase();

/**
 * Whether `parseData` reads a file of this name.
 * @example isDataFile("books.CSV") // true
 */
export const isDataFile = (file: string): boolean =>
  file.includes(".") && Object.hasOwn(PARSERS, extensionOf(file));

interface Failure {
  message: string;
  mark?: { line: number };
  line?: number;
  lines?: number;
}

/** Each parser has its own way to say where. */
function lineOf({ message, mark, line, lines }: Failure, text: string): number | undefined {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return text.slice(0, Number(position)).split("\n").length;
  return mark ? mark.line + 1 : (line ?? lines);
}

/**
 * The data in a file's text, by its extension. A mistake throws a `BlogError` with the file and line. With `looseRows`,
 * a table's row may have more or fewer cells than there are names.
 * @example parseData("title;year\nWaves;1931", "books.csv") // [{ title: "Waves", year: "1931" }]
 */
export function parseData(text: string, file: string, { looseRows = false } = {}): unknown {
  if (!isDataFile(file))
    throw new BlogError(`A data file ends in one of ${Object.keys(PARSERS).join(", ")}. Rename it.`, {
      file,
    });
  try {
    return PARSERS[extensionOf(file)]?.(text, looseRows);
  } catch (error) {
    const { message } = error as Failure;
    const why = `This is not ${extensionOf(file).toUpperCase()}: ${message.replace(/\n.*/s, "")}. Correct it.`;
    throw new BlogError(error instanceof BlogError ? message : why, {
      file,
      line: lineOf(error as Failure, text),
    });
  }
}
