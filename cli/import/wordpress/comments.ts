// The last pass over an export, once the entries are known.
import type { EntryIndex } from "../../../index.ts";
import { plural } from "../../command.ts";
import { saveOldComments } from "../comments.ts";
import type { Found } from "../found.ts";
import { plain } from "../html/text.ts";
import { childrenOf, textIn, type XmlElement } from "./export-file.ts";
import { type Post, postsOf, type Site, utcOf } from "./site.ts";

export const approvedIn = (item: XmlElement): XmlElement[] =>
  childrenOf(item, "wp:comment").filter(
    (comment) =>
      textIn(comment, "wp:comment_approved") === "1" &&
      /^(comment)?$/.test(textIn(comment, "wp:comment_type")),
  );

export async function carryComments(
  site: Site,
  files: ReadonlyMap<Post, string>,
  { index, stateDir }: { index: EntryIndex; stateDir: string },
  { carried, notes }: Found,
): Promise<void> {
  let [saved, others, replies] = [0, 0, 0];
  for await (const [post, item] of postsOf(site)) {
    const entry = index.byFile(files.get(post) ?? "");
    // A file that was there already may be another post.
    const approved = entry && (entry.meta.wordpress_id ?? "") === post.id ? approvedIn(item) : [];
    others += childrenOf(item, "wp:comment").length - approved.length;
    saved += approved.length;
    replies += approved.filter((comment) => Number(textIn(comment, "wp:comment_parent")) > 0).length;
    if (!entry) continue;
    const comments = approved.map((comment) => {
      const text = (name: string): string => textIn(comment, `wp:comment_${name}`);
      return {
        date: utcOf(text("date_gmt")) ?? utcOf(text("date")) ?? entry.date,
        name: plain(text("author")) || "Anonymous",
        email: text("author_email"),
        url: text("author_url"),
        html: text("content"),
      };
    });
    saveOldComments(stateDir, entry, comments);
  }
  if (saved > 0) carried.push(`${plural(saved, "approved comment")}, into state/comments.`);
  if (replies > 0) notes.push(`Comments are shown by date, without threads. Replies among them: ${replies}.`);
  if (others > 0)
    notes.push(
      `Pingbacks, spam and unapproved comments: ${others}. To keep a comment, approve it and export again.`,
    );
}
