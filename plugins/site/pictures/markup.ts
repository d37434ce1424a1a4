// Adds to `<img>` tags what their authors have left out.
import { unescape as unescapeUrl } from "node:querystring";
import { type Context, type Entry, escapeHtml, htmlToText } from "blosxom-ts";
import { absoluteLink, addCspSource, isHtml, withoutHost } from "blosxom-ts/kit";
import { type Copies, type Copy, copiesOf, NO_COPIES, pathOf } from "./copies.ts";
import { type Facts, factsOf, hasSharp, sizesOfTheme } from "./facts.ts";
import type { Options } from "./options.ts";
import { KIND, problemOf, reportNoSharp } from "./problems.ts";

const TAGS =
  /<!--.*?(?:-->|$)|<(script|style|textarea)\b.*?(?:<\/\1|$)|<\/?picture\b|<img\s(?:[^<>"']|"[^"]*"|'[^']*')*>/gis;
const ATTRIBUTE = /\s([^\s=>/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;

/** With a stated height, a style sheet that limits only the width would squeeze the picture. Any other rule wins over this. */
const STYLE = ":where(img[data-sized]){max-width:100%;height:auto}";

function addStyle(ctx: Context): void {
  if (ctx.page.css.includes(STYLE)) return;
  ctx.page.css.push(STYLE);
  const hash = process.getBuiltinModule("node:crypto").hash("sha256", STYLE, "base64");
  addCspSource(ctx.header, "style-src", `'sha256-${hash}'`);
}

export interface Found extends Copies {
  facts: Facts;
  /** A copy's URL. A build then writes that copy. */
  urlOf(copy: Copy): string;
}

/** One of the blog's own pictures, by its absolute URL or its path from the host's top. */
export async function findPicture(ctx: Context, url: string, options: Options): Promise<Found | undefined> {
  const { base } = ctx.request;
  const top = [`${base}/`, `${withoutHost(base)}/`].find((each) => url.startsWith(each));
  if (top === undefined || url.startsWith("//")) return undefined;
  const name = unescapeUrl(url.slice(top.length).replace(/[?#].*/s, "")).normalize();
  const facts = await factsOf(ctx, name);
  if (!facts) return undefined;
  const possible = copiesOf(name, facts, options);
  const lacksSharp = (possible.webp.length > 0 || possible.plain !== undefined) && !hasSharp(ctx);
  const copies = lacksSharp ? NO_COPIES : possible;
  if (lacksSharp) reportNoSharp(ctx);
  const problem = problemOf(facts, options, copies.plain !== undefined);
  if (problem) ctx.report(problem, { file: facts.path, kind: KIND });
  const urlOf = (copy: Copy): string => {
    ctx.include(pathOf(name, facts, copy));
    return base + pathOf(name, facts, copy);
  };
  return { ...copies, facts, urlOf };
}

type Attributes = Record<string, string | number | false | undefined>;

/** The side that the author has not typed, in proportion to the other. */
function sizeFor(
  typed: ReadonlyMap<string, string>,
  { width, height }: Pick<Facts, "width" | "height">,
): Attributes {
  if (!width || !height || /(^|[;\s])(max-)?height\s*:(?!\s*auto)/i.test(typed.get("style") ?? "")) return {};
  const [across, down] = ["width", "height"].map((name) => typed.get(name)?.trim().replace(/px$/, ""));
  if (across === undefined && down === undefined) return { width, height };
  if (/^\d+$/.test(across ?? "")) return { height: Math.round((Number(across) * height) / width) };
  return /^\d+$/.test(down ?? "") ? { width: Math.round((Number(down) * width) / height) } : {};
}

function withAttributes(
  tag: string,
  typed: ReadonlyMap<string, string>,
  added: Attributes,
  src?: string,
): string {
  const text = Object.entries(added).map(([name, value]) =>
    value === undefined || value === false || typed.has(name)
      ? ""
      : ` ${name}="${escapeHtml(String(value))}"`,
  );
  return tag
    .replace(ATTRIBUTE, (attribute, name: string) =>
      src && /^src$/i.test(name) ? ` src="${escapeHtml(src)}"` : attribute,
    )
    .replace(/(?:(?<=["'\s])\/)?>$/, (end) => text.join("") + end);
}

interface Place {
  isFirst: boolean;
  /** In `<picture>`, the author has chosen the sources. */
  isChosen: boolean;
}

function forPage(
  ctx: Context,
  tag: string,
  typed: ReadonlyMap<string, string>,
  found: Found,
  place: Place,
  options: Options,
): string {
  const size = sizeFor(typed, found.facts);
  const isSized = Object.keys(size).some((name) => !typed.has(name));
  if (isSized) addStyle(ctx);
  const width = Number.parseInt(typed.get("width") ?? String(size.width), 10);
  const hasOwnWidth =
    (typed.has("width") || typed.has("height")) && !typed.get("width")?.includes("%") && width < 736;
  const sizes =
    typed.get("sizes") ??
    (hasOwnWidth ? `(max-width: ${width}px) 100vw, ${width}px` : (options.sizes ?? sizesOfTheme(ctx)));
  const srcset = (copies: readonly Copy[]): string | false =>
    !place.isChosen &&
    !typed.has("srcset") &&
    copies.length > 0 &&
    copies.map((copy) => `${found.urlOf(copy)} ${copy.width}w`).join(", ");
  const [webp, avif] = [srcset(found.webp), srcset(found.avif)];
  const added = {
    ...size,
    "data-sized": isSized && "",
    srcset: webp,
    sizes: webp && sizes,
    loading: !place.isFirst && "lazy",
  };
  const image = withAttributes(
    tag,
    typed,
    added,
    found.facts.format === "tiff" && found.plain ? found.urlOf(found.plain) : undefined,
  );
  return avif
    ? `<picture><source type="image/avif" srcset="${escapeHtml(avif)}" sizes="${escapeHtml(sizes)}">${image}</picture>`
    : image;
}

/** Readers ignore `srcset`, and some know only JPEG and PNG. */
function forFeed(tag: string, typed: ReadonlyMap<string, string>, { plain, facts, urlOf }: Found): string {
  return withAttributes(tag, typed, sizeFor(typed, plain ?? facts), plain && urlOf(plain));
}

const started = new WeakSet<object>();

/** Relative addresses start at `entry`, if there is one. */
export async function fitPictures(
  ctx: Context,
  markup: string,
  entry: Entry | undefined,
  options: Options,
): Promise<string> {
  let [result, copied, isChosen] = ["", 0, false];
  for (const { 0: tag, index } of markup.matchAll(TAGS)) {
    if (/^<\/?picture/i.test(tag)) isChosen = tag[1] !== "/";
    if (!/^<img/i.test(tag)) continue;
    const isFirst = isHtml(ctx) && !started.has(ctx.page);
    if (isFirst) started.add(ctx.page);
    const typed = new Map(
      [...tag.matchAll(ATTRIBUTE)]
        .reverse()
        .map(([, name = "", ...value]) => [
          name.toLowerCase(),
          htmlToText(value.join("").replaceAll("<", "&lt;")),
        ]),
    );
    const src = typed.get("src")?.trim() ?? "";
    const found = await findPicture(ctx, entry ? absoluteLink(ctx, entry, src) : src, options);
    if (!found) continue;
    result += markup.slice(copied, index);
    result += isHtml(ctx)
      ? forPage(ctx, tag, typed, found, { isFirst, isChosen }, options)
      : forFeed(tag, typed, found);
    copied = index + tag.length;
  }
  return result + markup.slice(copied);
}
