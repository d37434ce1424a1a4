// Reading JSX's tags and expressions, without running any.

/** A prop's value is its text, or else the code that would have given it. */
export type Value = { text: string } | { code: string };

export interface Tag {
  name: string;
  props: [name: string, value: Value][];
  isEmpty: boolean;
  end: number;
}

const IN_CODE = /"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\/\*.*?\*\/|[{}]/gs;
const STRING = /^(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|`((?:\\.|\$(?!\{)|[^`\\$])*)`)$/s;
const PROP = /\s+(?:([\w:.@-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([\w%#.-]+)|(?=(\{))))?|(?=(\{)))/y;
/** Bounds the search for the end of a brace that is never closed. */
const LONGEST = 20_000;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Where the expression ends whose brace is at `start`. */
export function endOfExpression(text: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: mark, index } of text.slice(start, start + LONGEST).matchAll(IN_CODE)) {
    depth += Number(mark === "{") - Number(mark === "}");
    if (depth === 0) return start + index + 1;
  }
  return undefined;
}

/** `imports` has the path of each imported file, which is what a picture's name stands for. */
export function literalOf(typed: string, imports: ReadonlyMap<string, string>): Value {
  const code = typed.replace(/^\s*\/\*.*?\*\//s, "").trim();
  if (/^(-?[\d.]*|true|false)$/.test(code)) return { text: code };
  const string = STRING.exec(code)?.slice(1).join("");
  const text =
    string?.replace(/\\(.)/gs, (_, letter: string) => (letter === "n" ? "\n" : letter)) ??
    imports.get(code.replace(/\.src$/, "")) ??
    /^(?:require|import)\(["'](.+)["']\)(?:\.default)?$/.exec(code)?.[1];
  return text === undefined ? { code } : { text };
}

/** The opening tag at `start`, if it is one. */
export function tagAt(text: string, start: number, imports: ReadonlyMap<string, string>): Tag | undefined {
  const name = matchAt(/<([a-z][\w.-]*)/iy, text, start)?.[1] ?? "";
  const props: Tag["props"] = [];
  let at = start + name.length + 1;
  for (let prop = matchAt(PROP, text, at); prop; prop = matchAt(PROP, text, at)) {
    const [typed, key = "...", double, single, bare, brace, spread] = prop;
    const from = at + typed.length;
    const end = (brace ?? spread) ? endOfExpression(text, from) : from;
    if (!end) return undefined;
    const literal = { text: double ?? single ?? bare ?? "true" };
    props.push([key, end > from ? literalOf(text.slice(from + 1, end - 1), imports) : literal]);
    at = end;
  }
  const close = matchAt(/\s*(\/?)\s*>/y, text, at);
  return close ? { name, props, isEmpty: close[1] === "/", end: at + close[0].length } : undefined;
}
