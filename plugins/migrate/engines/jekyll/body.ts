// The Liquid in a Jekyll post.
import path from "node:path";
import { type BodyContext, type Entry, html } from "blosxom-ts";
import { groupBy, isMap, textOf } from "blosxom-ts/kit";
import { asVariables, type Data, dataFolder, readBelow, stringOf } from "../shared/data.ts";
import { PostLiquid } from "../shared/liquid.ts";
import { OCTOPRESS } from "../shared/octopress.ts";
import { convertTags, type TagCall, type TagHandlers } from "../shared/tags.ts";
import { withoutExtension } from "../shared/text.ts";
import { addressOfFile, listedPosts } from "./look-ups.ts";
import type { JekyllSite } from "./site.ts";

const fromRoot = (value: unknown): string => String(value ?? "").replace(/^(?![a-z]+:|\/)/i, "/");

/** In Ruby's Liquid a backslash is only a backslash, and a last filter may be missing. */
const fromRuby = (typed: string): string =>
  typed
    .replace(/"[^"]*"|'[^']*'/g, (text) => text.replaceAll("\\", "\\\\"))
    .replace(/\|(?=\s*-?[%}]\}$)/, "");

const liquid = new PostLiquid({
  translateValue: fromRuby,
  filters: {
    // The engine adds the blog's own address to a path that it has.
    relative_url: fromRoot,
    absolute_url: fromRoot,
    // The body is rendered later, and Markdown is read after an empty line.
    markdownify: (value: unknown) => `\n\n${String(value ?? "").trim()}\n\n`,
  },
});

function siteOf(site: JekyllSite, blog: BodyContext): Data {
  const url = blog.settings.url ?? "";
  const baseurl = url && new URL(url).pathname.replace(/\/$/, "");
  const posts = (): Data[] => listedPosts(blog).map(({ meta, ...own }) => asVariables(meta, own));
  const grouped = (key: string): Data =>
    Object.fromEntries(groupBy(posts(), (post) => [post[key]].flat().map(String)));
  return {
    ...site.config,
    ...{ url: url.slice(0, url.length - baseurl.length), baseurl, github: { url } },
    get data() {
      return dataFolder(blog, path.join(site.root, stringOf(site.config.data_dir) ?? "_data"));
    },
    get posts() {
      return posts();
    },
    get tags() {
      return grouped("tags");
    },
    get categories() {
      return grouped("categories");
    },
  };
}

function linkTags(blog: BodyContext): TagHandlers {
  const find = (typed: string, name: string): string => {
    const url = addressOfFile(blog, name.normalize());
    if (!url)
      blog.report(`No published file is named "${typed}". Correct the name.`, {
        near: typed,
        kind: "Broken links",
      });
    return url ?? `/${name}`;
  };
  return {
    post_url: ({ args }) => find(args, path.posix.basename(args.replace(/["']/g, ""))),
    link: ({ args }) =>
      find(
        args,
        args
          .replace(/["']/g, "")
          .replace(/^\/+/, "")
          .replace(/(^|\/)_posts\//, "$1")
          .replace(/^_/, ""),
      ),
  };
}

/** The include of the theme Minimal Mistakes, which shows a list from the front matter. */
function galleryOf({ meta }: Entry, { args }: TagCall): string | undefined {
  const named = (key: string): string | undefined => new RegExp(`\\b${key}="(.*?)"`).exec(args)?.[1];
  const pictures = [meta[named("id")?.toLowerCase() ?? "gallery"]].flat().flatMap((item) => {
    if (!isMap(item) || !item.image_path) return [];
    const picture = html`<img src="${fromRoot(item.image_path)}" alt="${textOf(item.alt ?? item.title)}">`;
    return item.url ? html`<a href="${fromRoot(item.url)}">${picture}</a>` : picture;
  });
  return pictures.length > 0
    ? `<figure>${pictures.join(" ")}</figure>\n\n${named("caption") ?? ""}`
    : undefined;
}

export async function runLiquid(
  text: string,
  entry: Entry,
  blog: BodyContext,
  site: JekyllSite,
): Promise<string> {
  const { title, url, tags, meta, file } = entry;
  const source = site.sourceOf(file).path;
  const page = asVariables(meta, {
    title,
    url,
    tags,
    path: source,
    date: blog.isoDate(entry.date),
    id: withoutExtension(url).replace(/\/$/, ""),
  });
  const includes = path.join(site.root, stringOf(site.config.includes_dir) ?? "_includes");
  const output = await liquid.render(
    text,
    {
      globals: { page, site: siteOf(site, blog) },
      include: (name, isRelative) =>
        isRelative
          ? readBelow(blog, site.root, path.join(path.dirname(source), name))
          : readBelow(blog, includes, name),
    },
    blog,
  );
  return convertTags(output, { ...OCTOPRESS, ...linkTags(blog), gallery: (call) => galleryOf(entry, call) });
}
