// Reads the plain data in a Python file of settings. Nothing is run: what is not a literal is reported.

const ASSIGNMENT = /^([A-Za-z_]\w*(?:[ \t]*=[ \t]*[A-Z_]+(?=[ \t]*=))*)[ \t]*(\+?)=(?!=)/gm;
const STRING = /([urb]{0,2}|f)("""[\s\S]*?"""|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')/iy;
const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "(": ")", "{": "}" };
const CONSTANTS = new Map<string, unknown>([
  ["True", true],
  ["False", false],
  ["None", null],
]);

class NoLiteral extends Error {}

class Parser {
  readonly #source: string;
  readonly #known: ReadonlyMap<string, unknown>;
  #at: number;
  #depth = 0;

  constructor(source: string, at: number, known: ReadonlyMap<string, unknown>) {
    [this.#source, this.#at, this.#known] = [source, at, known];
  }

  statement(): unknown {
    const value = this.#sum();
    if (!this.#take(/#|\n|$/y)) throw new NoLiteral();
    return value;
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    const space = this.#depth > 0 ? /(?:\s|#.*)*/y : /(?:[ \t]|\\\n)*/y;
    space.lastIndex = this.#at;
    pattern.lastIndex = this.#at + (space.exec(this.#source)?.[0].length ?? 0);
    const found = pattern.exec(this.#source) ?? undefined;
    if (found) this.#at = pattern.lastIndex;
    return found;
  }

  #sum(): unknown {
    let value = this.#term();
    while (this.#take(/\+/y)) value = added(value, this.#term());
    return value;
  }

  #term(): unknown {
    let text: string | undefined;
    for (let part = this.#take(STRING); part; part = this.#take(STRING))
      text = (text ?? "") + this.#string(part[1] ?? "", part[2] ?? "");
    if (text !== undefined) return text;
    const opener = this.#take(/[[({]/y)?.[0];
    if (opener) return this.#items(opener);
    const word = this.#take(/-?[\w.]+/y)?.[0] ?? "";
    const value = /^-?\d/.test(word)
      ? Number(word)
      : CONSTANTS.has(word)
        ? CONSTANTS.get(word)
        : this.#known.get(word);
    if (value === undefined) throw new NoLiteral();
    return value;
  }

  #string(prefix: string, quoted: string): string {
    const inner = quoted.replace(/^("""|'{3}|["'])(.*)\1$/s, "$2");
    if (/r/i.test(prefix)) return inner;
    const plain = inner.replace(/\\(?:u([\da-f]{4})|([\\"']))/gi, (_, code?: string, mark = "") =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : mark,
    );
    if (!/f/i.test(prefix)) return plain;
    return plain.replace(/\{\{|\}\}|\{([^{}]*)\}/g, (marks, name?: string) =>
      name === undefined ? marks.charAt(0) : String(new Parser(name, 0, this.#known).statement()),
    );
  }

  #items(opener: string): unknown {
    if (++this.#depth > 32) throw new NoLiteral();
    const closer = new RegExp(`\\${CLOSERS[opener]}`, "y");
    const items: [unknown, unknown][] = [];
    let hasComma = false;
    while (!this.#take(closer)) {
      if (items.length > 0 && !hasComma) throw new NoLiteral();
      items.push([this.#sum(), opener === "{" && this.#take(/:/y) ? this.#sum() : undefined]);
      hasComma = this.#take(/,/y) !== undefined;
    }
    this.#depth--;
    if (opener === "{") return Object.fromEntries(items);
    return opener === "(" && items.length === 1 && !hasComma ? items[0]?.[0] : items.map(([item]) => item);
  }
}

const added = (first: unknown, second: unknown): unknown =>
  Array.isArray(first) ? first.concat(second) : `${first}${second}`;

/** Adds a file's settings to `values`. Gives the line of each one that only Python could work out. */
export function readPython(source: string, values: Map<string, unknown>): Map<string, number> {
  const unread = new Map<string, number>();
  for (const { 0: start, 1: targets = "", 2: adds, index } of source.matchAll(ASSIGNMENT)) {
    for (const name of targets.split(/\s*=\s*/)) {
      try {
        const value = new Parser(source, index + start.length, values).statement();
        values.set(name, adds ? added(values.get(name) ?? [], value) : value);
      } catch (error) {
        if (!(error instanceof NoLiteral)) throw error;
        unread.set(name, source.slice(0, index).split("\n").length);
      }
    }
  }
  return unread;
}
