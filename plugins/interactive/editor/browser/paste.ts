// A web page's or a word processor's HTML as Markdown.
/// <reference lib="dom" />
import Turndown from "turndown";

const service = new Turndown({
  headingStyle: "atx",
  codeBlockStyle: "fenced",
  bulletListMarker: "-",
  emDelimiter: "*",
});
const styleOf = (node: HTMLElement): string => node.getAttribute("data-style") ?? "";
/** Beside each of our own marks, until those of neighbours are joined. */
const [OPENS, CLOSES] = ["\ue000", "\ue001"];
const around = (text: string, mark: string): string =>
  text.replace(/\S(.*\S)?/s, (words) => OPENS + mark + words + mark + CLOSES);

// Text that a page shows must not become a tag or an entity.
const escapeMarkdown = service.escape.bind(service);
service.escape = (text) => escapeMarkdown(text).replace(/<(?!\s)|&(?=#?\w+;)/g, "\\$&");

service.addRule("bold", { filter: ["b", "strong"], replacement: (text) => around(text, "**") });
service.addRule("italic", { filter: ["i", "em"], replacement: (text) => around(text, "*") });
service.addRule("raised or lowered", {
  filter: ["sup", "sub"],
  replacement: (text, { localName }) => `<${localName}>${text}</${localName}>`,
});
service.remove(["style", "script", "title", "meta"]);
// Google Docs puts everything in a <b> that is not bold, and marks words by their style.
service.addRule("styled", {
  filter: (node) =>
    node.nodeName === "SPAN" || (node.nodeName === "B" && /font-weight: ?normal/.test(styleOf(node))),
  replacement(text, node) {
    const style = node.closest("h1,h2,h3,h4,h5,h6") ? "" : styleOf(node);
    const slanted = /font-style: ?italic/.test(style) ? around(text, "*") : text;
    return /font-weight: ?(bold|[6-9]00)/.test(style) ? around(slanted, "**") : slanted;
  },
});
// Word's lists are paragraphs that start with a bullet or a number.
service.addRule("word list", {
  filter: (node) => node.nodeName === "P" && /mso-list: ?l/.test(styleOf(node)),
  replacement(text, node) {
    const indent = "    ".repeat(Number(/level([1-9])/.exec(styleOf(node))?.[1] ?? 1) - 1);
    const marked = (_: string, number?: string): string => (number ? `${number}. ` : "- ");
    return `\n${indent}${text.trim().replace(/^(?:(\d+)\\?[.)]|\S)\s+/, marked)}\n`;
  },
});
service.addRule("struck", { filter: ["del", "s"], replacement: (text) => around(text, "~~") });
service.addRule("table", {
  filter: "table",
  replacement(_, node) {
    const cellOf = (cell: HTMLElement): string =>
      service.turndown(cell).replace(/\s+/g, " ").replaceAll("|", "\\|");
    const [head = [], ...rows] = Array.from((node as HTMLTableElement).rows, (row) =>
      Array.from(row.cells, cellOf),
    );
    return `\n\n${[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n\n`;
  },
});

/** Markdown reads neither `**Bo****ld**` nor `**Note:**text` as bold. */
const withMarksJoined = (text: string): string =>
  text
    .replace(/(\*\*?|~~)\ue001\ue000\1(?![*~])/g, "")
    .replace(/((?:(?![*~\\])\p{P})+)(\*\*?|~~)\ue001(?=[\p{L}\p{N}])/gu, "$2$1")
    .replace(/[\ue000\ue001]/g, "");

/** Nothing, for HTML that only colours its text, as a code editor's does. */
export function markdownOf(markup: string): string | undefined {
  if (!/<(a|b|strong|i|em|h\d|li|img|table|blockquote|code|p)[\s>]/i.test(markup)) return undefined;
  // The page's policy would refuse the styles, even in a document that is never shown.
  const inert = markup.replace(/<style.*?<\/style>/gis, "").replace(/(?<=<[^<>]*\s)style=/gi, "data-style=");
  return withMarksJoined(service.turndown(inert))
    .replaceAll("\u00a0", " ")
    .replace(/^(\s*(?:-|\d+\.)) +/gm, "$1 ");
}
