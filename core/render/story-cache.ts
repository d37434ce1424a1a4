// A post's story is the same on most lists that show it, so it is rendered once and they join its bytes.
import { memoryStore } from "../cache/memory-store.ts";
import { Query } from "../cache/query.ts";
import { currentRecorder } from "../cache/recorder.ts";
import type { Settings } from "../config/types.ts";
import { roomFor } from "../content/body/bodies.ts";
import type { Entry } from "../content/types.ts";
import type { ContentView } from "../content/view.ts";
import { stateOf } from "../header/state.ts";
import { hashOf } from "../util/stamp.ts";
import { type Awaitable, andThen } from "../util/timeout.ts";
import type { CachedStory, RenderContext, RenderedStory } from "./context.ts";

/** A process that answers one request shows no story twice. */
export function storyQuery({ mode }: Settings): Query<CachedStory, ContentView> | undefined {
  if (mode === "request") return undefined;
  return new Query(
    memoryStore<CachedStory, ContentView>(
      mode === "build" ? roomFor(64) : 4,
      ({ story }) => story?.text.length ?? 0,
    ),
  );
}

/** The same object, which calls `onUse` at any look but one at the `free` properties. */
function watched<Target extends object>(target: Target, free: readonly string[], onUse: () => void): Target {
  const used =
    <Name extends "has" | "ownKeys" | "set" | "deleteProperty">(name: Name) =>
    (_: Target, key?: string | symbol, value?: unknown) => {
      onUse();
      return Reflect[name as "set"](target, key as string, value) as never;
    };
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(target, key);
      if (!free.includes(key as string)) onUse();
      return typeof value === "function" ? value.bind(target) : value;
    },
    ...{
      has: used("has"),
      ownKeys: used("ownKeys"),
      set: used("set"),
      deleteProperty: used("deleteProperty"),
    },
  });
}

/**
 * The stories of one list. A key holds all that a shared story may know of its page: the visitor's view, the address
 * of the blog, the flavour, the header and the author. One that looks at more of it, or changes it, is rendered for each page.
 */
export class SharedStories {
  readonly #ctx: RenderContext;
  readonly #query: Query<CachedStory, ContentView>;
  readonly #place: string;
  readonly #watched: Pick<RenderContext, "route" | "request" | "state" | "alerts">;
  #prefix: string | undefined;

  /** Nothing, if this page's stories are its own whatever they read. */
  static of(ctx: RenderContext, contentType: string): SharedStories | undefined {
    const { plugins, route, site } = ctx;
    if (!site.stories || route.entry || ctx.error || ctx.probe?.watchVariables) return undefined;
    if (plugins.with("template").length + plugins.with("interpolate").length > 0) return undefined;
    const active = [...plugins.with("date"), ...plugins.with("story")];
    // What a hook notes elsewhere, say in a WeakMap under `ctx`, we cannot see. So it takes the plugin's word.
    if (!active.every(({ cacheable, pure }) => cacheable && pure === "strict")) return undefined;
    const place = [ctx.view.key, ctx.audiences, ctx.request.base, route.flavour, contentType];
    return new SharedStories(ctx, site.stories, JSON.stringify([place, active.map(({ name }) => name)]));
  }

  private constructor(ctx: RenderContext, query: Query<CachedStory, ContentView>, place: string) {
    const onUse = (): void => void ctx.pageUses++;
    this.#ctx = ctx;
    this.#query = query;
    this.#place = place;
    this.#watched = {
      route: watched(ctx.route, ["entry", "flavour"], onUse),
      request: watched(ctx.request, ["base"], onUse),
      state: watched(ctx.state, [], onUse),
      alerts: watched(ctx.alerts, [], onUse),
    };
    stateOf(ctx.header).observers.unshift(() => {
      this.#prefix = undefined;
      onUse();
    });
  }

  get(
    entry: Entry,
    isFirst: boolean,
    render: () => Promise<RenderedStory | undefined>,
  ): Awaitable<RenderedStory | undefined> {
    const ctx = this.#ctx;
    // A route may list a changed copy of an entry, or list one twice.
    if (ctx.view.index.byFile(entry.file) !== entry || ctx.ids.has(entry)) return render();
    this.#prefix ??= hashOf(this.#place + JSON.stringify([...(stateOf(ctx.header).checked ?? [])]));
    const key = `${this.#prefix}${Number(isFirst)}${entry.file}\0${ctx.startedPage?.author}`;
    return andThen(this.#use(key, entry, render), (first) => {
      if (first.fits) return first.story;
      // An earlier post on this page has taken one of its ids.
      return andThen(this.#use(`${key}\0${first.renamed}`, entry, render), ({ fits, story }) =>
        fits ? story : render(),
      );
    });
  }

  #use(
    key: string,
    entry: Entry,
    render: () => Promise<RenderedStory | undefined>,
  ): Awaitable<{ story: RenderedStory | undefined; fits: boolean; renamed: string }> {
    const ctx = this.#ctx;
    const page = currentRecorder();
    let isNew = false;
    const result = this.#query.get(ctx.view, key, async (recorder) => {
      isNew = true;
      const { story, isShared } = await this.#watch(entry, render);
      recorder.isCacheable = isShared;
      page?.add(recorder.questions);
      recorder.add(ctx.site.registry.dependencies("page"));
      const ids = ctx.ids.of(entry);
      return {
        story: isShared && story ? { ...story, text: Buffer.from(story.text) } : story,
        ids,
        renamed: ctx.ids.renamed(entry),
      };
    });
    return andThen(result, ({ value: { story, ids, renamed }, reads }) => {
      if (isNew) return { story, fits: true, renamed };
      for (const read of reads) page?.questions.add(read[0]);
      for (const problem of story?.problems ?? []) ctx.probe?.problems.add(problem);
      if (ids.size > 0) ctx.ids.claim(entry, ids);
      const now = ctx.ids.renamed(entry);
      return { story, fits: now === renamed, renamed: now };
    });
  }

  async #watch(
    entry: Entry,
    render: () => Promise<RenderedStory | undefined>,
  ): Promise<{ story: RenderedStory | undefined; isShared: boolean }> {
    const ctx = this.#ctx;
    const { route, request, state, alerts, pageUses, ids } = ctx;
    const { claims } = ids;
    Object.assign(ctx, this.#watched);
    try {
      const story = await render();
      const claimed = ids.claims - claims;
      return {
        story,
        isShared: story !== undefined && ctx.pageUses === pageUses && claimed <= Number(ids.has(entry)),
      };
    } finally {
      Object.assign(ctx, { route, request, state, alerts });
    }
  }
}
