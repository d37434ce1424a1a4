// From a post as WordPress keeps it to plain HTML, with links that work on the new site.
import { DomUtils, parseDocument } from "htmlparser2";
import {
  type Element,
  elementsIn,
  htmlOf,
  isBlank,
  isElement,
  type Node,
  nodesOf,
  withStraysEscaped,
} from "../html/dom.ts";
import { embedOf } from "../html/embeds.ts";
import { withoutBlocks } from "./blocks.ts";
import { withParagraphs } from "./paragraphs.ts";
import { type BodyScope, codeBlock, withoutShortcodes } from "./shortcodes.ts";

/** Classes that say no more than their element does. */
const NEEDLESS =
  /^(wp-(image|att)-\d+|size-[\w-]+|alignnone|is-style-default|has-alpha-channel-opacity|wp-element-caption|blocks-gallery-item__caption|wp-block-(paragraph|heading|list|quote|code|preformatted|image|separator|table|audio|video))$/;
/** An address on a line of its own, outside code. */
const BARE_ADDRESS =
  /<pre\b[^<]*(?:<code\b[^<]*)?|(?:^|<p>)[ \t]{0,9}(https?:\/\/[^\s<>"]{1,2000})[ \t]{0,9}(?:$|<\/p>)/gm;

function tidy(element: Element, relink: (address: string) => string): void {
  const { attribs } = element;
  for (const name of ["href", "src", "poster", "data"])
    if (attribs[name]) attribs[name] = relink(attribs[name]);
  if (attribs.style) attribs.style = attribs.style.replace(/(?<=url\(["']?)[^"'()]+/g, relink);
  attribs.class = (attribs.class ?? "")
    .split(/\s+/)
    .filter((name) => !NEEDLESS.test(name))
    .join(" ")
    .trim();
  for (const name of ["class", "title", "style"]) if (attribs[name] === "") delete attribs[name];
  // The blog makes its own smaller copies.
  if (element.name === "img")
    for (const name of ["srcset", "sizes", "data-id", "data-link", "data-full-url"]) delete attribs[name];
  const parts = element.children.filter((node) => !isBlank(node));
  const isPicture =
    parts.length === 1 && parts.every((node) => isElement(node) && /^(a|img)$/.test(node.name));
  if (element.name === "figure" && isPicture && Object.keys(attribs).length === 0) element.name = "p";
}

/** Highlighting plugins name the language on the `pre`, or enclose a shortcode in it. */
function tidyCode(pre: Element): void {
  const language = pre.attribs.lang ?? /\b(?:brush: ?|lang:)([\w#+-]+)/.exec(pre.attribs.class ?? "")?.[1];
  const [only, ...others] = pre.children.filter((node) => !isBlank(node));
  const isPlain = language !== undefined || Object.keys(pre.attribs).length === 0;
  if (!only || others.length > 0) return;
  if (isElement(only) && only.name === "pre") DomUtils.replaceElement(pre, only);
  else if (only.type === "text" && isPlain)
    for (const code of nodesOf(codeBlock(htmlOf(only), language))) DomUtils.replaceElement(pre, code);
}

/** WP-Syntax takes what is in `<pre lang>` as typed, `#include <stdio.h>` too. */
function withRawCode(html: string): string {
  return html
    .split(/(?<=<\/pre>)/)
    .map((part) => {
      const start = /<pre lang=["']([\w#+-]+)["'][^<>]{0,200}>(?!<code)/.exec(part);
      if (!start || !part.endsWith("</pre>")) return part;
      const code = part.slice(start.index + start[0].length, -"</pre>".length);
      return part.slice(0, start.index) + codeBlock(code, start[1]);
    })
    .join("");
}

export function bodyOf(content: string, scope: BodyScope, relink: (address: string) => string): Node[] {
  const typed = withRawCode(content.replace(/\r\n?/g, "\n"))
    .replaceAll("<!--noteaser-->", "")
    .replace(/<!--more\b[^<>]{0,200}-->/, "\n\n$&\n\n")
    .replaceAll("<!--nextpage-->", () => {
      scope.leaveOut("page breaks");
      return "\n\n";
    });
  const html = withStraysEscaped(withoutShortcodes(withoutBlocks(typed, scope), scope)).replace(
    BARE_ADDRESS,
    (line, address?: string) => (address && embedOf(address.replaceAll("&amp;", "&"))) ?? line,
  );
  const root = parseDocument(typed.includes("<!-- wp:") ? html : withParagraphs(html));
  for (const element of elementsIn(root.children)) tidy(element, relink);
  for (const pre of elementsIn(root.children, "pre")) tidyCode(pre);
  return root.children;
}
