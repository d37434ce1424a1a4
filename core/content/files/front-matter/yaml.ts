import { BlogError } from "../../../util/errors.ts";
import { lazy } from "../../../util/lazy.ts";

const PAIR = /^([\p{L}_][\p{L}\d_-]*)[ \t]*:[ \t]*(\S.*)$/u;
const PROSE = /^(title|subtitle|description|summary|excerpt)$/i;
/** In prose these are punctuation, though YAML reads a list, a map, an anchor, a tag or a comment. */
const MISREAD = /^[[{&*]|^!(?! +(["']).*\1\s*$|!?(binary|str) )|^#\S|^[^"'#|>][^#]*[ \t]#\S/;
/** A guess at these could publish a draft, or send a visitor astray. */
const NEVER_GUESSED = /^(draft|published|status|headers)$/i;

const library = lazy<typeof import("js-yaml")>("js-yaml");

const schemas = new Map<boolean, import("js-yaml").Schema>();

/** The failsafe schema keeps every value as it was typed: `1.10`, `12:30`, `no`. Old Ruby wrote text with accents as `!binary`. */
function schemaFor(isTyped: boolean): import("js-yaml").Schema {
  const { CORE_SCHEMA, FAILSAFE_SCHEMA, defineScalarTag, mergeTag } = library();
  const binary = (name: string): ReturnType<typeof defineScalarTag> =>
    defineScalarTag<unknown>(name, {
      resolve: (text) => Buffer.from(text, "base64").toString(),
      identify: () => false,
    });
  const schema =
    schemas.get(isTyped) ??
    (isTyped ? CORE_SCHEMA : FAILSAFE_SCHEMA).withTags(
      mergeTag,
      binary("!binary"),
      binary("tag:yaml.org,2002:binary"),
    );
  schemas.set(isTyped, schema);
  return schema;
}

/** With `json`, a key can be given twice. */
function loadAll(source: string, json = false): unknown[] {
  return library().loadAll(source, { schema: schemaFor(false), maxAliases: 100, maxDepth: 32, json });
}

/** A data file has numbers and booleans, and is read as leniently as Ruby reads it. */
export function parseYamlData(source: string): unknown {
  const read = (text: string): unknown => library().loadAll(text, { schema: schemaFor(true), json: true })[0];
  try {
    return read(source);
  } catch (error) {
    const indented = source.replace(/^(?= *[\]}])|^(?![-#\s]|[^\n:]*:(?:\s|$))/gm, " ".repeat(16));
    if (!/["'[{]/.test(source)) throw error;
    return read(indented);
  }
}

function isPair(line: string): boolean {
  try {
    return typeof loadAll(line)[0] === "object";
  } catch {
    return false;
  }
}

/** Quotes the one-line values that `wanted` picks. Lines keep their numbers. */
function quoteLines(source: string, wanted: (key: string, value: string, line: string) => boolean): string {
  const lines = source.split("\n");
  const quoted = lines.map((line, i) => {
    const [, key, value = ""] = PAIR.exec(line) ?? [];
    const continues = /^[ \t]+[^\s#]/.test(lines.slice(i + 1, i + 9).find((next) => /\S/.test(next)) ?? "");
    return key && !continues && wanted(key, value, line)
      ? `${key}: ${JSON.stringify(value.trimEnd())}`
      : line;
  });
  return quoted.join("\n");
}

function isRejected(key: string, value: string, line: string): boolean {
  if (NEVER_GUESSED.test(key)) return /^\w+:\w+\s*$/.test(line);
  // An unclosed list is a mistake, and an alias makes sense only beside its anchor.
  return (PROSE.test(key) || !/^[[{]|^\*[\w-]+\s*$/.test(value)) && !isPair(line);
}

function load(source: string, warn: (message: string, line: number) => void): unknown {
  try {
    return loadAll(source)[0];
  } catch (error) {
    if (!(error instanceof library().YAMLException) || !error.reason.includes("duplicate")) throw error;
    warn("This key is given twice, and the last is used. Remove one.", error.mark?.line ?? 0);
    return loadAll(source, true)[0];
  }
}

const QUOTE_GOES_ON =
  /^([ -]*[\w-]+ *:[ \t]*(["'])(?:.*(?<!\2[ \t]*)|[ \t]*))((?:\n(?![\w-]+ *:(?:\s|$)).*?)+?\2[ \t]*)$/gm;
const BRACKET_GOES_ON =
  /^([ -]*[\w-]+ *:[ \t]*([[{])[^\]}\n]*)((?:\n(?![\w-]+ *:(?:\s|$)).*){1,500}?(?<=[\]}] *(?:#.*)?))$/gm;

/** People leave out the indent that YAML wants where quotes or brackets go on, and the parsers of Jekyll and Hugo accept it. */
function indentRunOns(source: string): string {
  const indent = (_: string, first: string, _opening: string, rest: string): string =>
    first + rest.replaceAll("\n", `\n${" ".repeat(first.search(/[^ -]/) + 1)}`);
  const indented = source.replace(QUOTE_GOES_ON, indent).replace(BRACKET_GOES_ON, indent);
  return indented.replace(/^(?=[\]}])/gm, " ".repeat(16));
}

/** YAML takes a hashtag in a list of tags for a comment. */
function quoteHashtags(source: string): string {
  return source.replace(/^tags?[ \t]*:.*(?:\n(?:[ \t]*-.*|[ \t].*))*/gim, (list) =>
    list.replace(
      /(?<=^[ \t]*- +|^tags?[ \t]*:[ \t]*\[(?:[^\]"'\n]*,)? *)#[^\s,[\]"'#][^\n,[\]"]*/gim,
      (tag) => JSON.stringify(tag.trim()),
    ),
  );
}

/** `first` is the line of the file on which `source` starts. */
export function parseYaml(
  source: string,
  first: number,
  warn: (message: string, line: number) => void,
): unknown {
  const isAlias = (value: string): boolean =>
    /^\*[\w-]+$/.test(value) && source.includes(`&${value.slice(1)}`);
  const isAnchor = (value: string): boolean =>
    /^&[\w-]+ /.test(value) && source.includes(`*${value.slice(1).split(" ")[0]}`);
  const isProse = (key: string, value: string): boolean =>
    PROSE.test(key)
      ? MISREAD.test(value) && !isAlias(value) && !isAnchor(value)
      : /^tags$/i.test(key) && /^#\S/.test(value);
  const typed = /[{&!*#]|(title|description|summary|excerpt) *: *\[/i.test(source)
    ? quoteLines(quoteHashtags(source), isProse)
    : source;
  const warnAt = (message: string, line: number): void => warn(message, first + line);
  try {
    const data = load(typed, warnAt);
    if (typeof data !== "string") return data;
  } catch {
    // Most often a title with a colon in it. The second try says what is wrong otherwise.
  }
  try {
    return load(quoteLines(indentRunOns(typed), isRejected), warnAt);
  } catch (error) {
    if (!(error instanceof library().YAMLException)) throw error;
    const cure =
      /alias|depth/i.test(error.reason) && /exceed|max/i.test(error.reason)
        ? "The limits are 100 aliases and 32 levels."
        : "Indent with spaces, close brackets, and put text in quotes.";
    const line = error.mark?.line ?? 0;
    // The parser notices an open bracket only on the next line.
    const open = /^[\w -]+:[ \t]*(\[[^\]]*|\{[^}]*)$/.exec(source.split("\n")[line - 1] ?? "")?.[1]?.[0];
    const reason = open ? `a ${open} is not closed` : error.reason;
    throw new BlogError(`The front matter is not YAML: ${reason}. ${cure}`, {
      line: first + line - (open ? 1 : 0),
    });
  }
}
