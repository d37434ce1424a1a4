import fs from "node:fs";
import path from "node:path";
import { BlogError } from "../../../index.ts";
import { RECORD_FILE, recordText } from "../../../plugins/migrate/wordpress/record.ts";
import { plural } from "../../command.ts";
import { shortPath } from "../../problems.ts";
import { create } from "../../scaffold.ts";
import type { Found, ImportRequest } from "../found.ts";
import { plain } from "../html/text.ts";
import { approvedIn, carryComments } from "./comments.ts";
import { EntryWriter } from "./entries.ts";
import { Media } from "./media.ts";
import { noteEntries, noteMedia } from "./notes.ts";
import { Places, urlOf } from "./places.ts";
import { postsOf, survey } from "./site.ts";
import { zoneOf } from "./zone.ts";

export async function readExports(
  files: readonly string[],
  { root, out, fromOut }: ImportRequest,
): Promise<Found> {
  const notes: string[] = [];
  const site = await survey(files, notes);
  if (site.posts.size === 0)
    throw new BlogError(
      `${shortPath(root)} has no post or page, so choose "All content" in WordPress's Tools > Export. ${notes.join(" ")}`.trim(),
    );
  const places = new Places(site);
  const media = new Media(site, places);
  const entries = path.join(out, "entries");
  const writer = new EntryWriter(entries, site, places, media);
  let hasComments = false;
  for await (const [post, item] of postsOf(site)) {
    await writer.write(post, item);
    hasComments ||= approvedIn(item).length > 0;
  }

  const uploads = media.sorted();
  const record = path.join(out, "state", RECORD_FILE);
  const text = recordText({
    tags: Object.fromEntries(writer.tags),
    categoryIds: Object.fromEntries([...site.categories.values()].map(({ id, name }) => [id, name])),
    authors: Object.fromEntries(writer.authors),
    uploads: uploads.published,
  });
  if (!create(record, text) && fs.readFileSync(record, "utf8") !== text)
    notes.push(
      `${shortPath(record)} is there already, and is left as it is. Remove it to have it written anew.`,
    );

  const { zone, misses } = zoneOf([...site.posts.values()]);
  if (misses > 0)
    notes.push(
      `${plural(misses, "post")} had another offset than ${zone}. Each shows its old day and time. Correct timezone if that is not yours.`,
    );
  const value = (name: string): string | undefined => plain(site.channel.get(name) ?? "") || undefined;
  const found: Found = {
    entries,
    settings: {
      title: value("title"),
      description: value("description"),
      language: value("language"),
      url: urlOf(site.channel.get("link") ?? "")?.href.replace(/\/$/, ""),
      timezone: zone,
    },
    options: { permalinks: { pattern: places.pattern } },
    plugins: {
      wordpress: media.folder ? { uploads: fromOut(media.folder) } : true,
      ...(hasComments && { comments: true }),
    },
    carried: [],
    notes,
    finish: (index, stateDir) => carryComments(site, writer.files, { index, stateDir }, found),
  };
  noteEntries(site, writer, found);
  noteMedia(media, uploads, found);
  return found;
}
