import { onDemand } from "../../../util/on-demand.ts";
import type { ParsedEntry } from "../../types.ts";

const withReader = onDemand(() => import("./read.ts"));

/**
 * Reads a file's front matter, and hands the entry to `finish`.
 * @example const { title, body } = await parseFrontMatter(text, "tea.md")
 */
export function parseFrontMatter(
  text: string,
  file: string,
  finish: (parsed: ParsedEntry) => ParsedEntry | Promise<ParsedEntry> = (parsed) => parsed,
): ParsedEntry | Promise<ParsedEntry> {
  return withReader(({ readFrontMatter }) => finish(readFrontMatter(text, file)));
}
