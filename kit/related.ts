import { type Content, derive, type Entry } from "../core/plugin/api.ts";
import { languageOf } from "./languages.ts";
import { categoryOf } from "./place.ts";
import { tagSlug } from "./tag-slugs.ts";
import { taxonomiesOf } from "./taxonomies.ts";

/** Only what a link needs, so that an edit to a post's text leaves the pages that link to it the same. */
export type RelatedPost = Pick<Entry, "file" | "url" | "title" | "date" | "tags"> & {
  lang: string | undefined;
};

/** Only so many posts on each side of one are weighed for each term, so that the time for a blog stays linear. */
const NEIGHBOURS = 50;

/** A folder's name starts with a slash. */
function groupsOf(entry: Entry, { settings }: Content): Set<string> {
  const groups = new Set(entry.tags.map((tag) => `tags ${tagSlug(tag, settings.language)}`));
  // One author may have written all the posts, whatever they are about.
  for (const { key, namesOf } of taxonomiesOf({ settings }).values())
    if (key !== "tags" && key !== "authors")
      for (const name of namesOf(entry)) groups.add(`${key} ${tagSlug(name, settings.language)}`);
  return categoryOf(entry) ? groups.add(`/${categoryOf(entry)}`) : groups;
}

/** The posts of each group, and where each post is in its groups. Posts are numbers: their places in the index. */
const graph = derive("posts by term and folder", (blog) => {
  const { entries } = blog.index;
  const groups = new Map<string, number[]>();
  const places = new Map<string, { group: number[]; at: number; weight: number }[]>();
  for (const [number, entry] of entries.entries()) {
    const own = [...groupsOf(entry, blog)].map((name) => {
      const group = groups.get(name) ?? [];
      groups.set(name, group);
      return { group, at: group.push(number) - 1, weight: name.startsWith("/") ? 1 : 2 };
    });
    places.set(entry.file, own);
  }
  // `scores` is room to count in, and is all zeros between uses.
  const [times, scores] = [entries.map(({ date }) => date.getTime()), new Uint16Array(entries.length)];
  return { groups, places, times, scores };
});

const related = derive("related posts", (blog, key: string): RelatedPost[] => {
  const [count, entry] = [Number.parseInt(key, 10), blog.index.byFile(key.slice(key.indexOf(" ") + 1))];
  if (!entry) return [];
  const [{ groups, places, times, scores }, { entries }] = [graph(blog), blog.index];
  // A page is in no group, so it is compared with the newest posts of its own.
  const own =
    places.get(entry.file) ??
    [...groupsOf(entry, blog)].map((name) => ({
      group: groups.get(name) ?? [],
      at: -1,
      weight: name.startsWith("/") ? 1 : 2,
    }));
  const scored: number[] = [];
  for (const { group, at, weight } of own)
    for (let i = Math.max(0, at - NEIGHBOURS); i < group.length && i <= at + NEIGHBOURS; i++) {
      const post = group[i] as number;
      if (i === at) continue;
      if (scores[post] === 0) scored.push(post);
      scores[post] = (scores[post] as number) + weight;
    }
  const time = entry.date.getTime();
  const best: { post: number; score: number; distance: number }[] = [];
  for (const post of scored) {
    const [score, last] = [scores[post] as number, best[count - 1]];
    const distance = Math.abs((times[post] as number) - time);
    scores[post] = 0;
    if (last && (last.score - score || distance - last.distance) >= 0) continue;
    const at = best.findLastIndex((other) => (other.score - score || distance - other.distance) >= 0) + 1;
    best.splice(at, 0, { post, score, distance });
    if (best.length > count) best.pop();
  }
  return best.map(({ post }) => {
    const other = entries[post] as Entry;
    const { file, url, title, date, tags } = other;
    return { file, url, title, date, tags, lang: languageOf(other) };
  });
});

/**
 * The posts with the most tags and other terms in common, then those in the same folder, then the nearest in time.
 * @example relatedTo(ctx, entry.file, 3).map(({ title }) => title)
 */
export const relatedTo = (blog: Pick<Content, "index">, file: string, count: number): RelatedPost[] =>
  related(blog, `${count} ${file}`);
