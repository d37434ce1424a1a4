import type { Context, Setup } from "../../core/plugin/api.ts";
import { perBlog } from "../per-blog.ts";
import type { Picture } from "./types.ts";

export type { Picture };

/**
 * A picture's format and upright size, and its bytes without the position at which it was taken. It needs no library.
 * @example const { width, height } = await readPicture(fs.readFileSync("river.jpg"))
 */
export async function readPicture(bytes: Buffer): Promise<Picture> {
  return (await import("./read.ts")).readPicture(bytes);
}

type Fitter = (ctx: Context, markup: string) => string | Promise<string>;

const fitters = perBlog<{ fit?: Fitter }>(() => ({}));

/**
 * For the plugin that sizes pictures, so that others can ask it through `fitPictures`.
 * @example onPictures(setup, async (_ctx, markup) => markup.replaceAll("<img ", '<img loading="lazy" '))
 */
export function onPictures({ settings }: Setup, fit: Fitter): void {
  fitters(settings).fit = fit;
}

/**
 * Gives the `<img>` tags in a plugin's own markup the sizes and copies that a story's get.
 * @example ctx.page.content = await fitPictures(ctx, '<img src="/heron.jpg" alt="A heron">')
 */
export function fitPictures(ctx: Context, markup: string): string | Promise<string> {
  return fitters(ctx.settings).fit?.(ctx, markup) ?? markup;
}
