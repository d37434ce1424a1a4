// The listener of `blosxom serve`. It has no other middleware, so Koa's own steps are needed only for streams and errors.
// To do without them for a page gains about a tenth.
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import type Koa from "koa";
import { nextTurn } from "../core/adapters/batching.ts";
import { incomingOf } from "../core/adapters/koa-request.ts";
import { endWhenSent, sendThroughKoa } from "../core/adapters/koa-response.ts";
import { asBytes } from "../core/header/bytes.ts";
import type { Incoming, Outgoing } from "../core/request/message.ts";
import { handle } from "../core/request/open.ts";
import type { Site } from "../core/request/site.ts";

function sendWhole(res: ServerResponse, { status, phrase, fields, body }: Outgoing): void {
  const flat: string[] = [];
  for (const field of fields) flat.push(field[0], asBytes(field[1]));
  res.writeHead(status, asBytes(phrase), flat).end(body);
}

export function productionListener(site: Site, app: Koa): RequestListener {
  const rest = new WeakMap<IncomingMessage, (ctx: Koa.Context) => void>();
  const throughKoa = app.use((ctx) => rest.get(ctx.req)?.(ctx)).callback();
  return async (req, res) => {
    await nextTurn();
    try {
      const response = (await handle(
        site,
        incomingOf(app.createContext(req, res), "") as Incoming,
      )) as Outgoing;
      if (site.registry.hooks.end.length > 0 || !Buffer.isBuffer(response.body))
        endWhenSent({ res }, response);
      else void response.end();
      if (Buffer.isBuffer(response.body)) return sendWhole(res, response);
      rest.set(req, (ctx) => sendThroughKoa(ctx, response));
    } catch (error) {
      rest.set(req, () => {
        throw error;
      });
    }
    return throughKoa(req, res);
  };
}
