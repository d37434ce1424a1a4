// The feeds among a Pyblosxom blog's flavours.
import path from "node:path";
import { groupBy } from "../../../../core/util/group-by.ts";
import type { OldFeed } from "../../../../plugins/index.ts";
import type { OldBlog } from "../classic/blog.ts";
import { addFeeds, feedOf, formatOf, idIn } from "../classic/old-feeds.ts";
import { extensionOf, textOf } from "../classic/tree.ts";

/** Those that Pyblosxom comes with. Its `rss` has no ids, so readers go by the link, which is our id. */
const PYBLOSXOM: Readonly<Record<string, OldFeed>> = {
  rss20: { format: "rss", id: "$file_path" },
  atom: { format: "atom", id: "$url/$yr/$mo_num/$da/$name" },
};

const flavourOf = (file: string): string => /(\w+)\.flav$/.exec(path.dirname(file))?.[1] ?? extensionOf(file);

export function carryPyblosxomFeeds(blog: OldBlog, templates: readonly string[]): void {
  const feeds = { ...PYBLOSXOM };
  const spellings = { base_url: "$url", fn: "$name", guid: "$file_path" };
  for (const [name, files] of groupBy(templates, (file) => [flavourOf(file)])) {
    const chunk = (start: string): string =>
      textOf(files.find((file) => path.basename(file).startsWith(start)) ?? "");
    const format = formatOf(chunk("head")) ?? feeds[name]?.format;
    if (format && chunk("story")) feeds[name] = feedOf(blog, name, format, idIn(chunk("story")), spellings);
  }
  // The link is our own feed's id already.
  if (feeds.rss?.id === "$url/$file_path.html") delete feeds.rss;
  addFeeds(blog, feeds);
}
