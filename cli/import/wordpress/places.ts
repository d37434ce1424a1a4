// Each post's address and file, and where a link to the old site leads now.

import { decodePath } from "../../../core/util/escape.ts";
import { groupBy, slugify } from "../../../kit/index.ts";
import type { Attachment, Post, Site } from "./site.ts";

const PATTERNS = ["/:year/:month/:day/:slug", "/:year/:month/:slug", "/:year/:slug", "/:slug"].flatMap(
  (start) => ["/", ".html", ""].map((end) => start + end),
);

export const hostOf = ({ host }: URL): string => host.replace(/^www\./, "");
export const urlOf = (link: string, base?: URL): URL | undefined =>
  URL.canParse(link, base?.href) ? new URL(link, base) : undefined;
const bare = (path: string): string => decodePath(path).replace(/\/$/, "");

function filled(pattern: string, { date }: Post, slug: string): string {
  const parts = {
    ":year": date.slice(0, 4),
    ":month": date.slice(5, 7),
    ":day": date.slice(8, 10),
    ":slug": slug,
  };
  return pattern.replace(/:\w+/g, (token) => parts[token as keyof typeof parts]);
}

export class Places {
  readonly home: URL;
  /** The pattern that most old addresses follow. */
  readonly pattern: string;
  readonly #hosts: Set<string>;
  readonly #byId: Map<string, Post>;
  readonly #parents: Set<string>;
  readonly #slugs = new Map<Post, string>();
  readonly #byPath = new Map<string, Post | Attachment>();
  readonly #site: Site;

  constructor(site: Site) {
    const posts = [...site.posts.values()];
    const homes = ["link", "wp:base_blog_url"].flatMap((name) => urlOf(site.channel.get(name) ?? "") ?? []);
    this.#site = site;
    this.home = homes[0] ?? new URL("http://unknown.invalid");
    this.#hosts = new Set([...homes, ...posts.flatMap(({ link }) => urlOf(link) ?? [])].map(hostOf));
    this.#hosts.add(hostOf(this.home));
    this.#byId = new Map(posts.map((post) => [post.id, post]));
    this.#parents = new Set(posts.flatMap(({ isPage, parent }) => (isPage ? parent : [])));
    const fitting = groupBy(posts, (post) =>
      PATTERNS.filter((each) => !post.isPage && filled(each, post, post.slug) === this.#oldPath(post)),
    );
    this.pattern =
      [...fitting].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? "/:year/:month/:day/:slug/";

    const taken = new Set<string>();
    for (const post of posts.toSorted(
      (a, b) => Number(b.state === "public") - Number(a.state === "public"),
    )) {
      const wanted = [
        ...slugify(post.slug)
          .replace(/\./g, "-")
          .replace(/^[_-]+/, ""),
      ]
        .slice(0, 55)
        .join("");
      const scope = post.isPage ? post.parent : "";
      let slug = wanted || `post-${slugify(post.id)}`;
      for (let n = 2; taken.has(`${scope}/${slug}`) || slug === "index"; n++)
        slug = `${wanted || "post"}-${n}`;
      taken.add(`${scope}/${slug}`);
      this.#slugs.set(post, slug);
    }
    for (const item of [...site.attachments.values(), ...posts]) {
      const path = this.#oldPath(item);
      if (path) this.#byPath.set(bare(path), item);
    }
  }

  isOwn(url: URL): boolean {
    return this.#hosts.has(hostOf(url));
  }

  post(id: string): Post | undefined {
    return this.#byId.get(id);
  }

  /** Decoded, below the blog's root. */
  pathOf(post: Post): string {
    const slug = this.#slugs.get(post) ?? "";
    return (
      this.#oldPath(post) ??
      (post.isPage ? `/${this.#nestedSlugsOf(post)}/` : filled(this.pattern, post, slug))
    );
  }

  /** Without an extension. What is in a folder of its own shares its state with the files there. */
  fileOf(post: Post, hasFiles: boolean): string {
    const name = post.isPage
      ? `pages/${this.#nestedSlugsOf(post)}`
      : `${post.date.slice(0, 10)}-${this.#slugs.get(post)}`;
    const isParent = this.#parents.has(post.id) && post.isPage;
    // A hidden index would hide the pages below it.
    if (hasFiles) return `${name}${isParent ? "_page" : ""}/index`;
    return isParent && post.state === "public" ? `${name}/index` : name;
  }

  /** The post or attachment whose page was at an address. */
  itemAt(url: URL): Post | Attachment | undefined {
    if (!this.isOwn(url)) return undefined;
    const id = ["p", "page_id", "attachment_id"].map((key) => url.searchParams.get(key)).find(Boolean);
    return id
      ? (this.#byId.get(id) ?? this.#site.attachments.get(id))
      : this.#byPath.get(bare(this.#below(url)));
  }

  #below({ pathname }: URL): string {
    const prefix = this.home.pathname.replace(/\/$/, "");
    return pathname.startsWith(`${prefix}/`) ? pathname.slice(prefix.length) : pathname;
  }

  /** Nothing for `?p=ID`, and for the front page, where the posts are listed now. */
  #oldPath({ link }: { link: string }): string | undefined {
    const url = urlOf(link);
    const path = url && !url.search ? decodePath(this.#below(url)) : "/";
    return path === "/" || `${path}/` === this.home.pathname ? undefined : path;
  }

  #nestedSlugsOf(page: Post): string {
    const ancestors = new Set<Post>();
    for (let at: Post | undefined = page; at?.isPage && !ancestors.has(at); at = this.#byId.get(at.parent))
      ancestors.add(at);
    return [...ancestors]
      .reverse()
      .map((each) => this.#slugs.get(each))
      .join("/");
  }
}
