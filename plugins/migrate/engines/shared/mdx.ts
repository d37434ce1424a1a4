// MDX as Markdown, HTML and shortcodes. MDX's own parser refuses what its first version and its plugins allowed.
import type { BodyContext } from "blosxom-ts";
import { findShortcode, SourceScanner } from "blosxom-ts/kit";
import { endOfExpression, literalOf, type Tag, tagAt } from "./jsx.ts";
import { codeText, shortcodeText } from "./tags.ts";
import { escapePattern } from "./text.ts";

const SCRIPT =
  /(?<=(?<![\s\S])\s*|\n[ \t]*\n|\n(?:```|~~~)[ \t]*\n)^(?:import|export)\s[\s\S]*?(?=\n\s*\n(?![ \t}\])])|(?![\s\S]))/
    .source;
const IS_SCRIPT =
  /^import\s+(["']|[\s\S]*?\sfrom\s*["'])|^export\s+(default|const|let|var|async|function|[{*])/;
const LEFT_ALONE = /\$\$[^$]{1,5000}\$\$|\$[^$\s][^$\n]{0,500}\$|\{\{[<%].*?[>%]\}\}|\{#[\w-]+\}/.source;
const MARKS = `${SCRIPT}|${LEFT_ALONE}|<[a-z][\\w.-]*(?=[\\s/>])|</?>|\\{`;

/** The frameworks' own components, which are only faster forms of these elements. */
const ELEMENTS: Readonly<Record<string, string>> = {
  ...{ Image: "img", Img: "img", Picture: "img", StaticImage: "img", NextImage: "img" },
  ...{ Link: "a", NextLink: "a" },
};
const ATTRIBUTES: Readonly<Record<string, string>> = { className: "class", htmlFor: "for", to: "href" };
const BUILT_IN = /^(details|figure|vimeo|youtube)$/;
const VIDEO_ID = /^((video|youtube|vimeo|embed)_?id|url|src)$/i;
const VOID = /^(area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const HOLDS_CODE = /^(pre|code|script|style|textarea)$/;
const HOLDS_MARKDOWN = /^(article|aside|blockquote|center|details|div|figure|section)$/;
const MAY_HOLD_MARKDOWN = /^(dd|figcaption|li|p|summary|td|th)$/;
const INLINE_MARKDOWN = /\]\(|([*_`]).+\1/;

interface Context {
  imports: Map<string, string>;
  hasShortcode(name: string): boolean;
  report(message: string, near: string): void;
}

/** In MDX an indent is never code. */
function withoutIndent(text: string): string {
  const least = Math.min(...[...text.matchAll(/(?<=\n)[ \t]*(?=\S)/g)].map(([indent]) => indent.length));
  return Number.isFinite(least) ? text.replace(new RegExp(`\\n[ \\t]{0,${least}}`, "g"), "\n") : text;
}

function closerOf(text: string, { name, end }: Tag): { start: number; end: number } | undefined {
  const rest = text.slice(end);
  let depth = 1;
  for (const { mark, index } of new SourceScanner(rest, true).marks(`</?${escapePattern(name)}(?=[\\s/>])`)) {
    if (mark === `<${name}` && tagAt(rest, index, new Map())?.isEmpty === false) depth++;
    if (mark === `</${name}` && --depth === 0)
      return { start: end + index, end: end + rest.indexOf(">", index) + 1 };
  }
  return undefined;
}

function textsOf({ name, props }: Tag, near: string, { report }: Context): [string, string][] {
  return props.flatMap(([key, value]): [string, string][] => {
    if (key.includes(":") && name !== name.toLowerCase()) return [];
    if ("text" in value) return [[key, value.text]];
    if (key !== "style")
      report(`${key} of <${name}> is code, which is not run, so it is left out. Write it as text.`, near);
    return [];
  });
}

/** MDX reads Markdown in any element. Here it must stand between empty lines. */
function holdsMarkdown(name: string, content: string): boolean {
  const isContainer = HOLDS_MARKDOWN.test(name);
  if (isContainer && /^\s*\n/.test(content)) return true;
  return (
    (isContainer || MAY_HOLD_MARKDOWN.test(name)) && INLINE_MARKDOWN.test(content.replace(/<[^<>]*>/g, ""))
  );
}

function elementText(name: string, props: readonly [string, string][], content: string | undefined): string {
  const attributes = props
    .filter(([, value]) => value !== "false")
    .map(
      ([key, value]) =>
        ` ${ATTRIBUTES[key] ?? key}="${value.replaceAll('"', "&quot;").replace(/\s*\n\s*/g, " ")}"`,
    );
  const gap = holdsMarkdown(name, content ?? "") ? "\n\n" : "";
  return `<${name}${attributes.join("")}>${content === undefined ? "" : `${gap}${content}${gap}</${name}>`}`;
}

function componentText(
  name: string,
  props: Record<string, string>,
  content: string | undefined,
  near: string,
  context: Context,
): string {
  if (name === "Fragment") return content ?? "";
  if (name === "Code" && props.code) return codeText(props.code, props.lang);
  const shortcode = name.toLowerCase().replaceAll(".", "-");
  const [, id] = Object.entries(props).find(([key]) => VIDEO_ID.test(key)) ?? [];
  if (/^(youtube|vimeo)$/.test(shortcode) && id)
    return shortcodeText(shortcode, [], { id, ...props }, content);
  if (context.hasShortcode(shortcode)) return shortcodeText(shortcode, [], props, content);
  context.report(
    `<${name}> has no shortcode, so only what it encloses is shown. Write flavours/shortcodes/${shortcode}.liquid, where that is {{ content }} and each prop is a variable.`,
    near,
  );
  return content ?? "";
}

/** What takes the place of the element at `start`, and where that ends. */
function convertElement(text: string, start: number, context: Context): [string, number] | undefined {
  const tag = tagAt(text, start, context.imports);
  if (!tag) return undefined;
  const name = ELEMENTS[tag.name] ?? tag.name;
  const closer = tag.isEmpty || VOID.test(tag.name) ? undefined : closerOf(text, tag);
  const isComponent = /^[A-Z]/.test(name);
  // Such as List<Item> in a sentence.
  if (isComponent && !tag.isEmpty && !closer) return ["&lt;", start + 1];
  const end = closer?.end ?? tag.end;
  const inner = closer && text.slice(tag.end, closer.start);
  const near = text.slice(start, tag.end).replace(/\n.*/s, "");
  const props = textsOf(tag, near, context);
  if (HOLDS_CODE.test(name)) {
    const value =
      /^\s*\{.*\}\s*$/s.test(inner ?? "") && literalOf(inner?.trim().slice(1, -1) ?? "", new Map());
    const code = value && "text" in value ? value.text : inner;
    const isShown = code !== inner && !/^s/.test(name);
    return [
      elementText(name, props, isShown ? code?.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : code),
      end,
    ];
  }
  const content = inner && convert(withoutIndent(inner), context);
  const markup = isComponent
    ? componentText(name, Object.fromEntries(props), content, near, context)
    : elementText(name, props, VOID.test(name) ? undefined : tag.isEmpty ? "" : content);
  // An element in a list's item stays there.
  const margin = /(?:^|\n)([ \t]+)$/.exec(text.slice(Math.max(0, start - 40), start))?.[1] ?? "";
  // The line below a lone tag would be taken for HTML.
  const isAboveText = /(^|\n)$/.test(text.charAt(start - 1)) && /^ *\n[^\s<]/.test(text.slice(end, end + 20));
  return [markup.replaceAll("\n", `\n${margin}`) + (isAboveText ? "\n" : ""), end];
}

function convertExpression(text: string, start: number, context: Context): [string, number] | undefined {
  const end = endOfExpression(text, start);
  if (!end) return undefined;
  const value = literalOf(text.slice(start + 1, end - 1), context.imports);
  if ("text" in value) return [value.text.replaceAll("<", "&lt;"), end];
  // A way to switch a part off.
  if (/^(false|null)\s*&&/.test(value.code)) return ["", end];
  context.report(
    "This expression is not run, and is shown as typed. Write its value as text.",
    text.slice(start, end).replace(/\n.*/s, ""),
  );
  return [text.slice(start, end), end];
}

function convertMark(
  text: string,
  mark: string,
  start: number,
  context: Context,
): [string, number] | undefined {
  if (/^<\/?>$/.test(mark)) return ["", start + mark.length];
  if (mark.startsWith("<")) return convertElement(text, start, context);
  if (mark === "{") return convertExpression(text, start, context);
  if (!IS_SCRIPT.test(mark)) return undefined;
  for (const [, name = "", file = ""] of mark.matchAll(/import\s+(\w+)\s+from\s*["']([^"'?]+)/g))
    context.imports.set(name, file);
  return ["", start + mark.length];
}

function convert(text: string, context: Context): string {
  const scanner = new SourceScanner(text, true);
  let [done, copied] = ["", 0];
  for (const { mark, index, isCode } of scanner.marks(MARKS)) {
    const converted = isCode ? undefined : convertMark(text, mark, index, context);
    // A paragraph may start with the word "import".
    if (!converted && !isCode && /^\w/.test(mark)) scanner.position = index + 1;
    if (!converted) continue;
    done += text.slice(copied, index) + converted[0];
    scanner.position = copied = converted[1];
  }
  return done + text.slice(copied);
}

export const fromMdx = (text: string, blog: BodyContext): string =>
  convert(text, {
    imports: new Map(),
    hasShortcode: (name) => BUILT_IN.test(name) || findShortcode(blog, name) !== undefined,
    report: (message, near) => blog.report(message, { near, kind: "Code in MDX" }),
  });

/** The plain values of `export const metadata = {…}`, which many a post has in place of front matter. */
export function exportedFields(text: string): Record<string, string> {
  const found = /^export const (?:meta|metadata|frontmatter|article)\b[^=\n]*= *(?=\{)/im.exec(text);
  const start = found ? found.index + found[0].length : 0;
  const object = found ? text.slice(start, endOfExpression(text, start) ?? start) : "";
  const pairs = [...object.matchAll(/(\w+):\s*(?:new Date\()?((["'`])(?:\\.|(?!\3).)*\3|true|false)/g)];
  // The first of each name wins, since nested ones come later.
  return Object.fromEntries(
    pairs.reverse().flatMap(([, key = "", code = ""]) => {
      const value = literalOf(code, new Map());
      return "text" in value ? [[key.toLowerCase(), value.text]] : [];
    }),
  );
}
