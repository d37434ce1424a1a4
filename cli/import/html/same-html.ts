// Whether two pieces of HTML show the same, however they are spelt.
import { DomUtils } from "htmlparser2";
import { decodePath } from "../../../core/util/escape.ts";
import { BLOCK, type Element, isElement, type Node, nodesOf } from "./dom.ts";

const SYNONYMS: Readonly<Record<string, string>> = { b: "strong", i: "em", s: "del", strike: "del" };

/** Space counts only between two of these that are `words`, and a paragraph's edge only where no block has one. */
interface Part {
  kind: "words" | "inline" | "block" | "space" | "paragraph";
  text: string;
}

function attributesOf({ name, attribs }: Element): string {
  // Markdown gives each heading an id and an anchor.
  const kept = Object.entries(attribs).filter(([key, value]) =>
    key === "alt" ? value !== "" : !(key === "id" && /^h\d$/.test(name)),
  );
  return kept
    .map(([key, value]) => ` ${key}=${/^(href|src)$/.test(key) ? decodePath(value) : value}`)
    .sort()
    .join("");
}

/** Markdown makes a link of a bare address, which loses nothing. */
function isBareLink(link: Element): boolean {
  const [href, text] = [link.attribs.href ?? "", DomUtils.textContent(link)].map(decodePath);
  return (
    Object.keys(link.attribs).length === 1 &&
    ["", "http://", "https://", "mailto:"].some((start) => start + text === href)
  );
}

function addParts(node: Node, parts: Part[]): void {
  if (node.type === "text")
    for (const text of node.data.split(/([ \t\n]+)/).filter(Boolean))
      parts.push({ kind: /^[ \t\n]/.test(text) ? "space" : "words", text });
  if (node.type === "comment") parts.push({ kind: "inline", text: `\0!${node.data}\0` });
  const isAnchor = isElement(node) && node.attribs.class === "anchor" && node.children.length === 0;
  if (!isElement(node) || isAnchor) return;
  const tag = (SYNONYMS[node.name] ?? node.name) + attributesOf(node);
  const isBlock = BLOCK.test(node.name) || node.name === "br";
  const kind = tag === "p" ? "paragraph" : isBlock ? "block" : node.name === "img" ? "words" : "inline";
  const isShown = !(node.name === "a" && isBareLink(node));
  if (isShown) parts.push({ kind, text: `\0${tag}\0` });
  if (node.name === "pre")
    parts.push({ kind: "block", text: DomUtils.textContent(node).replace(/^\n/, "").trimEnd() });
  for (const child of node.children) addParts(child, parts);
  if (isShown) parts.push({ kind, text: "\0/\0" });
}

function outlineOf(html: string): string {
  const parts: Part[] = [];
  for (const node of nodesOf(html)) addParts(node, parts);
  let [outline, gap, follows] = ["", "", false];
  for (const { kind, text } of parts) {
    if (kind === "space") gap ||= " ";
    else if (kind === "paragraph") gap = "\n";
    else if (kind === "inline") outline += text;
    else {
      outline += (kind === "words" && follows ? gap : "") + text;
      [gap, follows] = ["", kind === "words"];
    }
  }
  return outline;
}

export const showTheSame = (one: string, other: string): boolean => outlineOf(one) === outlineOf(other);
