import { DomUtils, parseDocument } from "htmlparser2";

export type Node = ReturnType<typeof parseDocument>["children"][number];
export type Element = Extract<Node, { attribs: unknown }>;

const BLOCK_NAMES =
  "address|article|aside|blockquote|caption|center|col|colgroup|dd|details|div|dl|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|legend|li|menu|nav|ol|p|pre|section|style|summary|table|tbody|td|tfoot|th|thead|tr|ul";
export const BLOCK = new RegExp(`^(?:${BLOCK_NAMES})$`);

export const isElement = (node: Node): node is Element => "attribs" in node;
export const isBlank = (node: Node): boolean => node.type === "text" && node.data.trim() === "";
export const nodesOf = (html: string): Node[] => parseDocument(html).children;
export const htmlOf = (nodes: Node | Node[]): string =>
  DomUtils.getOuterHTML(nodes, { encodeEntities: "utf8" });
export const elementsIn = (nodes: Node[], name?: string): Element[] =>
  DomUtils.findAll((element) => name === undefined || element.name === name, nodes);

const TAG_OR_STRAY =
  /<(script|style|textarea)\b.*?<\/\1|<!--.*?-->|<[a-z][\w:-]*(?:[\s/](?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^<>=])*)?>|<[/!?]|(<)/gis;

/** In `x<y` and `<ann@example.org>` no tag starts, and a parser would drop the text up to the next `>`. */
export const withStraysEscaped = (html: string): string =>
  html.replace(TAG_OR_STRAY, (typed, _name, stray?: string) => (stray ? "&lt;" : typed));
