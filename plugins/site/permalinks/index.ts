import {
  BlogError,
  checkOptions,
  derive,
  type Entry,
  escapePath,
  must,
  type PendingEntry,
  type Plugin,
  type Setup,
} from "blosxom-ts";
import { inSlashes, isNo, textOf } from "blosxom-ts/kit";
import { addCleanAddresses } from "./clean.ts";
import { PLAIN, STYLES, type Style } from "./styles.ts";

export interface PermalinksOptions {
  /** For every post, such as `"/:year/:month/:day/:slug/"`. */
  pattern?: string;
  /** Patterns for the posts in and below some folders. The deepest folder wins. */
  folders?: Readonly<Record<string, string>>;
  /** Reads the tokens, and spells the addresses, as that engine does. */
  style?: "hugo" | "zola";
  /** Makes `/hello/` of every `/hello.html`, which Cloudflare Pages would redirect. Default `false`. */
  clean?: boolean;
}

const TOKEN = /:([a-z]+(?:_[a-z]+)?)/g;

function checkPattern(pattern: string, { tokens }: Style): string {
  const unknown = [...pattern.matchAll(TOKEN)].find(([, name = ""]) => !Object.hasOwn(tokens, name));
  if (unknown)
    throw new BlogError(
      `The address "${pattern}" has ${unknown[0]}. Use :${Object.keys(tokens).join(", :")}.`,
    );
  if (/\{[{%]|[?#\\\p{Cc}]/u.test(pattern))
    throw new BlogError(`The address "${pattern}" is not a plain path. Write it as /folder/name/.`);
  return pattern;
}

function expand(pattern: string, entry: Entry, style: Style, setup: Setup): string {
  let iso: string | undefined;
  const isoOnce = (): string => {
    iso ??= setup.isoDate(entry.date);
    return iso;
  };
  const typed = process.getBuiltinModule("node:querystring").unescape(pattern);
  const filled = typed.replace(TOKEN, (token, name: string) => style.tokens[name]?.(entry, isoOnce) ?? token);
  const path = style
    .spell(`/${filled}`)
    .replace(/\/{2,}/g, "/")
    .replace(/\/index\.html$/, "/")
    .normalize();
  if (/\/\.|[\p{Cc}\uFFFD]/u.test(path))
    throw new BlogError(
      `The address "${path}" has a part that starts with a dot, or a control character. Remove it.`,
    );
  return escapePath(path);
}

function ownAddress({ meta }: Entry, { ownKey }: Style): string | undefined {
  const own = textOf(meta[ownKey]);
  const permalink = textOf(meta.permalink)?.replace(/^https?:\/\/[^/]+/, "");
  if (permalink !== undefined || own === undefined) return permalink;
  if (ownKey === "path") return `${own}/`;
  // Hugo's `url` is an address only as a path: others keep a link to elsewhere under that key.
  return own.startsWith("/") ? own : undefined;
}

function generalPattern(
  entry: Entry,
  folders: readonly [string, string][],
  style: Style,
  setup: Setup,
): string | undefined {
  const general =
    entry.status === "page"
      ? style.pagePattern
      : folders.find(([folder]) => `/${entry.folder}/`.startsWith(folder))?.[1];
  if (general || entry.meta.slug === undefined) return general;
  return entry.name === "index" ? "/:folder/:slug/" : `/:folder/:slug.${setup.settings.defaultFlavour}`;
}

/** Old flavours link to `$path/$fn.html`, so a moved post's first address leads to its new one. */
const moved = derive(
  "moved posts",
  ({ index }) =>
    new Map(index.entries.map((entry) => [`/${entry.folder}${entry.folder && "/"}${entry.name}`, entry])),
);

/**
 * Gives posts their addresses from a pattern, or from `slug` and `permalink` in their front matter.
 * @example permalinks({ pattern: "/:year/:month/:day/:slug/" })
 */
export function permalinks(options: PermalinksOptions | string = {}): Plugin {
  const given = checkOptions("permalinks()", typeof options === "string" ? { pattern: options } : options, {
    pattern: must.string,
    folders: must.object,
    clean: must.boolean,
    style: must.oneOf("hugo", "zola"),
  });
  const style = given.style ? STYLES[given.style] : PLAIN;
  const folders = Object.entries({ ...(given.pattern && { "": given.pattern }), ...given.folders })
    .map(([folder, pattern]): [string, string] => [inSlashes(folder), checkPattern(String(pattern), style)])
    .sort(([a], [b]) => b.length - a.length);

  function place(entry: PendingEntry, setup: Setup): void {
    // Eleventy's way to keep a file off the site.
    if (isNo(entry.meta.permalink)) {
      entry.status = "draft";
      return;
    }
    const own = ownAddress(entry, style);
    const pattern =
      own === undefined ? generalPattern(entry, folders, style, setup) : checkPattern(own, style);
    if (pattern !== undefined) entry.url = expand(pattern, entry, own === undefined ? style : PLAIN, setup);
  }

  return {
    name: "permalinks",
    cacheable: true,
    pure: true,
    // After the plugins that date entries or make pages of them.
    order: { setup: { when: "late" } },
    setup(setup) {
      setup.amend((entries, report) => {
        for (const entry of entries) {
          const { permalink, slug, [style.ownKey]: own } = entry.meta;
          try {
            // An error page keeps the address that hosts look for.
            if (entry.errorStatus) continue;
            if (folders.length > 0 || (permalink ?? slug ?? own) !== undefined) place(entry, setup);
          } catch (error) {
            const key = permalink ? "permalink" : slug ? "slug" : style.ownKey;
            report({
              file: entry.file,
              key,
              severity: "error",
              message: `${(error as Error).message} Until then, the post is at ${entry.url}.`,
            });
          }
        }
      });
      const ending = `.${setup.settings.defaultFlavour}`;
      if (given.clean) addCleanAddresses(setup, ending);
      setup.route({
        match({ path, index }) {
          const entry = path.endsWith(ending) ? moved(index).get(path.slice(0, -ending.length)) : undefined;
          return entry && { kind: "alias", params: { to: entry.url } };
        },
        answer: (ctx) => ctx.redirect(ctx.route.params.to ?? "/", 301),
        cacheable: true,
        sitemap: false,
        urls: (index) =>
          [...moved(index)].flatMap(([path, { url, name }]) => {
            const former = escapePath(path + ending);
            return name === "index" || url.endsWith(former) || index.at(path + ending) ? [] : former;
          }),
      });
    },
  };
}
