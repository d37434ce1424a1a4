import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import {
  type Context,
  checkOptions,
  derive,
  escapePath,
  HttpError,
  must,
  type Output,
  type Plugin,
} from "blosxom-ts";
import { existsHeader, Header, isTextualType } from "blosxom-ts/header";
import { digestOf, inSlashes, mediaTypeOf, statusOf } from "blosxom-ts/kit";
import { AllowList } from "./allowed.ts";
import { requestedRange } from "./range.ts";

export interface AssetsOptions {
  /** Extensions to serve besides the usual images, sound, video, fonts, styles, scripts and documents. */
  extensions?: readonly string[];
  /** More folders whose files are all published, each with its path on the site: `{ "../static": "/" }`. */
  folders?: Readonly<Record<string, string>>;
  /** How long a browser may use a file without asking again, in seconds. Default 3600. */
  maxAge?: number;
  /** Sends pictures as they are, with any position at which they were taken. Default `false`. */
  keepMetadata?: boolean;
}

/** Text up to this size is read whole, so that it can be compressed. All else is streamed. */
const MAX_BUFFERED = 2 ** 20;

/** The build writes its own. */
const HOST_FILE = /^(_headers|_redirects|nginx\.conf)$/;

/** What lies in `static/` of the flavours folder or the theme is served from the blog's top. */
const staticFiles = derive("static files", (blog) => {
  const files = blog
    .templates("static")
    .map((name) => [name.slice("static/".length), blog.template(name)] as const);
  return new Map(
    files.flatMap(([name, file]) => (file ? [[name, { ...file, text: undefined }] as const] : [])),
  );
});

/** A drawing has no position, and is sent as text. */
const isPicture = (name: string): boolean => /^image\/(?!svg)/.test(mediaTypeOf(name));

interface Served {
  size: number;
  output: Output;
  /** From one byte to another, both included. */
  part(start: number, end: number): Output;
}

/** From the content, so that replicas agree whatever their files' dates. A large file is read once for it. */
async function digestOfFile(
  ctx: Context,
  path: string,
  { ctimeMs, mtimeMs, size }: fs.Stats,
): Promise<string> {
  const digest = await ctx.remember(`${path} ${ctimeMs} ${mtimeMs} ${size}`, async () => {
    const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
    for await (const chunk of fs.createReadStream(path, { highWaterMark: MAX_BUFFERED })) hash.update(chunk);
    return hash.digest();
  });
  return digest.toString("base64url").slice(0, 22);
}

/** What is sent of a file. */
async function contentOf(
  ctx: Context,
  path: string,
  stats: fs.Stats,
  cleans: boolean,
): Promise<Omit<Served, "output"> & { text?: Buffer; digest(): string | Promise<string> }> {
  if (isTextualType(mediaTypeOf(path)) && stats.size <= MAX_BUFFERED) {
    const text = fs.readFileSync(path);
    return {
      text,
      size: text.length,
      digest: () => digestOf(text),
      part: (start, end) => text.subarray(start, end + 1),
    };
  }
  // The end keeps a file that grows meanwhile within the length that was promised.
  const part = (start: number, end: number): Output => fs.createReadStream(path, { start, end });
  if (!cleans || !isPicture(path))
    return { size: stats.size, digest: () => digestOfFile(ctx, path, stats), part };

  const { cleanedOf, cleanedStream } = await import("./cleaned.ts");
  const cleaned = await cleanedOf(ctx, path, stats);
  if (cleaned)
    return {
      ...cleaned,
      digest: () => cleaned.digest,
      part: (start, end) => cleanedStream(path, stats, cleaned, start, end),
    };
  const { message, kind } = (await import("./positions.ts")).HELD_BACK;
  ctx.report(message, { file: path, kind, severity: "error" });
  throw new HttpError(404);
}

async function serve(ctx: Context, path: string, { maxAge, keepMetadata }: AssetsOptions): Promise<Served> {
  const stats = fs.statSync(path);
  const { text, size, digest, part } = await contentOf(ctx, path, stats, !keepMetadata);
  const header = new Header(ctx.header);
  if (ctx.settings.mode !== "build") header.set("etag", `"${await digest()}"`);
  header.type(mediaTypeOf(path)).charset(text && isUtf8(text) ? "UTF-8" : "");
  header
    .set("last-modified", new Date(Math.min(stats.mtimeMs, Date.now())).toUTCString())
    .set("accept-ranges", "bytes");
  if (!header.exists("cache-control") && !ctx.settings.dev)
    header.set("cache-control", `public, max-age=${maxAge}`);
  ctx.output = text ?? (size > 0 ? part(0, size - 1) : Buffer.alloc(0));
  header.set("content-length", size);
  return { size, output: ctx.output, part };
}

