// The first pass over an export: all that one post may need to know of the others.

import { decodePath } from "../../../core/util/escape.ts";
import { shortPath } from "../../problems.ts";
import { plain } from "../html/text.ts";
import { elementsOf, fieldsIn, textIn, type XmlElement } from "./export-file.ts";

type State = "public" | "scheduled" | "draft" | "private" | "password";

export interface Item {
  id: string;
  parent: string;
  /** Decoded. */
  slug: string;
  link: string;
  order: number;
}

export interface Post extends Item {
  isPage: boolean;
  state: State;
  /** As the old site showed it: `2024-03-01 09:30:00`. */
  date: string;
  utc: Date | undefined;
}

export interface Attachment extends Item {
  url: string;
  /** Its path below `uploads`, if the export says. */
  file: string | undefined;
  alt: string;
  caption: string;
}

interface Term {
  id: string;
  name: string;
  parent: string;
}

export interface Site {
  files: string[];
  /** The channel's own values, such as `title`. */
  channel: Map<string, string>;
  /** By `keyOf`. */
  posts: Map<string, Post>;
  attachments: Map<string, Attachment>;
  /** Synced patterns, by id. */
  patterns: Map<string, string>;
  /** By slug. */
  categories: Map<string, Term>;
  /** Names by login. */
  authors: Map<string, string>;
  /** How many items of each kind are left out. */
  skipped: Map<string, number>;
}

const STATES: Readonly<Record<string, State>> = {
  publish: "public",
  future: "scheduled",
  private: "private",
};

/** WordPress writes zeros for no date. */
export function utcOf(text: string): Date | undefined {
  const date = new Date(`${text.replace(" ", "T")}Z`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Hand-made and merged exports repeat ids. */
const keyOf = (item: XmlElement): string => `${textIn(item, "wp:post_id")} ${textIn(item, "guid")}`;

function postOf(item: XmlElement, common: Item): Post {
  const state = STATES[textIn(item, "wp:status")] ?? "draft";
  const [local, utc] = ["wp:post_date", "wp:post_date_gmt"].map((name) => utcOf(textIn(item, name)));
  const shown = local ?? utc ?? new Date(Date.parse(textIn(item, "pubDate")) || 0);
  return {
    ...common,
    isPage: textIn(item, "wp:post_type") === "page",
    state: state !== "draft" && textIn(item, "wp:post_password") ? "password" : state,
    date: shown.toISOString().slice(0, 19).replace("T", " "),
    utc: local && utc,
  };
}

function addItem(site: Site, item: XmlElement): void {
  const [type, status] = [textIn(item, "wp:post_type") || "post", textIn(item, "wp:status")];
  const skip = (kind: string): void => void site.skipped.set(kind, (site.skipped.get(kind) ?? 0) + 1);
  const common = {
    id: textIn(item, "wp:post_id"),
    parent: textIn(item, "wp:post_parent"),
    slug: decodePath(textIn(item, "wp:post_name")),
    link: textIn(item, "link"),
    order: Number(textIn(item, "wp:menu_order")) || 0,
  };
  if (status === "trash" || status === "auto-draft") skip(status);
  else if (type === "attachment")
    site.attachments.set(common.id, {
      ...common,
      url: textIn(item, "wp:attachment_url") || textIn(item, "guid"),
      file: fieldsIn(item, "_wp_attached_file")[0],
      alt: fieldsIn(item, "_wp_attachment_image_alt")[0] ?? "",
      caption: textIn(item, "excerpt:encoded"),
    });
  else if (type === "wp_block" && status === "publish" && !textIn(item, "wp:post_password"))
    site.patterns.set(common.id, textIn(item, "content:encoded"));
  else if (type !== "post" && type !== "page") skip(type);
  else if (site.posts.has(keyOf(item))) skip("repeated");
  else site.posts.set(keyOf(item), postOf(item, common));
}

function add(site: Site, element: XmlElement): void {
  const text = (name: string): string => textIn(element, `wp:${name}`);
  if (element.name === "item") addItem(site, element);
  else if (element.name === "wp:category")
    site.categories.set(decodePath(text("category_nicename")), {
      id: text("term_id"),
      name: plain(text("cat_name")),
      parent: decodePath(text("category_parent")),
    });
  else if (element.name === "wp:author" || element.name === "wp:wp_author")
    site.authors.set(text("author_login"), plain(text("author_display_name")));
  else if (!site.channel.has(element.name)) site.channel.set(element.name, element.text.trim());
}

export async function survey(files: readonly string[], notes: string[]): Promise<Site> {
  const site: Site = {
    ...{ files: [], channel: new Map(), posts: new Map(), attachments: new Map(), patterns: new Map() },
    ...{ categories: new Map(), authors: new Map(), skipped: new Map() },
  };
  const bare = (link: string): string => link.trim().replace(/^https?:\/\/(www\.)?|\/$/g, "");
  for (const file of files) {
    site.files.push(file);
    const onCutOff = (line: number): number =>
      notes.push(
        `${shortPath(file)}:${line}: The export is cut off here, so posts may be missing. Export again.`,
      );
    for await (const element of elementsOf(file, onCutOff)) {
      const own = site.channel.get("link");
      if (element.name === "link" && own !== undefined && bare(own) !== bare(element.text)) {
        notes.push(`${shortPath(file)} is of another site. Import it into a folder of its own.`);
        site.files.pop();
        break;
      }
      // A part of a string keeps the whole in memory, and a copy does not.
      add(site, structuredClone(element));
    }
  }
  return site;
}

/** The second and later passes: each post with all that the export says of it. */
export async function* postsOf(site: Site): AsyncGenerator<[Post, XmlElement]> {
  const waiting = new Map(site.posts);
  for (const file of site.files)
    for await (const item of elementsOf(file)) {
      const isPost = item.name === "item" && /^(post|page|)$/.test(textIn(item, "wp:post_type"));
      const post =
        isPost && !/^(trash|auto-draft)$/.test(textIn(item, "wp:status")) && waiting.get(keyOf(item));
      if (post && waiting.delete(keyOf(item))) yield [post, item];
    }
}
