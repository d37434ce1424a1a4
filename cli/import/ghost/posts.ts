// Each row of Ghost's posts, joined with its tags, authors and tiers.
import { groupBy } from "../../../kit/index.ts";
import { figure, image } from "../exports/cards.ts";
import { parsed, type Row, rowsOf, textIn } from "../exports/json.ts";
import { isoOf, type Post } from "../exports/post.ts";
import { pathOf } from "./addresses.ts";
import { bodyOf } from "./cards.ts";
import { isOn, type Tables } from "./tables.ts";
import { textOf } from "./text.ts";

export interface GhostPost extends Post {
  tags: Row[];
  authors: Row[];
}

/** Columns that have no key here, by what Ghost's editor calls them. */
const UNCARRIED: Readonly<Record<string, readonly string[]>> = {
  "Code injection": ["codeinjection_head", "codeinjection_foot"],
  "A custom template": ["custom_template"],
  "Text and pictures for search engines and social cards": [
    ...["meta_title", "og_title", "og_description", "og_image"],
    ...["twitter_title", "twitter_description", "twitter_image"],
  ],
};

/** Ghost writes this in place of its own address. */
const local = (text: string): string => text.replace(/__GHOST_URL__\/?/g, "/");
const isInternal = (tag: Row): boolean =>
  tag.visibility === "internal" || textIn(tag, "name").startsWith("#");
const namesOf = (rows: readonly Row[]): string[] => rows.flatMap((row) => textIn(row, "name") || []);

function timeIn(row: Row, key: string): string | undefined {
  const value = row[key];
  return isoOf(typeof value === "number" ? value : textIn(row, key));
}

function joined(tables: Tables, links: string, table: string, key: string): (post: Row) => Row[] {
  const byId = new Map(tables.rows(table).map((row) => [textIn(row, "id"), row] as const));
  byId.delete("");
  const inOrder = tables
    .rows(links)
    .toSorted((a, b) => Number(a.sort_order ?? 0) - Number(b.sort_order ?? 0));
  const byPost = groupBy(inOrder, (row) => [textIn(row, "post_id")]);
  // Before Ghost had several authors, the post itself named its one.
  return (post) =>
    (byPost.get(textIn(post, "id")) ?? [post]).flatMap<Row>((row) => byId.get(textIn(row, key)) ?? []);
}

function audiencesOf(row: Row, tiers: readonly Row[], isPrivateSite: boolean, notes: string[]): string[] {
  const visibility = textIn(row, "visibility") || "public";
  const slugs = tiers.flatMap((tier) => textIn(tier, "slug") || []);
  if (visibility === "members" || visibility === "paid") return [visibility];
  if (visibility !== "public") return visibility === "tiers" && slugs.length > 0 ? slugs : ["private"];
  if (isPrivateSite) return ["private"];
  if (!textIn(row, "html").includes("<!--members-only-->")) return [];
  notes.push(
    "Public, but with a paywall in the text, and so hidden: FILES. Remove visibleTo if all of it is free.",
  );
  return ["members"];
}

function stateOf(row: Row, notes: string[]): Post["state"] {
  if (row.status === "sent" || isOn(row.email_only)) {
    notes.push("Sent only by email, and now drafts: FILES. Remove a post's draft line to publish it.");
    return "draft";
  }
  if (row.status === "scheduled" && timeIn(row, "published_at")) return "scheduled";
  return row.status === "published" ? "published" : "draft";
}

export function postsOf(tables: Tables, pattern: string, zone: string): GhostPost[] {
  const tagsOf = joined(tables, "posts_tags", "tags", "tag_id");
  const authorsOf = joined(tables, "posts_authors", "users", "author_id");
  const tiersOf = joined(tables, "posts_products", "products", "product_id");
  const more = new Map(tables.rows("posts_meta").map((row) => [textIn(row, "post_id"), row]));
  const menu = rowsOf(parsed(tables.setting("navigation"))).map((item) => local(textIn(item, "url")));
  const isPrivateSite = isOn(tables.setting("is_private", "isPrivate"));

  return tables.rows("posts").map((own) => {
    const row = { ...own, ...more.get(textIn(own, "id")), id: own.id };
    const value = (key: string): string => local(textIn(row, key));
    const notes: string[] = [];
    const isPage = value("type") === "page" || isOn(value("page"));
    const slug = value("slug") || value("id");
    const [date, updated] = [
      timeIn(row, "published_at") ?? timeIn(row, "created_at"),
      timeIn(row, "updated_at"),
    ];
    const path = isPage ? `/${slug}/` : pathOf(pattern, slug, date, zone);
    const { html, isRough } = textOf(row, notes);
    const state = stateOf(row, notes);
    const [tags, authors] = [tagsOf(row).filter((tag) => !isInternal(tag)), authorsOf(row)];
    const cover = value("feature_image") || value("image");
    // The caption often has the credit, and a cover that the text shows is not shown twice.
    const caption = cover && value("feature_image_caption");
    const opening = caption && figure(image(cover, value("feature_image_alt")), caption);
    const description = value("custom_excerpt") || value("meta_description");
    const place = menu.findIndex((url) => url === path || `${url}/` === path);

    const lost = Object.entries(UNCARRIED).flatMap(([name, keys]) => (keys.some(value) ? name : []));
    if (value("meta_description") && value("meta_description") !== description)
      lost.push("A description for search engines, besides the excerpt");
    if (isOn(value("featured"))) lost.push("Being featured");
    if (tags.length < tagsOf(row).length) lost.push("Internal tags");
    notes.push(...lost.map((name) => `${name}: left out of FILES. Edit the post if it needs that.`));
    return {
      ...{ slug, path, isPage, date, cover, tags, authors, notes, bodyOf },
      title: value("title") || slug,
      html: opening + local(html),
      state: isRough ? "draft" : state,
      visibleTo: audiencesOf(row, tiersOf(row), isPrivateSite, notes),
      fields: {
        updated: updated && date && updated > date && updated,
        authors: namesOf(authors),
        tags: namesOf(tags),
        description,
        canonical: value("canonical_url"),
        menu: isPage && place < 0 && "false",
        order: isPage && place >= 0 && String(place + 1),
        // While ids were numbers, the feed had the UUID.
        guid: typeof own.id === "number" ? value("uuid") : value("id"),
      },
    };
  });
}