async function reportVideo(ctx: Context): Promise<void> {
  const { path = "", stamp = "" } = ctx.route.params;
  if (!mediaTypeOf(path).startsWith("video/")) return;
  const { reportPosition } = await import("./positions.ts");
  const file = { path, stamp, size: fs.statSync(path).size, mtimeMs: 0 };
  await reportPosition(path, file, false, ({ message, ...place }) => ctx.report(message, place));
}

function cutToRange(ctx: Context, { size, output, part }: Served): void {
  if (ctx.request.method !== "GET" || statusOf(ctx) !== 200 || ctx.output !== output) return;
  const range = existsHeader(ctx.header, "accept-ranges") ? requestedRange(ctx, size) : undefined;
  if (!range) return;
  const { start, end } = range;
  new Header(ctx.header)
    .status(206)
    .set("content-range", `bytes ${start}-${end}/${size}`)
    .set("content-length", end - start + 1);
  ctx.output = part(start, end);
}

/**
 * Serves the pictures, sound and other files that lie beside the posts.
 * @example assets({ extensions: ["csv", "tgz"] })
 */
export function assets(options: AssetsOptions = {}): Plugin {
  const {
    extensions = [],
    folders = {},
    maxAge = 3600,
    keepMetadata,
  } = checkOptions("assets()", options, {
    extensions: must.strings,
    folders: [
      (value) =>
        must.object[0](value) &&
        Object.values(value as object).every(
          (at) => typeof at === "string" && !/(^|\/)\.(?!well-known(\/|$))/.test(at),
        ),
      'folders and their paths on the site, with no part that starts with a dot, such as { "../static": "/" }',
    ],
    maxAge: must.count,
    keepMetadata: must.boolean,
  });
  return {
    name: "assets",
    cacheable: true,
    pure: true,
    // After conditionalGet, since a 304 outranks a range.
    order: { last: { when: "late", after: ["rules", "compress", "conditionalGet"] } },
    setup(setup) {
      const allowed = new AllowList(extensions, setup.settings);
      const isStatic = (name: string): boolean =>
        allowed.hasExtension(name, true) || name.startsWith(".well-known/");
      for (const [folder, at] of Object.entries(folders))
        setup.mount({
          folder,
          place: (file) =>
            HOST_FILE.test(file) ? undefined : { name: inSlashes(at).slice(1) + file, verbatim: true },
        });
      setup.check(async (blog, report) => {
        const { reportPosition } = await import("./positions.ts");
        for (const [name, file] of keepMetadata ? [] : [...blog.index.others, ...staticFiles(blog)])
          if (file.verbatim || allowed.hasExtension(name))
            await reportPosition(name, file, isPicture(name), report);
      });
      setup.route({
        match({ path, flavour, index }) {
          const name = (path.endsWith("/") ? `${path}index.${flavour}` : path).slice(1);
          const file =
            allowed.find(name, index) ?? (isStatic(name) ? staticFiles(index).get(name) : undefined);
          return file && { kind: "asset", params: { path: file.path, stamp: file.stamp } };
        },
        sitemap: false,
        // With its stamp in the route, a rebuild need not open a file that is as it was.
        cacheable: true,
        async answer(ctx) {
          if (ctx.settings.mode === "build" && !keepMetadata) await reportVideo(ctx);
          ctx.state.assets = await serve(ctx, ctx.route.params.path ?? "", { maxAge, keepMetadata }).catch(
            (error: NodeJS.ErrnoException) => {
              throw error.code === "ENOENT" ? new HttpError(404) : error;
            },
          );
        },
        urls: (index) =>
          [
            ...[...index.others.keys()].filter((name) => allowed.find(name, index)),
            ...[...staticFiles(index).keys()].filter(isStatic),
          ].map((name) => escapePath(`/${name}`)),
      });
    },
    last(ctx) {
      if (ctx.state.assets) cutToRange(ctx, ctx.state.assets as Served);
    },
  };
}
