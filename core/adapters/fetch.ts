import { responseInitOf } from "../header/responses.ts";
import type { Blog } from "../request/blog.ts";
import type { Outgoing } from "../request/message.ts";
import { checkedPrefix } from "./prefix.ts";

export interface FetchOptions {
  /** The path to serve the blog under, such as `/blog`. */
  prefix?: string;
}

/** `connection` is the second argument that the server gives its handler, or else `{ address }`. */
export type FetchHandler = (request: Request, connection?: unknown) => Promise<Response>;

/** A `Request` does not say who sent it, and each server has its own way to. */
interface Connection {
  address?: unknown;
  /** Deno's. */
  remoteAddr?: { hostname?: string };
  /** Bun's. */
  requestIP?(request: Request): { address: string } | null;
  /** That of Hono on Node. */
  incoming?: { socket?: { remoteAddress?: string } };
}

function addressOf(request: Request, connection: Connection | undefined): string | undefined {
  return (
    connection?.requestIP?.(request)?.address ??
    connection?.remoteAddr?.hostname ??
    connection?.incoming?.socket?.remoteAddress ??
    (typeof connection?.address === "string" ? connection.address : undefined)
  );
}

/** An app may drop a response unread, whose file must still be closed. */
const dropped = new FinalizationRegistry((end: () => void) => end());

function once(end: Outgoing["end"]): () => void {
  let isCalled = false;
  return () => {
    // A turn later, so that the server has written the last bytes.
    if (!isCalled) setImmediate(end);
    isCalled = true;
  };
}

/** Reads the body only as fast as the server takes it. */
function streamOf(body: Outgoing["body"], end: () => void): ReadableStream<Uint8Array> {
  const chunks = Buffer.isBuffer(body) ? undefined : body[Symbol.asyncIterator]();
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    try {
      const { done, value } = chunks ? await chunks.next() : { done: true, value: body };
      // A copy, since the reader may take over the bytes, which the page cache shares.
      if (value?.length)
        controller.enqueue(new Uint8Array(typeof value === "string" ? Buffer.from(value) : value));
      else if (!done) return pull(controller);
      if (!done) return;
      controller.close();
    } catch (error) {
      controller.error(error);
    }
    end();
  };
  return new ReadableStream({ pull, cancel: end }, { highWaterMark: 0 });
}

function responseOf(request: Request, { status, phrase, fields, body, end }: Outgoing): Response {
  const init = responseInitOf({ code: status, phrase }, fields);
  const finish = once(end);
  if (
    request.method === "HEAD" ||
    [204, 205, 304].includes(status) ||
    (Buffer.isBuffer(body) && body.length === 0)
  ) {
    finish();
    return new Response(null, init);
  }
  const stream = streamOf(body, finish);
  dropped.register(stream, finish);
  return new Response(stream, init);
}

/**
 * The blog as a function from a `Request` to a `Response`, for Hono, Bun, Deno and the like. It needs a file system.
 * @example const handler = fetchHandler(await createBlog("blosxom.config.ts"), { prefix: "/blog" })
 */
export function fetchHandler(blog: Blog, options: FetchOptions = {}): FetchHandler {
  const prefix = checkedPrefix("fetchHandler()", blog, options);
  return async (request, connection) => {
    if (typeof request?.url !== "string" || typeof request.headers?.get !== "function")
      throw new TypeError("The handler of fetchHandler() needs a Request. In Hono, pass it c.req.raw.");
    if (request.bodyUsed)
      throw new TypeError(
        "Something has read this Request's body before the blog. Let that code read request.clone().",
      );
    const { pathname, search, host, protocol } = new URL(request.url);
    if (!`${pathname}/`.startsWith(`${prefix}/`)) return new Response("Not Found\n", { status: 404 });
    const outgoing = await blog.handle({
      url: pathname.slice(prefix.length) + search,
      method: request.method,
      headers: { host, ...Object.fromEntries(request.headers) },
      body: request.body ?? undefined,
      mount: prefix,
      secure: protocol === "https:",
      address: addressOf(request, connection as Connection | undefined),
    });
    return responseOf(request, outgoing);
  };
}
