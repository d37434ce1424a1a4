// The block editor keeps HTML between comments. Most blocks are that HTML and no more.
import { escapeHtml, htmlToText } from "../../../index.ts";
import { elementsIn, htmlOf, nodesOf } from "../html/dom.ts";
import { embedOf, gallery, linkTo } from "../html/embeds.ts";
import { type BodyScope, codeBlock, galleryOf } from "./shortcodes.ts";

const COMMENT = /<!--\s{1,9}(\/?)wp:([a-z][\w/-]*)\s((?:(?!-->|<!--).)*)-->/gs;

type Attributes = Readonly<Record<string, unknown>>;

function attributesOf(json: string): Attributes {
  try {
    return Object(JSON.parse(json.replace(/\/$/, "")));
  } catch {
    return {};
  }
}

function galleryBlock(inner: string, { ids }: Attributes, scope: BodyScope): string {
  const nodes = nodesOf(inner);
  const shown = new Set<unknown>();
  const figures = elementsIn(nodes, "img").map((image) => {
    const picture =
      image.parent && "name" in image.parent && image.parent.name === "a" ? image.parent : image;
    const siblings = picture.parent?.children ?? [];
    const caption = siblings.find((node) => "name" in node && node.name === "figcaption");
    shown.add(caption);
    return `<figure>${htmlOf(picture)}${caption ? htmlOf(caption) : ""}</figure>`;
  });
  if (figures.length === 0) return Array.isArray(ids) ? galleryOf({ ids: ids.join() }, scope) : inner;
  const captions = elementsIn(nodes, "figcaption").filter((caption) => !shown.has(caption));
  return gallery(figures) + captions.map(({ children }) => `<p>${htmlOf(children)}</p>`).join("");
}

function finished(name: string, attributes: Attributes, inner: string, scope: BodyScope): string {
  const { url, ref, language } = attributes;
  const pattern = name === "block" ? scope.site.patterns.get(String(ref)) : undefined;
  if (pattern !== undefined) {
    // Without itself, in case it holds itself.
    const patterns = new Map([...scope.site.patterns].filter(([id]) => id !== String(ref)));
    return withoutBlocks(pattern, { ...scope, site: { ...scope.site, patterns } });
  }
  if (/^(gallery|jetpack\/(tiled-gallery|slideshow))$/.test(name))
    return galleryBlock(inner, attributes, scope);
  if (/^(embed$|core-embed\/)/.test(name) && typeof url === "string") {
    const captions = elementsIn(nodesOf(inner), "figcaption").map(
      ({ children }) => `<p>${htmlOf(children)}</p>`,
    );
    return (embedOf(url) ?? `<p>${linkTo(url)}</p>`) + captions.join("");
  }
  if (name === "syntaxhighlighter/code")
    return codeBlock(inner.trim().replace(/^<pre[^>]*>|<\/pre>$/g, ""), String(language ?? ""));
  if (inner.trim() !== "") return inner;
  scope.leaveOut(`wp:${name}`);
  const label = htmlToText(String(attributes.label ?? attributes.service ?? url));
  return typeof url === "string" ? `<p><a href="${escapeHtml(url)}">${escapeHtml(label)}</a></p>` : "";
}

export function withoutBlocks(html: string, scope: BodyScope): string {
  const open = [{ name: "", attributes: {} as Attributes, html: "" }];
  const add = (text: string): void => {
    const block = open.at(-1);
    if (block) block.html += text;
  };
  let from = 0;
  for (const { 0: typed, 1: slash, 2: name = "", 3: rest = "", index } of html.matchAll(COMMENT)) {
    add(html.slice(from, index));
    from = index + typed.length;
    if (rest.endsWith("/")) add(finished(name, attributesOf(rest), "", scope));
    else if (!slash) open.push({ name, attributes: attributesOf(rest), html: "" });
    else {
      const block = open.length > 1 ? open.pop() : undefined;
      if (block) add(finished(block.name, block.attributes, block.html, scope));
    }
  }
  return open.map((block) => block.html).join("") + html.slice(from);
}
