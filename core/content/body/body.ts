import { textsIn, withoutEntities } from "../files/front-matter/values.ts";
import type { Body, Content, Entry, Problem } from "../types.ts";
import { pathOfLink } from "./links.ts";
import type { PlacedNeed } from "./needs.ts";
import type { ParsedHtml } from "./parse-html.ts";

/** What is cached of a body. All its readers share it. */
export interface Finished {
  /** Differs whenever any of the rest does. */
  readonly hash: string;
  readonly titleHtml: string | undefined;
  readonly parsed: ParsedHtml;
  readonly problems: readonly Problem[];
  readonly needs: readonly PlacedNeed[];
}

export interface ReadingView {
  readonly content: Content;
  rawOf(entry: Entry): string;
}

/** A finished body as one visitor reads it: where a link leads depends on what that visitor may see. */
export class BodyReading implements Body {
  readonly titleHtml: string | undefined;
  readonly #finished: Finished;
  readonly #entry: Entry;
  readonly #view: ReadingView;

  constructor(finished: Finished, entry: Entry, view: ReadingView) {
    this.titleHtml = finished.titleHtml;
    this.#finished = finished;
    this.#entry = entry;
    this.#view = view;
  }

  get body(): string {
    return this.#finished.parsed.markup;
  }

  get raw(): string {
    return this.#view.rawOf(this.#entry);
  }

  get excerpt(): Body["excerpt"] {
    return this.#finished.parsed.excerpt;
  }

  get moreText(): Body["moreText"] {
    return this.#finished.parsed.moreText;
  }

  get text(): string {
    return this.#finished.parsed.text;
  }

  get summary(): string {
    const { meta } = this.#entry;
    const [own] = [meta.description, meta.summary, meta.excerpt].flatMap(
      (value) => textsIn(value, "text", "rendered").join(" ") || [],
    );
    return own ? withoutEntities(own) : this.#finished.parsed.outline.summary;
  }

  get readingTime(): number {
    return this.#finished.parsed.outline.readingTime;
  }

  get wordCount(): number {
    return this.#finished.parsed.wordCount;
  }

  get headings(): Body["headings"] {
    return this.#finished.parsed.headings;
  }

  get links(): Body["links"] {
    return this.#finished.parsed.links.map((link) => ({ ...link, path: this.#pathOf(link.href) }));
  }

  get pictures(): Body["pictures"] {
    return this.#finished.parsed.pictures.map((picture) => ({ ...picture, path: this.#pathOf(picture.src) }));
  }

  get problems(): Body["problems"] {
    return this.#finished.problems;
  }

  #pathOf(href: string): string | undefined {
    const { content } = this.#view;
    return pathOfLink(content, this.#entry, href, content.settings.url);
  }
}
