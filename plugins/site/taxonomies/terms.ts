// Which posts have which terms. A derived value's key starts with the taxonomy's.
import { type Content, derive, type Entry, escapeUrl } from "blosxom-ts";
import {
  authorsOf,
  byName,
  formerTagSlugs,
  groupBy,
  isMap,
  listFileOf,
  type Taxonomy,
  tagSlug,
  taxonomiesOf,
  textsIn,
} from "blosxom-ts/kit";

type Blog = Pick<Content, "index" | "settings">;

/** `categories` is also typed as `category`, and the other way round. */
function spellingsOf(key: string): string[] {
  if (key === "series") return [key];
  const other = key.endsWith("s")
    ? key.replace(/ies$/, "y").replace(/s$/, "")
    : `${key.replace(/y$/, "ie")}s`;
  return [key, other];
}

/** The name of a series or a person may have a comma. In any other text, commas part the terms. */
export function nameReader(key: string, isOrdered: boolean): Taxonomy["namesOf"] {
  if (key === "tags") return ({ tags }) => tags;
  if (key === "authors") return authorsOf;
  const keys = spellingsOf(key);
  return ({ meta }) => {
    // Zola keeps them under [taxonomies], and Grav under taxonomy.
    const places = [meta, ...[meta.taxonomies, meta.taxonomy].filter(isMap)];
    const names = places
      .flatMap((place) => keys.map((each) => place[each]))
      .filter((value) => textsIn(value, "name", "title").length > 0)
      .slice(0, 1)
      .flatMap((value) =>
        typeof value === "string" && !isOrdered
          ? textsIn(value.split(/[,、，،]/))
          : textsIn(value, "name", "title"),
      );
    return [...new Map(names.toReversed().map((name) => [name.toLowerCase(), name])).values()].reverse();
  };
}

const namesIn = (blog: Blog, key: string, entry: Entry): readonly string[] =>
  taxonomiesOf(blog).get(key)?.namesOf(entry) ?? [];

export const pathOf = ({ path }: Pick<Taxonomy, "path">, slug: string): string =>
  `${path}${escapeUrl(slug)}/`;

/** Newest first. */
export const postsBySlug = derive("terms", (blog, key: string) =>
  groupBy(
    blog.index.entries,
    (entry) => new Set(namesIn(blog, key, entry).map((name) => tagSlug(name, blog.settings.language))),
  ),
);

export const hasTerms = derive("has terms", (blog, key: string) => postsBySlug(blog, key).size > 0);

/** Only tags have had other addresses. */
export const formerSlugs = derive("former tag slugs", ({ index, settings: { language } }) => {
  const names = [...new Set(index.entries.flatMap(({ tags }) => tags))];
  return new Map(
    names.flatMap((name) => formerTagSlugs(name).map((former) => [former, tagSlug(name, language)] as const)),
  );
});

/** From its `_index.md`, if it has one. */
export const ownTitleOf = (blog: Blog, { path }: Pick<Taxonomy, "path">, slug = ""): string | undefined =>
  listFileOf(blog, (decodeURIComponent(path) + slug).replace(/^\/|\/$/g, ""))?.title;

/** As its first post spelt it, so that a new post does not rename it. */
export function nameOf(blog: Blog, key: string, slug: string): string {
  const first = postsBySlug(blog, key).get(slug)?.at(-1);
  return (
    (first && namesIn(blog, key, first).find((name) => tagSlug(name, blog.settings.language) === slug)) ??
    slug
  );
}

export const labelsOf = derive("terms' labels", (blog, key: string) => {
  const taxonomy = taxonomiesOf(blog).get(key) as Taxonomy;
  return [...postsBySlug(blog, key)]
    .map(([slug, { length }]) => ({
      name: ownTitleOf(blog, taxonomy, slug) ?? nameOf(blog, key, slug),
      path: pathOf(taxonomy, slug),
      count: length,
    }))
    .sort(byName(blog.settings.language));
});

/** A page is on no list, so its terms may have none. */
export function termsOf(
  blog: Blog,
  taxonomy: Pick<Taxonomy, "key" | "path">,
  entry: Entry,
): { name: string; slug: string; path: string }[] {
  return (entry.status === "page" ? [] : namesIn(blog, taxonomy.key, entry)).map((name) => {
    const slug = tagSlug(name, blog.settings.language);
    return { name: ownTitleOf(blog, taxonomy, slug) ?? name, slug, path: pathOf(taxonomy, slug) };
  });
}
