// Reads one tag in braces, as Liquid, Nunjucks, Tera and Hugo's shortcodes spell it.

/**
 * A tag such as `{% include a.html %}`, `{{ title }}` or `{{< figure src="a.jpg" >}}`.
 * @example replaceTags(text, ({ opening, name }) => (opening === "{%" && name === "year" ? "2004" : undefined))
 */
export interface TemplateTag {
  /** `{{<` and `{{%` start a shortcode, and `{#` and a space start a comment. */
  readonly opening: "{{" | "{%" | "{#" | "{{<" | "{{%";
  /**
   * A `shown` tag is written as a comment, to be shown and not run. Only a shortcode can be `close`, with a slash
   * before its name, `single`, with one at its end, or `broken`, with no end.
   */
  readonly kind: "open" | "close" | "single" | "shown" | "broken";
  readonly start: number;
  readonly end: number;
  readonly typed: string;
  /** Its first word, or `""`. */
  readonly name: string;
  /** What follows the name, as typed. In a comment or a `shown` tag, all that it holds. */
  readonly rest: string;
  /** A shortcode's arguments, without their quotes. */
  readonly args: Readonly<Record<string, string>>;
  readonly positional: readonly string[];
}

// These limits keep the time linear.
const MAX_ARGUMENTS = 64;
const MAX_LENGTH = 20_000;

const OPENING = /\{\{[<%]?|\{%|\{#(?=\s)/y;
const WORD = "[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]*";
const NAME = new RegExp(`\\s*(?:(/)\\s*)?(${WORD}(?:/${WORD})*)`, "uy");
const SHORTCODE_END = /\s*(?:(\/)\s*)?[>%]\}\}/y;
const ARGUMENT =
  /\s*(?:([\p{L}\p{N}_-]+)\s*=\s*)?(?:"((?:\\"|[^"\n]){0,9999})"|`([^`]{0,9999})`|'([^'\n]{0,9999})'(?=[\s/>%])|((?:(?![>%]\}\}|\{\{)\S){1,9999}))/uy;
/** A quotation mark that touches a word is an apostrophe, or stands for inches. */
const STRING = /(?<!\w)(?:"[^"]*"|'[^']*'|`[^`]*`)(?!\w)/.source;

const ends = (marks: RegExp): RegExp[] => [new RegExp(`${STRING}|(${marks.source})`, "g"), marks];
/** What ends a tag, or starts another: outside strings, and else anywhere, since a quote may be left open. */
const ENDS = { "{{": ends(/(\}\}|\{\{)/g), "{%": ends(/(%\}|\{%)/g) };
const CLOSINGS = { "{{": "}}", "{%": "%}", "{#": "#}", "{{<": ">}}", "{{%": "%}}" };

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

type Parts = Partial<TemplateTag> & { end: number };

/** It must end before the next one starts, so that no text is searched twice. */
function readComment(text: string, from: number, opening: string, closing: string): Parts | undefined {
  const next = text.indexOf(opening, from);
  const length = text.slice(from, next < 0 ? undefined : next).indexOf(closing);
  return length < 0
    ? undefined
    : { rest: text.slice(from, from + length), end: from + length + closing.length };
}

function readShortcode(text: string, from: number): Parts | undefined {
  const [head, slash, name = ""] = matchAt(NAME, text, from) ?? [];
  if (!head) return undefined;
  const args: Record<string, string> = Object.create(null);
  const positional: string[] = [];
  const afterName = from + head.length;
  for (let at = afterName, count = 0; count <= MAX_ARGUMENTS; count++) {
    const end = matchAt(SHORTCODE_END, text, at);
    if (end) {
      const kind = slash ? "close" : end[1] ? "single" : "open";
      return { kind, name, rest: text.slice(afterName, at), args, positional, end: at + end[0].length };
    }
    const [argument, key, quoted, ...others] = matchAt(ARGUMENT, text, at) ?? [];
    if (!argument) break;
    const value = quoted?.replaceAll('\\"', '"') ?? others.join("");
    if (key) args[key] = value;
    else positional.push(value);
    at += argument.length;
  }
  return { kind: "broken", name, args, positional, end: afterName };
}

function readOther(text: string, from: number, opening: "{{" | "{%"): Parts | undefined {
  const near = text.slice(from, from + MAX_LENGTH);
  for (const pattern of ENDS[opening]) {
    let found = matchAt(pattern, near, 0);
    while (found && !found[1]) found = pattern.exec(near);
    if (!found || found[0] === opening) continue;
    // The dashes trim the space around the tag.
    const inside = near.slice(0, found.index).replace(/^-|-$/g, "");
    const [head = "", slash, name = ""] = matchAt(NAME, inside, 0) ?? [];
    const named = slash ? { rest: inside } : { name, rest: inside.slice(head.length) };
    return { opening, ...named, end: from + found.index + 2 };
  }
  return undefined;
}

function readParts(text: string, start: number, opening: TemplateTag["opening"]): Parts | undefined {
  const [from, closing] = [start + opening.length, CLOSINGS[opening]];
  if (opening === "{#") return readComment(text, from, opening, closing);
  const shown = text.startsWith("/*", from) && readComment(text, from + 2, `${opening}/*`, `*/${closing}`);
  if (shown) return { ...shown, kind: "shown" };
  if (opening === "{{" || opening === "{%") return readOther(text, from, opening);
  return readShortcode(text, from) ?? readOther(text, from - 1, "{{");
}

export function readTag(text: string, start: number): TemplateTag | undefined {
  const opening = matchAt(OPENING, text, start)?.[0] as TemplateTag["opening"] | undefined;
  const parts = opening && readParts(text, start, opening);
  if (!parts) return undefined;
  const typed = text.slice(start, parts.end);
  return { opening, kind: "open", start, typed, name: "", rest: "", args: {}, positional: [], ...parts };
}

/** The pattern of the tag that closes this one: `{{< /name >}}` or `{% endname %}`. */
export function closerPattern({ opening, name }: TemplateTag): string {
  const literal = name.replaceAll(".", "[.]");
  return opening === "{%"
    ? `\\{%-?\\s*end${literal}\\s*-?%\\}`
    : `\\{\\{[<%]\\s*/\\s*${literal}\\s*[>%]\\}\\}`;
}
