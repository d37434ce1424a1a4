import type { Middleware } from "koa";
import { prefixOf } from "../request/base-url.ts";
import type { Blog } from "../request/blog.ts";
import { escapePath } from "../util/escape.ts";
import { checkOptions } from "../util/options.ts";
import { nextTurn } from "./batching.ts";
import { incomingOf } from "./koa-request.ts";
import { endWhenSent, sendThroughKoa } from "./koa-response.ts";

export interface KoaOptions {
  /** The path to serve the blog under, such as `/blog`. Under koa-mount, leave it out. */
  prefix?: string;
}

/**
 * The blog as Koa middleware. What it does not own goes on to the next middleware, and gets the
 * blog's own error page only if nothing there answers.
 * @example new Koa().use(blogMiddleware(await createBlog("blosxom.config.ts"), { prefix: "/blog" }))
 */
export function blogMiddleware(blog: Blog, options: KoaOptions = {}): Middleware {
  const { prefix: given = "" } = checkOptions("blogMiddleware()", options, {
    prefix: [(value) => typeof value === "string" && /^(\/|$)/.test(value), 'a path such as "/blog"'],
  });
  if (typeof blog?.handle !== "function")
    throw new TypeError("blogMiddleware() needs a blog: pass it `await createBlog(config)`.");
  const prefix = escapePath(decodeURIComponent(given)).replace(/\/+$/, "");
  const inUrl = prefixOf(blog.settings?.url);
  // A proxy or koa-mount may have taken off the start of the url's path.
  if (blog.settings?.url && prefix !== "" && !inUrl.endsWith(prefix))
    blog.log.warn(
      `blogMiddleware() has the prefix ${prefix}, but links follow the config's url, ${blog.settings.url}. End that with ${prefix}, or change the prefix.`,
    );

  return async (ctx, next) => {
    const incoming = incomingOf(ctx, prefix, async () => {
      await next();
      return ctx.status !== 404 || ctx.body != null || ctx.respond === false || ctx.headerSent;
    });
    if (!incoming) return next();
    await nextTurn();
    const response = await blog.handle(incoming);
    if (!response) return;
    sendThroughKoa(ctx, response);
    endWhenSent(ctx, response);
  };
}
