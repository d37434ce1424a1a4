// WordPress keeps a classic post without its paragraphs: an empty line makes one, and a line end makes a break.
import { BLOCK, type Element, htmlOf, isElement, type Node, nodesOf } from "../html/dom.ts";

const AS_TYPED = /^(pre|script|style|textarea|svg|math|select|object|video|audio|iframe)$/;
/** Stands for a line end that the author typed in running text. */
const LINE_END = "\0";

const isBlock = (node: Node): boolean =>
  isElement(node)
    ? BLOCK.test(node.name) || (!AS_TYPED.test(node.name) && node.children.some(isBlock))
    : false;

function around(element: Element, inner: string): string {
  const { children } = element;
  element.children = [];
  const empty = htmlOf(element);
  element.children = children;
  const end = `</${element.name}>`;
  return empty.endsWith(end) ? empty.slice(0, -end.length) + inner + end : empty;
}

const withBreaks = (text: string): string =>
  text
    .split(LINE_END)
    .map((line) => line.replace(/^ +/, ""))
    .reduce(
      (all, line, i, lines) => `${all}${/<br>$/.test(lines[i - 1]?.trimEnd() ?? "") ? "" : "<br>"}\n${line}`,
    );

function inline(node: Node): string {
  if (node.type === "text") return htmlOf(node).replaceAll("\n", LINE_END);
  if (!isElement(node) || AS_TYPED.test(node.name)) return htmlOf(node);
  return around(node, withBreaks(node.children.map(inline).join("")));
}

function withParagraphsIn(nodes: readonly Node[], parent?: Element): string {
  const parts: string[] = [];
  let run = "";
  const endRun = (): void => {
    const paragraphs = run
      .split(LINE_END)
      .map((line) => (line.trim() === "" ? "" : line))
      .join(LINE_END)
      .split(LINE_END + LINE_END)
      .map((text) => withBreaks(text.split(LINE_END).filter(Boolean).join(LINE_END)).trim())
      .filter(Boolean);
    const isBare = parent && parent.name !== "blockquote" && paragraphs.length === 1;
    if (parent && /^(p|h\d)$/.test(parent.name)) parts.push(paragraphs.join("<br><br>\n"));
    else parts.push(...paragraphs.map((text) => (isBare ? text : `<p>${text}</p>`)));
    run = "";
  };
  for (const node of nodes) {
    if (!isElement(node) || !isBlock(node)) {
      run += inline(node);
      continue;
    }
    endRun();
    parts.push(AS_TYPED.test(node.name) ? htmlOf(node) : around(node, withParagraphsIn(node.children, node)));
  }
  endRun();
  return parts.join("\n");
}

export const withParagraphs = (html: string): string => withParagraphsIn(nodesOf(html));
