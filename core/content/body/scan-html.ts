// The one pass over a body's HTML. All that pages, feeds and search want of a body comes from it.
import { lazy } from "../../util/lazy.ts";
import type { Heading, HtmlParts } from "../types.ts";
import { countWords, minutesFor, shorten } from "./prose.ts";

const htmlparser = lazy<typeof import("htmlparser2")>("htmlparser2");
const entities = lazy<typeof import("entities/decode")>("entities/decode");

/** An attribute, or a style sheet, whose value may depend on where the body is shown. */
export interface Attribute {
  readonly kind: "url" | "srcset" | "id" | "ids" | "svg-url" | "css" | "style-sheet";
  readonly value: string;
  /** The place of the value in the HTML, without its quotes. */
  readonly start: number;
  readonly end: number;
  readonly quoted: boolean;
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));
const allOf = (kind: Attribute["kind"], names: string): [string, Attribute["kind"]][] =>
  names.split(" ").map((name) => [name, kind]);

const KINDS: ReadonlyMap<string, Attribute["kind"]> = new Map([
  ["id", "id"],
  ["srcset", "srcset"],
  ...allOf("url", "href src poster data xlink:href background cite"),
  ...allOf("ids", "for headers list form popovertarget"),
  ...allOf("ids", "aria-labelledby aria-describedby aria-controls aria-owns aria-details"),
]);
const UNSEEN = words("script style template svg annotation rt rp");
const HEADINGS = words("h1 h2 h3 h4 h5 h6");
const BLOCKS = words(
  "p div br hr li dd dt td th tr h1 h2 h3 h4 h5 h6 pre blockquote section article figcaption summary",
);
/** Ours and other engines'. Only WordPress's spelling takes words, since `<!-- more to come -->` is a remark. */
export const CUT_MARK =
  /<!--(?:\s*(?:more|break|cut|read ?more|excerpt|truncate|teaser_end|pelican_end_summary)\s*|more\s([^<>]{1,200}?))-->/i;
/** Contents lists and footnote marks, as we and other engines class them. */
const NAVIGATION =
  /(^| )(toc|table-of-contents|TableOfContents|markdown-toc|footnote-(back)?ref|footnote-reference|reversefootnote)( |$)/;
/** These and their text are no part of a summary. */
const ASIDES = /^(h\d|pre|figure|figcaption|table|[uod]l|details|nav|aside|button)$/;
const ASIDE_CLASSES = /(^| )(footnotes|footnote-definition|callout|gallery|(wp-)?caption)( |$)/;
/** In characters. An author who has marked the end of an opening gets twice as many. */
const SUMMARY_LENGTH = 160;
/** In characters. Parsing this much takes some tens of milliseconds. */
export const PIECE = 2 ** 18;
/** A browser reads no entities in these. */
const LITERAL = new Set(["xmp", "iframe", "noembed", "noframes", "plaintext"]);
const SVG_REFERENCE = /^(use|image|textPath|mpath|pattern|filter|\w+Gradient)$/;

/** U+FEFF counts as a space in `\s`, and joins a word. */
const oneLine = (text: string): string =>
  text
    .replaceAll("\ufeff", "")
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();

/** What a list needs of a body. */
export interface Outline {
  attributes: Attribute[];
  cut: { at: number; closers: string; words: string | undefined } | undefined;
  summary: string;
  wordCount: number;
  readingTime: number;
}

export interface Findings {
  outline: Outline;
  text: string;
  headings: Heading[];
  links: HtmlParts["links"][number][];
  pictures: HtmlParts["pictures"][number][];
}

interface Element {
  readonly name: string;
  /** How many pieces of text came before it. */
  readonly from: number;
  hides: boolean;
  isAside: boolean;
  id: string | undefined;
  url: string | undefined;
  alt: string | undefined;
}

