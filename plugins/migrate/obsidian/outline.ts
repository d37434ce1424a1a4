// The headings and blocks of a note, for links to them and embeds of them.
import { htmlToText } from "blosxom-ts";
import { headingSlug, SourceScanner } from "blosxom-ts/kit";
import { BLOCK_MARK, withoutWikilinks } from "./syntax.ts";

interface Heading {
  level: number;
  keys: string[];
  id: string;
  start: number;
}

/** A page keeps these ids for its templates, and adds `--2` to a heading's. */
const RESERVED_IDS = ["main", "comments", "comment-form"];
const OWN_ID = / \{#([\w:.-]+)\}$/;
const ITEM = /^([ \t]*)(?:[-*+]|\d+[.)]) /;

/** A link cannot hold all that a heading can, so Obsidian leaves punctuation out of it. */
const keyOf = (text: string): string =>
  text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}+]/gu, "") || text.trim();

const shownText = (typed: string): string =>
  htmlToText(
    withoutWikilinks(typed.replace(BLOCK_MARK, ""))
      .replace(/\]\([^()]*\)/g, "")
      .replace(/`[^`]*`|\b_{1,2}|_{1,2}\b| #+$/g, (mark) =>
        mark.startsWith("`") ? mark.replaceAll("<", "") : "",
      ),
  ).trim();

/** An item with those below it, or else all the lines around this one. */
function blockAround(lines: readonly string[], at: number): string {
  let start = at;
  while (
    start > 0 &&
    lines[start - 1]?.trim() &&
    !ITEM.test(lines[start] ?? "") &&
    !/^#+ /.test(lines[start - 1] ?? "")
  )
    start--;
  const indent = ITEM.exec(lines[start] ?? "")?.[1]?.length;
  let end = at + 1;
  while (indent !== undefined && (lines[end]?.search(/\S/) ?? -1) > indent) end++;
  return lines
    .slice(start, end)
    .map((line) => line.slice(Math.min(indent ?? 0, line.search(/\S/))))
    .join("\n");
}

export class Outline {
  readonly #text: string;
  readonly #headings: Heading[] = [];

  /** For a text without comments. */
  constructor(text: string) {
    this.#text = text;
    const counts = new Map<string, number>();
    for (const { mark, index, isCode } of new SourceScanner(text, true).marks("^#{1,6}[ \\t].*")) {
      if (isCode) continue;
      const level = mark.search(/[ \t]/);
      const [, own] = OWN_ID.exec(mark) ?? [];
      const shown = shownText(mark.slice(level).replace(OWN_ID, ""));
      const slug = own ?? headingSlug(shown);
      let id = slug;
      while (counts.has(id)) {
        counts.set(slug, (counts.get(slug) ?? 0) + 1);
        id = `${slug}-${counts.get(slug)}`;
      }
      counts.set(id, 0);
      const onPage = RESERVED_IDS.includes(id) ? `${id}--2` : id;
      // Obsidian knows no `{#id}`, so the links that it suggests have the id among the words.
      const keys = [keyOf(shown), ...(own ? [keyOf(shown + own)] : [])];
      this.#headings.push({ level, keys, id: onPage, start: index });
    }
  }

  /** Each heading of the path is looked for after the one before. */
  heading(path: readonly string[]): Heading | undefined {
    let found: Heading | undefined;
    for (const wanted of path.map(keyOf)) {
      const after = found?.start ?? -1;
      found = this.#headings.find(({ keys, start }) => keys.includes(wanted) && start > after);
      if (!found) break;
    }
    return found;
  }

  /** The whole note, a section or a block. Nothing, if there is no such part. */
  part(parts: readonly string[]): string | undefined {
    const [first] = parts;
    if (first === undefined) return this.#text;
    if (first.startsWith("^")) return this.#block(first.slice(1).toLowerCase());
    const heading = this.heading(parts);
    const next =
      heading && this.#headings.find(({ level, start }) => start > heading.start && level <= heading.level);
    return heading && this.#text.slice(heading.start, next?.start);
  }

  #block(id: string): string | undefined {
    const text = this.#text;
    let code = { start: 0, end: -1 };
    for (const { mark, index, isCode } of new SourceScanner(text, true).marks(BLOCK_MARK.source)) {
      if (isCode) code = { start: index, end: index + mark.length };
      if (isCode || mark.trim().slice(1).toLowerCase() !== id) continue;
      const before = text.slice(0, index);
      if (!before.endsWith("\n")) return blockAround(text.split("\n"), before.split("\n").length - 1);
      // On a line of its own, it marks the whole list, quotation, table or code above.
      const above = before.trimEnd();
      const isFence = code.end >= above.length && above.slice(code.start).includes("\n");
      return above.slice(isFence ? code.start : above.lastIndexOf("\n\n") + 1);
    }
    return undefined;
  }
}
