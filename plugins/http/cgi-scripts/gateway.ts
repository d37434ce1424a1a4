// One request to a CGI program: its environment in, its output into the header API.

import { isUtf8 } from "node:buffer";
import { type Context, HttpError } from "blosxom-ts";
import { buildCgiEnvironment, type CgiOutput, parseCgiOutput } from "blosxom-ts/cgi";
import { Header, parseHttpDate } from "blosxom-ts/header";

/** The connection is the server's business. The rest would be read as the header API's own properties. */
const DROPPED =
  /^[-_]|^(connection|keep-alive|te|trailer|transfer-encoding|upgrade|content-length|attachment|charset|cookies?|nph|target|type|ur[il])$/i;

/** Node's server gives each byte of a field as a character, which would be encoded once more for the program. */
function asText(value: string): string {
  const bytes = Buffer.from(value, "latin1");
  return bytes.toString("latin1") === value && isUtf8(bytes) ? bytes.toString() : value;
}

export function environmentOf({ request }: Context, url: string, length: number): Record<string, string> {
  const { env } = request;
  const base = new URL(request.base);
  return {
    PATH: "/usr/local/bin:/usr/bin:/bin",
    REQUEST_URI: env.REQUEST_URI ?? "",
    ...Object.fromEntries(
      ["AUTH_TYPE", "REMOTE_USER"].flatMap((name) => {
        const value = env[name] ?? env[`REDIRECT_${name}`];
        return value ? [[name, value]] : [];
      }),
    ),
    ...buildCgiEnvironment({
      // For HEAD a program may leave out its body, and the length and ETag come from that.
      method: request.method === "HEAD" ? "GET" : request.method,
      scriptName: decodeURIComponent(base.pathname).replace(/\/$/, "") + url,
      pathInfo: request.path.slice(url.length),
      query: env.QUERY_STRING ?? "",
      headers: {
        ...Object.fromEntries(
          Object.entries(request.headers).map(([name, value]) => [name, value && asText(value)]),
        ),
        host: base.host,
        "content-length": length > 0 ? String(length) : undefined,
      },
      host: base.host,
      secure: base.protocol === "https:",
      address: request.address,
      protocol: env.SERVER_PROTOCOL,
    }),
  };
}

function headerOf({ status, phrase, fields }: CgiOutput): Header {
  const header = new Header({}).status(`${status} ${phrase}`).type("").charset("");
  for (const [name, typed] of fields.filter(([field]) => !DROPPED.test(field))) {
    let value = typed;
    // Old programs write "Expires: 0" or "-1", which RFC 9111 reads as "already".
    if (/^expires$/i.test(name) && !parseHttpDate(value)) value = new Date(0).toUTCString();
    if (/^p3p$/i.test(name)) value = /CP="([^"]*)"/.exec(value)?.[1] ?? "";
    try {
      header.push(name, value);
    } catch {
      header.set(name, value);
    }
  }
  return header;
}

export function applyOutput(ctx: Context, output: Buffer, command: string): void {
  try {
    const parsed = parseCgiOutput(output);
    const theirs = headerOf(parsed);
    if (parsed.status < 200) throw new Error(`It cannot end with the status ${parsed.status}.`);
    if (parsed.body.length > 0 && !theirs.type() && !theirs.location())
      throw new Error("It sent a body with no Content-Type.");
    const header = new Header(ctx.header);
    for (const [name, value] of Object.entries(theirs.props())) {
      if (name === "-cookie" || name === "-vary") header.push(name, value);
      else header.set(name, value);
    }
    ctx.output = parsed.body;
  } catch (error) {
    throw new HttpError(502, undefined, {
      cause: `${command} gave no CGI response. ${(error as Error).message}`,
    });
  }
}
