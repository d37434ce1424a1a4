// Each row of Substack's posts.csv, joined with its text.
import { parse } from "csv-parse/sync";
import { decodeHTMLStrict } from "entities";
import { BlogError } from "../../../index.ts";
import { type Archive, textOf } from "../exports/archive.ts";
import { type Row, textIn } from "../exports/json.ts";
import { isoOf, type Post } from "../exports/post.ts";
import { player } from "../html/embeds.ts";
import { bodyOf } from "./cards.ts";
import { LIST } from "./list.ts";

const AUDIENCES = new Map([
  ["everyone", []],
  ["only_free", ["members"]],
  ["only_subscribers", ["members"]],
  ["only_paid", ["paid"]],
  ["founding", ["founding"]],
]);
/** Other types, such as an email to some subscribers, were not on the site. */
const ON_THE_WEB = /^(newsletter|podcast|video|thread|page)$/;

function rowsIn(csv: string): Row[] {
  let rows: Row[];
  try {
    rows = parse<Row>(csv, { columns: true, skip_empty_lines: true });
  } catch {
    throw new BlogError(`${LIST} is damaged or cut short, so download the export again.`);
  }
  if (rows.some((row) => !("post_id" in row && "is_published" in row)))
    throw new BlogError(
      `${LIST} is not Substack's, so name the ZIP that Substack's settings give under Export.`,
    );
  return rows;
}

function postOf(row: Row, html: string | undefined, isListed: boolean): Post {
  const value = (key: string): string => textIn(row, key);
  const slug = value("post_id").replace(/^\d+\.(?=.)|\.$/, "");
  const [date, type, sound] = [isoOf(value("post_date")), value("type"), value("podcast_url")];
  const isPublished = /^true$/i.test(value("is_published"));
  const audiences = AUDIENCES.get(value("audience")) ?? ["private"];
  const hasPaywall = audiences.length === 0 && /class="[^"]{0,99}\bpaywall-jump\b/.test(html ?? "");
  const doubts = [
    !isListed && `Not in ${LIST}, and so drafts: FILES. Give each its title and date, or export again.`,
    isListed &&
      html === undefined &&
      "The export has no text for FILES, so each is a draft. Copy the text from Substack, or export again.",
    isPublished &&
      !ON_THE_WEB.test(type) &&
      "Sent only by email, or of an unknown type, and now drafts: FILES. Remove a post's draft line to publish it.",
    isPublished &&
      !date &&
      type !== "page" &&
      "The export has no date for FILES, so each is a draft. Give it a date, and remove its draft line.",
  ].flatMap((line) => line || []);
  const notes = [
    hasPaywall &&
      "Public, but with a paywall in the text, and so hidden: FILES. Remove visibleTo if all of it is free.",
    (type === "video" || (type === "podcast" && !sound)) &&
      "The export has no recording for FILES. Download it from Substack, and link to it.",
  ].flatMap((line) => line || []);
  const isFuture = date !== undefined && Date.parse(date) > Date.now();
  return {
    ...{ slug, date, bodyOf },
    path: `/p/${slug}`,
    title: decodeHTMLStrict(value("title")) || slug,
    isPage: type === "page",
    state: !isPublished || doubts.length > 0 ? "draft" : isFuture ? "scheduled" : "published",
    visibleTo: hasPaywall ? ["paid"] : audiences,
    html: (sound && player("audio", sound)) + (html ?? ""),
    fields: { description: decodeHTMLStrict(value("subtitle")), enclosure: sound },
    notes: [...doubts, ...notes],
  };
}

export async function postsOf(archive: Archive): Promise<Post[]> {
  const rows = rowsIn(await textOf(archive.get(LIST)?.()));
  const listed = new Set(rows.map((row) => textIn(row, "post_id")));
  const unlisted = [...archive.keys()]
    .flatMap((name) => /^posts\/(\d+\.[^/]*)\.html$/.exec(name)?.[1] ?? [])
    .filter((id) => !listed.has(id));
  const posts: Post[] = [];
  for (const row of [...rows, ...unlisted.map((id) => ({ post_id: id, audience: "everyone" }))]) {
    const id = textIn(row, "post_id");
    const bytes = archive.get(`posts/${id}.html`.normalize());
    posts.push(postOf(row, bytes && (await textOf(bytes())), listed.has(id)));
  }
  return posts;
}
