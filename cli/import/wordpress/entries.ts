// The second pass over an export, which writes an entry for each post.
import fs from "node:fs";
import path from "node:path";
import { escapePath } from "../../../index.ts";
import { slugify } from "../../../kit/index.ts";
import { create } from "../../scaffold.ts";
import { htmlOf } from "../html/dom.ts";
import { SHORTCODES } from "../html/embeds.ts";
import { type Converted, toMarkdown } from "../html/markdown.ts";
import { plain } from "../html/text.ts";
import { bodyOf } from "./body.ts";
import { childrenOf, fieldsIn, textIn, type XmlElement } from "./export-file.ts";
import { authorOf, frontMatterOf, termsOf } from "./front-matter.ts";
import type { Media } from "./media.ts";
import { type Places, urlOf } from "./places.ts";
import type { Post, Site } from "./site.ts";

async function convert(
  ...[content, scope, relink]: Parameters<typeof bodyOf>
): Promise<Converted & { words: string }> {
  try {
    const nodes = bodyOf(content, scope, relink);
    const words = plain(htmlOf(nodes.slice(0, 5)).replace(SHORTCODES.pattern, ""));
    return { ...(await toMarkdown(nodes)), words };
  } catch (error) {
    // Thousands of tags that are never closed overflow the stack.
    if (!(error instanceof RangeError)) throw error;
    scope.leaveOut("the conversion of HTML that is nested too deeply");
    return { text: content, extension: "html", blocks: 1, htmlBlocks: 1, words: "" };
  }
}

export class EntryWriter {
  readonly files = new Map<Post, string>();
  /** Files that were there already. */
  readonly kept: string[] = [];
  /** The files that lack each shortcode, block or other feature. */
  readonly leftOut = new Map<string, string[]>();
  readonly customFields = new Set<string>();
  /** Names by old address. */
  readonly tags = new Map<string, string>();
  readonly authors = new Map<string, string>();
  readonly counts = { blocks: 0, htmlBlocks: 0 };
  readonly #folder: string;
  readonly #site: Site;
  readonly #places: Places;
  readonly #media: Media;

  constructor(folder: string, site: Site, places: Places, media: Media) {
    this.#folder = folder;
    this.#site = site;
    this.#places = places;
    this.#media = media;
  }

  async write(post: Post, item: XmlElement): Promise<void> {
    const site = this.#site;
    const leftOut = new Set<string>();
    const copies = post.state === "public" ? undefined : new Map<string, string>();
    const relink = (address: string): string => this.#relinked(address, copies);
    const content = textIn(item, "content:encoded");
    const scope = { site, post, leaveOut: (name: string) => leftOut.add(name) };
    const { text, extension, blocks, htmlBlocks, words } = await convert(content, scope, relink);
    const cover = site.attachments.get(fieldsIn(item, "_thumbnail_id")[0] ?? "");
    const head = frontMatterOf(post, item, site, {
      path: this.#places.pathOf(post),
      image: cover && relink(cover.url),
      words: [...words.split(" ", 8).join(" ")].slice(0, 60).join(""),
    });
    this.counts.blocks += blocks;
    this.counts.htmlBlocks += htmlBlocks;

    const file = `${this.#places.fileOf(post, Boolean(copies?.size))}.${extension}`;
    this.files.set(post, file);
    if (create(path.join(this.#folder, file), `${head}${text}\n`))
      for (const [name, source] of copies ?? []) {
        const copy = path.join(this.#folder, path.dirname(file), name);
        if (!fs.existsSync(copy)) fs.copyFileSync(source, copy);
      }
    else this.kept.push(file);

    if (!cover && Number(fieldsIn(item, "_thumbnail_id")[0]) > 0)
      leftOut.add("featured images that the export lacks");
    if (textIn(item, "wp:is_sticky") === "1") leftOut.add("sticking to the top");
    if (content.includes("\uFFFD")) leftOut.add("characters that the export has damaged");
    this.#remember(file, item, leftOut);
  }

  /** As copies, since a part of a string keeps the whole in memory. */
  #remember(file: string, item: XmlElement, leftOut: ReadonlySet<string>): void {
    for (const name of structuredClone(leftOut))
      this.leftOut
        .set(name, this.leftOut.get(name) ?? [])
        .get(name)
        ?.push(file);
    for (const [address, name] of structuredClone(termsOf(item, this.#site))) this.tags.set(address, name);
    const { login, name } = structuredClone(authorOf(item, this.#site));
    if (login) this.authors.set(slugify(login).replaceAll(".", "-"), name);
    for (const field of childrenOf(item, "wp:postmeta")) {
      const key = textIn(field, "wp:meta_key");
      if (!key.startsWith("_")) this.customFields.add(structuredClone(key));
    }
  }

  #relinked(address: string, copies: Map<string, string> | undefined): string {
    const url = /^(https?:)?\//i.test(address) ? urlOf(address, this.#places.home) : undefined;
    if (!url) return address;
    const item = this.#places.itemAt(url);
    if (!item) return this.#media.addressOf(url, copies) ?? address;
    // A link that is not rewritten tells nothing new of a hidden post.
    if ("state" in item)
      return item.state === "public" ? escapePath(this.#places.pathOf(item)) + url.hash : address;
    const file = urlOf(item.url);
    return (file && this.#media.addressOf(file, copies)) ?? item.url;
  }
}
