// What the report says of the site as a whole.
import type { Archive } from "../exports/archive.ts";
import { parsed, rowsOf, textIn } from "../exports/json.ts";
import type { Post } from "../exports/post.ts";
import { someOf } from "../report.ts";
import { isOn, type Tables } from "./tables.ts";

export function noteSite(tables: Tables, content: Archive, posts: readonly Post[], notes: string[]): void {
  const names = [...content.keys()];
  const lists = names.filter((name) => /^(data\/)?[^/]*(member|subscriber)[^/]*\.csv$/i.test(name));
  const redirects = names.filter((name) => /^(data\/|settings\/)?redirects\.(json|ya?ml)$/.test(name));
  const known = new Set([
    "/",
    ...posts.flatMap(({ isPage, path }) => (isPage ? [path, path.slice(0, -1)] : [])),
  ]);
  const links = ["navigation", "secondary_navigation"]
    .flatMap((key) => rowsOf(parsed(tables.setting(key))).map((item) => ({ key, item })))
    .filter(
      ({ key, item }) => key !== "navigation" || !known.has(textIn(item, "url").replace("__GHOST_URL__", "")),
    )
    .map(({ item }) => textIn(item, "label"));
  const snippets = tables.rows("snippets").map((row) => textIn(row, "name"));
  const lines = [
    "An export does not name the site's address. Set url in the config.",
    isOn(tables.setting("is_private", "isPrivate")) &&
      "The site had a password, so every post has visibleTo. The password is not written anywhere.",
    `Personal data is left in the export: members and subscribers${lists.length > 0 ? ` (${someOf(lists)})` : ""}, and the staff's email addresses, passwords and profiles. Take the members to a mailing service, and keep the export out of git.`,
    redirects.length > 0 &&
      `Redirects: ${someOf(redirects)}. Give each as an alias of its post, or as a rule.`,
    links.length > 0 &&
      `Links of the menus: ${someOf(links)}. Add a page for each, with redirect in its front matter.`,
    snippets.length > 0 && `The editor's snippets: ${someOf(snippets)}. Copy those that you need from Ghost.`,
    tables.setting("codeinjection_head", "codeinjection_foot", "ghost_head", "ghost_foot") &&
      "The site's code injection. Put what you need in a rule's head.",
    "The theme, logo, comments, newsletters and pictures of tags and authors do not move. Choose a theme, or write layouts in Liquid.",
  ];
  notes.push(...lines.flatMap((line) => line || []));
}
