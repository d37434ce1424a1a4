// What the looks show of a post, besides its title and text.
import { type Context, type Entry, html, type Printable, raw, type Story, type Variables } from "blosxom-ts";
import {
  authorsOf,
  coverOf,
  fitPictures,
  formatDay,
  formatPhrase,
  isHtml,
  isYes,
  languageAttributes,
  languageOf,
  listFileOf,
  relatedTo,
  showAfterPosts,
  termPath,
  type Words,
} from "blosxom-ts/kit";
import { contentsOf } from "./contents.ts";
import type { ThemeOptions } from "./options.ts";

const RELATED = 3;

function timeOf(ctx: Context, date: Date): Printable {
  const iso = ctx.isoDate(date);
  return html`<time datetime="${iso}">${formatDay(ctx, iso)}</time>`;
}

/** The title of a link post leads elsewhere, so its date leads to its own page. */
function dateOf(ctx: Context, { entry, url }: Story): Printable {
  const own = ctx.request.base + entry.url;
  if (entry.status === "page" && !isYes(entry.meta.showdate)) return "";
  return url === own
    ? timeOf(ctx, entry.date)
    : html`<span><a class="own" href="${own}">${timeOf(ctx, entry.date)}</a></span>`;
}

function authorOf(ctx: Context, entry: Entry, name: string): Printable {
  const path = entry.status === "page" ? undefined : termPath(ctx, "authors", name);
  if (!path) return html`<span>${name}</span>`;
  const title = listFileOf(ctx, decodeURIComponent(path).slice(1, -1))?.title ?? name;
  return html`<span><a rel="author" href="${ctx.url(path)}">${title}</a></span>`;
}

/** Only a file of the blog's, so that a page asks no other host for what its author did not put in the text. */
const ifOwn = (ctx: Context, url: string | undefined): string | undefined =>
  url?.startsWith(`${ctx.request.base}/`) ? url : undefined;

/** The picture that the front matter names, unless the text shows it too. Some keys are only for link previews. */
async function coverTag(ctx: Context, { entry, text }: Story): Promise<Printable> {
  const { images, og_image, thumbnail, ...meta } = entry.meta;
  const url = ifOwn(ctx, coverOf(ctx, { ...entry, meta }, undefined));
  if (!url || text.pictures.some(({ path }) => url === ctx.request.base + path)) return "";
  return raw(
    `${await fitPictures(ctx, String(html`<img class="cover" src="${url}" alt="" loading="eager">`))}\n`,
  );
}

function relatedOf(ctx: Context, entry: Entry, words: Words): Printable {
  const items = (entry.status === "page" ? [] : relatedTo(ctx, entry.file, RELATED)).map(
    ({ url, title, date, lang }) =>
      html`<li><a href="${ctx.url(url)}"${languageAttributes(ctx, lang)}>${title}</a> ${timeOf(ctx, date)}</li>\n`,
  );
  return (
    items.length > 0 &&
    html`\n<section class="related"><h2>${words.related}</h2>\n<ul>\n${items}</ul></section>`
  );
}

function summaryOf(ctx: Context, { entry, text }: Story, words: Words): string {
  const cover = ifOwn(ctx, coverOf(ctx, entry, text));
  return String(
    html`${cover && html`<img class="thumbnail" src="${cover}" alt="" sizes="12rem">\n`}${text.summary && html`<p class="opening">${text.summary}</p>\n`}<p class="more"><a href="${ctx.url(entry.url)}">${words.readMore}</a></p>`,
  );
}

export function showStory(ctx: Context, story: Story, options: ThemeOptions, words: Words): Variables {
  const { entry, text } = story;
  const isAlone = ctx.route.entry !== undefined;
  if (options.lists === "summaries" && !isAlone && isHtml(ctx)) story.body = summaryOf(ctx, story, words);
  // A template that does not know of the slot still shows it, after the post.
  const afterPost = isAlone ? story.footer.map((markup) => showAfterPosts(ctx, raw(markup))) : [];
  return {
    language: () => languageAttributes(ctx, languageOf(entry)),
    // The date and the category are in the page's language, whatever the post's is.
    byline_language: () =>
      languageAttributes(ctx, languageOf(entry)) && html` lang="${ctx.settings.language}"`,
    level: isAlone ? 1 : 2,
    date: () => formatDay(ctx, ctx.isoDate(entry.date)),
    time: () => dateOf(ctx, story),
    author: () => authorsOf(entry).map((name) => authorOf(ctx, entry, name)),
    minutes: () =>
      options.readingTime !== false &&
      entry.status !== "page" &&
      html`<span>${formatPhrase(words.minutes, text.readingTime)}</span>`,
    status: () =>
      [
        ...(entry.status === "draft" || entry.status === "scheduled" ? [words[entry.status]] : []),
        // A preview shows every audience's posts together.
        ...((ctx.settings.dev && entry.visibleTo) || []),
      ].map((word) => html`<span class="status">${word}</span>`),
    byline: () => story.byline.map((markup) => html`<span>${raw(markup)}</span>`),
    footer() {
      for (const withdraw of afterPost) withdraw();
      return story.footer.map(raw);
    },
    cover: () => isAlone && coverTag(ctx, story),
    contents: () => isAlone && options.contents !== false && contentsOf(story, words),
    related: () => isAlone && options.related !== false && relatedOf(ctx, entry, words),
  };
}
