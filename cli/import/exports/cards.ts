// An editor's cards need its own styles and scripts, so each is rewritten as plain HTML.
import { DomUtils, parseDocument } from "htmlparser2";
import { decodePath } from "../../../core/util/escape.ts";
import { escapeHtml } from "../../../index.ts";
import { headingSlug } from "../../../kit/index.ts";
import { type Element, elementsIn, htmlOf, isBlank, isElement, type Node, nodesOf } from "../html/dom.ts";

/** By class. Each gives the HTML that replaces the element, or nothing to keep it. */
export type Cards = Readonly<Record<string, (card: Element) => string | undefined>>;

export const classesOf = ({ attribs }: Element): string[] => attribs.class?.split(/\s+/) ?? [];

/** The first element inside that has this name, or this class after a dot. */
export const inside = (card: Element, wanted: string): Element | undefined =>
  DomUtils.findOne(
    (each) => (wanted.startsWith(".") ? classesOf(each).includes(wanted.slice(1)) : each.name === wanted),
    card.children,
  ) ?? undefined;

export const innerOf = (element: Element | undefined): string =>
  element ? htmlOf(element.children).trim() : "";
export const wrapped = (name: string, html: string): string => html && `<${name}>${html}</${name}>`;
export const link = (address: string | undefined, html: string): string =>
  address ? `<a href="${escapeHtml(address)}">${html || escapeHtml(address)}</a>` : html;
export const image = (src = "", alt = ""): string =>
  `<img src="${escapeHtml(src)}" alt="${escapeHtml(alt)}">`;

/** Without a caption it is a paragraph, which Markdown can write. */
export const figure = (html: string, caption: string): string =>
  caption ? `<figure>${html}<figcaption>${caption}</figcaption></figure>` : wrapped("p", html);

function replace(element: Element, nodes: readonly Node[]): void {
  for (const node of [...nodes]) DomUtils.prepend(element, node);
  DomUtils.removeElement(element);
}

function tidy(element: Element): void {
  const { name, attribs } = element;
  // The blog makes its own smaller copies.
  if (name === "img") for (const key of ["srcset", "sizes", "loading"]) delete attribs[key];
  if (/^white-space: ?pre-wrap;?$/.test(attribs.style ?? "")) delete attribs.style;
  if (name === "li") delete attribs.dir;
  if (name === "p" && attribs.dir === "ltr") delete attribs.dir;
  // An anchor that Markdown would make anyway is no reason to stay HTML.
  const id = /^h\d$/.test(name) && attribs.id;
  if (id && decodePath(id) === headingSlug(DomUtils.textContent(element).trim())) delete attribs.id;
  const isBare = Object.keys(attribs).length === 0;
  const isOnlyInItem =
    name === "p" &&
    element.parent !== null &&
    isElement(element.parent) &&
    element.parent.name === "li" &&
    element.parent.children.every((node) => node === element || isBlank(node));
  if (isBare && (name === "span" || isOnlyInItem)) replace(element, element.children);
}

export function withoutCards(html: string, cards: Cards): Node[] {
  const root = parseDocument(html);
  // Innermost first, so that a card is given its parts as they will be.
  for (const element of elementsIn(root.children).reverse()) {
    const name = classesOf(element).find((each) => Object.hasOwn(cards, each));
    const plain = name === undefined ? undefined : cards[name]?.(element);
    if (plain === undefined) tidy(element);
    else replace(element, nodesOf(plain));
  }
  return root.children;
}
