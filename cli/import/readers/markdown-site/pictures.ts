// The folders of pictures that the site's build took from outside its static folder.
import { posix } from "node:path";
import { groupBy } from "../../../../core/util/group-by.ts";
import { decoded } from "../../../../plugins/migrate/engines/shared/text.ts";
import type { MarkdownFolder } from "./folders.ts";

const PICTURE =
  /(?:(?<=\]\(<?)[^\n"()<>]{1,300}?|[^\s"'`()<>=[\]]{1,300})\.(?:png|jpe?g|gif|webp|svg|avif)\b/gi;

/** Those that the posts name a picture in, from where their path parts from the post's. */
export function pictureFolders(
  published: readonly MarkdownFolder[],
  files: readonly string[],
  staticFolder: string,
): string[] {
  const byName = groupBy(files, (file) => [posix.basename(file)]);
  const served = [staticFolder, ...published.map(({ folder }) => folder)];
  const isServed = (file: string): boolean => served.some((folder) => file.startsWith(`${folder}/`));
  const folders = published.flatMap(({ folder, posts }) =>
    posts.flatMap(({ file, text }) =>
      (text.match(PICTURE) ?? []).map(decoded).flatMap((typed) => {
        // A path may start with an alias, such as `@/` or `~/`.
        const tail = `/${typed.replace(/^([.~@]*\/)+|^[~@]/, "")}`;
        const beside = posix.join(folder, posix.dirname(file), typed);
        const all = byName.get(posix.basename(typed)) ?? [];
        const fitting = all.includes(beside) ? [beside] : all.filter((each) => `/${each}`.endsWith(tail));
        if (fitting.some(isServed)) return [];
        const parts = fitting[0]?.split("/").slice(0, -1) ?? [];
        const parting = parts.findIndex((part, i) => part !== folder.split("/")[i] && part !== "src");
        return parting < 0 ? [] : parts.slice(0, parting + 1).join("/");
      }),
    ),
  );
  return [...new Set(folders)].filter((folder) => !served.some((each) => each.startsWith(`${folder}/`)));
}
