// The shortcodes of one post, from its source to its HTML.
import {
  BlogError,
  type BodyContext,
  type Entry,
  escapeHtml,
  html,
  type Markup,
  type Need,
  raw,
} from "blosxom-ts";
import { findShortcode, pathBelow, type Shortcode } from "blosxom-ts/kit";
import { PLACEHOLDERS, placeholdersIn, replacePlaceholders } from "./placeholders.ts";
import { markShortcodes, type Use } from "./source.ts";

const MOST_REPORTED = 100;
const LINK_DEFINITION = /^ {0,3}\[([^\]^\n][^\]\n]*)\]:[ \t]*\S.*$/gm;

interface Placed extends Use {
  /** The shortcodes whose own Markdown this one is in, the one in the post first. */
  origins: readonly Placed[];
  output?: Promise<string>;
}

export class Expansion {
  readonly #entry: Entry;
  readonly #blog: BodyContext;
  readonly #bundled: ReadonlyMap<string, Shortcode>;
  readonly #uses = new Map<string, Placed>();
  readonly #definitions = new Map<string, string>();
  #hasMaths = false;
  #reported = 0;

  constructor(entry: Entry, blog: BodyContext, bundled: ReadonlyMap<string, Shortcode>) {
    this.#entry = entry;
    this.#blog = blog;
    this.#bundled = bundled;
  }

  /** Gives the source, with placeholders. */
  async start(source: string): Promise<string> {
    const { file, meta } = this.#entry;
    // A classic entry, or a plugin's format, may be Markdown too.
    const sample = await this.#blog.render(file.slice(file.lastIndexOf(".")), "`a` $b$", meta);
    this.#hasMaths = sample?.includes("<math") === true;
    const typed = PLACEHOLDERS.replace(source, () => "\ufffd");
    const marked = this.#mark(typed, sample?.includes("<code>a</code>") === true, []);
    for (const [line, label = ""] of marked.matchAll(LINK_DEFINITION))
      this.#definitions.set(label.toLowerCase(), line);
    return marked;
  }

  /** Gives the HTML, without them. */
  async finish(markup: string): Promise<string> {
    if (placeholdersIn(markup).length === 0) return markup;
    return replacePlaceholders(this.#takeContents(markup), async (placeholder, inCode) => {
      const use = this.#uses.get(placeholder);
      if (!use || inCode) return escapeHtml(use?.typed ?? "");
      use.output ??= this.#outputOf(use);
      return use.output;
    });
  }

  #mark(source: string, isMarkdown: boolean, origins: readonly Placed[]): string {
    return markShortcodes(source, {
      isMarkdown,
      hasMaths: this.#hasMaths,
      find: (name) => findShortcode(this.#blog, name) ?? this.#bundled.get(name),
      add: (use) => {
        const placeholder = PLACEHOLDERS.of(String(this.#uses.size));
        this.#uses.set(placeholder, { ...use, origins });
        return placeholder;
      },
    });
  }

  /** Moves the content that was rendered with the post into its shortcode. */
  #takeContents(markup: string): string {
    let [text, copied] = ["", 0];
    for (const placeholder of placeholdersIn(markup)) {
      const use = this.#uses.get(placeholder);
      const start = use?.until ? markup.indexOf(placeholder, copied) : -1;
      const end = use?.until && start >= 0 ? markup.indexOf(use.until, start) : -1;
      if (!use?.until || end < 0) continue;
      use.content = markup.slice(start + placeholder.length, end).replace(/^<\/p>\n?|<p>$/g, "");
      text += markup.slice(copied, start) + placeholder;
      copied = end + use.until.length;
    }
    return text + markup.slice(copied);
  }

  async #outputOf(use: Placed): Promise<string> {
    const { tag, shortcode, fault, typed, origins } = use;
    if (fault) this.#report(use, fault);
    if (!shortcode) return escapeHtml(typed);
    const needs: Need[] = [];
    try {
      if (origins.some((origin) => origin.typed === typed))
        throw new BlogError("It ends up inside itself. Take one step out of that circle.");
      const content =
        use.content === undefined
          ? undefined
          : use.isMarkdown
            ? await this.#markdown(use.content)
            : raw(use.content);
      // A second rendering would take code, and escaped marks, for Markdown.
      const rendered = use.isMarkdown || use.until ? content && String(content).trim() : undefined;
      const made = await shortcode.render({
        ...{ args: tag.args, positional: tag.positional, content, entry: this.#entry, blog: this.#blog },
        need: (need) => void needs.push(need),
        report: (message) => this.#report(use, message),
        markdown: async (text) =>
          text.trim() === rendered ? raw(text) : this.#markdown(this.#mark(text, true, [...origins, use])),
      });
      const output = await this.finish(String(html`${made}`).trim());
      // The start is enough to know it by, and an excerpt may end inside it.
      for (const need of needs) this.#blog.need(need, { near: output.slice(0, 200).split("<!--")[0] });
      return output;
    } catch (error) {
      const { file, line } = error instanceof BlogError ? error : ({} as BlogError);
      const place = file
        ? `${pathBelow(this.#blog.settings.root, file) ?? file}${line ? `:${line}` : ""}: `
        : "";
      const why = error instanceof Error ? error.message : String(error);
      // A mistake in a post is a warning. One in a template or a plugin spoils every use, and is an error.
      const severity = error instanceof BlogError && !file ? "warning" : "error";
      this.#report(use, `The shortcode "${tag.name}" is shown as typed. ${place}${why}`, severity);
      const closer = use.until && use.content !== undefined ? this.#uses.get(use.until)?.typed : undefined;
      return closer
        ? `<p>${escapeHtml(typed)}</p>\n${await this.finish(use.content ?? "")}<p>${escapeHtml(closer)}</p>`
        : escapeHtml(typed);
    }
  }

  async #markdown(text: string): Promise<Markup> {
    const { math, lang } = this.#entry.meta;
    const labels = new Set(text.toLowerCase().match(/(?<=\[)[^[\]\n]+(?=\])/g));
    const defined = [...labels].flatMap((label) => this.#definitions.get(label) ?? []);
    const whole = defined.length > 0 ? `${defined.join("\n")}\n\n${text}` : text;
    const markup = await this.#blog.render("md", whole, { math, lang });
    if (markup === undefined) return raw(text);
    const inline = text.includes("\n") ? undefined : /^<p>(.*)<\/p>\n?$/.exec(markup)?.[1];
    return raw(inline ?? markup);
  }

  #report(use: Placed, message: string, severity: "warning" | "error" = "warning"): void {
    if (++this.#reported > MOST_REPORTED) return;
    const { source, tag } = use.origins[0] ?? use;
    const near = tag.typed;
    const earlier = source.slice(0, tag.start).split(near).length - 1;
    this.#blog.report(message, { near, earlier, severity, kind: "Shortcodes" });
  }
}
