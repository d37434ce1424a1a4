// HTML as Markdown. Each block is rendered back as the blog will render it, and stays HTML if it came out changed.
import TurndownService from "turndown";
import type { Entry } from "../../../index.ts";
import type { Words } from "../../../kit/index.ts";
import { Engine } from "../../../plugins/formats/markdown/engine.ts";
import { BLOCK, elementsIn, htmlOf, isElement, type Node } from "./dom.ts";
import { withShortcodes } from "./embeds.ts";
import { showTheSame } from "./same-html.ts";

/** The inline elements that Markdown can write, with their attributes. */
const WRITABLE: Readonly<Record<string, readonly string[]>> = {
  ...{ A: ["href", "title"], IMG: ["src", "alt", "title"] },
  ...{ B: [], STRONG: [], I: [], EM: [], CODE: [], BR: [] },
};

function staysHtml({ nodeName, attributes }: HTMLElement): boolean {
  const allowed = WRITABLE[nodeName];
  if (!allowed) return !BLOCK.test(nodeName.toLowerCase());
  return Array.from(attributes).some(({ name }) => !allowed.includes(name));
}

const turndown = new TurndownService({
  headingStyle: "atx",
  hr: "* * *",
  br: "\\",
  bulletListMarker: "-",
  codeBlockStyle: "fenced",
  emDelimiter: "*",
}).addRule("inline HTML", {
  filter: staysHtml,
  replacement: (content, node) =>
    (node.cloneNode(false) as HTMLElement).outerHTML.replace(/(<\/\w+>)?$/, (end) => content + end),
});
const escapeMarks = turndown.escape;
turndown.escape = (text) => escapeMarks(text).replace(/<|&(?=#?\w+;)|~|(?<=\{\{)%/g, "\\$&");

function markdownOf(html: string): string {
  try {
    return turndown.turndown(html);
  } catch {
    // Its DOM refuses some names of attributes that browsers take. The block then stays HTML.
    return "";
  }
}

const engine = new Engine({ linkify: true, callouts: true });
const NO_ENTRY = { meta: {}, title: "", file: "" } as Entry;

async function rendersAs(markdown: string, html: string): Promise<boolean> {
  return showTheSame(await engine.render(markdown, NO_ENTRY, () => ({}) as Words), html);
}

/** An empty line would end the HTML, and `{{%` would start a shortcode. */
function asHtmlBlock(html: string): string {
  const parts = html.replaceAll("{{%", "{{&#37;").split(/(?=<pre\b)|(?<=<\/pre>)/);
  return parts
    .map((part) => part.replace(/\n(?=[ \t]*\n)/g, part.startsWith("<pre") ? "&#10;" : ""))
    .join("");
}

/** What lies loose between blocks becomes a paragraph. */
function blocksOf(nodes: readonly Node[]): { html: string; hasAnchor: boolean }[] {
  const groups: Node[][] = [];
  const standsAlone = (node: Node | undefined): boolean =>
    node !== undefined && elementsIn([node]).some(({ name }) => BLOCK.test(name));
  for (const node of nodes) {
    const last = groups.at(-1);
    if (last && !standsAlone(node) && !standsAlone(last[0])) last.push(node);
    else groups.push([node]);
  }
  return groups.flatMap((group) => {
    const [first] = group;
    // The visual editor leaves such spaces at the ends of paragraphs.
    const typed = htmlOf(group)
      .trim()
      .replace(/(?:&nbsp;){1,9}(?=<\/(?:p|li|h\d)>)/g, "");
    const isBlock = first && isElement(first) && BLOCK.test(first.name);
    const html = isBlock ? typed : standsAlone(first) ? `<div>${typed}</div>` : `<p>${typed}</p>`;
    const hasAnchor = elementsIn(group).some(({ name, attribs }) => /^h\d$/.test(name) && attribs.id);
    if (/^<p>(\s|&nbsp;)*<\/p>$/.test(html)) return [];
    return { html: html.replace(/^<p>(<!--[^<>]*-->)<\/p>$/, "$1"), hasAnchor };
  });
}

export interface Converted {
  text: string;
  extension: "md" | "html";
  blocks: number;
  htmlBlocks: number;
}

export async function toMarkdown(nodes: readonly Node[]): Promise<Converted> {
  const blocks = blocksOf(nodes);
  const parts: string[] = [];
  let htmlBlocks = 0;
  for (const { html, hasAnchor } of blocks) {
    const markdown = html.startsWith("<!--") ? html : markdownOf(html);
    // Two lists in a row would run into one.
    const runsOn = /^<[uo]l/.test(html) && /^(-|\d+\.) /.test(parts.at(-1) ?? "");
    const isSame = !hasAnchor && !runsOn && (await rendersAs(markdown, html));
    parts.push(isSame ? markdown : asHtmlBlock(html));
    if (!isSame) htmlBlocks++;
  }
  const [whole, text] = [blocks.map(({ html }) => html).join("\n\n"), parts.join("\n\n")];
  const count = blocks.length;
  return (await rendersAs(text, whole))
    ? { text: withShortcodes(text), extension: "md", blocks: count, htmlBlocks }
    : {
        text: withShortcodes(whole.replaceAll("{{%", "{{&#37;")),
        extension: "html",
        blocks: count,
        htmlBlocks: count,
      };
}
