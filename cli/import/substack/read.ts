import path from "node:path";
import { BlogError, escapePath } from "../../../index.ts";
import { groupBy } from "../../../kit/index.ts";
import { plural } from "../../command.ts";
import type { Archive } from "../exports/archive.ts";
import { writeEntries } from "../exports/entries.ts";
import { isPublic, type Post } from "../exports/post.ts";
import { Uploads } from "../exports/uploads.ts";
import type { Found, ImportRequest } from "../found.ts";
import { LIST } from "./list.ts";
import { postsOf } from "./posts.ts";

/** In a button to subscribe, and in a picture's data. */
const OWN_HOST =
  /(?:class="button[^"]{0,40}" href="|internalRedirect&quot;:&quot;)https:\/\/([\w.-]+)\/(?:subscribe|i)\b/g;

/** An export does not name its site. The newest posts do, and show a domain of its own too. */
function hostOf(posts: readonly Post[], name: string | undefined): string | undefined {
  const own = name && `${name}.substack.com`;
  const hosts = posts
    .filter(({ state }) => state === "published")
    .sort((a, b) => (b.date ?? "").localeCompare(a.date ?? ""))
    .flatMap(({ html }) => [...html.matchAll(OWN_HOST)].map(([, host = ""]) => host))
    .filter((host) => !own || host === own || !host.endsWith(".substack.com"))
    .slice(0, 5);
  return [...groupBy(hosts, (host) => [host])].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? own;
}

/** Its feed had each post's address as the id, and links between posts name the host. */
function withHost(posts: readonly Post[], host: string, hosts: ReadonlySet<string>): Post[] {
  const paths = new Set(posts.filter(isPublic).map((post) => escapePath(post.path)));
  return posts.map((post) => ({
    ...post,
    fields: { ...post.fields, guid: post.state !== "draft" && `https://${host}${escapePath(post.path)}` },
    html: post.html.replace(
      /(?<=<a (?:[^<>]{0,200} )?href=")https:\/\/([\w.-]+)(\/p\/[^"/?#]+)(?=["#])/g,
      (address, other: string, rest: string) => (hosts.has(other) && paths.has(rest) ? rest : address),
    ),
  }));
}

export async function readSubstack(archive: Archive, { out }: ImportRequest): Promise<Found> {
  const posts = await postsOf(archive);
  if (posts.length === 0) throw new BlogError(`${LIST} has no post, so export the publication again.`);
  const lists = [...archive.keys()].filter((each) => each !== LIST && each.endsWith(".csv"));
  const name = lists.map((each) => /^email_list\.([\w-]+)\.csv$/.exec(each)?.[1]).find(Boolean);
  const host = hostOf(posts, name);
  const found: Found = {
    entries: path.join(out, "entries"),
    settings: { title: name },
    options: {
      permalinks: { pattern: "/p/:slug" },
      rules: ["/feed", "/feed/"].map((each) => ({ path: each, exact: true, redirect: "/index.rss" })),
    },
    plugins: {},
    carried: ["The old addresses of posts, pages and the feed."],
    notes: [
      "An export has no title or address of the site. Set title and url in the config.",
      host
        ? `The posts' ids in feeds assume that the site was at https://${host}. If it was not, correct each guid.`
        : "The posts' ids in feeds are their addresses. If the domain changes, give each post its old address as guid.",
      `Personal data is left in the export: subscribers, and who opened each email (${plural(lists.length, "file")}). Take the subscribers to a mailing service, and keep the export out of git.`,
      "An export has no authors, tags, sections, covers, comments or About page. Add those that you need by hand.",
    ],
  };
  const hosts = new Set([host ?? "", `${name}.substack.com`]);
  await writeEntries(host ? withHost(posts, host, hosts) : posts, new Uploads(), found);
  return found;
}
