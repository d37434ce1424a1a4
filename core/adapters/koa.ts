import type { Middleware } from "koa";
import type { Blog } from "../request/blog.ts";
import { nextTurn } from "./batching.ts";
import { incomingOf } from "./koa-request.ts";
import { endWhenSent, sendThroughKoa } from "./koa-response.ts";
import { checkedPrefix } from "./prefix.ts";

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
  const prefix = checkedPrefix("blogMiddleware()", blog, options);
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
