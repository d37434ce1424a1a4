import path from "node:path";
import { type Context, checkOptions, derive, html, must, type Plugin, type Printable } from "blosxom-ts";
import { filesIn } from "blosxom-ts/kit";
import { type BlogrollLink, readLinks } from "./read.ts";

export interface BlogrollOptions {
  /** OPML files or lists, relative to the config. Default: `blogroll.opml`, and all in `state/.blogroll/`. */
  files?: readonly string[];
  /** More links, besides those in the files. */
  links?: readonly BlogrollLink[];
}

const usualFiles = derive("blogroll files", (blog) => {
  const folder = path.join(blog.settings.stateDir, ".blogroll");
  const own = blog.readText("blogroll.opml") === undefined ? [] : ["blogroll.opml"];
  return [...own, ...filesIn(blog, folder).map((name) => path.join(folder, name))];
});

const reading = derive("blogroll", ({ readText }, file: string) => {
  const text = readText(file);
  return text === undefined ? undefined : readLinks(text);
});

function linksIn(ctx: Context, name: string): BlogrollLink[] {
  const file = path.resolve(ctx.settings.root, name);
  const found = reading(ctx, name);
  if (!found) ctx.report("The blogroll names this file, which is not there. Correct its name.", { file });
  for (const line of found?.unread ?? [])
    ctx.report("This line has no address. Write a title, and then https:// and the rest.", { file, line });
  return found?.links ?? [];
}

/** An exported file holds other people's words, so only a web address becomes a link. */
const webAddress = (url: string | undefined): string | undefined =>
  /^(https?:\/)?\//i.test(url ?? "") ? url : undefined;

function listOf(links: readonly BlogrollLink[]): Printable {
  const items = links.map((link) => {
    const [feed, url = feed] = [link.feed, link.url].map(webAddress);
    return html`<li>${url ? html`<a href="${url}">${link.title}</a>` : link.title}${feed && html` (<a href="${feed}">xml</a>)`}</li>\n`;
  });
  return links.length > 0 && html`<ul class="blogroll">\n${items}</ul>\n`;
}

const isLink = (link: unknown): boolean =>
  typeof (link as BlogrollLink | null)?.title === "string" && typeof (link as BlogrollLink).url === "string";

/**
 * `$blogroll::blogroll` with every link by title, and for each file a variable such as `$blogroll::friends_opml`.
 * @example blogroll({ files: ["friends.opml"], links: [{ title: "Blosxom", url: "https://blosxom.sourceforge.net/" }] })
 */
export function blogroll(options: BlogrollOptions = {}): Plugin {
  const { files, links = [] } = checkOptions("blogroll()", options, {
    files: must.strings,
    links: [(value) => Array.isArray(value) && value.every(isLink), "a list of { title, url }"],
  });
  return {
    name: "blogroll",
    cacheable: true,
    pure: true,
    head(ctx) {
      const names = files ?? usualFiles(ctx);
      const all = (): BlogrollLink[] => {
        const { compare } = new Intl.Collator(ctx.settings.language.replaceAll("_", "-"));
        return [...links, ...names.flatMap((name) => linksIn(ctx, name))].sort((a, b) =>
          compare(a.title, b.title),
        );
      };
      return {
        ...Object.fromEntries(
          names.map((name) => [
            path.basename(name).replace(/[^a-z\d]+/gi, "_"),
            () => listOf(linksIn(ctx, name)),
          ]),
        ),
        blogroll: () => listOf(all()),
        links: () =>
          all().map(({ title, url, feed }) => ({ title, url: webAddress(url), feed: webAddress(feed) })),
      };
    },
  };
}
