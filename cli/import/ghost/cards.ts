// From the HTML that Ghost keeps for a post to plain HTML.
import { DomUtils } from "htmlparser2";
import { type Cards, figure, image, innerOf, inside, link, withoutCards, wrapped } from "../exports/cards.ts";
import { type Element, elementsIn, htmlOf, type Node } from "../html/dom.ts";
import { embedOf, gallery, player } from "../html/embeds.ts";

const part = (card: Element, wanted: string): string => innerOf(inside(card, wanted));
const captionOf = (card: Element): string =>
  part(card, "figcaption").replace(/^<p>((?:(?!<p>).)*)<\/p>$/s, "$1");
/** A card's text is loose words in some versions, and paragraphs in others. */
const paragraphs = (html: string): string => (/^<(p|ul|ol)\b/.test(html) ? html : wrapped("p", html));

function pictureOf(img: Element): string {
  const { parent, attribs } = img;
  const href = parent && "attribs" in parent && parent.name === "a" ? parent.attribs.href : undefined;
  return link(href, image(attribs.src, attribs.alt));
}

function playerOf(card: Element, kind: string, poster?: string): string | undefined {
  const src = inside(card, kind)?.attribs.src;
  return src && player(kind, src, poster) + paragraphs(part(card, ".kg-audio-title") || captionOf(card));
}

const CARDS: Cards = {
  "kg-image-card"(card) {
    const img = inside(card, "img");
    return img && figure(pictureOf(img), captionOf(card));
  },
  "kg-gallery-card": (card) =>
    gallery(elementsIn(card.children, "img").map((img) => wrapped("figure", pictureOf(img)))) +
    paragraphs(captionOf(card)),
  "kg-embed-card"(card) {
    const embed = embedOf(inside(card, "iframe")?.attribs.src ?? "");
    return embed && embed + paragraphs(captionOf(card));
  },
  "kg-code-card": (card) => htmlOf(inside(card, "pre") ?? []) + paragraphs(captionOf(card)),
  "kg-bookmark-card"(card) {
    const title = link(inside(card, "a")?.attribs.href, part(card, ".kg-bookmark-title"));
    const source = [".kg-bookmark-author", ".kg-bookmark-publisher"].map((each) => part(card, each));
    const lines = [title, part(card, ".kg-bookmark-description"), source.filter(Boolean).join(", ")];
    return wrapped("blockquote", lines.map(paragraphs).join("")) + paragraphs(captionOf(card));
  },
  "kg-callout-card"(card) {
    const [emoji, text] = [part(card, ".kg-callout-emoji"), paragraphs(part(card, ".kg-callout-text"))];
    return (
      wrapped("blockquote", emoji ? text.replace(/^(<p>)?/, (start) => `${start}${emoji} `) : text) ||
      undefined
    );
  },
  "kg-toggle-card": (card) =>
    `<details><summary>${part(card, ".kg-toggle-heading-text")}</summary>${part(card, ".kg-toggle-content")}</details>`,
  "kg-button-card": (card) =>
    wrapped("p", link(inside(card, "a")?.attribs.href, part(card, "a"))) || undefined,
  "kg-file-card"(card) {
    const name = part(card, ".kg-file-card-title") || part(card, ".kg-file-card-filename");
    return (
      paragraphs(link(inside(card, "a")?.attribs.href, name)) +
      paragraphs(part(card, ".kg-file-card-caption"))
    );
  },
  "kg-audio-card": (card) => playerOf(card, "audio"),
  "kg-video-card": (card) =>
    playerOf(
      card,
      "video",
      // An empty attribute has no quotes there, so it takes the next one for its value.
      [card.attribs["data-kg-custom-thumbnail"], card.attribs["data-kg-thumbnail"]].find((each) =>
        /^(\/|http)/.test(each ?? ""),
      ),
    ),
  "kg-blockquote-alt": (card) => wrapped("blockquote", innerOf(card)),
};

export function bodyOf(html: string, note: (line: string) => void): Node[] {
  const styled = (card: Element): undefined => {
    note(
      "Header, product and call-to-action cards are HTML without Ghost's styles, in FILES. Look at them in the preview.",
    );
    // Without those styles, an icon fills the page.
    for (const icon of elementsIn(card.children, "svg")) DomUtils.removeElement(icon);
  };
  if (/href="[^"]{0,200}#\/portal/.test(html))
    note("Links to Ghost's sign-up and account pages lead nowhere now, in FILES. Change or remove them.");
  return withoutCards(html.replace(/<!--(kg-card-(begin|end): ?[\w-]+|members-only)-->/g, ""), {
    ...CARDS,
    ...{ "kg-header-card": styled, "kg-product-card": styled, "kg-cta-card": styled },
    "kg-signup-card"() {
      note("Sign-up forms are left out with their words, in FILES. Link to your new mailing list there.");
      return "";
    },
  });
}
