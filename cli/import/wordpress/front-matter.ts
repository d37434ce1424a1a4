import { decodePath } from "../../../core/util/escape.ts";
import { frontMatterText } from "../front-matter.ts";
import { plain } from "../html/text.ts";
import { childrenOf, fieldsIn, textIn, type XmlElement } from "./export-file.ts";
import type { Post, Site } from "./site.ts";

/** A post's categories and tags: each one's name, by its old address without the outer slashes. */
export function termsOf(item: XmlElement, { categories }: Site): Map<string, string> {
  const terms = new Map<string, string>();
  for (const { attributes, text } of childrenOf(item, "category")) {
    const { domain = "category", nicename } = attributes;
    const name = plain(text);
    const slug = decodePath(nicename ?? name.toLowerCase().replaceAll(" ", "-"));
    if (domain === "post_tag" || domain === "tag") terms.set(`tag/${slug}`, name);
    if (domain !== "category") continue;
    const ancestors = [slug];
    for (
      let up = categories.get(slug)?.parent;
      up && !ancestors.includes(up);
      up = categories.get(up)?.parent
    )
      ancestors.unshift(up);
    // A category also lists the posts of those below it.
    for (const [i, each] of ancestors.entries())
      terms.set(
        `category/${ancestors.slice(0, i + 1).join("/")}`,
        each === slug ? name : (categories.get(each)?.name ?? each),
      );
  }
  return terms;
}

export function authorOf(item: XmlElement, { authors }: Site): { login: string; name: string } {
  const login = textIn(item, "dc:creator");
  return { login, name: authors.get(login) || plain(login) };
}

interface Facts {
  path: string;
  image: string | undefined;
  /** For a post with no title. */
  words: string;
}

export function frontMatterOf(
  post: Post,
  item: XmlElement,
  site: Site,
  { path, image, words }: Facts,
): string {
  const { state, isPage, date, slug } = post;
  const at = slug ? path.lastIndexOf(`/${slug}`) : -1;
  const oldSlugs =
    at < 0
      ? []
      : fieldsIn(item, "_wp_old_slug")
          .map(decodePath)
          .filter((old) => old && old !== slug);
  const modified = textIn(item, "wp:post_modified");
  const isOpen = textIn(item, "wp:comment_status") === "open";
  const fields = {
    title: plain(textIn(item, "title")) || words || date.slice(0, 10),
    // With no offset, it is shown as the old site showed it.
    date,
    publishDate: isPage && state === "scheduled" && date,
    updated: modified > date && modified,
    draft: state === "draft" && "true",
    visibleTo: (state === "private" || state === "password") && "private",
    author: authorOf(item, site).name,
    tags: [...new Set(termsOf(item, site).values())].filter(Boolean),
    description: plain(textIn(item, "excerpt:encoded")),
    image,
    order: isPage && post.order !== 0 && String(post.order),
    comments: isOpen ? isPage && "true" : "false",
    permalink: path.replace(/[%?#]/g, encodeURIComponent),
    aliases: [...new Set(oldSlugs)].map(
      (old) => `${path.slice(0, at)}/${old}${path.slice(at + 1 + slug.length)}`,
    ),
    guid: textIn(item, "guid"),
    wordpress_id: post.id,
  };
  return frontMatterText(fields);
}
