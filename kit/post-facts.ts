import { absoluteLink } from "../core/content/body/links.ts";
import { minutesFor } from "../core/content/body/prose.ts";
import { textsIn } from "../core/content/files/front-matter/values.ts";
import type { Body, Entry } from "../core/plugin/api.ts";

const IMAGE_KEYS = [
  "image",
  "cover",
  "images",
  "featured_image",
  "feature_image",
  "cover_image",
  "og_image",
  "thumbnail",
  "header",
];

/**
 * The URL of the picture that the front matter names, or else of the first in the post.
 * @example const picture = coverOf(ctx, story.entry, story.text)
 */
export function coverOf(
  ctx: Parameters<typeof absoluteLink>[0],
  entry: Entry,
  text: Pick<Body, "pictures"> | undefined,
): string | undefined {
  const named = IMAGE_KEYS.flatMap((key) =>
    textsIn(entry.meta[key], "path", "url", "src", "image", "feature", "teaser"),
  );
  // `cover: true` is another engine's switch.
  const source = named.find((path) => /[./]/.test(path)) ?? text?.pictures[0]?.src;
  return source && !source.startsWith("data:") ? absoluteLink(ctx, entry, source) : undefined;
}

/**
 * In whole minutes, at least one. A Chinese or Japanese character takes half as long as a word.
 * @example `${readingTimeOf(story.text)} min`
 */
export function readingTimeOf(body: Pick<Body, "text" | "wordCount"> & { readingTime?: number }): number {
  return body.readingTime ?? minutesFor(body.text, body.wordCount);
}
