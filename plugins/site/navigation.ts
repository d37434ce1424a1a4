import { type Context, derive, type Entry, html, type Plugin, type Printable } from "blosxom-ts";
import {
  categoryOf,
  folderPath,
  languageAttributes,
  languageOf,
  listFileOf,
  onlyWords,
  taxonomiesOf,
  type Words,
  type WordsOptions,
} from "blosxom-ts/kit";

type Link = Pick<Entry, "url" | "title" | "language">;

const positions = derive("positions", ({ index }) => new Map(index.entries.map(({ file }, i) => [file, i])));

const neighbours = derive("neighbours", (blog, file: string) => {
  const at = positions(blog).get(file);
  return [1, -1].map((step): Link | undefined => {
    const entry = at === undefined ? undefined : blog.index.entries[at + step];
    return entry && { url: entry.url, title: entry.title, language: languageOf(entry) };
  });
});

/** Nothing, unless the folder has a page: a list of posts, or an `index.md`. */
const folderTitle = derive(
  "folder title",
  (blog, folder: string) =>
    blog.index.at(`${blog.settings.languagePath}/${folder}/`)?.title ??
    (blog.index.inFolder(folder).length > 0
      ? (listFileOf(blog, folder)?.title ?? folder.replace(/.*\//, ""))
      : undefined),
);

/** The previous post is the older one. */
function neighbour(ctx: Context, step: 1 | -1): Link | undefined {
  return ctx.route.entry && neighbours(ctx, ctx.route.entry.file)[step > 0 ? 0 : 1];
}

function titleOf(ctx: Context, { title, language }: Link): Printable {
  const attributes = languageAttributes(ctx, language);
  return attributes ? html`<span${attributes}>${title}</span>` : title;
}

function neighboursOf(ctx: Context, words: Words): Printable {
  const [previous, next] = [neighbour(ctx, 1), neighbour(ctx, -1)];
  const link = (entry: Link | undefined, rel: string, word: string): Printable =>
    entry &&
    html`<a rel="${rel}" href="${ctx.url(entry.url)}"><small>${word}</small> ${titleOf(ctx, entry)}</a>\n`;
  const links = [link(previous, "prev", words.previous), link(next, "next", words.next)];
  return (previous || next) && html`<nav class="pager" aria-label="${words.morePosts}">\n${links}</nav>\n`;
}

function folderLink(ctx: Context, folder: string): Printable {
  const title = folder === "" ? undefined : folderTitle(ctx, folder);
  return title !== undefined && html`<a href="${ctx.url(folderPath(folder))}">${title}</a>`;
}

function breadcrumbsOf(ctx: Context, words: Words): Printable {
  const { entry, folder, kind } = ctx.route;
  const taxonomy = kind === "term" ? taxonomiesOf(ctx).get(ctx.route.params.taxonomy ?? "") : undefined;
  if (ctx.error || (folder === "" && kind !== "archive" && !taxonomy)) return "";
  const segments = (entry ? categoryOf(entry) : folder)
    .split("/")
    .slice(0, kind === "folder" ? -1 : undefined);
  const above = segments.map((_, i) => folderLink(ctx, segments.slice(0, i + 1).join("/")));
  const links = [
    html`<a href="${ctx.url("/")}">${words.home}</a>`,
    taxonomy && html`<a href="${ctx.url(taxonomy.path)}">${taxonomy.titleIn(ctx)}</a>`,
    ...above,
  ].filter(Boolean);
  return html`<nav class="breadcrumbs" aria-label="${words.breadcrumbs}"><ol>${links.map((link) => html`<li>${link}</li>`)}</ol></nav>\n`;
}

/**
 * Breadcrumbs, a post's category, and the previous and next post.
 * @example navigation({ words: { home: "Start" } })
 */
export function navigation(options: WordsOptions = {}): Plugin {
  const wordsOf = onlyWords("navigation()", options);
  return {
    name: "navigation",
    cacheable: true,
    pure: "strict",
    head(ctx) {
      const urlOf = (entry: Link | undefined): string | undefined => entry && ctx.url(entry.url);
      return {
        breadcrumbs: () => breadcrumbsOf(ctx, wordsOf(ctx)),
        neighbours: () => neighboursOf(ctx, wordsOf(ctx)),
        previous_url: () => urlOf(neighbour(ctx, 1)),
        previous_title: () => neighbour(ctx, 1)?.title,
        next_url: () => urlOf(neighbour(ctx, -1)),
        next_title: () => neighbour(ctx, -1)?.title,
      };
    },
    story: (ctx, { entry }) => ({
      category() {
        const link = entry.status !== "page" && folderLink(ctx, categoryOf(entry));
        return link && html`<span>${link}</span>`;
      },
    }),
  };
}
