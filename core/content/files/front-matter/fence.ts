// How front matter opens. gray-matter alone would miss it after a blank line, or between longer fences.
import { BlogError } from "../../../util/errors.ts";

export type Language = "yaml" | "toml" | "json";

export interface Opening {
  language: Language;
  /** `---` or `+++`, or `{` for Hugo's JSON, which has no fence. */
  fence: string;
  /** The line of the file that it is on. */
  line: number;
  /** All that follows that line. */
  rest: string;
}

const OPENING = /^(?:(-{3,}|\+{3})[ \t]*([a-z]*)[ \t]*(?:\n|$)|\{[ \t]*\n(?=[ \t]*"))/i;
const UNFENCED = /^(?:[-–—]+[ \t]*\n)?(?:[a-z_]+[ \t]*:.*(?:\n|$)|(?:[ \t]+|- ).*\n)+/i;
const LANGUAGES: Readonly<Record<string, Language>> = {
  yaml: "yaml",
  yml: "yaml",
  toml: "toml",
  json: "json",
};

/**
 * Whether a text opens with front matter.
 * @example hasFrontMatter("---\ntitle: Tea\n---\n") // true
 */
export function hasFrontMatter(text: string): boolean {
  return OPENING.test(text.trimStart());
}

/** Shown as text, metadata that has lost its fence could publish a draft. */
export function refuseUnfenced(text: string): void {
  const start = text.trimStart().slice(0, 2000);
  const block = UNFENCED.exec(start)?.[0] ?? "";
  const keys = block.match(/^(title|date|draft|published|status|tags|layout|visible[-_]?to)[ \t]*:/gim) ?? [];
  const nearFence = /^[-–—]+[ \t]*(\n|$)/.test(start.slice(block.length)) && /^[a-z]/.test(keys[0] ?? "");
  if (keys.length > 1 || nearFence) {
    throw new BlogError(
      "This looks like front matter with a line of --- missing or mistyped. Put it between two such lines.",
      { line: 1 },
    );
  }
}

const HIDING_LINE = /^(visible[-_ ]?to(?=[ \t]*[:=][ \t]*\S)|draft(?=[ \t]*[:=][ \t]*(true|yes)[ \t]*$))/im;

/** A line that hides a post does nothing in another key's text, or among the first lines of the body. */
export function refuseMisplaced(text: string, body: string): void {
  const start = body
    .slice(0, 600)
    .split(/^(?:```|~~~|<|\{[{%])/m)[0]
    ?.split("\n", 10)
    .join("\n");
  const indented = /^[\w-]+:[ \t]*[>|].*\n(?:[ \t].*\n)*?[ \t]+(visible[-_ ]?to)[ \t]*:/im;
  const key = (HIDING_LINE.exec(start ?? "") ?? indented.exec(text.slice(0, text.length - body.length)))?.[1];
  if (!key) return;
  throw new BlogError(
    `"${key}" does nothing here. Put it between the first two lines of ---, with no indent. To show it, write it as code.`,
    { line: text.split("\n").findIndex((line) => line.trimStart().startsWith(key)) + 1 || undefined },
  );
}

export function findOpening(text: string): Opening | undefined {
  const trimmed = text.trimStart();
  const opening = OPENING.exec(trimmed);
  if (!opening) return undefined;
  const line = trimmed.length === text.length ? 1 : text.slice(0, -trimmed.length).split("\n").length;
  const { 0: whole, 1: fence = "{", 2: named } = opening;
  const name = named?.toLowerCase() || (fence === "{" ? "json" : fence === "+++" ? "toml" : "yaml");
  const language = Object.hasOwn(LANGUAGES, name) ? LANGUAGES[name] : undefined;
  if (!language)
    throw new BlogError(
      `Front matter is never run, so "${named}" cannot be read. Write it as YAML or TOML.`,
      { line },
    );
  return { language, fence: fence.slice(0, 3), line, rest: trimmed.slice(whole.length) };
}
