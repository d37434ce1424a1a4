import { Readable } from "node:stream";
import type { Context } from "koa";
import { asBytes } from "../header/bytes.ts";
import { writeFields } from "../header/responses.ts";
import type { Outgoing } from "../request/message.ts";

/** Leaves the response on the context, where the middleware around the blog can still change it. */
export function sendThroughKoa(ctx: Context, { status, phrase, fields, body }: Outgoing): void {
  const { res } = ctx;
  const own = (key: string) =>
    fields.find(([name]) => name.length === key.length && name.toLowerCase() === key);
  const [type, length] = [own("content-type"), own("content-length")];
  writeFields(res, fields);
  ctx.status = status;
  ctx.message = asBytes(phrase);
  // For HEAD, Koa would take an empty body's length for that of the stream that GET sends.
  ctx.body = ctx.method === "HEAD" && !length ? Readable.from([]) : body;
  // Koa has just worked out a type and a length of its own.
  if (type) res.setHeader(type[0], asBytes(type[1]));
  else res.removeHeader("content-type");
  if (length) res.setHeader(length[0], length[1]);
}

export function endWhenSent({ res }: Pick<Context, "res">, { end }: Outgoing): void {
  if (res.closed) void end();
  else res.on("close", end);
}
