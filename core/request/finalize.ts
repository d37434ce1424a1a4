// Turns the header object and the output into the response that an adapter sends.

import type { Readable } from "node:stream";
import { encodeField } from "../header/bytes.ts";
import { deleteHeader, existsHeader, getHeader, setHeader } from "../header/functions.ts";
import { generate, toCgiBlock } from "../header/generate.ts";
import { parseCgiOutput } from "../header/parse.ts";
import { tightenCacheControl } from "../header/policies.ts";
import { stateOf } from "../header/state.ts";
import { isStream } from "../render/output.ts";
import { lengthOf } from "../util/chunks.ts";
import type { Exchange } from "./exchange.ts";
import type { Outgoing } from "./message.ts";

/** A build writes a body's chunks as they are, since joining them would copy the whole site once more. */
export interface Finalized extends Omit<Outgoing, "body"> {
  readonly body: readonly Buffer[] | Readable;
}

type Response = Omit<Finalized, "end">;

const EMPTY = Buffer.alloc(0);

const hasNoBody = (status: number): boolean => status === 204 || status === 304;

const isPersonal = (ctx: Exchange): boolean =>
  ctx.audiences.length > 0 || ctx.incoming.authenticated === true;

/** One more line in a header block. A cache obeys the strictest of a field's lines. */
function madePrivate(output: Buffer): Buffer {
  const [, before = "", newline] = /^(.*?)(\r?\n)\r?\n/s.exec(output.toString("latin1", 0, 65_536)) ?? [];
  if (!newline) return output;
  return Buffer.concat([
    output.subarray(0, before.length),
    Buffer.from(`${newline}Cache-Control: private`),
    output.subarray(before.length),
  ]);
}

/** `handler("none")`: the output brings its own header block, which CGI passes on untouched. */
function fromOutput(ctx: Exchange): Response {
  const { output } = ctx;
  if (isStream(output)) throw new TypeError('With handler("none"), ctx.output must be a string or bytes.');
  const bytes = isPersonal(ctx) ? madePrivate(Buffer.from(output)) : Buffer.from(output);
  const { status, phrase, fields, body } = parseCgiOutput(bytes);
  const cgiHeader = (): Buffer => bytes.subarray(0, bytes.length - body.length);
  return { status, phrase, fields, body: [body], cgiHeader };
}

function fromHeader(ctx: Exchange): Response {
  const { header, incoming } = ctx;
  const state = stateOf(header);
  if (incoming.nph === "required") setHeader(header, "nph", true);
  else if (!incoming.nph && existsHeader(header, "nph")) deleteHeader(header, "nph");
  // After every plugin, so that none can let a shared cache keep what a member saw.
  if (isPersonal(ctx)) tightenCacheControl(header, "private");
  // How the body is framed is the server's to say (RFC 3875, section 6.3.4).
  if (existsHeader(header, "transfer-encoding")) deleteHeader(header, "transfer-encoding");
  // A CGI server makes a redirect of a bare Location, so every adapter must.
  if (getHeader(header, "location") && !getHeader(header, "status")) setHeader(header, "status", "302 Found");

  // A redirect sends no type unless one was set, and a page with no type is no use.
  const body = state.handler === "redirect" && state.typeIsPreset ? [] : ctx.body.encode(header, false);
  const status = Number.parseInt(String(getHeader(header, "status") || 200), 10);
  if (status < 200)
    throw new RangeError(`A response cannot end with the status ${status}. Use 200 or above.`);
  if (hasNoBody(status)) {
    deleteHeader(header, "content-length");
    setHeader(header, "type", "");
  } else if (
    !isStream(body) &&
    !(ctx.request.method === "HEAD" && lengthOf(body) === 0 && existsHeader(header, "content-length"))
  ) {
    setHeader(header, "content-length", lengthOf(body));
  }

  const generated = generate(header);
  const phrase = generated.status?.phrase ?? "OK";
  const cgiHeader = (): Buffer => encodeField(toCgiBlock(generated));
  return { status, phrase, fields: generated.fields, body, cgiHeader };
}

export function finalize(ctx: Exchange, end: Outgoing["end"]): Finalized {
  const state = stateOf(ctx.header);
  const response = state.handler === "none" ? fromOutput(ctx) : fromHeader(ctx);
  state.sent = true;
  const body = ctx.request.method === "HEAD" || hasNoBody(response.status) ? [] : response.body;
  ctx.sent = {
    status: response.status,
    bytes: isStream(body) ? Number(getHeader(ctx.header, "content-length") ?? 0) : lengthOf(body),
  };
  const { status, phrase, fields, cgiHeader } = response;
  return { status, phrase, fields, body, cgiHeader, end };
}

export function joined({ status, phrase, fields, body, cgiHeader, end }: Finalized): Outgoing {
  const whole = isStream(body) ? body : body.length === 1 ? (body[0] as Buffer) : Buffer.concat(body);
  return { status, phrase, fields, body: whole, cgiHeader, end };
}

/** The answer when there is no index, or no blog, to run a request against. */
export function bareFailure(method: string | undefined): Outgoing {
  const body = Buffer.from("Internal Server Error\n");
  const generated = generate({
    status: 500,
    type: "text/plain",
    charset: "UTF-8",
    "content-length": body.length,
  });
  return {
    status: 500,
    phrase: "Internal Server Error",
    fields: generated.fields,
    body: method === "HEAD" ? EMPTY : body,
    cgiHeader: () => Buffer.from(toCgiBlock(generated)),
    end: async () => undefined,
  };
}
