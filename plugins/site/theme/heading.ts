// A page's title, and the heading and introduction of a list.
import { type Context, type Entry, html, type Printable, raw } from "blosxom-ts";
import {
  blogNameOf,
  fitPictures,
  formatPhrase,
  listPathOf,
  pageFileOf,
  subjectOf,
  textOf,
  type Words,
} from "blosxom-ts/kit";
import { socialLinks } from "./frame.ts";
import type { ThemeOptions } from "./options.ts";

export function titleOf(ctx: Context, words: Words): string {
  const { pageNumber: page } = ctx.route;
  return (
    ctx.page.title ??
    [subjectOf(ctx), page && formatPhrase(words.page, page), blogNameOf(ctx)].filter(Boolean).join(" · ")
  );
}

/** As a post's text is, so that its links, pictures and shortcodes work. */
async function finished(
  ctx: Context,
  { file, meta }: Pick<Entry, "file" | "meta">,
  text: string,
): Promise<Printable> {
  const entry: Entry = {
    file,
    meta,
    folder: file.replace(/\/?[^/]*$/, ""),
    name: "_index",
    url: listPathOf(ctx),
    title: subjectOf(ctx),
    date: new Date(0),
    modified: new Date(0),
    dateSource: "mtime",
    stamp: "",
    tags: [],
    status: "page",
    language: ctx.settings.languages.length > 0 ? ctx.settings.language : undefined,
  };
  return raw(await fitPictures(ctx, (await ctx.finish(entry, text)).html("page")));
}

/** For the first page of a list. */
export async function introOf(ctx: Context, options: ThemeOptions): Promise<Printable> {
  const { route, settings } = ctx;
  if (route.entry || ctx.error || route.pageNumber) return "";
  const isHome = route.kind === "home";
  const configured = isHome && settings.languagePath === "" ? options.intro : undefined;
  const own = configured
    ? { file: "_index.md", meta: {} as Entry["meta"], body: configured }
    : pageFileOf(ctx);
  const text = own?.body.trim() && (await finished(ctx, own, own.body));
  const lead = isHome
    ? settings.description && raw(settings.description)
    : !text && textOf(own?.meta.description);
  const parts = [
    lead && html`<p class="lead">${lead}</p>`,
    text && html`<div class="text">${text}</div>`,
    isHome && socialLinks(ctx, options),
  ];
  return (isHome || lead || text) && html`\n<div class="intro">${parts}</div>`;
}

/** For any page but a post's. An error page has its own. */
export async function headingOf(ctx: Context, options: ThemeOptions, words: Words): Promise<Printable> {
  const { route, page } = ctx;
  if (ctx.error) return "";
  const intro = await introOf(ctx, options);
  if (route.kind === "home")
    return html`<h1 class="unseen">${blogNameOf(ctx)}</h1>${intro}${page.total === 0 && html`\n<p>${words.empty}</p>`}`;
  return html`<h1>${subjectOf(ctx) || blogNameOf(ctx)}</h1>${intro}`;
}
