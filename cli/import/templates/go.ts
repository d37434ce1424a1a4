// Reads Go's template language.
import { callFunction, memberOf } from "./hugo.ts";
import { TemplateReader, unquoted } from "./reader.ts";
import { EMPTY, type Expr, literal, NIL, named, refuse, unknown } from "./tree.ts";
import { object, truth } from "./values.ts";

export class GoReader extends TemplateReader {
  protected readonly opening = /\{\{(-(?=\s))?/g;
  protected readonly token =
    /(-)?(\}\})|\s+|\/\*.*?\*\/|("(?:\\.|[^"\\\n])*"|`[^`]*`|-?\d+(?:\.\d+)?|:=|\)?[$.\w]+|[()|=,])/sy;
  #dot = object("the shortcode");
  /** The variables that are assigned to after they are declared. */
  readonly #changing = new Set<string>();

  protected statement(): string | undefined {
    const word = this.take("if", "with", "range", "else", "end");
    if (this.take("define", "block", "break", "continue")) refuse("define, block, break or continue");
    if (word === "else" || word === "end") return word;
    if (word === "range") this.#range();
    else if (word) this.#condition(word);
    else if (this.tokens[1] === ":=" || this.tokens[1] === "=") this.#assignment();
    else this.print(this.#pipeline());
    return undefined;
  }

  #declare(name: string): string {
    const word = name.slice(1);
    return this.declare(
      name,
      [`"${word}"`, `\`${word}\``, `Params.${word}`].some((each) => this.source.includes(each)),
    );
  }

  #assignment(): Expr {
    const [name, operator, value] = [this.next(), this.next(), this.#pipeline()];
    const target =
      operator === ":="
        ? this.#declare(name)
        : (this.names.get(name) ?? refuse(`${name} before it is declared`));
    const isFixed = !new RegExp(`\\$${name.replace(/\W/g, "")}\\s*=`).test(this.source);
    if (!isFixed) this.#changing.add(target);
    // Another name for an argument needs no variable.
    if (isFixed && value.op === "name" && !this.values.has(value.text)) this.values.set(target, value);
    else this.assign(target, value);
    return this.values.get(target) ?? value;
  }

  #condition(word: string): void {
    const [outer, names] = [this.#dot, new Map(this.names)];
    let value = this.tokens[1] === ":=" ? this.#assignment() : this.#pipeline();
    if (word === "with" && (value.args.length > 0 || this.#changing.has(value.text))) {
      const name = this.#declare(".found");
      this.assign(name, value);
      value = this.values.get(name) ?? value;
    }
    this.#branches("if", truth(value), () => {
      if (word === "with") this.#dot = value;
      return "";
    });
    [this.#dot, this.names] = [outer, names];
  }

  #range(): void {
    const index = this.tokens[1] === "," ? this.tokens.splice(0, 2)[0] : undefined;
    const item = this.tokens[1] === ":=" ? this.tokens.splice(0, 2)[0] : undefined;
    const list = this.#pipeline();
    const isParams = list.text === "args";
    if (isParams && index) refuse("a loop over the names of its arguments");
    const isList = list.type === "list" || list.op === "unknown" || list.text.startsWith("post.meta.");
    this.#branches("for", isList ? list : unknown("a loop over what is not a list"), () => {
      const name = this.#declare(item ?? ".item");
      this.#dot = named(name, isParams || list.text === "split" ? "text" : "any");
      this.values.set(name, this.#dot);
      if (index)
        this.assign(
          this.#declare(index),
          list.type === "list" ? named("forloop.index0", "number") : unknown("a map's keys"),
        );
      return name;
    });
  }

  #branches(kind: "if" | "for", value: Expr, enter: () => string): void {
    const outer = this.#dot;
    let end = "";
    const readBody = (): string => {
      const name = enter();
      end = this.block();
      return name;
    };
    this.branch(kind, value, readBody, () => {
      this.#dot = outer;
      const word = end === "else" && this.take("if", "with");
      if (word) this.#condition(word);
      else if (end === "else" && this.block() !== "end") refuse('a second "else"');
    });
  }

  #pipeline(): Expr {
    let value = this.#command([]);
    while (this.take("|")) value = this.#command([value]);
    return value;
  }

  #command(piped: Expr[]): Expr {
    const head = this.#operand();
    const args: Expr[] = [];
    while (!/^[|)]/.test(this.tokens[0] ?? "|")) args.push(this.#operand()([]));
    return head([...args, ...piped]);
  }

  /** Gives a function, since the arguments come after it. */
  #operand(): (args: Expr[]) => Expr {
    const token = this.next();
    if (/^["`]/.test(token)) return () => literal(unquoted(token));
    if (/^(-?\d|true$|false$)/.test(token))
      return () => literal(/\d/.test(token) ? Number(token) : token === "true");
    const inner = token === "(" ? this.#pipeline() : undefined;
    const [first = "", ...keys] = (inner ? this.next() : token).replace(/^\.$/, "").split(".");
    if (inner ? first !== ")" : !/^[$\w]*$/.test(first)) refuse(`"${first}" in this place`);
    const roots = new Map([
      ["", this.#dot],
      ["$", object("the shortcode")],
      ["site", object("site")],
      ["page", object("page")],
      ["nil", NIL],
    ]);
    const root = inner ?? roots.get(first) ?? this.values.get(this.names.get(first) ?? "");
    if (!root) return (args) => callFunction(token, args);
    return (args) =>
      keys.reduce((value, key, i) => this.#member(value, key, i === keys.length - 1 ? args : []), root);
  }

  #member(owner: Expr, key: string, args: Expr[]): Expr {
    const [name = EMPTY, value = EMPTY] = args;
    if (owner.op !== "object" || owner.text !== "scratch") return memberOf(owner, key, args);
    if (name.op !== "literal" || (key !== "Set" && key !== "Get"))
      return refuse(`this use of .Scratch.${key}`);
    const target = `scratch_${name.text.replace(/\W/g, "_")}`;
    if (key === "Set") this.assign(target, value);
    return (key === "Get" && this.values.get(target)) || EMPTY;
  }
}
