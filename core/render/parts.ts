// Puts the page parts that plugins supplied into the head chunk, whatever flavour wrote it.

import type { PageParts } from "../plugin/page.ts";
import { escapeHtml, html } from "../util/escape.ts";

const ATTRIBUTES = `(?:[^>"']|"[^"]*"|'[^']*')*`;
const BODY_TAG = new RegExp(`<body\\b${ATTRIBUTES}>`, "i");
const META_TAGS = new RegExp(`<meta\\b${ATTRIBUTES}>\\n?`, "gi");
const ATTRIBUTE = /\s+([^\s=>/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;

function attributesOf(tag: string): Map<string, string> {
  const pairs = [...tag.matchAll(ATTRIBUTE)];
  return new Map(
    pairs.map(([, name = "", ...value]) => [name.toLowerCase(), value.join("").replaceAll('"', "&quot;")]),
  );
}

/** A class joins the template's own; any other attribute replaces it. */
function bodyTag(tag: string, given: Readonly<Record<string, string>>): string {
  const attributes = attributesOf(tag);
  for (const [spelling, value] of Object.entries(given)) {
    const name = spelling.toLowerCase();
    if (!/^[a-z][-\w:.]*$/.test(name))
      throw new TypeError(`${JSON.stringify(spelling)} is not an attribute's name.`);
    const kept = name === "class" ? attributes.get(name) : undefined;
    attributes.set(name, kept ? `${kept} ${escapeHtml(value)}` : escapeHtml(value));
  }
  return `<body${[...attributes].map(([name, value]) => ` ${name}="${value}"`).join("")}>`;
}

function additions(parts: PageParts, meta: Readonly<Record<string, string>>, base: string): string[] {
  const placed = (url: string): string => (/^\/(?!\/)/.test(url) ? base + url : url);
  const isProperty = (name: string): boolean => /^(og|article|fb):/.test(name);
  return [
    ...Object.entries(meta).map(
      ([name, content]) =>
        html`<meta ${isProperty(name) ? "property" : "name"}="${name}" content="${/^(og|twitter):(image|url|audio|video)$/.test(name) ? placed(content) : content}">`,
    ),
    ...parts.stylesheets.map((url) => html`<link rel="stylesheet" href="${placed(url)}">`),
    ...parts.css.map((css) => `<style>${css.replace(/<\/(?=style)/gi, "<\\/")}</style>`),
    ...parts.head,
  ].map((line) => `${line}\n`);
}

export function applyParts(document: string, parts: PageParts, base: string): string {
  const meta = parts.author === undefined ? parts.meta : { ...parts.meta, author: parts.author };
  const added = additions(parts, meta, base);
  const hasAttributes = Object.keys(parts.bodyAttributes).length > 0;
  if (added.length === 0 && parts.title === undefined && !hasAttributes) return document;

  // HTML lets a page leave its head and body tags out. The head then ends where the title does.
  const found = /<\/head\s*>|<body\b/i.exec(document)?.index;
  const end = found ?? /^.*?<\/title\s*>|^\s*<!doctype[^>]*>|^/is.exec(document)?.[0].length ?? 0;
  let head = document.slice(0, end).replace(META_TAGS, (tag) => {
    const attributes = attributesOf(tag);
    return Object.hasOwn(meta, attributes.get("name") ?? attributes.get("property") ?? "") ? "" : tag;
  });
  if (parts.title !== undefined) {
    const title = `<title>${escapeHtml(parts.title)}</title>`;
    const existing = /<title\b[^>]*>.*?<\/title\s*>/is;
    head = existing.test(head) ? head.replace(existing, () => title) : head + title;
  }
  let rest = document.slice(end);
  if (hasAttributes) {
    if (!BODY_TAG.test(rest)) rest = rest.replace(/^(<\/head\s*>)?/i, "$1<body>");
    rest = rest.replace(BODY_TAG, (tag) => bodyTag(tag, parts.bodyAttributes));
  }
  return head + added.join("") + rest;
}
