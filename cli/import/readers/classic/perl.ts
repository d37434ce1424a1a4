// Reads the plain data in Perl files. Nothing is run: what is not a literal is reported.

const STRING = `"(?:[^"\\\\]|\\\\.)*"|'(?:[^'\\\\]|\\\\.)*'|qq?(?:\\{[^{}]*\\}|\\([^()]*\\)|\\[[^\\][]*\\]|/[^/]*/|![^!]*!)`;
const TERM = new RegExp(`\\s*(${STRING}|-?\\d+|\\$(?:blosxom::)?\\w+)\\s*([.;])`, "sy");
const ASSIGNMENT =
  /(?:^|;)[ \t]*(?:(?:my|our)\s+)?\$(?:blosxom::)?(\w+(?:::\w+)?|ENV\{'?TZ'?\})\s*(\|\|)?=(?![=~])/gm;
const DUMPED = new RegExp(`(${STRING})\\s*=>\\s*['"]?(\\d{6,10})\\b`, "g");
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

type Known = (name: string) => string | undefined;

function literal(term: string, known: Known): string | undefined {
  if (term.startsWith("$")) return known(term.replace(/^\$(blosxom::)?/, ""));
  if (/^-?\d/.test(term)) return term;
  const inner = term.replace(/^(qq?)?./s, "").slice(0, -1);
  if (!/^("|qq)/.test(term)) return inner.replace(/\\([\\'])/g, "$1");
  let complete = true;
  const text = inner.replace(
    /\\x\{([\da-f]{1,5})\}|\\(.)|\$\{?(?:blosxom::)?(\w+)\}?/gis,
    (_, hex?: string, mark?: string, name = "") => {
      if (hex) return String.fromCodePoint(Number.parseInt(hex, 16));
      if (mark) return ESCAPES[mark] ?? mark;
      complete &&= known(name) !== undefined;
      return known(name) ?? "";
    },
  );
  return complete ? text : undefined;
}

function expression(source: string, from: number, known: Known): string | undefined {
  let value = "";
  TERM.lastIndex = from;
  for (let term = TERM.exec(source); term; term = TERM.exec(source)) {
    const part = literal(term[1] ?? "", known);
    if (part === undefined) return undefined;
    value += part;
    if (term[2] === ";") return value;
  }
  return undefined;
}

/** A setting that only the old engine's language could work out. */
export interface Computed {
  line: number;
  /** The last text in it. For a path, that is how the path ends. */
  hint: string | undefined;
}

/** Adds a file's scalar settings to `values`, and gives those that only Perl could work out. */
export function readAssignments(text: string, values: Map<string, string>): Map<string, Computed> {
  const plain = text.replace(/^=\w[\s\S]*?(^=cut|$(?![\s\S]))|^[ \t]*#.*/gm, (comment) =>
    comment.replace(/.+/g, ""),
  );
  // In blosxom.cgi and in a plugin, the program follows the settings.
  const program = /^(use\s+(CGI|FileHandle|File::(Find|stat))|sub\s|__END__)/gm;
  program.lastIndex = Math.max(0, plain.search(/\$(datadir|\w+_(dir|meta|prefix))\s*=\s/));
  const source = plain.slice(0, /^[ \t]*package\s/m.test(plain) ? program.exec(plain)?.index : undefined);
  const unread = new Map<string, Computed>();
  for (const { 0: start, 1: typed = "", 2: fallback, index } of source.matchAll(ASSIGNMENT)) {
    const name = typed.startsWith("ENV{") ? "ENV{TZ}" : typed;
    if (fallback && values.get(name)) continue;
    const from = index + start.length;
    const value = expression(source, from, (other) => values.get(other));
    if (value !== undefined) values.set(name, value);
    else {
      const texts = source
        .slice(from, from + 500)
        .split(";")[0]
        ?.match(/"[^"]*"|'[^']*'/g);
      const line = source.slice(0, index + 1).split("\n").length;
      unread.set(name, { line, hint: texts?.at(-1)?.slice(1, -1) });
    }
  }
  return unread;
}

/** The dates that entries_index and entries_cache keep: Data::Dumper's form, or `path=>epoch` lines. */
export function readDateIndex(text: string): Map<string, Date> {
  const dumped = [...text.matchAll(DUMPED)].map(
    ([, key = "", time]) => [literal(key, () => undefined) ?? "", time] as const,
  );
  const plain = [...text.matchAll(/^([^'"\s$].*?)[ \t]*=>[ \t]*(\d{6,10})[ \t]*$/gm)].map(
    ([, key = "", time]) => [key, time] as const,
  );
  return new Map([...dumped, ...plain].map(([file, time]) => [file, new Date(Number(time) * 1000)]));
}
