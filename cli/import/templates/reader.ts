// What the two parsers share: a template's tags, the tokens in each, and its variables.
import { type Expr, either, isAbstract, isBlank, named, refuse, type Statement, unknown } from "./tree.ts";
import { RESERVED } from "./values.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", '"': '"', "\\": "\\" };

export function unquoted(token: string): string {
  const text = token.slice(1, -1);
  if (!token.startsWith('"')) return text;
  return text.replace(/\\(.)/g, (typed, mark: string) => ESCAPES[mark] ?? refuse(`the escape ${typed}`));
}

const setsPicture = (each: Statement): boolean => each.kind === "assign" && each.value.type === "picture";

export abstract class TemplateReader {
  line = 1;
  protected readonly source: string;
  protected tokens: string[] = [];
  /** Where statements go. */
  protected out: Statement[] = [];
  /** The Liquid name of each variable in scope, and what each Liquid name holds by now. */
  protected names = new Map<string, string>();
  protected values = new Map<string, Expr>();
  readonly #taken = new Set<string>();
  #at = 0;
  #trims = false;

  protected abstract readonly opening: RegExp;
  /** Its groups are a trimming mark, the tag's end, and a token. It passes over space and comments. */
  protected abstract readonly token: RegExp;
  /** Reads one tag, or gives the word of one that ends a block. */
  protected abstract statement(opening: string): string | undefined;

  constructor(source: string) {
    this.source = source;
  }

  read(): Statement[] {
    const end = this.#untilEnd();
    return end ? refuse(`an "${end}" that closes nothing`) : this.out;
  }

  #pass(to: number): string {
    const text = this.source.slice(this.#at, to);
    this.line += text.split("\n").length - 1;
    this.#at = to;
    return text;
  }

  #untilEnd(): string | undefined {
    for (;;) {
      this.opening.lastIndex = this.#at;
      const found = this.opening.exec(this.source);
      const { line } = this;
      const whole = this.#pass(found?.index ?? this.source.length);
      const rest = this.#trims ? whole.trimStart() : whole;
      const text = found?.[1] ? rest.trimEnd() : rest;
      const pieces = [whole.slice(0, whole.length - rest.length), text, rest.slice(text.length)];
      for (const [i, text] of pieces.entries())
        if (text) this.out.push({ kind: i === 1 ? "text" : "gap", text, line });
      if (!found) return undefined;
      this.tokens = [];
      this.token.lastIndex = found.index + found[0].length;
      for (let isOver = false; !isOver; ) {
        const [, trims, end, token] = this.token.exec(this.source) ?? refuse("a tag that cannot be read");
        if (token) this.tokens.push(token);
        [isOver, this.#trims] = [end !== undefined, Boolean(trims)];
      }
      this.#pass(this.token.lastIndex);
      const end = this.tokens.length > 0 ? this.statement(found[0]) : undefined;
      if (end) return end;
      if (this.tokens.length > 0) refuse(`"${this.tokens[0]}" in this place`);
    }
  }

  protected take(...wanted: string[]): string | undefined {
    return wanted.includes(this.tokens[0] ?? "") ? this.tokens.shift() : undefined;
  }

  protected next(wanted?: string): string {
    const token = this.tokens.shift() ?? refuse("a tag that ends too soon");
    return wanted === undefined || token === wanted ? token : refuse(`"${token}" in this place`);
  }

  protected print(value: Expr): void {
    if (value.op !== "literal" || value.text !== "") this.out.push({ kind: "print", value, line: this.line });
  }

  /** Liquid's variables have no scope, and share their names with the arguments. */
  protected declare(name: string, isTaken: boolean): string {
    const word = name.replace(/\W/g, "") || "item";
    const stem = isTaken || RESERVED.test(word) || /^\d/.test(word) ? `the_${word}` : word;
    const target = this.#taken.has(stem) ? `${stem}_${this.#taken.size}` : stem;
    this.#taken.add(target);
    this.names.set(name, target);
    return target;
  }

  protected assign(name: string, value: Expr): void {
    const { line } = this;
    const held = { ...named(name, value.type), hasStar: value.hasStar };
    this.values.set(name, isAbstract(value) ? { line, ...value } : held);
    if (!isAbstract(value) && (value.op !== "name" || value.text !== name))
      this.out.push({ kind: "assign", name, value, line });
  }

  /** Reads up to the tag that ends a block, and gives that tag's word. */
  protected block(): string {
    const { line } = this;
    if (this.tokens.length > 0) refuse(`"${this.tokens[0]}" in this place`);
    return this.#untilEnd() ?? refuse("a block that is never closed", line);
  }

  /** Adds an `if` or a `for`. After it, a variable holds what either branch has left in it. */
  protected branch(
    kind: "if" | "for",
    value: Expr,
    readBody: () => string | void,
    readOtherwise: () => void,
  ): void {
    const { out, names, values, line } = this;
    const read = (part: () => string | void): [Statement[], Map<string, Expr>, string] => {
      [this.out, this.names, this.values] = [[], new Map(names), new Map(values)];
      const name = part() ?? "";
      return [this.out, this.values, name];
    };
    const [[body, one, name], [otherwise, other]] = [read(readBody), read(readOtherwise)];
    [this.out, this.names, this.values] = [out, names, values];
    // All sizes of a picture are the same path, so a choice among them is none.
    const isResize =
      value.type === "size" &&
      body.some(setsPicture) &&
      [...body, ...otherwise].every((each) => setsPicture(each) || isBlank(each));
    if (kind === "if" && (value.op === "literal" || isResize)) {
      out.push(...(value.text === "false" ? otherwise : body));
      this.values = value.text === "false" ? other : one;
      return;
    }
    out.push({ kind, name, value, body, otherwise, line });
    for (const key of new Set([...one.keys(), ...other.keys()])) {
      const [a, b] = [one.get(key) ?? named(key), other.get(key) ?? named(key)];
      const odd = [a, b].find(isAbstract);
      const isSame = a === b || (a.type === "size" && b.type === "size");
      const mixed =
        odd?.op === "unknown" ? { ...odd, type: "any" as const } : odd && unknown(`${key}, which varies`);
      const merged = isSame
        ? a
        : (mixed ?? { ...a, type: either(a.type, b.type), hasStar: a.hasStar || b.hasStar });
      // The loop's body was read with what the variable held the first time round.
      const before = values.get(key);
      if (
        kind === "for" &&
        before &&
        before !== merged &&
        (mixed || (before.type !== merged.type && before.type !== "text"))
      )
        refuse(mixed?.text ?? `${key}, which a loop changes`, mixed?.line ?? line);
      values.set(key, merged);
    }
  }
}
