// What older kinds of Markdown took, and CommonMark does not.
import { replaceInProse, SourceScanner } from "blosxom-ts/kit";

const SPACED_PATH =
  /(?<=\]\()(?!<|\{\{)([^\s()"'<>][^\n()"<>]{0,300}? [^\n()"<>]{0,300}?(?:\([^\n()"<>]{0,40}\)[^\n()"<>]{0,100}?)?\.\w{2,5}(?:[?#][^\s()"<>]{0,200})?)(?=( "[^"\n]*")?\))/;
const SIZED_PICTURE = /!\[([^\]\n]{0,300})\]\((\S{1,500}) =(\d*%?)x(\d*%?)\)/;
const TIGHT_HEADING = /(?<=^|\n\n)#(?=[^\s#!]{2})|^#{2,6}(?=[^\s#])/;
const HOLDS_MARKDOWN = /<(\w+)([^<>]{0,300}?)\s+markdown=["']?(?:1|block|true)["']?([^<>]{0,300})>/;
const TAG_ABOVE_MARKDOWN =
  /^ {0,3}<\/?(?:a|br|hr|img|center|iframe|font|span|div|p|figure|table)\b.{0,1000}> *(?=\n {0,3}(?![ \t]|<(?:div|p|t[rdh]|li|fig))(?:#{1,6} |.{0,300}?(?:\]\(|\*\*)))/;
const HTML_BLOCK =
  /^ {0,3}<(div|table|figure|ul|ol|dl|section|aside|center|svg|form|blockquote|p|video|picture|nav|details|a)\b/;

export function withLooseLinks(source: string): string {
  const sized = replaceInProse(
    source,
    SIZED_PICTURE,
    ([, alt, src, width]) => `![${alt}](${src})${width && `{: width="${width}"}`}`,
  );
  return replaceInProse(sized, SPACED_PATH, ([path]) => `<${path}>`);
}

const INLINE_LINK = /(!?)\[([^[\]\n]{0,500})\]\(((?:https?:)?[./\w][^\s()<>"]{0,1000})\)/g;

/** Converters from HTML leave Markdown's pictures and links inside the blocks that they kept. */
function withHtmlLinks(line: string): string {
  const convert = (_: string, mark: string, text: string, url: string): string =>
    mark ? `<img src="${url}" alt="${text.replaceAll('"', "&quot;")}">` : `<a href="${url}">${text}</a>`;
  // Twice, for a picture in a link.
  return /`|<code/.test(line) ? line : line.replace(INLINE_LINK, convert).replace(INLINE_LINK, convert);
}

/** The scanner would also take these for code, but in a block of HTML only a fence is. */
const NO_FENCE = /<(?=[!a-z])|(?<!`)``?(?!`)|^(?: {4}|\t)(?!.*(?:```|~~~))/;

/** There, a block of HTML runs to its end tag. Here it ends at an empty line, after which an indent would be code. */
export function withWholeHtmlBlocks(source: string): string {
  if (!source.includes("<")) return source;
  const inProse = new Set<number>();
  replaceInProse(source, new RegExp(`$|${NO_FENCE.source}`), ({ 0: mark, index }) => {
    inProse.add(index);
    return mark;
  });
  let [name, depth, lineEnd, isRaw, isHtml] = ["", 0, -1, false, false];
  const lines = source.split("\n").map((typed) => {
    lineEnd += typed.length + 1;
    if (!inProse.has(lineEnd)) return typed;
    if (depth <= 0) [name, depth] = [HTML_BLOCK.exec(typed)?.[1] ?? "", 0];
    if (name === "") return typed;
    const isInside = depth > 0;
    depth += typed.split(new RegExp(`<${name}[\\s>]|<${name}$`)).length - typed.split(`</${name}>`).length;
    isRaw ||= /<(pre|script|style|textarea)\b/.test(typed);
    isHtml = /^\s*</.test(typed) || (isHtml && /\S/.test(typed));
    const line = isHtml && !isRaw ? withHtmlLinks(typed) : typed;
    if (/<\/(pre|script|style|textarea)>/.test(typed)) isRaw = false;
    return isInside && !/^\s*<(?![a-z/!])/i.test(line) ? line.replace(/^\s+(?=<)/, "") : line;
  });
  return lines.join("\n");
}

/** All of HTML's comments but the mark that ends a summary. */
export function withoutComments(source: string): string {
  let [kept, copied] = ["", 0];
  for (const { mark, index } of new SourceScanner(source, true).marks("<!--\\s*more\\s*-->")) {
    if (!/^<!--(?!\s*more\s*-->)/i.test(mark)) continue;
    kept += source.slice(copied, index);
    copied = index + mark.length;
  }
  return kept + source.slice(copied);
}

const FENCE_TITLE =
  /^([ \t]*)(?:`{3,}|~{3,}).*?(?:\b(?:title|filename)=(?:"(.+?)"|'(.+?)'|([^\s{]+))|(?<=[`~][\w+#-]+):([^\s{=]+)(?![^\s{]))/;

/** A fence such as `js:app.js` or `js title="app.js"` showed its file's name, which becomes a line above it. */
export function withFenceTitles(source: string): string {
  let [done, copied] = ["", 0];
  for (const { mark, index } of new SourceScanner(source, true).marks("(?!)")) {
    const [, margin, ...names] = FENCE_TITLE.exec(mark) ?? [];
    if (margin === undefined) continue;
    done += `${source.slice(copied, index)}\n${margin}\`${names.join("")}\`\n`;
    copied = index;
  }
  return done + source.slice(copied);
}

const CONTAINER = /(?<=^([ >]*(?:(?:[-*]|\d{1,3}\.) )?)):{3,9} *([\w-]*)(.*?)( :{3,9})? *$/;
const LONE_PICTURE = /(?<=^\n|\n\n)!\[(.{1,1000})\]\(\S{1,500}\)(?=\n\n|\s*(?![\s\S]))/;

/** As it follows a container's name: bare, in brackets, or as an attribute. */
const titleIn = (typed: string): string =>
  typed
    .trim()
    .replace(
      /^(?:\[(.*)\])?(\{.*\})?$/,
      (_, label?: string, attributes = "") => label ?? /\btitle=(["'])(.*?)\1/.exec(attributes)?.[2] ?? "",
    );

/** `::: note Title` up to `:::`, which a plugin of markdown-it or of remark read. */
export function withContainers(source: string): string {
  let depth = 0;
  return replaceInProse(source, CONTAINER, ([typed, start = "", name, title = "", end]) => {
    if (!name && depth === 0) return typed;
    if (!name || !end) depth += name ? 1 : -1;
    // One in a list's item or a quotation stays there.
    const next = `\n${start.replace(/[^ >]/g, " ")}`;
    const [before, gap] = [/[^ >]/.test(start) ? "" : next, next.replace(/ +$/, "")];
    if (!name) return `${before}</div>${gap}`;
    return `${before}<div class="${name}">${gap}${next}${titleIn(title)}${gap}${end ? `${next}</div>${gap}` : ""}`;
  });
}

/** A picture that is a paragraph gets its description as a caption. */
export const withCaptions = (source: string): string =>
  replaceInProse(
    source,
    LONE_PICTURE,
    ([picture, text]) => `<figure>\n\n${picture}\n\n<figcaption>\n\n${text}\n\n</figcaption></figure>`,
  );

/** There, a line such as `<br>` or `<center>` starts no block of HTML, so the Markdown below it is read. */
function withMarkdownAfterTags(source: string): string {
  return replaceInProse(source, TAG_ABOVE_MARKDOWN, ([line]) => `${line}\n`);
}

export function fromOlderMarkdown(source: string): string {
  const spaced = replaceInProse(source, TIGHT_HEADING, ([marks]) => `${marks} `);
  const opened = replaceInProse(
    spaced,
    HOLDS_MARKDOWN,
    ([, name, before, after]) =>
      `<${name}${before}${after}>${/^(span|p|h\d)$/.test(name ?? "") ? "" : "\n\n"}`,
  );
  return withWholeHtmlBlocks(withMarkdownAfterTags(withLooseLinks(opened)));
}
