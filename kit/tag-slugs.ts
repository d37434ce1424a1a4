import { digestOf } from "./response.ts";

/** A file's name can have 255 bytes, and a character takes up to 4. */
const MAX_SLUG = 60;

/** What Netlify or Windows refuses in a folder's name, and what would be taken for the file of `/tags/` itself. */
const REFUSED = /[#?<>:"|*]|\.$|(?<=^index)\.|(?<=^(?:con|prn|aux|nul|com\d|lpt\d))(?:\.|$)/g;

function spelt(lower: string): string {
  return lower.replace(/\s+/g, "-").replace(/[/\\\p{Cc}\uFFFD]|^\./gu, "~");
}

function shortened(slug: string): string {
  if (slug.length <= MAX_SLUG) return slug;
  return `${slug.slice(0, 40).toWellFormed().replace("\uFFFD", "")}-${digestOf(Buffer.from(slug)).slice(0, 10).toLowerCase()}`;
}

/**
 * Punctuation stays, so that C, C++ and C# differ, but in a form that any disk and host takes as a name.
 * @example tagSlug("C#", "en") // "c-sharp"
 */
export function tagSlug(tag: string, language: string): string {
  if (/^(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[a-z\d-]{1,60}$/.test(tag)) return tag;
  // Turkish has a dotted and a dotless I, in both cases.
  const lower = /^(tr|az)\b/i.test(language.replace("_", "-"))
    ? tag.normalize().toLocaleLowerCase("tr")
    : tag.normalize().toLowerCase();
  const named = spelt(lower).replace(/(?<=^\p{L})#/u, "-sharp");
  return shortened(named.replace(REFUSED, (mark) => `~${Buffer.from(mark).toString("hex")}`));
}

/**
 * The slugs under which links to a tag may have been published, and which therefore redirect.
 * @example formerTagSlugs("C++").map((slug) => `/tags/${slug}/`)
 */
export function formerTagSlugs(tag: string): string[] {
  return [tag, `#${tag}`].map((name) => shortened(spelt(name.normalize().toLowerCase())));
}
