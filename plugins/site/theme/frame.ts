// What is around every page: the blog's name, its links, and the switch.
import fs from "node:fs";
import path from "node:path";
import { type Context, derive, escapePath, html, type Printable, raw } from "blosxom-ts";
import { blogNameOf, publicFile, readPicture, type Words, withoutHost } from "blosxom-ts/kit";
import type { ThemeOptions } from "./options.ts";

export const SCRIPT = "/_theme/script.js";

const LOGO_HEIGHT = 36;
/** A logo this much wider than high has the blog's name in it. */
const WIDE = 2;

/** Its width over its height. Nothing, if there is no such file. */
const shapeOf = derive("logo's shape", async ({ index, settings, template }, name: string) => {
  const file = publicFile(index, settings, name, () => true) ?? template(`static/${name}`);
  if (!file) return undefined;
  const bytes = fs.readFileSync(file.path);
  const box = /<svg\b[^>]*\sviewBox=["'][^"']*?([\d.]+)[ ,]+([\d.]+) *["']/.exec(
    bytes.toString("latin1", 0, 8192),
  );
  const { width = Number(box?.[1]), height = Number(box?.[2]) } = await readPicture(bytes);
  return width / height || 1;
});

async function withLogo(ctx: Context, logo: string): Promise<Printable> {
  const name = logo.replace(/^\.?\//, "").normalize();
  const [shape, title] = [await shapeOf(ctx, name), raw(ctx.page.blogTitle)];
  if (shape === undefined) {
    const message = `The theme's logo, ${logo}, is not there. Put it among the entries, and write its path from their top.`;
    ctx.report(message, { file: path.join(ctx.settings.entries, name) });
    return title;
  }
  const [src, width] = [withoutHost(ctx.url(escapePath(`/${name}`))), Math.round(shape * LOGO_HEIGHT)];
  return html`<img class="logo" src="${src}" alt="${shape >= WIDE && blogNameOf(ctx)}" width="${width}" height="${LOGO_HEIGHT}">${shape < WIDE && title}`;
}

export const nameOf = (ctx: Context, { logo }: ThemeOptions): Printable | Promise<Printable> =>
  logo ? withLogo(ctx, logo) : raw(ctx.page.blogTitle);

export function socialLinks(ctx: Context, { social = {} }: ThemeOptions): Printable {
  const items = Object.entries(social).map(
    ([name, url]) =>
      html`<li><a rel="me" href="${url.startsWith("/") ? ctx.url(url) : url}">${name}</a></li>`,
  );
  return items.length > 0 && html`<ul class="social">${items}</ul>\n`;
}

/** The shared styles show it once the script has run. */
export const switchOf = (words: Words): Printable =>
  html`<button class="mode" type="button" aria-label="${words.darkMode}" title="${words.darkMode}" hidden></button>`;

/** Not deferred, so that the reader's choice holds before anything is drawn. A file passes a strict policy. */
export function scriptOf(ctx: Context, words: Words): Printable {
  ctx.include(SCRIPT);
  const said = [words.copy, words.copied, words.linkToHeading, words.previous, words.next, words.close];
  return html`<script src="${withoutHost(ctx.url(SCRIPT))}" data-words="${said.join("\t")}"></script>\n`;
}
