import type { Context } from "koa";
import { valuesOf } from "../header/responses.ts";
import type { HeaderField } from "../header/types.ts";
import type { Strings } from "../plugin/context.ts";
import type { Incoming } from "../request/message.ts";

function fieldsOf(ctx: Context): HeaderField[] {
  return ctx.res.getHeaderNames().flatMap((name): HeaderField[] => {
    const values = valuesOf(ctx.res, name);
    return name === "set-cookie" ? values.map((value) => [name, value]) : [[name, values.join(", ")]];
  });
}

function headersOf({ req }: Context, parsed: Buffer | undefined): Strings {
  const headers = req.headers as Strings;
  // HTTP/2 has the host in a field of another name.
  const withHost = req.httpVersionMajor === 2 ? { host: headers[":authority"], ...headers } : headers;
  return parsed ? { ...withHost, "content-length": String(parsed.length) } : withHost;
}

/** Whatever mounted us took its own prefix off the path, and all of them together are the difference. */
function outerMount(ctx: Context, path: string): string {
  if (ctx.mountPath === undefined) return "";
  const original = ctx.originalUrl.replace(/^https?:\/\/[^/]*|\?.*/gs, "");
  return (original.endsWith(path) ? original.slice(0, -path.length) : original).replace(/\/$/, "");
}

/** Nothing, if the request is outside the prefix. */
export function incomingOf(ctx: Context, prefix: string, passOn?: Incoming["passOn"]): Incoming | undefined {
  const { req } = ctx;
  const path = ctx.mountPath && !ctx.path.startsWith("/") ? `/${ctx.path}` : ctx.path;
  if (prefix !== "" && !`${path}/`.startsWith(`${prefix}/`)) return undefined;
  // A body parser in front of the blog has drained the stream, and left what it read on the request.
  const { rawBody } = ctx.request as { rawBody?: string | Buffer };
  const parsed = rawBody === undefined ? undefined : Buffer.from(rawBody);
  return {
    url: path.slice(prefix.length) + ctx.search,
    method: req.method,
    headers: headersOf(ctx, parsed),
    body: parsed ? [parsed] : req,
    mount: outerMount(ctx, path) + prefix,
    secure: "encrypted" in req.socket,
    address: req.socket.remoteAddress,
    trustProxy: ctx.app.proxy,
    fields: fieldsOf(ctx),
    appState: ctx.state,
    env: () => ({ SERVER_PROTOCOL: `HTTP/${req.httpVersion}` }),
    passOn,
  };
}
