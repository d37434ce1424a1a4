import { type Context, html, type Markup, type Printable } from "../core/plugin/api.ts";

export interface Label {
  name: string;
  /** Encoded, below the blog's root. */
  path: string;
  count?: number;
}

/**
 * A row of links to tags, categories or months.
 * @example labelList(ctx, [{ name: "Tea", path: "/tags/tea/", count: 3 }])
 */
export function labelList(ctx: Context, labels: readonly Label[], rel?: "tag"): Printable {
  const items = labels.map(
    ({ name, path, count }) =>
      html`<li><a${rel && html` rel="${rel}"`} href="${ctx.url(path)}">${name}${count && html` <small>${count}</small>`}</a></li>`,
  );
  return labels.length > 0 && html`<ul class="labels">${items}</ul>\n`;
}

/**
 * A link for the site's menu, marked when it is the page being shown.
 * @example menuLink(ctx, "/map/", "Map", ctx.route.kind === "map")
 */
export function menuLink(ctx: Context, path: string, name: string, current: boolean): Markup {
  return html`<a href="${ctx.url(path)}"${current && html` aria-current="page"`}>${name}</a>`;
}

/**
 * Compares labels in a language's alphabetical order.
 * @example [{ name: "Tea", path: "/tags/tea/", count: 3 }].sort(byName(ctx.settings.language))
 */
export function byName(language: string): (a: Label, b: Label) => number {
  const { compare } = new Intl.Collator(language.replaceAll("_", "-"), { numeric: true });
  return (a, b) => compare(a.name, b.name);
}
