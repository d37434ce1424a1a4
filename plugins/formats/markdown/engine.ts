import type { BodyContext, Entry } from "blosxom-ts";
import { isNo, isYes, textOf, type Words } from "blosxom-ts/kit";
import markdownIt, { type MarkdownIt, type Token } from "markdown-it";
import cjkEmphasis from "markdown-it-cjk-friendly";
import { callouts } from "./callouts.ts";
import { deepBlocks, TOO_DEEP } from "./deep-blocks.ts";
import { fences } from "./fences.ts";
import { footnotes } from "./footnotes.ts";
import { headings, textOfInline } from "./headings.ts";
import { highlight } from "./highlight.ts";
import { lineBreaks } from "./line-breaks.ts";
import { longText, renderLong } from "./long-text.ts";
import { mailLinks } from "./mail-links.ts";
import { math } from "./math.ts";
import { plainLinks } from "./plain-links.ts";
import { referenceLimit } from "./reference-limit.ts";
import { SLICE_LENGTH } from "./slices.ts";
import { strikethrough } from "./strikethrough.ts";
import { taskLists } from "./task-lists.ts";
import { openingHeading } from "./title.ts";
import { webLinks } from "./web-links.ts";

/** What the parser needs of the plugin's options. */
interface EngineOptions {
  highlight?: boolean;
  math?: boolean;
  typographer?: boolean;
  linkify?: boolean;
  breaks?: boolean;
  callouts?: boolean;
  configure?(parser: MarkdownIt): void;
}

function alignedCell(tokens: Token[], i: number): string {
  const align = String(tokens[i]?.attrGet("style") ?? "").replace("text-align:", "");
  return `<${tokens[i]?.tag}${align && ` align="${align}"`}>`;
}

/** markdown-it with the blog's rules. */
export class Engine {
  readonly #parser: MarkdownIt;
  readonly #math: boolean;

  constructor({ typographer, linkify, breaks, configure, ...options }: EngineOptions) {
    const parser = markdownIt({
      html: true,
      typographer,
      linkify,
      breaks,
      highlight: options.highlight ? highlight : null,
    });
    parser.use(plainLinks).use(footnotes).use(headings).use(taskLists).use(math);
    parser
      .use(webLinks)
      .use(mailLinks)
      .use(strikethrough)
      .use(fences)
      .use(cjkEmphasis)
      .use(lineBreaks)
      .use(deepBlocks)
      .use(referenceLimit)
      .use(longText);
    if (options.callouts) parser.use(callouts);
    // A strict Content-Security-Policy would drop the style attribute.
    for (const cell of ["th_open", "td_open"]) parser.renderer.rules[cell] = alignedCell;
    configure?.(parser);
    this.#parser = parser;
    this.#math = options.math === true;
  }

  render(
    body: string,
    { meta, title, file }: Entry,
    words: () => Words,
    report?: BodyContext["report"],
  ): string | Promise<string> {
    let isReported = false;
    const env = {
      onTooDeep(near: string) {
        if (!isReported) report?.(TOO_DEEP, { near });
        isReported = true;
      },
      // A Markdown file with no title of its own has already given up its opening heading.
      title: /\.(md|markdown)$/i.test(file) ? textOf(meta.title) : title,
      words,
      report,
      toc: isYes(meta.toc),
      math: isYes(meta.math) || (this.#math && !isNo(meta.math)),
    };
    return body.length > 4 * SLICE_LENGTH
      ? renderLong(this.#parser, body, env)
      : this.#parser.render(body, env);
  }

  /** The heading that opens the text, as a title. It is taken out, so that it does not show twice. */
  takeHeading(body: string): { title?: string; body: string } {
    // A whole slice, since the heading may use a link that is defined further down.
    const tokens = this.#parser.parse(body.slice(0, SLICE_LENGTH), {});
    const at = openingHeading(tokens);
    const [start, end] = tokens[at]?.map ?? [];
    if (start === undefined || end === undefined) return { body };
    return {
      title: textOfInline(tokens[at + 1]),
      body: body
        .split("\n")
        .toSpliced(start, end - start)
        .join("\n"),
    };
  }
}
