import {
  type Content,
  type Context,
  checkOptions,
  derive,
  type EntryIndex,
  escapeXml,
  type Plugin,
} from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";
import {
  categoryOf,
  folderPath,
  groupBy,
  isDestination,
  isNo,
  type Translation,
  translationsOf,
  updatedOf,
} from "blosxom-ts/kit";

export interface SitemapOptions {
  /** Addresses in one file. Default 50,000, the most that the protocol allows. */
  perFile?: number;
}

const MOST = 50_000;

interface Address {
  path: string;
  changed?: string | undefined;
  alternates: readonly Pick<Translation, "language" | "url">[];
}

function isPage({ resolve, settings }: Content, path: string): boolean {
  const view = /\/[^./*]*$|\.html?$/.test(path) ? resolve(decodeURIComponent(path)) : undefined;
  if (!view || view.entry || view.flavour !== settings.defaultFlavour) return false;
  return view.title !== undefined || view.entries.length > 0;
}

const addresses = derive("sitemap", (blog): Address[] => {
  const { index, isoDate, parseDate, settings } = blog;
  const shown = index.allLanguages.filter(
    (entry) =>
      (entry.status === "published" || entry.status === "page") &&
      isDestination(entry) &&
      !isNo(entry.meta.sitemap),
  );
  const byFolder = groupBy(shown, (entry) => (entry.status === "published" ? [categoryOf(entry)] : []));
  const lists = [...new Set(["", ...byFolder.keys()])].flatMap((folder): Address[] => {
    const alternates = settings.languages
      .filter(({ tag }) => folder === "" || byFolder.get(folder)?.some(({ language }) => language === tag))
      .map(({ tag, path }) => ({ language: tag, url: path + folderPath(folder) }));
    if (alternates.length > 1) return alternates.map(({ url }) => ({ path: url, alternates }));
    return [{ path: alternates[0]?.url ?? folderPath(folder), alternates: [] }];
  });
  const posts = shown.map((entry) => ({
    path: entry.url,
    changed: entry.status === "page" ? undefined : isoDate(updatedOf(entry, parseDate)),
    alternates: entry.language
      ? translationsOf(blog, entry.file).map(({ language, url }) => ({ language, url }))
      : [],
  }));
  const routed = blog.routePaths().filter((path) => isPage(blog, path));
  const others = routed.map((path): Address => ({ path, alternates: [] }));
  const known = new Set([...lists, ...posts].map(({ path }) => path));
  return [
    ...new Map(
      [...lists, ...posts, ...others.filter(({ path }) => !known.has(path))].map((address) => [
        address.path,
        address,
      ]),
    ).values(),
  ];
});

function send(ctx: Context, root: string, lines: readonly string[]): void {
  setHeader(ctx.header, "type", "application/xml");
  const xhtml = ctx.settings.languages.length > 1 ? ' xmlns:xhtml="http://www.w3.org/1999/xhtml"' : "";
  ctx.output = `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${xhtml}>\n${lines.join("")}</${root}>\n`;
}

function sendPart(ctx: Context, part: number, perFile: number): void {
  const lines = addresses(ctx)
    .slice((part - 1) * perFile, part * perFile)
    .map(({ path, changed, alternates }) => {
      const links = alternates.map(
        ({ language, url }) =>
          `<xhtml:link rel="alternate" hreflang="${language}" href="${escapeXml(ctx.request.base + url)}"/>`,
      );
      return `<url><loc>${escapeXml(ctx.request.base + path)}</loc>${changed ? `<lastmod>${changed}</lastmod>` : ""}${links.join("")}</url>\n`;
    });
  send(ctx, "urlset", lines);
}

async function sendRobots(ctx: Context): Promise<void> {
  setHeader(ctx.header, "type", "text/plain");
  ctx.output =
    (await ctx.chunk("robots.txt")) ?? `User-agent: *\nDisallow:\n\nSitemap: ${ctx.url("/sitemap.xml")}\n`;
}

/**
 * `/sitemap.xml`, and `/robots.txt` unless the blog has its own.
 * @example sitemap({ perFile: 10_000 })
 */
export function sitemap(options: SitemapOptions = {}): Plugin {
  const { perFile = MOST } = checkOptions("sitemap()", options, {
    perFile: [
      (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) <= MOST,
      "a number from 1 to 50000",
    ],
  });
  const partsOf = (blog: Context | EntryIndex): string[] => {
    const count = Math.ceil(addresses(blog).length / perFile);
    return Array.from({ length: count > 1 ? count : 0 }, (_, i) => `/sitemap-${i + 1}.xml`);
  };
  return {
    name: "sitemap",
    pure: true,
    setup({ route }) {
      route({ match: "/robots.txt", cacheable: true, answer: sendRobots });
      route({
        match: ({ path, index }) =>
          path === "/sitemap.xml" || (path.startsWith("/sitemap-") && partsOf(index).includes(path))
            ? {}
            : undefined,
        cacheable: true,
        answer(ctx) {
          const parts = partsOf(ctx);
          for (const path of parts) ctx.include(path);
          const part = parts.indexOf(ctx.request.path) + 1;
          if (part > 0 || parts.length === 0) sendPart(ctx, part || 1, perFile);
          else
            send(
              ctx,
              "sitemapindex",
              parts.map((path) => `<sitemap><loc>${escapeXml(ctx.url(path))}</loc></sitemap>\n`),
            );
        },
        urls: () => ["/sitemap.xml"],
      });
    },
  };
}
