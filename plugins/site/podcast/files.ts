// What an episode's sound and a show's artwork say of themselves.
import fs from "node:fs";
import { unescape as decode } from "node:querystring";
import { type Context, derive } from "blosxom-ts";
import { readPicture } from "blosxom-ts/kit";

const fileOf = derive("podcast's file", ({ index }, name: string) => {
  const file = index.others.get(name);
  return file && { path: file.path, stamp: file.stamp };
});

/** Nothing, for another host's file, and for one that cannot be read. */
async function factOf<Fact>(
  ctx: Context,
  url: string,
  kind: string,
  read: (path: string) => Promise<Fact>,
): Promise<Fact | undefined> {
  const top = `${ctx.request.base}/`;
  const file = url.startsWith(top)
    ? fileOf(ctx, decode(url.slice(top.length).replace(/[?#].*/s, "")).normalize())
    : undefined;
  if (!file) return undefined;
  const bytes = await ctx.blog.keep(`podcast ${kind} ${file.path} ${file.stamp}`, async () =>
    Buffer.from(JSON.stringify([await read(file.path).catch(() => undefined)])),
  );
  return JSON.parse(bytes.toString())[0] ?? undefined;
}

/** In whole seconds. */
export const durationOf = (ctx: Context, url: string): Promise<number | undefined> =>
  factOf(ctx, url, "duration", async (path) => {
    const { parseFile } = await import("music-metadata");
    const { format } = await parseFile(path, { duration: true, skipCovers: true });
    return Math.round(format.duration ?? 0) || undefined;
  });

export const sizeOf = (ctx: Context, url: string): Promise<[width: number, height: number] | undefined> =>
  factOf(ctx, url, "size", async (path) => {
    const { width, height } = await readPicture(await fs.promises.readFile(path));
    return width && height ? [width, height] : undefined;
  });
