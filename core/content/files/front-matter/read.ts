import { BlogError } from "../../../util/errors.ts";
import { lazy } from "../../../util/lazy.ts";
import type { Meta, MetaValue, ParsedEntry } from "../../types.ts";
import { findOpening, type Language, type Opening, refuseMisplaced, refuseUnfenced } from "./fence.ts";
import { entryFields } from "./fields.ts";
import { parseToml } from "./toml.ts";
import type { Metadata } from "./values.ts";
import { parseYaml } from "./yaml.ts";

const MAX_LENGTH = 65_536;
const MAX_DEPTH = 32;
/** Counted with aliases expanded, since a few of them can stand for billions of values. */
const MAX_EXPANDED_LENGTH = 2 ** 20;

const grayMatter = lazy<typeof import("gray-matter")>("gray-matter");

function parseJson(source: string, line: number): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    throw new BlogError(`The front matter is not JSON: ${(error as Error).message}. Correct it.`, { line });
  }
}

/** Every value as a string, in new objects, within the limits. */
function toMeta(data: object, line: number): Meta {
  let length = 0;
  const convert = (value: unknown, depth: number): MetaValue => {
    length += typeof value === "string" ? value.length + 1 : 1;
    if (depth > MAX_DEPTH || length > MAX_EXPANDED_LENGTH) {
      throw new BlogError(
        "Front matter can have 32 levels, and a million characters with its aliases expanded. Simplify it.",
        { line },
      );
    }
    if (Array.isArray(value)) return value.map((item) => convert(item, depth + 1));
    if (value instanceof Date) return value.toISOString();
    if (typeof value !== "object" || value === null) return String(value ?? "");
    const pairs = Object.entries(value).map(([key, item]) => {
      length += key.length;
      return [depth === 0 ? key.toLowerCase() : key, convert(item, depth + 1)];
    });
    return Object.fromEntries(pairs);
  };
  return convert(data, 0) as Meta;
}

function lineAt(source: string, first: number, index: number): number {
  let count = first;
  for (let at = source.indexOf("\n"); at >= 0 && at < index; at = source.indexOf("\n", at + 1)) count++;
  return count;
}

/** Our own engines: gray-matter's YAML retypes values, and its JavaScript would run them. */
function parse(
  source: string,
  language: Language,
  line: number,
  warn: (message: string, line: number) => void,
): Meta {
  const parsers = { yaml: parseYaml, toml: parseToml, json: parseJson };
  const data = parsers[language](source, line, warn) ?? {};
  if (typeof data !== "object" || Array.isArray(data)) {
    const cure = /^\w+ *=/m.test(source)
      ? "Put TOML between +++ lines."
      : "To start a post with a rule, write *** instead.";
    throw new BlogError(`Front matter holds lines such as \`title: Tea\`. ${cure}`, { line });
  }
  return toMeta(data, line);
}

function closerOf({ fence, rest }: Opening): string {
  if (fence !== "---") return fence === "{" ? "}" : fence;
  // YAML can also end with dots, as Pandoc's does.
  return /^(?:---|\.{3}[ \t]*$)/m.exec(rest)?.[0].slice(0, 3) ?? fence;
}

/** gray-matter would close at any line that starts like the fence, and take all of an unclosed file. */
function checkClosing({ fence, line, rest }: Opening, matter: string): void {
  if (matter.length > rest.length)
    throw new BlogError(
      `The front matter is never closed. End it with a line of ${fence.replace("{", "}")}.`,
      { line },
    );
  if (matter.length > MAX_LENGTH)
    throw new BlogError("Front matter can be at most 65,536 characters. Move the rest into the text.", {
      line,
    });
  if (!/^(-+|\+{3}|\.{3}|\})[ \t]*(\n|$)/.test(rest.slice(matter.length)))
    throw new BlogError(
      `This line seems to close the front matter. Put ${fence.replace("{", "}")} on a line of its own.`,
      {
        line: lineAt(rest, line + 1, matter.length),
      },
    );
}

function split(opening: Opening): Metadata & { body: string } {
  const { language, fence, rest } = opening;
  const warnings: { message: string; line: number }[] = [];
  const first = opening.line + 1;
  const engine = (matter: string): Meta => {
    checkClosing(opening, matter);
    const warn = (message: string, line: number): void => void warnings.push({ message, line });
    return parse(
      fence === "{" ? `{${matter}}` : `${matter.slice(1)}\n`,
      language,
      fence === "{" ? opening.line : first,
      warn,
    );
  };
  const delimiters: [string, string] = [fence, closerOf(opening)];
  // gray-matter would copy the whole body twice.
  const end = rest.indexOf(`\n${delimiters[1]}`) + 6;
  const [start, unread] = end < 6 ? [rest, ""] : [rest.slice(0, end), rest.slice(end)];
  const { data, matter, content } = grayMatter()(`${fence}\n${start}`, {
    language,
    delimiters,
    engines: { [language]: engine },
  });
  // No engine is asked about front matter that holds only comments.
  checkClosing(opening, matter);
  const lineOf = (key: string): number => {
    const usual = matter.indexOf(`\n${key}:`);
    const at = usual >= 0 ? usual + 1 : matter.search(new RegExp(`^[ \\t"']*${key}["' \\t]*[:=]`, "im"));
    return lineAt(matter, opening.line, Math.max(1, at));
  };
  // What is left of the closing line, if it is longer than the delimiter, is no part of the body.
  const padded = /[- \t]/.test(rest.charAt(matter.length + delimiters[1].length));
  return {
    meta: data,
    source: matter,
    lineOf,
    warnings,
    body: padded ? (content + unread).replace(/^.*\n?/, "") : content + unread,
  };
}

/** An entry from a text that may start with YAML, TOML or JSON front matter. */
export function readFrontMatter(text: string, file: string): ParsedEntry {
  if (text.trim() === "")
    return {
      body: "",
      draft: true,
      warnings: [{ message: "This file is empty, so it is a draft. Write something in it, or remove it." }],
    };
  const opening = findOpening(text);
  if (!opening) refuseUnfenced(text);
  const { body, ...metadata } = opening ? split(opening) : { meta: {}, lineOf: () => undefined, body: text };
  const fields = entryFields(metadata, file);
  if (!fields.draft && !("visibleto" in metadata.meta)) refuseMisplaced(text, body);
  return Object.assign(fields, { body });
}

/** Another engine's settings file, read as leniently as front matter is. */
export function parseSettings(source: string, language: Language): Meta {
  return parse(source, language, 1, () => undefined);
}
