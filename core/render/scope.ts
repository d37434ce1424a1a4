import { memoized } from "../header/memoized.ts";
import type { Variables, VariableValue } from "../plugin/page.ts";
import { Markup, type Printable, print } from "../util/escape.ts";
import { isRecord } from "../util/options.ts";
import { isThenable } from "../util/timeout.ts";
import { PAGE_VARIABLES, type PageScope } from "./page-variables.ts";
import { metaVariable, STORY_VARIABLES, type StoryScope } from "./story-variables.ts";

const prefixOf = memoized((plugin) => plugin.replace(/\W/g, "_"));

const parseName = memoized((spelling) => {
  const name = spelling.replace(/^blosxom::/, "");
  const [, prefix, key = ""] = /^(\w+?)::(.*)$/s.exec(name) ?? [];
  return { prefix, key, ofPage: PAGE_VARIABLES.get(name), ofStory: STORY_VARIABLES.get(name) };
});

/** Runs work in the name of the plugin that gave a variable. */
export type RunAs = <Result>(work: () => Result) => Result;

interface Given {
  prefix: string;
  variables: Variables;
  runAs: RunAs;
  /** What its promises came to. */
  settled?: Map<string, VariableValue>;
}

/** The variables that one page, or one story of it, can see. */
export class Scope {
  /** The values that a template has asked for, and must wait for. */
  readonly pending: Promise<unknown>[];
  readonly facts: PageScope | StoryScope;
  readonly #outer: Scope | undefined;
  /** The latest first. */
  readonly #given: Given[] = [];

  constructor(facts: PageScope | StoryScope, outer?: Scope) {
    this.facts = facts;
    this.#outer = outer;
    this.pending = outer?.pending ?? [];
  }

  /** Takes what a page hook returned as `$plugin::name` variables. */
  add(plugin: string, variables: unknown, runAs: RunAs): void {
    if (!isRecord(variables)) return;
    this.#given.unshift({ prefix: prefixOf(plugin), variables: variables as Variables, runAs });
    const offered = this.facts.ctx.probe?.offered;
    if (offered) for (const key in variables) offered.add(`${prefixOf(plugin)}::${key}`);
    // One that no template uses must not end the process by failing.
    for (const key in variables) if (variables[key] instanceof Promise) variables[key].catch(() => undefined);
  }

  /** A variable's value, escaped for the flavour. */
  readonly variable = (spelling: string): string | undefined => {
    const { prefix, key, ofPage, ofStory } = parseName(spelling);
    const facts = this.facts;
    for (const given of this.#given) {
      if (given.prefix !== prefix || !Object.hasOwn(given.variables, key)) continue;
      return this.#print(given, key);
    }
    const own = "story" in facts ? ofStory?.(facts) : ofPage?.(facts);
    if (own !== undefined) return own;
    // An entry's own page can use its metadata in the head and foot too.
    const entry = "story" in facts ? facts.story.entry : facts.ctx.route.entry;
    const meta = entry && prefix === "meta" ? metaVariable(entry, key) : undefined;
    if (meta !== undefined) return facts.dialect.text(meta);
    // What a page's hooks give, or leave out, differs from page to page.
    if (prefix !== undefined && prefix !== "meta") facts.ctx.pageUses++;
    return this.#outer?.variable(spelling);
  };

  /** A plugin's variable as it was given. */
  value(plugin: string, key: string): VariableValue | Promise<VariableValue> {
    const prefix = prefixOf(plugin);
    const given = this.#given.find((each) => each.prefix === prefix && Object.hasOwn(each.variables, key));
    if (!given) return this.#outer?.value(plugin, key);
    const value = given.variables[key];
    return typeof value === "function" ? given.runAs(value) : value;
  }

  #print(given: Given, key: string): string {
    const { text } = this.facts.dialect;
    const value = given.settled?.has(key) ? given.settled.get(key) : given.variables[key];
    if (typeof value !== "function" && (typeof value !== "object" || value instanceof Markup))
      return print(value, text);
    const printed = given.runAs(() => {
      const made = typeof value === "function" ? value() : value;
      return isThenable(made) ? made : print(made as Printable, text);
    });
    if (typeof printed === "string") return printed;
    given.settled ??= new Map();
    const settled = given.settled.set(key, undefined);
    const waiting = printed.then((late) => settled.set(key, late));
    waiting.catch(() => undefined);
    this.pending.push(waiting);
    return "";
  }
}
