// What the report says of an export.
import { groupBy } from "../../../kit/index.ts";
import { plural } from "../../command.ts";
import { shortPath } from "../../problems.ts";
import type { Found } from "../found.ts";
import { blocksLine, keptLine, someOf } from "../report.ts";
import type { EntryWriter } from "./entries.ts";
import type { Media } from "./media.ts";
import { urlOf } from "./places.ts";
import type { Site } from "./site.ts";

export function noteEntries(site: Site, writer: EntryWriter, { carried, notes, settings }: Found): void {
  const byState = groupBy([...writer.files], ([{ state }]) => [state]);
  const hidden = (["private", "password"] as const).flatMap((state) => byState.get(state) ?? []);
  carried.push(blocksLine(writer.counts));
  carried.push("The old addresses of posts, tags, categories, authors and feeds, and ?p=ID.");
  if (hidden.length > 0)
    notes.push(
      `Private or behind a password, and now hidden: ${someOf(hidden.map(([, file]) => file))}. Remove a post's visibleTo line to publish it.`,
    );
  if (writer.kept.length > 0) notes.push(keptLine(writer.kept));
  for (const [post, file] of writer.files)
    if (post.isPage && urlOf(post.link)?.href.replace(/\/$/, "") === settings.url)
      notes.push(
        `${file} was the front page, which now lists the posts. To undo that, set its permalink to /.`,
      );
  const leftOut = [...writer.leftOut].map(([name, files]) => ({ name, files }));
  const blocksLeft = leftOut.filter(({ name }) => name.startsWith("wp:"));
  for (const { name, files } of leftOut.filter((each) => !blocksLeft.includes(each)))
    notes.push(
      `Left out${name.endsWith("]") ? ", but for its text and link" : ""}: ${name}, in ${someOf(files, 3)}. Edit the post if it needs that.`,
    );
  if (blocksLeft.length > 0)
    notes.push(
      `Blocks that only WordPress can fill: ${someOf(
        blocksLeft.map(({ name }) => name),
        50,
      )}, in ${someOf([...new Set(blocksLeft.flatMap(({ files }) => files))])}. Edit the post if it needs them.`,
    );
  if (writer.customFields.size > 0)
    notes.push(
      `Custom fields: ${someOf([...writer.customFields])}. Add those that you need to the front matter.`,
    );
  if (site.skipped.size > 0)
    notes.push(
      `Skipped: ${[...site.skipped].map(([kind, count]) => `${count} ${kind}`).join(", ")}. To keep one, make it a post or a page and export again.`,
    );
  if (site.attachments.size > 0)
    notes.push("Attachments have no pages of their own. Links to those now lead to the files.");
}

export function noteMedia(
  { folder, missing }: Media,
  { published, withheld }: ReturnType<Media["sorted"]>,
  { carried, notes }: Found,
): void {
  if (folder) carried.push(`${plural(published.length, "file")} of ${shortPath(folder)}, served from there.`);
  if (withheld.length > 0)
    notes.push(
      `Uploads that are not published, since nothing public owns them: ${someOf(withheld)}. To publish one, list it in state/wordpress.json.`,
    );
  if (missing.size > 0)
    notes.push(
      `Posts use ${plural(missing.size, "upload")} that cannot be served: ${someOf([...missing])}. Put a whole copy of wp-content/uploads beside the export, and import again into an empty folder.`,
    );
}
