// One request, top to bottom: audiences, route, start, skip, page, last, finalize, end.

import { audienceNames } from "../content/visibility/audiences.ts";
import { asyncContext } from "../header/async-context.ts";
import { setHeader } from "../header/functions.ts";
import { stateOf } from "../header/state.ts";
import { presetTypeByName } from "../render/content-type.ts";
import { renderPage } from "../render/page.ts";
import { withPageCache } from "../render/page-cache.ts";
import { HttpError } from "../util/errors.ts";
import { escapePath } from "../util/escape.ts";
import { must } from "../util/options.ts";
import { isThenable } from "../util/timeout.ts";
import { logFailure, showError, showPlainError, toHttpError } from "./error-page.ts";
import type { Exchange } from "./exchange.ts";
import { type Finalized, finalize } from "./finalize.ts";
import { begin, route } from "./route.ts";

/** Nothing, if `incoming.passOn` found something else to answer the request. */
export function respond(ctx: Exchange): Promise<Finalized | undefined> {
  return asyncContext.run({ header: ctx.header, recorder: ctx.recorder }, pipeline, ctx);
}

async function pipeline(ctx: Exchange): Promise<Finalized | undefined> {
  const { incoming, plugins } = ctx;
  const failures = await prepare(ctx);
  const foreign = ctx.malformed || (failures.length === 0 && !ctx.answered && !isOwned(ctx));
  if (foreign && incoming.passOn && (await passOn(ctx, incoming.passOn))) return undefined;

  try {
    if (failures.length > 0) throw failures[0];
    if (!ctx.answered) await page(ctx);
    const opening = ctx.body.opening();
    if (opening) await opening;
  } catch (error) {
    await showError(ctx, error);
  }

  for (const plugin of plugins.with("last")) {
    try {
      const result = plugins.call(plugin, "last");
      // Most hooks wait for nothing, so they get no promise.
      if (isThenable(result)) await result;
    } catch (error) {
      await showError(ctx, error);
    }
  }

  const finish = (): Promise<void> => end(ctx);
  try {
    return finalize(ctx, finish);
  } catch (error) {
    showPlainError(ctx, toHttpError(ctx, error));
    return finalize(ctx, finish);
  }
}

/** Route, start and skip. Every plugin starts even after a failure, so error pages get their headers. */
async function prepare(ctx: Exchange): Promise<unknown[]> {
  const { plugins } = ctx;
  const failures: unknown[] = [];
  const fail = (error: unknown): void => {
    // The first is shown, and logged then.
    if (failures.push(error) > 1) toHttpError(ctx, error);
  };
  try {
    begin(ctx);
    if (ctx.probe || plugins.with("audiences").length > 0) await identify(ctx);
    route(ctx);
  } catch (error) {
    fail(error);
  }
  for (const plugin of plugins.with("start")) {
    try {
      const result = plugins.call(plugin, "start");
      if ((isThenable(result) ? await result : result) === false) plugins.disable(plugin.name);
    } catch (error) {
      fail(error);
    }
  }
  for (const plugin of plugins.with("skip")) {
    if (failures.length > 0 || ctx.answered) break;
    try {
      const result = plugins.call(plugin, "skip");
      if ((isThenable(result) ? await result : result) === true) ctx.answered = true;
    } catch (error) {
      fail(error);
    }
  }
  // A plugin that chose a redirect, or its own header block, has no use for a page.
  ctx.answered ||= stateOf(ctx.header).handler !== "header";
  return failures;
}

/** Gives the request its visitor's view of the blog. If a plugin fails, that stays the public one. */
async function identify(ctx: Exchange): Promise<void> {
  const { plugins, probe } = ctx;
  const names = [...(probe?.audiences ?? [])];
  for (const plugin of probe ? [] : plugins.with("audiences")) {
    const given = (await plugins.call(plugin, "audiences")) || [];
    if (!must.strings[0](given))
      plugins.as(plugin.name, "audiences", () => {
        throw new TypeError('It must return a list of names, such as ["family"], or nothing.');
      });
    names.push(...given);
  }
  ctx.audiences = Object.freeze(audienceNames(names));
  ctx.view = ctx.snapshot.viewFor(ctx.audiences);
}

function isMissing({ route, owner, plugins }: Exchange): boolean {
  return route.kind === "missing" || (owner !== undefined && plugins.isDisabled(owner.plugin));
}

function isOwned(ctx: Exchange): boolean {
  return !isMissing(ctx) && ctx.route.methods.includes(ctx.request.method);
}

async function passOn(ctx: Exchange, offer: () => Promise<boolean>): Promise<boolean> {
  let taken = true;
  try {
    taken = await offer();
    return taken;
  } finally {
    if (taken) await end(ctx);
  }
}

async function page(ctx: Exchange): Promise<void> {
  const { request, route, owner } = ctx;
  if (isMissing(ctx)) throw new HttpError(404, "Not Found", { help: "There is nothing at this address." });
  if (!route.methods.includes(request.method)) {
    setHeader(ctx.header, "allow", route.methods.join(", "));
    throw new HttpError(405, "Method Not Allowed");
  }
  if (route.kind === "redirect")
    ctx.redirect(`${escapePath(request.path)}/${request.queryString && `?${request.queryString}`}`, 301);
  else if (owner?.definition.answer && !owner.definition.cacheable) await render(ctx);
  else await withPageCache(ctx, render);
}

async function render(ctx: Exchange): Promise<void> {
  const { owner } = ctx;
  ctx.body.written = false;
  if (owner) await ctx.plugins.as(owner.plugin.name, "answer", () => owner.definition.answer?.(ctx));
  if (ctx.body.written) presetTypeByName(ctx, owner?.definition.match);
  if (ctx.body.written || stateOf(ctx.header).handler !== "header") return;
  const pieces = await renderPage(ctx);
  if (!ctx.answered) ctx.body.setPieces(pieces);
}

const DONE = Promise.resolve();

function end(ctx: Exchange): Promise<void> {
  ctx.body.release();
  const plugins = ctx.plugins.with("end");
  if (plugins.length === 0) return DONE;
  return asyncContext.run({ header: ctx.header, recorder: undefined }, async () => {
    for (const plugin of plugins) {
      try {
        await ctx.plugins.call(plugin, "end");
      } catch (error) {
        logFailure(ctx, error);
      }
    }
  });
}
