// Files at old addresses, for hosts that can only serve files.
import fs from "node:fs";
import { escapePath, html } from "../../core/util/escape.ts";
import { ancestry, folderOf } from "../../core/util/paths.ts";
import type { HostFile, Plan } from "./plan.ts";
import { REFUSED } from "./portable-names.ts";

/** A host sends these with a type of their own, so no page can stand there. `/old.php` can be a folder. */
const NO_PAGE = /\.(atom|css|js|json|rdf|rss|rss20|txt|xml|gif|jpe?g|png|svg|webp|mp[34]|pdf|zip)$/i;
const FEED = /\.(atom|json|rdf|rss|rss20|xml)$/;

const pageFor = (location: string): string =>
  String(html`<!doctype html>
<html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${location}</title>
<link rel="canonical" href="${location}">
<meta http-equiv="refresh" content="0; url=${location}">
<a href="${location}">${location}</a>
<script>location.hash && location.replace(document.links[0].href.split("#")[0] + location.hash)</script>
</html>
`);

/** A feed reader follows no page, so an old feed is a copy of the new one. */
function feedAt(location: string, { origin = "", base, files }: Plan, out: string): string | undefined {
  const start = origin + escapePath(base);
  const file = location.startsWith(`${start}/`) ? decodeURIComponent(location.slice(start.length)) : "";
  return FEED.test(file) && files.has(file) ? fs.readFileSync(out + file, "utf8") : undefined;
}

/** Gives the files, and the addresses that can have none. It marks the plan's redirects that have one. */
export function redirectPages(plan: Plan, out: string): { pages: HostFile[]; lost: string[] } {
  // In lower case, since on some disks and hosts /tags/Tea/ would replace /tags/tea/.
  const taken = new Set([...plan.files].map((file) => file.slice(1).toLowerCase()));
  const written = new Set<string>();
  const folders = new Set([...new Set([...taken].map(folderOf))].flatMap(ancestry));
  const [pages, lost] = [[] as HostFile[], [] as string[]];
  for (const redirect of plan.redirects) {
    const { path, location } = redirect;
    const isFile = NO_PAGE.test(path) || /\.html?$/i.test(path);
    const name = (isFile ? path : `${path.replace(/\/$/, "")}/index.html`).slice(1);
    const text = NO_PAGE.test(path) ? feedAt(location, plan, out) : pageFor(location);
    const [key, above] = [name.toLowerCase(), ancestry(folderOf(name.toLowerCase()))];
    const isFree =
      !folders.has(key) &&
      (written.has(name) || !taken.has(key)) &&
      !above.some((folder) => taken.has(folder));
    redirect.hasFile = text !== undefined && isFree && !REFUSED.test(name);
    if (!redirect.hasFile || text === undefined) lost.push(escapePath(path));
    else if (!written.has(name)) {
      pages.push({ name, text });
      taken.add(key);
      written.add(name);
      for (const folder of above) folders.add(folder);
    }
  }
  return { pages, lost };
}
