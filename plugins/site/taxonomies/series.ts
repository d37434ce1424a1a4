// Terms whose posts are read in order.
import { type Context, derive, type Entry, html, type Printable } from "blosxom-ts";
import { formatPhrase, isMap, textOf, type Words } from "blosxom-ts/kit";
import { postsBySlug } from "./terms.ts";

/** With the keys of Hugo, its themes and Pelican. */
function numberOf({ meta }: Entry, key: string): number {
  const own = meta[key];
  const typed = [
    isMap(own) ? own.part : undefined,
    ...["order", "weight", "index"].map((end) => meta[`${key}_${end}`]),
    meta.part,
  ];
  return typed.map((value) => Number(textOf(value))).find(Number.isFinite) ?? Number.MAX_SAFE_INTEGER;
}

/** Those with a number by that, and then the others from the oldest. */
export const inReadingOrder = (newestFirst: readonly Entry[], key: string): Entry[] =>
  newestFirst.toSorted(
    (a, b) =>
      numberOf(a, key) - numberOf(b, key) ||
      a.date.getTime() - b.date.getTime() ||
      a.file.localeCompare(b.file, "en", { numeric: true }),
  );

/** The key is the taxonomy's, a space and the term's slug. */
const partsOf = derive("parts of a series", (blog, asked: string) => {
  const [key = "", slug = ""] = asked.split(" ");
  return inReadingOrder(postsBySlug(blog, key).get(slug) ?? [], key).map(({ file, url, title }) => ({
    file,
    url,
    title,
  }));
});

type Link = { title: string; url: string };

export type Place = {
  name: string;
  url: string;
  part: number;
  count: number;
  previous: Link | undefined;
  next: Link | undefined;
};

export function placeIn(
  ctx: Context,
  key: string,
  term: { name: string; slug: string; path: string },
  entry: Entry,
): Place {
  const parts = partsOf(ctx, `${key} ${term.slug}`);
  const at = parts.findIndex(({ file }) => file === entry.file);
  const [previous, next] = [parts[at - 1], parts[at + 1]].map(
    (part) => part && { title: part.title, url: ctx.url(part.url) },
  );
  return { name: term.name, url: ctx.url(term.path), part: at + 1, count: parts.length, previous, next };
}

export const partLine = ({ name, url, part, count }: Place, words: Words): Printable =>
  html`<a href="${url}">${name}</a>, ${formatPhrase(words.partOf, part, count)}`;

export function seriesNav(place: Place, words: Words): Printable {
  const link = (part: Link | undefined, rel: string, word: string): Printable =>
    part && html`<a rel="${rel}" href="${part.url}"><small>${word}</small> ${part.title}</a>\n`;
  const links = [link(place.previous, "prev", words.previous), link(place.next, "next", words.next)];
  return html`<nav class="series" aria-label="${place.name}">
<p>${partLine(place, words)}</p>
${place.count > 1 && html`<div class="pager">\n${links}</div>\n`}</nav>\n`;
}
