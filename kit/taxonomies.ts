// The taxonomies that a blog has, for the plugins that link to terms or compare posts by them.
import { type Content, type Entry, escapeUrl, type Settings } from "../core/plugin/api.ts";
import { perBlog } from "./per-blog.ts";
import { tagSlug } from "./tag-slugs.ts";

export interface Taxonomy {
  /** In the front matter, in lower case. */
  readonly key: string;
  /** Of its index, encoded, with a slash at each end. */
  readonly path: string;
  namesOf(entry: Entry): readonly string[];
  /** In the page's language. */
  titleIn(blog: Pick<Content, "index" | "settings">): string;
}

type Blog = { readonly settings: Settings };

const added = perBlog(() => new Map<string, Taxonomy>());

/**
 * For the plugin that makes a taxonomy's pages, so that others know of them.
 * @example addTaxonomy(setup, { key: "mood", path: "/moods/", namesOf: ({ meta }) => listOf(meta.mood), titleIn: () => "Moods" })
 */
export function addTaxonomy({ settings }: Blog, taxonomy: Taxonomy): void {
  added(settings).set(taxonomy.key, taxonomy);
}

/**
 * The blog's taxonomies by key, with its tags.
 * @example taxonomiesOf(ctx).get("series")?.namesOf(entry)
 */
export const taxonomiesOf = ({ settings }: Blog): ReadonlyMap<string, Taxonomy> => added(settings);

/**
 * The encoded path of a term's list. Nothing, if the blog has no such taxonomy.
 * @example termPath(ctx, "tags", "Green tea") // "/tags/green-tea/"
 */
export function termPath({ settings }: Blog, key: string, name: string): string | undefined {
  const taxonomy = added(settings).get(key);
  return taxonomy && `${taxonomy.path}${escapeUrl(tagSlug(name, settings.language))}/`;
}
