// Makes one note's body: Obsidian's marks become Markdown and HTML, and embedded notes are put in.
import { unescape as decode } from "node:querystring";
import type { BodyContext, Entry } from "blosxom-ts";
import { replaceInProse } from "blosxom-ts/kit";
import { blankComments, withoutComments } from "./comments.ts";
import { Links } from "./links.ts";
import { literal, media, picture, SIZE } from "./media.ts";
import { type Link, labelOf, referenceAt, replaceMarks } from "./syntax.ts";
import type { Vault } from "./vault.ts";
import { Videos } from "./videos.ts";

/** Notes that each embed the next twice would otherwise double at every step. */
const MAX_EMBEDS = 200;
const PLACEHOLDER = /<span data-(embed|video)="(\d+)"><\/span>/g;
/** Stands for a private file's address in HTML, until the element can be taken out. */
const PRIVATE_ADDRESS = "about:private";

interface Embed {
  note: Entry;
  markdown: string;
}

/** A Markdown link that names nothing in the vault may lead to another page of the site. */
const leadsElsewhere = ({ markdown, name, isEmbed }: Link): boolean =>
  markdown !== undefined &&
  (!referenceAt(markdown.href) ||
    (!/\.md$/i.test(name) && (isEmbed ? /^\// : /^[/?]|\/$|\.\w+(\?|$)/).test(name)));

/** A paragraph cannot hold an embedded note or a player, so it is split around one. */
function aroundEmbeds(inner: string): string {
  const pieces = inner.split(/(?:<br>\n)?(<span data-(?:embed|video)="\d+"><\/span>)(?:<br>\n)?/);
  return pieces.map((piece, i) => (i % 2 || !piece.trim() ? piece : `<p>${piece}</p>`)).join("");
}

/** An embedded note's ids must not take those of the post's own headings and footnotes. */
function withOwnIds(markup: string, prefix: string): string {
  const ids = new Set([...markup.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id));
  return markup.replace(/( id="| href="#)([^"]*)/g, (typed, lead: string, id: string) =>
    ids.has(id) || ids.has(decode(id)) ? lead + prefix + id : typed,
  );
}

export class Conversion {
  readonly #post: Entry;
  readonly #blog: BodyContext;
  readonly #links: Links;
  readonly #embeds: Embed[] = [];
  readonly #videos = new Videos();
  #text = "";
  /** Where the embeds start that have not been passed yet, the last first. */
  #starts: number[] | undefined;

  constructor(post: Entry, blog: BodyContext, vault: Vault) {
    this.#post = post;
    this.#blog = blog;
    this.#links = new Links(post, blog, vault);
  }

  start(text: string): string {
    this.#text = text;
    const message = "This comment is never closed, so the rest of the note is left out. End it with %%.";
    const shown = withoutComments(text, (offset) => this.#blog.report(message, { near: "%%", offset }));
    return this.#convert(shown, this.#post, [this.#post.file]);
  }

  async finish(withCalls: string): Promise<string> {
    const markup = this.#videos.collect(withCalls);
    const rendered: string[] = [];
    for (const [i, { note, markdown }] of this.#embeds.entries()) {
      const own = (await this.#blog.render("md", markdown, { math: note.meta.math })) ?? "";
      rendered.push(withOwnIds(own, `embed-${i}-`).replace(/<!--\s*(more|break)\b[^<>]*>/g, ""));
    }
    const fill = (text: string): string =>
      text
        .replace(/<p>((?:(?!<\/?p>).)*)<\/p>/gs, (whole, inner: string) =>
          inner.search(PLACEHOLDER) >= 0 ? aroundEmbeds(inner) : whole,
        )
        // Each is used once, so a placeholder that was typed makes no loop.
        .replace(PLACEHOLDER, (_, kind: string, i: string) => {
          if (kind === "video") return this.#videos.playerOf(Number(i));
          const [own = ""] = rendered.splice(Number(i), 1, "");
          return `<blockquote class="embed">${fill(own)}</blockquote>`;
        });
    return (rendered.length > 0 || markup !== withCalls ? fill(markup) : markup).replace(
      /<a\b[^<>]* href="about:private"[^<>]*>((?:(?!<\/?a\b).)*)<\/a>|<img\b[^<>]* src="about:private"[^<>]*>/gs,
      "$1",
    );
  }

  /** `within` are the notes and parts that are being embedded, the outermost first. */
  #convert(text: string, from: Entry, within: readonly string[]): string {
    return replaceMarks(text, {
      link: (link) => {
        if (!link.isEmbed) return this.#link(link, from);
        const shown = this.#videos.add(link) ?? this.#embed(link, from, within);
        return within.length === 1 ? shown + this.#videos.takeCalls() : shown;
      },
      address: (reference) => {
        const target = this.#links.find(reference, from);
        if (typeof target === "object")
          return target.url.replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
        return target === "private" || /\.md$/i.test(reference.name) ? PRIVATE_ADDRESS : undefined;
      },
      // A page is on no list, so its tags may have none.
      tag: (tag) =>
        from.status === "page"
          ? `#${literal(tag)}`
          : `<a class="tag" href="${literal(this.#links.tagUrl(tag))}">#${literal(tag)}</a>`,
    });
  }

  #link(link: Link, from: Entry): string {
    const { markdown, label = "", name } = link;
    const target = this.#links.find(link, from);
    if (!markdown) {
      if (typeof target === "object") return `<a href="${literal(target.url)}">${literal(labelOf(link))}</a>`;
      return target === "missing" && /^\[\[toc\]\]$/i.test(link.typed)
        ? link.typed
        : literal(labelOf({ ...link, parts: [] }));
    }
    const isOwnAnchor = name === "" && typeof target === "object" && !target.url.includes("#");
    if (isOwnAnchor || (target === "missing" && leadsElsewhere(link)))
      return `[${label}](${markdown.href}${markdown.title})`;
    return typeof target === "object" ? `[${label}](<${target.url}>${markdown.title})` : label;
  }

  /** The same text may come earlier, in code or in a comment. */
  #nextOffsetOf({ typed }: Link): number | undefined {
    if (!this.#starts) {
      const starts: number[] = [];
      replaceInProse(blankComments(this.#text), /(?<!\\)!\[/, ({ index }) => void starts.push(index));
      this.#starts = starts.reverse();
    }
    const at = this.#starts.findLastIndex((start) => this.#text.startsWith(typed, start));
    return at < 0 ? undefined : this.#starts.splice(at)[0];
  }

  #embed(link: Link, from: Entry, within: readonly string[]): string {
    const target = this.#links.find(link, from);
    const leaveOut = (why: string): string => {
      // An embedded note reports its own.
      if (within.length === 1)
        this.#blog.report(`${link.typed} shows nothing. ${why}`, {
          near: link.typed,
          offset: this.#nextOffsetOf(link),
          kind: "Empty embeds",
        });
      return "";
    };
    if (target === "missing" && link.markdown && leadsElsewhere(link))
      return SIZE.test(link.label ?? "")
        ? picture(link.markdown.href.replace(/^<|>$/g, ""), link)
        : link.typed;
    if (target === "missing") return leaveOut("The vault has no such file, so correct the name.");
    if (target === "private")
      return leaveOut("It is not public, so publish it if it is a note, or else export it as a picture.");
    const { note, url } = target;
    if (!note) return media(url, link);

    const key = [note.file, ...link.parts].join("#");
    if (within.includes(key) || this.#embeds.length >= MAX_EMBEDS)
      return this.#link({ ...link, label: link.label || labelOf({ ...link, label: undefined }) }, from);
    const part = this.#links.outlineOf(note)?.part(link.parts);
    if (part === undefined) return leaveOut("The note has no such heading or block, so correct the name.");
    const embed = { note, markdown: "" };
    const place = this.#embeds.push(embed) - 1;
    embed.markdown = this.#convert(part, note, [...within, key]);
    return `<span data-embed="${place}"></span>`;
  }
}
