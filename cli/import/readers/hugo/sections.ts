// What a section's own file says of its list and its posts.
import path from "node:path";
import { isMap, isYes, listOf, textOf } from "../../../../core/content/files/front-matter/values.ts";
import { escapePath, type Meta } from "../../../../index.ts";
import type { Rule } from "../../../../plugins/index.ts";
import { MARKDOWN } from "../../../../plugins/migrate/engines/shared/conventions.ts";
import { hidesPosts } from "../../../../plugins/site/drafts/cascade.ts";
import { filesBelow, mapOf, metaOf, textAt } from "../shared/files.ts";

const OF_POSTS = /(^|\/)(posts?|blogs?|articles)\/_index\./;

/** Its `url` and its `aliases`, as redirects to the folder, where the list is here. */
export async function sectionRedirects(entries: string): Promise<Rule[]> {
  const files = filesBelow(entries).filter((name) => MARKDOWN.test(name));
  const rules: Rule[] = [];
  for (const file of files.filter((name) => name.endsWith("/_index.md"))) {
    const folder = file.replace(/[^/]+$/, "");
    // A section with nothing to list becomes a page, which has these keys as any other does.
    if (!files.some((name) => name.startsWith(folder) && !/\/_index\./.test(name))) continue;
    const { url, aliases } = await metaOf(textAt(path.join(entries, file)));
    for (const typed of [textOf(url) ?? [], listOf(aliases)].flat()) {
      const old = path.posix.join("/", typed, /\.\w+$/.test(typed) ? "" : "/");
      if (old !== "/" && old !== `/${folder}`)
        rules.push({ path: old, exact: true, redirect: escapePath(`/${folder}`) });
    }
  }
  return rules;
}

/**
 * The sections' files that are drafts, above posts that are not. Hugo 0.123 and later serves those posts, as early versions
 * did, and the versions between do not. `served` are the blog itself, which would have been empty without them.
 */
export async function draftSections(entries: string): Promise<{ served: string[]; inDoubt: string[] }> {
  const files = filesBelow(entries).filter((name) => MARKDOWN.test(name));
  const metaAt = (file: string): Promise<Meta> => metaOf(textAt(path.join(entries, file)));
  const isSection = (file: string): boolean => /(^|\/)_index\./.test(file);
  const [sections, posts] = [[] as string[], [] as string[]];
  for (const file of files.filter((name) => isSection(name) && name.includes("/"))) {
    const { draft, cascade } = await metaAt(file);
    if (isYes(draft) && ![cascade].flat().filter(isMap).some(hidesPosts)) sections.push(file);
  }
  for (const file of sections.length > 0 ? files : [])
    if (!isSection(file) && !isYes((await metaAt(file)).draft)) posts.push(file);
  const sizeOf = (file: string): number =>
    posts.filter((name) => name.startsWith(file.replace(/[^/]+$/, ""))).length;
  const served = sections.filter((file) => sizeOf(file) * 2 > posts.length && OF_POSTS.test(file));
  return { served, inDoubt: sections.filter((file) => sizeOf(file) > 0 && !served.includes(file)) };
}

/** The sections' files whose `cascade` gives addresses, or hides only some of their posts. */
export async function unfollowedCascades(entries: string): Promise<string[]> {
  const found: string[] = [];
  for (const file of filesBelow(entries).filter((name) => /(^|\/)_index\./.test(name))) {
    const { cascade } = await metaOf(textAt(path.join(entries, file)));
    const isUnfollowed = (given: Meta): boolean =>
      Boolean(given.url ?? given.slug) ||
      (hidesPosts(given) && "path" in mapOf(given.target ?? given._target));
    if ([cascade].flat().map(mapOf).some(isUnfollowed)) found.push(file);
  }
  return found;
}
