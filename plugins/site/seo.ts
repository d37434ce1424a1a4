import { type Context, html, htmlToText, type Plugin, type Printable } from "blosxom-ts";
import { blogNameOf, coverOf, listPathOf, pageFileOf, subjectOf, textOf, textsIn } from "blosxom-ts/kit";

function canonicalOf(ctx: Context): string {
  const { entry, pageNumber } = ctx.route;
  if (entry)
    return (
      textsIn(entry.meta.canonical ?? entry.meta.canonical_url ?? entry.meta.canonicalurl, "url").find(
        (url) => url.includes("/"),
      ) ?? ctx.url(entry.url)
    );
  return ctx.url(listPathOf(ctx) + (pageNumber ? `page/${pageNumber}/` : ""));
}

function tagsOf(ctx: Context, description: string, image: string | undefined): Printable {
  if (ctx.error || ctx.route.kind === "search") return html`<meta name="robots" content="noindex">\n`;
  const { entry } = ctx.route;
  const canonical = canonicalOf(ctx);
  const isPost = entry !== undefined && entry.status !== "page";
  const properties = Object.entries({
    "og:type": isPost ? "article" : "website",
    "og:title": subjectOf(ctx) || blogNameOf(ctx),
    "og:site_name": blogNameOf(ctx),
    "og:url": canonical,
    "og:description": description,
    "og:image": image,
    "article:published_time": isPost && ctx.isoDate(entry.date),
  });
  return [
    html`<link rel="canonical" href="${canonical}">\n`,
    description && html`<meta name="description" content="${description}">\n`,
    properties.map(([name, content]) => content && html`<meta property="${name}" content="${content}">\n`),
    html`<meta name="twitter:card" content="${image || ctx.page.meta["og:image"] ? "summary_large_image" : "summary"}">\n`,
  ];
}

/**
 * A canonical link, a description, and Open Graph and Twitter tags, as `$seo::tags`.
 * @example plugins: [markdown(), seo()]
 */
export function seo(): Plugin {
  return {
    name: "seo",
    cacheable: true,
    pure: true,
    async head(ctx) {
      const { entry } = ctx.route;
      const text = entry && (await ctx.read(entry));
      const description = (): string =>
        entry
          ? (text?.summary ?? "")
          : textOf(pageFileOf(ctx)?.meta.description) ||
            htmlToText(ctx.settings.description) ||
            [subjectOf(ctx), blogNameOf(ctx)].filter(Boolean).join(" · ");
      const image = (): string | undefined => entry && coverOf(ctx, entry, text);
      return {
        tags: () => tagsOf(ctx, description(), image()),
        canonical: () => canonicalOf(ctx),
        description,
        image,
      };
    },
  };
}
