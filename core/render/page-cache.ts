import type { DiskCache } from "../cache/disk-cache.ts";
import { fileStore, inSlots, splitJsonLine } from "../cache/disk-store.ts";
import { memoryStore, ownBytes } from "../cache/memory-store.ts";
import { Query } from "../cache/query.ts";
import type { Recorder } from "../cache/recorder.ts";
import { applyChange } from "../header/fields.ts";
import { noncesIn } from "../header/policies.ts";
import { type HeaderChange, stateOf } from "../header/state.ts";
import { type Awaitable, andThen } from "../util/timeout.ts";
import type { CachedPage, RenderContext } from "./context.ts";

/** With a disk, for processes that answer one request each. */
export function pageQuery(disk: DiskCache | undefined): Query<CachedPage> {
  if (!disk)
    return new Query(memoryStore<CachedPage>(16, ({ text, changes }) => text.length + 200 * changes.length));
  return new Query(
    fileStore<CachedPage, unknown>(disk, {
      ...{ nameOf: inSlots("page", 1024), maxBytes: 2 ** 20, updates: true },
      encode: ({ changes, text }) => [`${JSON.stringify(changes)}\n`, text],
      decode(bytes) {
        const [changes, text] = splitJsonLine<HeaderChange[]>(bytes);
        return { changes, text };
      },
    }),
  );
}

/** Everything besides the blog's files that a cacheable page can depend on; nothing if it is not one. */
function keyOf(ctx: RenderContext): string | undefined {
  const { route, request, plugins, startedPage: page } = ctx;
  if (ctx.probe) return undefined;
  if (request.method !== "GET" && request.method !== "HEAD") return undefined;
  if (page && (!page.cacheable || !page.isAsRouted)) return undefined;
  let key = `${ctx.audiences.length > 0 ? JSON.stringify(ctx.audiences) : ""} ${request.base} ${route.flavour}\0${request.path}\0`;
  for (const plugin of ctx.site.registry.pagePlugins) {
    if (plugins.isDisabled(plugin)) key += `${plugin.name}\0`;
    else if (!plugin.cacheable) return undefined;
  }
  // Request hooks may have changed the page for this visitor alone.
  return page ? key + page.describe() : key;
}

function replay(ctx: RenderContext, { changes, text }: CachedPage): void {
  for (const change of changes) applyChange(ctx.header, change);
  ctx.body.setPieces([text]);
}

/** JSON would turn a Date into a form that no header takes. */
function portable(change: HeaderChange): HeaderChange {
  if (change.action === "handler") return change;
  return {
    ...change,
    values: change.values.map((value) => (value instanceof Date ? value.toUTCString() : value)),
  };
}

async function make(
  ctx: RenderContext,
  recorder: Recorder,
  render: () => Promise<void>,
): Promise<CachedPage> {
  const changes: HeaderChange[] = [];
  const { observers } = stateOf(ctx.header);
  observers.push((change) => changes.push(portable(change)));
  try {
    await ctx.recorder.during(render);
  } finally {
    observers.pop();
  }
  const text = ctx.body.utf8;
  const setsCookie = changes.some((change) => change.action !== "handler" && change.name === "cookie");
  // A nonce holds for one response.
  const hasNonce = noncesIn(ctx.header).some(
    (nonce) => text?.includes(nonce) || JSON.stringify(changes).includes(nonce),
  );
  recorder.isCacheable = text !== undefined && ctx.page.cacheable && !setsCookie && !hasNonce;
  recorder.add(ctx.questions());
  return { changes, text: ownBytes(text ?? Buffer.alloc(0)) };
}

/** Gives the request its page from the cache, or by `render`, which leaves it in `ctx.output`. */
export function withPageCache<Ctx extends RenderContext>(
  ctx: Ctx,
  render: (ctx: Ctx) => Promise<void>,
): Awaitable<void> {
  const key = keyOf(ctx);
  if (key === undefined) return render(ctx);
  let isNew = false;
  const page = ctx.site.pages.get(ctx.revision, key, (recorder) => {
    isNew = true;
    return make(ctx, recorder, () => render(ctx));
  });
  return andThen(page, ({ value }) =>
    isNew ? undefined : ctx.plugins.as("cache", "page", () => replay(ctx, value)),
  );
}
