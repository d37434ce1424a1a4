// Where a link in a post leads.
import { decodePath, escapePath } from "../../util/escape.ts";
import { folderOf, splitName } from "../../util/paths.ts";
import { type BlogSource, derive } from "../derive.ts";
import { sharedPaths, splitLanguage, translationKeyOf } from "../files/languages.ts";
import type { Entry } from "../types.ts";

/** Only a base for the URL parser. It never reaches a page. */
const NOWHERE = "http://blog.invalid";

/** Another host, a place on the same page, or another engine's template tag. */
const NOT_A_PATH = /^\s*([a-z][a-z\d+.-]*:|[/\\]{2}|#|\{[{%]|$)/i;

/** The address of what an encoded path names: a source file, a post, a folder or another file. */
const addressOf = derive("address", ({ index, settings }, encoded: string) => {
  for (const [i, path] of sharedPaths(decodePath(encoded), settings).entries()) {
    const entry = index.byFile(path.slice(1)) ?? index.at(path);
    if (entry) return entry.url;
    if (index.others.has(path.slice(1))) return i === 0 ? encoded : escapePath(path);
    if (index.inFolder(path.replace(/^\/|\/$/g, "")).length > 0)
      return settings.languagePath + (i === 0 ? encoded : escapePath(path));
  }
  return undefined;
});

const inThisLanguage = derive(
  "posts by translation",
  ({ index }) =>
    new Map(
      index.all.flatMap((entry) => [
        [`/${entry.folder}/${entry.name}`, entry] as const,
        [translationKeyOf(entry), entry],
      ]),
    ),
);

/** For a post's file that is named without a language, the address of that post in the page's. */
const translatedAddressOf = derive("translated address", (blog, encoded: string) => {
  const file = decodePath(encoded).slice(1);
  const { folder, name } = splitLanguage(file, blog.settings);
  const extension = `.${splitName(file).extension}`;
  if (`${folder}${folder && "/"}${name}${extension}` !== file) return undefined;
  const original = blog.index.byFile(file);
  const found = inThisLanguage(blog).get(original ? translationKeyOf(original) : `/${folder}/${name}`);
  return original || found?.file.endsWith(extension) ? found?.url : undefined;
});

/** A link from a translation to its own original is meant as it stands. */
function addressFrom(blog: BlogSource, entry: Entry, encoded: string): string | undefined {
  const translated = entry.language && translatedAddressOf(blog, encoded);
  return translated && translated !== entry.url ? translated : addressOf(blog, encoded);
}

/** Whether a list, a feed or a plugin's page or file is at an encoded path. */
export const isRouted = derive(
  "is routed",
  (blog, encoded: string) => blog.resolve(decodePath(encoded)) !== undefined,
);

function besideFile(entry: Entry, href: string): URL | null {
  if (NOT_A_PATH.test(href)) return null;
  const folder = entry.language ? folderOf(entry.file).normalize() : entry.folder;
  return URL.parse(href, `${NOWHERE}/${folder.split("/").map(encodeURIComponent).join("/")}${folder && "/"}`);
}

/** The encoded path below the blog's root of what a link names, if the blog has it. */
export function pathOfLink(blog: BlogSource, entry: Entry, href: string, base = ""): string | undefined {
  const url = besideFile(entry, base && href.startsWith(`${base}/`) ? href.slice(base.length) : href);
  return url && !href.startsWith("?") ? addressFrom(blog, entry, url.pathname) : undefined;
}

type Requested = BlogSource & { readonly request: { readonly base: string } };

/** Where a link in a post leads, in a form that works on any page. */
export function resolveLink(ctx: Requested, entry: Entry, href: string): string {
  const url = besideFile(entry, href);
  if (!url) return href;
  const found = href.startsWith("?") ? undefined : addressFrom(ctx, entry, url.pathname);
  const rest = url.search + url.hash;
  // A path from the host's root may lead outside the blog, so it gets the prefix only if the blog has it.
  if (href.startsWith("/")) {
    if (found && found !== "/" && url.pathname !== "/") return ctx.request.base + found + rest;
    const hasPrefix = /[^/:]\/|^\//.test(ctx.request.base);
    return hasPrefix && isRouted(ctx, url.pathname) ? ctx.request.base + href : href;
  }
  return ctx.request.base + (found ?? new URL(href, NOWHERE + entry.url).pathname) + rest;
}

/**
 * Where a link in a post leads, with its host, for readers that have no page to resolve against, such as feed readers.
 * @example absoluteLink(ctx, entry, "/logo.png") // "https://example.org/logo.png"
 */
export function absoluteLink(ctx: Requested, entry: Entry, href: string): string {
  const { base } = ctx.request;
  const link = resolveLink(ctx, entry, href);
  return (link.startsWith("/") && URL.parse(link, base)?.href) || link;
}
