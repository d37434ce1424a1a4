// Reads Tera, the template language of Zola.
import { TemplateReader } from "./reader.ts";
import { type Expr, filter, literal, logic, named, node, not, refuse, unknown } from "./tree.ts";
import { argument, compare, contains, item, join, RESERVED, truth } from "./values.ts";
import { applyFilter, applyTest, asList, callFunction, GLOBALS, memberOf } from "./zola.ts";

const ARITHMETIC: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "times",
  "/": "divided_by",
  "%": "modulo",
};

export class TeraReader extends TemplateReader {
  protected readonly opening = /\{(?=[{%#](-)?)(?:[{%]-?)?/g;
  protected readonly token =
    /(?:#.*?(?=-?#\}))?(-)?([}%#]\})|\s+|("[^"]*"|'[^']*'|`[^`]*`|\d+(?:\.\d+)?|\w+|[=!<>]=|::|[-+*/%~|.,=<>()[\]])/sy;
  /** In a loop, `set` lasts for one round: the names that it has set so, and whether an `if` is open. */
  #loop: { own: Set<string>; inBranch: boolean } | undefined;

  protected statement(opening: string): string | undefined {
    if (opening.startsWith("{{")) return void this.print(this.#or());
    const word = this.next();
    if (/^(elif|else|endif|endfor)$/.test(word)) return word;
    if (word === "if") this.#if();
    else if (word === "for") this.#for();
    else if (word === "set" || word === "set_global") this.#set(word === "set");
    // A macro is refused where it is called.
    else if (word === "import") this.tokens = [];
    else refuse(`{% ${word} %}`);
    return undefined;
  }

  #set(isLocal: boolean): void {
    const [name, , value] = [this.next(), this.next("="), this.#or()];
    if (isLocal && this.#loop && !this.#loop.own.has(name)) {
      if (this.#loop.inBranch) refuse("a set inside an if inside a loop");
      this.#loop.own.add(name);
      this.declare(name, true);
    }
    this.assign(this.#target(name), value);
  }

  #target(name: string): string {
    return this.names.get(name) ?? (RESERVED.test(name) || GLOBALS.has(name) ? `own_${name}` : name);
  }

  #if(): void {
    const loop = this.#loop;
    let end = "";
    this.#loop = loop && { ...loop, inBranch: true };
    const readBody = (): void => {
      end = this.block();
    };
    this.branch("if", truth(this.#or()), readBody, () => {
      if (end === "elif") this.#if();
      else if ((end === "else" ? this.block() : end) !== "endif") refuse('an "if" that is never closed');
    });
    this.#loop = loop;
  }

  #for(): void {
    const [name, , list, loop] = [this.next(), this.next("in"), asList(this.#or()), this.#loop];
    let end = "";
    const readBody = (): string => {
      const target = this.declare(name, false);
      this.values.set(target, named(target, list.text === "split" ? "text" : "any"));
      this.#loop = { own: new Set([name]), inBranch: false };
      end = this.block();
      this.#loop = loop;
      return target;
    };
    this.branch("for", list, readBody, () => {
      if ((end === "else" ? this.block() : end) !== "endfor") refuse('a "for" that is never closed');
    });
  }

  #or(): Expr {
    const left = this.#and();
    return this.take("or") ? logic("or", [truth(left), truth(this.#or())]) : left;
  }

  #and(): Expr {
    const left = this.take("not") ? not(truth(this.#comparison())) : this.#comparison();
    return this.take("and") ? logic("and", [truth(left), truth(this.#and())]) : left;
  }

  #comparison(): Expr {
    const left = this.#filtered();
    const operator = this.take("==", "!=", "<", "<=", ">", ">=");
    if (operator) return compare(operator, left, this.#filtered());
    const [isTest, isNegated] = [this.take("is"), this.take("not")];
    if (!isTest && !this.take("in")) return isNegated ? refuse('"not" in this place') : left;
    const result = isTest
      ? applyTest(this.next(), left, this.take("(") ? this.#items(")")[0] : undefined)
      : contains(this.#listIfLooped(this.#filtered()), left);
    return isNegated ? not(result) : result;
  }

  /** An array is passed as text, so only the template's use of it tells that it is one. */
  #listIfLooped(value: Expr): Expr {
    const isLooped =
      value.isArgument && new RegExp(`\\bfor \\w+ in ${value.text}\\b|\\b${value.text}\\[`).test(this.source);
    return isLooped ? asList(value) : value;
  }

  /** A filter takes all that comes before it. */
  #filtered(): Expr {
    let value = this.#sum();
    while (this.take("|")) {
      const name = this.next();
      value = applyFilter(
        name,
        name === "length" ? this.#listIfLooped(value) : value,
        this.take("(") ? this.#options() : new Map(),
      );
    }
    return this.#sum(value);
  }

  #sum(first?: Expr, operators = ["+", "-"]): Expr {
    const operand = (given?: Expr): Expr =>
      operators[0] === "+" ? this.#sum(given, ["*", "/", "%"]) : (given ?? this.#joined());
    let value = operand(first);
    for (let mark = this.take(...operators); mark; mark = this.take(...operators))
      value = filter(ARITHMETIC[mark] as string, "number", value, operand());
    return value;
  }

  #joined(): Expr {
    const parts = [this.#member()];
    while (this.take("~")) parts.push(this.#member());
    return parts.length > 1 ? join(parts) : (parts[0] as Expr);
  }

  #member(): Expr {
    let value = this.#atom();
    for (let mark = this.take(".", "["); mark; mark = this.take(".", "[")) {
      const key = mark === "." ? this.next() : (this.#items("]")[0] ?? refuse("an empty index"));
      if (typeof key !== "string")
        value =
          key.op === "literal" && key.type === "text" ? memberOf(value, key.text) : item(asList(value), key);
      else value = /^\d+$/.test(key) ? item(asList(value), literal(Number(key))) : memberOf(value, key);
    }
    return value;
  }

  #atom(): Expr {
    const token = this.next();
    if (/^["'`]/.test(token)) return literal(token.slice(1, -1));
    if (/^\d|^-$/.test(token))
      return literal(
        token === "-" ? -Number(this.next().match(/^\d.*/) ?? refuse("a minus sign")) : Number(token),
      );
    if (/^(true|false)$/i.test(token)) return literal(/^t/i.test(token));
    if (token === "(") return this.#items(")")[0] ?? refuse("empty brackets");
    if (token === "[") return node("list", "", "list", this.#items("]"));
    if (!/^\w/.test(token)) refuse(`"${token}" in this place`);
    if (this.take("::")) refuse(`the macro ${token}::${this.next()}`);
    if (this.take("(")) return callFunction(token, this.#options());
    const target = this.#target(token);
    if (target.startsWith("own_") && this.values.has(target) && this.#isUnsure(token))
      return unknown(`a variable named "${token}"`);
    return this.values.get(target) ?? GLOBALS.get(token) ?? argument(literal(token));
  }

  /** Under its new name, a variable that only one branch sets would lack its old value. */
  #isUnsure(name: string): boolean {
    return /\bif\b/.test(this.source.slice(0, this.source.lastIndexOf(` ${name} =`)));
  }

  #items(end: string): Expr[] {
    const items: Expr[] = [];
    for (; !this.take(end); this.take(",")) items.push(this.#or());
    return items;
  }

  #options(): Map<string, Expr> {
    const options = new Map<string, Expr>();
    for (; !this.take(")"); this.take(",")) {
      const [name, , value] = [this.next(), this.next("="), this.#or()];
      options.set(name, value);
    }
    return options;
  }
}
