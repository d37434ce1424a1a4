import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Heading, HtmlParts } from "../types.ts";
import { type Attribute, CUT_MARK, type Findings, type Outline, scan } from "./scan-html.ts";

/** The HTML is parsed when a part is first asked for, and not at all where a glance tells. */
export class ParsedHtml implements HtmlParts {
  readonly markup: string;
  #outline: Outline | undefined;
  #found: Findings | undefined;
  /** Few blogs want the links, so the first to ask for them pays for another pass. */
  #hasLinks = false;

  /** With the outline from an earlier pass, a list can show it without another. */
  constructor(markup: string, outline?: Outline) {
    this.markup = markup;
    this.#outline = outline;
  }

  get outline(): Outline {
    return this.#outline ?? this.#findings.outline;
  }

  get #findings(): Findings {
    if (!this.#found) for (const _ of this.#parse());
    return this.#found as Findings;
  }

  *#parse(): Generator<void> {
    this.#found = yield* scan(this.markup, this.#hasLinks);
    this.#outline = this.#found.outline;
  }

  /** Parses it now, and lets other requests be answered meanwhile. */
  async parseInTurns(): Promise<void> {
    for (const _ of this.#parse()) await yieldToEventLoop();
  }

  get attributes(): readonly Attribute[] {
    return this.#outline || /=|<style/i.test(this.markup) ? this.outline.attributes : [];
  }

  /** Where the excerpt ends, and the tags that close what is open there. */
  get cut(): Outline["cut"] {
    return this.#outline || CUT_MARK.test(this.markup) ? this.outline.cut : undefined;
  }

  get excerpt(): string | undefined {
    const { cut } = this;
    return cut && this.markup.slice(0, cut.at) + cut.closers;
  }

  get moreText(): string | undefined {
    return this.cut?.words;
  }

  get text(): string {
    return this.#findings.text;
  }

  get wordCount(): number {
    return this.outline.wordCount;
  }

  get headings(): readonly Heading[] {
    return this.#findings.headings;
  }

  get links(): HtmlParts["links"] {
    if (!this.#hasLinks) [this.#hasLinks, this.#found] = [true, undefined];
    return this.#findings.links;
  }

  get pictures(): HtmlParts["pictures"] {
    return this.#findings.pictures;
  }
}

/**
 * The plain text, excerpt, headings, links and pictures of any HTML. A post's own are in `ctx.read(entry)`.
 * @example parseHtml("<p>Salt &amp; pepper</p>").text // "Salt & pepper"
 */
export function parseHtml(markup: string): HtmlParts {
  return new ParsedHtml(markup);
}
