// Lists of posts, as derived values that hold only what a link needs. An edit to a post's text then leaves them the same.
import { derive, type Entry } from "blosxom-ts";
import { isDestination, languageOf } from "blosxom-ts/kit";

export type Brief = Pick<Entry, "file" | "url" | "title" | "date" | "tags"> & { lang?: string | undefined };

function briefOf(entry: Entry): Brief {
  const { file, url, title, date, tags } = entry;
  return { file, url, title, date, tags, lang: languageOf(entry) };
}

export const newest = derive("newest posts", ({ index }, count: string) =>
  index.entries.slice(0, Number(count)).map(briefOf),
);

export const allPages = derive("pages", ({ index }) =>
  index.all.filter((entry) => entry.status === "page" && isDestination(entry)).map(briefOf),
);
