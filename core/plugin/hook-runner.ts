import type { HeaderChange } from "../header/state.ts";
import { isThenable, within } from "../util/timeout.ts";
import { PAGE_HOOKS } from "./check.ts";
import type { Context } from "./context.ts";
import type { PluginWith, Registry } from "./registry.ts";
import type { HookName, Hooks, Plugin } from "./types.ts";

/** One step of a traced request: a hook with its time, or a change to the header. */
export type TraceEvent = { plugin: string; hook: string } & (
  | { milliseconds: number }
  | { change: HeaderChange }
);

type Tail<List> = List extends [unknown, ...infer Rest] ? Rest : never;

type RequestHook = Exclude<HookName, "setup" | "entries">;

export interface Actor {
  readonly plugin: string;
  readonly hook: string;
}

const ENGINE: Actor = { plugin: "engine", hook: "" };

/** Calls one request's hooks, and knows whose turn it is for the log and the trace. */
export class HookRunner {
  actor: Actor = ENGINE;
  /** The innermost hook that each error came out of. */
  #culprits: Map<unknown, Actor> | undefined;
  readonly #ctx: Context;
  readonly #registry: Registry;
  readonly #trace: ((event: TraceEvent) => void) | undefined;
  readonly #absent: string[] = [];
  readonly #absentFromPage: string[] = [];

  constructor(ctx: Context, registry: Registry, trace: ((event: TraceEvent) => void) | undefined) {
    this.#ctx = ctx;
    this.#registry = registry;
    this.#trace = trace;
  }

  disable(name: string): void {
    this.#absent.push(name);
  }

  /** Keeps a plugin out of later pages of this request, if it was one of its page hooks that failed. */
  dropPageHooks(culprit: Actor | undefined): void {
    if (culprit && PAGE_HOOKS.includes(culprit.hook as HookName)) this.#absentFromPage.push(culprit.plugin);
  }

  isDisabled(plugin: Plugin): boolean {
    return this.#absent.includes(plugin.name);
  }

  /** The plugins that have this hook and take part in the request. */
  with<Name extends RequestHook>(hook: Name): readonly PluginWith<Name>[] {
    const plugins = this.#registry.hooks[hook];
    if (this.#absent.length + this.#absentFromPage.length === 0) return plugins;
    const absent = PAGE_HOOKS.includes(hook) ? [...this.#absent, ...this.#absentFromPage] : this.#absent;
    return plugins.filter((plugin) => !absent.includes(plugin.name));
  }

  call<Name extends RequestHook>(
    plugin: PluginWith<Name>,
    hook: Name,
    ...rest: Tail<Parameters<Hooks[Name]>>
  ): ReturnType<Hooks[Name]> {
    const method = plugin[hook] as (...args: unknown[]) => ReturnType<Hooks[Name]>;
    return this.as(plugin.name, hook, () => method.call(plugin, this.#ctx, ...rest));
  }

  /** Runs `work` in a plugin's name. The result is a promise only if the work's is. */
  as<Result>(plugin: string, hook: string, work: () => Result, traced = true): Result {
    const outer = this.actor;
    const actor = { plugin, hook };
    const started = this.#trace ? performance.now() : 0;
    const leave = <Value>(value: Value): Value => {
      this.actor = outer;
      if (traced) this.#trace?.({ ...actor, milliseconds: performance.now() - started });
      return value;
    };
    const fail = (error: unknown): never => {
      this.#culprits ??= new Map();
      if (!this.#culprits.has(error)) this.#culprits.set(error, actor);
      throw leave(error);
    };
    this.actor = actor;
    try {
      const result = work();
      return isThenable(result)
        ? (within(this.#ctx.settings.timeout, result).then(leave, fail) as Result)
        : leave(result);
    } catch (error) {
      return fail(error);
    }
  }

  culpritOf(error: unknown): Actor | undefined {
    return this.#culprits?.get(error);
  }
}
