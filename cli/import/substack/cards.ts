// From the HTML that Substack keeps for a post to plain HTML. Many cards have their words only in `data-attrs`.
import { DomUtils } from "htmlparser2";
import { decodePath } from "../../../core/util/escape.ts";
import { escapeHtml } from "../../../index.ts";
import {
  type Cards,
  classesOf,
  figure,
  image,
  innerOf,
  inside,
  link,
  withoutCards,
  wrapped,
} from "../exports/cards.ts";
import { isRow, parsed, type Row, rowsOf, textIn } from "../exports/json.ts";
import { type Element, elementsIn, isElement, type Node } from "../html/dom.ts";
import { embedOf, gallery } from "../html/embeds.ts";

/** Addresses that only Substack can answer, and those that it fills in for each reader. */
const OWN_ACTION = /^%%|\/(subscribe|comments|leaderboard)\/?(\?|$)|[?&]action=share/;

function dataOf({ attribs }: Element): Row {
  const data = parsed(attribs["data-attrs"] ?? "");
  return isRow(data) ? data : {};
}

const wordsIn = (data: Row, ...keys: string[]): string =>
  escapeHtml(keys.map((key) => textIn(data, key)).find(Boolean) ?? "");
const part = (card: Element, wanted: string): string => innerOf(inside(card, wanted));
const quotation = (...lines: string[]): string | undefined =>
  wrapped("blockquote", lines.map((line) => wrapped("p", line)).join("")) || undefined;

/** The picture service has the original's address at the end of its own. */
const originalOf = (address = ""): string =>
  decodePath(
    /^https:\/\/[\w.]*substack(?:cdn)?\.com\/image\/fetch\/[^/]*\/(https?%3A.+)/.exec(address)?.[1] ?? "",
  ) || address;

function pictureOf(card: Element): string | undefined {
  const img = inside(card, "img");
  if (!img) return undefined;
  const [src, href] = [originalOf(img.attribs.src), originalOf(card.attribs.href)];
  return link(href === src ? undefined : href, image(src, img.attribs.alt));
}

function postCard(card: Element): string | undefined {
  const data = dataOf(card);
  return quotation(
    link(
      textIn(data, "canonical_url") || textIn(data, "url") || textIn(data, "base_url"),
      wordsIn(data, "title", "name"),
    ),
    wordsIn(data, "caption", "truncated_body_text", "hero_text"),
  );
}

function tweet(card: Element): string | undefined {
  const data = dataOf(card);
  const quoted = isRow(data.quoted_tweet) ? data.quoted_tweet : {};
  // Substack has marked up the links in it.
  const text = (row: Row): string => textIn(row, "full_text").replaceAll("\n", "<br>");
  return quotation(
    part(card, ".tweet-text") || text(data),
    text(quoted) && `${wordsIn(quoted, "name")}: ${text(quoted)}`,
    ...rowsOf(data.photos).map((photo) => image(textIn(photo, "img_url"), textIn(photo, "alt_text"))),
    link(
      textIn(data, "url") || inside(card, "a")?.attribs.href,
      wordsIn(data, "name") || part(card, ".tweet-author-name"),
    ),
  );
}

const video = (card: Element, start: string): string | undefined =>
  embedOf(`${start}${textIn(dataOf(card), "videoId")}?t=${textIn(dataOf(card), "startTime")}`);

const CARDS: Cards = {
  "image-link": pictureOf,
  "captioned-image-container"(card) {
    const img = inside(card, "img");
    const href = img?.parent && isElement(img.parent) ? img.parent.attribs.href : undefined;
    return (
      img && figure(link(href, image(originalOf(img.attribs.src), img.attribs.alt)), part(card, "figcaption"))
    );
  },
  "image-gallery-embed"(card) {
    const data = dataOf(card).gallery;
    if (!isRow(data)) return undefined;
    const pictures = rowsOf(data.images).map((each) =>
      image(originalOf(textIn(each, "src")), textIn(data, "alt")),
    );
    return gallery(pictures.map((each) => wrapped("figure", each))) + wrapped("p", wordsIn(data, "caption"));
  },
  "youtube-wrap": (card) => video(card, "https://youtu.be/"),
  "vimeo-wrap": (card) => video(card, "https://vimeo.com/"),
  "mention-wrap": (card) => link(textIn(dataOf(card), "url"), wordsIn(dataOf(card), "name")) || undefined,
  "digest-post-embed": postCard,
  "embedded-post-wrap": postCard,
  "embedded-publication-wrap": postCard,
  tweet,
  "twitter-embed": tweet,
  "file-embed-wrapper": (card) =>
    wrapped(
      "p",
      link(inside(card, ".file-embed-button")?.attribs.href, part(card, ".file-embed-details-h1")),
    ) + wrapped("p", part(card, ".file-embed-description")) || undefined,
  pullquote: (card) => wrapped("blockquote", innerOf(card)),
  "hide-text": () => "",
  "paywall-jump": () => "",
  "footnote-anchor": (card) =>
    `<sup><a id="${escapeHtml(card.attribs.id ?? "")}" href="${escapeHtml(card.attribs.href ?? "")}">${innerOf(card)}</a></sup>`,
  footnote(card) {
    const number = inside(card, "a");
    const text = part(card, ".footnote-content");
    if (!number || !text) return undefined;
    const mark = `<a id="${escapeHtml(number.attribs.id ?? card.attribs.id ?? "")}" href="${escapeHtml(number.attribs.href ?? "")}">${innerOf(number)}</a>.`;
    return text.startsWith("<p>") ? `<p>${mark} ${text.slice("<p>".length)}` : wrapped("p", mark) + text;
  },
};

/** An empty card is one that Substack fills in as the page is shown. */
function withoutEmptyCards(nodes: Node[], note: (line: string) => void): Node[] {
  for (const card of elementsIn(nodes)) {
    if (card.attribs["data-attrs"] === undefined) continue;
    const address = textIn(dataOf(card), "url");
    delete card.attribs["data-attrs"];
    delete card.attribs["data-component-name"];
    const isEmpty = /^(div|span)$/.test(card.name) && card.children.length === 0;
    if (!isEmpty) continue;
    note(
      `Only Substack can fill ${classesOf(card)[0] ?? "a card"}, in FILES. Copy what it showed from Substack.`,
    );
    for (const node of withoutCards(link(address, ""), {})) DomUtils.appendChild(card, node);
  }
  return nodes;
}

export function bodyOf(html: string, note: (line: string) => void): Node[] {
  const action = (words: string): string => {
    note(
      "Buttons and forms to subscribe, share or comment are left out of FILES. Link to your new mailing list there.",
    );
    return words;
  };
  const form = (card: Element): string =>
    action(part(card, ".preamble").replaceAll(' class="cta-caption"', ""));
  const nodes = withoutCards(html.replaceAll("<div><hr></div>", "<hr>"), {
    ...CARDS,
    ...{ "subscription-widget-wrap": form, "subscription-widget-wrap-editor": form },
    "captioned-button-wrap": (card) => innerOf(card).replace(/<div class="preamble">(.*?)<\/div>/s, "$1"),
    "button-wrapper"(card) {
      const href = inside(card, "a")?.attribs.href;
      return href && (OWN_ACTION.test(href) ? action("") : wrapped("p", link(href, part(card, "a"))));
    },
    "latex-rendered"(card) {
      note("Formulas are TeX in blocks of code, in FILES. Put each between $$ marks, and write math: true.");
      return `<pre><code class="language-latex">${wordsIn(dataOf(card), "persistentExpression")}</code></pre>`;
    },
  });
  return withoutEmptyCards(nodes, note);
}
