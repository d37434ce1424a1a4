// What the script completes from: the values that posts have in lists, and the posts that a link can lead to.
import { listOf, postFieldsOf } from "blosxom-ts/kit";
import { isPublished } from "./posts.ts";
import type { Editing } from "./types.ts";
import { showJson } from "./views/layout.ts";

export async function sendSuggestions({ ctx, setup }: Editing): Promise<void> {
  const { allLanguages: all } = (await setup.preview()).index;
  const keys = postFieldsOf(setup).flatMap(({ key, type }) => (type === "list" ? key : []));
  const lists = {
    tags: all.flatMap(({ tags }) => tags),
    audience: all.flatMap(({ visibleTo }) => visibleTo ?? []),
    ...Object.fromEntries(
      keys.map((key) => [`field-${key}`, all.flatMap(({ meta }) => listOf(meta[key.toLowerCase()]))]),
    ),
  };
  showJson(ctx, {
    lists: Object.fromEntries(
      Object.entries(lists).map(([name, values]) => [name, [...new Set(values)].sort()]),
    ),
    posts: all.filter(isPublished).map(({ title, url }) => ({ title, url })),
  });
}