/** Pauses after each piece, for a caller that has time to wait. */
export function* scan(markup: string, withLinks: boolean): Generator<void, Findings> {
  const outline: Outline = { attributes: [], cut: undefined, summary: "", wordCount: 0, readingTime: 1 };
  const found: Findings = { outline, text: "", headings: [], links: [], pictures: [] };
  const { decodeHTML, decodeHTMLAttribute } = entities();
  const pieces: string[] = [];
  const open: Element[] = [];
  let unseen = 0;
  let styleTagEnd = 0;
  /** The first paragraphs, until `isOpening` ends. */
  let [opening, isOpening, asides] = ["", true, 0];
  const addText = (text: string): void => {
    pieces.push(text);
    if (isOpening && asides === 0) opening += text;
    if (isOpening && opening.length > 3 * SUMMARY_LENGTH) opening = opening.replace(/\s+/g, " ");
    if (opening.length > 3 * SUMMARY_LENGTH) isOpening = false;
  };
  const setAside = (element: Element): void => {
    if (!element.isAside) asides++;
    element.isAside = true;
    // What follows a code block or a list seldom reads on from what came before it.
    if (oneLine(opening).length > SUMMARY_LENGTH / 3) isOpening = false;
  };
  /** Text comes in parts, and an entity may reach across two. */
  let typed = "";
  const endText = (): void => {
    if (typed !== "" && unseen === 0)
      addText(typed.includes("&") && !LITERAL.has(open.at(-1)?.name ?? "") ? decodeHTML(typed) : typed);
    typed = "";
  };
  const hide = (element: Element): void => {
    if (!element.hides) unseen++;
    element.hides = true;
  };
  const textOf = ({ from }: Element): string => oneLine(pieces.slice(from).join(""));

  const handler: Partial<import("htmlparser2").Handler> = {
    onopentagname(name) {
      endText();
      if (BLOCKS.has(name)) addText(" ");
      const element = {
        name,
        from: pieces.length,
        hides: false,
        isAside: false,
        id: undefined,
        url: undefined,
        alt: undefined,
      };
      if (UNSEEN.has(name)) hide(element);
      if (isOpening && ASIDES.test(name)) setAside(element);
      if (name === "style") styleTagEnd = parser.endIndex;
      open.push(element);
    },
    onattribute(name, given, quote) {
      const element = open.at(-1);
      if (!element) return;
      if (element.name === "style") styleTagEnd = parser.endIndex;
      const value = given.includes("&") ? decodeHTMLAttribute(given) : given;
      const isMark = name === "class" || (name === "id" && !/^h.$/.test(element.name));
      if (name === "data-nosnippet" || (isMark && NAVIGATION.test(value))) hide(element);
      if (isOpening && isMark && ASIDE_CLASSES.test(value)) setAside(element);
      if (name === "id") element.id ??= value;
      else if (name === "alt") element.alt ??= value;
      else if (name === (element.name === "a" ? "href" : "src")) element.url ??= value;

      const usual = KINDS.get(name) ?? (value.includes("url(") ? "css" : undefined);
      const kind = usual === "url" && SVG_REFERENCE.test(element.name) ? "svg-url" : usual;
      if (!kind || value === "" || (kind === "url" && /^(https?|mailto|data):/.test(value))) return;
      const end = parser.endIndex - (quote ? 1 : 0);
      outline.attributes.push({ kind, value, start: end - given.length, end, quoted: Boolean(quote) });
    },
    onclosetag(name) {
      const element = open.at(-1);
      if (element?.name !== name) return;
      if (name === "style") {
        const start = markup.indexOf(">", styleTagEnd) + 1;
        const end = Math.max(start, parser.startIndex);
        const value = markup.slice(start, end);
        outline.attributes.push({ kind: "style-sheet", value, start, end, quoted: true });
      }
      endText();
      open.pop();
      const { id, url, alt = "" } = element;
      if (withLinks && name === "a" && url) found.links.push({ href: url, text: textOf(element) });
      else if (name === "img" && url) found.pictures.push({ src: url, alt });
      else if (HEADINGS.has(name)) found.headings.push({ level: Number(name[1]), id, text: textOf(element) });
      if (element.hides) unseen--;
      if (element.isAside) asides--;
      if (BLOCKS.has(name)) addText(" ");
    },
    ontext(text) {
      typed += text;
    },
    oncomment(text) {
      endText();
      const mark = outline.cut ? null : CUT_MARK.exec(`<!--${text}-->`);
      if (!mark) return;
      const closers = open.reduceRight((all, { name }) => `${all}</${name}>`, "");
      outline.cut = { at: parser.startIndex, words: mark[1]?.trim() || undefined, closers };
      if (/\S/.test(opening)) isOpening = false;
    },
  };
  // The parser can skip to the next tag only if it need not look for entities.
  const parser = new (htmlparser().Parser)(handler, { decodeEntities: false });
  let at = 0;
  for (; at + PIECE < markup.length; at += PIECE) yield parser.write(markup.slice(at, at + PIECE));
  parser.end(markup.slice(at));
  endText();
  found.text = oneLine(pieces.join(""));
  outline.summary = shorten(oneLine(opening) || found.text, (outline.cut ? 2 : 1) * SUMMARY_LENGTH);
  outline.wordCount = countWords(found.text);
  outline.readingTime = minutesFor(found.text, outline.wordCount);
  return found;
}
