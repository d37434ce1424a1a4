// The lists of tags and authors: their own texts, and their old addresses.
import path from "node:path";
import { tagSlug } from "../../../kit/index.ts";
import { create } from "../../scaffold.ts";
import { textIn } from "../exports/json.ts";
import { isPublic } from "../exports/post.ts";
import type { Found } from "../found.ts";
import { frontMatterText } from "../front-matter.ts";
import { FEED_RULES, movedList } from "./addresses.ts";
import type { GhostPost } from "./posts.ts";

const KINDS = [
  { kind: "tag", key: "tags", about: "description" },
  { kind: "author", key: "authors", about: "bio" },
] as const;

export function carryLists(posts: readonly GhostPost[], { entries, settings, options, notes }: Found): void {
  // A term that only hidden posts have must not show in a redirect.
  const listed = posts.filter((post) => isPublic(post) && !post.isPage);
  const moved = KINDS.flatMap(({ kind, key, about }) => {
    const terms = [...new Set(listed.flatMap((post) => post[key]))].map((row) => ({
      row,
      // Here the address follows from the name, and Ghost's can be anything.
      now: `${kind}/${tagSlug(textIn(row, "name"), settings.language ?? "en")}`,
      old: `${kind}/${textIn(row, "slug")}`,
    }));
    const taken = new Set(terms.map(({ now }) => now));
    return terms.flatMap(({ row, now, old }) => {
      const [title, description] = [textIn(row, "name"), textIn(row, about)];
      if (title && description)
        create(path.join(entries, now, "_index.md"), frontMatterText({ title, description }));
      if (old !== now && taken.has(old))
        notes.push(
          `The list of ${title} is now at /${now}/, since another has /${old}/. Rename one to change that.`,
        );
      return title && !taken.has(old) && /^\w+\/[^/*]+$/.test(old) ? movedList(old, now) : [];
    });
  });
  options.taxonomies = { tags: "/tag/", authors: { path: "/author/", menu: false } };
  options.rules = [...FEED_RULES, ...moved];
}
